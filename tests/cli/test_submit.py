"""`submit` on sites whose sbatch, options and paths are not the plain ones."""

import json
import os
import subprocess
import sys
from pathlib import Path

from support import Case, shift_config

SBATCH = f"""#!{sys.executable}
import json, os, sys
with open("calls", "a+") as log:
    print(json.dumps(sys.argv[1:]), file=log)
    log.seek(0)
    print(os.environ["SAYS"].format(40 + len(log.readlines())))
"""


class Submit(Case):
    def submit(self, *arguments, says="{}", status=0):
        self.write("bin/sbatch", SBATCH, executable=True)
        self.write("calls", "")
        path = f"{self.folder}/bin:{os.environ['PATH']}"
        self.done = self.foadb("submit", self.write("c.yaml", shift_config(4)), "--shards", 4,
                               *arguments, status=status,
                               env={**os.environ, "PATH": path, "SAYS": says})
        return [json.loads(line) for line in Path("calls").read_text().splitlines()]

    def test_the_id_is_the_last_line_that_is_one(self):
        for says in ("Welcome to Cluster3\n{}", "7 jobs queued\n2026\n{};north\nbye 9", "{}\r"):
            self.assertIn("--dependency=afterany:41", self.submit(says=says)[1])
        self.assertEqual(len(self.submit(says="Welcome to Cluster3", status=1)), 1)
        self.assertSays(self.done.stderr, "no job id", "Cluster3")

    def test_only_the_shards_are_an_array_and_nothing_hides_their_id(self):
        for options in (["--array=1-4%1", "--quiet"], ["-a", "1-4%1", "-Q"], ["-a1-4%1"],
                        ["--array", "0-9%1", "--qui"]):
            shards, merge = self.submit("--", *options, "--qos=Q", "-HQ")
            self.assertEqual(shards[5:-1], ["--qos=Q", "-H", "--array=1-4%1"])
            self.assertEqual(merge[5:-1], ["--qos=Q", "-H", "--dependency=afterany:41"])
            self.assertEqual("warning" in self.done.stderr, "0-9%1" in options)

    def test_under_a_backslash_the_scripts_write_the_logs(self):
        os.mkdir("a\\b")
        for call in self.submit("--db", "a\\b/all.db"):
            self.assertIn("--output=/dev/null", call)
            subprocess.run(["sh", call[-1]], env={**os.environ, "SLURM_ARRAY_TASK_ID": "2"})
        logs = {path.name: path.read_text() for path in self.folder.rglob("*.log")}
        self.assertIn("1 new run", logs["shard-2.log"])
        self.assertIn("missing from shard 3/4", logs["merge.log"])
