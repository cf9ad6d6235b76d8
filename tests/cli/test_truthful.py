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


class NamedCommands(Reading):
    def printed(self, command):
        name, *words = shlex.split(command)
        self.assertEqual(name, "foadb")
        lines = self.foadb(*words, "--format", "markdown").stdout.splitlines()
        return [[re.sub(r"\\(.)", r"\1", html.unescape(re.sub(r"^\*\*(.*)\*\*$", r"\1", cell)))
                 for cell in line[2:-2].split(" | ")] for line in lines if line.startswith("| ")]

    def assertHeld(self, *words):
        page = re.sub("<svg.*?</svg>", "", self.page(*words), flags=re.S)
        won = page.split('<h2 id="won">')[1].split("<h2")[0]
        self.assertEqual(won.count("<table"), won.count("From <code>"))
        tables = list(re.finditer("From <code>(.*?)</code>.*?<tbody>(.*?)</tbody>", page, re.S))
        for found in tables:
            command = html.unescape(found[1])
            printed = self.printed(command)
            rows = [[text_of(cell) for cell in re.findall("<t[dh].*?</t[dh]>", row)]
                    for row in found[2].split("</tr>")[:-1]]
            if "--against" in command:
                *experiment, objective = text_of(
                    re.findall("<h3>(.*?)</h3>", page[:found.start()])[-1]).split(": ")
                printed = [row[3:] for row in printed
                           if row[1] == objective and experiment in ([], row[:1])]
            else:
                printed = [row[2 * ("--rank" in command):] for row in printed]
                printed = [row for row in printed[1:] if set("".join(row)) - set("-:")]
            # The page leaves out a column that has no values, or only one experiment.
            blank = [{name} for name in ["-", *self.column("SELECT name FROM experiment_names")]]
            self.assertEqual(*([column for column in zip(*table) if set(column) not in blank]
                               for table in (rows, printed)), command)
        return tables

    def test_every_table_is_what_its_command_prints(self):
        config = {"name": "it's mine", "objectives": ["sum-ratios", "max-ratio", "sum-angles"],
                  "epsilons": [0.5, 0.9], "solvers": ["exact", "shift", "qptas-guided", "blocks"],
                  "families": [{"name": "a b", "n": [3, 5], "instances": 4},
                               {"name": "-c", "n": 5, "instances": 3, "cameras": "clustered"}]}
        self.run_config({**config, "seed": 2})
        self.run_config(config)
        self.foadb("hunt", "c.yaml", "--solver", "shift", "--n", 3, "--evaluations", 30)
        self.run_config(shift_config(7, solvers=["shift", "blocks", "exact"]), name="other.yaml")
        self.assertGreater(len(self.assertHeld()), 15)
        self.assertHeld("--all", "--experiment", "it's mine", "--family=-c")
        self.assertHeld("--experiment", "it's mine", "--objective", "max-ratio", "--objective",
                        "sum-ratios", "--solver", "shift", "--solver", "qptas-guided", "--n", 3)

    def test_a_leader_whose_name_covers_several_solvers_elsewhere(self):
        self.run_config(shift_config(6, solvers=["shift", "local-search"]))
        self.run_config(shift_config(6, solvers=[{"use": "local-search", "neighbourhood": [3, 4]}]),
                        name="other.yaml")
        self.assertIn("--against local-search --experiment c",
                      "".join(found[1] for found in self.assertHeld()))


class Mixed(Reading):
    def mixes(self, *words):
        """The last cell of each row, if it is under `mixes`. The machine formats agree."""
        lines = self.foadb("compare", *words, "--format", "markdown").stdout.splitlines()
        head, _, *rows = [line[2:-2].split(" | ") for line in lines if line.startswith("|")]
        said = [row[-1] for row in rows] if head[-1] == "mixes" else []
        warned = self.foadb("compare", *words, "--format", "csv")
        self.assertEqual(re.findall("mixes: (.*)", warned.stderr), [s for s in said if s != "-"])
        self.assertNotIn("mixes", warned.stdout)
        return said

    def test_time_limits_and_hosts(self):
        config = shift_config(2, solvers=["exact", "shift"])
        config["families"][0]["n"] = [3, 4]
        self.run_config(config)
        self.assertEqual(self.mixes() + self.mixes("--against", "shift"), [])
        config["solvers"].append({"use": "blocks", "max_n": 3})
        self.run_config({**config, "limits": {"time": 5}})
        self.assertEqual(self.mixes(), ["time limits", "-"])
        self.assertEqual(self.mixes("--against", "shift"), ["-", "time limits"])
        self.sql("UPDATE environments SET host = 'another' WHERE time_limit = 5")
        self.assertEqual(self.mixes("--by", "family", "--measure", "time"), ["hosts, time limits"])
        self.assertIn("hosts, time limits", self.page())

    def test_families(self):
        self.run_config(shift_config(1, families=[
            {"name": "a", "n": [2, 3, 4]}, {"name": "b", "n": [3, 4], "cameras": "clustered"},
            {"name": "c", "n": 4, "cameras": "multiscale"}]))
        self.assertEqual(self.mixes(), ["1 of 3 families", "2 of 3 families", "3 families"])
        self.assertEqual(self.mixes("--by", "family") + self.mixes("--family", "a"), [])
