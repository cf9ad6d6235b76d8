"""`run`, and what the stable views then say."""

import json
import math
import os
import pty
import sqlite3
from pathlib import Path

from support import ANSWERS, OBJECTIVES, RELEASE, ROOT, SMALL, Case, shift_config

STABLE = """run experiment family parameters n instance objective solver epsilon trial status message cost
bound optimum ratio gap gap_bound guarantee within_guarantee candidates candidates_bound_log10 evaluated
wall_seconds cpu_seconds peak_memory_bytes""".split()


class Results(Case):
    def test_every_number_follows_from_the_stored_points(self):
        self.run_config({**SMALL, "objectives": OBJECTIVES, "solvers": ["exact", "qptas", "shift", "certified"]})
        rows = json.loads(self.foadb("query", "results", "--format", "json").stdout)
        self.assertEqual((len(rows), list(rows[0])[:len(STABLE)]), (64, STABLE))
        for row in (row for row in rows if row["status"] != "not_applicable"):
            points = {name: complex(x, y) for name, x, y in
                      self.sql("SELECT id, x, y FROM points WHERE instance = ?", row["instance"])}
            pairs = self.sql("SELECT target, camera_a, camera_b, value FROM pairings WHERE run = ?", row["run"])
            self.assertCountEqual([name for pair in pairs for name in pair[:3]], points)
            for target, a, b, value in pairs:
                t, a, b = points[target], points[a], points[b]
                turn = (a - t) / (b - t)
                self.assertClose(value, abs(math.atan2(turn.imag, turn.real)) if "angle" in row["objective"] else t.imag / abs(a - b))
            self.assertClose(row["cost"], {"sum": sum, "min": min, "max": max}[row["objective"][:3]](p[3] for p in pairs))
            self.assertEqual(row["ratio"], row["cost"] / row["optimum"])
            self.assertEqual(row["gap"], abs(row["cost"] - row["optimum"]) / row["optimum"])
            self.assertAlmostEqual(row["gap_bound"], row["gap"], 8)
            self.assertEqual(row["within_guarantee"], 1)
            self.assertTrue(row["wall_seconds"] > 0 and row["cpu_seconds"] > 0 and row["host"] and row["build"])
        self.assertEqual(self.value("SELECT config FROM experiments"), Path("c.yaml").read_text())
        self.assertEqual(self.sql("PRAGMA foreign_key_check"), [])

    def test_what_is_unknown_is_null(self):
        self.run_config(shift_config(1))
        self.assertEqual(self.sql("SELECT epsilon, bound, optimum, gap, gap_bound, within_guarantee, candidates, message FROM results"),
                         [(None,) * 8])

    def test_a_broken_guarantee_shows_with_or_without_an_optimum(self):
        for other in ("exact", "local-search"):
            self.run_config(shift_config(1, solvers=["shift", other]), "--db", other)
            self.sql("UPDATE runs SET cost = 3 * cost WHERE id IN (SELECT run FROM results WHERE solver = 'shift')", db=other)
            self.assertEqual(self.value("SELECT within_guarantee FROM results WHERE solver = 'shift'", db=other), 0)
            self.assertIn("BROKEN", self.foadb("query", "./" + other).stdout)

    def test_a_mean_stands_beside_what_did_not_finish(self):
        self.run_config({"objectives": ["sum-ratios"], "limits": {"time": "300ms"}, "epsilons": [0.5],
                         "solvers": ["exact", "qptas"], "families": [{"name": "f", "n": [2, 400]}]})
        self.assertEqual(self.sql("SELECT solver, runs, finished, unfinished, not_applicable, mean_gap FROM summary"),
                         [("exact", 2, 1, 1, 0, 0), ("qptas", 2, 1, 0, 1, 0)])
        self.assertEqual(self.sql("SELECT cost > bound, guarantee, optimum FROM results WHERE status = 'timeout'"), [(1, None, None)])
        self.assertIn("time limit", self.foadb("query", "failures").stdout)
        self.foadb("verify", "results.db")

    def test_peak_memory_is_each_runs_own(self):
        self.run_config(shift_config(1, families=[{"name": "large", "n": 100000}, {"name": "small", "n": 3}]),
                        "-j", 1, program=RELEASE)
        small, large = self.column("SELECT peak_memory_bytes FROM results ORDER BY n")
        self.assertLess(small + 10e6, large)


class Again(Case):
    def test_only_what_is_new_is_run(self):
        self.run_config("epsilons: [0.1, 1e-1, .10]\nfamilies: [{name: a, n: [2, 3]}]\n")
        before, contents = self.sql("SELECT * FROM runs"), Path("results.db").read_bytes()
        self.assertEqual((len(before), self.column("SELECT DISTINCT epsilon || '' FROM results WHERE epsilon")), (16, ["0.1"]))
        self.assertIn("0 new runs", self.foadb("run", "c.yaml").stderr)
        self.assertEqual(Path("results.db").read_bytes(), contents)

        more = "families: [{name: b, n: 4}, {name: a, n: [3, 2]}]\nepsilons: [0.2, 1e-1]\n"
        self.assertIn("36 runs on 3 instances: 16 already stored, 20 to run", self.run_config(more, "--dry-run").stdout)
        self.assertEqual(Path("results.db").read_bytes(), contents)
        self.assertIn("20 new runs", self.foadb("run", "c.yaml").stderr)
        self.assertEqual(self.sql("SELECT * FROM runs LIMIT 16"), before)

    def test_equal_runs_are_done_once_across_families_and_experiments(self):
        twins = [{"name": name, "n": 3, "instances": 5} for name in "ab"]
        self.run_config(shift_config(1, families=twins))
        self.run_config(shift_config(5), name="other.yaml")
        self.assertEqual(self.sql("SELECT count(*), count(DISTINCT run) FROM results"), [(15, 5)])

    def test_trials_are_runs_of_their_own(self):
        self.run_config(shift_config(2, trials=3))
        self.assertEqual(self.column("SELECT trial FROM results ORDER BY 1"), [1, 1, 2, 2, 3, 3])

    def test_changed_settings_under_one_name_are_not_mixed(self):
        for neighbourhood in (2, 3):
            self.run_config(shift_config(2, solvers=[{"use": "local-search", "neighbourhood": neighbourhood}]))
        self.assertEqual(self.column("SELECT runs FROM summary WHERE solver LIKE 'local-search@%'"), [2, 2])

    def test_retry_replaces_what_hit_a_limit(self):
        config = shift_config(1, solvers=["exact"], families=[{"name": "f", "n": 15}])
        self.run_config({**config, "limits": {"time": 1e-6}})
        self.assertIn("--retry", self.run_config(config).stderr)
        self.assertEqual(self.sql("SELECT run, status FROM results"), [(1, "timeout")])
        self.run_config(config, "--retry")
        self.assertEqual(self.sql("SELECT run, status FROM results"), [(1, "optimal")])
        self.foadb("verify", "results.db")

    def test_results_do_not_depend_on_the_number_of_workers(self):
        for workers in (1, 5):
            self.run_config(SMALL, "-j", workers, "--db", f"{workers}.db")
        self.assertEqual(self.sql(ANSWERS, db="1.db"), self.sql(ANSWERS, db="5.db"))


class Manners(Case):
    def test_a_dry_run_writes_nothing(self):
        self.assertIn("32 runs", self.run_config(SMALL, "--dry-run").stdout)
        self.run_config(SMALL, "--check", status=1)
        self.assertEqual(os.listdir(), ["c.yaml"])

    def test_someone_elses_file_is_left_alone(self):
        with sqlite3.connect("other.db") as other:
            other.executescript("PRAGMA journal_mode = WAL; CREATE TABLE runs (id, cost)")
        other.close()
        self.write("notes.txt", "not a database\n")
        self.write("c.yaml", SMALL)
        before = {path: path.read_bytes() for path in self.folder.iterdir()}
        for name in ("other.db", "notes.txt", "c.yaml"):
            for command in (["run", "c.yaml", "--db", name], ["query", name], ["verify", name], ["merge", "new.db", name]):
                self.assertIn("not a foadb database", self.foadb(*command, status=2).stderr)
        self.foadb("query", status=2)
        self.assertEqual({path: path.read_bytes() for path in self.folder.iterdir()}, before)

    def test_a_terminal_gets_a_bar_and_a_log_does_not(self):
        config = shift_config(3, solvers=["exact"], limits={"time": 0.3}, families=[{"name": "f", "n": 500, "instances": 3}])
        ours, theirs = pty.openpty()
        self.assertEqual(self.start("run", self.write("c.yaml", config), "-j", 1, stderr=theirs).wait(), 0)
        self.assertRegex(os.read(ours, 1 << 16).decode(), r"\r\[#+ +\] +\d+% \d/3, about \w+ remaining")
        os.close(ours)
        os.close(theirs)
        self.assertNotRegex(self.run_config(SMALL).stderr, "[\r\x1b]")
        self.assertEqual(self.run_config(SMALL, "--quiet").stderr, "")

    def test_every_command_has_help_with_an_example(self):
        overview = self.foadb("--help").stdout
        for command in "run query solve verify reproduce merge export submit report list".split():
            text = self.foadb(command, "--help").stdout
            self.assertIn(f"\n  {command} ", overview)
            self.assertIn(f"Example:\n  foadb {command}", text)
            self.assertLessEqual(max(map(len, text.splitlines())), 100)
        self.assertRegex(self.foadb("--version").stdout, r"^foadb \d+\.\d+\.\d+")
        self.assertIn("did you mean 'query'", self.foadb("qeury", status=2).stderr)
        self.assertSays(self.foadb("list").stdout, "qptas-guided", "max-ratio", "planted", "guarantees", "neighbourhood")

    def test_the_example_configs_run(self):
        for name in ("measured", "outside-solver"):
            self.foadb("run", ROOT / "configs" / f"{name}.yaml")
        self.assertEqual(self.sql("SELECT count(*), sum(finished) FROM results"), [(114, 114)])
