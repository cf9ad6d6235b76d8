"""What the report says, and that its charts hold the database's numbers."""

import csv
import os
import re
import statistics
from pathlib import Path
from xml.etree import ElementTree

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
        self.assertSays(sections["run"], "60 of 80 runs finished", "20 are not_applicable",
                        "n = 3 is beyond max_n = 2")
        self.assertSays(self.page.split("<nav>")[0], "<strong>local-search</strong> wins",
                        "20 of the 80 runs", "The rule:")
        self.assertSays(sections["won"], "<strong>local-search</strong>", "It beats fixed.",
                        "<strong>0</strong>", "p_holm")
        run, gap = self.sql("SELECT run, max(gap) FROM results WHERE solver = 'fixed'")[0]
        self.assertSays(sections["worst"], "A guarantee was broken",
                        f"Run {run}, family f, n = 3: its gap is {gap:.2g}.")
        self.assertIn("rays of fixed", Path("figures/worst-1.svg").read_text())
        self.assertSays(sections["failed"], "crash", "oops")
        self.assertNotRegex(sections["failed"], "shift|not_applicable")
        self.assertEqual({name for name in self.figures() if not name.startswith("worst")},
                         {f"{name}-sum-ratios"
                          for name in ("profile-cost", "profile-time", "progress", "ranks")})

    def texts(self, figure):
        """The words of a chart, in the order in which they are drawn."""
        return [text.strip()
                for text in ElementTree.parse(f"figures/{figure}.svg").getroot().itertext()
                if text.strip()]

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

    def test_a_tie_is_no_win_and_a_small_sample_proves_nothing(self):
        self.run_config(shift_config(3,
                                     solvers=["exact", "shift", {"use": "shift", "name": "twin"}]))
        self.run_config(shift_config(3, name="few", solvers=[
            "local-search", {"name": "m", "command": ["sh", "-c", GOOD]}]))
        self.sql("UPDATE runs SET finished_at = iif(id = 1, 86400, 366 * 86400)")
        self.report()
        top = self.page.split("<nav>")[0]
        self.assertRegex(top, r"c: sum-ratios</dt>\s*<dd><strong>A tie")
        self.assertRegex(top,
                         r"few: sum-ratios</dt>\s*<dd><strong>No clear winner.*not significant")
        self.assertRegex(top, r"Made on 20\d\d-\d\d-\d\d, from runs of 1970-01-02 to 1971-01-02")
        self.assertIn("in the experiment few.", self.page)

    def test_a_drawing_marks_the_pairs_that_differ_and_says_what_its_scale_is(self):
        self.run_config(shift_config(1, objectives=["sum-ratios", "sum-error"], solvers=[
            "exact", {"name": "m", "command": ["sh", "-c", GOOD]}]))
        captions = re.findall("<figcaption>(Run.*?)<", self.report()["worst"])
        for number, (objective, scale) in enumerate(
                (("sum-ratios", "angles are not true"), ("sum-error", "is to scale")), 1):
            own, best = ({target: ({a, b}, value) for target, a, b, value in self.sql(
                "SELECT target, camera_a, camera_b, value FROM pairings JOIN results USING (run) "
                "WHERE solver = ? AND objective = ?", solver, objective)}
                         for solver in ("m", "exact"))
            differing = [target for target in own if own[target][0] != best[target][0]]
            marked = {found[1]: (float(found[2]), float(found[3]))
                      for text in self.texts(f"worst-{number}")
                      if (found := re.fullmatch(r"(t\d): (\S+) vs (\S+)", text))}
            self.assertEqual(sorted(marked), differing)
            for target, values in marked.items():
                self.assertClose(values[0], own[target][1], 0.005)
                self.assertClose(values[1], best[target][1], 0.005)
            self.assertSays(captions[number - 1], f"Pairs that differ: {len(differing)} of 3",
                            scale)
        self.assertEqual(self.page.count("angles are not true"), 1)

    def test_the_gaps_fill_their_axis_and_every_size_has_a_tick(self):
        sizes = [3, 4, 5, 6, 7, 9, 11, 13]
        self.run_config(shift_config(1, solvers=["exact", "shift"],
                                     families={"name": "f", "n": sizes}))
        for n, gap in zip(sizes, (0, 3e-8, 0.02, 0.03, 0.05, 0.08, 0.1, 0.2)):
            self.sql("UPDATE runs SET cost = (SELECT optimum * (1 + ?) FROM results WHERE run = id)"
                     " WHERE id = (SELECT run FROM results WHERE solver = 'shift' AND n = ?)", gap,
                     n)
        self.report()
        for figure in ("time-sum-ratios", "gap-n-sum-ratios"):
            numbers = {float(text) for text in self.texts(figure)
                       if re.fullmatch(r"[\d.e-]+", text)}
            self.assertLessEqual(set(sizes), numbers)
        self.assertLessEqual({0, 0.1}, numbers)
        self.assertEqual([tick for tick in numbers if 2e-7 < tick < 5e-3], [])

    def test_of_many_solvers_the_best_are_charted_under_names_that_differ(self):
        long = "a name that is long {} and has its difference in the middle of it all"
        poor = [{"use": "shift", "name": long.format(number)} for number in range(10, 24)]
        families = [{"name": long.format(name), "n": 9, "instances": 2, "cameras": name}
                    for name in ("clustered", "uniform")]
        self.run_config(shift_config(1, families=families,
                                     solvers=[*poor, {"use": "local-search", "name": "zz"}]))
        self.assertIn("Only the best 13 solvers", self.report()["trends"])
        for figure, count in (("profile-cost", 12), ("time-family", 14), ("ranks", 14)):
            texts = self.texts(f"{figure}-sum-ratios")
            self.assertIn("zz", texts)
            self.assertEqual(len({text for text in texts if "\u2026" in text}), count, texts)

    def test_each_cause_of_failure_is_given_to_its_end(self):
        script = ("seq 999 >&2; echo the cause is {objective} "
                  "$(grep -c t4 {instance} | tr 01 ab) >&2; exit 1")
        self.run_config({"objectives": ["sum-ratios", "sum-error"],
                         "solvers": ["shift", {"name": "m", "command": ["sh", "-c", script]}],
                         "families": {"name": "f", "n": [3, 4]}}, status=1)
        sections = self.report()
        self.assertSays(sections["failed"], "the cause is sum-ratios a",
                        "the cause is sum-ratios b")
        reason = self.value("SELECT DISTINCT message FROM results WHERE status = 'not_applicable'")
        self.assertIn(reason, sections["run"])

    def test_old_figures_are_named_and_nothing_is_deleted(self):
        self.run_config(shift_config(2, objectives=["sum-ratios", "max-ratio"],
                                     solvers=["exact", "shift"]))
        self.write("figures/mine.svg", "")
        self.assertEqual(self.foadb("report", "--figures", "figures").stderr, "")
        before = set(os.listdir("figures"))
        said = self.foadb("report", "--figures", "figures", "--objective", "max-ratio").stderr
        self.foadb("report", "--figures", "fresh", "--objective", "max-ratio")
        self.assertEqual(set(os.listdir("figures")), before)
        self.assertEqual(set(re.findall(r"[\w-]+\.(?:svg|pdf|csv)", said)),
                         before - set(os.listdir("fresh")) - {"mine.svg"})
