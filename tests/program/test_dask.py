import os
import signal
import subprocess
import sys

from distributed import LocalCluster

from support import EXAMPLES, SUJET, ProgramTest

import corpus

# The first check never ends: it names its worker, and waits to be killed with it.
STALLING_SUJET = """#!/bin/sh
if [ "$1" = check ] && mkdir {folder}/stalled 2>/dev/null; then
  echo $PPID $$ > {folder}/pids.new && mv {folder}/pids.new {folder}/pids && exec sleep 600
fi
exec {sujet} "$@"
"""


class Dask(ProgramTest):
    def test_a_cluster_that_loses_a_worker_gives_a_single_runs_findings(self):
        files = sorted(corpus.write_files(self.folder / "records", 600).rglob("*.rdf"))
        (self.folder / "list").write_text("".join(f"{file}\n" for file in files))
        wrapper = self.folder / "sujet"
        wrapper.write_text(STALLING_SUJET.format(folder=self.folder, sujet=SUJET))
        wrapper.chmod(0o755)

        options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
        with LocalCluster(silence_logs=50, local_directory=str(self.folder), **options) as cluster:
            command = [sys.executable, EXAMPLES / "dask_check.py", "--scheduler", cluster.scheduler_address]
            command += ["--sujet", wrapper, "--shard-size", "50", "list", "merged.jsonl"]
            with subprocess.Popen(command, cwd=self.folder, stderr=subprocess.PIPE, text=True) as script:
                self.wait_until(lambda: (self.folder / "pids").exists() or script.poll() is not None)
                for pid in (self.folder / "pids").read_text().split():
                    os.kill(int(pid), signal.SIGKILL)
                errors = script.communicate(timeout=300)[1]

        single = self.sujet("check", "--report", "jsonl", "--files-from", "list", codes=(1,)).stdout
        self.assertEqual((script.returncode, (self.folder / "merged.jsonl").read_text()), (1, single), errors)
