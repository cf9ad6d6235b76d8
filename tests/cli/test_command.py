"""Other people's solvers."""

import json
import os
import sys
from pathlib import Path

from support import RELEASE, Case, is_alive, shift_config

GOOD = "printf 't1,c1,c4\\nt2,c2,c5\\nt3,c3,c6\\n'\n"


class Commands(Case):
    def outside(self, script, *arguments, status=0, limits=None, **more):
        self.write("sub/solver", "#!/bin/sh\n" + script, executable=True)
        config = shift_config(1, solvers=["exact", {"name": "mine", "command": ["./solver", *arguments]}],
                              limits=limits, epsilons=[0.5, "1e-1"])
        self.run_config(config, name="sub/c.yaml", status=status, **more)
        return self.sql("SELECT status, message FROM results WHERE solver = 'mine' ORDER BY run")[-1]

    def test_it_stands_in_the_same_tables(self):
        script = GOOD + 'echo "# candidates: 12"; cp "$1" seen.csv; shift; printf "%s\\n" "$@" >> seen.txt'
        self.outside(script, "{instance}", "{objective}", "e={epsilon}", "$(touch x) ;'")
        self.assertEqual(self.sql("SELECT epsilon, status, candidates, gap >= 0, guarantee FROM results WHERE solver = 'mine' ORDER BY 1"),
                         [(0.1, "ok", 12, 1, None), (0.5, "ok", 12, 1, None)])
        self.assertEqual(set(Path("sub/seen.txt").read_text().splitlines()), {"sum-ratios", "e=0.1", "e=0.5", "$(touch x) ;'"})
        self.assertEqual(self.solve("sub/seen.csv", "--objective", "sum-ratios")["cost"], self.value("SELECT max(optimum) FROM results"))
        self.foadb("verify", "results.db")

    def test_reported_numbers_are_kept_and_are_no_bound(self):
        lines = ["steps: 1", "steps: 9007199254740993", "bound:1e-3", 'a \\"b\\" c : -.5', "note: fine", "at 12:30:01", "x: nan"]
        self.outside(GOOD + "".join(f'echo "# {line}"\n' for line in lines))
        self.foadb("merge", "out.db", "results.db")
        [(reported, bound)] = self.sql("SELECT reported, bound FROM results WHERE solver = 'mine'", db="out.db")
        self.assertEqual((json.loads(reported), bound), ({"steps": 9007199254740993, "bound": 0.001, 'a "b" c': -0.5}, None))
        self.assertIsNone(self.value("SELECT reported FROM results WHERE solver = 'exact'"))
        self.foadb("verify", "out.db")
        self.sql("UPDATE runs SET reported = '{\"bound\": 1}'")
        self.foadb("verify", "results.db", status=1)

    def test_a_promise_is_judged_where_its_condition_holds(self):
        self.write("solver", "#!/bin/sh\n" + GOOD, executable=True)
        mine = {"command": ["./solver", "{epsilon}"], "guarantee": "epsilon", "condition": "thales"}
        config = {"epsilons": [1e-6, 0.99], "objectives": ["sum-angles"], "solvers": ["exact", mine],
                  "families": [{"name": "far", "n": 3},
                               {"name": "near", "n": 3, "targets": {"depth": 0.01}}]}
        self.assertIn("BROKEN", self.run_config(config).stdout)
        self.assertEqual(self.sql("SELECT family, guarantee, within_guarantee FROM results "
                                  "WHERE algorithm = 'command' ORDER BY 1, 2"),
                         [("far", 1e-6, 0), ("far", 0.99, 1), *[("near", None, None)] * 2])
        self.foadb("verify", "results.db")
        self.sql("UPDATE runs SET guarantee = 0.5 WHERE guarantee = 1e-6")
        self.foadb("verify", "results.db", status=1)
        for change, cause in (({"command": ["./solver"]}, "no argument holds {epsilon}"),
                              ({"guarantee": None}, "needs a guarantee"),
                              ({"guarantee": -1}, "a number from 0 up")):
            self.assertSays(self.run_config({**config, "solvers": [{**mine, **change}]}, status=2).stderr,
                            "c.yaml:", cause)

    def test_a_wrong_answer_fails_with_the_reason_and_its_errors(self):
        for script, reason in [
            (GOOD + "exit 3", "status 3"), (GOOD + "kill -SEGV $$", "signal 11"), ("true", "empty"),
            ("echo hello", "'hello'"), (GOOD.replace("c6", "c5"), "'c5' is used twice"),
            (GOOD.replace("c6", "c7"), "no camera 'c7'"), (GOOD.replace("t3", "t2"), "'t2' is given twice"),
            ("echo t1,c1,c4", "'t2' is missing"), (GOOD + "echo '# candidates: -1'", "'-1'"),
            ("printf '\\377\\0\\1'", "its output"), ("yes", "longer than any answer"),
        ]:
            with self.subTest(script):
                status, message = self.outside("seq 5000 >&2; echo last words >&2\n" + script, status=1)
                self.assertEqual(status, "failed")
                self.assertSays(message, reason, "5000 last words")
        self.assertEqual(self.value("SELECT count(*) FROM results WHERE solver = 'mine' AND cost NOT NULL"), 0)

    def test_a_limit_ends_the_whole_group(self):
        helper = "trap '' TERM; sleep 600 & echo $! > pid\n"
        hog = f"{sys.executable} -c 'import time; x = b\"x\" * 300_000_000; time.sleep(600)'"
        for script, limits, expected in [(helper + GOOD + "wait", {"time": 1}, "timeout"),
                                         (helper + hog, {"memory": "100MB"}, "memory"), (helper + GOOD, None, "ok")]:
            self.assertEqual(self.outside(script, limits=limits, program=RELEASE)[0], expected)
            self.wait_for(lambda: not is_alive(Path("sub/pid").read_text().strip()))
        self.assertIsNotNone(self.value("SELECT cost FROM results WHERE status = 'timeout'"))

    def test_a_changed_program_argument_or_file_makes_new_runs(self):
        for script, argument, data, runs in [(GOOD, "data", "1", 2), (GOOD, "data", "1", 2), (GOOD + "#", "data", "1", 3),
                                             (GOOD, "other", "1", 4), (GOOD, "data", "2", 5)]:
            self.write("sub/data", data)
            self.outside(script, argument)
            self.assertEqual(self.stored(), runs)

    def test_reproduce_starts_it_only_when_allowed(self):
        self.outside(GOOD + "touch started")
        os.remove("sub/started")
        self.assertIn("--allow-commands", self.foadb("reproduce", "results.db").stdout)
        for command in (["verify"], ["report"], ["merge", "out.db"]):
            self.foadb(*command, "results.db")
        self.assertFalse(Path("sub/started").exists())
        self.assertIn("Reproduced 2 runs", self.foadb("reproduce", "results.db", "--allow-commands").stdout)
        self.assertTrue(Path("sub/started").exists())
        self.assertEqual(json.loads(self.value("SELECT settings FROM results WHERE solver = 'mine'"))["command"], ["./solver"])
