"""`sujet harvest`, against a repository on this machine that misbehaves as real ones do."""

import csv
import gzip
import http.server
import os
import threading
import time
from urllib.parse import parse_qs, urlsplit

from support import ProgramTest

os.environ["no_proxy"] = "127.0.0.1"


def response(inside):
    return f'<?xml version="1.0"?>\n<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">{inside}</OAI-PMH>\n'.encode()


def page(number, token, term=None):
    return response(
        f"<ListRecords><record><header><identifier>oai:{number}</identifier></header><metadata>"
        '<o:dc xmlns:o="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/">'
        f"<dc:subject>{term or number}</dc:subject></o:dc></metadata></record>"
        f'<resumptionToken completeListSize="3">{token}</resumptionToken></ListRecords>')


def error(code):
    return response(f'<error code="{code}">Sorry</error>')


class Handler(http.server.BaseHTTPRequestHandler):
    """The token of page 2 is "ä&€ +2". A fault takes a page's place once: a body, a status, or a function."""

    def do_GET(self):
        query = {key: value for key, [value] in parse_qs(urlsplit(self.path).query).items()}
        self.server.queries.append(query)
        number = int(query.get("resumptionToken", "1").removeprefix("ä&€ +"))
        faults = self.server.faults.get(number)
        token = f"\n &#228;&amp;&#x20AC; +{number + 1}\n" if number < 3 else ""
        answer = faults.pop(0) if faults else page(number, token)
        if callable(answer):
            return answer(self)
        self.reply(*((answer, b"<html>Later</html>") if isinstance(answer, int) else (200, answer)))

    def reply(self, status, body, **headers):
        if "gzip" in self.headers.get("Accept-Encoding", ""):
            body, headers = gzip.compress(body), {"Content-Encoding": "gzip", **headers}
        self.send_response(status)
        for name, value in {"Content-Length": len(body), "Retry-After": 1, **headers}.items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


class Harvest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        self.server.queries, self.server.faults = [], {}
        threading.Thread(target=self.server.serve_forever, args=(0.01,), daemon=True).start()
        self.addCleanup(self.server.server_close)
        self.addCleanup(self.server.shutdown)
        self.url = f"http://127.0.0.1:{self.server.server_port}/oai"
        self.released = threading.Event()
        self.addCleanup(self.released.set)

    def harvest(self, *options, code=0, **faults):
        self.server.faults = {int(name[-1]): answers for name, answers in faults.items()}
        return self.sujet("harvest", "-o", "h", *options, self.url, codes=(code,)).stderr

    def terms(self):
        done = self.sujet("convert", "--to", "csv", "h")
        self.assertNotIn("skipped", done.stderr)
        return [row["label"] for row in csv.DictReader(done.stdout.splitlines())]

    def test_the_request_is_as_the_protocol_has_it(self):
        self.assertIn("3 pages, 3 records", self.harvest("--prefix", "edm", "--set", "a:b c", "--from", "2026-01-31"))
        self.assertEqual(self.server.queries[:2], [
            {"verb": "ListRecords", "metadataPrefix": "edm", "set": "a:b c", "from": "2026-01-31"},
            {"verb": "ListRecords", "resumptionToken": "ä&€ +2"}])
        self.assertEqual(self.terms(), ["1", "2", "3"])

    def test_passing_faults_are_tried_again(self):
        def stall(_):
            self.released.wait()

        self.harvest("--timeout", "1", page1=[503, 429], page2=[lambda handler: None, page(2, "x")[:-30], b"<html/>"],
                     page3=[stall])
        self.assertEqual(self.terms(), ["1", "2", "3"])

    def test_a_servers_notices_round_the_xml_are_left_out(self):
        notice = b"<br />\n<b>Notice</b>: Undefined index in <b>oai.php</b><br />\n"
        said = self.harvest(page1=[notice + page(1, "ä&amp;€ +2")], page2=[page(2, "ä&amp;€ +3") + notice],
                            page3=[b"\xef\xbb\xbf" + page(3, "") + b"<!-- 3 ms -->\n"])
        self.assertEqual(said.count("before or behind the XML"), 2)
        self.assertEqual(self.terms(), ["1", "2", "3"])

    def test_it_waits_as_long_as_it_is_told_to(self):
        start = time.monotonic()
        self.harvest(page2=[lambda handler: handler.reply(503, b"", **{"Retry-After": 2})])
        self.assertGreaterEqual(time.monotonic() - start, 2)

    def test_it_gives_up_and_later_goes_on(self):
        self.assertIn("HTTP 500", self.harvest("--retries", "1", code=2, page2=[500] * 9))
        self.assertEqual(len(self.server.queries), 3)
        self.assertIn("unfinished", self.sujet("check", "h").stderr)
        self.assertIn("86400 s", self.harvest(code=2, page3=[lambda h: h.reply(503, b"", **{"Retry-After": 86400})]))
        self.harvest()
        self.assertEqual(self.terms(), ["1", "2", "3"])
        self.assertIn("nothing was fetched", self.harvest())
        self.assertEqual(len(self.server.queries), 6)

    def test_a_kill_loses_no_page(self):
        self.server.faults = {3: [lambda handler: self.released.wait()]}
        process = self.start("harvest", "-o", "h", self.url)
        self.wait_until(lambda: len(self.server.queries) == 3)
        self.assertIn("another harvest is writing", self.harvest(code=2))
        process.kill()
        process.wait()
        self.assertEqual(self.terms(), ["1", "2"])
        self.harvest()
        self.assertEqual(self.terms(), ["1", "2", "3"])

    def test_a_loop_ends_it_without_a_page_twice(self):
        for _ in range(2):
            self.assertIn("loop", self.harvest(code=2, page2=[page(2, "ä&amp;€ +2")] * 9))
            self.assertEqual(self.terms(), ["1", "2"])

    def test_an_expired_token_is_named(self):
        said = self.harvest(code=2, page2=[lambda handler: handler.reply(422, error("badResumptionToken"))])
        self.assertIn('"ä&€ +2" has expired', said)
        self.assertEqual(self.terms(), ["1"])

    def test_no_match_is_an_empty_harvest_or_the_end_of_one(self):
        self.assertIn("no record", self.harvest(page1=[error("noRecordsMatch")]))
        self.assertRegex(self.harvest(page3=[error("noRecordsMatch")]), "(?s)may be missing.*fewer records")
        self.assertEqual(self.terms(), ["1", "2"])
        self.assertNotIn("warning", self.harvest())
        self.assertEqual(self.terms(), ["1", "2", "3"])

    def test_a_faulty_record_costs_no_later_page(self):
        faulty = page(1, "ä&amp;€ +2", "a \x01 & b < c <![CDATA[<resumptionToken>9</resumptionToken>]]> <!-- open")
        self.assertIn("3 pages", self.harvest(page1=[faulty]))
        self.assertEqual(self.snapshot()["h/page-0000001.xml"], faulty)

    def test_a_page_is_limited_once_it_is_unpacked(self):
        self.assertIn("--max-page", self.harvest("--max-page", "1", code=2, page1=[page(1, "", "a" * 2**21)]))

    def test_it_follows_a_redirect_but_not_to_a_file(self):
        local = self.write("local.xml", page(1, ""))
        self.harvest(code=2, page1=[lambda handler: handler.reply(302, b"", Location=local.as_uri())])
        self.harvest(page1=[lambda handler: handler.reply(301, b"", Location="/moved?verb=ListRecords")])
        self.assertEqual(self.terms(), ["1", "2", "3"])

    def test_two_harvests_are_not_mixed(self):
        self.url = self.url.replace("//", "//user:secret@")
        self.assertNotIn("secret", self.harvest(code=2, page3=[404]) + str(self.snapshot()))
        before = self.snapshot()
        self.assertIn("another harvest", self.harvest("--set", "other", code=2))
        self.assertEqual(self.snapshot(), before)
        (self.folder / "h/page-0000001.xml").unlink()
        self.assertIn("is missing", self.harvest(code=2))
