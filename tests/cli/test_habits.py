"""What people and their other tools expect of names, YAML and machine formats."""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import jsonschema
import yaml
from support import ANSWERS, CASES, OBJECTIVES, ROOT, SMALL, Case, shift_config

BASE = "solvers: [shift]\nobjectives: [sum-ratios]\nfamilies: [{name: f, n: 2}]\n"


class Paths(Case):
    def test_a_tilde_is_the_home_folder(self):
        self.write("home/data/one.csv", (CASES / "masts-4.csv").read_bytes())
        self.write("home/targets.txt", "5 90\n9 80\n")
        shutil.copy(ROOT / "configs/nested.py", "home")
        home = {"env": {**os.environ, "HOME": str(self.folder / "home")}}
        config = shift_config(1, database="~/a.db", families=[
            {"name": "whole", "files": ["~/data/one.csv", "~/data/o*.csv"]},
            {"name": "half", "targets": {"file": "~/targets.txt"}}],
            solvers=[{"command": ["python3", "~/nested.py", "{instance}"]}])
        self.run_config(config, name="project/c.yaml", **home)
        self.assertEqual(self.sql("SELECT family, status, json_extract(parameters, '$.file') "
                                  "FROM results ORDER BY 1", db="home/a.db"),
                         [("half", "ok", None), ("whole", "ok", "~/data/one.csv")])
        self.foadb("verify", "home/a.db", "--complete")
        stored = {"database": "~/a.db", "experiment": "c", "family": "half"}
        self.run_config(shift_config(1, families=[{"name": "f", "stored": stored}]),
                        "--db=~/b.db", **home)
        self.foadb("report", "home/b.db", "-o~/page.html", "--figures=~/plots", **home)
        self.assertLessEqual({"b.db", "page.html", "plots"}, set(os.listdir("home")))
        self.assertEqual(list(self.folder.rglob("~")), [])

    def test_a_file_whose_name_starts_with_a_tilde_is_still_that_file(self):
        self.write("~/one.csv", (CASES / "masts-4.csv").read_bytes())
        self.run_config(shift_config(1, families=[{"name": "f", "files": "~/one.csv"}]))
        self.assertEqual(self.value("SELECT n FROM results"), 4)

    def test_names_in_latin_1_are_stored_as_utf_8(self):
        folder = os.fsdecode(b"s\xfcd")
        self.write(f"{folder}/solver", "#!/bin/sh\necho t1,c1,c2\n", executable=True)
        config = self.write(f"{folder}/" + os.fsdecode(b"caf\xe9.yaml"), shift_config(
            1, solvers=[{"command": ["./solver"]}], families=[{"name": "f", "n": 1}]))
        self.foadb("run", config)
        self.assertIn("0 new runs", self.foadb("run", config).stderr)
        self.assertEqual(self.value("SELECT experiment FROM results"), "café")
        self.assertEqual(Path(self.value("SELECT folder FROM solvers")).name, "süd")
        self.foadb("verify", "results.db")
        self.assertIn("Reproduced 1 run",
                      self.foadb("reproduce", "results.db", "--allow-commands").stdout)


class Yaml(Case):
    def test_a_tag_is_never_dropped_in_silence(self):
        self.assertSays(self.run_config(BASE + "database: !env OUT\n", status=2).stderr,
                        "c.yaml:4:", "!env")
        self.assertEqual(os.listdir(), ["c.yaml"])
        self.assertSays(self.foadb("run", "c.yaml", "--db", "a.db").stderr, "warning", "!env")
        self.foadb("verify", "a.db")
        self.assertSays(self.run_config(BASE + "limits: !include {time: 5}\n").stderr,
                        "warning: c.yaml:4:", "!include")
        self.assertNotIn("warning", self.run_config(BASE + "name: !!str 7\nseed: !!int 2\n").stderr)

    def test_other_spellings_of_a_number(self):
        for spelt, plain in (("10_000", 10000), ("0x2A", 42), ("0o17", 15), ("0b101", 5),
                             ("0xdead_beef", 0xdeadbeef), ("017", 17)):
            for database, seed in (("spelt.db", spelt), ("plain.db", plain)):
                self.run_config(f"{BASE}seed: {seed}\n", "--db", database)
            self.assertEqual(self.sql(ANSWERS, db="spelt.db"), self.sql(ANSWERS, db="plain.db"))
        self.foadb("verify", "spelt.db")

    def test_the_schema_and_the_parser_give_one_verdict(self):
        validator = jsonschema.Draft7Validator(
            json.loads((ROOT / "schema/config.schema.json").read_text()))
        good = [f"limits: {{memory: {size}}}" for size in
                ("1TiB", "2Gi", "1T", "512mib", "2 GB", "2_048MB", "none", "~")]
        good += [f"limits: {{time: {time}}}" for time in ("5MIN", "2H", "1_000ms", "1e3", "~")]
        good += [f"{key}: ~" for key in ("description", "name", "seed", "limits", "epsilons")]
        good += ["description: ''", "name: true", "seed: 0o17", "seed: 1_0", "trials: '2'"]
        bad = ["limits: {memory: 2Gib2}", "limits: {memory: 1PB}", "limits: {time: 5w}",
               "name: ''", "seed: 0x", "seed: 0o8", "seed: _1", "seed: 0x-1", "trials: '2.5'"]
        for line in good + bad:
            with self.subTest(line):
                self.run_config(f"{BASE}{line}\n", "--dry-run", status=2 * (line in bad))
                self.assertEqual(validator.is_valid(yaml.safe_load(BASE + line)), line in good)


class Formats(Case):
    def test_json_has_a_key_for_each_column(self):
        self.run_config(BASE)
        rows = self.foadb("query", "--format", "json", "--sql",
                          "SELECT 1 AS cost, 2 AS cost, 3 AS cost_3, 4 AS cost").stdout
        self.assertEqual(json.loads(rows), [{"cost": 1, "cost_2": 2, "cost_3": 3, "cost_4": 4}])

    def test_pdflatex_compiles_any_name(self):
        names = ["ε ≤ 0.5, Δ≈10⁻³", "Süd ą «Þ»", "名前 Ж 😀", "[\\&%$#_{}~^<>|*`"]
        self.run_config(shift_config(1, families=[{"name": name, "n": 1} for name in names]))
        table = self.foadb("query", "--format", "latex").stdout
        self.assertSays(table, r"\ensuremath{\varepsilon} \ensuremath{\leq} 0.5", "Süd", "名前")
        self.write("t.tex", "\\documentclass{article}\\begin{document}\n" + table * 2
                   + "\\end{document}\n")
        done = subprocess.run(["pdflatex", "-halt-on-error", "t.tex"], stdin=subprocess.DEVNULL,
                              capture_output=True,
                              env={**os.environ, "TEXMFVAR": str(self.folder)})
        self.assertEqual(done.returncode, 0, done.stdout[-2000:])

    def test_a_gnuplot_with_no_cairo_costs_only_the_pdfs(self):
        self.write("bin/gnuplot", '#!/bin/sh\ngrep -q cairo "$2" && { echo unknown terminal >&2; '
                   f'exit 1; }}\nexec {shutil.which("gnuplot")} "$@"\n', executable=True)
        self.run_config(SMALL)
        said = self.foadb("report", "--figures", "figures", env={
            **os.environ, "PATH": f"{self.folder}/bin:{os.environ['PATH']}"}).stderr
        self.assertEqual(said.count("no PDFs"), 1)
        self.assertIn("<svg", Path("report.html").read_text())
        self.assertEqual({path.suffix for path in Path("figures").iterdir()}, {".svg", ".csv"})

    def test_cbc_finds_the_optimum_of_a_badly_scaled_model(self):
        self.run_config({"objectives": OBJECTIVES, "solvers": ["exact"], "families": [
            {"name": "f", "n": 6, "instances": 6, "cameras": "multiscale",
             "targets": "multiscale"}]})
        runs = self.sql("SELECT instance, objective, optimum FROM results")
        self.assertLess(min(optimum for *_, optimum in runs), 1e-6)
        for digest, objective, optimum in runs:
            for form in ("lp", "mps"):
                self.write(f"m.{form}", self.foadb("export", "results.db", "--instance", digest,
                                                   "--objective", objective, "--format", form
                                                   ).stdout)
                said = subprocess.check_output(["cbc", f"m.{form}", "solve"], text=True)
                found = abs(float(re.search(r"Objective value: +(\S+)", said)[1]))
                self.assertAlmostEqual(found, optimum, delta=1e-8 + 1e-6 * optimum)  # 8 decimals
