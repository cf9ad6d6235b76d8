"""Tables for people fit their terminal or page and lose nothing, and filters choose their rows."""

import csv
import io
import itertools
import json
import os
import re
import subprocess

from support import OBJECTIVES, SMALL, Case, shift_config

NAMES = ["summary", "candidates", "timing", "guarantees", "worst", "failures", "skipped", "results",
         "experiments"]
COMPARISONS = [["compare"], ["compare", "--by", "family", "--measure", "time"],
               ["compare", "--against", "exact"]]
LONG = "A-very-long-name-WWWmmm" * 8
WIDE = {"objectives": OBJECTIVES, "epsilons": [0.9, 0.123456], "description": "Words. " * 900,
        "solvers": ["exact", "qptas", "qptas-guided", "shift", "certified",
                    {"use": "local-search", "neighbourhood": [2, 3]}],
        "families": [{"name": "equidistant", "n": [3, 13], "cameras": "equidistant"},
                     {"name": "clustered", "n": 4, "cameras": "clustered"}]}
NAMED = {"name": LONG, "epsilons": 0.123456, "families": [{"name": LONG, "n": 3}],
         "solvers": [{"use": "qptas", "name": LONG}, {"use": "shift", "name": "名前" * 30}, "exact"]}


class Fit(Case):
    def test_summaries_and_help_fit_80_columns(self):
        def width(line):
            return len(line) + line.count("名") + line.count("前")

        for config in (SMALL, WIDE, NAMED):
            texts = [self.run_config(config).stdout, self.foadb("list").stdout]
            texts += [self.foadb("query", name).stdout for name in NAMES[:4]]
            texts += [self.foadb(*words).stdout for words in COMPARISONS]
            self.assertLessEqual(max(map(width, "".join(texts).splitlines())), 80)
        for command in re.findall(r"^  (\w+)  ", self.foadb("--help").stdout, re.M):
            text = self.foadb(command, "--help").stdout + self.foadb("--help").stdout
            self.assertLessEqual(max(map(len, text.splitlines())), 80, text)

    def test_a_long_name_is_wrapped_and_not_cut(self):
        lines = self.run_config({**NAMED, "name": "e", "families": {"name": "f", "n": 3}}
                                ).stdout.splitlines()
        self.assertIn(LONG, "".join(line.split(" ")[0] for line in lines))

    def assertOnThePage(self, tables):
        for size in ("10pt", "12pt"):
            self.write("t.tex", f"\\documentclass[{size}]{{article}}\\begin{{document}}\n"
                       + "\n\n".join(tables) + "\\end{document}\n")
            done = subprocess.run(
                ["pdflatex", "-halt-on-error", "t.tex"], stdin=subprocess.DEVNULL, errors="replace",
                capture_output=True, env={**os.environ, "TEXMFVAR": str(self.folder)})
            self.assertEqual(done.returncode, 0, done.stdout[-2000:])
            self.assertEqual(re.findall("Overfull.*", done.stdout), [])

    def test_latex_stays_on_the_page_and_keeps_every_row(self):
        self.run_config(WIDE)
        self.run_config(NAMED)
        asked = [["query", name] for name in NAMES] + COMPARISONS
        asked.append(["query", "--sql", "SELECT * FROM results WHERE n = 4 AND solver = 'exact'"])
        self.assertOnThePage([self.foadb(*words, "--format", "latex").stdout for words in asked])
        table = self.foadb("query", "--sql", "SELECT run + 1000 AS run FROM results", "--format",
                           "latex").stdout
        self.assertGreater(table.count("\\begin{tabular}"), 2)
        self.assertCountEqual(map(int, re.findall(r"^(\d+) ", table, re.M)),
                              self.column("SELECT run + 1000 FROM results"))

    def test_a_small_latex_table_is_one_plain_tabular(self):
        self.run_config(shift_config(1))
        self.assertEqual(
            self.foadb("query", "--sql", "SELECT solver, n FROM results", "--format=latex").stdout,
            "\\begin{tabular}{lr}\n\\hline\nsolver & n \\\\\n\\hline\nshift & 3 \\\\\n\\hline\n"
            "\\end{tabular}\n")


class Null(Case):
    def test_the_word_for_no_value(self):
        self.run_config(shift_config(1))
        sql = "SELECT NULL AS a, 1e999 AS b, 'NA' AS c, '' AS d, 0 AS e"
        for form, null, expected in (("csv", "NA", 'NA,NA,"NA","",0'), ("csv", "", ',,NA,"",0'),
                                     ("tsv", "\\N", "\\N\t\\N\tNA\t\t0")):
            text = self.foadb("query", "--sql", sql, "--format", form, "--null", null).stdout
            self.assertEqual(text.splitlines()[1], expected)
        alone = self.foadb("query", "--sql", "SELECT NULL", "--format", "csv", "--null=").stdout
        self.assertEqual(list(csv.reader(io.StringIO(alone))), [["NULL"], [""]])
        self.assertIn(": null",
                      self.foadb("query", "--sql", sql, "--format=json", "--null=x").stdout)
        for words in (["--null", "a,b"], ["--null"]):
            self.foadb("query", "--format", "csv", *words, status=2)


class Filters(Case):
    def rows(self, *words):
        return json.loads(self.foadb("query", *words, "--format", "json").stdout)

    def fill(self):
        for name in "abc":
            self.run_config({
                "name": name, "families": [{"name": "f", "n": [2, 3]}, {"name": "g", "n": [3, 30]}],
                "solvers": [{"use": "exact", "max_n": 3}, "shift",
                            {"use": "local-search", "neighbourhood": [2, 3]}]})

    def test_every_pair_of_filters_chooses_what_sql_would(self):
        self.fill()
        filters = [(["--experiment", "a", "--experiment", "c"], "experiment <> 'b'"),
                   (["--family", "g"], "family = 'g'"), (["--n", 3, "--n", 2], "n < 30"),
                   (["--objective", "sum-ratios"], "objective = 'sum-ratios'"),
                   (["--solver", "local-search", "--solver", "shift"], "solver <> 'exact'")]
        for (first, this), (second, that) in itertools.combinations(filters, 2):
            wanted = self.sql(f"SELECT * FROM results WHERE {this} AND {that}")
            for query in (["results"], ["--sql", "SELECT * FROM results"]):
                self.assertCountEqual(
                    [tuple(row.values()) for row in self.rows(*query, *first, *second)], wanted)
            self.assertEqual(sum(row["runs"] for row in self.rows(*first, *second)), len(wanted))

    def test_a_name_that_matches_nothing_is_refused_with_the_nearest(self):
        self.fill()
        for command in ("query", "compare", "report"):
            for words, said in ((["--solver", "shfit"], "did you mean 'shift'"),
                                (["--family", "h"], "one of: f, g"), (["--n", 28], "nearest is 30"),
                                (["--objective", "min-angle"], "one of: sum-angles, sum-ratios")):
                self.assertIn(said, self.foadb(command, "results.db", *words, status=2).stderr)

    def test_a_find_keeps_its_yardstick_and_a_users_table_its_name(self):
        self.run_config(shift_config(2, solvers=["exact", "shift", "local-search"]))
        self.foadb("hunt", "c.yaml", "--n", 3, "--evaluations", 200)
        self.assertEqual(self.rows("worst", "--solver", "shift", "--experiment", "c", "--current"),
                         [row for row in self.rows("worst") if row["solver"] == "shift"])
        self.sql("CREATE TABLE chosen AS SELECT 7 AS mine")
        self.assertEqual(self.rows("--sql", "SELECT * FROM chosen", "--n", 3), [{"mine": 7}])
