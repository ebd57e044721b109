"""The example for Dask, on a cluster of this machine."""

import os
import signal
import subprocess
import sys

from distributed import Client, LocalCluster

from support import EXAMPLES, SUJET, ProgramTest

import corpus


class Dask(ProgramTest):
    def test_a_cluster_that_loses_its_workers_gives_a_single_runs_findings(self):
        files = sorted(corpus.write_files(self.folder / "records", 600).rglob("*.rdf"))
        self.write("list", "".join(f"{file}\n" for file in files))
        # A pipe in a record's place holds its worker up, until that is killed.
        held = files[70].rename(self.folder / "held")
        os.mkfifo(files[70])

        options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
        with LocalCluster(silence_logs=50, local_directory=str(self.folder), **options) as cluster:
            with Client(cluster) as client:
                workers = client.run(os.getpid).values()
            command = [sys.executable, EXAMPLES / "dask_check.py", "--scheduler", cluster.scheduler_address]
            command += ["--sujet", SUJET, "--shard-size", "50", "list", "merged.jsonl"]
            with subprocess.Popen(command, cwd=self.folder, stderr=subprocess.PIPE, text=True) as script:
                with self.open_once_it_is_read(files[70]):
                    held.replace(files[70])
                    for pid in workers:
                        os.kill(pid, signal.SIGKILL)
                errors = script.communicate(timeout=300)[1]

        single = self.sujet("check", "--report", "jsonl", "--files-from", "list", codes=(1,)).stdout
        self.assertEqual((script.returncode, (self.folder / "merged.jsonl").read_text()), (1, single), errors)

    def open_once_it_is_read(self, pipe):
        opened = []

        def has_reader():
            try:
                opened.append(os.open(pipe, os.O_WRONLY | os.O_NONBLOCK))
            except OSError:
                pass
            return opened

        self.wait_until(has_reader)
        return os.fdopen(opened[0], "wb")
