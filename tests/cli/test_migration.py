"""A database of an earlier format opens whole, and is changed only by a command that writes."""

import contextlib
import os
import random
import re
import shutil
import sqlite3
import time
from pathlib import Path

from support import ANSWERS, CASES, RELEASE, ROOT, Case, shift_config

READERS = [["query"], ["query", "--current"], ["verify", "--complete"], ["reproduce"],
           ["export", "--config", "old"], ["report", "-o", "-"]]
OWN = """CREATE TABLE notes (run INTEGER REFERENCES runs, note TEXT);
         INSERT INTO notes VALUES (1, 'mine');
         CREATE TABLE plans (text TEXT); INSERT INTO plans VALUES ('tomorrow');
         CREATE INDEX by_cost ON runs (cost); CREATE INDEX by_sample ON entries (sample);
         CREATE INDEX by_n ON parameter_sets (json_extract(json, '$.n'));
         CREATE VIEW noted AS SELECT note, solver FROM notes JOIN results USING (run);
         CREATE VIEW broken AS SELECT * FROM gone;"""


class Migration(Case):
    def setUp(self):
        super().setUp()
        self.script((CASES / "release.sql").read_text())
        shutil.copy(CASES / "shared-positions.csv", ".")
        self.write("walk.csv", "frame,x,y\n1,5,90\n2,5,90\n3,9,80\n")
        self.write("old.yaml", self.value("SELECT config FROM experiments"))
        self.released = ", ".join(self.column("SELECT name FROM pragma_table_info('results')"))

    def script(self, text):
        with contextlib.closing(sqlite3.connect("results.db")) as connection:
            connection.executescript(text)

    def contents(self, db="results.db"):
        return [sorted(self.sql(f"SELECT {what}", db=db), key=repr) for what in (
            f"{self.released} FROM results WHERE experiment = 'old'",
            "* FROM points WHERE instance IN (SELECT instance FROM results "
            "WHERE experiment = 'old')",
            "* FROM pairings WHERE run IN (SELECT run FROM results WHERE experiment = 'old')")]

    def test_readers_leave_it_unchanged_and_count_every_row_as_current(self):
        before = Path("results.db").read_bytes(), sorted(os.listdir())
        for command, *more in READERS:
            self.assertNotIn("warning", self.foadb(command, "results.db", *more).stderr)
        self.foadb("run", "old.yaml", "--dry-run")
        self.assertEqual((Path("results.db").read_bytes(), sorted(os.listdir())), before)
        self.foadb("merge", "out.db", "results.db")
        self.assertEqual(self.sql("SELECT count(*), sum(current) FROM results", db="out.db"),
                         [(self.stored(),) * 2])
        self.foadb("verify", "out.db", "--complete")

    def test_a_writer_keeps_every_row_and_all_that_is_the_users(self):
        self.script(OWN)
        before = self.contents(), self.sql("SELECT * FROM noted")
        self.foadb("verify", "results.db")
        self.assertIn("'plans_mine'", self.run_config(shift_config(1)).stderr)
        self.assertEqual((self.contents(), self.sql("SELECT * FROM noted")), before)
        self.assertEqual(self.value("PRAGMA user_version"), 3)
        self.assertEqual(self.value("SELECT text FROM plans_mine"), "tomorrow")
        self.assertLessEqual({"by_cost", "by_sample", "by_n", "broken"},
                             set(self.column("SELECT name FROM sqlite_schema")))
        self.foadb("verify", "results.db", "--complete")

    def test_its_config_repeats_only_the_runs_of_new_revisions(self):
        last = self.value("SELECT max(id) FROM runs")
        self.foadb("run", "old.yaml")
        self.assertEqual(self.sql("SELECT solver, count(DISTINCT run) FROM results WHERE run > ? "
                                  "GROUP BY 1", last),
                         [("certified", 4), ("local-search", 4), ("qptas", 4), ("qptas-guided", 4)])
        self.assertEqual(self.sql("SELECT count(*), count(DISTINCT variant) FROM results "
                                  "WHERE current"), [(5 * 6, 6)])
        self.assertEqual(self.value("SELECT count(DISTINCT variant) FROM results"), 10)
        self.assertIn("1 unfinished", self.foadb("verify", "results.db", "--complete").stdout)
        self.foadb("run", "old.yaml", "--retry")
        self.assertClose(self.value("SELECT cost FROM results WHERE family = 'read' AND "
                                    "solver = 'exact' AND status = 'optimal'"), 1.192766299918684)

    def test_it_merges_with_a_later_run_in_either_order(self):
        self.foadb("run", "old.yaml", "--db", "new.db")
        for out, order in (("a.db", ["results.db", "new.db"]), ("b.db", ["new.db", "results.db"])):
            self.foadb("merge", out, *order)
            self.assertEqual(self.value("SELECT sum(current) FROM results", db=out), 30)
            self.foadb("verify", out, "--complete")

    def test_a_name_in_latin_1_is_mended(self):
        self.script("UPDATE experiment_names SET name = CAST(x'636166e9' AS TEXT);"
                    "UPDATE configs SET text = replace(text, 'name: old', '')")
        self.run_config(shift_config(1))
        self.assertEqual(self.column("SELECT experiment FROM experiments"), ["c", "café"])

    def test_edits_to_it_are_caught_too(self):
        guided = "solver IN (SELECT id FROM solvers WHERE algorithm = 'qptas-guided')"
        for edit in (f"UPDATE runs SET guarantee = 0.6 WHERE {guided}",
                     "UPDATE labels SET name = 'best' WHERE name = 'shift'",
                     "DELETE FROM entries WHERE run = 2",
                     "UPDATE runs SET status = 'optimal', bound = cost WHERE status = 'ok' "
                     "AND bound NOT NULL"):
            shutil.copy("results.db", "edited.db")
            self.sql(edit, db="edited.db")
            self.assertRegex(self.foadb("verify", "edited.db", status=1).stdout, r"run \d+")

    def test_a_kill_during_it_leaves_a_sound_file(self):
        self.script("""WITH RECURSIVE k(i) AS (SELECT 2 UNION ALL SELECT i + 1 FROM k LIMIT 5000)
                       INSERT INTO runs SELECT NULL, instance, solver, i, dissent, status, message,
                           cost, bound, certificate, certified_bound, guarantee, candidates,
                           candidates_bound_log10, evaluated, wall_seconds, cpu_seconds,
                           peak_memory_bytes, environment, finished_at FROM runs, k""")
        shutil.copy("results.db", "whole.db")
        before, runs = self.contents(), self.stored()
        self.write("c.yaml", shift_config(1))
        moments, formats = random.Random(2), []
        for _ in range(4):
            shutil.copy("whole.db", "results.db")
            process = self.start("run", "c.yaml", program=RELEASE)
            self.wait_for(lambda: Path("results.db-journal").exists() or process.poll() == 0)
            time.sleep(moments.uniform(0, 0.1) * bool(formats))
            process.kill()
            process.wait()
            self.foadb("query", program=RELEASE)
            self.assertEqual(self.sql("PRAGMA integrity_check"), [("ok",)])
            formats.append(self.value("PRAGMA user_version"))
            self.foadb("run", "c.yaml", program=RELEASE)
            self.assertEqual((self.contents(), self.stored()), (before, runs + 1))
        self.assertIn(1, formats)


class Dumps(Case):
    """`.dump` leaves out the two numbers in the header by which foadb knows its files."""

    def restore(self, script):
        Path("restored.db").unlink(missing_ok=True)
        with contextlib.closing(sqlite3.connect("restored.db")) as connection:
            connection.executescript(re.sub(r"PRAGMA (application_id|user_version).*", "", script))
        return Path("restored.db").read_bytes()

    def test_a_restored_dump_of_each_format_opens(self):
        for sample in sorted((ROOT / "tests" / "formats").glob("*.sql")):
            before = self.restore(sample.read_text())
            rows = self.sql(ANSWERS, db="restored.db")
            self.foadb("verify", "restored.db")
            self.foadb("merge", f"{sample.stem}.db", "restored.db")
            self.assertEqual(self.sql(ANSWERS, db=f"{sample.stem}.db"), rows)
            self.assertEqual(Path("restored.db").read_bytes(), before)
            self.run_config(shift_config(1), "--db", "restored.db")
            self.assertEqual(self.value("PRAGMA user_version", db="restored.db"), 3)
            self.assertLess(set(rows), set(self.sql(ANSWERS, db="restored.db")))
            self.foadb("verify", "restored.db")

    def test_what_is_not_one_is_refused_and_left_alone(self):
        script = (ROOT / "tests" / "formats" / "2.sql").read_text()
        for text, status, cause in [
                (script + "DROP VIEW points; CREATE VIEW points AS SELECT 1", 1, "view 'points'"),
                ("CREATE TABLE runs (id); CREATE TABLE instances (id)", 2, "another program")]:
            before = self.restore(text)
            said = self.run_config(shift_config(1), "--db", "restored.db", status=status).stderr
            self.assertIn(cause, said)
            self.assertEqual(Path("restored.db").read_bytes(), before)
