import gzip
import json
import os
import pty
import re
import resource
import shutil
import signal
import tarfile
import zipfile
from subprocess import PIPE

from support import EXAMPLES, ROOT, SUJET, ProgramTest

import corpus

TOPIC = EXAMPLES / "records/topic.rdf"


def limit_file_size():
    resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))


class Usage(ProgramTest):
    def test_each_help_has_an_example(self):
        for command in ("check", "convert", "fix", "vocab", "report", "rules"):
            self.assertIn(f"Examples:\n  sujet {command}", self.sujet(command, "--help").stdout)

    def test_wrong_usage_names_its_cause(self):
        for arguments, cause in (
            ([], "command"),
            (["check"], "name a file"),
            (["check", "--jobs", "0", TOPIC], "--jobs"),
            (["check", "--prof", "ddb", TOPIC], "--prof"),
            (["convert", TOPIC], "--to"),
            (["convert", "--to", "turtle", "--subject-id", "43", TOPIC], "--subject-id"),
            (["convert", "--to", "ntriples", "-o", "all.tar.gz", TOPIC], "tar"),
            (["fix", "--link", TOPIC], "--vocab"),
        ):
            self.assertIn(cause, self.sujet(*arguments, codes=(2,)).stderr)

    def test_the_locale_chooses_the_language(self):
        german = {**os.environ, "LC_ALL": "de_DE.UTF-8"}
        self.assertIn("3 Schlagwörter geprüft", self.sujet("check", TOPIC, env=german).stderr)
        self.assertIn("3 subjects checked", self.sujet("check", "--lang", "en", TOPIC, env=german).stderr)

    def test_quiet_is_quiet(self):
        self.assertEqual(self.sujet("convert", "--quiet", "--to", "raid", TOPIC).stderr, "")

    def test_completion_offers_the_options_of_the_help(self):
        script = f"source {ROOT}/packaging/sujet.bash; COMP_WORDS=(sujet fix --li); COMP_CWORD=2; _sujet {SUJET}"
        self.assertEqual(self.call("bash", "-c", script + '; echo "${COMPREPLY[*]}"').stdout, "--literals --link\n")


class Terminal(ProgramTest):
    def on_terminal(self, *arguments, **environment):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.start(*arguments, stdout=terminal, env={**os.environ, "TERM": "xterm", **environment}, stderr=terminal)
        os.close(terminal)
        shown = b""
        try:
            while piece := os.read(screen, 65536):
                shown += piece
        except OSError:
            pass  # The program has closed the terminal.
        return shown.decode()

    def test_colour_and_the_first_findings_of_a_rule(self):
        shown = self.on_terminal("check", *[TOPIC] * 8)
        self.assertIn("\x1b[1;33mwarning:", shown)
        self.assertIn("and 3 more of [subject-literal]", shown)
        plain = self.on_terminal("check", "--all", *[TOPIC] * 8, NO_COLOR="1")
        self.assertEqual((plain.count("[subject-literal]"), re.findall("\x1b\\[[0-9;]*m", plain)), (8, []))


class Archives(ProgramTest):
    def test_every_packing_gives_the_folders_findings(self):
        def essence(findings):
            return [(f["file"].split("/")[-1], f["line"], f["rule"]) for f in findings]

        expected = essence(self.findings(EXAMPLES / "delivery"))
        for name, mode in (("d.tar", "w"), ("d.tgz", "w:gz"), ("no-extension", "w:xz")):
            with tarfile.open(self.folder / name, mode) as archive:
                archive.add(EXAMPLES / "delivery", "delivery")
            self.assertEqual(essence(self.findings(name)), expected)
        with open(self.folder / "d.tgz", "rb") as packed:
            self.assertIn("-/delivery/geige.xml:7:5", self.sujet("check", "-", stdin=packed, codes=(1,)).stdout)

    def test_a_damaged_gzip_file_is_refused(self):
        packed = gzip.compress(TOPIC.read_bytes(), 0)
        (self.folder / "sound.rdf.gz").write_bytes(packed)
        self.assertIn("Widmung", self.sujet("convert", "--to", "csv", "sound.rdf.gz").stdout)
        for damaged in (packed.replace(b"Widmung", b"Widnung"), packed[:-8], packed + b"junk"):
            (self.folder / "bad.rdf.gz").write_bytes(damaged)
            self.assertIn("damaged or cut off", self.sujet("convert", "--to", "csv", "bad.rdf.gz", codes=(2,)).stderr)

    def test_fix_writes_a_zip_with_every_file_and_no_name_that_leads_outside(self):
        with zipfile.ZipFile(self.folder / "in.zip", "w") as archive:
            archive.write(EXAMPLES / "delivery/brief.xml", "Bestände/brief.xml")
            archive.writestr("scan.jpg", b"\xff\xd8\xff" * 1000)
        self.sujet("fix", "-o", "out.zip", "in.zip")
        with zipfile.ZipFile(self.folder / "out.zip") as archive:
            self.assertIn(b">Honorar<", archive.read("Bestände/brief.xml"))
            self.assertEqual(archive.read("scan.jpg"), b"\xff\xd8\xff" * 1000)
        with zipfile.ZipFile(self.folder / "in.zip", "w") as archive:
            archive.writestr("../outside.xml", TOPIC.read_bytes())
        self.sujet("fix", "-o", "out/", "in.zip", codes=(2,))
        self.assertFalse((self.folder / "outside.xml").exists())


class WholeOrNotAtAll(ProgramTest):
    def setUp(self):
        super().setUp()
        self.old = self.folder / "old.nt"
        self.old.write_text("old")
        self.records = corpus.write(self.folder / "records.rdf", corpus.records(3000))

    def assert_untouched(self):
        self.assertEqual((self.old.read_text(), sorted(self.folder.iterdir())), ("old", [self.old, self.records]))

    def test_a_bad_last_input(self):
        self.sujet("convert", "-o", self.old, self.records, "-", input="<cut", codes=(2,))
        self.assert_untouched()

    def test_a_disk_that_takes_no_more(self):
        done = self.sujet("convert", "-o", self.old, self.records, preexec_fn=limit_file_size, codes=(2,))
        self.assertIn("cannot be written", done.stderr)
        self.assert_untouched()
        with open("/dev/full", "w") as full:
            self.assertIn("No space left", self.sujet("check", TOPIC, stdout=full, codes=(2,)).stderr)

    def test_fix_in_place_goes_on_after_a_file_that_cannot_be_written(self):
        record = (EXAMPLES / "delivery/brief.xml").read_text()
        large, small = self.folder / "1.xml", self.folder / "2.xml"
        large.write_text(record + " " * 100_000)
        small.write_text(record)
        done = self.sujet("fix", "--in-place", large, small, preexec_fn=limit_file_size, codes=(2,))
        self.assertRegex(done.stderr, r"(?s)1\.xml.*cannot be written.* in 1 file;.*1 document not repaired")
        self.assertNotRegex(done.stderr, r"1\.xml.*fixed")
        self.assertEqual(large.read_text().rstrip(), record.rstrip())
        self.assertNotEqual(small.read_text(), record)

    def test_an_interrupt(self):
        process = self.start("convert", "-o", self.old, "-", stdin=PIPE)
        process.stdin.write(self.records.read_bytes()[:-100])
        process.stdin.flush()
        process.send_signal(signal.SIGTERM)
        self.assertEqual(process.wait(), -signal.SIGTERM)
        self.assert_untouched()

    def test_the_output_may_be_the_input(self):
        expected = self.sujet("convert", "--to", "ddb", self.records).stdout
        self.sujet("convert", "--to", "ddb", "-o", self.records, self.records)
        self.assertTrue(self.records.read_text() == expected)

    def test_neither_a_report_replaces_its_input_nor_any_output_the_index(self):
        shutil.copy(EXAMPLES / "records/agent.rdf", self.folder)
        self.sujet("vocab", "add", "--vocab", "gnd.db", EXAMPLES / "vocabulary.ttl")
        for file, *command in (
            ("agent.rdf", "check", "./agent.rdf"),
            ("agent.rdf", "report", "agent.rdf"),
            ("gnd.db", "vocab", "stats", "--vocab", "gnd.db"),
            ("gnd.db", "convert", "--to", "csv", "--vocab", "gnd.db", "agent.rdf"),
        ):
            before = (self.folder / file).read_bytes()
            self.assertIn("would overwrite", self.sujet(*command, "-o", file, codes=(2,)).stderr)
            self.assertEqual((self.folder / file).read_bytes(), before)

    def test_a_closed_pipe_ends_quietly(self):
        process = self.start("convert", "--to", "ntriples", self.records, stdout=PIPE, stderr=PIPE)
        process.stdout.close()
        self.assertEqual((process.stderr.read(), process.wait()), (b"", -signal.SIGPIPE))


class Killed(ProgramTest):
    def test_vocab_add_leaves_the_index_as_it_was(self):
        def stats():
            return json.loads(self.sujet("vocab", "stats", "--json", "--vocab", "index").stdout)

        def kill_midway(journal):
            process = self.start("vocab", "add", "--vocab", "index", "-", stdin=PIPE)
            process.stdin.write((corpus.GND_HEAD + "".join(corpus.gnd_records(40_000))).encode())
            process.stdin.flush()
            self.wait_until((self.folder / journal).exists)
            process.kill()
            process.wait()

        kill_midway("index.partial-journal")
        self.assertFalse((self.folder / "index").exists())
        self.sujet("vocab", "add", "--vocab", "index", EXAMPLES / "vocabulary.ttl")
        before = stats()
        kill_midway("index-journal")
        self.assertEqual((stats(), before["entries"]), (before, 4))

        # The entries reach the file only after the parse, and only once they outgrow the cache.
        index = self.folder / "index"
        whole = index.read_bytes()
        dump = corpus.write(self.folder / "dump.rdf", corpus.gnd_records(200_000), corpus.GND_HEAD)
        process = self.start("vocab", "add", "--vocab", index, dump)
        self.wait_until(lambda: index.stat().st_size > len(whole))
        process.kill()
        self.assertEqual(process.wait(), -signal.SIGKILL)
        self.assertEqual(stats(), before)
        self.assertEqual(index.read_bytes(), whole)

    def test_fix_in_place_leaves_each_file_old_or_new(self):
        original = EXAMPLES / "delivery/brief.xml"
        repaired = self.sujet("fix", original).stdout
        files = [self.folder / f"{number:04}.xml" for number in range(6000)]
        for file in files:
            shutil.copy(original, file)
            file.chmod(0o640)
        process = self.start("fix", "--quiet", "--in-place", ".")
        self.wait_until(lambda: files[20].read_text() == repaired)
        process.kill()
        process.wait()
        self.assertEqual({file.read_text() for file in files}, {original.read_text(), repaired})
        self.assertEqual({file.stat().st_mode & 0o777 for file in files}, {0o640})


class Diff(ProgramTest):
    def test_patch_takes_it(self):
        shutil.copytree(EXAMPLES / "delivery", self.folder / "a delivery")
        self.sujet("fix", "-o", "expected", "a delivery", codes=(1,))
        self.call("patch", "-p0", input=self.sujet("fix", "--diff", "a delivery", codes=(1,)).stdout)
        self.call("diff", "-r", "expected", "a delivery")
