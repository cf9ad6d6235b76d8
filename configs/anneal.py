#!/usr/bin/env python3
"""An example persistent solver for ratios and angles: annealing on swaps of cameras."""

import json
import math
import random
import sys
from typing import Any


def solve(run: dict[str, Any]) -> None:
    dice, heat = random.Random(run["seed"]), run["parameters"]["heat"]
    cameras = sorted(run["cameras"], key=lambda camera: (camera["x"], camera["y"]))
    targets = run["targets"]
    n = len(targets)
    held = cameras[:n] + cameras[-n:]  # target k has held[k] and held[n + k]

    def loss(k: int) -> float:
        here, a, b = (complex(p["x"], p["y"]) for p in (targets[k], held[k], held[n + k]))
        product = (a - here).conjugate() * (b - here)
        if run["objective"] == "sum-angles":
            return -math.atan2(abs(product.imag), product.real)
        return abs(product.imag) / abs(a - b) ** 2 if a != b else math.inf

    steps, taken = 200 * n, 0
    for step in range(steps):
        i, j, side = dice.randrange(n), dice.randrange(n), dice.choice((0, n))
        before = loss(i) + loss(j)
        held[side + i], held[side + j] = held[side + j], held[side + i]
        allowed = heat / 100 * (1 - step / steps) * abs(before) * dice.expovariate(1)
        if loss(i) + loss(j) <= before + allowed:
            taken += 1
        else:
            held[side + i], held[side + j] = held[side + j], held[side + i]

    for k, target in enumerate(targets):
        print(target["id"], held[k]["id"], held[n + k]["id"], sep=",")
    print(f"# swaps: {taken}")
    print("# end", flush=True)


if __name__ == "__main__":
    for line in sys.stdin:
        solve(json.loads(line))
