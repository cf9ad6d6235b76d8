"""`hunt` on the built-in solvers, and what the other commands make of its finds."""

import csv
import itertools
import math
import os
import signal
from fractions import Fraction
from pathlib import Path

from support import OBJECTIVES, RELEASE, ROOT, Case, children, is_alive

CONFIG = {"objectives": ["sum-ratios"], "solvers": ["exact", "shift", "local-search"],
          "families": [{"name": "f", "n": [3, 5], "instances": 4}]}
WORST = "SELECT * FROM worst"


def exhaustive(objective, cameras, targets):
    """The optimum over every way to give each target any two cameras."""
    def value(target, a, b):
        x, depth, a, b = map(Fraction, (*target, a, b))
        if "angle" in objective:
            return -math.atan2(depth * abs(b - a), depth * depth + (a - x) * (b - x))
        return depth / abs(b - a) if a != b else math.inf

    values = {(k, pair): float(value(target, *(cameras[c] for c in pair)))
              for k, target in enumerate(targets)
              for pair in itertools.combinations(range(len(cameras)), 2)}
    combine = sum if objective.startswith("sum") else max

    def best(k, free):
        return min(combine([values[k, pair], best(k + 1, free - set(pair))])
                   if len(free) > 2 else values[k, pair]
                   for pair in itertools.combinations(sorted(free), 2))

    return abs(best(0, set(range(len(cameras)))))


class Hunting(Case):
    def hunt(self, config, *arguments, **more):
        return self.foadb("hunt", self.write("c.yaml", config), *arguments, **more)

    def scene(self, instance, **more):
        points = self.sql("SELECT kind, x, y FROM points WHERE instance = ?", instance, **more)
        return (sorted(x for kind, x, _ in points if kind == "camera"),
                [(x, y) for kind, x, y in points if kind == "target"])


class Finds(Hunting):
    def test_each_find_has_its_gap_to_the_optimum_of_exhaustive_search(self):
        said = self.hunt({**CONFIG, "objectives": OBJECTIVES, "epsilons": 0.5, "solvers": [
            "exact", "certified", "qptas", "qptas-guided", "shift", "local-search"]},
            "--evaluations", 300).stderr
        self.assertIn("not hunted for qptas: ", said)
        rows = self.sql("""
            SELECT w.objective, w.instance, hunted_gap, w.guarantee, evaluations, cost, optimum
            FROM worst w JOIN results r USING (experiment, objective, solver, instance)
            GROUP BY w.objective, w.solver, w.n""")
        self.assertEqual(len(rows), 2 * (4 * 4 + 2 * 2))
        for objective, instance, gap, guarantee, evaluations, cost, optimum in rows:
            self.assertClose(optimum, exhaustive(objective, *self.scene(instance)), 1e-9)
            self.assertAlmostEqual(gap, abs(cost - optimum) / optimum, 9)
            self.assertLessEqual(gap, guarantee + 1e-9)
            self.assertEqual(evaluations, 300)
        self.foadb("verify", "results.db", "--complete")
        self.foadb("reproduce", "results.db")

    def test_it_reaches_the_known_gaps_with_scenes_that_can_be_read(self):
        for objective, solver, n, evaluations, least in (
                ("sum-angles", "qptas", 3, 200000, 0.108),
                ("sum-ratios", "qptas", 4, 120000, 0.014),
                ("sum-angles", "local-search", 3, 800000, 0.32),
                ("sum-angles", "shift", 4, 20000, 0.495), ("sum-ratios", "shift", 4, 20000, 0.995),
                ("min-angle", "local-search", 4, 100000, 0.49),
                ("max-ratio", "local-search", 7, 5000, 0.98)):
            with self.subTest(objective=objective, solver=solver):
                self.hunt({**CONFIG, "objectives": objective, "solvers": solver, "epsilons": 0.5},
                          "--n", n, "--evaluations", evaluations, program=RELEASE)
                [(gap, instance)] = self.sql(
                    "SELECT hunted_gap, instance FROM worst WHERE objective = ? AND solver = ?",
                    objective, solver)
                self.assertGreaterEqual(gap, least)
                cameras, targets = self.scene(instance)
                numbers = [*cameras, *itertools.chain(*targets)]
                self.assertEqual(numbers, [float(f"{number:.5g}") for number in numbers])
                self.assertEqual(len(set(cameras)), 2 * n)
                sizes = [abs(number) for number in numbers if number]
                self.assertLess(max(sizes) / min(sizes), 1e9)
                for x, depth in targets if "angle" in objective else []:
                    self.assertLessEqual((x - cameras[0]) * (cameras[-1] - x), depth * depth)

    def test_the_seed_alone_decides_the_finds(self):
        def finds(name, *arguments):
            self.hunt(CONFIG, "--evaluations", 400, "--db", name, *arguments)
            return self.sql("SELECT instance FROM worst WHERE solver = 'shift'", db=name)

        first = finds("a.db", "-j", 1)
        self.assertEqual(finds("b.db", "-j", 2, "--seed", 1), first)
        self.assertEqual(finds("c.db", "--solver", "shift", "--n", 4), first[1:])
        self.assertNotEqual(finds("d.db", "--seed", 2), first)

    def test_a_second_hunt_never_lowers_a_gap(self):
        self.hunt(CONFIG, "--evaluations", 2000)
        before, runs = self.sql(WORST), self.stored()
        self.hunt(CONFIG, "--evaluations", 2000)
        self.assertEqual((self.sql(WORST), self.stored()), (before, runs))
        self.hunt(CONFIG, "--evaluations", 2, "--seed", 5)
        self.assertEqual(self.sql(WORST), before)
        self.assertGreater(self.stored(), runs)
        self.foadb("verify", "results.db")

    def test_the_sampled_gap_is_the_worst_current_one_of_the_families(self):
        sampled = "SELECT DISTINCT sampled_gap FROM worst WHERE solver = 'shift'"
        self.hunt(CONFIG, "--evaluations", 200)
        self.assertIsNone(self.value(sampled))
        self.run_config({**CONFIG, "families": [{"name": "f", "n": 4, "targets": "planted"}]})
        self.run_config(CONFIG)
        worst = "SELECT max(gap) FROM results WHERE solver = 'shift' AND experiment = 'c' AND "
        self.assertEqual(self.value(sampled), self.value(worst + "current"))
        self.assertLess(self.value(sampled), self.value(worst + "1"))
        for name in ("c", "c-worst"):
            rows = self.foadb("query", "worst", "--experiment", name, "--format", "csv").stdout
            self.assertEqual(rows.splitlines()[0], "experiment,objective,solver,epsilon,n,"
                             "sampled_gap,hunted_gap,guarantee,instance,evaluations,against")
            self.assertEqual(len(rows.splitlines()), 7)

    def test_against_another_solver_no_optimum_is_needed(self):
        config = {**CONFIG, "solvers": ["shift", "local-search"]}
        self.run_config(config)
        self.hunt(config, "--against", "local-search", "--n", 40, "--evaluations", 150)
        [(solver, against, sampled, hunted, guarantee, instance)] = self.sql(
            "SELECT solver, against, sampled_gap, hunted_gap, guarantee, instance FROM worst")
        self.assertEqual((solver, against, guarantee), ("shift", "local-search", None))
        losses = """SELECT max(a.cost / b.cost - 1) FROM results a JOIN results b USING (instance)
                    WHERE a.solver = 'shift' AND b.solver = 'local-search' AND """
        self.assertClose(hunted, self.value(losses + "instance = ?", instance))
        self.assertClose(sampled, self.value(losses + "NOT a.hunted"))
        self.assertGreater(hunted, 0.9)
        self.assertEqual(self.value("SELECT count(*) FROM results WHERE solver = 'exact'"), 0)
        self.hunt({**config, "solvers": "local-search"}, "--against", "shift", "--evaluations", 99)
        self.assertEqual(self.sql("SELECT solver, against, hunted_gap <= 0 FROM worst WHERE n < 9"),
                         [("local-search", "shift", 1)] * 2)
        self.foadb("verify", "results.db")

    def test_bad_usage_makes_no_database(self):
        for words, said in ((["--against", "shfit"], "did you mean 'shift'"),
                            (["--against", "qptas"], "needs an epsilon"),
                            (["--against", "shift", "--solver", "shift"], "no solver is left"),
                            (["--solver", "shfit"], "did you mean 'shift'"),
                            (["--family", "g"], "unknown family"), (["--n", 0], "--n must be"),
                            (["--n", 200000], "goes up to"), (["--seed", -1], "--seed must be"),
                            (["--evaluations", 0], "--evaluations must be"),
                            (["--evaluations", 9, "--time-limit", 1], "not both")):
            self.assertIn(said, self.hunt(CONFIG, *words, status=2).stderr)
        self.assertEqual(os.listdir(), ["c.yaml"])

    def test_the_scenes_that_the_study_shows_have_their_gaps(self):
        with open(ROOT / "data/worst/gaps.txt", encoding="utf-8") as file:
            rows = list(csv.DictReader(file, delimiter=" ", skipinitialspace=True))
        self.assertEqual({row["file"] for row in rows},
                         {path.name for path in (ROOT / "data/worst").glob("*.csv")})
        for row in rows:
            path = ROOT / "data/worst" / row["file"]
            points = list(csv.DictReader(path.read_text().splitlines()))
            optimum = exhaustive(
                row["objective"], [float(p["x"]) for p in points if p["kind"] == "camera"],
                [(float(p["x"]), float(p["y"])) for p in points if p["kind"] == "target"])
            more = [f"--{key}={row[key]}" for key in ("epsilon", "set") if row[key] != "-"]
            answer = self.solve(path, "--objective", row["objective"], "--solver", row["solver"],
                                *more)
            self.assertClose(abs(answer["cost"] / optimum - 1), float(row["gap"]), 5e-4)
            self.assertLess(float(row["gap"]), answer["guarantee"])


class Sharing(Hunting):
    def test_merged_hunts_keep_the_worst_of_each_in_any_order(self):
        self.hunt(CONFIG, "--evaluations", 30, "--db", "a.db")
        self.hunt(CONFIG, "--evaluations", 30, "--db", "b.db", "--seed", 2, "--n", 4, "--n", 5)
        self.foadb("merge", "ab.db", "a.db", "b.db", "a.db")
        self.foadb("merge", "ba.db", "b.db", "a.db")
        self.assertEqual(self.sql(WORST, db="ab.db"), self.sql(WORST, db="ba.db"))
        gap = "SELECT hunted_gap FROM worst WHERE solver = 'shift' AND n = 4"
        self.assertEqual(self.value(gap, db="ab.db"),
                         max(self.value(gap, db="a.db"), self.value(gap, db="b.db")))
        self.assertIn("12 finds", self.foadb("verify", "ab.db", "--complete").stdout)

    def test_finds_are_exported_as_a_file_and_as_a_config(self):
        self.hunt(CONFIG, "--evaluations", 200, "--solver", "shift", "--n", 3)
        [(instance, gap)] = self.sql("SELECT instance, hunted_gap FROM worst")
        self.write("find.csv", self.foadb("export", "results.db", "--instance", instance).stdout)
        costs = [self.solve("find.csv", "--objective", "sum-ratios", "--solver", solver)["cost"]
                 for solver in ("shift", "exact")]
        self.assertClose(costs[0] / costs[1] - 1, gap)
        self.run_config(self.foadb("export", "results.db", "--config", "c-worst").stdout)
        self.assertEqual(set(self.sql("SELECT solver, instance FROM results WHERE NOT hunted")),
                         {(solver, instance) for solver in CONFIG["solvers"]})
        self.foadb("verify", "results.db", "--complete")

    def test_finds_and_the_runs_of_a_config_never_share_an_experiment(self):
        self.hunt(CONFIG, "--evaluations", 9)
        named = {**CONFIG, "name": "c-worst"}
        self.assertIn("holds the finds", self.run_config(named, status=2).stderr)
        self.run_config(named, "--db", "other.db")
        self.assertIn("holds the runs", self.hunt(CONFIG, "--db", "other.db", status=2).stderr)
        self.foadb("merge", "results.db", "other.db", status=2)
        for database in ("results.db", "other.db"):
            self.foadb("verify", database, "--complete")

    def test_a_find_that_is_hidden_or_relabelled_is_caught(self):
        self.hunt(CONFIG, "--evaluations", 50, "--solver", "shift", "--solver", "local-search")
        sound = Path("results.db").read_bytes()
        for edit in ("DELETE FROM finds WHERE label = 2", "UPDATE finds SET label = 5 - label",
                     "DELETE FROM entries WHERE run = 2", "UPDATE entries SET current = 0",
                     "UPDATE finds SET evaluations = 5000000", "UPDATE finds SET against = label",
                     "UPDATE experiment_names SET hunted = 0"):
            self.write("results.db", sound)
            self.sql(edit)
            self.assertNotIn("No differences", self.foadb("verify", "results.db", status=1).stdout)

    def test_the_report_draws_finds_and_keeps_them_out_of_its_samples(self):
        self.run_config(CONFIG)
        self.foadb("report", "--figures", "before")
        self.assertNotIn('id="hunts"', Path("report.html").read_text())
        self.hunt(CONFIG, "--evaluations", 3000, "--n", 3)
        self.foadb("report", "--figures", "after")
        for path in Path("before").glob("*.csv"):
            self.assertEqual(path.read_text(), Path("after", path.name).read_text())
        [(sampled, hunted, instance)] = self.sql(
            "SELECT sampled_gap, hunted_gap, instance FROM worst WHERE solver = 'shift'")
        self.assertRegex(Path("report.html").read_text(),
                         f">{sampled:.4g}<.*>{hunted:.4g}<.*>1<.*>{instance[:8]}<")
        drawn = list(csv.reader(Path("after/hunted-2.csv").read_text().splitlines()))
        self.assertLess({"rays of shift", "optimal rays"}, {row[0] for row in drawn})
        self.assertEqual([float(x) for name, x, _ in drawn if name == "cameras"],
                         self.scene(instance)[0])


class Signals(Hunting):
    def start_hunt(self, *arguments):
        """Returns once both searches have run for a tenth of a second."""
        def busy(pid):
            return int(Path(f"/proc/{pid}/stat").read_text().rsplit(") ", 1)[1].split()[11]) >= 10

        process = self.start("hunt", self.write("c.yaml", CONFIG), "--solver", "shift", "-j", 2,
                             *arguments, program=RELEASE)
        self.wait_for(lambda: sum(map(busy, children(process.pid))) == 2)
        return process, children(process.pid)

    def test_an_interrupted_hunt_keeps_its_finds(self):
        for everyone in (False, True):  # a terminal, and a batch system
            process, searches = self.start_hunt("--time-limit", "1h", "--n", 3, "--n", 4, "--n", 5,
                                                "--db", f"{everyone}.db")
            for pid in [process.pid, *searches * everyone]:
                os.kill(pid, signal.SIGTERM if everyone else signal.SIGINT)
            self.assertIn("2 finds stored", process.communicate(timeout=60)[1])
            self.assertEqual(process.returncode, 130)
            self.assertEqual(self.sql("SELECT n, hunted_gap > 0.9 FROM worst", db=f"{everyone}.db"),
                             [(3, 1), (4, 1)])
            self.foadb("verify", f"{everyone}.db")

    def test_no_search_outlives_a_killed_hunt(self):
        process, searches = self.start_hunt("--time-limit", "1h")
        process.kill()
        self.wait_for(lambda: not any(map(is_alive, searches)))
        self.foadb("verify", "results.db")

    def test_a_search_that_dies_is_taken_over(self):
        process, searches = self.start_hunt("--evaluations", 10 ** 6)
        os.kill(searches[0], signal.SIGKILL)
        self.assertSays(process.communicate(timeout=120)[1], "not when it was run", "signal 9")
        self.assertEqual(process.returncode, 0)
        self.assertEqual(self.sql("SELECT evaluations, hunted_gap > 0.9 FROM worst"),
                         [(10 ** 6, 1)] * 2)
        self.foadb("verify", "results.db")
