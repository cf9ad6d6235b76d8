"""General solvers on the same instances. Times cover the solver's call only, not building its
model, starting Python or reading the file."""

import multiprocessing
import time

import numpy as np
from scipy import optimize, sparse


def geometry(path):
    rows = np.genfromtxt(path, delimiter=",", names=True, dtype=None, encoding="utf-8")
    cameras = np.sort(rows["x"][rows["kind"] == "camera"])
    targets = rows[rows["kind"] == "target"]
    return cameras[: len(targets)], cameras[len(targets):], targets["x"], np.abs(targets["y"])


def angle(x, z, a, b):
    return np.arctan2(z * np.abs(b - a), z * z + (a - x) * (b - x))


def assignment(path):
    """The largest sum of angles, as one assignment problem a side: (optimum, seconds)."""
    left, right, x, z = geometry(path)
    middle = (left[-1] + right[0]) / 2
    total = seconds = 0.0
    for side in (left, right):
        values = angle(x[:, None], z[:, None], middle, side[None, :])
        start = time.perf_counter()
        rows, columns = optimize.linear_sum_assignment(values, maximize=True)
        seconds += time.perf_counter() - start
        total += values[rows, columns].sum()
    return total, seconds


def highs(path, objective, limit):
    """The three-index model: (cost of the best assignment or None, seconds, whether proved).
    HiGHS can run far past its time limit, so it gets a process that can be ended."""
    with multiprocessing.Pool(1) as pool:
        try:
            return pool.apply_async(solve_model, (path, objective, limit)).get(limit + 3)
        except multiprocessing.TimeoutError:
            return None, limit, False


def solve_model(path, objective, limit):
    left, right, x, z = geometry(path)
    n = len(x)
    k, i, j = (axis.ravel() for axis in np.indices((n, n, n)))
    angles = objective == "min-angle"
    values = angle(x[k], z[k], left[i], right[j]) if angles else z[k] / (right[j] - left[i])
    columns = np.arange(n**3)
    cover = sparse.vstack([sparse.csr_matrix((np.ones(n**3), (a, columns))) for a in (k, i, j)])
    if objective == "sum-ratios":
        costs, constraints = values, [optimize.LinearConstraint(cover, 1, 1)]
    else:
        # Scaled so that the optimum is near 1, where HiGHS's absolute tolerances are meant to be.
        widest = values.reshape(n, n, n)[:, 0, -1]
        scaled = values / widest.min() if angles else values / widest.max()
        ties = sparse.hstack([sparse.csr_matrix((scaled, (k, columns))), -np.ones((n, 1))])
        costs = np.append(np.zeros(n**3), -1 if angles else 1)
        constraints = [
            optimize.LinearConstraint(sparse.hstack([cover, np.zeros((3 * n, 1))]), 1, 1),
            optimize.LinearConstraint(ties, *((0, np.inf) if angles else (-np.inf, 0))),
        ]
    binary = np.arange(len(costs)) < n**3
    start = time.perf_counter()
    result = optimize.milp(
        costs, constraints=constraints, integrality=binary,
        bounds=optimize.Bounds(0, np.where(binary, 1, np.inf)),
        options={"mip_rel_gap": 1e-9, "time_limit": limit},
    )
    seconds = time.perf_counter() - start
    if result.x is None:
        return None, seconds, False
    chosen = values[result.x[: n**3] > 0.5]
    cost = chosen.sum() if objective == "sum-ratios" else chosen.min() if angles else chosen.max()
    return cost, seconds, result.status == 0
