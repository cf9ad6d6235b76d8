"""The report and `compare` say what is missing and what is mixed, and agree with each other."""

import html
import json
import os
import re
import shlex
import shutil
from pathlib import Path

from support import CASES, Case, shift_config


def text_of(markup):
    return html.unescape(re.sub("<[^>]*>", "", markup))


class Reading(Case):
    def page(self, *words):
        return self.foadb("report", "-o", "-", *words).stdout

    def top(self, *words):
        return text_of(self.page(*words).split("<main>")[1].split("<table")[0])


class Missing(Reading):
    def test_an_interrupted_run(self):
        slow = {"name": "slow", "command": ["sh", "-c", "sleep 0.05; exit 1"]}
        process = self.start("run", self.write("c.yaml", shift_config(
            1500, solvers=["exact", "shift", slow])))
        self.wait_for(lambda: self.stored() > 3)
        process.terminate()
        process.wait()
        stored, finished = self.sql("SELECT count(*), sum(finished) FROM results")[0]
        said = f"asks for 4500 runs, and {4500 - stored} are missing"
        self.assertSays(self.top(), f"{finished} of 4500 runs finished", said)
        for form in ("table", "markdown", "latex"):
            for words in ([], ["--against", "shift"]):
                first = self.foadb("compare", "--format", form, *words).stdout.split("\n\n")[0]
                self.assertIn(said, " ".join(first.split()))
        done = self.foadb("compare", "--format", "json")
        self.assertIn(said, done.stderr)
        self.assertEqual(len(json.loads(done.stdout)), 1)

    def test_the_count_follows_the_filters_the_files_and_the_experiments(self):
        self.write("walk.csv", "frame,x,y\n1,5,90\n2,6,90\n3,9,80\n3,20,80\n")
        config = shift_config(4, solvers=["shift", "exact"], trials=2)
        config["families"].append({"name": "walk",
                                   "targets": {"file": "walk.csv", "group_by": "frame"}})
        self.run_config(config, "--solver", "shift")
        self.run_config(config, "--family", "walk", "--n", 2)
        self.run_config(shift_config(3), name="whole.yaml")
        for words, asked, missing in [([], 28, 12), (["--family", "walk"], 12, 4),
                                      (["--n", 3], 16, 8), (["--solver", "exact"], 14, 12),
                                      (["--solver", "shift"], 0, 0), (["--n", 2], 0, 0),
                                      (["--experiment", "whole"], 0, 0)]:
            for text in (self.top(*words), " ".join(self.foadb("compare", *words).stdout.split())):
                self.assertEqual(re.findall(r"'(\w+)' asks for (\d+) runs.*? (\d+) are miss", text),
                                 [("c", str(asked), str(missing))] if missing else [], words)
        self.run_config(config)
        self.assertSays(self.top(), "31 of 31 runs finished", "configs ask for 31 runs")


class Charts(Reading):
    def test_percent_signs_in_names_are_drawn_as_written(self):
        self.foadb("run", CASES / "runs/percent-in-name.yaml")
        names = ["%", "%%", "%d%n", "%g", "100%%%%%%%%% of all %s"]
        self.run_config(shift_config(2, solvers=["exact", {"use": "shift", "name": "5%s"}],
                                     families=[{"name": name, "n": 3} for name in names]))
        done = self.foadb("report", "--figures", "figures")
        self.assertEqual(done.stderr, "")
        drawn = re.findall(">([^<]+)<", Path("figures/time-family-sum-ratios.svg").read_text())
        self.assertLessEqual({"noise 5%", "noise 10%s", "5%s", "100%\u2026 all %s", *names[:4]},
                             set(drawn))

    def test_a_chart_that_fails_costs_only_itself(self):
        self.run_config(shift_config(2, solvers=["exact", "shift"]))
        self.foadb("report", "--figures", "all")
        self.write("bin/gnuplot", f"""#!/bin/sh
            if mkdir failed 2>/dev/null; then echo "no such font" >&2; exit 1; fi
            exec {shutil.which("gnuplot")} "$@"
            """.replace("failed", str(self.folder / "failed")), executable=True)
        done = self.foadb("report", "--figures", "some",
                          env={**os.environ, "PATH": f"{self.folder}/bin:{os.environ['PATH']}"})
        self.assertSays(done.stderr, "warning", "profile-cost-sum-ratios", "no such font")
        self.assertIn("could not draw this chart", Path("report.html").read_text())
        self.assertEqual(set(os.listdir("all")) - set(os.listdir("some")),
                         {"profile-cost-sum-ratios.svg", "profile-cost-sum-ratios.pdf"})
