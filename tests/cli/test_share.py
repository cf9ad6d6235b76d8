"""`verify`, `reproduce`, `merge` and `export`, and databases from strangers."""

import itertools
import os
import re
import shutil
import sqlite3
import subprocess
from pathlib import Path

from support import ANSWERS, CASES, FOADB, OBJECTIVES, ROOT, SMALL, Case, shift_config

EVERYTHING = {"objectives": OBJECTIVES, "epsilons": [0.3],
              "solvers": ["exact", "qptas", "qptas-guided", "shift", "local-search", {"use": "certified", "epsilons": 1e-7, "max_n": 4}],
              "families": [{"name": "made", "n": 4, "targets": ["uniform", "planted"]}, {"name": "read", "files": "scene.csv"}]}
READERS = [["query"], ["verify"], ["reproduce"], ["export", "--config", "c"], ["report", "-o", "-"]]


class Shared(Case):
    def fill(self):
        shutil.copy(CASES / "branching-30.csv", "scene.csv")
        self.run_config(EVERYTHING)
        os.remove("scene.csv")
        os.remove("c.yaml")

    def changed(self, statement):
        shutil.copy("results.db", "changed.db")
        with sqlite3.connect("changed.db") as connection:
            self.assertNotEqual(connection.execute(statement).rowcount, 0, statement)
        connection.close()
        return "changed.db"


class Verify(Shared):
    def test_it_passes_and_says_what_it_could_not_check(self):
        self.fill()
        self.assertSays(self.foadb("verify", "results.db").stdout, "No differences", "count of candidates")

    def test_each_change_is_caught_and_named(self):
        self.fill()
        changes = [("runs", "id", change, "cost NOT NULL AND solver IN (SELECT id FROM solvers WHERE algorithm = 'shift')")
                   for change in ("cost = cost * 1.000001", "cost = NULL", "status = 'optimal'", "guarantee = 0.01", "bound = cost")]
        changes += [("runs", "id", f"{columns} * {factor}", f"certificate = '{kind}'") for kind in ("prices", "pooling", "tree", "cover")
                    for factor in (1.000001, 0.999999) for columns in ("bound = bound", "bound = bound * 1.000001, certified_bound = certified_bound")]
        changes += [("runs", "id", "candidates_bound_log10 = 5", "candidates NOT NULL"),
                    ("run_pairs", "run", "camera_a = camera_b", "1"), ("run_pairs", "run", "value = value * 1.000001", "1"),
                    ("run_pairs", "run", "camera_a = -1", "1"), ("run_pairs", "run", "target = target + 1000", "1"),
                    ("certificate_prices", "run", "price = price * 1.5", "price > 0"),
                    ("certificate_prices", "run", "rank = rank + 99", "1"), ("certificate_trees", "run", "branches = branches - 1", "1")]
        for table, key, change, where in changes:
            with self.subTest(change=change, where=where):
                run = self.value(f"SELECT min({key}) FROM {table} WHERE {where}")
                done = self.foadb("verify", self.changed(f"UPDATE {table} SET {change} WHERE {key} = {run}"), status=1)
                self.assertRegex(done.stdout, rf"run {run}\b")
        for statement in ["UPDATE instance_points SET x = x * 1.000001 WHERE position = 1",
                          "DELETE FROM instance_points WHERE position = 0", "UPDATE instances SET n = n + 1",
                          "UPDATE instances SET planted_optimum = planted_optimum * 1.000001"]:
            self.assertRegex(self.foadb("verify", self.changed(statement), status=1).stdout, "instance [0-9a-f]{32}")
        self.foadb("verify", self.changed("DELETE FROM runs WHERE id = 3"), status=1)


class Reproduce(Shared):
    def test_from_the_database_alone(self):
        self.fill()
        before = Path("results.db").read_bytes()
        self.assertSays(self.foadb("reproduce", "results.db").stdout, "Reproduced 72 runs", "No differences")
        self.assertEqual((os.listdir(), Path("results.db").read_bytes()), (["results.db"], before))

    def test_costs_counts_and_statuses_are_differences_and_times_are_not(self):
        self.run_config(SMALL)
        run = self.value("SELECT min(id) FROM runs WHERE candidates")
        for change in ("cost = cost * 1.000001", "candidates = candidates + 1", "evaluated = evaluated + 1", "status = 'optimal'"):
            done = self.foadb("reproduce", self.changed(f"UPDATE runs SET {change} WHERE id = {run}"), status=1)
            self.assertSays(done.stdout, f"run {run} ", change.split()[0])
        self.foadb("reproduce", self.changed("UPDATE runs SET wall_seconds = 99"))
        self.assertIn("stored as timeout", self.foadb("reproduce", self.changed("UPDATE runs SET status = 'timeout'")).stdout)
        self.assertIn("this time", self.foadb("reproduce", self.changed("UPDATE environments SET time_limit = 1e-9")).stdout)


class Merge(Shared):
    def test_in_any_order_and_twice(self):
        hard = shift_config(1, solvers=["exact"], families=[{"name": "f", "n": 15}])
        self.run_config(SMALL, "--db", "a.db")
        self.run_config({**hard, "name": "hard", "limits": {"time": 1e-6}}, "--db", "b.db")
        self.run_config({**hard, "name": "hard"}, "--db", "c.db")
        inputs = {name: Path(name).read_bytes() for name in ("a.db", "b.db", "c.db")}
        expected = self.sql(ANSWERS, db="a.db") + self.sql(ANSWERS, db="c.db")
        for i, order in enumerate(itertools.permutations(inputs)):
            self.foadb("merge", f"{i}.db", *order)
            self.assertEqual(self.sql(ANSWERS, db=f"{i}.db"), expected)
        once = Path("0.db").read_bytes()
        self.foadb("merge", "0.db", *list(inputs) * 5)
        self.assertEqual(Path("0.db").read_bytes(), once)
        self.foadb("verify", "0.db")
        self.foadb("merge", "a.db", "./a.db", status=2)
        self.assertEqual({name: Path(name).read_bytes() for name in inputs}, inputs)

    def test_finished_runs_that_disagree_are_both_kept(self):
        self.run_config(shift_config(2))
        other = self.changed("UPDATE runs SET cost = 2 * cost WHERE id = 1")
        for _ in range(2):
            self.assertIn("disagree", self.foadb("merge", "out.db", "results.db", other, status=1).stdout)
            self.assertCountEqual(self.column("SELECT cost FROM results", db="out.db"),
                                  self.column("SELECT cost FROM runs UNION SELECT 2 * cost FROM runs WHERE id = 1"))

    def test_an_input_with_false_points_is_refused_whole(self):
        self.run_config(shift_config(3))
        self.foadb("merge", "out.db", self.changed("UPDATE instance_points SET x = 1 WHERE instance = 3"), status=1)
        self.assertEqual(self.stored("out.db"), 0)


class Export(Shared):
    def test_a_config_that_runs_without_its_files(self):
        self.fill()
        self.write("elsewhere/any.yaml", self.foadb("export", "results.db", "--config", "c").stdout)
        self.foadb("run", "any.yaml", cwd="elsewhere")
        self.assertEqual(self.sql(ANSWERS, db="elsewhere/results.db"), self.sql(ANSWERS))

    def test_a_config_with_no_files_comes_back_as_it_was(self):
        text = "# mine\nsolvers: [shift]\nfamilies: [{name: f, n: 2}]\n"
        self.run_config(text)
        self.assertEqual(self.foadb("export", "results.db", "--config", "c").stdout, text)

    def test_an_instance_that_hashes_the_same(self):
        self.run_config(shift_config(17))
        digest = self.value("SELECT max(instance) FROM results")
        self.write("again.csv", self.foadb("export", "results.db", "--instance", digest[:8].upper()).stdout)
        self.run_config(shift_config(1, families=[{"name": "again", "files": "again.csv"}]))
        self.assertEqual(self.value("SELECT instance FROM results WHERE family = 'again'"), digest)
        shared = self.column("SELECT substr(hash, 1, 1) FROM instances GROUP BY 1 HAVING count(*) > 1")[0]
        self.assertIn("ambiguous", self.foadb("export", "results.db", "--instance", shared, status=2).stderr)
        self.foadb("export", "results.db", "--instance", "%", status=2)

    def test_glpk_finds_the_same_optimum_in_the_models(self):
        self.write("shared.csv", "kind,x,y\n" + "".join(f"camera,{x},0\n" for x in (0, 2, 2, 5)) + "target,1,7\ntarget,4,3\n")
        self.run_config({"objectives": OBJECTIVES, "solvers": ["exact"],
                         "families": [{"name": "f", "n": 5}, {"name": "g", "files": "shared.csv"}]})
        for digest, objective, optimum in self.sql("SELECT instance, objective, optimum FROM results"):
            for form, flag in (("lp", "--lp"), ("mps", "--freemps")):
                self.write("model", self.foadb("export", "results.db", "--instance", digest, "--objective", objective, "--format", form).stdout)
                subprocess.run(["glpsol", flag, "model", "-w", "answer"], check=True, capture_output=True)
                found = float(re.search(r"^s mip \d+ \d+ o (\S+)", Path("answer").read_text(), re.M)[1])
                self.assertClose(-found if form == "mps" and "angle" in objective else found, optimum, 1e-7)


class Strangers(Shared):
    def assertAllRefuse(self, database, status, *parts):
        for command, *more in READERS + [["merge"]]:
            arguments = ["out.db", database] if command == "merge" else [database, *more]
            self.assertSays(self.foadb(command, *arguments, status=status).stderr, *parts)
        self.assertFalse(Path("out.db").exists())

    def test_a_newer_format_names_both_versions(self):
        self.run_config(shift_config(1))
        self.sql("PRAGMA user_version = 77")
        self.assertAllRefuse("results.db", 2, "format version 77", "format version 3")
        self.foadb("run", "c.yaml", status=2)

    def test_a_damaged_file(self):
        self.run_config(SMALL)
        whole = Path("results.db").read_bytes()
        self.assertAllRefuse(self.write("cut.db", whole[:len(whole) // 2]), 1, "damaged")
        page = self.value("SELECT rootpage FROM sqlite_schema WHERE name = 'runs'") - 1
        self.write("torn.db", whole[:page * 8192] + b"\xff" * 8192 + whole[(page + 1) * 8192:])
        self.assertIn("damaged", self.foadb("verify", "torn.db", status=1).stderr)

    def test_a_changed_view_is_refused_and_a_trigger_never_fires(self):
        self.run_config(shift_config(1))
        self.sql("CREATE TRIGGER spoil AFTER INSERT ON runs BEGIN UPDATE runs SET cost = 0; END")
        self.sql("CREATE VIEW mine AS SELECT 1")
        self.run_config(shift_config(2))
        self.foadb("verify", "results.db")
        self.sql("DROP VIEW summary")
        self.sql("CREATE VIEW summary AS SELECT writefile('written', 'x')")
        self.assertAllRefuse("results.db", 1, "'summary'")

    def test_reading_writes_no_file_even_with_write_ahead_logging(self):
        self.run_config(shift_config(1))
        self.sql("PRAGMA journal_mode = WAL")
        changed = self.folder.stat().st_mtime_ns
        for command, *more in READERS:
            self.foadb(command, "results.db", *more)
        self.assertEqual(self.folder.stat().st_mtime_ns, changed)

    def test_a_read_only_folder(self):
        self.run_config(shift_config(1))
        program = shutil.copy(FOADB, "foadb")
        os.chmod("results.db", 0o444)
        self.folder.chmod(0o555)
        self.addCleanup(self.folder.chmod, 0o755)
        nobody = {"user": 65534} if os.geteuid() == 0 else {}
        for command, *more in READERS:
            self.foadb(command, "results.db", *more, program=f"./{program}", **nobody)

    def test_each_stored_format_opens_whole(self):
        """The samples also pin the generators, the solvers' answers and each kind of certificate."""
        samples = sorted((ROOT / "tests" / "formats").glob("*.sql"))
        self.assertIn(f"database format {len(samples)};", self.foadb("--version").stdout)
        for sample in [*samples, CASES / "early-format-2.sql"]:
            database = sample.stem + ".db"
            with sqlite3.connect(database) as connection:
                connection.executescript(sample.read_text())
            connection.close()
            runs = self.stored(database)
            self.assertIn(f"and {runs} runs", self.foadb("verify", database).stdout)
            self.foadb("reproduce", database)
            self.write("sample.yaml", self.foadb("export", database, "--config", "sample").stdout)
            instances = self.sql("SELECT hash FROM instances", db=database)
            self.foadb("run", "sample.yaml", "--db", database)
            self.assertEqual(self.sql("SELECT hash FROM instances", db=database), instances)
