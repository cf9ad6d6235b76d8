"""`query`: its formats, and that it only reads."""

import csv
import io
import json
import os

from support import SMALL, Case, shift_config

NAMES = ["summary", "candidates", "timing", "guarantees", "failures", "results", "experiments"]


class Query(Case):
    def query(self, sql, form):
        return self.foadb("query", "--sql", sql, "--format", form).stdout

    def test_each_named_query_is_its_view_in_every_format(self):
        self.run_config({**SMALL, "families": [{"name": "f", "n": [3, 13]}]})
        for name in NAMES:
            rows = json.loads(self.foadb("query", name, "--format", "json").stdout)
            self.assertCountEqual([tuple(row.values()) for row in rows], self.sql(f"SELECT * FROM {name}"))
            table = list(csv.reader(io.StringIO(self.foadb("query", "results.db", name, "--format", "csv").stdout)))
            self.assertEqual((table[0], len(table)), (list(rows[0]), len(rows) + 1))
            for form, extra in (("tsv", 1), ("markdown", 2)):
                self.assertEqual(self.foadb("query", name, "--format", form).stdout.count("\n"), len(rows) + extra)
            self.assertGreater(self.foadb("query", name, "--format", "latex").stdout.count("\\\\\n"), len(rows))
            self.assertGreater(self.foadb("query", name).stdout.count("\n"), len(rows))

    def test_medians_and_factorials(self):
        for instances, median in ((3, 4), (4, 6.5)):
            self.run_config(shift_config(instances))
            self.sql("UPDATE runs SET wall_seconds = id * id")
            self.assertEqual(self.value("SELECT median_seconds FROM timing"), median)
        self.run_config(SMALL)
        self.assertEqual(self.sql("SELECT DISTINCT n, n_factorial FROM candidates"), [(2, 2), (4, 24)])

    def test_machine_formats_are_exact_and_have_no_infinity(self):
        self.run_config(shift_config(1))
        sql = "SELECT 0.1 + 0.2 AS a, 9223372036854775807 AS b, 1e999 AS c, NULL AS d, -2.5 AS e, 'null' AS f"
        self.assertEqual(json.loads(self.query(sql, "json")),
                         [{"a": 0.1 + 0.2, "b": 2**63 - 1, "c": None, "d": None, "e": -2.5, "f": "null"}])
        self.assertEqual(self.query(sql, "csv").split()[1], '0.30000000000000004,9223372036854775807,null,null,-2.5,"null"')
        self.assertEqual(self.query("SELECT 1 WHERE 0", "json"), "[]\n")

    def test_text_stays_text(self):
        self.run_config(shift_config(1))
        for text, form, expected in [
            ("=1+1", "csv", "'=1+1"), ("@x", "tsv", "'@x"), ("-1+x", "csv", "'-1+x"), ("-3", "csv", "-3"),
            ('a,"b"', "csv", '"a,""b"""'), ("a\tb\nc", "tsv", "a\\tb\\nc"), ('"=1"', "tsv", '"""=1"""'),
            ("a|<b>*[x]", "markdown", "| a\\|&lt;b&gt;\\*\\[x\\] |"),
            ("\\input{x}_50%&", "latex", "\\textbackslash{}input\\{x\\}\\_50\\%\\& \\\\"),
            ("\x1b[2J\r", "table", "\\x1b[2J\\x0d"),
        ]:
            self.assertIn(expected, self.query(f"SELECT '{text}' AS t", form).splitlines())

    def test_one_experiment(self):
        for name in ("it's", "other"):
            self.run_config(shift_config(1, name=name))
        for what in (["summary"], ["--sql", "SELECT experiment FROM results"]):
            rows = json.loads(self.foadb("query", *what, "--experiment", "it's", "--format", "json").stdout)
            self.assertEqual([row["experiment"] for row in rows], ["it's"])
        self.assertIn("did you mean 'other'", self.foadb("query", "--experiment", "otter", status=2).stderr)
        self.assertIn("did you mean 'summary'", self.foadb("query", "sumary", status=2).stderr)

    def test_it_never_writes(self):
        self.run_config(shift_config(1))
        before = (self.folder / "results.db").read_bytes()
        for sql in ["DELETE FROM runs", "ATTACH 'new.db' AS new", "VACUUM INTO 'new.db'", "CREATE TEMP TABLE t (x)",
                    "PRAGMA user_version = 9", "PRAGMA journal_mode = WAL", "SELECT 1; DELETE FROM runs",
                    "SELECT load_extension('x')", "SELECT nonsense", "", "BEGIN EXCLUSIVE"]:
            self.foadb("query", "--sql", sql, status=2)
        self.assertIn("uniform", self.query("SELECT value FROM results, json_tree(parameters); -- fine", "csv"))
        self.assertEqual((sorted(os.listdir()), (self.folder / "results.db").read_bytes()), (["c.yaml", "results.db"], before))
