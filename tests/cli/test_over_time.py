"""`compare` at a time, by integral, spread and rank, and after tuning, against SQL and SciPy."""

import csv
import json
import math
import random
import statistics
import sys
from collections import defaultdict
from pathlib import Path

import numpy
from scipy import stats
from support import ROOT, Case

sys.path.append(str(ROOT / "tests" / "bench"))
from interval_coverage import padded  # noqa: E402

# It pairs the halves of the cameras at random, but for the first `order` targets.
SHUFFLES = r"""
BEGIN { FS = ","; srand(seed) }
$1 == "camera" { c[m++] = $2 } $1 == "target" { t[n++] = $2 }
END { for (k = n - 1; k > order; k--) { j = order + int(rand() * (k - order + 1))
                                        x = c[k]; c[k] = c[j]; c[j] = x }
      for (k = 0; k < n; k++) print t[k] "," c[k] "," c[n + k] }"""
LIMIT = 8


def primal_gap(cost, best):
    return 1 if cost is None else abs(cost - best) / max(abs(cost), abs(best))


class OverTime(Case):
    def setUp(self):
        super().setUp()
        self.write("shuffles.awk", SHUFFLES)
        self.run_config({
            "objectives": "sum-ratios", "trials": 2, "limits": {"time": LIMIT},
            "solvers": ["exact", "local-search", {"use": "shift", "label": "Shift & co"}, {
                "name": "mix", "parameters": {"order": [0, 3]}, "command": [
                    "awk", "-v", "seed={seed}", "-v", "order={order}", "-f", "shuffles.awk",
                    "{instance}"]}],
            "families": [{"name": "a", "n": 5, "instances": 4},
                         {"name": "b", "n": 5, "instances": 5, "cameras": "clustered"}]})

    def rows(self, *words):
        return json.loads(self.foadb("compare", "--format", "json", *words).stdout)

    def means(self, value):
        """By solver, the mean over the instances of what `value` makes of their runs."""
        runs = defaultdict(lambda: defaultdict(list))
        for solver, instance, *run in self.sql(
                "SELECT solver, instance, run, cost, optimum FROM results"):
            runs[solver][instance].append(run)
        return {solver: statistics.fmean(map(value, own.values())) for solver, own in runs.items()}

    def assertMeans(self, words, value):
        [row] = self.rows(*words)
        for solver, mean in self.means(value).items():
            self.assertAlmostEqual(row[solver], mean, delta=1e-11, msg=(words, solver))

    def invent_traces(self):
        """Returns the traces by run. Times are set here, so that the test does not rest on any."""
        dice, traces = random.Random(3), {}
        for run, cost in self.sql("SELECT id, cost FROM runs"):
            times = sorted([dice.uniform(0, 1), dice.uniform(0, LIMIT), dice.uniform(0, LIMIT)])
            traces[run] = list(zip(times, (cost * 2, cost * 1.1, cost)))
        self.sql("DELETE FROM run_improvements")
        self.sql("UPDATE runs SET wall_seconds = ?", LIMIT)
        self.sql("INSERT INTO run_improvements (run, seconds, cost) VALUES " + ", ".join(
            f"({run}, {at!r}, {cost!r})" for run, trace in traces.items() for at, cost in trace))
        return traces

    def test_costs_spreads_and_answers_over_time(self):
        self.assertMeans(["--measure", "cost"], lambda runs: statistics.fmean(r[1] for r in runs))
        self.assertMeans(["--measure", "spread"],
                         lambda runs: statistics.stdev(r[1] for r in runs) / runs[0][2])
        traces = self.invent_traces()

        def cost_at(run, time):
            return min((cost for at, cost in traces[run] if at <= time), default=None)

        def integral(run, best):
            times = [0, *(at for at, _ in traces[run]), LIMIT]
            return sum(primal_gap(cost_at(run, a), best) * (b - a)
                       for a, b in zip(times, times[1:])) / LIMIT

        self.assertMeans(["--measure", "integral"],
                         lambda runs: statistics.fmean(integral(r[0], r[2]) for r in runs))
        self.sql("UPDATE runs SET status = 'timeout' WHERE status = 'ok' AND id % 3 = 0")
        self.assertMeans(["--at", "3s"],
                         lambda runs: statistics.fmean(cost_at(r[0], 3) / r[2] - 1 for r in runs))
        late = sum(cost_at(run, 0.5) is None
                   for run in self.column("SELECT run FROM results WHERE solver = 'shift'"))
        self.assertIn(f"{late} none",
                      self.foadb("compare", "--at", 0.5, "--solver", "shift").stdout)

        self.foadb("report", "--figures", "figures")
        drawn = defaultdict(dict)
        for name, time, gap in list(csv.reader(
                Path("figures/progress-sum-ratios.csv").read_text().splitlines()))[1:]:
            drawn[name][float(time)] = float(gap)
        self.assertGreaterEqual(max(drawn["Shift & co"]), max(t[-1][0] for t in traces.values()))
        for time, mean in drawn["Shift & co"].items():
            gaps = [primal_gap(cost_at(run, time), best) for run, best in self.sql(
                "SELECT run, optimum FROM results WHERE solver = 'shift'")]
            self.assertClose(mean, statistics.fmean(gaps))
            self.assertClose(drawn["Shift & co, upper quartile"][time],
                             statistics.quantiles(gaps, method="inclusive")[2])

    def test_ranks_and_speedups_agree_with_scipy(self):
        def by_instance(column, solver):
            return self.column(f"SELECT {column} FROM results WHERE solver = ? AND family = 'b' "
                               "GROUP BY instance ORDER BY instance", solver)

        self.sql("UPDATE runs SET status = 'timeout' WHERE id IN "
                 "(SELECT run FROM results WHERE solver = 'shift' AND family = 'a')")
        rows = self.rows("--rank")
        costs = [by_instance("round(avg(cost), 9)", row["solver"]) for row in rows]
        ranks = stats.rankdata(costs, axis=0).mean(axis=1)
        k = len(rows)
        critical = stats.studentized_range.ppf(0.95, k, math.inf) * math.sqrt(k * (k + 1) / 12 / 5)
        for row, rank in zip(rows, ranks):
            self.assertEqual((row["instances"], row["epsilon"]), (5, None))
            self.assertClose(row["mean_rank"], rank)
            self.assertClose(row["p"], stats.friedmanchisquare(*costs).pvalue, 1e-9)
            self.assertClose(row["critical_difference"], critical, 1e-6)
        self.foadb("report", "--figures", "figures")
        drawn = Path("figures/ranks-sum-ratios.csv").read_text().splitlines()
        self.assertEqual([float(x) for name, x, _ in csv.reader(drawn) if name == "mean rank"],
                         [row["mean_rank"] for row in rows])
        for row in self.rows("--against", "shift", "--measure", "time"):
            logs = [math.log(theirs / own) for theirs, own in zip(*(
                by_instance("avg(wall_seconds)", name) for name in ("shift", row["solver"])))]
            self.assertClose(row["speedup"], math.exp(statistics.fmean(logs)))
            for end, [log] in zip(("low", "high"), padded(numpy.array([logs]), math.inf)):
                self.assertClose(row[f"speedup_{end}"], math.exp(log), 1e-3)

    def test_a_setting_is_chosen_on_some_families_and_reported_on_the_others(self):
        for family, other in ("ab", "ba"):
            best = self.value("SELECT solver FROM results WHERE solver LIKE 'mix%' AND family = ? "
                              "GROUP BY 1 ORDER BY avg(gap) LIMIT 1", family)
            [row] = self.rows("--choose-on", family, "--by", "family")
            self.assertEqual([name for name in row if name.startswith("mix(")], [best])
            self.assertEqual(row["family"], other)
            self.assertIn(best, self.rows("--choose-on", family, "--measure", "spread")[0])
            self.assertClose(row[best], self.value(
                "SELECT avg(gap) FROM results WHERE solver = ? AND family = ?", best, other))
            # Whichever won, it now loses on the other family, and must not be chosen there.
            self.sql("UPDATE runs SET cost = 9 * cost WHERE id IN "
                     "(SELECT run FROM results WHERE solver = ? AND family = ?)", best, other)
        table = self.foadb("compare", "--format", "booktabs").stdout
        self.assertSays(table, r"\toprule", r"\midrule", r"\bottomrule", r"Shift \& co")
        self.assertNotIn(r"\hline", table)
        self.assertIn("shift", self.rows()[0])
        for words, cause in ((["--at", "soon"], "--at"), (["--at", "-1"], "--at"),
                             (["--at", "nan"], "--at"), (["--measure", "integrl"], "integral"),
                             (["--at", 1, "--measure", "time"], "--at"),
                             (["--rank", "--against", "shift"], "--rank"),
                             (["--choose-on", "c"], "--choose-on"),
                             (["--choose-on", "a", "--choose-on", "b"], "no other instances")):
            self.assertIn(cause, self.foadb("compare", *words, status=2).stderr)
