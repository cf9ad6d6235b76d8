"""Camera networks beside Cbc, on columns that are made here from the definitions."""

import cmath
import csv
import itertools
import json
import math
import os
import random
import sqlite3
import statistics
import subprocess
import time
from pathlib import Path

import cbc

SQUARE = {"layout": "scattered"}
# 40 cameras and 60 targets, in a square of 100 or a circle of that diameter.
SCENES = {
    "cones on a circle": {
        "cameras": {"layout": "circle", "count": 40},
        "visibility": {"heading": "inward", "fov": 70, "range": 70}},
    "ranges in a square": {
        "cameras": {**SQUARE, "count": 40}, "targets": SQUARE, "visibility": {"range": 40}},
    "no limit on sight": {"cameras": {**SQUARE, "count": 40}, "targets": SQUARE},
}
OBJECTIVES = ["sum-error(untracked=2.5)", "sum-inverse-sine(untracked=2)",
              "most-tracked(threshold=0.5)"]
MASTS = [(-2, -2), (14, -2), (15, 12), (15, 26), (14, 38), (-2, 38), (-3, 18)]
FOV, RANGE = 70, 30


def measure(objective, target, a, b):
    turn = (a - target).conjugate() * (b - target)
    inverse_sine = abs(turn) / abs(turn.imag) if turn.imag else math.inf
    if "inverse-sine" in objective:
        return inverse_sine
    return math.radians(1) * math.hypot(abs(a - target), abs(b - target)) * inverse_sine


def columns(objective, cameras, targets, seen, pruned):
    """Costs to minimise, as cbc.write takes them. There is one for each pair that may serve a
    target, unless those that cost more than leaving it untracked are pruned."""
    counts = objective.startswith("most-tracked")
    setting = float(objective.rstrip(")").split("=")[-1])
    n = len(targets)
    made = [(0 if counts else setting, (k,)) for k in range(n)]
    for k, target in enumerate(targets):
        for a, b in itertools.combinations(seen[k], 2):
            value = measure(objective, target, cameras[a], cameras[b])
            if value <= (setting if counts or pruned else 1e9):
                made.append((-1 if counts else value, (k, n + a, n + b)))
    return made


def write_model(objective, scene, pruned):
    """Returns the number of columns."""
    made, n = columns(objective, *scene, pruned), len(scene[1])
    cbc.write(made, n + len(scene[0]), optional=range(n, n + len(scene[0])))
    return len(made)


def read(text):
    """The cameras, the targets, and the cameras that see each target, of an instance file."""
    rows = list(csv.DictReader(text.splitlines()))
    cameras, targets = ([r for r in rows if r["kind"] == kind] for kind in ("camera", "target"))
    index = {row["id"]: i for i, row in enumerate(cameras)}
    seen = [[index[name] for name in row["seen_by"].split(";") if name] if "seen_by" in row
            else list(range(len(cameras))) for row in targets]
    cameras, targets = ([complex(float(r["x"]), float(r["y"])) for r in kind]
                        for kind in (cameras, targets))
    return cameras, targets, seen


def write_walk(frames, seed):
    """Forty people who wander in a square of 12 by 36, under seven cameras around it."""
    generator = random.Random(seed)
    with open("masts.csv", "w", encoding="utf-8") as file:
        file.write("name,x,y\n" + "".join(f"c{i},{x},{y}\n" for i, (x, y) in enumerate(MASTS)))
    people = [(generator.uniform(0, 12), generator.uniform(0, 36)) for _ in range(40)]
    with open("walk.csv", "w", encoding="utf-8") as file:
        file.write("frame,person,x,y\n")
        for frame in range(frames):
            people = [(min(12, abs(x + generator.gauss(0, 0.3))),
                       min(36, abs(y + generator.gauss(0, 0.3)))) for x, y in people]
            file.writelines(f"{frame},p{i},{x:.3f},{y:.3f}\n" for i, (x, y) in enumerate(people))
    return {"name": "walk", "cameras": {"file": "masts.csv", "id": "name"},
            "targets": {"file": "walk.csv", "id": "person", "group_by": "frame"},
            "visibility": {"heading": "inward", "fov": FOV, "range": RANGE}}


def same_cost(ours, theirs, proved):
    """Cbc minimises, so its count of tracked targets is negative. It ignores a gain of 1e-5."""
    ours = math.copysign(ours, theirs)
    return ours - 1e-6 <= theirs <= (ours + 1e-5 if proved else math.inf)


def single_scenes(foadb, seed, agree):
    """Yields each row's cells, and then its two ratios. All are geometric means over five seeds."""
    for (name, keys), objective in itertools.product(SCENES.items(), OBJECTIVES):
        measured = []
        for one in range(seed, seed + 5):
            Path("scene.yaml").write_text(json.dumps({
                "seed": one, "objectives": objective, "solvers": "exact", "trials": 3,
                "families": [{"name": "f", "n": 60, **keys}]}))
            foadb("run", "scene.yaml", "--db", "scene.db", "-j", 1, "--quiet")
            [(digest, cost, status, ours)] = sqlite3.connect("scene.db").execute(
                "SELECT instance, cost, status, min(wall_seconds) FROM results")
            scene = read(foadb("export", "scene.db", "--instance", digest)[0])
            os.remove("scene.db")
            measured.append([ours])
            for pruned in (False, True):
                count = write_model(objective, scene, pruned)
                theirs, seconds, proved = cbc.solve(120)
                agree(f"{name}, {objective}, seed {one}",
                      status == "optimal" and same_cost(cost, theirs, proved))
                measured[-1] += [count, seconds, seconds / ours]
        ours, *means = map(statistics.geometric_mean, zip(*measured))
        cells = [name, objective, f"{ours * 1000:.2g} ms"]
        for at in (0, 3):
            each = [one[at + 3] for one in measured]
            cells += [f"{means[at]:,.0f}", f"{means[at + 1]:.2g} s",
                      f"{means[at + 2]:.0f}× ({min(each):.0f}–{max(each):.0f})"]
        yield *cells, means[2], means[5]


def frames(program, seed, agree, count=10000, every=500):
    """Yields a row for each objective. foadb's time is of the whole process. Cbc would take
    hours, so it gets a sample of the frames and 2 s for each, and its time is scaled up."""
    family = write_walk(count, seed)
    for objective in OBJECTIVES[::2]:
        Path("walk.yaml").write_text(json.dumps({
            "objectives": objective, "solvers": "exact", "families": [family]}))
        start = time.perf_counter()
        done = subprocess.run(["time", "-f", "%M", program, "run", "walk.yaml", "--db", "walk.db",
                               "--quiet"], check=True, capture_output=True, text=True)
        ours = time.perf_counter() - start
        costs, scenes = stored_frames("walk.db")
        os.remove("walk.db")
        cells = [objective, f"{ours:.2g} s", f"{int(done.stderr.split()[-1]) / 1024:.0f} MB"]
        for pruned, settings in ((False, cbc.SETTINGS), (True, [])):
            seconds, over = 0, ""
            for cost, scene in list(zip(costs, scenes))[::every]:
                write_model(objective, scene, pruned)
                theirs, spent, proved = cbc.solve(2, settings)
                agree(f"frames, {objective}",
                      len(costs) == count and same_cost(cost, theirs, proved))
                seconds, over = seconds + spent, over if proved else "> "
            cells += [f"{over}{seconds * every:,.0f} s", f"{over}{seconds * every / ours:,.0f}×"]
        yield cells


def stored_frames(path):
    """The cost of each frame, and its scene, with sight worked out here."""
    database = sqlite3.connect(path)
    costs = [cost for cost, in database.execute(
        "SELECT cost FROM results WHERE status = 'optimal' "
        "ORDER BY json_extract(parameters, '$.group')")]
    cameras = [complex(x, y) for x, y in MASTS]
    middle = sum(cameras) / len(cameras)
    scenes = []
    with open("walk.csv", encoding="utf-8") as file:
        for _, rows in itertools.groupby(csv.DictReader(file), lambda row: row["frame"]):
            targets = [complex(float(row["x"]), float(row["y"])) for row in rows]
            scenes.append((cameras, targets, [
                [i for i, at in enumerate(cameras) if abs(target - at) <= RANGE * (1 + 1e-15)
                 and abs(cmath.phase((target - at) / (middle - at))) <= math.radians(FOV / 2)]
                for target in targets]))
    return costs, scenes
