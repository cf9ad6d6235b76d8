"""`verify` catches a bug in a solver, although the same program has the bug when it verifies."""

import os
import random
import re
import subprocess
from pathlib import Path

from support import RELEASE, Case

BUGGY = Path(RELEASE).with_name("foadb-bugs")
CIRCLE = {"cameras": "circle"}


def config(objective, n, layout, instances=12):
    # A solver with a bug may never end.
    return {"objectives": [objective], "solvers": ["exact"], "limits": {"time": "1s"},
            "families": [{"name": "f", "n": n, "instances": instances, **layout}]}


class PlantedBugs(Case):
    def run_with(self, bug, work):
        """Returns the costs without the bug, by instance, and the environment that has it."""
        for name in ("sound.db", "results.db"):
            Path(name).unlink(missing_ok=True)
        planted = {**os.environ, "FOADB_BUG": bug}
        self.run_config(work, "--db", "sound.db", program=BUGGY)
        self.foadb("verify", "sound.db", program=BUGGY, env=planted)
        # The check of each answer already fails the runs whose cost beats their own bound.
        subprocess.run([BUGGY, "run", "c.yaml"], env=planted, capture_output=True, timeout=300)
        return dict(self.sql("SELECT instance, cost FROM results", db="sound.db")), planted

    def rejected_runs(self, planted):
        said = self.foadb("verify", "results.db", program=BUGGY, env=planted, status=1).stdout
        return {int(run) for run in re.findall(r"run (\d+) .*: its certificate", said)}

    def test_a_solver_that_loses_columns_cannot_pass_off_a_false_optimum(self):
        for bug, work in [
            ("ratio_columns_within", config("sum-ratios", 24, {})),
            ("columns_for_threshold", config("max-ratio", 18, {}, instances=6)),
            ("columns_bound", config("max-ratio", 16, {})),
            ("pricer_list", config("sum-deviation", 8, CIRCLE)),
            ("pricer_list", config("max-inverse-sine", 8, CIRCLE)),
        ]:
            with self.subTest(bug=bug, objective=work["objectives"]):
                optima, planted = self.run_with(bug, work)
                rows = self.sql("SELECT run, instance, cost FROM results WHERE status = 'optimal'")
                false = {run for run, hash_, cost in rows if cost > optima[hash_] * (1 + 2e-9)}
                self.assertTrue(false)
                self.assertLessEqual(false, self.rejected_runs(planted))

    def test_a_bound_that_is_off_in_its_tenth_digit_is_caught(self):
        for bug, work in [("ratio_dual_bound", config("sum-ratios", 9, {})),
                          ("prices_bound", config("sum-uncertainty", 6, CIRCLE))]:
            with self.subTest(bug=bug):
                _, planted = self.run_with(bug, {**work, "solvers": "certified", "epsilons": 1e-3})
                priced = set(self.column("SELECT id FROM runs WHERE certificate = 'prices'"))
                self.assertTrue(priced)
                self.assertLessEqual(priced, self.rejected_runs(planted))

    def test_one_limit_that_is_too_high_is_caught_though_the_check_skips_columns(self):
        work = config("sum-uncertainty", 150, CIRCLE, instances=4)
        _, planted = self.run_with("cheapest_find", {**work, "solvers": "certified",
                                                     "epsilons": 0.01, "limits": {"time": "30s"}})
        passed_off = set(self.column("SELECT id FROM runs WHERE status = 'ok'"))
        self.assertTrue(passed_off)
        self.assertEqual(passed_off, self.rejected_runs(planted))

    def test_the_trees_are_right_whatever_the_lp_solver_answers(self):
        # Cameras that share a position keep the sum of ratios from the search for covers.
        draw = random.Random(1)
        for i in range(8):
            points = [("camera", x, 0) for x in [0, 0, *draw.sample(range(1, 99), 6)]]
            points += [("target", 50, draw.uniform(50, 300)) for _ in range(4)]
            self.write(f"shared{i}.csv", "kind,x,y\n" + "".join("%s,%s,%s\n" % p for p in points))
        on_line = {"objectives": ["sum-ratios"], "solvers": ["certified"], "epsilons": 1e-9,
                   "families": [{"name": "f", "files": "shared*.csv"}]}
        for work in (on_line, *(config(name, 3, CIRCLE)
                                for name in ("sum-deviation", "max-inverse-sine"))):
            with self.subTest(objective=work["objectives"]):
                optima, _ = self.run_with("lp_solve", work)
                self.foadb("verify", "results.db")
                self.assertTrue(self.value("SELECT count(*) FROM certificate_trees"))
                for hash_, cost, status in self.sql("SELECT instance, cost, status FROM results"):
                    self.assertEqual(status, "optimal")
                    self.assertClose(cost, optima[hash_], 2e-9)
