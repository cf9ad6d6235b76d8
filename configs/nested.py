#!/usr/bin/env python3
"""An example outside solver: the deepest target gets the outermost cameras, and so on inwards."""

import csv
import sys


def point(row: dict[str, str]) -> complex:
    return complex(float(row["x"]), float(row["y"]))


def main(path: str) -> None:
    with open(path, newline="", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    cameras = [row for row in rows if row["kind"] == "camera"]
    targets = [row for row in rows if row["kind"] == "target"]

    # The line may have any direction. Dividing by it lays the cameras along the real axis.
    origin = point(cameras[0])
    direction = max((point(camera) - origin for camera in cameras), key=abs)
    cameras.sort(key=lambda row: ((point(row) - origin) / direction).real)
    targets.sort(key=lambda row: -abs(((point(row) - origin) / direction).imag))

    out = csv.writer(sys.stdout)
    for i, target in enumerate(targets):
        out.writerow([target["id"], cameras[i]["id"], cameras[-1 - i]["id"]])
    print("# candidates: 1")


if __name__ == "__main__":
    main(sys.argv[1])
