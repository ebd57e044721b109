"""Runs commands in turn, and keeps the best time and the largest peak memory of each."""

import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

Command = list[str | Path]


@dataclass
class Run:
    seconds: float
    megabytes: float
    output: Path


def run_once(command: Command, output: Path, keeps_output: bool = True) -> Run:
    """The exit code may be 1, for findings."""
    memory = output.with_suffix(".memory")
    timed: Command = ["/usr/bin/time", "-f", "%M", "-o", memory, *command]
    with open(output if keeps_output else "/dev/null", "wb") as results:
        start = time.perf_counter()
        done = subprocess.run(timed, stdout=results, stderr=subprocess.PIPE)
        seconds = time.perf_counter() - start
    if done.returncode > 1:
        raise RuntimeError(f"{command} failed: {done.stderr.decode(errors='replace')[-2000:]}")
    return Run(seconds, int(memory.read_text().split()[-1]) * 1024 / 1e6, output)


def in_turn(folder: Path, rounds: int, *commands: Command, compares: bool = True) -> list[Run]:
    """Taking turns spreads the machine's changing load over all. The first round's output is kept to be compared."""
    runs = [
        [run_once(command, folder / f"{n}.out", compares and turn == 0) for n, command in enumerate(commands)]
        for turn in range(rounds)
    ]
    return [Run(min(r.seconds for r in own), max(r.megabytes for r in own), own[0].output) for own in zip(*runs)]


def row(job: str, ours: Run, other: Run, name: str, target: str) -> None:
    ratio = other.seconds / ours.seconds
    print(
        f"| {job} | {ours.seconds:.3f} s | {ours.megabytes:.0f} MB | {name} | {other.seconds:.3f} s "
        f"| {other.megabytes:.0f} MB | {ratio:.2f} | {target} |",
        flush=True,
    )


def agree(what: str, ours: object, theirs: object) -> None:
    if ours != theirs or not ours:
        raise RuntimeError(f"the outputs disagree on {what}")
