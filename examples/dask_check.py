#!/usr/bin/env python3
"""Check a collection on a Dask cluster, and merge the findings into one report.

Every worker needs the module and the files, under the same paths. The findings go through a folder that all share.
The exit code is that of a single sujet check.
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

import sujet
from distributed import Client


def check_shard(paths: list[str], findings: Path, options: argparse.Namespace) -> int:
    """Dask runs this again if its worker dies. That is safe, as a report is written whole or not at all."""
    summary = sujet.write_report(paths, findings, "jsonl", profile=options.profile, shapes=options.shapes,
                                 ignore=options.ignore, vocabulary=options.vocab, jobs=1)
    findings.with_suffix(".json").write_text(summary.json, "utf-8")
    return summary.unreadable


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("list", type=Path, help="a file with one path on each line")
    parser.add_argument("report", help="the report to write; its extension tells the format")
    parser.add_argument("--scheduler", help="the cluster's address (default: a cluster on this machine)")
    parser.add_argument("--shared", default=".", help="a folder that all workers can write to")
    parser.add_argument("--shard-size", type=int, default=10_000, help="paths for each task")
    parser.add_argument("--sujet", default="sujet", help="the program, which merges the findings")
    parser.add_argument("--profile", help="this and the following are as for sujet check")
    parser.add_argument("--shapes", action="append", default=[])
    parser.add_argument("--ignore", action="extend", type=lambda rules: rules.split(","), default=[])
    parser.add_argument("--vocab")
    arguments = parser.parse_args()

    paths = [path for path in arguments.list.read_text("utf-8-sig").splitlines() if path.strip()]
    shards = [paths[start:start + arguments.shard_size] for start in range(0, len(paths), arguments.shard_size)]
    with tempfile.TemporaryDirectory(dir=arguments.shared) as folder, Client(arguments.scheduler) as client:
        files = [Path(folder, f"{number:08}.jsonl").resolve() for number in range(len(shards))]
        unreadable = sum(client.gather(client.map(check_shard, shards, files, options=arguments, retries=2)))
        merged = subprocess.run([arguments.sujet, "report", "-o", arguments.report, folder]).returncode
    return 2 if unreadable else merged


if __name__ == "__main__":
    sys.exit(main())
