"""Cbc on a whole model that is written here, and not by foadb."""

import re
import subprocess
import time
from pathlib import Path

# The fastest settings that were found: these models have nothing to presolve, and cuts cost more
# than they save.
SETTINGS = ["preprocess", "off", "cuts", "off"]


def cover(columns, rows, limit):
    """Takes (cost, rows) for each column, and covers each row once at least cost. Cbc's tolerances
    are absolute, so the optimum should be about 1,000. Returns (the best cost or
    None, seconds without reading the model, whether it is proved)."""
    write(columns, rows)
    return solve(limit)


def write(columns, rows, optional=()):
    """An optional row is covered at most once."""
    lines = ["NAME cover FREE", "ROWS", " N cost",
             *(f" {'L' if i in optional else 'E'} r{i}" for i in range(rows)), "COLUMNS",
             " a 'MARKER' 'INTORG'"]
    for j, (cost, covered) in enumerate(columns):
        lines += [f" x{j} cost {cost!r}", *(f" x{j} r{i} 1" for i in covered)]
    lines += [" b 'MARKER' 'INTEND'", "RHS", *(f" rhs r{i} 1" for i in range(rows)), "BOUNDS",
              *(f" UP bound x{j} 1" for j in range(len(columns))), "ENDATA"]
    Path("cover.mps").write_text("\n".join(lines) + "\n")


def solve(limit, settings=tuple(SETTINGS)):
    """Solves cover.mps, and returns what `cover` does. It is timed from outside, since Cbc's own
    clock counts hundredths, and the time to start and read is taken off."""
    start = time.perf_counter()
    text = run(*settings, "sec", str(limit), "solve")
    middle = time.perf_counter()
    run()
    found = re.search(r"Objective value: +(\S+)", text)
    seconds = max(0.001, 2 * middle - start - time.perf_counter())
    return found and float(found[1]), seconds, "Optimal solution found" in text


def run(*commands):
    return subprocess.run(["cbc", "cover.mps", *commands, "quit"], check=True,
                          stdout=subprocess.PIPE, text=True).stdout
