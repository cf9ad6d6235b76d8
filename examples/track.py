"""Follows a tracker's file frame by frame, and prints the error against the handovers.

    python3 track.py CAMERAS.csv PEOPLE.csv

The cameras' file has x and y, and may have a range in `reach`. The people's file has second,
person, x and y. Each row of the table is for one cost of switching a camera.
"""

import csv
import sys

import numpy as np

import foadb

UNTRACKED = 1.0  # A person with no pair counts as an error of 1 m.
Frame = dict[str, tuple[float, float]]


def read_rows(path: str) -> list[dict[str, str]]:
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(line for line in file if not line.startswith("#")))


def follow(masts: list[dict[str, str]], frames: list[Frame],
           switch: float) -> tuple[float, float, int]:
    """Returns the mean error of those who are tracked, their share, and the handovers."""
    cameras = np.array([(float(mast["x"]), float(mast["y"])) for mast in masts])
    reach = np.array([float(mast.get("reach", "inf")) for mast in masts])
    held: dict[str, list[int]] = {}
    error, tracked, handovers = 0.0, 0, 0
    for frame in frames:
        people = np.array(list(frame.values()))
        previous = [held.get(person, [-1, -1]) for person in frame]
        answer = foadb.solve(cameras, people, "sum-error", untracked=UNTRACKED, time_limit=1,
                             seen=np.linalg.norm(people[:, None] - cameras, axis=2) <= reach,
                             previous=previous, switch=switch)
        held = {person: pair for person, pair in zip(frame, answer.pairs.tolist()) if pair[0] >= 0}
        gains = [(len(set(held[person]) - set(last)), last[0] >= 0)
                 for person, last in zip(frame, previous) if person in held]
        # The cost also has the switches, a new pair's included, and those who are untracked.
        error += ((answer.cost or 0) - switch * sum(count for count, _ in gains)
                  - UNTRACKED * (len(frame) - len(held)))
        tracked += len(held)
        handovers += sum(count for count, was_tracked in gains if was_tracked)
    return error / max(tracked, 1), tracked / sum(map(len, frames)), handovers


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    by_second: dict[float, Frame] = {}
    for row in read_rows(sys.argv[2]):
        by_second.setdefault(float(row["second"]), {})[row["person"]] = (float(row["x"]),
                                                                         float(row["y"]))
    frames = [frame for _, frame in sorted(by_second.items())]
    print("switch  mean error  tracked  handovers")
    for switch in (0, 0.003, 0.01, 0.03, 0.1):
        error, share, handovers = follow(read_rows(sys.argv[1]), frames, switch)
        print(f"{switch:6g}  {error:10.3f}  {share:7.1%}  {handovers:9d}")


if __name__ == "__main__":
    main()
