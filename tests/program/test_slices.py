"""A large file is read in slices, and a pipe is not. Both have to give the same."""

import json
import random
import re
import zipfile

from samples import record, unzipped, zipped
from support import ProgramTest

import corpus

RECORDS = list(corpus.records(7500))
BOM = "\ufeff"


def rdf(changes=None):
    """Just over the size from which a file is sliced. `changes` puts a text before the record of that number."""
    return corpus.HEAD + "".join((changes or {}).get(n, "") + text for n, text in enumerate(RECORDS)) + corpus.FOOT


def unlabelled(text):
    return re.sub(r"_:\w+", "_:", text)


class Slices(ProgramTest):
    def results(self, *arguments, **options):
        done = self.sujet(*arguments, codes=(0, 1, 2), errors="replace", **options)
        return done.returncode, done.stdout, done.stderr

    def same_in_slices(self, name, content, *arguments):
        """Gives the exit code, the output and the messages."""
        file = self.write(name, content)
        self.assertGreater(file.stat().st_size, 8 << 20)
        arguments += ("--base", "http://e.example/")
        sliced = self.results(*arguments, "-j3", name)
        self.assertTrue(sliced == self.results(*arguments, "-j1", name), "the jobs make a difference")
        link = self.folder / "piped" / name
        link.parent.mkdir(exist_ok=True)
        link.unlink(missing_ok=True)
        link.symlink_to("/dev/stdin")
        whole = self.results(*arguments, "-j1", name, cwd=link.parent, input=content)
        self.assertEqual(sliced[0], whole[0])
        for ours, theirs in zip(sliced[1:], whole[1:]):
            for pair in zip(unlabelled(ours).split("\n"), unlabelled(theirs).split("\n"), strict=True):
                self.assertEqual(*pair)
        return sliced

    def test_a_check_sees_one_graph(self):
        text = rdf({
            10: '<rdf:Description><dc:subject rdf:nodeID="far"/><dc:subject rdf:nodeID="bare"/></rdf:Description>\n',
            3000: '<!-- </rdf:RDF> -->\n<rdf:Description rdf:about="urn:a b"><dc:subject/></rdf:Description>',
            7000: '<skos:Concept rdf:nodeID="far"><skos:prefLabel xml:lang="de">Fern</skos:prefLabel></skos:Concept>',
        })
        _, out, _ = self.same_in_slices("a.rdf", text, "check", "--report", "jsonl")
        line = text[:text.index('"far"')].count("\n") + 1
        self.assertEqual(len({f["value"] for f in map(json.loads, out.splitlines())
                              if f["line"] == line and f["rule"] == "subject-untyped"}), 1)
        self.same_in_slices("a.rdf", BOM + text.replace("\n", "\r\n"), "check")
        self.assertIn("--split", self.same_in_slices("a.rdf", text, "check", "--split", "--report", "jsonl")[2])

    def test_a_fault_in_a_later_slice_ends_the_document_there(self):
        for fault in ("<rdf:Description></dc:title>", "<rdf:Description>", "\x01", "<![CDATA["):
            for arguments in (("check", "--report", "jsonl"), ("check", "--split", "--report", "jsonl")):
                with self.subTest(fault=fault, arguments=arguments):
                    code, out, _ = self.same_in_slices("a.rdf", rdf({4000: fault, 6000: "<"}), *arguments)
                    self.assertEqual((code, out.count('"rule":"syntax"')), (2, 1))

    def test_subjects_are_the_same(self):
        for arguments in (("--to", "csv"), ("--to", "raid", "--per-record", "--split")):
            self.assertGreater(self.same_in_slices("a.rdf", rdf(), "convert", *arguments)[1].count("\n"), 7000)

    def test_turtle_and_lines_are_the_same(self):
        self.write("a.rdf", rdf())
        lines = self.sujet("convert", "--to", "ntriples", "a.rdf").stdout
        turtle = self.sujet("convert", "--to", "turtle", "a.rdf").stdout
        long_string = '<urn:s> <urn:p> """' + "a .\n<urn:x> <urn:y> <urn:z> .\n" * 30_000 + '""" .\n'
        turtle = turtle + long_string + "@prefix dc: <urn:other:> .\nBASE <urn:b/>\n<a> dc:x 1.5, [] .\n" + turtle
        for name, text in (("a.nt", lines), ("a.ttl", turtle)):
            syntax = ("--from", {"a.nt": "ntriples", "a.ttl": "turtle"}[name])
            self.assertEqual(self.same_in_slices(name, text, "convert", *syntax, "--to", "ntriples")[0], 0)
            cut = text.index(" .\n", len(text) * 3 // 4) + 3
            faulty = text[:cut] + "<urn:s> <urn:p> .\n" + text[cut:]
            _, out, _ = self.same_in_slices(name, faulty, "check", *syntax, "--report", "jsonl")
            self.assertEqual(json.loads(out)["line"], text[:cut].count("\n") + 1)


class SplitRepair(ProgramTest):
    def test_every_target_gets_what_a_whole_repair_gives(self):
        for mark in ("", BOM):
            self.write("a.rdf", mark + rdf())
            whole = self.sujet("fix", "a.rdf", codes=(1,), text=False).stdout
            self.assertNotEqual(whole, (mark + rdf()).encode())
            for jobs, target in (("-j1", "one.rdf"), ("-j3", "three.rdf"), ("-j2", "out.zip"), ("-j2", "out/")):
                self.sujet("fix", "--split", jobs, "-o", target, "a.rdf", codes=(1,))
            self.sujet("fix", "--split", "--in-place", "a.rdf", codes=(1,))
            results = [(self.folder / name).read_bytes() for name in ("one.rdf", "three.rdf", "out/a.rdf", "a.rdf")]
            results += unzipped((self.folder / "out.zip").read_bytes()).values()
            self.assertEqual([result == whole for result in results], [True] * 5)

    def test_what_remains_has_its_line_in_the_result(self):
        self.write("a.rdf", rdf())
        told = self.sujet("fix", "--split", "--in-place", "a.rdf", codes=(1,)).stderr
        remaining = re.findall(r"(?m)^a\.rdf:(\d+):(\d+): (?:error|warning|info): .*\[([a-z-]+)\]$", told)
        found = {(str(f["line"]), str(f["column"]), f["rule"]) for f in self.findings("--split", "a.rdf")}
        self.assertGreater(len(remaining), 10)
        self.assertLessEqual(set(remaining), found)

    def test_a_fault_ends_the_repairs_wherever_the_cuts_fall(self):
        self.write("before.rdf", corpus.HEAD + "".join(RECORDS[:4000]) + corpus.FOOT)
        repaired = self.sujet("fix", "before.rdf", codes=(1,)).stdout.removesuffix(corpus.FOOT)
        for fault in ("<rdf:Description></dc:title>", "<rdf:Description>", "</rdf:Description>"):
            self.write("a.rdf", rdf({4000: fault}))
            self.assertIn("\n+", self.sujet("fix", "--split", "--diff", "a.rdf", codes=(2,)).stdout)
            for _ in range(2):
                self.sujet("fix", "--split", "--in-place", "a.rdf", codes=(2,))
                rest = fault + "".join(RECORDS[4000:]) + corpus.FOOT
                self.assertTrue((self.folder / "a.rdf").read_text() == repaired + rest)

    def test_a_link_to_another_top_level_node_is_kept_and_warned_of(self):
        uri = '"http://d-nb.info/gnd/118540238"'
        for link, name, distance in (('nodeID="n"', 'nodeID="n"', 5000), (f"resource={uri}", f"about={uri}", 1)):
            citing = f"<rdf:Description><dc:subject rdf:{link}/></rdf:Description>\n"
            cited = f"<dcterms:Agent rdf:{name}><skos:prefLabel>Goethe</skos:prefLabel></dcterms:Agent>\n"
            done = self.sujet("fix", "--split", self.write("a.rdf", rdf({9: citing, 9 + distance: cited})), codes=(1,))
            self.assertTrue(citing in done.stdout and cited in done.stdout)
            self.assertIn("nodes that they refer to: 1 ", done.stderr)

    def test_odd_files_are_repaired_as_they_are_whole(self):
        half = corpus.HEAD + "".join(RECORDS[:3750]) + corpus.FOOT
        for text, options in ((half + half, ()), ("\n" + rdf(), ("--syntax",)), (half.replace("\n", "\r"), ())):
            self.write("a.rdf", text)
            whole, split = (self.sujet("fix", *options, *more, "a.rdf", codes=(1,), text=False)
                            for more in ((), ("--split",)))
            self.assertTrue(split.stdout == whole.stdout != text.encode())
            places = [set(re.findall(rb"(?m)^a\.rdf[^:]*:\d+:\d+: error", run.stderr)) for run in (whole, split)]
            self.assertTrue(places[0])
            self.assertEqual(*places)


class ZipMembers(ProgramTest):
    """A comment leaves a ZIP to libarchive."""

    def outcome(self, content, *arguments):
        self.write("a.zip", content)
        done = self.sujet("check", *arguments, "a.zip", codes=(0, 1, 2))
        return done.returncode, done.stdout, done.stderr

    def test_both_readers_give_the_same(self):
        files = {f"ä/{n}.xml": record(f"Term {n}; b") for n in range(200)}
        files |= {"ä/": b"", "empty.xml": b"", "note.txt": b"text", "large.rdf": rdf()}
        expected = self.outcome(zipped(files, b"comment"), "-j1")
        self.assertIn("201 documents", expected[2])
        for jobs in ("-j1", "-j3"):
            self.assertTrue(self.outcome(zipped(files), jobs) == expected)
        with zipfile.ZipFile(self.folder / "stored.zip", "w") as archive:
            for name, content in files.items():
                with archive.open(name, "w", force_zip64=True) as member:
                    member.write(content if isinstance(content, bytes) else content.encode())
        self.assertTrue(self.outcome((self.folder / "stored.zip").read_bytes()) == expected)

    def test_a_damaged_member_is_named_and_the_others_are_read(self):
        for middle in (record("b"), rdf()):
            sound = zipped({"a.xml": record("a"), "b.xml": middle, "c.xml": record("c")})
            for place in (sound.index(b"b.xml") + 40, sound.rindex(b"b.xml") - 30, sound.index(b"b.xml") - 30):
                damaged = bytearray(sound)
                damaged[place] ^= 0x55
                self.write("a.zip", bytes(damaged))
                summary = self.summary("check", "a.zip", codes=(2,))
                self.assertEqual((summary["documents"], summary["unreadable"]), (2, 1))
                self.assertEqual({f["file"] for f in self.findings("a.zip") if f["rule"] == "syntax"}, {"a.zip/b.xml"})

    def test_a_pipe_does_not_hide_a_lost_member(self):
        filler = f"<!--{random.Random(1).randbytes(40_000).hex()}-->".encode()
        sound = zipped({f"{n}.xml": record("a") + filler for n in range(4)})
        damaged = bytearray(sound)
        damaged[sound.index(b"2.xml") - 29] = 0
        self.sujet("check", "-", input=sound, text=False)
        self.assertIn(b"is lost", self.sujet("check", "-", input=bytes(damaged), text=False, codes=(2,)).stdout)
        self.sujet("fix", "-o", "out.zip", "-", input=bytes(damaged), text=False, codes=(2,))
        self.assertFalse((self.folder / "out.zip").exists())

    def test_members_outlive_their_archive(self):
        self.write("a.zip", zipped({f"{n}.xml": record("a; b") for n in range(300)}))
        for jobs in ("-j1", "-j3"):
            self.sujet("fix", jobs, "-o", "out.zip", "a.zip")
            self.assertEqual(len(unzipped((self.folder / "out.zip").read_bytes())), 300)
