"""Tables of costs, and the Python package."""

import importlib
import json
import random
import sqlite3
import subprocess
import sys
import time
import timeit
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[2]


def storing(program, seed, agree):
    """Yields a row for each size of cube, which is read, solved by `greedy` and stored."""
    draw = random.Random(seed)
    for n in (50, 100, 200):
        Path("cube.txt").write_text(f"{n}\n" + "".join(
            " ".join(map(str, draw.choices(range(101), k=n))) + "\n" for _ in range(n * n)))
        Path("cube.yaml").write_text(json.dumps({
            "solvers": "greedy", "families": {"name": "f", "tables": "cube.txt"}}))
        start = time.perf_counter()
        done = subprocess.run(["time", "-f", "%M", program, "run", "cube.yaml", "--db", "cube.db",
                               "--quiet"], check=True, capture_output=True, text=True)
        seconds = time.perf_counter() - start
        [(stored,)] = sqlite3.connect("cube.db").execute("SELECT count(*) FROM instance_costs")
        agree(f"a cube of n = {n}", stored == n ** 3)
        Path("cube.db").unlink()
        yield n, f"{seconds:.2g} s", f"{int(done.stderr.split()[-1]) / 1024:.0f} MB"


def from_python(program, seed, agree):
    """Yields each thing that is measured, and its figure."""
    subprocess.run([sys.executable, "-m", "pip", "install", "--quiet", "--no-build-isolation",
                    "--no-index", "--no-deps", "--target", "site", ROOT], check=True)
    subprocess.run(["cc", "-O2", "-I", ROOT / "include", ROOT / "tests/bench/small_solve.c",
                    "-L", Path(program).parent, f"-Wl,-rpath,{Path(program).parent}", "-lfoa",
                    "-lm", "-o", "small"], check=True)
    sys.path.insert(0, "site")
    foadb, draw = importlib.import_module("foadb"), np.random.default_rng(seed)
    cameras, targets = draw.uniform(0, 100, (6, 2)), draw.uniform(0, 100, (3, 2))
    for solver in ("greedy", "exact"):
        # A small process would give Clp's memory back to the system after each solve.
        in_c = float(subprocess.check_output(
            ["./small", solver, *map(str, [*cameras.flat, *targets.flat])],
            env={"MALLOC_TRIM_THRESHOLD_": "100000000", "MALLOC_MMAP_THRESHOLD_": "30000000"}))
        ours = min(timeit.repeat(lambda: foadb.solve(cameras, targets, solver=solver), number=1,
                                 repeat=2000))
        yield f"`{solver}`, n = 3", f"{ours * 1e6:.0f} µs, against {in_c * 1e6:.0f} µs in C"
    for name, solve, shapes in (("points", foadb.solve, [(200, 2), (100, 2)]),
                                ("a cube", foadb.solve_cube, [(100,) * 3])):
        times = []
        for solver in ["exact", "certified"] * 10:
            arrays = [draw.uniform(0, 100, shape) for shape in shapes]
            start = time.perf_counter()
            answer = solve(*arrays, solver=solver, epsilon=0.01, time_limit=0.03)
            times.append(1000 * (time.perf_counter() - start))
            agree(f"{name} within 30 ms", answer.pairs.min() >= 0)
        yield (f"{name}, n = 100, a limit of 30 ms",
               f"{np.median(times):.0f} ms, and at most {max(times):.0f} in 20 solves")
