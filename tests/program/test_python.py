"""The Python module, against the program."""

import csv
import json
import os
import pickle
import re
import signal
import subprocess
import sys
import threading

import pandas

from support import EXAMPLES, ROOT, ProgramTest

import sujet

DELIVERY = EXAMPLES / "delivery"
MUSIC = "https://d-nb.info/gnd/4040802-4"
LINE = b'<http://e.example/1> <http://purl.org/dc/elements/1.1/subject> "a; b" .\n'


class Module(ProgramTest):
    def test_check_gives_the_programs_findings_and_summary(self):
        results = sujet.check(DELIVERY, ignore="uri-missing", lang="de")
        frame = pandas.DataFrame(results)
        options = ("--ignore", "uri-missing", "--lang", "de", DELIVERY)
        self.assertEqual(frame.to_dict("records"), [{"unreadable": False, **each} for each in self.findings(*options)])
        self.assertEqual(json.loads(results.summary.json), self.summary("check", *options))

    def test_a_relative_path_is_not_read_from_another_folder(self):
        self.write("delivery/a.nt", LINE)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(EXAMPLES)
        results = sujet.check("delivery")
        os.chdir(self.folder)
        self.assertRaisesRegex(RuntimeError, "absolute paths", list, results)

    def test_convert_gives_the_programs_text_and_notes(self):
        topic = EXAMPLES / "records/topic.rdf"
        with self.assertLogs("sujet") as logged:
            text = sujet.convert(topic.read_bytes(), to="raid", subject_id="4302")
        self.assertIn("raid_service=True", str(logged.output))
        self.assertEqual(len(text.summary.notes), len(logged.output))
        self.assertEqual(text, self.sujet("convert", "--to", "raid", "--subject-id", "4302", topic).stdout)

    def test_an_error_has_its_place_also_in_another_process(self):
        bad = self.write("bad.ttl", LINE + b"<a> <b> .")
        for call in (lambda: sujet.convert(bad, to="turtle"), lambda: list(sujet.records(bad)), lambda: sujet.fix(bad)):
            with self.assertRaises(sujet.Error) as caught:
                call()
            error = pickle.loads(pickle.dumps(caught.exception))
            self.assertEqual((error.file, error.line, error.kind), (str(bad), 2, "document"))
        self.assertRaisesRegex(sujet.Error, "no profile", sujet.check, bad, profile="none such")
        self.assertRaisesRegex(sujet.Error, "no document", sujet.fix, bad, exclude="*.ttl")
        self.assertTrue(list(sujet.check(bad))[-1].unreadable)
        self.assertRaises(TypeError, sujet.check, "<rdf:RDF/>")
        with self.assertWarnsRegex(sujet.IncompleteWarning, "bad.ttl:2") as caught:
            self.assertEqual(len(list(sujet.records([bad, LINE], keep_going=True))), 1)
        self.assertEqual(caught.filename, __file__)

    def test_fix_writes_where_it_is_told_to(self):
        repair = sujet.fix(LINE)
        self.assertEqual([change.rule for change in repair.changes], ["label-is-list"])
        self.assertEqual([subject.label for subject in next(sujet.records(repair.data)).subjects], ["a", "b"])
        self.sujet("fix", "-o", "theirs", DELIVERY, codes=(0, 1))
        sujet.fix(DELIVERY, output=self.folder / "ours")
        self.call("diff", "-r", "theirs", "ours")
        sujet.fix(self.write("a.ttl", LINE), in_place=True)
        self.assertEqual(self.snapshot()["a.ttl"], repair.data)

    def test_terms_go_through_a_table_into_the_records(self):
        index, table = self.folder / "gnd.db", self.folder / "terms.csv"
        sujet.add_to_vocabulary(index, EXAMPLES / "vocabulary.ttl")
        record = LINE.replace(b"a; b", b"Musik")
        with pickle.loads(pickle.dumps(sujet.Vocabulary(index))) as vocabulary:
            self.assertEqual(vocabulary.find(MUSIC.replace("https", "http")).label, "Musik")
            self.assertEqual((vocabulary.search("Musik")[0].uri, vocabulary.match("Musik")[0].is_safe), (MUSIC, True))
            [term] = sujet.terms(record, vocabulary=vocabulary, output=table)
        self.assertEqual((term.text, term.records, term.candidates[0].entry.uri), ("Musik", 1, MUSIC))
        self.assertEqual([row["uri"] for row in csv.DictReader(table.read_text("utf-8-sig").splitlines())], [MUSIC])
        self.assertIn(MUSIC.encode(), sujet.fix(record, terms=table, vocabulary=index).data)

    def test_a_name_need_not_be_utf_8(self):
        file = self.write(os.fsdecode(b"\xe4.nt"), LINE)
        self.assertEqual({finding.file for finding in sujet.check(self.folder)}, {str(file)})

    def test_findings_come_before_the_input_has_ended_and_other_threads_run(self):
        pipe = self.folder / "late.nt"
        os.mkfifo(pipe)
        with sujet.check([LINE] * 500 + [pipe], jobs=1) as results:
            first = next(results)
            writer = threading.Timer(0.2, pipe.write_bytes, [LINE])
            writer.start()
            self.assertEqual(list(results)[-1].file, str(pipe))
        self.assertEqual(first.file, "memory")

    def test_ctrl_c_stops_it_and_leaves_no_output(self):
        script = ("import signal, sujet; signal.signal(signal.SIGINT, signal.default_int_handler);"
                  "sujet.convert('-', to='turtle', output='all.ttl')")
        with subprocess.Popen([sys.executable, "-c", script], cwd=self.folder, stdin=subprocess.PIPE, bufsize=0,
                              stderr=subprocess.PIPE) as child:
            child.stdin.write(LINE * 50_000)
            child.send_signal(signal.SIGINT)
            self.assertIn(b"KeyboardInterrupt", child.stderr.read())
        self.assertEqual(self.snapshot(), {})

    def test_several_inputs_in_memory_have_names_of_their_own(self):
        self.assertEqual({finding.file for finding in sujet.check([LINE, LINE])}, {"memory", "memory-2"})

    def test_a_run_that_is_dropped_leaves_no_thread(self):
        before = len(os.listdir("/proc/self/task"))
        for _ in sujet.check([LINE] * 50_000):
            break
        self.wait_until(lambda: len(os.listdir("/proc/self/task")) <= before)

    def test_the_manuals_examples_run(self):
        (self.folder / "examples").symlink_to(EXAMPLES)
        blocks = re.findall(r"(?s)```python\n(.*?)```", (ROOT / "docs/python.md").read_text())
        self.assertGreater(len(blocks), 3)
        self.call(sys.executable, "-c", "\n".join(blocks))

    def test_all_that_is_public_has_a_docstring(self):
        self.assertEqual([name for name in sujet.__all__ if not getattr(sujet, name).__doc__], [])
