"""What the parts of the benchmark share: the commands, the corpus on disk, and how outputs are compared."""

import json
import re
import subprocess
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import corpus
from measure import Command, Run, in_turn

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"
SUJET = ROOT / "build/sujet"
RAPPER: Command = ["rapper", "-q", "-o", "ntriples"]
CONVERT: Command = [SUJET, "convert", "--to", "ntriples"]
CHECK: Command = [SUJET, "check", "--report", "jsonl"]
RAID: Command = [SUJET, "convert", "--to", "raid", "--subject-id", "4302", "--per-record", "--split"]


@dataclass
class Setting:
    folder: Path
    records: int
    rounds: int

    def time(self, *commands: Command) -> list[Run]:
        return in_turn(self.folder, self.rounds, *commands)

    def one_file(self) -> Path:
        file = self.folder / "records.rdf"
        return file if file.exists() else corpus.write(file, corpus.records(self.records))

    def files(self) -> Path:
        folder = self.folder / "files"
        return folder if folder.exists() else corpus.write_files(folder, self.records)


def triples(run: Run) -> Counter[bytes]:
    """In serdi's spelling, and without the labels of blank nodes."""
    text = subprocess.run(["serdi", "-i", "ntriples", "-o", "ntriples", run.output], capture_output=True, check=True)
    return Counter(re.sub(rb"_:\w+", b"_", text.stdout).splitlines())


def findings(run: Run) -> Counter[tuple[str, str, str]]:
    return Counter((f["record"], f["rule"], f["value"]) for f in map(json.loads, run.output.read_text().splitlines()))
