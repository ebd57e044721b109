#!/usr/bin/env python3
"""Write a C++ file that holds the given files. usage: embed.py OUTPUT FILE..."""

import sys
from pathlib import Path

TEMPLATE = """#include "base/embedded.hpp"

std::string_view sujet::embedded_file(std::string_view name) {{
  using namespace std::string_view_literals;
{cases}  return {{}};
}}
"""


def case_for(file: Path) -> str:
    return f'  if (name == "{file.name}") return R"embedded({file.read_text("utf-8")})embedded"sv;\n'


def main() -> None:
    cases = "".join(case_for(Path(name)) for name in sys.argv[2:])
    Path(sys.argv[1]).write_text(TEMPLATE.format(cases=cases), "utf-8")


if __name__ == "__main__":
    main()
