import json
import os
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SUJET = ROOT / "build/sujet"
EXAMPLES = ROOT / "examples"
SHARED = ROOT.parent / "shared"
DATA = SHARED / "data"
needs_shared = unittest.skipUnless(DATA.is_dir(), "../shared is absent")

sys.path.append(str(ROOT / "bench"))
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

    def wait_until(self, condition):
        deadline = time.monotonic() + 120
        while not condition():
            self.assertLess(time.monotonic(), deadline, "it never came about")
            time.sleep(0.002)
