"""The server under load, against 127.0.0.1 alone."""

import http.client
import subprocess
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from measure import Run


@dataclass
class Server:
    process: int
    port: int

    def post(self, route: str, file: Path) -> bytes:
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=600, blocksize=1 << 20)
        with file.open("rb") as body:
            connection.request("POST", route, body, {"Content-Length": str(file.stat().st_size)})
        answer = connection.getresponse()
        if answer.status != 200:
            raise RuntimeError(f"{route} gave {answer.status}")
        return answer.read()

    def megabytes(self) -> float:
        """Of the server and its jobs together."""
        tasks = Path(f"/proc/{self.process}/task").glob("*/children")
        pages = 0
        for process in [str(self.process), *(child for task in tasks for child in task.read_text().split())]:
            with suppress(OSError):
                pages += int(Path(f"/proc/{process}/statm").read_text().split()[1])
        return pages * 4096 / 1e6

    def open_files(self) -> int:
        return len(list(Path(f"/proc/{self.process}/fd").iterdir()))


@contextmanager
def serving(program: Path) -> Iterator[Server]:
    with subprocess.Popen([program, "serve", "--port", "0"], stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout is not None
            yield Server(process.pid, int(process.stdout.readline().strip("/\n").rpartition(":")[2]))
        finally:
            process.kill()


def in_parallel(clients: int, count: int, request: Callable[[], bytes], output: Path,
                megabytes: Callable[[], float]) -> Run:
    """The memory is the largest of five looks a second. All answers have to be the same."""
    looks = [megabytes()]
    is_done = threading.Event()

    def watch() -> None:
        while not is_done.wait(0.2):
            looks.append(megabytes())

    threading.Thread(target=watch, daemon=True).start()
    start = time.perf_counter()
    with ThreadPoolExecutor(clients) as pool:
        [answer] = set(pool.map(lambda _: request(), range(count)))
    seconds = time.perf_counter() - start
    is_done.set()
    output.write_bytes(answer)
    return Run(seconds, max(looks), output)
