#!/usr/bin/env python3
"""Write the manual page from the program's own help. usage: man_page.py OUTPUT SUJET"""

import re
import subprocess
import sys
from pathlib import Path

HEAD = """.TH SUJET 1 "" "{version}" "User Commands"
.SH NAME
sujet \\- check, repair and convert the subjects of metadata records
.SH DESCRIPTION
"""
FOOT = """.SH ENVIRONMENT
.TP
.B SUJET_VOCAB
The vocabulary index, where \\-\\-vocab is not given.
.TP
.B LC_ALL, LC_MESSAGES, LANG
A German locale gives German messages, where \\-\\-lang is not given.
.TP
.B NO_COLOR
No colour on a terminal.
.TP
.B SOURCE_DATE_EPOCH
The date that a report names, in seconds since 1970.
.SH SEE ALSO
The manual in the folder docs of the source, which the Debian package has in /usr/share/doc/sujet.
"""


def roff(text: str) -> str:
    return text.replace("\\", "\\e").replace("-", "\\-")


def paragraph(text: str) -> str:
    """An indented line is an example, or a term with its meaning, which may go on over further lines."""
    lines = [".PP"]
    for line in re.sub(r"\s*\n {8,}", " ", text).splitlines():
        term = re.fullmatch(r"  (\S.*?)  +(\S.*)", line)
        if term:
            lines += [".TP", ".B " + roff(re.sub(r"\[ (\S+) \]", r"\1", term[1])), roff(term[2])]
        else:
            lines += [".br", roff(line)] if line.startswith(" ") else [roff(line)]
    return "\n".join(lines) + "\n"


def main() -> None:
    def output_of(*arguments: str) -> str:
        program = Path(sys.argv[2]).resolve()
        command: list[str | Path] = [program, *arguments, "--lang=en"]
        return subprocess.run(command, capture_output=True, check=True, text=True).stdout.strip()

    overview = output_of("--help")
    page = HEAD.format(version=output_of("--version")) + "".join(map(paragraph, overview.split("\n\n")))
    for command in re.findall(r"^  ([a-z]+)  ", overview, re.MULTILINE):
        page += f".SH SUJET {command.upper()}\n" + "".join(map(paragraph, output_of(command, "--help").split("\n\n")))
    Path(sys.argv[1]).write_text(page + FOOT, "utf-8")


if __name__ == "__main__":
    main()
