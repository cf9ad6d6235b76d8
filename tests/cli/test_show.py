"""`show`: one run beside the best one for its instance."""

import json
from pathlib import Path

from support import Case, shift_config


class Show(Case):
    def show(self, run, *words, **more):
        return self.foadb("show", "results.db", run, *words, **more)

    def test_each_run_stands_beside_the_best_of_its_objective(self):
        self.run_config({"solvers": ["shift", "local-search", {"use": "exact", "max_n": 5}],
                         "families": {"name": "f", "n": [5, 12]}})
        rows = json.loads(self.foadb("query", "results", "--format", "json").stdout)
        for row in rows:
            shown = json.loads(self.show(row["run"], "--format", "json").stdout)
            best = shown.pop("best")
            for run in (shown, best):
                self.assertCountEqual(
                    [tuple(pair.values()) for pair in run.pop("assignment")],
                    self.sql("SELECT target, camera_a, camera_b, value FROM pairings WHERE run = ?",
                             run["run"]))
            self.assertEqual(shown, row)
            rivals = [other for other in rows if other["finished"] and all(
                other[key] == row[key] for key in ("instance", "objective"))]
            self.assertIn(best, rivals)
            self.assertClose(best["cost"], (max if "angle" in row["objective"] else min)(
                other["cost"] for other in rivals))
            self.assertSays(self.show(row["run"]).stdout, row["instance"], row["status"],
                            f"{best['cost']:.10g}")

    def test_the_table_marks_what_differs_and_the_plot_has_both(self):
        self.run_config(shift_config(1, objectives="sum-angles", solvers=["shift", "exact"],
                                     families={"name": "f", "n": 6}))
        run, best = self.column("SELECT run FROM results ORDER BY cost")
        marked = [line.split()[0] for line in self.show(run, "--plot", "a.svg").stdout.splitlines()
                  if line.endswith(" yes")]
        self.assertTrue(marked)
        self.assertCountEqual(marked, self.column("""
            SELECT target FROM pairings a JOIN pairings b USING (target) WHERE a.run = ? AND
            b.run = ? AND (a.camera_a, a.camera_b) <> (b.camera_a, b.camera_b)""", run, best))
        self.assertSays(Path("a.svg").read_text(), "rays of shift", "optimal rays")

    def test_a_failed_run_and_mistakes(self):
        self.run_config(shift_config(1, solvers=[{"name": "m", "command": ["false"]}]), status=1)
        self.assertSays(self.show(1, "--plot", "a.svg").stdout, "failed", "No run has an")
        self.assertIsNone(json.loads(self.show(1, "--format", "json").stdout)["best"])
        for words, said in (([2], "no run 2"), (["x"], "must be a number"),
                            ([1, "--plot", "a.gif"], ".svg"), ([1, "--format", "csv"], "json")):
            self.assertIn(said, self.show(*words, status=2).stderr)
