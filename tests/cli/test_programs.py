"""Outside programs with parameters, with files that they depend on, and persistent ones."""

import json
import os
import shutil
import signal
import sys
from pathlib import Path

from support import CASES, RELEASE, ROOT, Case, is_alive, shift_config

GOOD = "printf 't1,c1,c4\\nt2,c2,c5\\nt3,c3,c6\\n'\n"
MINE = "SELECT status, message FROM results WHERE algorithm = 'command' ORDER BY sample"
# BEFORE and DURING are for a test's own lines. `turn` counts this process's runs from 0.
RESIDENT = """
import json, os, subprocess, sys, time
open("starts", "a").write(f"{os.getpid()}\\n")
def answer(run):
    for k, target in enumerate(run["targets"]):
        print(target["id"], run["cameras"][k]["id"], run["cameras"][-1 - k]["id"], sep=",")
BEFORE
for turn, line in enumerate(sys.stdin):
    run = json.loads(line)
    DURING
    answer(run)
    print("# end", flush=True)
"""


class Parameters(Case):
    def program(self, *arguments, script="", **keys):
        self.write("solver", "#!/bin/sh\n" + GOOD + script, executable=True)
        return {"name": "mine", "command": ["./solver", *arguments], **keys}

    def test_each_combination_is_a_solver_of_its_own(self):
        mine = self.program("{heat}", "-{max_n}{program}", script='echo "$@" >> seen', parameters={
            "heat": [1, 2.0], "max_n": 2, "program": ["a b", "{heat}"]})
        self.run_config(shift_config(1, solvers=[mine]))
        self.assertEqual(sorted(Path("seen").read_text().splitlines()),
                         ["1 -2a b", "1 -2{heat}", "2.0 -2a b", "2.0 -2{heat}"])
        self.assertEqual(self.sql("""
            SELECT solver, json_extract(settings, '$.parameters.heat') FROM results
            WHERE current AND solver LIKE '%a b)' ORDER BY 1"""), [
            ("mine(heat=1,max_n=2,program=a b)", 1), ("mine(heat=2.0,max_n=2,program=a b)", 2)])
        mine["parameters"]["heat"] = [2.0, 3]
        self.assertIn("2 new runs", self.run_config(shift_config(1, solvers=[mine])).stderr)
        self.assertEqual(self.sql("SELECT count(*), sum(current) FROM results"), [(6, 4)])
        self.foadb("verify", "results.db", "--complete")
        self.foadb("reproduce", "results.db", "--allow-commands")

    def test_a_seed_belongs_to_the_instance_and_the_trial(self):
        script = 'echo "# seed: $1"; echo "# trial: $2"; echo "# limit: $3"'
        mine = self.program("{seed}", "{trial}", "{time_limit}", "{p}", script=script,
                            parameters={"p": [1, 2]})
        config = shift_config(3, solvers=[mine], trials=2, objectives=["sum-angles", "max-ratio"])
        for limit in ("1500ms", "9s"):
            self.run_config({**config, "limits": {"time": limit}})
        rows = [(instance, trial, json.loads(reported), current) for instance, trial, reported,
                current in self.sql("SELECT instance, trial, reported, current FROM results")]
        self.assertEqual(len(rows), 48)
        seeds = {(instance, trial, said["seed"]) for instance, trial, said, _ in rows}
        self.assertEqual((len(seeds), len({seed for _, _, seed in seeds})), (6, 6))
        for _, trial, said, current in rows:
            self.assertEqual((said["trial"], said["limit"]), (trial, 9 if current else 1.5))
            self.assertIn(said["seed"], range(2 ** 31))
        self.foadb("verify", "results.db", "--complete")

    def test_the_files_that_it_depends_on_are_part_of_it(self):
        mine = self.program("{model}", depends=["li[b]/*.py", "more"], parameters={"model": "m"})
        for name in ("lib/a.py", "more/deep/b", "m"):
            self.write(name, "0")
        for name, runs in (("lib/notes.txt", 1), ("lib/a.py", 2), ("lib/new.py", 3), ("m", 4),
                           ("more/deep/b", 5), ("more/__pycache__/b.pyc", 5), ("more/.swap", 5)):
            self.write(name, "1")
            self.run_config(shift_config(1, solvers=[mine]))
            self.assertEqual(self.stored(), runs, name)
        self.assertIn("have changed",
                      self.foadb("reproduce", "results.db", "--allow-commands").stdout)

    def test_mistakes_are_named_with_their_line(self):
        for mine, status, said in (
                (self.program("{haet}", "${HOME}", "{}"), 0, "{haet} is neither"),
                (self.program(parameters={"heat": 1}), 0, "never sees that parameter"),
                (self.program(parameters={"seed": 1}), 2, "needs another name"),
                (self.program(parameters={"a b": 1}), 2, "only letters"),
                (self.program(parameters={"a": None}), 2, "has no value"),
                (self.program(parameters={"a": []}), 2, "empty list"),
                (self.program(parameters={"a": {"b": 1}}), 2, "takes a value"),
                (self.program(parameters={"a": "{seed}"}), 2, "belongs in the command"),
                (self.program(parameters=[1]), 2, "must be a mapping"),
                (self.program(depends="lib/*.py"), 2, "no file matches 'lib/*.py'"),
                (self.program("{instance}", persistent=True), 2, "cannot be an argument"),
                ({"use": "shift", "persistent": True}, 2, "shift is built in")):
            done = self.run_config(shift_config(1, solvers=[mine]), "--dry-run", status=status)
            self.assertRegex(done.stderr, r"^foadb: (warning: )?c.yaml:\d+: [^\n]*\n$")
            self.assertIn(said, done.stderr)

    def test_lines_that_name_no_target_are_passed_over_and_counted(self):
        said = self.foadb("run", CASES / "runs" / "banner.yaml").stderr
        self.assertSays(said, "passed over 2 lines", "Licence: academic use only")
        self.assertIn("passed over 2 lines", self.value("SELECT message FROM results"))
        self.foadb("verify", "results.db", "--complete")
        for banner, status, message in [
                ('a, b, c\\n"open quote\\n{"json": 1}\\n<xml>', "ok", "4 lines"),
                ("\\251 2031\\n\\000\\033[0m", "ok", "2 lines"),
                ("t4,c1,c2", "failed", "no target 't4'"), ("t1,c1", "failed", "'t1,c1'")]:
            self.write("solver", f"#!/bin/sh\nprintf '{banner}\\n'\n{GOOD}", executable=True)
            self.run_config(shift_config(1, solvers=[{"name": "m", "command": ["./solver"]}]),
                            status=int(status == "failed"))
            [found] = self.sql("SELECT status, message FROM results WHERE current AND solver = 'm'")
            self.assertEqual((found[0], message in found[1]), (status, True), found)

    def test_ready_starts_the_clock_unless_it_may_have_been_held_back(self):
        for script, counts in [(f"sleep 1; echo '# ready'; sleep 0.3; {GOOD}", True),
                               (f"sleep 1; printf '# ready\\n'\"$({GOOD})\"", False),
                               (f"{GOOD}sleep 1; echo '# ready'", False)]:
            self.run_config(shift_config(1, solvers=[{"command": ["sh", "-c", script]}]))
            seconds = self.value("SELECT wall_seconds FROM results WHERE current")
            self.assertEqual(seconds < 1, counts, script)

    def test_a_program_that_fails_from_the_start_says_so_at_once(self):
        mine = self.program(script="echo no module named numpy >&2; exit 1")
        self.write("c.yaml", shift_config(10 ** 6, solvers=[mine]))
        process = self.start("run", "c.yaml", "-q")
        self.assertSays(process.stderr.readline(), "first run of 'mine'", "no module named numpy")
        self.assertIsNone(process.poll())


class Persistent(Case):
    def config(self, instances, before="", during="pass", limits=None, others=(), **keys):
        self.write("solver.py", RESIDENT.replace("BEFORE", before).replace("DURING", during))
        self.write("starts", "")
        mine = {"name": "mine", "command": [sys.executable, "-SE", "solver.py"], "persistent": True}
        return shift_config(instances, solvers=[{**mine, **keys}, *others], limits=limits)

    def starts(self):
        pids = Path("starts").read_text().split()
        self.wait_for(lambda: not any(map(is_alive, pids)))
        return len(pids)

    def test_one_process_serves_every_run_of_a_worker_and_its_start_is_not_timed(self):
        other = {"name": "other", "command": ["sh", "-c", "sleep 60 & " + GOOD]}
        config = self.config(5, "time.sleep(1.5)", "open('seen', 'a').write(line)", {"time": 1},
                             ["exact", other], parameters={"heat": [2.0, "hot", True]},
                             epsilons=[0.5, 0.25])
        self.run_config({**config, "objectives": ["sum-angles", "max-ratio"], "trials": 2}, "-j", 1)
        self.assertEqual(self.starts(), 1)
        self.assertEqual(self.sql("SELECT count(*), sum(finished) FROM results"), [(160, 160)])
        self.assertGreater(self.value("SELECT min(cpu_seconds) FROM results WHERE solver <> 'exact'"
                                      " AND solver <> 'other'"), 0)
        runs = [json.loads(line) for line in Path("seen").read_text().splitlines()]
        self.assertEqual(len({(run["objective"], run["epsilon"], run["trial"], run["seed"],
                               repr(run["parameters"]), run["time_limit"]) for run in runs}), 120)
        self.assertEqual({repr(run["parameters"]["heat"]) for run in runs},
                         {"2.0", "'hot'", "True"})
        self.assertEqual({(p["id"], p["x"], p["y"]) for run in runs
                          for p in run["cameras"] + run["targets"]},
                         set(self.sql("SELECT id, x, y FROM points")))
        self.foadb("verify", "results.db", "--complete")
        self.assertIn("Reproduced 160",
                      self.foadb("reproduce", "results.db", "--allow-commands").stdout)

    def test_a_large_instance_goes_through_while_the_program_talks(self):
        config = self.config(1, "print('# hello' * 50000, flush=True)")
        self.run_config({**config, "families": {"name": "f", "n": 20000, "instances": 2}}, "-j", 1)
        self.assertEqual(self.sql(MINE), [("ok", None)] * 2)

    def test_after_a_fault_it_is_started_again(self):
        hog = "x = b'x' * 300_000_000; time.sleep(60)"
        for number, (fault, status, said) in enumerate((
                ("raise ValueError('oops')", "failed", "ValueError: oops"),
                ("answer(run); sys.exit()", "failed", "without printing the line '# end'"),
                ("answer(run); time.sleep(60)", "timeout", "does not flush"),
                ("answer(run); sys.stdout.flush(); time.sleep(60)", "timeout", "no line '# end'"),
                ("subprocess.run('yes')", "failed", "longer than any answer"),
                ("subprocess.run('yes', stdout=2)", "timeout", "floods its standard error"),
                ("answer(run); print('# end')", "failed", "went on printing"),
                (hog, "memory", "memory limit"))):
            with self.subTest(fault):
                config = self.config(3, during=f"if turn == 1: {fault}",
                                     limits={"time": 60 if fault == hog else 1, "memory": "150MB"})
                self.run_config(config, "-j", 1, "--db", f"{number}.db", program=RELEASE,
                                status=int(status == "failed"))
                rows = self.sql(MINE, db=f"{number}.db")
                self.assertEqual([row[0] for row in rows], ["ok", status, "ok"])
                self.assertIn(said, rows[1][1])
                self.assertEqual(self.starts(), 2)
                self.foadb("verify", f"{number}.db")

    def test_a_wrong_answer_or_an_exit_between_runs_costs_no_other_run(self):
        self.run_config(self.config(3, during="if turn == 1: run['targets'].pop()"), "-j", 1,
                        status=1)
        self.assertEqual(([row[0] for row in self.sql(MINE)], self.starts()),
                         (["ok", "failed", "ok"], 1))
        once = "answer(run); print('# end', flush=True); sys.exit()"
        self.run_config(self.config(3, during=once), "-j", 1, "--db", "once.db")
        self.assertEqual((self.sql(MINE, db="once.db"), self.starts()), ([("ok", None)] * 3, 3))

    def test_what_follows_the_end_is_never_the_next_answer(self):
        other = "run['cameras'].sort(key=lambda c: c['id'][::-1]); run['targets'].reverse()"
        end = "answer(run); print('# end', flush=True)"
        self.run_config(self.config(3), "-j", 1, "--db", "plain.db")
        costs = "SELECT status, cost FROM results ORDER BY sample"
        right, failed = self.sql(costs, db="plain.db"), [("failed", None)] * 3
        for number, (during, expected) in enumerate([
                (f"{end}; {other}; time.sleep(0.1); answer(run); sys.stdout.flush()", right),
                (f"{end}; print('a log line', flush=True)", right),
                (f"{end}; {other}; time.sleep(0.1); {end}", failed),
                (f"{end}; {other}; subprocess.run(['sleep', '0.1']); {end}", failed),
                ("print('# end', flush=True); answer(run)", failed)]):
            self.run_config(self.config(3, during=during + "; continue"), "-j", 1,
                            "--db", f"{number}.db", status=int(expected == failed))
            self.assertEqual(self.sql(costs, db=f"{number}.db"), expected, during)
        self.assertIn("3 lines that it printed after", self.sql(MINE, db="0.db")[0][1])

    def test_ready_starts_its_clock_behind_a_relay(self):
        relay = ["sh", "-c", f"cat | {sys.executable} -SE solver.py"]
        for number, flush in enumerate((True, False)):
            config = self.config(2, f"time.sleep(1.5); print('# ready', flush={flush})",
                                 "time.sleep(0.05)", {"time": 1}, command=relay)
            self.run_config(config, "-j", 1, "--db", f"{number}.db")
            self.assertEqual(self.sql("SELECT status, wall_seconds >= 0.04 FROM results",
                                      db=f"{number}.db"), [("ok", 1)] * 2)
        self.run_config(self.config(1, "time.sleep(1)", limits={"time": 0.5}, command=relay))
        self.assertEqual(set(self.sql("SELECT status, cost FROM results")), {("timeout", None)})

    def test_it_has_time_to_write_its_log(self):
        config = self.config(1, "import atexit; atexit.register(lambda: (time.sleep(1), "
                                "print('x' * 200000), open('log', 'w')))")
        self.run_config(config)
        self.assertTrue(Path("log").exists())

    def test_runs_under_another_time_limit_are_not_reused_in_silence(self):
        self.run_config(self.config(2, limits={"time": 9}, others=["shift"]))
        for flags in (["-q"], ["--dry-run"]):
            said = self.run_config(self.config(2, limits={"time": 7}, others=["shift"]), *flags)
            self.assertSays(said.stderr, "warning: 2 stored runs", "9s", "7s", "{time_limit}")
        self.assertNotIn("warning", self.run_config(self.config(2, limits={"time": 9})).stderr)

    def test_one_that_never_reads_is_told_so(self):
        config = self.config(2, "time.sleep(60)", limits={"time": 0.2})
        self.assertIn("never read its input", self.run_config(config, "-j", 1).stderr)
        self.assertEqual([row[0] for row in self.sql(MINE)], ["timeout"] * 2)
        self.foadb("verify", "results.db")

    def test_it_outlives_no_signal(self):
        helper = "open('starts', 'a').write(f'{subprocess.Popen([\"sleep\", \"600\"]).pid}\\n')"
        for number in (signal.SIGINT, signal.SIGKILL):
            config = self.config(99, helper, "if turn: open('busy', 'w'); time.sleep(600)")
            process = self.start("run", self.write("c.yaml", config), "-j", 1)
            self.wait_for(Path("busy").exists)
            process.send_signal(number)
            self.assertEqual(self.starts(), 2)
            os.remove("busy")

    def test_it_can_be_sharded_and_hunted(self):
        config = self.config(4)
        for shard in (1, 2):
            self.run_config(config, "--shard", f"{shard}/2", "--db", f"{shard}.db", "-j", 1)
        self.foadb("merge", "results.db", "1.db", "2.db")
        self.foadb("hunt", "c.yaml", "--n", 3, "--evaluations", 2000)
        self.assertGreater(self.value("SELECT hunted_gap FROM worst"), 1)
        self.assertEqual(self.starts(), 4)
        self.foadb("verify", "results.db", "--complete")

    def test_the_example_beats_shift(self):
        self.foadb("run", ROOT / "configs/persistent-solver.yaml", "--n", 8)
        gaps = dict(self.sql("SELECT solver, avg(gap) FROM results GROUP BY 1"))
        self.assertLess(gaps["anneal(heat=1)"], gaps["shift"] / 2)
        swaps = self.value("SELECT min(json_extract(reported, '$.swaps')) FROM results")
        self.assertGreater(swaps, 0)


class Copies(Case):
    """`reproduce` on a project that someone has sent."""

    def setUp(self):
        super().setUp()
        self.write("author/sub/solver.sh", GOOD + "pwd > ../../started")
        mine = {"name": "mine", "command": ["sh", "solver.sh"]}
        self.run_config(shift_config(2, solvers=[mine, "shift"]), "--db", "author/r.db",
                        name="author/sub/c.yaml")
        shutil.copytree("author", "copy")

    def reproduce(self, *flags):
        return self.foadb("reproduce", "copy/r.db", *flags).stdout

    def test_it_starts_the_nearest_copy_that_matches_and_says_which(self):
        for edited, started, word in [(None, "copy", "as it was"), ("copy", "author", "as it was"),
                                      ("author", "copy", "have changed")]:
            if edited:
                self.write(f"{edited}/sub/solver.sh", GOOD + "pwd > ../../started # edited")
            said = self.reproduce("--allow-commands")
            self.assertEqual(Path("started").read_text(), f"{self.folder}/{started}/sub\n")
            self.assertSays(said, f"Starting {self.folder}/{started}/sub/solver.sh", word)

    def test_its_last_line_is_of_the_runs_that_it_compared(self):
        for flags, line in [
                ([], "Only 2 of 4 runs could be compared, and they agree."),
                (["--solver", "mine"], "Nothing was compared."),
                (["--solver", "shift", "--n", 3], "No differences in the runs that pass"),
                (["--allow-commands"], "No differences.")]:
            self.assertIn(line, self.reproduce(*flags).splitlines()[-1])
        self.assertIn("Reproduced 2 runs", self.reproduce("--allow-commands", "--solver", "mine"))
        self.foadb("reproduce", "copy/r.db", "--family", "none", status=2)


class Finds(Case):
    def test_those_of_an_edited_program_stop_being_current(self):
        for name in ("neighbours.yaml", "neighbours.py"):
            shutil.copy(CASES / "runs" / name, ".")
        first = Path("neighbours.py").read_text()
        current = "SELECT count(*) FROM results WHERE hunted AND current"
        self.foadb("run", "neighbours.yaml")
        self.foadb("hunt", "neighbours.yaml", "--solver", "p", "--n", 3, "--evaluations", 50)
        shutil.copy("results.db", "hunted.db")
        found = self.value(current)
        self.assertGreater(found, 0)
        for text, rows in ((first + "# edited\n", 0), (first, found), (first + "# again\n", 0)):
            self.write("neighbours.py", text)
            self.foadb("run", "neighbours.yaml")
            self.assertEqual(self.value(current), rows)
            self.foadb("verify", "results.db", "--complete")
        self.foadb("run", "neighbours.yaml", "--db", "later.db")
        for out, step in (("a.db", 1), ("b.db", -1)):
            self.foadb("merge", out, *["hunted.db", "later.db"][::step])
            self.assertEqual(self.value(current, db=out), 0)
            self.foadb("verify", out, "--complete")
        self.foadb("remove", "results.db", "--stale")
        self.assertEqual(self.sql("SELECT * FROM worst"), [])
        self.foadb("verify", "results.db", "--complete")

    def test_with_trials_the_gap_is_a_mean_over_seeds_that_the_search_never_saw(self):
        during = ("open('seeds', 'a').write(f'{run[\"seed\"]}\\n'); "
                  "random.Random(run['seed']).shuffle(run['targets'])")
        self.write("solver.py",
                   RESIDENT.replace("BEFORE", "import random").replace("DURING", during))
        mine = {"name": "mine", "command": [sys.executable, "solver.py"], "persistent": True}
        self.write("c.yaml", shift_config(1, solvers=[mine], trials=6))
        said = self.foadb("hunt", "c.yaml", "--n", 3, "--evaluations", 100)
        gaps = self.column("SELECT gap FROM results WHERE solver = 'mine'")
        self.assertEqual((len(gaps), len(set(gaps)) > 1), (6, True))
        self.assertClose(self.value("SELECT hunted_gap FROM worst"), sum(gaps) / 6)
        self.assertSays(said.stderr + said.stdout, "over 6 trials", "mean_of")
        seeds = Path("seeds").read_text().split()
        self.assertFalse(set(seeds[-6:]) & set(seeds[:-6]))
        self.foadb("verify", "results.db")
        self.foadb("reproduce", "results.db", "--allow-commands")
        self.foadb("merge", "out.db", "results.db")
        self.assertEqual(self.sql("SELECT * FROM worst", db="out.db"),
                         self.sql("SELECT * FROM worst"))
        self.assertIn("worst of 6 trials", self.foadb("report", "-o", "-").stdout)
