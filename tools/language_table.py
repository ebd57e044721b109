#!/usr/bin/env python3
"""Write the table of ISO 639 codes from iso-codes. usage: language_table.py OUTPUT JSON_FOLDER

Each line has 8 bytes, so that the library can bisect the text as it is: a code, its ISO 639-3 code, and its
ISO 639-1 code, padded with spaces. A code for a group of languages has no ISO 639-3 code.
"""

import json
import sys
from pathlib import Path


def entries(folder: Path, part: str) -> list[dict[str, str]]:
    found: list[dict[str, str]] = json.loads((folder / f"iso_{part}.json").read_text("utf-8"))[part]
    return found


def main() -> None:
    folder = Path(sys.argv[2])
    table: dict[str, str] = {}
    for part in ("639-5", "639-2", "639-3"):
        for entry in entries(folder, part):
            individual = entry["alpha_3"] if part == "639-3" else ""
            for key in ("alpha_2", "alpha_3", "bibliographic"):
                if 0 < len(entry.get(key, "")) <= 3:
                    table[entry[key].ljust(3)] = individual.ljust(3) + entry.get("alpha_2", "").ljust(2)
    Path(sys.argv[1]).write_text("".join(code + table[code] for code in sorted(table)), "ascii")


if __name__ == "__main__":
    main()
