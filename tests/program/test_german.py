import os
import re

from support import ProgramTest


class German(ProgramTest):
    def test_every_help_text_is_translated(self):
        for command in ["", *re.findall(r"(?m)^  ([a-z]+)  ", self.sujet("--help").stdout)]:
            words = [command, "--help"] if command else ["--help"]
            german = self.sujet(*words, "--lang", "de").stdout
            self.assertEqual(german, self.sujet(*words, env={**os.environ, "LC_ALL": "de_DE.UTF-8"}).stdout)
            self.assertEqual(german, self.sujet("--lang=de", *words).stdout)
            self.assertNotRegex(german, r"\b(the|of the|and|with|Usage|Options|Examples)\b")
            flags = [set(re.findall("--[a-z-]+", text)) for text in (german, self.sujet(*words).stdout)]
            self.assertEqual(*flags)

    def test_usage_errors_are_translated(self):
        for words in ("", "nichts", "check", "check --nichts a", "check a --profile", "check --all=1 a", "check -j x a",
                      "check --profile nichts a", "check --report nichts a", "check --fail-on nie a", "convert a",
                      "convert --to nichts a", "fix --literals nichts a", "vocab", "serve --port 99999",
                      "serve --max-upload viel", "terms -o a.ods a", "rules a", "check -o a.gz a"):
            english, german = (self.sujet("--lang", code, *words.split(), codes=(2,)).stderr for code in ("en", "de"))
            self.assertNotEqual(english, german)
            self.assertNotRegex(german, r"\b(the|see|is|takes|needs)\b")
