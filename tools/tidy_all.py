#!/usr/bin/env python3
"""Run clang-tidy on many files at once. usage: tidy_all.py BUILD FILE... -- CLANG-TIDY-OPTION...

clang-tidy spends most of its time on the standard headers, anew for each file. So files whose private names do not meet
are included in one, which takes a fifth of the time. Its static analyzer passes over included files.
"""

import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

MOST_FILES = 14
DECLARATION = re.compile(r"^(?:class|struct|using|enum class|enum) (\w+)|^[\w\[][^(={;\n]*?(\w+) ?[(={]", re.MULTILINE)


@dataclass
class Group:
    files: list[Path]
    flags: list[str]
    private_names: set[str]
    words: set[str]


def group_of(file: Path, flags: list[str]) -> Group:
    code = re.sub(r'//.*|"(?:[^"\\\n]|\\.)*"', "", file.read_text())
    private = "".join(re.findall(r"(?ms)^namespace \{$(.*?)^\}  $", code))
    names = {kind or other for kind, other in DECLARATION.findall(private)}
    return Group([file], flags, names, set(re.findall(r"(?<![\w.>])\w+", code)))


def grouped(singles: list[Group]) -> list[Group]:
    groups: list[Group] = []
    for single in singles:
        for group in groups:
            is_apart = not (group.private_names & single.words or single.private_names & group.words)
            if is_apart and group.flags == single.flags and len(group.files) < MOST_FILES:
                group.files += single.files
                group.private_names |= single.private_names
                group.words |= single.words
                break
        else:
            groups.append(single)
    return sorted(groups, key=lambda group: -len(group.files))


def flags_by_file(build: Path) -> dict[Path, list[str]]:
    wanted = ("-I", "-isystem", "-D", "-std")
    return {
        (build / entry["file"]).resolve(): [word for word in shlex.split(entry["command"]) if word.startswith(wanted)]
        for entry in json.loads((build / "compile_commands.json").read_text())
    }


def findings_in(files: list[Path], flags: list[str], build: Path, options: list[str]) -> str:
    whole = build / f"tidy-{files[0].parent.name}-{files[0].name}"
    whole.write_text("".join(f'#include "{file}"  // NOLINT\n' for file in files))
    done = subprocess.run(["clang-tidy", *options, whole, "--", *flags], cwd=build, capture_output=True, text=True)
    whole.unlink()
    # A private name may still meet one of another file's headers.
    if "clang-diagnostic-error" in done.stdout and len(files) > 1:
        return "".join(findings_in(half, flags, build, options) for half in (files[::2], files[1::2]))
    return "" if done.returncode == 0 else done.stdout or done.stderr


def main() -> None:
    end = sys.argv.index("--")
    build, *files = (Path(name).resolve() for name in sys.argv[1:end])
    options = sys.argv[end + 1:]
    known = flags_by_file(build)
    # The fuzz targets are in no usual build, and take the flags of the tests.
    of_tests = known[Path("tests/support.cpp").resolve()]
    groups = grouped([group_of(file, known.get(file, of_tests)) for file in files])
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        findings = "".join(pool.map(lambda group: findings_in(group.files, group.flags, build, options), groups))
    sys.exit(findings or 0)


if __name__ == "__main__":
    main()
