"""JSON-LD at the command line."""

from support import ProgramTest

HEAD = '{"@context": {"dc": "http://purl.org/dc/elements/1.1/"}, "@id": "urn:a", '


class JsonLd(ProgramTest):
    def test_a_file_is_converted_onto_itself_unless_a_key_would_be_lost(self):
        self.sujet("convert", "-o", "a.jsonld", self.write("a.jsonld", HEAD + '"dc:title": "t"}'))
        self.assertIn(b"@graph", self.snapshot()["a.jsonld"])
        self.write("a.jsonld", HEAD + '"dc:title": "t", "tpyo": 1}')
        before = self.snapshot()
        self.sujet("convert", "-o", "a.jsonld", "a.jsonld", codes=(2,))
        self.assertEqual(self.snapshot(), before)

    def test_a_faulty_language_fails_with_strict_as_without(self):
        self.write("a.jsonld", HEAD + '"dc:title": {"@value": "t", "@language": "de_DE"}}')
        for options in ([], ["--strict"]):
            self.assertIn("de_DE", self.sujet("check", *options, "a.jsonld", codes=(1,)).stdout)

    def test_a_text_that_the_context_takes_for_a_link_is_not_rewritten(self):
        text = ('{"@context": "https://schema.org", "@id": "urn:a", "license": "CC BY 4.0", '
                '"http://purl.org/dc/elements/1.1/subject": "A; B"}')
        [fault] = [each for each in self.findings(self.write("a.jsonld", text)) if each["rule"] == "syntax"]
        self.assertEqual(fault["value"], "CC BY 4.0")
        self.assertNotIn("file:", fault["message"])
        done = self.sujet("fix", "a.jsonld", codes=(1,))
        self.assertEqual(done.stdout, text)
        self.assertIn("left as they are", done.stderr)
