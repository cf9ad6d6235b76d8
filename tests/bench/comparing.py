"""From an outside program to a table: the rate of runs, and the growth of what reads them."""

import json
import os
import sqlite3
import statistics
import sys
import time
from pathlib import Path

PROGRAM = """
import csv, json, sys
def answer(cameras, targets):
    for k, target in enumerate(targets):
        print(target["id"], cameras[k]["id"], cameras[len(targets) + k]["id"], sep=",")
if sys.argv[1:]:
    rows = list(csv.DictReader(open(sys.argv[1])))
    answer(*([row for row in rows if row["kind"] == kind] for kind in ("camera", "target")))
else:
    for run in map(json.loads, sys.stdin):
        answer(run["cameras"], run["targets"])
        print("# end", flush=True)
"""
SCAN = "SELECT count(*), avg(gap) FROM results"
JOINS = {
    "two solvers, on `instance`": "USING (instance, objective) WHERE a.solver = 'shift' "
                                  "AND b.solver = 'exact'",
    "two solvers, on `sample`": "USING (family, n, sample, objective) WHERE a.solver = 'shift' "
                                "AND b.solver = 'exact'",
    "each solver with `exact`": "USING (instance, objective) WHERE b.solver = 'exact' "
                                "GROUP BY a.solver",
}


def stored(foadb, name, seed, **keys):
    """Runs a config into a new database. Returns a connection to that, and the time."""
    Path(f"{name}.yaml").write_text(json.dumps({"seed": seed, **keys}))
    Path(f"{name}.db").unlink(missing_ok=True)
    seconds = foadb("run", f"{name}.yaml", "--db", f"{name}.db", "-j", 2, "--quiet")[1]
    return sqlite3.connect(f"{name}.db"), seconds


def rates(foadb, seed, agree):
    """Runs a second, of the program started for each run and of the persistent one."""
    Path("trivial.py").write_text(PROGRAM)
    turns, costs = [], []
    for count, more in [(200, ["{instance}"]), (20000, [])] * 3:
        solver = {"name": "m", "command": [sys.executable, "trivial.py", *more],
                  "persistent": not more}
        database, seconds = stored(foadb, "program", seed, objectives="sum-ratios",
                                   solvers=[solver],
                                   families={"name": "f", "n": 3, "instances": count})
        costs.append(database.execute(
            "SELECT cost FROM results WHERE sample <= 200 ORDER BY sample").fetchall())
        turns.append(count / seconds)
    agree("persistent answers", len(costs[0]) == 200 and all(each == costs[0] for each in costs))
    return statistics.median(turns[::2]), statistics.median(turns[1::2])


def timed(database, sql):
    times = []
    for _ in range(3):
        start = time.perf_counter()
        database.execute(sql).fetchall()
        times.append(time.perf_counter() - start)
    return min(times)


def reading(foadb, seed, runs):
    """The seconds of each work on a database of that many runs."""
    database, _ = stored(
        foadb, "many", seed, epsilons=0.1, solvers=["exact", "certified", "shift", "local-search"],
        families=[{"name": name, "n": [3, 4], "instances": runs // 32, "cameras": name}
                  for name in ("uniform", "clustered")])
    times = {"a scan of `results`": timed(database, SCAN)}
    for name, join in JOINS.items():
        times[f"a join of {name}"] = timed(
            database, f"SELECT count(*), avg(a.gap - b.gap) FROM results a JOIN results b {join}")
    for words in (["compare"], ["compare", "--against", "shift"], ["report"]):
        times[f"`{' '.join(words)}`"] = foadb(words[0], "many.db", *words[1:])[1]
    os.remove("many.db")
    return times
