"""An answer depends on the scene, and not on the clock or on the order of the rows."""

import itertools
import math
import random

from support import ANSWERS, CASES, Case
from test_plane import scene, value

BOTTLENECKS = ["max-inverse-sine", "max-uncertainty", "min-angle", "max-ratio"]


class Limits(Case):
    def test_a_finished_run_is_the_same_under_every_limit(self):
        config = {"objectives": ["sum-inverse-sine", "max-inverse-sine", "sum-angles"],
                  "solvers": ["certified"], "epsilons": [0.01],
                  "families": [{"name": "circle", "cameras": "circle", "n": 600},
                               {"name": "line", "n": 300}]}
        finished = set()
        for seconds in (0.003, 0.03, 0.3):
            db = f"{seconds}.db"
            self.run_config({**config, "limits": {"time": seconds}}, "--db", db)
            finished |= {row for row in self.sql(ANSWERS, db=db) if row[8] in ("ok", "optimal")}
        self.assertEqual(len(finished), len({row[:8] for row in finished}))
        self.run_config({**config, "families": config["families"][:1]})
        self.assertEqual(self.column("SELECT status FROM results WHERE finished"), ["ok", "ok"])
        self.assertLessEqual({row for row in finished if row[1] == "circle"},
                             set(self.sql(ANSWERS)))

    def test_a_gap_that_no_double_can_meet_fails_without_waiting_for_the_limit(self):
        self.run_config({"objectives": BOTTLENECKS + ["sum-uncertainty"], "solvers": ["certified"],
                         "epsilons": [1e-17, 1e-14], "limits": {"time": 10},
                         "families": [{"name": "f", "cameras": "uniform", "n": 7}]}, status=1)
        rows = self.sql("SELECT status, message, abs(cost / bound - 1) FROM results")
        self.assertEqual(len(rows), 10)
        for status, message, gap in rows:
            self.assertEqual(status, "failed")
            self.assertSays(message, "double precision")
            self.assertLess(gap, 1e-12)


class RowOrder(Case):
    def test_every_order_of_the_rows_has_the_same_optimum(self):
        head, *rows = (CASES / "runs/row-order-refused.csv").read_text().splitlines()
        for i, (cameras, targets) in enumerate(itertools.product(
                itertools.permutations(rows[:4]), itertools.permutations(rows[4:]))):
            self.write(f"orders/{i}.csv", "\n".join([head, *cameras, *targets]))
        self.run_config({"objectives": ["sum-inverse-sine"], "solvers": ["exact", "local-search"],
                         "families": [{"name": "f", "files": "orders/*.csv"}]})
        self.assertEqual(self.sql("SELECT finished, round(cost, 5), count(*) FROM results "
                                  "GROUP BY 1, 2"), [(1, 99955.18272, 96)])


class IdleCameras(Case):
    def test_none_betters_a_pair_of_a_bottleneck_even_at_the_limit(self):
        for seed, n, objective, options in [
                (1, 4, "max-uncertainty", []), (2, 6, "max-inverse-sine", []),
                (3, 120, "max-inverse-sine", ["--time-limit", 1])]:
            draw = random.Random(seed).uniform
            cameras = [(draw(0, 100), draw(0, 30)) for _ in range(2 * n + 6)]
            targets = [(draw(-50, 150), draw(80, 300)) for _ in range(n)]
            self.write("scene.csv", scene(cameras, targets))
            pairs = [[int(row[end][1:]) - 1 for end in ("camera_a", "camera_b")] for row in
                     self.solve("scene.csv", "--objective", objective, *options)["assignment"]]
            idle = list(set(range(len(cameras))) - set(itertools.chain(*pairs)))
            for target, pair in zip(targets, pairs):
                values = [value(objective, target, cameras[a], cameras[b])
                          for a, b in itertools.combinations(pair + idle, 2)]
                self.assertTrue(math.isclose(values[0], min(values)), (seed, target))
