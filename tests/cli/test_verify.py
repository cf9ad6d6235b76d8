"""`verify` catches what a referee must be sure of, and raises no false alarm."""

import contextlib
import json
import re
import shutil
import sqlite3
import struct
import subprocess
import zlib
from concurrent.futures import ThreadPoolExecutor

from support import CASES, FOADB, OBJECTIVES, ROOT, Case, shift_config

NESTED = {"name": "nested", "command": ["python3", str(ROOT / "configs/nested.py"), "{instance}"]}
EVERY_SOLVER = {
    "description": "Every solver.", "objectives": ["sum-angles", "sum-ratios"], "epsilons": [0.5],
    "limits": {"memory": "2GB"},
    "solvers": ["exact", "qptas", "qptas-guided", "shift", "local-search", "certified", NESTED],
    "families": [{"name": "made", "n": 3, "targets": ["uniform", "planted"]},
                 {"name": "read", "files": "scene.csv"}]}
BRANCHING = {"name": "trees", "objectives": ["sum-ratios", "min-angle"], "solvers": ["exact"],
             "families": [{"name": "f", "n": 16, "instances": 6}]}


def of(algorithm, more="1"):
    """The condition for one run of a solver."""
    return f"""id = (SELECT min(runs.id) FROM runs JOIN solvers s ON s.id = solver
                     WHERE algorithm = '{algorithm}' AND {more})"""


def unpack(packed, prices, branches):
    """The rows of a tree, by docs/certificates.md."""
    data = zlib.decompress(packed)
    rows, last, node, rank = [], {}, 0, 0
    for i in range(prices):
        step, side, rise, bits = struct.unpack("<IIIQ", data[i:20 * prices:prices])
        node, rank = node + step, (rank + rise) % 2 ** 32
        last[side, rank] = bits ^ last.get((side, rank), 0)
        rows.append((node, side, rank, *struct.unpack("<d", struct.pack("<Q", last[side, rank]))))
    return rows, [struct.unpack("<5I", data[20 * prices + i::branches]) for i in range(branches)]


class Edited(Case):
    def fill(self):
        shutil.copy(CASES / "zigzag.csv", "scene.csv")
        self.run_config(EVERY_SOLVER)

    def edit(self, script, name="edited.db"):
        shutil.copy("results.db", name)
        with contextlib.closing(sqlite3.connect(name)) as connection:
            connection.executescript(script)
            self.assertTrue(connection.total_changes, script)
        return name

    def assertCaught(self, script, *parts, options=()):
        with self.subTest(script):
            said = self.foadb("verify", self.edit(script), *options, status=1).stdout
            self.assertSays(said, *parts)
            self.assertNotIn("No differences", said)

    def assertRunCaught(self, where, change, *parts):
        """`change` sets columns of the run, and may go on to other statements about {run}."""
        run = self.value(f"SELECT id FROM runs WHERE {where}")
        first, _, rest = change.format(run=run).partition(";")
        self.assertCaught(f"UPDATE runs SET {first} WHERE id = {run}; {rest}", f"run {run}", *parts)

    def delete(self, where):
        return "".join(f"DELETE FROM {table} WHERE run IN (SELECT id FROM runs WHERE {where});"
                       for table in ("entries", "run_pairs", "run_improvements",
                                     "certificate_prices")
                       ) + f"DELETE FROM runs WHERE {where};"


class Forgeries(Edited):
    def test_runs_under_another_name(self):
        self.fill()
        label = "(SELECT min(id) FROM labels WHERE name = '{}')".format
        self.assertCaught(f"UPDATE entries SET label = {label('exact')} "
                          f"WHERE label = {label('shift')}", "under the label 'exact'")
        self.assertCaught("UPDATE labels SET name = iif(name = 'shift', 'exact', 'shift') "
                          "WHERE name IN ('shift', 'exact')", "gives the name 'exact' to shift")
        self.assertCaught(self.delete("solver = 1") + f"""
            UPDATE runs SET solver = 1 WHERE solver = {label('shift')};
            UPDATE entries SET label = 1 WHERE label = {label('shift')}""",
                          "its certificate is missing")

    def test_hidden_runs(self):
        self.fill()
        self.assertCaught("DELETE FROM entries WHERE run = 5", "run 5 ", "hidden")
        self.assertCaught("UPDATE entries SET family = 99 WHERE run = 5", "run 5 ", "hidden")
        self.assertCaught("UPDATE entries SET current = 0 WHERE run = 5", "run 5:", "`current`")
        self.assertCaught("UPDATE labels SET planned = 0 WHERE id = 2; UPDATE entries "
                          "SET current = 0 WHERE label = 2", "planned labels")
        self.assertCaught("DELETE FROM plans", "plan is missing")
        self.run_config({**EVERY_SOLVER, "name": "other"})
        self.assertCaught("DELETE FROM entries WHERE run = 5 AND family < 3", "run 5:", "hidden")

    def test_claims_without_proof(self):
        self.fill()
        loose = of("certified", "status = 'ok'")
        self.assertRunCaught(
            loose, "certificate = NULL, bound = NULL, certified_bound = NULL; "
            "DELETE FROM certificate_prices WHERE run = {run}", "certificate is missing")
        self.assertRunCaught(loose, "status = 'optimal'", "no proof")
        for bound in ("cost", "cost * (1 - 1e-10)"):
            self.assertRunCaught(loose, f"status = 'optimal', bound = {bound}", "proves")
        self.assertRunCaught(of("exact"), "status = 'ok'", "proves an optimum")
        self.assertRunCaught(of("exact"), "status = 'timeout', guarantee = NULL, message = 'late'",
                             "did not reach its limit")
        self.assertRunCaught(of("shift"), "status = 'not_applicable'", "applies")

    def test_promises_that_the_solver_does_not_make(self):
        self.fill()
        for solver in ("qptas", "qptas-guided", "shift", "local-search", "certified"):
            for objective in ("sum-angles", "sum-ratios"):
                for promise in ("guarantee * 1.01", "guarantee * 0.99", "NULL"):
                    self.assertRunCaught(
                        of(solver, f"guarantee NOT NULL AND objective = '{objective}'"),
                        f"guarantee = {promise}")
        self.assertRunCaught(of("command"), "guarantee = 9", "guarantee")

    def test_an_epsilon_that_the_bound_does_not_meet(self):
        self.run_config(shift_config(3, solvers=["certified"], epsilons=[0.5]))
        self.assertCaught("UPDATE solvers SET epsilon = 1e-8; UPDATE runs SET guarantee = 1e-8; "
                          "UPDATE configs SET text = replace(text, '0.5', '1e-8')",
                          "its bound leaves one of")

    def test_seeds_and_layouts_that_make_other_points(self):
        self.write("targets.csv", "x,y\n1,50\n7,60\n")
        self.run_config(shift_config(1, seed=77, families=[
            {"name": "f", "n": 2, "instances": 2, "cameras": "clustered"},
            {"name": "g", "cameras": "clustered", "targets": {"file": "targets.csv"}}]))
        for old, new in (("77", "78"), ("clustered", "multiscale")):
            stored = "UPDATE parameter_sets SET json = replace(json, '{}', '{}');".format
            self.assertCaught(stored(old, new), "no config of 'c' asks")
        self.assertCaught(stored(77, 78) + "UPDATE configs SET text = replace(text, '77', '78')",
                          "of the family 'f'", "of the family 'g'", "do not make its instance")
        self.assertCaught("UPDATE entries SET sample = 3 - sample WHERE family = 1", "do not make")

    def test_impossible_values(self):
        self.fill()
        for column in ("candidates", "evaluated", "wall_seconds", "cpu_seconds",
                       "peak_memory_bytes", "finished_at", "trial"):
            for value in ("-1", "-7", *["9e999"] * column.endswith("seconds")):
                self.assertRunCaught(of("qptas"), f"{column} = {value}", column)
        self.assertRunCaught(of("qptas"), "evaluated = candidates + 1", "evaluated")
        self.assertRunCaught(of("shift"), "candidates = 5", "candidates")
        for change in ("time_limit = -1", "memory_limit = -1", "workers = 0", "cores = -1"):
            self.assertCaught(f"UPDATE environments SET {change}", "impossible")
        self.foadb("merge", "out.db", self.edit("UPDATE runs SET evaluated = -1"), status=1)

    def test_deleted_runs(self):
        self.fill()
        self.assertIn("42 runs: 0 missing", self.foadb("verify", "results.db", "--complete").stdout)
        for where, count in (("id = 7", 1), ("instance = 1", 14), ("instance = 3", 14)):
            self.assertIn(f"42 runs: {count} missing",
                          self.foadb("verify", self.edit(self.delete(where))).stdout)
            self.assertCaught(self.delete(where), "missing: trial 1 of", options=["--complete"])


class Disguises(Edited):
    """What an older format did not record excuses nothing in a newer one."""

    AS_FORMAT_1 = "UPDATE environments SET cores = NULL, workers = NULL, version = '1.0.0';"

    def test_a_false_optimum(self):
        self.run_config({"objectives": OBJECTIVES[1:], "solvers": ["exact", "shift"],
                         "families": [{"name": "f", "n": [4, 14], "instances": 3}]})
        pairs = self.sql("""SELECT a.run, b.run, b.cost FROM results a JOIN results b
                            USING (instance, objective) WHERE a.solver = 'exact' AND b.gap > 1e-6
                            GROUP BY a.n, objective""")
        self.assertGreater(len(pairs), 3)
        for run, worse, cost in pairs:
            sign = -1 if cost < self.value("SELECT cost FROM runs WHERE id = ?", run) else 1
            forged = f"""DELETE FROM run_pairs WHERE run = {run};
                INSERT INTO run_pairs SELECT {run}, target, camera_a, camera_b, value
                FROM run_pairs WHERE run = {worse};
                UPDATE runs SET cost = {cost!r}, bound = {cost * (1 - sign * 1e-10)!r}
                WHERE id = {run};"""
            self.assertCaught(forged + self.AS_FORMAT_1, f"run {run} ", "an assignment of cost")
        self.assertCaught("UPDATE environments SET cores = NULL", "impossible")

    def test_a_missing_frame(self):
        self.write("walk.csv", "frame,x,y\n1,5,90\n2,6,90\n3,9,80\n")
        self.run_config(shift_config(1, families={
            "name": "f", "targets": {"file": "walk.csv", "group_by": "frame"}}))
        gone = self.delete("id = 2")
        unplanned = gone + """DELETE FROM plans; DELETE FROM plan_instances;
                              UPDATE labels SET planned = 0;"""
        later = gone + """INSERT INTO configs SELECT NULL, experiment, description, text || ' ',
                          used_at + 1 FROM configs"""
        self.assertCaught(unplanned, "'c': its plan is missing")
        for script in (unplanned + self.AS_FORMAT_1, later):
            self.assertCaught(script, "digest")
            self.foadb("merge", "out.db", "edited.db")
            self.assertIn("digest", self.foadb("verify", "out.db", status=1).stdout)

    def test_a_missing_find(self):
        self.foadb("hunt", self.write("c.yaml", shift_config(1)), "--evaluations", 20)
        gone = self.delete("instance = 1") + """DELETE FROM finds WHERE instance = 1;
            DELETE FROM instance_points WHERE instance = 1; DELETE FROM instances WHERE id = 1;"""
        self.assertCaught(gone, "nothing has the parameters")
        self.assertCaught(gone + "DELETE FROM parameter_sets WHERE id = 1", "a find is missing")
        self.foadb("hunt", "c.yaml", "--evaluations", 21, "--db", "edited.db")
        self.foadb("verify", "edited.db", status=1)

    def test_the_last_line_and_the_json_say_what_was_not_checked(self):
        for sample, key, words in [(CASES / "release.sql", "file_lists", "missing frames"),
                                   (ROOT / "tests/formats/2.sql", "find_lists", "missing finds")]:
            with contextlib.closing(sqlite3.connect(f"{key}.db")) as connection:
                connection.executescript(sample.read_text())
            last = self.foadb("verify", f"{key}.db", "--complete").stdout.splitlines()[-1]
            self.assertSays(last, "Not checked:", words, "counts of candidates")
            said = json.loads(self.foadb("verify", f"{key}.db", "--format", "json").stdout)
            self.assertEqual((said["differences"], said["unchecked"][key]), (0, 1))
        self.run_config(shift_config(1))
        self.assertEqual(self.foadb("verify", "results.db").stdout.splitlines()[-1],
                         "No differences.")
        said = self.foadb("verify", self.edit("UPDATE runs SET cost = 9"), "--format", "json",
                          status=1).stdout
        self.assertIn("its cost is stored as 9", json.loads(said)["messages"][0])


class EveryColumn(Edited):
    EDITS = {"INTEGER": ["ifnull({0} + 1, 1)", "{0} + 1000", "NULL"],
             "REAL": ["ifnull({0} * 1.001 + 1e-6, 0.5)", "NULL"],
             "TEXT": ["ifnull({0} || ' ', 'x')", "NULL"],
             "BLOB": ["substr({0}, 1, length({0}) - 1)"]}

    def spread_a_tree(self):
        """Stores a tree as format 1 did, so that certificate_branches has rows."""
        self.run_config(BRANCHING)
        trees = self.sql("SELECT run, packed, prices, branches FROM certificate_trees "
                         "JOIN runs ON id = run ORDER BY certificate = 'cover'")
        self.assertGreater(len(trees), 1)
        run, *tree = trees[0]
        prices, branches = unpack(*tree)
        self.sql("DELETE FROM certificate_trees WHERE run = ?", run)
        self.sql("DELETE FROM certificate_prices WHERE run = ?", run)
        for row in prices:
            self.sql("INSERT INTO certificate_prices VALUES (?, ?, ?, ?, ?)", run, *row)
        for row in branches:
            self.sql("INSERT INTO certificate_branches VALUES (?, ?, ?, ?, ?, ?)", run, *row)

    def rows(self, table):
        """Conditions for the first and last row, and for a run of each solver."""
        if table == "runs":
            return [f"id = {run}" for run in self.column(
                "SELECT min(runs.id) FROM runs JOIN solvers s ON s.id = solver GROUP BY algorithm")]
        key = ", ".join(self.column("SELECT name FROM pragma_table_info(?) WHERE pk", table))
        key = key or "rowid"
        keys = self.sql(f"SELECT {key} FROM {table} ORDER BY {key}")
        self.assertTrue(keys, table)
        return [f"({key}) = ({', '.join(map(repr, row))})" for row in {keys[0], keys[-1]}]

    def passes(self, numbered):
        """Whether an edit is possible, changes something, and goes unnoticed."""
        number, (table, column, value, where) = numbered
        name = shutil.copy("results.db", f"{number}.db")
        with contextlib.closing(sqlite3.connect(name)) as connection, connection:
            changed = connection.execute(
                f"UPDATE OR IGNORE {table} SET {column} = {value} "
                f"WHERE {where} AND {column} IS NOT {value}").rowcount
        done = subprocess.run([FOADB, "verify", name], capture_output=True) if changed > 0 else None
        (self.folder / name).unlink()
        self.assertIn(done and done.returncode, (None, 0, 1), done)
        return done and done.returncode == 0

    def test_an_edit_is_caught_unless_the_manual_lists_its_column(self):
        self.fill()
        self.spread_a_tree()
        self.run_config(shift_config(1, name="skips", families={"name": "f", "targets": {
            "file": str(CASES / "files/frame-lost-track.csv"), "group_by": 1, "invalid": "skip"}}))
        self.write("walls.csv", "x1,y1,x2,y2\n50,0,50,60\n")
        self.write("seen.csv", "camera,target\nc1,t1\nc2,t1\nc2,t2\n")
        limits = {"rules": {"range": 70, "fov": 200, "heading": 30, "walls": "walls.csv"},
                  "lists": {"seen": "seen.csv"}}
        self.run_config({"name": "sight", "objectives": "most-tracked", "solvers": "greedy",
                         "families": [{"name": name, "n": 3, "cameras": "scattered",
                                       "visibility": limits[name]} for name in limits]}, "-j", 1)
        self.run_config({"name": "table", "solvers": "greedy",
                         "families": {"name": "f", "n": 2, "cube": {"min": -5}}})
        self.foadb("hunt", self.write("c.yaml", {**EVERY_SOLVER, "solvers": "qptas"}), "--n", 3,
                   "--evaluations", 20)
        self.run_config(shift_config(1, name="gone"))
        self.foadb("remove", "results.db", "--experiment", "gone")
        self.foadb("verify", "results.db", "--complete")
        manual = (ROOT / "docs/sharing.md").read_text().split("### What verify cannot know")[1]
        listed = set(re.findall(r"`(\w+)\.(\w+)`", manual.split("\n## ")[0]))
        edits = [(table, column, value.format(column), where)
                 for table in self.column("SELECT name FROM sqlite_schema WHERE type = 'table'")
                 for where in self.rows(table)
                 for column, kind, key in self.sql(
                     "SELECT name, type, pk FROM pragma_table_info(?)", table)
                 for value in self.EDITS[kind] if not (key and value == "NULL")]
        with ThreadPoolExecutor(2) as pool:
            results = list(zip(edits, pool.map(self.passes, enumerate(edits))))
        unnoticed = [edit for edit, passed in results if passed]
        self.assertEqual([edit for edit in unnoticed if edit[:2] not in listed], [])
        tried = {edit[:2] for edit, passed in results if passed is not None}
        self.assertEqual(tried, {edit[:2] for edit in edits})
        self.assertLessEqual(listed, tried)


class Sound(Edited):
    def test_shards_alone_and_merged(self):
        config = shift_config(5, solvers=["exact", "shift"], trials=2)
        for shard, missing in ((1, 8), (2, 12)):
            self.run_config(config, "--shard", f"{shard}/2", "--db", f"{shard}.db")
            self.assertIn(f"20 runs: {missing} missing", self.foadb("verify", f"{shard}.db").stdout)
            self.foadb("verify", f"{shard}.db", "--complete", status=1)
        self.foadb("merge", "all.db", "2.db", "1.db")
        self.foadb("verify", "all.db", "--complete")

    def test_a_killed_run(self):
        self.write("c.yaml", shift_config(10 ** 5))
        process = self.start("run", "c.yaml")
        self.wait_for(self.stored)
        process.kill()
        process.wait()
        self.assertRegex(self.foadb("verify", "results.db").stdout, r"runs: [1-9]\d* missing")

    def test_unfinished_runs_are_counted_and_are_no_difference(self):
        self.run_config({**EVERY_SOLVER, "objectives": OBJECTIVES, "limits": {"time": 1e-6},
                         "families": [{"name": "f", "n": [8, 40]}]})
        late = self.value("SELECT count(*) FROM runs WHERE status = 'timeout'")
        self.assertGreater(late, 10)
        self.assertIn(f"0 missing, {late} unfinished",
                      self.foadb("verify", "results.db", "--complete").stdout)

    def test_a_users_own_tables_are_not_judged(self):
        self.run_config(shift_config(1))
        self.sql("CREATE TABLE notes (run INTEGER REFERENCES runs, other REFERENCES nowhere)")
        self.sql("INSERT INTO notes VALUES (99, 1)")
        self.foadb("verify", "results.db")

    def test_every_optimum_up_to_thirty_targets_keeps_its_whole_certificate(self):
        self.run_config({"objectives": OBJECTIVES, "solvers": ["exact"], "families": [
            {"name": "f", "n": 30, "instances": 3},
            {"name": "g", "files": str(CASES / "branching-30.csv")}]})
        self.assertEqual(self.sql("SELECT DISTINCT status, bound = certified_bound FROM runs"),
                         [("optimal", 1)])
        self.assertGreater(self.value("SELECT max(prices) FROM certificate_trees"), 2000)
        self.assertNotIn("branching", self.foadb("verify", "results.db").stdout)
