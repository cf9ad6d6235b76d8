"""`compare`, against SQL and SciPy."""

import collections
import json
import random
import shutil
import statistics
import sys

import numpy
from scipy import stats

from support import CASES, ROOT, SMALL, Case, shift_config

sys.path.append(str(ROOT / "tests" / "bench"))
from interval_coverage import padded  # noqa: E402

PAIR = ["shift", "local-search"]


def exact_p(differences):
    """The share of all choices of signs whose sum of signed ranks is as far from 0."""
    ranks, ways = stats.rankdata(numpy.abs(differences)), {0: 1}
    for rank in ranks:
        before, ways = ways, collections.Counter()
        for total, count in before.items():
            ways.update({total + rank: count, total - rank: count})
    seen = abs(numpy.sign(differences) @ ranks)
    return sum(count for total, count in ways.items() if abs(total) >= seen) / 2 ** len(ranks)


class Comparing(Case):
    def rows(self, *words):
        return json.loads(self.foadb("compare", *words, "--format", "json").stdout)

    def differences(self, objective, own, other, column="cost"):
        values = {(solver, instance): value for solver, instance, value in self.sql(
            f"SELECT solver, instance, avg({column}) FROM results WHERE objective = ? AND current "
            "GROUP BY 1, 2 HAVING min(finished)", objective)}
        sign = 1 if "angle" in objective and column == "cost" else -1
        return [sign * (a - b) / max(a, b) for (solver, instance), a in values.items()
                if solver == own and (b := values.get((other, instance))) is not None]

    def assertTested(self, row, differences):
        decided = [d for d in differences if abs(d) > 1e-9]
        wins = sum(d > 0 for d in decided)
        self.assertEqual([row[name] for name in ("pairs", "wins", "ties", "losses")],
                         [len(differences), wins, len(differences) - len(decided),
                          len(decided) - wins])
        self.assertAlmostEqual(row["mean"], statistics.fmean(differences), 14)
        if len(decided) < 20:
            self.assertEqual((row["low"], row["high"]), (None, None))
        else:
            for end, [expected] in zip(("low", "high"), padded(numpy.array([differences]))):
                self.assertClose(row[end] - row["mean"], expected - row["mean"], 1e-6)
        if not decided:
            return self.assertIsNone(row["p"])
        if len(decided) <= 50:
            self.assertClose(row["p"], exact_p(decided))
        if len(decided) > 50 or len(set(map(abs, decided))) == len(decided):
            self.assertClose(row["p"], stats.wilcoxon(
                decided, correction=False,
                method="approx" if len(decided) > 50 else "exact").pvalue, 1e-9)


class Paired(Comparing):
    def test_p_values_are_scipys(self):
        """Times are set at will: distinct or tied, and on each side of 50 pairs."""
        dice = random.Random(1)
        for count in (1, 2, 7, 19, 20, 50, 51, 300):
            self.run_config(shift_config(count, solvers=PAIR, trials=2))
            for draw in (dice.random, lambda: dice.randrange(1, 4)):
                self.sql("UPDATE runs SET wall_seconds = 0.125 * (SELECT value FROM json_each(?) "
                         "WHERE key = runs.id - 1)", json.dumps([draw() for _ in range(4 * count)]))
                [row] = self.rows("--against", "shift", "--measure", "time")
                self.assertTested(row, self.differences("sum-ratios", *PAIR[::-1], "wall_seconds"))

    def test_four_equal_differences_are_no_evidence(self):
        self.run_config(shift_config(4, solvers=PAIR))
        self.sql("UPDATE runs SET wall_seconds = solver")
        self.assertEqual(self.rows("--against", "shift", "--measure", "time")[0]["p"], 0.125)

    def test_costs_have_the_sign_of_their_objective_and_holm_covers_all_rows(self):
        self.run_config({"objectives": ["sum-angles", "max-ratio"], "solvers": ["exact", *PAIR],
                         "families": {"name": "f", "n": [4, 7], "instances": 15}})
        rows = self.rows("--against", "local-search")
        self.assertEqual(list(rows[0]), "experiment objective solver epsilon against pairs wins "
                         "ties losses unpaired mean low high p p_holm".split())
        for row in rows:
            self.assertTested(row, self.differences(row["objective"], row["solver"], PAIR[1]))
            self.assertEqual(row["losses" if row["solver"] == "exact" else "wins"], 0)
        tested = sorted((row["p"], row["p_holm"]) for row in rows if row["p"] is not None)
        self.assertGreater(len(tested), 2)
        for place, (_, corrected) in enumerate(tested):
            self.assertClose(corrected, min(1, max((len(tested) - i) * tested[i][0]
                                                   for i in range(place + 1))))

    def test_the_interval_covers_a_skewed_mean_and_is_the_same_for_any_order_of_runs(self):
        config = shift_config(200, solvers=PAIR, objectives="sum-angles")
        for shard in (1, 2):
            self.run_config(config, "--shard", f"{shard}/2", "--db", f"{shard}.db")
        self.foadb("merge", "results.db", "1.db", "2.db")
        self.foadb("merge", "other.db", "2.db", "1.db")
        [row] = self.rows("--against", "shift")
        self.assertEqual([row], self.rows("other.db", "--against", "shift"))
        differences = numpy.array(self.differences("sum-angles", *PAIR[::-1]))
        self.assertTested(row, list(differences))
        low, high = padded(numpy.random.default_rng(1).choice(differences, (2000, 20)))
        self.assertGreater(numpy.mean((low <= row["mean"]) & (row["mean"] <= high)), 0.95)

    def test_an_instance_counts_once_and_only_if_every_trial_finished(self):
        for name in ("a.csv", "b.csv"):
            shutil.copy(CASES / "uniform-5.csv", name)
        self.run_config(shift_config(1, solvers=["shift", {"use": PAIR[1], "max_n": 5}], trials=2,
                                     families=[{"name": "twice", "files": "?.csv"},
                                               {"name": "again", "files": "a.csv"},
                                               {"name": "f", "n": [3, 4, 6]}]))
        self.sql("UPDATE runs SET status = 'timeout' WHERE id = "
                 "(SELECT max(run) FROM results WHERE n = 3 AND solver = 'shift')")
        [row] = self.rows("--against", "shift")
        self.assertEqual((row["pairs"], row["unpaired"]), (2, 2))
        self.assertIn(" 2/4 ", self.foadb("compare", "--against", "shift").stdout)

    def test_which_solver_is_met(self):
        self.run_config(shift_config(2, epsilons=[0.5, 0.25], solvers=[
            "shift", "qptas", {"use": "qptas-guided", "epsilons": 0.5},
            {"use": "local-search", "neighbourhood": [2, 3]}]))

        def met(*words):
            return [(row["solver"], row["epsilon"], row["against"]) for row in self.rows(*words)]

        some = ["--solver", "shift", "--solver", "qptas-guided"]
        self.assertEqual(met("--against", "qptas", *some), [
            ("qptas-guided", 0.5, "qptas"), ("shift", None, "qptas(epsilon=0.25)"),
            ("shift", None, "qptas(epsilon=0.5)")])
        self.assertEqual(met("--against", "qptas(epsilon=0.5)", "--solver", "qptas"),
                         [("qptas", 0.25, "qptas(epsilon=0.5)")])
        self.assertIn("did you mean 'shift'", self.foadb("compare", "--against", "shfit",
                                                         status=2).stderr)
        mine = {"name": "m", "command": ["false", "{p}"], "parameters": {"p": [1, 2]}}
        self.run_config(shift_config(1, solvers=[mine, "shift"]), status=1)
        self.assertIn("'m(p=1)' and 'm(p=2)'",
                      self.foadb("compare", "--against", "m", status=2).stderr)
        self.assertEqual({(row["pairs"], row["mean"], row["low"], row["p"])
                          for row in self.rows("--against", "m(p=1)")}, {(0, None, None, None)})


class Means(Comparing):
    def test_each_cell_is_the_mean_of_its_current_runs(self):
        self.run_config({**SMALL, "seed": 5})
        self.run_config({**SMALL, "epsilons": [0.5, 0.9], "families": [
            {"name": name, "n": [2, 4], "instances": 3, "cameras": name}
            for name in ("uniform", "clustered")]})
        self.foadb("hunt", "c.yaml", "--solver", "shift", "--n", 4, "--evaluations", 100)
        for measure, column in (("gap", "gap"), ("time", "wall_seconds")):
            for by in ("n", "family"):
                rows = {(row["objective"], row[by]): row
                        for row in self.rows("--by", by, "--measure", measure)}
                self.assertEqual([(row["instances"], row["partial"]) for row in rows.values()],
                                 [(6, None)] * 4)
                for objective, group, label, mean in self.sql(f"""
                        SELECT objective, {by}, solver || ifnull('(epsilon=' || epsilon || ')', ''),
                        avg({column}) FROM results WHERE current AND NOT hunted
                        GROUP BY 1, 2, 3"""):
                    self.assertClose(rows[objective, group][label], mean)
        self.assertIn("Left out: 32 rows", self.foadb("compare").stdout)
        self.assertEqual([row["instances"] for row in self.rows("--all", "--n", 2)], [8, 8])

    def test_a_cell_with_other_instances_or_another_yardstick_is_marked(self):
        self.run_config(shift_config(1, epsilons=0.1, solvers=[
            {"use": "exact", "max_n": 8}, {"use": "certified", "max_n": 40}, *PAIR],
            families={"name": "f", "n": [8, 40, 50], "instances": 3}))
        self.sql("UPDATE runs SET status = 'timeout' WHERE id = "
                 "(SELECT max(run) FROM results WHERE n = 8 AND solver = 'local-search')")
        rows = self.rows()
        self.assertEqual([(row["measure"], row["partial"]) for row in rows],
                         [("gap", "local-search: 2"), ("gap_bound", None), ("gap_best", None)])
        self.assertClose(rows[2]["shift"], self.value("""SELECT avg(worst / best - 1) FROM (
            SELECT max(cost) AS worst, min(cost) AS best FROM results WHERE n = 50
            GROUP BY instance)"""))
        lines = self.foadb("compare", "--format", "markdown").stdout.splitlines()
        self.assertRegex(lines[4], r"^\| 8 \| 3 \| \*\*0\*\* \| \*\*.*\*\* \| [^*]*\\\* \(2\) \|")
        self.assertRegex(lines[5], r"^\| 40 \| 3 \| n/a \| (\**&lt;=.*){3}")
        self.assertRegex(lines[6],
                         r"^\| 50 \| 3 \| n/a \| n/a \| \*\*&gt;=0\*\* \| &gt;=0\.\d+ \|$")
        self.assertIn(",NA,NA,", self.foadb("compare", "--format", "csv", "--null", "NA").stdout)

    def test_a_lone_solver_with_no_bound_has_no_gap(self):
        self.run_config(shift_config(2))
        self.assertEqual([row["shift"] for row in self.rows()], [None])
        self.assertRegex(self.foadb("compare").stdout, r"\n3 +2 +\?\n")

    def test_no_rows(self):
        self.run_config(shift_config(1), "--shard", "2/2")
        self.assertIn("no rows", self.foadb("compare").stdout)
        self.assertEqual(self.rows(), [])
        for words in (["--against", "shift"], ["--by", "size"], ["--measure", "costs"]):
            self.foadb("compare", *words, status=2)
