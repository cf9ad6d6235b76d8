"""The general solver on large scenes and on cubes. Each function yields the rows of a table."""

import itertools
import json
import os
import random
import sqlite3
import statistics
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import cbc
import plane
import scip

OBJECTIVES = [f"{kind}-{measure}" for kind in ("sum", "max")
              for measure in ("inverse-sine", "uncertainty", "error")]


def gap(cost, bound):
    return f"{cost / bound - 1:.1%}" if bound and cost < 2 * bound else "over 100%"


def summary(answers):
    """The times of those that met epsilon, and the gaps of the others."""
    times = sorted(answer["whole"] for answer in answers if answer["status"] != "timeout")
    cells = ["\u2013".join(dict.fromkeys(f"{time:.2g}" for time in times[:1] + times[-1:]))]
    cells += [gap(answer["cost"], answer["bound"]) for answer in answers
              if answer["status"] == "timeout"]
    return ", ".join(filter(None, cells))


def certified(solve, n, seeds, limit):
    for objective in OBJECTIVES:
        yield objective, *(summary([
            solve(scene, n, objective, "certified", "--epsilon", 0.01, "--time-limit", limit,
                  space=2 << 30, seed=seed) for seed in seeds]) for scene in plane.SCENES)


def run_and_verify(foadb, agree, name, seed, objective, family, epsilon=0.01):
    """On one core. Returns the row of `results`, and the times of the two commands."""
    Path(f"{name}.yaml").write_text(json.dumps({
        "seed": seed, "objectives": [objective], "solvers": "certified", "epsilons": epsilon,
        "limits": {"memory": "4GB"}, "families": {"name": "f", **family}}))
    ran = foadb("run", f"{name}.yaml", "--db", f"{name}.db", "--quiet")[1]
    said, checked = foadb("verify", f"{name}.db")
    agree(f"verify, {name}", "No differences" in said)
    [row] = sqlite3.connect(f"{name}.db").execute(
        "SELECT status, cost, bound, wall_seconds, peak_memory_bytes FROM results")
    os.remove(f"{name}.db")
    return row, ran, checked


def checks(foadb, seed, agree, n):
    def share(case):
        objective, scene = case
        (status, *_), ran, checked = run_and_verify(
            foadb, agree, f"{objective}-{scene}", seed, objective, {"n": n, **plane.SCENES[scene]})
        return f"{checked / ran:.2f} of {ran:.2g}" + "*" * (status == "timeout")

    with ThreadPoolExecutor(2) as pool:
        shares = list(pool.map(share, itertools.product(OBJECTIVES, plane.SCENES)))
    for index, objective in enumerate(OBJECTIVES):
        yield objective, *shares[3 * index:3 * index + 3]


def network(foadb, seed, agree):
    """With 200,000 cameras in a square of 100, about 20 are within 0.565 of a target."""
    def row(untracked):
        (status, cost, bound, seconds, peak), ran, checked = run_and_verify(
            foadb, agree, f"network-{untracked}", seed,
            {"use": "sum-error", "untracked": untracked},
            {"n": 100_000, **plane.SCENES["square"], "visibility": {"range": 0.565}})
        return (untracked, status, f"{seconds:.2g}", gap(cost, bound), f"{peak / 1e6:.0f}",
                f"{checked / ran:.2f}")

    with ThreadPoolExecutor(2) as pool:
        yield from pool.map(row, (0.015, 0.05))


def ties(foadb, seed, agree):
    """The cameras are uniform on a line, and each target is at one of ten places."""
    draw = random.Random(seed)
    places = [f"{draw.uniform(0, 100)},{draw.uniform(50, 300)}\n" for _ in range(10)]
    for n in (10_000, 100_000, 1_000_000):
        Path("places.csv").write_text("x,y\n" + "".join(draw.choices(places, k=n)))
        (status, *_), ran, checked = run_and_verify(foadb, agree, f"ties-{n}", seed, "sum-angles",
                                                    {"targets": {"file": "places.csv"}}, 1e-4)
        yield f"{n:,}", status, f"{ran:.2g}", f"{checked:.2g}"


def first_answers(solve):
    for scene, objective in (("square", "sum-error"), ("strip", "max-uncertainty")):
        yield scene, objective, *(
            f"{solve(scene, 100_000, objective, 'exact', '--time-limit', limit)['cost']:.3g}"
            for limit in (1, 5, 20))


def draw_cube(n, planted, seed):
    """A planted one adds a number for each index, and something more off one assignment."""
    draw = random.Random(seed)
    if not planted:
        return draw.choices(range(101), k=n ** 3)
    shift = [draw.choices(range(101), k=n) for _ in range(3)]
    best = set(zip(range(n), draw.sample(range(n), n), draw.sample(range(n), n)))
    return [sum(own[index] for own, index in zip(shift, triple)) +
            (0 if triple in best else draw.randint(1, 100))
            for triple in itertools.product(range(n), repeat=3)]


def cubes(foadb, seed, agree):
    for planted, n in itertools.product((False, True), (30, 40, 100)):
        ours, ratios = [], []
        for own in range(seed, seed + 5):
            costs = draw_cube(n, planted, own)
            Path("cube.txt").write_text("".join(f"{number}\n" for number in [n, *costs]))
            text, seconds = min((foadb("solve", "--table", "cube.txt", "--format", "json")
                                 for _ in range(3 if n < 100 else 1)), key=lambda done: done[1])
            answer = json.loads(text)
            agree(f"a cube of n = {n}, seed {own}", answer["status"] == "optimal")
            ours.append(seconds)
            if n < 100 and scip.INSTALLED:
                cbc.write([(cost, (i, n + j, 2 * n + k)) for cost, (i, j, k) in
                           zip(costs, itertools.product(range(n), repeat=3))], 3 * n)
                optimum, theirs = scip.solve()
                agree(f"SCIP, n = {n}, seed {own}", abs(optimum - answer["cost"]) < 1e-6)
                ratios.append(theirs / seconds)
        yield ("planted" if planted else "uniform", n, f"{statistics.geometric_mean(ours):.2g}",
               f"{statistics.geometric_mean(ratios):.0f}× ({min(ratios):.0f}–{max(ratios):.0f})"
               if ratios else "")
