"""`report` and `solve --plot`. real_browser.py looks at the page in a browser."""

import csv
import html.parser
import math
import os
import re
from pathlib import Path
from xml.etree import ElementTree

from support import ROOT, SMALL, Case, shift_config

HOSTILE = ["<script>alert(1)</script>", "`touch hit`", "'\"; system('touch hit') #", "@x $1 \\", "=1+1 &#60; &lt;b&gt; ]]>", "a\nsystem 'touch hit'"]


class Page(html.parser.HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.attributes, self.text = [], [], ""
        self.feed(Path(path).read_text())

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes += attributes

    def handle_data(self, data):
        self.text += data


class Report(Case):
    def test_the_page_is_whole_and_its_figures_hold_the_databases_numbers(self):
        self.run_config({**SMALL, "epsilons": [0.5, 0.1], "families": [{"name": "f", "n": [3, 5, 13], "cameras": "clustered"}]})
        self.assertIn("report.html", self.foadb("report", "--figures", "out/figures").stdout)
        page = Page("report.html")
        self.assertSays(page.text, "Every guarantee held", "32 of 32 runs finished", "4 are not_applicable", "Nothing: no run failed", '"epsilons"')
        self.assertEqual(page.tags.count("svg"), len(list(Path("out/figures").glob("*.svg"))))
        self.assertGreater(page.tags.count("svg"), 15)
        ids = [value for name, value in page.attributes if name == "id"]
        self.assertEqual(len(ids), len(set(ids)))
        for link in (value for name, value in page.attributes if name.endswith(("href", "src"))):
            self.assertIn(link, ["#" + name for name in ids])
        for path in Path("out/figures").glob("*.svg"):
            ElementTree.parse(path)
            self.assertTrue(path.with_suffix(".pdf").read_bytes().startswith(b"%PDF"))

        def series(figure, name):
            rows = csv.reader(Path(f"out/figures/{figure}.csv").read_text().splitlines())
            return [(float(x), float(y)) for label, x, y in rows if label == name]

        self.assertEqual(series("gap-sum-ratios", "qptas-guided"), self.sql(
            "SELECT epsilon, max(gap) FROM results WHERE solver = 'qptas-guided' AND objective = 'sum-ratios' GROUP BY 1"))
        self.assertClose(series("candidates-sum-angles", "n!")[-1][1], math.log10(120))
        self.assertEqual(series("profile-cost-sum-angles", "exact")[1], (0, 1))

    def test_names_stay_text(self):
        self.run_config({"name": HOSTILE[0], "description": HOSTILE[0], "objectives": "sum-ratios", "epsilons": 0.5,
                         "solvers": [{"use": "qptas", "name": name} for name in HOSTILE],
                         "families": [{"name": name, "n": [2, 3]} for name in HOSTILE]})
        self.foadb("report", "--figures", "figures")
        page = Page("report.html")
        self.assertFalse({"script", "b"} & set(page.tags))
        self.assertEqual(sorted(os.listdir()), ["c.yaml", "figures", "report.html", "results.db"])
        self.assertIn("`touch hit`", "".join(ElementTree.parse("figures/time-family-sum-ratios.svg").getroot().itertext()))
        drawn = "".join(ElementTree.parse("figures/time-sum-ratios.svg").getroot().itertext())
        self.assertSays(drawn, *HOSTILE[:5])
        self.assertIn("\n\"'=1+1", Path("figures/time-sum-ratios.csv").read_text())

    def test_without_gnuplot_it_has_the_tables_and_says_so(self):
        self.run_config(SMALL)
        self.assertIn("gnuplot", self.foadb("report", "-o", "bare.html", env={"PATH": "/nonexistent"}).stderr)
        page = Page("bare.html")
        self.assertTrue("table" in page.tags and "svg" not in page.tags and "gnuplot is not installed" in page.text)

    def test_databases_with_little_in_them(self):
        self.run_config(shift_config(1), "--shard", "2/2")
        self.foadb("report")
        self.run_config(shift_config(1, solvers=["exact"], limits={"time": 1e-7}, families=[{"name": "f", "n": 9}]))
        self.foadb("report")
        self.assertIn("0 of 1 runs finished", Page("report.html").text)
        self.foadb("report", "-o", "results.db", status=2)

    def test_the_page_does_not_grow_with_the_runs(self):
        self.run_config(shift_config(1, families=[{"name": "f", "n": {"min": 1, "max": 450}}, {"name": "g", "n": 2, "instances": 5000},
                                                  *({"name": f"h{i}", "n": 2} for i in range(310))]))
        self.foadb("report")
        self.assertLess(Path("report.html").stat().st_size, 400_000)
        self.assertIn("first 300 rows", Page("report.html").text)

    def test_solve_draws_one_solution(self):
        for name, start in (("a `b`.svg", b"<?xml"), ("a.pdf", b"%PDF"), ("a.png", b"\x89PNG")):
            self.foadb("solve", ROOT / "data" / "gallery.csv", "--plot", name)
            self.assertTrue(Path(name).read_bytes().startswith(start))

    def test_a_drawing_has_every_point_or_says_how_many(self):
        for n, note in ((64, ""), (100, ""), (101, "Only 100 of 101 targets"), (250, "Only 400 of 500 cameras, 100 of 250 targets")):
            self.write("scene.csv", "kind,id,x,y\n" + "".join(f"camera,a{i},{i},0\ncamera,b{i},{n + i},0\ntarget,t{i},{i},{n + i}\n" for i in range(n)))
            said = self.foadb("solve", "scene.csv", "--solver", "shift", "--plot", "a.svg").stderr
            picture = Path("a.svg").read_text()
            self.assertEqual(said, note and f"foadb: a.svg: {note} are drawn\n")
            self.assertEqual(re.findall(r"Only[^<]*", picture), [note] * bool(note))
            self.assertEqual(picture.count("href='#gpPt6'"), min(n, 100) + 1)  # one is in the key
