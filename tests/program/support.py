import json
import os
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SUJET = ROOT / os.environ.get("SUJET_BUILD", "build") / "sujet"
EXAMPLES = ROOT / "examples"
SHARED = ROOT.parent / "shared"
DATA = SHARED / "data"
needs_shared = unittest.skipUnless(DATA.is_dir(), "../shared is absent")

sys.path.append(str(ROOT / "bench"))
sys.path.insert(0, str(SUJET.parent / "python"))
os.environ["PYTHONPATH"] = str(SUJET.parent / "python")
os.environ["LC_ALL"] = "C.UTF-8"
for variable in ("SUJET_VOCAB", "NO_COLOR"):
    os.environ.pop(variable, None)


class ProgramTest(unittest.TestCase):
    """Each test has a folder of its own outside the checkout, in which its commands run."""

    maxDiff = None

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def call(self, *command, codes=(0,), **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True, "cwd": self.folder, **options}
        done = subprocess.run(list(map(str, command)), timeout=1200, **options)
        self.assertIn(done.returncode, codes, f"{command}\n{done.stdout}\n{done.stderr}"[-4000:])
        return done

    def sujet(self, *arguments, **options):
        return self.call(SUJET, *arguments, **options)

    def start(self, *arguments, **options):
        process = subprocess.Popen([SUJET, *map(str, arguments)], cwd=self.folder, **options)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def findings(self, *arguments):
        done = self.sujet("check", "--report", "jsonl", *arguments, codes=(0, 1, 2))
        return [json.loads(line) for line in done.stdout.splitlines()]

    def write(self, name, content):
        file = self.folder / name
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(content if isinstance(content, bytes) else content.encode())
        return file

    def snapshot(self):
        """Every file's bytes, and None for every folder."""
        paths = self.folder.rglob("*")
        return {str(p.relative_to(self.folder)): p.read_bytes() if p.is_file() else None for p in paths}

    def summary(self, *arguments, codes=(0, 1, 2), **options):
        with tempfile.TemporaryDirectory() as folder:
            self.sujet(*arguments, "--summary", f"{folder}/summary.json", codes=codes, **options)
            return json.loads(Path(folder, "summary.json").read_text())

    def wait_until(self, condition):
        deadline = time.monotonic() + 120
        while not condition():
            self.assertLess(time.monotonic(), deadline, "it never came about")
            time.sleep(0.002)
