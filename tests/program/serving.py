"""A server on a free port of 127.0.0.1, for the tests of its routes and of its page."""

import contextlib
import http.client
import io
import os
import subprocess
import zipfile
from pathlib import Path

from support import EXAMPLES, ProgramTest


def zip_of(files):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


def example_files(*folders):
    return {file.name: file.read_bytes() for folder in folders for file in sorted((EXAMPLES / folder).iterdir())}


def long_job():
    """A small ZIP that takes many seconds to check."""
    head, _, rest = (EXAMPLES / "delivery/brief.xml").read_text().partition("  <rdf:Description")
    record = "<rdf:Description" + rest.replace("</rdf:RDF>", "")
    inner = zip_of({"a.xml": head + record * 20_000 + "</rdf:RDF>"})
    return zip_of({f"{number}.zip": inner for number in range(300)})


class ServerTest(ProgramTest):
    def serve(self, *options, index=True):
        (self.folder / "temporary").mkdir(exist_ok=True)
        if index:
            self.sujet("vocab", "add", "--vocab", "gnd.db", EXAMPLES / "vocabulary.ttl")
            options = ("--vocab", "gnd.db", *options)
        environment = {**os.environ, "TMPDIR": str(self.folder / "temporary"), "SOURCE_DATE_EPOCH": "1700000000"}
        self.server = self.start("serve", "--port", "0", *options, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                                 text=True, env=environment)
        self.address = self.server.stdout.readline().strip()
        self.port = int(self.address.rstrip("/").rpartition(":")[2])

    def send(self, route, body=None, method=None, **headers):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)
        self.addCleanup(connection.close)
        headers = {name.replace("_", "-"): value for name, value in headers.items()}
        connection.request(method or ("GET" if body is None else "POST"), route, body, headers)
        return connection

    def ask(self, *arguments, **options):
        answer = self.send(*arguments, **options).getresponse()
        answer.body = answer.read()
        return answer

    def jobs(self):
        tasks = Path(f"/proc/{self.server.pid}/task").iterdir()
        return [int(child) for task in tasks for child in (task / "children").read_text().split()]

    def open_uploads(self):
        links = []
        for link in Path(f"/proc/{self.server.pid}/fd").iterdir():
            # The server may close a file at any moment.
            with contextlib.suppress(FileNotFoundError):
                links.append(os.readlink(link))
        return [link for link in links if "/temporary/" in link]
