import io
import json
import os
import socket
import zipfile
from pathlib import Path
from urllib.parse import unquote, urlencode

import jsonschema
from serving import ServerTest, example_files, long_job, zip_of
from support import DATA, EXAMPLES, needs_shared

DELIVERY = zip_of(example_files("delivery", "museum"))
RECORD = (EXAMPLES / "delivery/brief.xml").read_bytes()


class Commands(ServerTest):
    def test_each_route_gives_the_bytes_and_the_words_of_its_command(self):
        self.serve("--shapes", EXAMPLES / "house-rules.ttl")
        self.write("Bär.zip", DELIVERY)
        shapes = ["--shapes", EXAMPLES / "house-rules.ttl"]
        environment = {**os.environ, "SOURCE_DATE_EPOCH": "1700000000"}
        for route, words in {
            "check?report=html&lang=de": ["check", *shapes, "--report", "html", "--lang", "de", "-o", "out"],
            "check?ignore=uri-missing&ignore=label-empty&split": [
                "check", *shapes, "--ignore", "uri-missing,label-empty", "--split", "-o", "out"],
            "convert?to=raid&subject-id=4302": ["convert", "--to", "raid", "--subject-id", "4302", "-o", "out"],
            "terms?to=xlsx": ["terms", "-o", "out.xlsx"],
            "fix?link=1&diff=1&syntax=0": ["fix", "--link", "--diff", "-o", "out.diff"],
        }.items():
            with self.subTest(route):
                done = self.sujet(*words, "--vocab", "gnd.db", "Bär.zip", codes=(0, 1), env=environment)
                answer = self.ask(f"/api/{route}&log=1&name=B%C3%A4r.zip", DELIVERY)
                cut = int(answer.getheader("Sujet-Log-Bytes"))
                self.assertEqual(answer.body[cut:], (self.folder / words[-1]).read_bytes())
                self.assertEqual(answer.body[:cut].decode(), done.stderr)
                self.assertEqual(answer.getheader("Sujet-Exit-Code"), str(done.returncode))
                self.assertTrue(done.stderr.endswith(unquote(answer.getheader("Sujet-Summary")) + "\n"))

    def test_fix_takes_a_table_before_the_upload_and_gives_what_it_was_given(self):
        self.serve()
        table = b"term,uri\nGoethe,118540238\n"
        answer = self.ask(f"/api/fix?terms-bytes={len(table)}", table + DELIVERY)
        self.assertIn(b"gnd/118540238", zipfile.ZipFile(io.BytesIO(answer.body)).read("liederbuch.xml"))
        self.assertEqual(self.ask("/api/fix", RECORD).body, self.sujet(
            "fix", "--vocab", "gnd.db", "-", input=RECORD, text=False).stdout)

    def test_bad_input_gets_the_commands_message(self):
        self.serve()
        self.write("a.xml", "<rdf:RDF>")
        said = self.sujet("convert", "--lang", "de", "--to", "csv", "a.xml", codes=(2,)).stderr.strip()
        answer = self.ask("/api/convert?to=csv&name=a.xml&lang=de", b"<rdf:RDF>")
        self.assertEqual((answer.status, json.loads(answer.body)), (400, {"error": said}))
        self.assertEqual(self.ask("/api/fix?name=a.zip", DELIVERY[:300]).status, 400)
        answer = self.ask("/api/check?report=jsonl", b"<rdf:RDF>")
        self.assertEqual((answer.status, json.loads(answer.body)["rule"]), (200, "syntax"))

    def test_no_request_names_a_path(self):
        self.serve()
        secret = self.write("secret.xml", RECORD)
        before = self.snapshot()
        for command, option in (("check", "shapes"), ("check", "files-from"), ("check", "vocab"), ("check", "summary"),
                                ("convert", "into"), ("fix", "terms"), ("fix", "in-place"), ("terms", "output"),
                                ("terms", "o"), ("check", "profile ignore"), ("check", "jobs")):
            answer = self.ask(f"/api/{command}?{urlencode({option: secret})}", RECORD)
            self.assertEqual((option, answer.status), (option, 400))
        for name in (secret, "--version", "-", "../secret.xml"):
            answer = self.ask(f"/api/convert?to=csv&{urlencode({'name': name})}", RECORD.replace(b"Honorar", b"Lohn"))
            self.assertIn(b"Lohn", answer.body)
        self.assertEqual(self.snapshot(), before)

    def test_names_stay_text_in_headers(self):
        self.serve()
        answer = self.ask("/api/check?report=html&" + urlencode({"name": 'a"\r\nSet-Cookie: <b>.xml'}), RECORD)
        self.assertEqual(answer.getheader("Content-Disposition"),
                         "attachment; filename*=UTF-8''a%22__Set-Cookie%3A%20%3Cb%3E-check.html")
        self.assertIn("sandbox", answer.getheader("Content-Security-Policy"))
        self.assertNotIn(b"<b>", answer.body)


class Limits(ServerTest):
    def test_an_upload_is_bounded_with_and_without_a_length(self):
        self.serve("--max-upload", "64k")
        self.assertEqual(self.ask("/api/check", b" " * 65536).status, 200)
        self.assertEqual(self.ask("/api/check", b" " * 20_000_000).status, 413)
        self.assertEqual(self.ask("/api/check", iter([b" " * 40_000] * 2)).status, 413)
        self.assertEqual(self.ask("/api/check", b"x", method="PUT").status, 405)
        self.assertEqual(self.ask("/api/check", b"x", Content_Type="multipart/form-data; boundary=a").status, 400)

    def test_a_lost_connection_ends_the_job_and_others_wait_for_it(self):
        self.serve("--jobs", "1")
        first = self.send("/api/check?report=html&job=first", long_job())

        def progress(job):
            return json.loads(self.ask(f"/api/progress?job={job}").body)

        self.wait_until(lambda: progress("first").get("statements", 0) > 0)
        second = self.send("/api/check?job=second", RECORD)
        self.wait_until(lambda: progress("second")["stage"] == "waiting")
        self.assertEqual((len(self.jobs()), progress("other"), progress("")), (1, *[{"stage": "unknown"}] * 2))
        self.assertEqual(os.listdir(self.folder / "temporary"), [])
        first.close()
        self.assertIn(b"Honorar", second.getresponse().read())
        self.wait_until(lambda: self.open_uploads() == [] and self.jobs() == [])

    def test_a_job_ends_with_the_server(self):
        self.serve()
        self.send("/api/check?report=html", long_job())
        self.wait_until(self.jobs)
        status = Path(f"/proc/{self.jobs()[0]}/stat")
        self.server.kill()

        def has_ended():
            try:
                return status.read_text().split()[2] == "Z"
            except OSError:
                return True

        self.wait_until(has_ended)
        self.assertEqual(os.listdir(self.folder / "temporary"), [])

    def test_a_crowd_gets_503_and_slow_clients_are_dropped(self):
        self.serve("--jobs", "1")
        for _ in range(31):
            self.send("/api/check", b"<", Content_Length="1000")
        headless = socket.create_connection(("127.0.0.1", self.port), timeout=60)
        self.addCleanup(headless.close)
        self.wait_until(lambda: len(self.open_uploads()) == 31 * 4)
        answer = self.ask("/api/check", RECORD)
        self.assertEqual((answer.status, answer.getheader("Retry-After"), self.ask("/").status), (503, "30", 200))
        self.assertEqual(headless.recv(100), b"")
        self.wait_until(lambda: self.open_uploads() == [])
        self.assertEqual(self.ask("/api/check", RECORD).status, 200)

    def test_a_port_is_not_shared(self):
        self.serve()
        self.assertIn("cannot listen", self.sujet("serve", "--port", self.port, codes=(2,)).stderr)


class Addresses(ServerTest):
    def test_only_reconcile_is_open_to_other_origins(self):
        self.serve()
        foreign = {"Origin": "https://other.example"}
        self.assertEqual(self.ask("/api/check", RECORD, **foreign).status, 403)
        self.assertEqual(self.ask("/api/check", RECORD, Origin="null").status, 403)
        self.assertEqual(self.ask("/api/check", RECORD, Origin=self.address.rstrip("/")).status, 200)
        preflight = self.ask("/reconcile", method="OPTIONS", **foreign)
        self.assertEqual(preflight.getheader("Access-Control-Allow-Origin"), "*")
        for host in ("other.example", "127.0.0.1.other.example", ""):
            self.assertEqual(self.ask("/reconcile", Host=host).status, 403)

    def test_it_works_under_a_proxys_name_and_prefix(self):
        self.serve("--public-url", "https://Museum.example/tools/sujet/")
        for prefix in ("", "/tools/sujet"):
            answer = self.ask(f"{prefix}/api/check", RECORD, Host="museum.example", Origin="https://museum.example")
            self.assertEqual(answer.status, 200)
        self.assertEqual(self.ask("/tools/sujet").getheader("Location"), "sujet/")
        suggest = json.loads(self.ask("/reconcile").body)["suggest"]["entity"]
        self.assertEqual(suggest["service_url"], "https://Museum.example/tools/sujet")


class Reconciliation(ServerTest):
    def results(self, **queries):
        answer = self.ask("/reconcile", urlencode({"queries": json.dumps(queries)}))
        return json.loads(answer.body)

    def test_types_ids_and_bad_queries(self):
        self.serve()
        found = self.results(a={"query": "Berlin", "type": "place"}, b={"query": "Berlin", "type": ["concept"]},
                             c={"query": "160049261"}, d={"query": "Berlin", "type": "concept", "type_strict": "all"},
                             e={"properties": [{"pid": "p", "v": 1}]},
                             f={"query": "Berlin", "type": ["agent", "concept"]},
                             g={"query": "Berlin", "type": ["agent", "place"]},
                             h={"query": "Berlin", "type": "SubjectHeading"}, i={"query": "Berlin", "type": ""})
        self.assertEqual({key: [(each["id"], each["match"]) for each in value["result"]]
                          for key, value in found.items()},
                         {"a": [("4005728-8", True)], "b": [("4005728-8", False)], "c": [("118820591", True)],
                          "d": [], "e": [], "f": [("4005728-8", False)], "g": [("4005728-8", True)],
                          "h": [("4005728-8", False)], "i": [("4005728-8", True)]})
        for queries in ("[", "[]", '{"a":1}', '{"a":{"query":1}}', '{"a":' + "[" * 100_000 + "]" * 100_000 + "}"):
            self.assertEqual(self.ask("/reconcile", urlencode({"queries": queries})).status, 400)
        self.assertIn("at most", self.results(**{str(number): {} for number in range(201)})["error"])
        # The index is not held between requests.
        self.sujet("vocab", "add", "--vocab", "gnd.db", EXAMPLES / "vocabulary.ttl")

    @needs_shared
    def test_the_answers_fit_the_schemas(self):
        self.serve()
        schemas = {file.stem: json.loads(file.read_text()) for file in (DATA / "reconciliation").glob("*.json")}
        store = {schema["$id"]: schema for schema in schemas.values() if "$id" in schema}
        store["http://swagger.io/v2/schema.json"] = {"definitions": {
            name: {} for name in ("basicAuthenticationSecurity", "apiKeySecurity")}}
        suggest = "/reconcile/suggest?prefix=goe"
        for name, answer in {"manifest": json.loads(self.ask("/reconcile").body),
                             "reconciliation-result-batch": self.results(q={"query": "Goethe"}),
                             "suggest-entities-response": json.loads(self.ask(suggest).body)}.items():
            resolver = jsonschema.RefResolver.from_schema(schemas[name], store=store)
            jsonschema.Draft7Validator(schemas[name], resolver=resolver).validate(answer)
            self.assertRegex(json.dumps(answer), "118540238|identifierSpace")
