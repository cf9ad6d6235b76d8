"""A mean covers the runs that the latest config asks for."""

import itertools
import json
import random
import re
import shutil
from pathlib import Path

from support import CASES, Case, shift_config

ROWS = """SELECT experiment, family, parameters, sample, instance, objective, solver, settings,
                 epsilon, trial, cost FROM results WHERE {}
          ORDER BY 1, 2, 3, 4, 5, 6, 7, 8, 9, 10"""
CURRENT = ROWS.format("current")
PAIRS = "#!/bin/sh\nawk -F, '/^camera/ { c[n++] = $2 } /^target/ { print $2 \",\" c[k++] \",\" "
PAIRS += "c[--n] }' \"$1\"\n"
# Each choice of a project, and its alternatives.
CHOICES = {"cameras": ["clustered", "multiscale"], "n": [[2], [2, 3]], "instances": [2, 1],
           "seed": [1, [1, 2]], "trials": [1, 2], "depth": [80, 70], "program": ["# a", "# b"],
           "scene": ["masts-4.csv", "masts-5.csv"], "neighbourhood": [2, 3],
           "more": [[], ["exact"]], "family": ["made", "renamed"], "max_n": [9, 2]}
FIRST = {name: values[0] for name, values in CHOICES.items()}


class Project(Case):
    def set_up(self, choice):
        shutil.copy(CASES / choice["scene"], "scene.csv")
        self.write("walk.csv", f"frame,x,y\n1,5,90\n2,5,90\n3,9,{choice['depth']}\n")
        self.write("solver", PAIRS + choice["program"], executable=True)
        self.write("c.yaml", shift_config(1, seed=choice["seed"], trials=choice["trials"], solvers=[
            {"use": "shift", "max_n": choice["max_n"]}, *choice["more"],
            {"use": "local-search", "neighbourhood": choice["neighbourhood"]},
            {"name": "mine", "command": ["./solver", "{instance}"]}
        ], families=[
            {"name": choice["family"], **{k: choice[k] for k in ("cameras", "n", "instances")}},
            {"name": "read", "files": "scene.csv"},
            {"name": "walk", "cameras": "equidistant",
             "targets": {"file": "walk.csv", "group_by": "frame"}}]))

    def fresh(self):
        """The rows that the project gives in a database of its own."""
        Path("fresh.db").unlink(missing_ok=True)
        self.foadb("run", "c.yaml", "--db", "fresh.db")
        return self.sql(ROWS.format(1), db="fresh.db")


class Edits(Project):
    def test_each_edit_and_its_undoing(self):
        self.set_up(FIRST)
        self.foadb("run", "c.yaml")
        first = self.sql(CURRENT)
        for name, values in CHOICES.items():
            with self.subTest(name):
                self.set_up({**FIRST, name: values[1]})
                self.foadb("run", "c.yaml")
                self.assertEqual(self.sql(CURRENT), self.fresh())
                self.assertNotEqual(self.sql(CURRENT), first)
                self.foadb("verify", "results.db", "--complete")
                self.set_up(FIRST)
                self.assertIn(" 0 new runs", self.foadb("run", "c.yaml").stderr)
                self.assertEqual(self.sql(CURRENT), first)

    def test_shards_of_several_edits_merge_in_any_order(self):
        dice = random.Random(9)
        inputs = []
        for version in range(3):
            self.set_up({name: dice.choice(values) for name, values in CHOICES.items()})
            for shard in (1, 2):
                inputs.append(f"{version}-{shard}.db")
                self.foadb("run", "c.yaml", "--shard", f"{shard}/2", "--db", inputs[-1])
        expected = self.fresh()
        for turn in range(4):
            self.foadb("merge", f"{turn}.db", *dice.sample(inputs, len(inputs)))
            self.assertEqual(self.sql(CURRENT, db=f"{turn}.db"), expected)
            self.assertEqual(self.sql(ROWS.format(1), db=f"{turn}.db"),
                             self.sql(ROWS.format(1), db="0.db"))
            self.foadb("verify", f"{turn}.db", "--complete")

    def test_one_shard_leaves_the_other_shards_rows_current(self):
        self.set_up(FIRST)
        self.foadb("run", "c.yaml")
        self.set_up({**FIRST, "depth": 70})
        self.foadb("run", "c.yaml", "--shard", "1/50")
        unchanged = [row for row in self.fresh() if '"group":3' not in row[2]]
        self.assertEqual(self.sql(CURRENT), unchanged)

    def test_an_interrupted_run_has_already_decided_for_every_row(self):
        self.run_config(shift_config(1, families=[{"name": "f", "n": [3, 5]}]))
        process = self.start("run", self.write("c.yaml", shift_config(1, families=[
            {"name": "long", "n": 2, "instances": 10 ** 6}, {"name": "f", "n": 3}])))
        self.wait_for(lambda: self.stored() > 2)
        process.kill()
        process.wait()
        self.assertEqual(self.sql("SELECT n, current FROM results WHERE family = 'f' ORDER BY n"),
                         [(3, 1), (5, 0)])

    def test_identical_frames_and_files_keep_their_rows_and_are_solved_once(self):
        self.set_up(FIRST)
        self.foadb("run", "c.yaml")
        self.assertEqual(self.sql("SELECT count(*), count(DISTINCT run) FROM results "
                                  "WHERE family = 'walk' AND solver = 'shift'"), [(3, 2)])
        shutil.copy("scene.csv", "scene-2.csv")
        self.run_config(shift_config(1, families={"name": "f", "files": "scene*"}), "--db", "2.db")
        self.assertEqual(self.sql("SELECT count(*), count(DISTINCT run) FROM results", db="2.db"),
                         [(2, 1)])


class Summaries(Case):
    def test_what_each_command_covers_and_says(self):
        for cameras in ("clustered", "multiscale"):
            config = shift_config(1, families=[
                {"name": "f", "n": 4, "instances": 10, "cameras": cameras}])
            done = self.run_config(config)
        self.assertSays(done.stdout, "10/10", "10 rows", "--all")
        self.assertIn("20/20", self.foadb("run", "c.yaml", "--all").stdout)
        for flags, runs, left in (([], "10/10", "20/20"), (["--all"], "20/20", "10/10")):
            page = self.foadb("report", "-o", "-", *flags).stdout
            self.assertSays(page, runs, "10 rows")
            self.assertNotIn(left, page)
        for query in (["results"], ["--sql", "SELECT * FROM results"]):
            every = self.foadb("query", *query, "--format", "json")
            some = self.foadb("query", *query, "--format", "json", "--current")
            self.assertEqual([len(json.loads(each.stdout)) for each in (every, some)], [20, 10])
            self.assertSays(every.stderr, "warning", "10 rows", "--current")
            self.assertEqual(some.stderr, "")

    def test_namesakes_are_never_one_series(self):
        for name, scaling in (("a", "raw"), ("b", "theorem")):
            self.run_config(shift_config(3, name=name, epsilons=[0.1, 0.45], solvers=[
                "exact", {"use": "qptas-guided", "scaling": scaling}]))
        series = self.column("SELECT DISTINCT series FROM results WHERE solver = 'qptas-guided'")
        self.assertEqual(len(series), 2)
        self.foadb("report", "--figures", "figures")
        for text in (Path("report.html").read_text(),
                     Path("figures/gap-sum-ratios.csv").read_text()):
            self.assertSays(text, *series)
        for figure in Path("figures").glob("*.csv"):
            self.assertFalse(re.search(r"qptas-guided(?!@)", figure.read_text()), figure)

    def test_merging_does_not_depend_on_which_config_was_first_written(self):
        for database, sizes in (("a.db", [2]), ("b.db", [3]), ("a.db", [2, 4]), ("a.db", [2])):
            self.run_config(shift_config(1, families=[{"name": "f", "n": sizes}]), "--db", database)
        for order in itertools.permutations(["a.db", "b.db"]):
            self.foadb("merge", "out" + order[0], *order)
            self.assertEqual(self.sql("SELECT n, current FROM results ORDER BY n",
                                      db="out" + order[0]), [(2, 1), (3, 0), (4, 0)])
