"""The rules of docs/architecture.md that a compiler cannot see."""

import re
import unittest

from support import ROOT

SOURCES = {str(file.relative_to(ROOT)): file.read_text() for folder in ("src", "include")
           for file in sorted((ROOT / folder).rglob("*.[ch]pp"))}
# These see the library through its public headers alone.
ON_THE_API = {"serve": ["base", "serve"], "harvest": ["base", "harvest"], "cli": ["serve", "harvest", "cli"]}


def strings_in(source):
    """Adjacent literals are one."""
    source = re.sub(r"(?m)^\s*//.*", "", source)
    return re.findall(r'"((?:[^"\\\n]|\\.)*)"', re.sub(r'"\s*\n\s*"', "", source))


class Layout(unittest.TestCase):
    def test_a_folder_includes_only_those_above_it_in_the_table(self):
        rows = re.findall(r"(?m)^\| (`[a-z`, ]+`) \|", (ROOT / "docs/architecture.md").read_text())
        order = [folder for row in rows for folder in re.findall("[a-z]+", row)]
        self.assertEqual(sorted(order), sorted(each.name for each in (ROOT / "src").iterdir() if each.is_dir()))
        for name, source in SOURCES.items():
            for folder in re.findall(r'#include "(\w+)/', source):
                own = name.split("/")[1]
                self.assertIn(folder, ON_THE_API.get(own) or order[:order.index(own) + 1], name)

    def test_few_files_name_a_format(self):
        naming = [name for name, source in SOURCES.items()
                  if re.search(r"\bFormat::", source) and not re.match(r"src/formats/\w+/", name)]
        self.assertIn("src/formats/table.cpp", naming)
        self.assertLessEqual(len(naming), 6, naming)

    def test_the_library_names_no_flag_and_the_program_has_one_for_each_option(self):
        library = [text for name, source in SOURCES.items()
                   if not re.match("src/(cli/|serve/|harvest/|check/manual)", name) for text in strings_in(source)]
        self.assertEqual([text for text in library if re.search(r"(^|[ (])(--[a-z]|-o )", text)], [])
        options = {name for text in library for name in re.findall("`([^`]*::[^`]*)`", text)}
        self.assertEqual(options, set(re.findall(r'{"(.*?)",', SOURCES["src/cli/flag_names.cpp"])))
