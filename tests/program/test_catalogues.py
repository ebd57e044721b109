"""LIDO, MODS, MARCXML and EAD in large files, and as real records."""

import re
import shutil

from support import DATA, EXAMPLES, ProgramTest, needs_shared

import catalogue_corpus

SLICED_FROM = 8 << 20


class LargeFiles(ProgramTest):
    def large(self, name):
        count = {"LIDO": 2800, "MODS": 6500, "MARCXML": 4200, "EAD": 11_500}[name]
        text = catalogue_corpus.write(self.folder / "large.xml", name, count).read_bytes()
        self.assertGreater(len(text), SLICED_FROM)
        return text

    def compare(self, text, *command):
        """Standard input is never sliced."""
        self.write("large.xml", text)
        sliced = self.sujet(*command, "large.xml", codes=(0, 1, 2))
        with open(self.folder / "large.xml") as file:
            whole = self.sujet(*command, "-", stdin=file, codes=(sliced.returncode,))
        for ours, theirs in ((sliced.stdout, whole.stdout), (sliced.stderr, whole.stderr)):
            theirs = re.sub(r"(?m)(^|[ (])'?-(?=[:,)])", r"\1large.xml", theirs)
            self.assertEqual(next(((a, b) for a, b in zip(ours.split("\n"), theirs.split("\n")) if a != b), None), None)
            self.assertEqual(len(ours), len(theirs))
        return sliced

    def test_slices_give_what_one_piece_gives(self):
        for name in catalogue_corpus.FORMATS:
            text = self.large(name)
            self.assertIn("gnd-invalid", self.compare(text, "check").stdout)
            self.compare(text, "convert", "--to", "csv")
            self.compare(b"\xef\xbb\xbf" + text.replace(b"\n", b" "), "check", "--report", "csv")

    def test_blank_nodes_of_slices_differ(self):
        self.write("large.xml", self.large("MODS"))
        one, two = (self.sujet("convert", "--to", "ntriples", jobs, "large.xml").stdout for jobs in ("-j1", "-j2"))
        self.assertTrue(one == two)
        self.assertEqual(len(set(re.findall(r"(?m)^(\S+) \S+/identifier>", one))), 6500)

    def test_a_fault_in_a_slice_costs_one_record(self):
        parts = self.large("MODS").split(b"</abstract>")
        for fault in (b" & </abstract>", b"</abstrakt>", b""):
            text = b"</abstract>".join(parts[:3000]) + fault + b"</abstract>".join(parts[3000:])
            self.assertIn("6,499 records", self.compare(text, "check").stderr)

    def test_subjects_behind_the_units_belong_to_the_finding_aid(self):
        text = self.large("EAD").replace(b"<archdesc", b"<eadheader><eadid>F7</eadid></eadheader><archdesc")
        text = text.replace(b"</dsc>", b"</dsc><controlaccess><subject>Spaet</subject></controlaccess>")
        text = text.replace(b"?>", b'?><!DOCTYPE ead SYSTEM "ead.dtd">', 1)
        self.assertIn(",F7,concept,Spaet,", self.compare(text, "convert", "--to", "csv").stdout)


@needs_shared
class RealRecords(ProgramTest):
    def setUp(self):
        super().setUp()
        self.sujet("vocab", "add", "--vocab", "gnd.db", EXAMPLES / "vocabulary.ttl")

    def test_they_have_no_error_and_a_second_fix_changes_nothing(self):
        for name in ("lido", "mets-mods", "marcxml", "ead"):
            shutil.copytree(DATA / name, self.folder / "records" / name, copy_function=shutil.copyfile)
        self.assertEqual([f for f in self.findings("records") if f["severity"] == "error"], [])
        repair = ("fix", "--link", "--vocab", "gnd.db", "--in-place", "records")
        self.assertNotIn(" 0 changes", self.sujet(*repair).stderr)
        self.assertIn(" 0 changes", self.sujet(*repair).stderr)
        self.assertFalse({"gnd-not-canonical", "label-escaped"} & {f["rule"] for f in self.findings("records")})

    def test_a_finding_aid_stays_valid(self):
        schema = DATA / "ead/ddb/EAD_DDB_1.2_Findbuch_XSD1.0.xsd"
        # The schema imports XLink from the web, and only these attributes of it are used.
        own = re.sub(r"<xs:import[^>]*>", "", schema.read_text())
        own = re.sub(r'<xs:attribute(Group)? ref="xlink:[^>]*/>', "", own)
        self.write("ead.xsd", own)
        text = next(DATA.glob("ead/ddb/*Findbuch_max_1.2.xml")).read_text()
        text = re.sub(r'\s+xlink:\w+="[^"]*"', "", text)
        text = re.sub(r"<subject[^>]*>[^<]*", "<subject> Musik ", text)
        text = re.sub(r"<(geogname|persname)[^>]*>[^<]*(?=</\w+>\s*</indexentry>)", r"<\1>", text)
        self.write("before.xml", text)
        self.sujet("fix", "--link", "--vocab", "gnd.db", "-o", "after.xml", "before.xml")
        self.call("xmllint", "--nonet", "--noout", "--schema", "ead.xsd", "before.xml", "after.xml")
        after = (self.folder / "after.xml").read_text()
        self.assertIn('authfilenumber="4040802-4">Musik<', after)
        self.assertLess(after.count("<indexentry>"), text.count("<indexentry>"))
