"""The installed Python package. tests/cli/test_python.py installs it, and runs this."""

import itertools
import math
import os
import signal
import threading
import unittest
from pathlib import Path

import numpy as np

import foadb

RANDOM = np.random.default_rng(1)
CAMERAS, TARGETS = RANDOM.uniform(0, 10, (7, 2)), RANDOM.uniform(0, 10, (3, 2))


def errors(cameras, targets):
    """The table of sum-error, from its definition."""
    rays = cameras - targets[:, None]
    lengths = np.linalg.norm(rays, axis=2)
    a, b = lengths[:, :, None], lengths[:, None, :]
    with np.errstate(divide="ignore"):
        return math.radians(1) * np.hypot(a, b) * a * b / abs(
            np.cross(rays[:, :, None], rays[:, None, :]))


def cost_of(table, pairs, untracked, previous, switch):
    return sum(untracked[k] if a < 0 else table[k, a, b] + switch * len({a, b} - set(previous[k]))
               for k, (a, b) in enumerate(pairs))


def optimum(table, *more):
    n, m, _ = table.shape
    return min(cost_of(table, pairs, *more) for pairs in itertools.product(
        [(-1, -1), *itertools.combinations(range(m), 2)], repeat=n)
        if len(used := [c for pair in pairs for c in pair if c >= 0]) == len(set(used)))


class Solving(unittest.TestCase):
    def test_points_and_their_table_against_exhaustive_search(self):
        for seed in range(12):
            draw = np.random.default_rng(seed)
            cameras, targets = draw.uniform(0, 10, (6, 2)), draw.uniform(0, 10, (3, 2))
            seen = draw.random((3, 6)) < 0.8
            table = errors(cameras, targets)
            untracked = np.where(seen.sum(1) > 4, np.inf, draw.uniform(0.1, 1, 3))
            previous = np.where(draw.random((3, 1)) < 0.7, draw.permutation(6).reshape(3, 2), -1)
            more = (untracked, previous, [0, 0.05][seed % 2])
            best = optimum(np.where(seen[:, :, None] & seen[:, None, :], table, np.inf), *more)
            keywords = dict(zip(("untracked", "previous", "switch"), more), seen=seen)
            for answer in (foadb.solve(cameras, targets, **keywords),
                           foadb.solve_table(table, **keywords)):
                self.assertEqual(answer.status, "optimal")
                for cost in (answer.cost, answer.bound, cost_of(table, answer.pairs, *more)):
                    self.assertAlmostEqual(cost, best, 8)

    def test_a_cube_has_pairs_j_and_k(self):
        cube = RANDOM.integers(-20, 20, (4, 4, 4))
        answer = foadb.solve_cube(cube)
        orders = list(itertools.permutations(range(4)))
        self.assertEqual(answer.cost, min(cube[range(4), j, k].sum() for j in orders
                                          for k in orders))
        self.assertEqual(cube[(range(4), *answer.pairs.T)].sum(), answer.cost)
        last = [[i, 3 - i] for i in range(4)]
        self.assertEqual(foadb.solve_cube(cube, previous=last, switch=99).pairs.tolist(), last)
        nobody = foadb.solve_cube(cube + 30, untracked=1)
        self.assertEqual((nobody.cost, nobody.pairs.max()), (4, -1))

    def test_no_assignment(self):
        for answer, status in ((foadb.solve_table(np.ones((2, 3, 3))), "infeasible"),
                               (foadb.solve(CAMERAS[:5], TARGETS), "not_applicable")):
            self.assertEqual((answer.status, answer.cost, answer.pairs.max()), (status, None, -1))
            self.assertTrue(answer.message)

    def test_any_type_and_strides_give_the_same_answer(self):
        whole = np.round(10 * CAMERAS)
        expected = foadb.solve(whole, TARGETS).cost
        unaligned = np.frombuffer(b"x" + whole.tobytes(), offset=1).reshape(7, 2)
        for cameras in (whole.tolist(), np.asfortranarray(whole), whole.astype(">f4"), unaligned,
                        whole.astype(np.uint8), np.repeat(whole[::-1], 2, 1)[::-1, ::2]):
            self.assertEqual(foadb.solve(cameras, TARGETS, seen=np.broadcast_to(1, (3, 7))).cost,
                             expected)

    def test_bad_input_is_a_value_error(self):
        for keywords in (
                {"cameras": CAMERAS.T}, {"cameras": None}, {"cameras": [[1, 2], [3]]},
                {"cameras": CAMERAS.astype(str)}, {"cameras": CAMERAS + 0j},
                {"cameras": CAMERAS * np.nan}, {"cameras": CAMERAS * np.inf},
                {"cameras": np.broadcast_to(1.0, (10 ** 12, 2))}, {"targets": np.empty((0, 2))},
                {"targets": np.ma.masked_less(TARGETS, 99)}, {"objective": "sum-eror"},
                {"objective": None}, {"objective": "a\0b"}, {"solver": "certified"},
                {"solver": "certified", "epsilon": 2}, {"epsilon": math.nan}, {"time_limit": -1},
                {"time_limit": "1"}, {"seen": np.ones((7, 3))}, {"seen": np.full((3, 7), 0.5)},
                {"untracked": [1, 2]}, {"untracked": math.nan}, {"untracked": "x"},
                {"untracked": 1, "objective": "max-error"}, {"switch": -1},
                {"previous": [[0, 1]] * 3}, {"previous": [[0, 1], [2, 3], [4, 2 ** 32 + 5]]},
                {"previous": [[0, 1], [2, 3], [4, 5.5]]}):
            with self.subTest(keywords=list(keywords)), self.assertRaises(ValueError):
                foadb.solve(**{"cameras": CAMERAS, "targets": TARGETS, **keywords})
        for solve in (foadb.solve_table, foadb.solve_cube):
            for costs in (np.ones((2, 2)), np.ones((2, 4, 3)), np.ones((0, 0, 0)), {},
                          np.full((2, 2, 2), np.nan), np.full((2, 2, 2), -np.inf),
                          np.broadcast_to(1.0, (10 ** 5,) * 3)):
                with self.subTest(shape=np.shape(costs)), self.assertRaises(ValueError):
                    solve(costs)

    def test_a_thread_runs_during_a_solve_and_ctrl_c_stops_it(self):
        """Unless both hold, the solve goes on to its limit and returns."""
        points = RANDOM.uniform(0, 100, (900, 2))
        threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
        signal.signal(signal.SIGINT, signal.default_int_handler)
        before = os.times().elapsed
        with self.assertRaises(KeyboardInterrupt):
            foadb.solve(points[:600], points[600:], "sum-deviation", time_limit=60)
        self.assertLess(os.times().elapsed - before, 59)


class Program(unittest.TestCase):
    def test_run_and_read(self):
        for n in (2, 3):
            Path("-c.yaml").write_text(f"solvers: shift\nfamilies: {{name: '=f', n: {n}}}\n")
            self.assertIn("shift", foadb.run("-c.yaml", db=Path("-my.db")))
        results = foadb.read("-my.db")
        self.assertEqual((list(results.n), set(results.family)), ([3, 3], {"=f"}))
        self.assertEqual(results.gap.dtype, float)
        self.assertEqual(len(foadb.read("-my.db", current=False)), 4)
        self.assertEqual(len(foadb.read("-my.db", "pairings")), 6)
        self.assertEqual(list(foadb.read("-my.db", "SELECT n, cost FROM results WHERE 0")),
                         ["n", "cost"])
        for call, *arguments in ((foadb.run, "none.yaml"), (foadb.read, "none.db"), (foadb.run, 1),
                                 (foadb.read, "-my.db", "nothing")):
            with self.subTest(arguments=arguments), self.assertRaises(ValueError):
                call(*arguments)


if __name__ == "__main__":
    unittest.main()
