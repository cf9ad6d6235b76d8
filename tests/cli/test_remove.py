"""`remove` takes what it is told to, all or nothing, and leaves a database that verifies."""

import contextlib
import os
import random
import resource
import shutil
import sqlite3
from pathlib import Path

from support import ANSWERS, CASES, RELEASE, Case, shift_config

ROWS = "SELECT run, experiment, family, parameters, sample, solver, cost FROM results"
CONFIG = {"solvers": ["exact", "shift", "local-search"], "families": [
    {"name": "f", "n": [3, 9], "instances": 2, "targets": ["uniform", "planted"]},
    {"name": "g", "files": str(CASES / "uniform-3.csv")}]}


class Remove(Case):
    def remove(self, *words, **more):
        return self.foadb("remove", "results.db", *words, **more).stdout

    def test_any_filters_take_their_rows_and_no_others(self):
        """The experiments share runs that were made under different limits."""
        self.run_config({**CONFIG, "name": "a", "seed": 2, "limits": {"time": "7s"}})
        self.run_config({**CONFIG, "name": "a", "limits": {"time": "7001ms", "memory": "3GB"}})
        self.run_config({**CONFIG, "name": "b", "trials": 2})
        whole = self.sql(ANSWERS.replace("FROM results", "FROM results WHERE current"))
        shutil.copy("results.db", "whole.db")
        dice = random.Random(1)
        for _ in range(15):
            shutil.copy("whole.db", "results.db")
            chosen = dice.sample([
                ("experiment", dice.choice("ab")), ("family", dice.choice("fg")),
                ("objective", "sum-ratios"), ("solver", dice.choice(CONFIG["solvers"])),
                ("n", dice.choice([3, 9])), ("current", 0)], dice.randint(1, 3))
            words = ["--stale" if key == "current" else f"--{key}={value}" for key, value in chosen]
            where = " AND ".join(f"{key} = {value!r}" for key, value in chosen)
            left = self.sql(f"{ROWS} WHERE NOT ({where})")
            before = Path("results.db").read_bytes()
            foretold = self.remove(*words, "--dry-run")
            self.assertEqual(Path("results.db").read_bytes(), before)
            self.assertEqual(self.remove(*words), foretold.replace("Would remove", "Removed"))
            self.assertCountEqual(self.sql(ROWS), left, words)
            self.assertEqual(self.sql("SELECT DISTINCT instance FROM points ORDER BY 1"),
                             self.sql("SELECT DISTINCT instance FROM results ORDER BY 1"))
            self.foadb("verify", "results.db")
        self.run_config({**CONFIG, "name": "a"})
        self.run_config({**CONFIG, "name": "b", "trials": 2})
        self.assertEqual(self.sql(ANSWERS.replace("FROM results", "FROM results WHERE current")),
                         whole)
        self.foadb("verify", "results.db", "--complete")

    def test_it_is_on_record_wherever_the_rows_go(self):
        self.run_config(shift_config(2, solvers=["exact", {"use": "shift", "name": "it's <b>"}]))
        self.assertIn("2 other rows lose their gaps", self.remove("--solver", "exact", "--dry-run"))
        self.assertSays(self.remove("--solver", "it's <b>"), "2 rows of c", "brings them back")
        self.assertIn("nothing", self.remove("--solver", "it's <b>"))
        for _ in range(2):
            self.foadb("merge", "out.db", "results.db")
        said = self.foadb("verify", "out.db", "--complete", status=1).stdout
        self.assertEqual(said.count("2 rows of c, by foadb remove --solver 'it'\\''s <b>'"), 1)
        self.assertIn("s &lt;b&gt;", self.foadb("report", "out.db", "-o", "-").stdout)

    def test_stale_rows_go_with_their_tags_and_an_experiment_with_its_configs(self):
        for size in (9, 8):
            self.run_config(shift_config(2, solvers=[{"use": "shift", "max_n": size}]))
        self.run_config(shift_config(1, name="other", solvers="exact"))
        [old] = self.column("SELECT DISTINCT variant FROM results WHERE NOT current")
        self.assertEqual(self.remove("--solver", old, "--dry-run"),
                         self.remove("--stale", "--dry-run"))
        self.remove("--stale")
        self.assertEqual(self.column("SELECT variant FROM results ORDER BY 1"),
                         ["exact", "shift", "shift"])
        self.assertIn("with the configs", self.remove("--experiment", "c"))
        self.foadb("verify", "results.db", "--complete")
        self.remove("--experiment", "other")
        for table in self.column("SELECT name FROM sqlite_schema WHERE type = 'table'"):
            self.assertEqual(self.value(f"SELECT count(*) FROM {table}"), 3 * (table == "removals"))
        for command in ("verify", "report", "compare", "query"):
            self.foadb(command, "results.db")

    def test_a_find_keeps_its_yardstick_until_it_goes(self):
        self.run_config(shift_config(1, solvers=CONFIG["solvers"]))
        self.foadb("hunt", "c.yaml", "--n", 3, "--evaluations", 300)
        finds = "SELECT solver, hunted_gap FROM worst ORDER BY 1"
        before = self.sql(finds)
        self.assertIn("2 rows stay, since finds", self.remove("--solver", "exact"))
        self.assertEqual(self.sql(finds), before[1:])
        self.foadb("verify", "results.db")
        self.remove("--solver", "shift")
        self.assertEqual(self.column("SELECT solver FROM results WHERE hunted ORDER BY 1"),
                         ["exact", "local-search"])
        self.foadb("verify", "results.db")

    def test_a_mistake_or_a_full_disk_changes_nothing(self):
        self.remove("--stale", status=2)
        self.assertFalse(Path("results.db").exists())
        self.run_config(shift_config(3000))
        before = Path("results.db").read_bytes()
        for words in ([], ["--dry-run"], ["--solver", "shift", "--family", "g"], ["--n", 4]):
            self.remove(*words, status=2)
        self.remove("--solver", "shift", status=1, program=RELEASE, preexec_fn=lambda:
                    resource.setrlimit(resource.RLIMIT_FSIZE, (len(before) // 2,) * 2))
        self.assertEqual((Path("results.db").read_bytes(), sorted(os.listdir())),
                         (before, ["c.yaml", "results.db"]))

    def test_a_run_that_is_under_way_stops_and_stores_nothing_wrong(self):
        process = self.start("run", self.write("c.yaml", shift_config(10 ** 6)), "-q", "-j", 1)
        self.wait_for(self.stored)
        self.remove("--experiment", "c", program=RELEASE)
        self.assertIn("rows were removed", process.communicate()[1])
        self.assertEqual((process.returncode, self.stored()), (1, 0))
        self.foadb("verify", "results.db")

    def test_a_database_of_format_1(self):
        with contextlib.closing(sqlite3.connect("results.db")) as connection:
            connection.executescript((CASES / "release.sql").read_text())
        left = self.value("SELECT count(*) FROM results WHERE solver <> 'shift'")
        self.remove("--solver", "shift", "--dry-run")
        self.assertEqual(self.value("PRAGMA user_version"), 1)
        self.remove("--solver", "shift")
        self.assertEqual(self.value("SELECT count(*) FROM results"), left)
        self.foadb("verify", "results.db")
