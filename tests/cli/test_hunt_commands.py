"""`hunt` on other people's solvers."""

import signal
import sys
from pathlib import Path

from support import is_alive
from test_hunt import Hunting

# Exhaustive search with an arccosine, which FLAW may spoil.
SOLVER = """
import itertools, math, os, sys, time
rows = [line.strip().split(",") for line in open(sys.argv[1])][1:]
xs = [float(x) for kind, _, x, _ in rows if kind == "camera"]
targets = [(float(x), float(y)) for kind, _, x, y in rows if kind == "target"]
n, depths = len(targets), [y for _, y in targets]
def value(x, y, a, b):
    if sys.argv[2] == "sum-ratios":
        return y / (b - a)
    cosine = ((a - x) * (b - x) + y * y) / math.hypot(a - x, y) / math.hypot(b - x, y)
    return -math.acos(max(-1, min(1, cosine)))
answers = sorted(
    (sum(value(*targets[k], xs[left[k]], xs[right[k]]) for k in range(n)), left, right)
    for left in itertools.permutations(range(n))
    for right in itertools.permutations(range(n, 2 * n)))
_, left, right = answers[0]
FLAW
for k in range(n):
    print(f"t{k + 1},c{left[k] + 1},c{right[k] + 1}")
"""
RARE = "if max(depths) > 1e4 * min(depths): _, left, right = answers[9]"


class Commands(Hunting):
    def outside(self, flaw, objective="sum-ratios", limit=60, **more):
        self.write("solver.py", SOLVER.replace("FLAW", flaw))
        command = [sys.executable, "-SE", "solver.py", "{instance}", "{objective}"]
        return {"objectives": objective, "limits": {"time": limit},
                "solvers": ["exact", {"name": "mine", "command": command, **more}],
                "families": [{"name": "f", "n": 3, "instances": 20}]}

    def hunt_mine(self, config, evaluations, *arguments, **more):
        return self.hunt(config, "--solver", "mine", "--n", 3, "--evaluations", evaluations,
                         *arguments, **more)

    def test_a_flaw_that_no_sample_shows_is_exposed(self):
        config = self.outside(RARE)
        self.run_config(config)
        self.hunt_mine(config, 100)
        [(sampled, hunted, instance)] = self.sql(
            "SELECT sampled_gap, hunted_gap, instance FROM worst")
        self.assertLess(sampled, 1e-9)
        self.assertGreater(hunted, 0.1)
        depths = [depth for _, depth in self.scene(instance)[1]]
        self.assertGreater(max(depths), 1e4 * min(depths))
        self.foadb("verify", "results.db")
        self.foadb("reproduce", "results.db", "--allow-commands")

    def test_a_programs_own_rounding_is_no_find(self):
        self.hunt_mine(self.outside("", "sum-angles"), 200)
        self.assertLess(self.value("SELECT hunted_gap FROM worst"), 1e-6)

    def test_a_broken_promise_gives_status_1_until_the_program_is_mended(self):
        done = self.hunt_mine(self.outside(RARE, guarantee=0.01), 60, status=1)
        self.assertSays(done.stdout + done.stderr, "0.01 BROKEN", "a guarantee was broken")
        self.foadb("verify", "results.db")
        done = self.hunt_mine(self.outside("", guarantee=0.01), 20)
        self.assertNotIn("BROKEN", done.stdout)
        self.assertIn("Left out: 2 rows", done.stdout)
        self.assertEqual(self.sql("SELECT solver LIKE 'mine@%', hunted_gap > 0.01 FROM worst "
                                  "ORDER BY 2"), [(1, 0), (1, 1)])
        self.foadb("verify", "results.db")

    def test_each_kind_of_fault_is_stored_and_the_search_goes_on(self):
        config = self.outside("\n".join([
            "if max(depths) > 1e5 * min(depths): os.abort()",
            "if all(x < xs[1] for x, _ in targets): time.sleep(600)",
            "if xs[1] - xs[0] > 30 * (xs[5] - xs[4]): right = left",
            "_, left, right = answers[1] if right != left else (0, left, right)"]), limit=1)
        said = self.hunt_mine(config, 80).stderr
        self.assertSays(said, "signal 6", "is used twice", "time limit of 1s", "which is stored")
        self.assertEqual(self.column("SELECT status FROM failures ORDER BY 1"),
                         ["failed", "failed", "timeout"])
        self.assertEqual(self.sql("SELECT evaluations, hunted_gap > 0 FROM worst"), [(80, 1)])
        crash = self.scene(self.value("SELECT instance FROM failures WHERE message GLOB '*nal 6*'"))
        self.assertEqual(crash[0], [float(f"{x:.3g}") for x in crash[0]])
        self.foadb("verify", "results.db")
        self.foadb("reproduce", "results.db", "--allow-commands")

    def test_a_program_that_always_fails_ends_its_search_early(self):
        config = {**self.outside(""), "solvers": [{"name": "mine", "command": ["false"]}]}
        self.assertIn("exited with status 1", self.hunt_mine(config, 10 ** 9).stderr)
        self.assertEqual(self.sql("SELECT hunted_gap, evaluations FROM worst"), [(None, 100)])

    def test_a_program_can_be_the_one_to_measure_against(self):
        config = self.outside("")
        config["solvers"][0] = "shift"
        self.hunt(config, "--against", "mine", "--n", 3, "--evaluations", 40)
        self.assertEqual(self.sql("SELECT solver, against, hunted_gap > 0.1 FROM worst"),
                         [("shift", "mine", 1)])

    def test_an_interruption_ends_a_program_that_hangs_and_keeps_the_find(self):
        config = self.outside("\n".join([
            "open('calls', 'a').write('.')",
            "if os.path.getsize('calls') == 9: open('pid', 'w').write(f'{os.getpid()} ')",
            "if os.path.getsize('calls') == 9: time.sleep(600)",
            "_, left, right = answers[9]"]))
        process = self.start("hunt", self.write("c.yaml", config), "--solver", "mine", "--n", 3,
                             "--evaluations", 1000)
        pid = self.wait_for(lambda: Path("pid").exists() and Path("pid").read_text())
        process.send_signal(signal.SIGINT)
        self.assertIn("1 find stored", process.communicate(timeout=30)[1])
        self.assertFalse(is_alive(int(pid)))
        self.assertGreater(self.value("SELECT hunted_gap FROM worst"), 0)
