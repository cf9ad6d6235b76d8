"""Shards, and `submit` with an sbatch that only records its calls. real_slurm.py has a real one."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

from support import ANSWERS, CASES, Case

AWKWARD = "it's a \"dir\" $(touch x) `y` 100%j"
SBATCH = f"""#!{sys.executable}
import json, sys
with open(sys.argv[0] + ".log", "a+") as log:
    print(json.dumps(sys.argv[1:]), file=log)
    log.seek(0)
    print(f"{{40 + len(log.readlines())}};cluster")
"""


class Cluster(Case):
    def make_project(self):
        """A config and its data under awkward names, and the results of running it in one piece."""
        self.write(f"{AWKWARD}/data/one.csv", (CASES / "masts-4.csv").read_bytes())
        self.write(f"{AWKWARD}/walk.txt", "1 5 90\n1 9 80\n2 7 70\n")
        families = [{"name": "made", "n": [2, 3], "instances": 3}, {"name": "twin", "n": 3},
                    {"name": "read", "files": ["../data/*.csv", str(self.folder / AWKWARD / "data/one.csv")]},
                    {"name": "walk", "targets": {"file": "../walk.txt", "x": 2, "y": 3, "group_by": 1}}]
        self.config = self.write(f"{AWKWARD}/configs/c.yaml", {"epsilons": [0.5], "families": families})
        self.database = f"{AWKWARD}/all.db"
        self.foadb("run", self.config, "--db", "whole.db")

    def spoil_inputs(self):
        self.config.write_text("spoilt")
        shutil.rmtree(f"{AWKWARD}/data")
        os.remove(f"{AWKWARD}/walk.txt")


class Shards(Cluster):
    def test_shards_are_disjoint_and_merge_to_the_whole(self):
        self.make_project()
        instances = []
        for shard in (1, 2, 3, 4):
            self.foadb("run", self.config, "--shard", f"{shard}/4", "--db", f"{shard}.db")
            instances += self.column("SELECT hash FROM instances", db=f"{shard}.db")
        self.assertCountEqual(instances, self.column("SELECT hash FROM instances", db="whole.db"))
        self.foadb("merge", "results.db", "3.db", "1.db", "4.db", "2.db")
        self.assertEqual(self.sql(ANSWERS), self.sql(ANSWERS, db="whole.db"))
        for bad in ("0/2", "3/2", "2", "a/b"):
            self.foadb("run", self.config, "--shard", bad, status=2)

    def test_submit(self):
        self.make_project()
        self.write("bin/sbatch", SBATCH, executable=True)
        path = {**os.environ, "PATH": f"{self.folder}/bin:{os.environ['PATH']}"}
        submit = ["submit", self.config, "--shards", 3, "--db", self.database]
        files = sorted(self.folder.rglob("*"))
        self.assertIn("--array=1-3", self.foadb(*submit, "--dry-run", env=path).stdout)
        self.assertIn("sbatch is not on the PATH", self.foadb(*submit, env={"PATH": "/nonexistent"}, status=1).stderr)
        self.assertEqual(sorted(self.folder.rglob("*")), files)

        self.assertSays(self.foadb(*submit, "--", "--comment=a b", env=path).stdout, "job 41", "job 42")
        array, merge = map(json.loads, Path("bin/sbatch.log").read_text().splitlines())
        self.assertLessEqual({"--array=1-3", "--comment=a b"}, set(array))
        self.assertIn("--dependency=afterany:41", merge)
        self.spoil_inputs()

        def job(call, task=""):
            return subprocess.run(["sh", call[-1]], env={**os.environ, "SLURM_ARRAY_TASK_ID": str(task)},
                                  capture_output=True, text=True, cwd="/")

        self.assertEqual([job(array, task).returncode for task in (1, 3)], [0, 0])
        partial = job(merge)
        self.assertEqual(partial.returncode, 1)
        self.assertIn("missing from shard 2/3", partial.stdout)
        self.assertNotIn("shard 1/3", partial.stdout)
        self.assertIn("0 new runs", job(array, 1).stderr)
        self.assertEqual([job(array, 2).returncode, job(merge).returncode], [0, 0])
        self.assertEqual(self.sql(ANSWERS, db=self.database), self.sql(ANSWERS, db="whole.db"))
