"""The options for nightly jobs and CI."""

import bz2
import gzip
import io
import json
import lzma
import zipfile

from support import EXAMPLES, ProgramTest

HEAD = "@prefix dc: <http://purl.org/dc/elements/1.1/> .\n"


def untyped(*numbers):
    return HEAD + "".join(f"<http://e.example/{n}> dc:subject <https://d-nb.info/gnd/4040802-4> .\n" for n in numbers)


class Baselines(ProgramTest):
    def setUp(self):
        super().setUp()
        self.sujet("check", "-o", "known.jsonl.gz", self.write("a.ttl", untyped(1, 2)), codes=(1,))

    def test_known_findings_are_counted_wherever_their_record_has_moved(self):
        self.write("b.ttl", untyped(3, 2, 1))
        options = ("--baseline", "known.jsonl.gz", "b.ttl")
        self.assertEqual([found["record"] for found in self.findings(*options)], ["http://e.example/3"])
        summary = self.summary("check", *options, codes=(1,))
        self.assertEqual((summary["errors"], summary["known"]), (1, 2))
        self.assertNotIn("no findings", self.sujet("check", "--baseline", "known.jsonl.gz", "a.ttl").stderr)

    def test_a_record_without_an_id_is_known_by_its_file(self):
        for name in ("b.ttl", "c.ttl"):
            self.write(name, HEAD + "[] dc:subject <https://d-nb.info/gnd/4040802-4> .")
        self.sujet("check", "-o", "b.jsonl", "b.ttl", codes=(1,))
        new = self.findings("--baseline", "b.jsonl", "b.ttl", "c.ttl")
        self.assertEqual({found["file"] for found in new}, {"c.ttl"})
        self.write("b.ttl", HEAD + "[] dc:subject <https://d-nb.info/gnd/4040802-4> ." * 3)
        self.assertEqual(len(self.findings("--baseline", "b.jsonl", "b.ttl")), 2)

    def test_a_file_is_one_however_its_path_is_written(self):
        self.write("b.ttl", HEAD + "[] dc:subject <https://d-nb.info/gnd/4040802-4> .")
        self.sujet("check", "-o", "b.jsonl", "b.ttl", codes=(1,))
        self.assertEqual(self.findings("--baseline", "b.jsonl", "./b.ttl", self.folder / "b.ttl"), [])

    def test_a_known_mended_fault_hides_no_new_one(self):
        def mended(first, second):
            return HEAD + f'<urn:1> dc:title "a"@{first} .\n<urn:2> dc:title "b"@{second} .'

        self.sujet("check", "-o", "b.jsonl", self.write("b.ttl", mended("de_DE", "de")), codes=(1,))
        self.assertEqual(self.findings("--baseline", "b.jsonl", self.write("moved.ttl", mended("de_DE", "de"))), [])
        [new] = self.findings("--baseline", "b.jsonl", self.write("b.ttl", mended("de", "en_GB")))
        self.assertEqual((new["record"], new["value"]), ("urn:2", "en_GB"))

    def test_an_unreadable_document_is_never_known(self):
        self.sujet("check", "-o", "bad.jsonl", self.write("bad.xml", "<a"), codes=(2,))
        self.assertEqual(len(self.findings("--baseline", "bad.jsonl", "bad.xml")), 1)
        self.sujet("check", "--baseline", "bad.jsonl", "--fail-on", "never", "bad.xml", codes=(2,))
        self.sujet("report", "--fail-on", "never", "bad.jsonl", codes=(2,))

    def test_a_record_with_known_errors_is_not_called_sound(self):
        whole = ("check", "--profile", "europeana", EXAMPLES / "edm")
        before = self.summary(*whole, "-o", "edm.jsonl", codes=(1,))
        after = self.summary(*whole, "--baseline", "edm.jsonl", codes=(0,))
        self.assertEqual(after["whole_records"], before["whole_records"])
        self.assertIn("2 of 3 records are free of errors", after["headline"])

    def test_the_output_does_not_replace_the_baseline(self):
        before = self.snapshot()
        self.sujet("check", "--baseline", "known.jsonl.gz", "-o", "known.jsonl.gz", "a.ttl", codes=(2,))
        self.assertEqual(self.snapshot(), before)

    def test_a_shacl_report_says_what_it_leaves_out(self):
        report = ("check", "--report", "shacl", "a.ttl")
        self.assertRegex(self.sujet(*report, "--baseline", "known.jsonl.gz").stdout, r"sujet:known [1-9]")
        self.assertIn('sujet:coverage "nothing"', self.sujet(*report, "--profile", "none").stdout)
        self.assertNotRegex(self.sujet(*report, codes=(1,)).stdout, "sujet:(known|coverage)")

    def test_report_mutes_as_check_does(self):
        self.sujet("check", "-o", "b.jsonl", "--summary", "b.json", self.write("b.ttl", untyped(1, 3)), codes=(1,))
        for muting in (("--ignore", "subject-untyped"), ("--baseline", "known.jsonl.gz")):
            direct = self.summary("check", *muting, "b.ttl")
            merged = self.summary("report", *muting, "b.jsonl", "b.json")
            for key in ("errors", "ignored", "known", "coverage"):
                self.assertEqual(merged[key], direct[key], key)
        self.assertIn("uri-mising", self.sujet("report", "--ignore", "uri-mising", "b.jsonl", codes=(1,)).stderr)


class Exclusion(ProgramTest):
    NAMES = ["a.ttl", "a.ttl.bak.ttl", "old/b.ttl", "sub/old/c.ttl", "sub/older/d.ttl"]

    def setUp(self):
        super().setUp()
        with zipfile.ZipFile(self.folder / "d.zip", "w") as archive:
            for name in self.NAMES:
                archive.write(self.write(f"d/{name}", HEAD + '<http://e.example/1> dc:subject "a; b" .'), name)

    def test_a_pattern_matches_in_folders_and_archives_alike(self):
        for pattern, left in (("old", [0, 1, 4]), ("old/", [0, 1, 4]), ("*.bak.*", [0, 2, 3, 4]),
                              ("sub/old", [0, 1, 2, 4]), ("*/sub/*", [0, 1, 2]), ("nothing", range(5))):
            for delivery in ("d", "d.zip"):
                with self.subTest(pattern=pattern, delivery=delivery):
                    files = {found["file"] for found in self.findings("--exclude", pattern, delivery)}
                    self.assertEqual(files, {f"{delivery}/{self.NAMES[index]}" for index in left})
                    self.assertEqual(self.summary("terms", "--exclude", pattern, delivery)["skipped"], 5 - len(left))

    def test_a_folder_above_the_named_one_excludes_nothing(self):
        for pattern, skipped in (("sub", 0), ("old", 1), ("sub/old", 1)):
            self.assertEqual(self.summary("check", "--exclude", pattern, "d/sub/old")["skipped"], skipped, pattern)

    def test_an_excluded_record_is_not_overwritten(self):
        before = self.snapshot()
        for command in (("check", "-o", "d/a.ttl", "d"), ("check", "--summary", "d/a.ttl", "d/a.ttl"),
                        ("convert", "-o", "d/a.ttl", "d/a.ttl")):
            self.sujet(*command, "--exclude", "a.ttl", codes=(2,))
        self.assertEqual(self.snapshot(), before)
        for _ in range(2):
            self.sujet("check", "--exclude", "*.html", "-o", "d/report.html", "d")

    def test_fix_keeps_what_is_excluded_as_it_is(self):
        original = (self.folder / "d/a.ttl").read_bytes()
        self.sujet("fix", "--exclude", "old", "-o", "new.zip", "d")
        self.sujet("fix", "--exclude", "old", "-o", "d.zip", "d.zip")
        for name in ("new.zip", "d.zip"):
            with zipfile.ZipFile(io.BytesIO((self.folder / name).read_bytes())) as archive:
                self.assertEqual([each for each in self.NAMES if archive.read(each) == original], self.NAMES[2:4])
        self.sujet("fix", "--exclude", "old", "--in-place", "d/old/b.ttl", "d/sub", "d/a.ttl", "d/a.ttl.bak.ttl")
        files = self.snapshot()
        self.assertEqual([each for each in self.NAMES if files[f"d/{each}"] == original], self.NAMES[2:4])


class Outputs(ProgramTest):
    def test_packed_output_has_the_plain_bytes(self):
        plain = self.sujet("convert", "--to", "ntriples", EXAMPLES / "edm").stdout
        for extension, unpack in (("gz", gzip.decompress), ("xz", lzma.decompress), ("bz2", bz2.decompress)):
            self.sujet("convert", "-o", f"all.nt.{extension}", EXAMPLES / "edm")
            self.assertEqual(unpack(self.snapshot()[f"all.nt.{extension}"]).decode(), plain)
        self.sujet("convert", "-o", "all.nt.zst", EXAMPLES / "edm")
        self.assertEqual(self.snapshot()["all.nt.zst"][:4], b"\x28\xb5\x2f\xfd")
        self.assertEqual(self.sujet("convert", "--to", "ntriples", "all.nt.zst").stdout.count("\n"), plain.count("\n"))

    def test_packed_output_may_be_empty_but_never_partial(self):
        self.sujet("check", "-o", "none.jsonl.gz", self.write("a.ttl", HEAD))
        self.assertEqual(gzip.decompress(self.snapshot()["none.jsonl.gz"]), b"")
        for extension in ("gz", "zst", "xz", "bz2"):
            self.sujet("check", "-o", f"none.jsonl.{extension}", "a.ttl")
            self.sujet("report", f"none.jsonl.{extension}")
        self.write("bad.xml", "<a")
        before = self.snapshot()
        self.sujet("convert", "--to", "ntriples", "-o", "none.jsonl.gz", EXAMPLES / "edm", "bad.xml", codes=(2,))
        self.assertEqual(self.snapshot(), before)

    def test_sarif_has_what_code_hosts_need(self):
        self.write("d/ä b#1.ttl", untyped(1) + '<http://e.example/2> dc:subject "{0} [x](y)" .')
        for _ in range(2):  # The second run meets the first one's report.
            self.sujet("check", "-o", "d/out.sarif", "./d", "missing.xml", codes=(2,))
        [run] = json.loads(self.snapshot()["d/out.sarif"])["runs"]
        places = [result["locations"][0]["physicalLocation"] for result in run["results"]]
        uris = {place["artifactLocation"]["uri"] for place in places}
        self.assertEqual(uris, {"d/%C3%A4%20b%231.ttl", "missing.xml"})
        self.assertEqual({place["region"]["startLine"] for place in places}, {1, 2, 3})
        self.assertEqual({result["level"] for result in run["results"]}, {"error", "warning", "note"})
        rules = {rule["id"]: rule["shortDescription"]["text"] for rule in run["tool"]["driver"]["rules"]}
        self.assertEqual(set(rules), {result["ruleId"] for result in run["results"]})
        self.assertNotEqual(rules["subject-untyped"], "subject-untyped")
        self.assertTrue(any(r"{{0}} \[x\](y)" in result["message"]["text"] for result in run["results"]))
        self.assertFalse(run["invocations"][0]["executionSuccessful"])

    def test_the_log_of_fix_has_each_change(self):
        self.write("a.ttl", untyped(1) + '<http://e.example/2> dc:subject "a; b" .')
        self.sujet("fix", "-q", "--fail-on", "never", "--log", "log.jsonl", "--in-place", "a.ttl")
        [change] = map(json.loads, self.snapshot()["log.jsonl"].splitlines())
        self.assertEqual([change[key] for key in ("file", "line", "rule")], ["a.ttl", 3, "label-is-list"])
        before = self.snapshot()
        self.sujet("fix", "--log", "a.ttl", "a.ttl", codes=(2,))
        self.assertEqual(self.snapshot(), before)
        (self.folder / "out").mkdir()
        self.sujet("fix", "--log", "out/a.ttl", "-o", "out", "a.ttl", codes=(2,))
        self.assertEqual(self.snapshot()["out/a.ttl"], before["a.ttl"])


class Config(ProgramTest):
    def test_the_command_line_goes_before_a_section_and_that_before_the_rest(self):
        self.write("a.ttl", untyped(1))
        self.sujet("check", "-o", self.write("team/known.jsonl", ""), "a.ttl", codes=(1,))
        self.write("b.ttl", untyped(1, 2))
        self.write("team/sujet.conf", "\ufeff# Ours\r\nlang = de\r\nfail-on = info\r\nto = raid\r\n\r\n[check]\r\n"
                   "fail-on = never\r\nbaseline = 'known.jsonl'\r\nstrict = false\r\n[fix]\r\nquiet = true\r\n")
        done = self.sujet("check", "--config", "team/sujet.conf", "b.ttl")
        self.assertIn("1 bekannter Befund", done.stderr)
        done = self.sujet("check", "--config", "team/sujet.conf", "--fail-on=error", "--lang=en", "b.ttl", codes=(1,))
        self.assertIn("1 known finding", done.stderr)

    def test_a_fault_has_its_line(self):
        for text in ("profil = ddb", "[chek]", "strict", "strict = yes", "from = turtle", "jobs = 2", "config = c",
                     "profile ="):
            self.write("c", f"jobs = 1\n{text}\n")
            self.assertIn("c:2:1: error", self.sujet("check", "--config", "c", "a.ttl", codes=(2,)).stderr, text)
        for name in ("missing", "."):
            self.assertIn("cannot be read", self.sujet("check", "--config", name, "a.ttl", codes=(2,)).stderr)
