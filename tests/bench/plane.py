"""The scenes and the whole model of the plane's objectives."""

import csv
import itertools
import math


def box(bottom, top, beside=0):
    return {"layout": "scattered", "from": {"x": -beside, "y": bottom},
            "to": {"x": 100 + beside, "y": top}}


SCENES = {
    "circle": {"cameras": "circle"},
    "square": {"cameras": "scattered", "targets": "scattered"},
    "strip": {"cameras": box(0, 30), "targets": box(80, 300, 50)},
}
SUMS = ["sum-inverse-sine", "sum-deviation", "sum-uncertainty"]
BOTTLENECKS = ["max-inverse-sine", "max-uncertainty"]


def value(objective, target, a, b):
    turn = (a - target).conjugate() * (b - target)
    if "deviation" in objective:
        return math.atan2(abs(turn.real), abs(turn.imag))
    inverse_sine = abs(turn) / abs(turn.imag) if turn.imag else math.inf
    return inverse_sine * (abs(turn) if "uncertainty" in objective else 1)


def columns(path, objective, unit):
    """Each target with each two cameras, as cbc.cover takes them, and the number of rows."""
    with open(path, encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    cameras, targets = ([complex(float(r["x"]), float(r["y"])) for r in rows if r["kind"] == kind]
                        for kind in ("camera", "target"))
    n = len(targets)
    return [(min(value(objective, target, cameras[a], cameras[b]) / unit, 1e9), (k, n + a, n + b))
            for k, target in enumerate(targets)
            for a, b in itertools.combinations(range(len(cameras)), 2)], 3 * n
