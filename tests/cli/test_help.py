"""Suggestions, completion and the manual page."""

import json
import re
import shlex
import subprocess

from support import Case


class Help(Case):
    def test_only_a_close_name_is_suggested(self):
        def solver(name):
            return ["solve", "x.csv", "--solver", name]

        for words, meant in (
                (solver("shfit"), "shift"), (solver("EXACT"), "exact"),
                (solver("cert"), "certified"),
                (solver("guided"), "qptas-guided"), (solver("local_search"), "local-search"),
                (solver("qptas-guded"), "qptas-guided"), (solver("random"), None),
                (solver("swap"), None), (solver("best"), None), (solver("tabu-search"), None),
                (solver("x"), None), (["rnu"], "run"), (["prune"], None), (["test"], None),
                (["plot"], None), (["import"], None), (["delete"], None), (["stats"], None),
                (["run", "c", "--dryrun"], "--dry-run"), (["run", "c", "--force"], None),
                (["run", "c", "--seed=3"], None), (["run", "c", "--job=3"], "--jobs"),
                (["run", "c", "--out"], None), (["query", "times"], None),
                (["solve", "x.csv", "--objective", "sum"], None)):
            said = self.foadb(*words, status=2).stderr
            self.assertEqual(re.findall("did you mean '(.*?)'", said), [meant] * bool(meant), words)
            self.assertIn("one of", said)

    def test_completion_has_the_queries_wherever_one_may_stand(self):
        self.write("complete.bash", self.foadb("list", "--format", "bash").stdout)
        self.write("results.db", "")
        subprocess.run(["shellcheck", "-s", "bash", "complete.bash"], check=True)

        def offered(line):
            words = line.split(" ")
            script = (f". complete.bash; COMP_WORDS=({shlex.join(words)}); "
                      f'COMP_CWORD={len(words) - 1}; _foadb; echo "${{COMPREPLY[@]}}"')
            return set(subprocess.check_output(["bash", "-c", script], text=True).split())

        for line in ("foadb query ", "foadb query results.db ", "foadb query --current "):
            self.assertLessEqual({"summary", "worst", "skipped", "results.db"}, offered(line))
        self.assertEqual(offered("foadb query res"), {"results", "results.db"})
        self.assertEqual(offered("foadb query --format csv ti"), {"timing"})
        self.assertEqual(offered("foadb query --sql "), set())
        self.assertEqual(offered("foadb compare --by "), {"n", "family"})

    def test_solve_offers_only_the_solvers_that_it_can_run(self):
        text = " ".join(self.foadb("solve", "--help").stdout.split())
        self.assertSays(text, "quarter, blocks, greedy. --epsilon")

    def test_the_manual_page_has_every_key_of_the_config(self):
        def keys(node):
            if isinstance(node, dict):
                yield from node.get("properties", ())
                node = list(node.values())
            for item in node if isinstance(node, list) else ():
                yield from keys(item)

        page = self.foadb("list", "--format", "man").stdout.replace("\\-", "-")
        listed = set(re.findall(r"^\\fB\\&(\S+)\\fR$", page, re.M))
        wanted = set(keys(json.loads(self.foadb("list", "--format", "json-schema").stdout)))
        self.assertGreater(len(wanted), 40)
        self.assertLessEqual({key for key in wanted - listed if not re.search(rf"\b{key}\b", page)},
                             set())
        self.assertLessEqual({"epsilons", "trials", "persistent", "group_by", "memory"}, listed)
