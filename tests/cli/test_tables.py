"""Tables of costs through the whole program, against answers from the definitions."""

import csv
import itertools
import math
import random
import re
import subprocess
from pathlib import Path

from support import ANSWERS, FIELD, RELEASE, Case

SOLVERS = ["exact", "certified", "local-search", "greedy"]
HEAD = "target,camera_a,camera_b,cost\n"
BLOCKED = HEAD + "p,a,b,1\np,c,d,1\nq,a,c,1\nq,b,d,1\n"
PUBLISHED = {4: [46, 47, 48, 53, 17], 6: [46, 42, 42, 43, 28], 8: [19, 32, 23, 37, 8],
             10: [25, 11, 21, 21, 17]}


def rows_text(table):
    return HEAD + "".join(f"{t},{a},{b},{cost}\n" for (t, a, b), cost in table.items())


def optimum(table, join, untracked=math.inf):
    """Over every choice of one row or none for each target."""
    choices = [[(key[1:], cost) for key, cost in table.items() if key[0] == target]
               + [((), untracked)] for target in {key[0] for key in table}]
    return min(join(cost for _, cost in chosen) for chosen in itertools.product(*choices)
               if len(used := [c for pair, _ in chosen for c in pair]) == len(set(used)))


class Answers(Case):
    def test_random_tables_and_all_that_is_done_with_them(self):
        draw, tables = random.Random(1), []
        for i in range(24):
            tables.append({(t, a, b): draw.randint(-6, 6) / [1, 10][i % 2]
                           if draw.random() < [0.2, 0.6, 0.35][i % 3] else math.inf
                           for t in ("t1", "=t2", "t 3")
                           for a, b in itertools.combinations("abcdefg"[:6 + i % 4 // 3], 2)})
            self.write(f"{i}.csv", rows_text(tables[-1]))
        self.run_config({"objectives": ["sum-cost", "max-cost", "sum-cost(untracked=0.5)"],
                         "solvers": SOLVERS, "epsilons": 0.2,
                         "families": {"name": "f", "tables": "*.csv"}})
        for file, objective, solver, status, cost, gap, finished in self.sql(
                "SELECT json_extract(parameters, '$.file'), objective, solver, status, cost, gap, "
                "finished FROM results"):
            best = optimum(tables[int(file[:-4])], max if "max" in objective else math.fsum,
                           0.5 if "untracked" in objective else math.inf)
            if best == math.inf:
                self.assertEqual((status, finished), ("not_applicable", 0) if solver == "greedy"
                                 else ("infeasible", 1))
            elif abs(best) > 1e-9:
                self.assertAlmostEqual(gap, (cost - best) / abs(best))
                self.assertLessEqual(gap, {"exact": 1e-9, "certified": 0.2}.get(solver, math.inf))
            else:
                self.assertEqual(gap, 0 if abs(cost) < 1e-9 else None)
        self.assertEqual(self.sql(
            "SELECT max(status = 'infeasible'), max(optimum < 0), max(abs(optimum) < 1e-9), "
            "min(within_guarantee), max(gap > gap_bound + 1e-9), min(ratio) > 0.999 FROM results"),
            [(1, 1, 1, 1, 0, 1)])
        self.assertEqual(self.sql("SELECT count(x), count(y) FROM points"), [(0, 0)])
        self.foadb("verify", "results.db", "--complete")
        self.foadb("reproduce", "results.db")
        self.foadb("merge", "merged.db", "results.db")
        self.foadb("verify", "merged.db", "--complete")
        self.assertEqual(self.sql(ANSWERS, db="merged.db"), self.sql(ANSWERS))
        self.write("again.yaml", self.foadb("export", "results.db", "--config", "c").stdout)
        self.foadb("run", "again.yaml", "--db", "again.db")
        self.assertEqual(self.sql(ANSWERS, db="again.db"), self.sql(ANSWERS))
        compared = self.foadb("compare", "results.db", "--against", "exact", "--format", "csv")
        self.assertLessEqual(max(int(row["wins"]) for row in csv.DictReader(
            compared.stdout.splitlines())), 0)
        self.foadb("report", "results.db", program=RELEASE)
        self.assertNotRegex(Path("report.html").read_text(), r"\bnan\b")
        self.foadb("remove", "merged.db", "--experiment", "c")
        self.assertEqual(self.value("SELECT count(*) FROM instance_costs", db="merged.db"), 0)

    def test_the_optima_of_balas_and_saltzman(self):
        if not FIELD.is_dir():
            self.skipTest("../shared/field is not here")
        self.run_config({"families": {"name": "f", "tables": str(FIELD / "balas-saltzman/*.aap")}})
        self.assertEqual(self.sql("SELECT n, cost, bound FROM results WHERE solver = 'exact' "
                                  "ORDER BY n, parameters"),
                         [(n, cost, cost) for n, costs in PUBLISHED.items() for cost in costs])
        self.foadb("verify", "results.db", "--complete")

    def test_generated_cubes(self):
        self.run_config({"solvers": "exact", "families": {
            "name": "f", "n": [1, 3], "instances": 4, "cube": {"min": -2, "max": [5, 6]}}})
        self.assertEqual(self.sql("SELECT count(*), min(cost), max(cost) FROM instance_costs "
                                  "JOIN instances ON id = instance WHERE n = 3"), [(8 * 27, -2, 6)])
        for instance, cost in self.sql("SELECT instance, cost FROM results WHERE n = 3"):
            rows = csv.reader(self.foadb("export", "results.db", "--instance", instance)
                              .stdout.splitlines()[1:])
            self.assertEqual(cost, optimum({tuple(r[:3]): float(r[3]) for r in rows}, sum))
        self.foadb("verify", "results.db", "--complete")

    def test_an_exported_file_and_the_models_are_the_same_problem(self):
        texts = [HEAD + "p,a,b,-1\nq,c,d,-1.5\nq,a,c,-9\np,y,z,inf\n", BLOCKED,
                 HEAD + "p,a,b,inf\nq,c,d,1\n",
                 "cost,target,camera_a,camera_b\n1,#1,a,b\n2,# 2,c,d\n"]
        config = {"objectives": ["sum-cost", "max-cost"], "solvers": "exact",
                  "families": {"name": "f", "tables": "t.csv"}}
        for i, text in enumerate(texts):
            self.write("t.csv", text)
            db = f"{i}.db"
            self.run_config(config, "--db", db)
            instance = self.value("SELECT hash FROM instances", db=db)
            self.write("t.csv", self.foadb("export", db, "--instance", instance).stdout)
            self.run_config(config, "--db", db)
            self.assertEqual(self.stored(db), 2)
            for (objective, cost), (form, flag) in itertools.product(
                    self.sql("SELECT objective, cost FROM results", db=db),
                    [("lp", "--lp"), ("mps", "--freemps")]):
                self.write("model", self.foadb("export", db, "--instance", instance, "--objective",
                                               objective, "--format", form).stdout)
                subprocess.run(["glpsol", flag, "model", "-o", "out"], check=True,
                               capture_output=True)
                found = re.search(r"INTEGER OPTIMAL\nObjective: +cost = (\S+)",
                                  Path("out").read_text())
                self.assertEqual(found and float(found[1]), cost)

    def test_a_false_claim_of_infeasible_is_caught(self):
        self.write("no.csv", BLOCKED)
        self.write("yes.csv", BLOCKED + "q,c,d,5\n")
        self.run_config({"solvers": ["exact", "greedy"],
                         "families": {"name": "f", "tables": "*.csv"}})
        self.foadb("verify", "results.db", "--complete")
        for status, kind in (("infeasible", "floor"), ("infeasible", None),
                             ("not_applicable", None)):
            subprocess.run(["sqlite3", "results.db", "VACUUM INTO 'forged.db'"], check=True)
            subprocess.run(["sqlite3", "forged.db", f"""
                DELETE FROM run_pairs;
                DELETE FROM certificate_prices WHERE run IN (SELECT id FROM runs WHERE cost > 0);
                UPDATE runs SET status = '{status}', cost = NULL, bound = NULL, guarantee = NULL,
                    certificate = nullif('{kind}', 'None'), certified_bound = NULL, message = 'no'
                WHERE cost > 0"""], check=True)
            said = self.foadb("verify", "forged.db", status=1)
            self.assertSays(said.stdout + said.stderr, "(exact, sum-cost", "(greedy, sum-cost")
            Path("forged.db").unlink()

    def test_programs_get_the_table(self):
        self.write("t.csv", HEAD + "p,a,b,2\np,a,c,-1\nq,d,e,0\n")
        self.write("last.py", "import json, sys\nfor line in sys.stdin:\n"
                   "    for row in json.loads(line)['costs'][1:]:\n"
                   "        print(*row[:3], sep=',')\n    print('# end', flush=True)\n")
        self.run_config({"families": {"name": "f", "tables": "t.csv"}, "solvers": [
            {"name": "json", "command": ["python3", "last.py"], "persistent": True},
            {"name": "file", "command": ["sed", "-n", "/,-1/d; 2,$s/,[^,]*$//p", "{instance}"]},
            {"name": "wrong", "command": ["printf", "p,b,c\\nq,d,e"]}]}, status=1)
        self.assertEqual(self.sql("SELECT solver, cost FROM results ORDER BY 1"),
                         [("file", 2), ("json", -1), ("wrong", None)])
        self.assertSays(self.value("SELECT message FROM results WHERE cost IS NULL"),
                        "does not allow target 'p' the cameras 'b' and 'c'")
        self.foadb("verify", "results.db")


class Forms(Case):
    def test_each_form_of_one_cube_is_one_instance(self):
        for n in (1, 2, 3, 4):
            draw = random.Random(n)
            ij, ik, jk = ([[draw.randint(-9, 30) for _ in range(n)] for _ in range(n)]
                          for _ in range(3))
            cube = {(i, j, k): ij[i][j] + ik[i][k] + jk[j][k]
                    for i, j, k in itertools.product(range(n), repeat=3)}
            body = "".join(f"{cost}{' ' if k < n - 1 else chr(10)}"
                           for (_, _, k), cost in cube.items())
            rows = [f"{cost},0;b{k + 1};t{i + 1};a{j + 1}\r\n" for (i, j, k), cost in cube.items()]
            draw.shuffle(rows)
            forms = [f"{n}\n{body}", f"# a note\n3\n{n} {n} {n}\n\n{body}".replace("\n", "\r\n"),
                     f"N = {n}   PROBLEM = 1\n=======\n" + body.replace(" ", "\n"),
                     f"3\n{n}\n" + "".join(" ".join(map(str, row)) + "\n" for row in ij + ik + jk),
                     ("Costs\r\nCOST;Camera A;Target;camera_b\r\n" + "".join(rows))
                     .encode("utf-16")]
            for i, form in enumerate(forms):
                self.write(f"{n}-{i}.txt", form)
        self.run_config({"solvers": "greedy", "families": {"name": "f", "tables": "*.txt"}})
        self.assertEqual(self.sql("SELECT n, count(*) FROM results GROUP BY instance ORDER BY 1"),
                         [(1, 5), (2, 5), (3, 5), (4, 5)])
        self.assertEqual(self.solve("--table", "1-0.txt")["assignment"][0]["camera_b"], "b1")

    def test_each_refusal_has_its_line_and_cause(self):
        for text, *said in [
                ("2\n1 2 3 4\n5 6 7\n", "t:3:", "too few", "takes 8", "are 7"),
                ("2\n1 2 3 4\n5 6 7 8\n9\n9\n", "t:4:", "too many"),
                ("3\n3 3 3\n" + "1 2 3\n" * 8, "t:10:", "too few", "takes 27"),
                ("3\n5\n" + "1 2 3 4 5\n" * 14, "t:16:", "three matrices", "takes 75"),
                ("2\n1 2 3 4\n5 NaN 7 8\n", "t:3:", "'NaN'"),
                ("1\n-inf\n", "t:2:", "'-inf'"), ("1\n1e200\n", "t:2:", "1e100"),
                ("100000\n1\n", "t:1:", "10,000,000"), ("N = 0\n", "t:1:", "from 1"),
                ("3\n9999999 9999999 9999999\n1\n", "t:2:", "10,000,000"),
                (HEAD + "p,a,b,1\nq,a,b,1\np,b,a,inf\n", "t:4:", "twice", "line 2"),
                (HEAD + "p,a,a,1\n", "t:2:", "itself"), (HEAD + "p,a,b,nan\n", "t:2:", "'nan'"),
                (HEAD + "p,a,b,\n", "t:2:", "cost"), (HEAD + "p,,b,1\n", "t:2:", "camera_a"),
                (HEAD + "p,a,b,1,5\n", "t:2:", "5 cells"), (HEAD, "t:1:", "no rows"),
                ("target,camera_a,cost\np,a,1\n", "t:1:", "camera_b")]:
            with self.subTest(text=text):
                self.write("t", text)
                self.assertSays(self.foadb("solve", "--table", "t", status=2).stderr, *said)

    def test_ids_that_differ_only_in_case_get_a_warning(self):
        self.write("t", HEAD + "p,east,b,1\nq,East,c,1\n")
        self.assertSays(self.foadb("solve", "--table", "t").stderr, "warning: t:3:", "two cameras")

    def test_what_needs_coordinates_says_so(self):
        self.write("t.csv", HEAD + "p,a,b,1\n")
        family = {"name": "f", "tables": "t.csv"}
        self.run_config({"objectives": ["sum-cost", "sum-error"], "solvers": ["exact", "greedy"],
                         "families": family})
        self.assertSays(self.value("SELECT max(message) FROM results"), "needs coordinates")
        self.foadb("verify", "results.db", "--complete")
        for words in (["solve", "--table", "t.csv", "--objective", "sum-angles"],
                      ["solve", "--table", "t.csv", "--range", 5],
                      ["solve", "--table", "t.csv", "--plot", "a.svg"],
                      ["show", "results.db", 1, "--plot", "a.svg"],
                      ["hunt", "c.yaml", "--objective", "sum-cost"]):
            self.assertSays(self.foadb(*words, status=2).stderr, "coordinates")
        for keys, cause in (({**family, "visibility": {"range": 1}}, "takes no 'visibility'"),
                            ({"name": "f", "n": 300, "cube": {}}, "10,000,000"),
                            ({"name": "f", "n": 3, "cube": {"min": 200}}, "above its max")):
            self.assertSays(self.run_config({"families": keys}, status=2).stderr, cause)
        scenes = {"objectives": "sum-cost", "families": {"name": "f", "n": 2}}
        self.assertSays(self.run_config(scenes, status=2).stderr, "needs a table")
