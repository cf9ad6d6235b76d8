"""`run` on a part of a config."""

import shutil
from pathlib import Path

from support import ANSWERS, CASES, Case

CONFIG = {"solvers": ["shift", {"use": "local-search", "neighbourhood": [2, 3]}], "families": [
    {"name": "even", "n": [2, 4], "instances": 3},
    {"name": "twin", "n": [4, 6], "instances": 3},
    {"name": "read", "files": "scene.csv"}]}
KINDS = "SELECT DISTINCT family, objective, solver, n FROM results ORDER BY 1, 2, 3, 4"


class Filters(Case):
    def setUp(self):
        super().setUp()
        shutil.copy(CASES / "uniform-5.csv", "scene.csv")

    def test_only_the_selected_runs_are_made_and_the_rest_follow_later(self):
        part = ["--family", "twin", "--family", "read", "--objective", "sum-ratios",
                "--solver", "shift", "--n", 4, "--n", 5, "--experiment", "c"]
        self.assertIn("4 runs on 4 instances", self.run_config(CONFIG, "--dry-run", *part).stdout)
        self.run_config(CONFIG, *part)
        self.assertEqual(self.sql(KINDS), [("read", "sum-ratios", "shift", 5),
                                           ("twin", "sum-ratios", "shift", 4)])
        self.run_config(CONFIG, "--check", *part)
        self.assertIn("78 runs: 74 missing", self.foadb("verify", "results.db").stdout)
        self.run_config(CONFIG)
        self.run_config(CONFIG, "--db", "whole.db")
        self.assertEqual(self.sql(ANSWERS), self.sql(ANSWERS, db="whole.db"))
        self.foadb("verify", "results.db", "--complete")

    def test_no_other_row_stops_being_current(self):
        self.run_config(CONFIG)
        self.run_config({**CONFIG, "trials": 2}, "--solver", "local-search", "--n", 2)
        self.assertEqual(self.sql("SELECT count(*), sum(current) FROM results"), [(90, 90)])
        self.foadb("verify", "results.db")

    def test_a_shard_has_the_same_instances_with_filters(self):
        for shard in ("1/2", "2/2"):
            self.run_config(CONFIG, "--shard", shard, "--db", f"whole{shard[0]}.db")
            self.run_config(CONFIG, "--shard", shard, "--db", f"{shard[0]}.db", "--family", "twin")
            self.assertEqual(self.sql(ANSWERS, db=f"{shard[0]}.db"), [
                row for row in self.sql(ANSWERS, db=f"whole{shard[0]}.db") if row[1] == "twin"])

    def test_a_value_that_matches_nothing_is_refused_with_the_nearest(self):
        for words, said in ((["--family", "twine"], "did you mean 'twin'"),
                            (["--solver", "shfit"], "did you mean 'shift'"),
                            (["--objective", "sum-ratio"], "did you mean 'sum-ratios'"),
                            (["--objective", "min-angle"], "one of: sum-angles, sum-ratios"),
                            (["--experiment", "d"], "one of: c"),
                            (["--n", 7], "the nearest is 6"), (["--n", "x"], "--n must be"),
                            (["--n", 6, "--family", "even"], "the nearest is 4")):
            self.assertIn(said, self.run_config(CONFIG, *words, status=2).stderr)
        self.assertFalse(Path("results.db").exists())
