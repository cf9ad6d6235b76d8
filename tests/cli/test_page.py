"""What the report says, and that its charts hold the database's numbers."""

import csv
import re
import statistics
from pathlib import Path

from support import Case, shift_config

GOOD = "printf 't1,c1,c6\\nt2,c2,c5\\nt3,c3,c4\\n'"


class Page(Case):
    def report(self, *words):
        """Returns the text of each section, by its id."""
        self.foadb("report", "--figures", "figures", *words)
        self.page = re.sub("<svg.*?</svg>", "", Path("report.html").read_text(), flags=re.S)
        parts = re.split(r'<h2 id="(\w+)">', self.page)
        return dict(zip(parts[1::2], parts[2::2]))

    def figures(self):
        return {path.stem for path in Path("figures").glob("*.csv")}

    def series(self, figure, name):
        rows = csv.reader(Path(f"figures/{figure}.csv").read_text().splitlines())
        return [(x, float(y)) for label, x, y in rows if label == name]

    def test_the_questions_come_in_order_and_are_answered(self):
        self.run_config(shift_config(20, name="mine", description="What I tried.", solvers=[
            "exact", "local-search", {"use": "shift", "max_n": 2},
            {"name": "fixed", "command": ["sh", "-c", GOOD], "guarantee": 0.001},
            {"name": "crash", "command": ["sh", "-c", "echo oops >&2; exit 3"]}]), status=1)
        sections = self.report()
        self.assertEqual(list(sections), ["run", "won", "trends", "worst", "failed", "record"])
        self.assertRegex(self.page, '<title>mine</title>(?s:.*)<h1>mine</h1>\n<p class="lead">What')
        self.assertSays(sections["run"], "60 of 80 runs finished", "20 are not_applicable")
        self.assertSays(sections["won"], "<strong>local-search</strong>", "It beats fixed.",
                        "<strong>0</strong>", "p_holm")
        run, gap = self.sql("SELECT run, max(gap) FROM results WHERE solver = 'fixed'")[0]
        self.assertSays(sections["worst"], "A guarantee was broken",
                        f"Run {run}, family f, n = 3: its gap is {gap:.2g}.")
        self.assertIn("rays of fixed", Path("figures/worst-1.svg").read_text())
        self.assertSays(sections["failed"], "crash", "oops")
        self.assertNotRegex(sections["failed"], "shift|not_applicable")
        self.assertEqual({name for name in self.figures() if not name.startswith("worst")},
                         {"profile-cost-sum-ratios", "profile-time-sum-ratios"})

    def test_a_users_solver_is_drawn_even_with_nothing_to_measure_it_by(self):
        self.run_config(shift_config(1, solvers=[{"name": "m", "command": ["sh", "-c", GOOD]}]))
        self.assertIn("no bound is known", self.report()["worst"])
        self.assertEqual(self.figures(), {"worst-1"})

    def test_charts_have_the_spread_and_compare_like_with_like(self):
        self.run_config(shift_config(1, objectives="sum-angles", solvers=[
            "exact", "shift", {"use": "local-search", "max_n": 5}], families=[
            {"name": "a", "n": [3, 5, 9], "instances": 8},
            {"name": "b", "n": [5, 9], "instances": 8, "cameras": "clustered"}]))
        self.sql("UPDATE runs SET status = 'timeout' WHERE id = "
                 "(SELECT min(run) FROM results WHERE n = 3 AND solver = 'local-search')")
        self.report()
        for figure, column, middle, x, where in (
                ("gap-n", "gap", statistics.fmean, "9", "n = 9"),
                ("time", "wall_seconds", statistics.median, "5", "n = 5"),
                ("gap-family", "gap", statistics.fmean, "a", "n = 5 AND family = 'a'")):
            values = self.column(f"SELECT {column} FROM results WHERE solver = 'shift' AND {where}")
            lower, _, upper = statistics.quantiles(values, method="inclusive")
            for part, value in (("", middle(values)), (", least", min(values)),
                                (", lower quartile", lower), (", upper quartile", upper),
                                (", greatest", max(values))):
                drawn = dict(self.series(f"{figure}-sum-angles", "shift" + part))
                self.assertClose(drawn[x], value)
        for part in ("hollow", "unfinished"):
            self.assertEqual(list(dict(self.series("time-sum-angles", f"local-search, {part}"))),
                             ["3"])
        gaps = self.column("SELECT gap FROM results WHERE solver = 'shift' AND n <= 5")
        for x, share in self.series("profile-cost-sum-angles", "shift")[1:]:
            self.assertClose(share, sum(gap <= max(float(x), 1e-9) for gap in gaps) / 24)
        self.assertClose(self.series("profile-time-sum-angles", "local-search")[-1][1], 23 / 24)

    def test_filters_choose_what_the_page_is_about(self):
        for name in ("one", "two"):
            self.run_config(shift_config(2, name=name, solvers=["shift", "exact"]))
        self.assertSays(self.report()["won"], "one: sum-ratios", "two: sum-ratios")
        self.assertIn("<h1>one, two</h1>", self.page)
        sections = self.report("--experiment", "two", "--solver", "shift")
        self.assertSays(self.page, "<h1>two</h1>", "2 of 2 runs", "--experiment two --solver shift")
        self.assertNotIn(">exact<", sections["won"])

    def test_a_promise_that_only_a_hunt_broke_is_on_its_experiments_page(self):
        self.run_config(shift_config(1, solvers=[
            "exact", {"name": "m", "command": ["sh", "-c", GOOD], "guarantee": 50}]))
        self.assertIn("Every guarantee held", self.report()["worst"])
        self.foadb("hunt", "c.yaml", "--solver", "m", "--n", 3, "--evaluations", 60, status=1)
        self.assertSays(self.report("--experiment", "c")["worst"], "A guarantee was broken",
                        'id="hunts"')
