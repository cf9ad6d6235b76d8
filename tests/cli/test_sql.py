"""Plain SQL on the views, in stock SQLite. Work is counted in steps of its machine, not timed."""

import contextlib
import sqlite3
from pathlib import Path

from support import RELEASE, Case

TWO = "a.solver = 'shift' AND b.solver = 'exact'"
JOINS = [f"JOIN results b USING (instance, objective) WHERE {TWO}",
         f"JOIN results b USING (experiment, family, n, instance, objective, trial) WHERE {TWO}",
         f"JOIN results b USING (family, parameters, sample, objective) WHERE {TWO}",
         f"JOIN results b USING (family, n, sample, objective) WHERE {TWO}",
         f"LEFT JOIN results b ON (a.instance, a.objective) = (b.instance, b.objective) AND {TWO}",
         "JOIN results b USING (instance, objective) WHERE a.current AND b.solver = 'exact'",
         "JOIN results b USING (instance, objective) WHERE a.solver < b.solver",
         "JOIN results b USING (experiment, family, instance, objective, trial) "
         f"WHERE a.current AND b.current AND NOT a.hunted AND {TWO}",
         "JOIN results b USING (run)"]


class Sql(Case):
    def fill(self, families, instances, **more):
        self.run_config({"solvers": ["exact", "shift", "local-search"], **more, "families": [
            {"name": f"f{k}", "n": [2, 3], "instances": instances,
             "cameras": {"layout": "clustered", "clusters": k + 1}} for k in range(families)]},
            program=RELEASE)

    def steps(self, statement):
        calls = []
        with contextlib.closing(sqlite3.connect("results.db")) as connection:
            connection.set_progress_handler(lambda: calls.append(0), 100)
            self.assertTrue(connection.execute(statement).fetchone()[0], statement)
        return len(calls)

    def test_a_join_of_results_to_itself_takes_a_few_scans(self):
        for families, instances, more in [(2, 100, {}), (20, 10, {}),
                                          (1, 150, {"objectives": ["sum-ratios"]})]:
            Path("results.db").unlink(missing_ok=True)
            self.fill(families, instances, **more)
            for statistics in ("SELECT 1", "PRAGMA optimize = 0x10002", "ANALYZE"):
                self.sql(statistics)
                scan = self.steps("SELECT count(*), avg(gap) FROM results")
                for join in JOINS:
                    work = self.steps(f"SELECT count(*), avg(a.gap - b.gap) FROM results a {join}")
                    self.assertLess(work, 4 * scan, (statistics, join))
        self.foadb("verify", "results.db", "--complete")

    def test_rows_come_in_the_order_of_runs_as_in_the_first_release(self):
        self.fill(2, 3)
        for columns in ("*", "run", "run, solver, gap"):
            runs = self.column(f"SELECT {columns} FROM results")
            self.assertEqual(runs, sorted(runs))
