"""How often the interval of `compare --against` covers the true mean.

The populations are the differences between two solvers on one family and objective of a config in
configs/, run with more instances. Samples are drawn from each, with replacement.
"""

import collections
import itertools
import re
import sqlite3
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy
from scipy import stats

CONFIGS = {"paper": [3, 5, 6], "plane": [4, 8, 12], "readings": [3, 4, 5, 6], "blocks": [8]}
INSTANCES, SAMPLES, FEWEST = 150, 2000, 20


def student(samples):
    size = samples.shape[1]
    reach = stats.t.ppf(0.975, size - 1) * stats.sem(samples, axis=1)
    return samples.mean(axis=1) - reach, samples.mean(axis=1) + reach


def padded(samples, widest=1):
    """The interval of each row, as docs/compare.md defines it. A test holds foadb to this."""
    mean = samples.mean(axis=1)
    low, high = (student(numpy.column_stack([samples, mean + 3 * (end - mean)]))
                 for end in (samples.min(axis=1), samples.max(axis=1)))
    return low[0].clip(-widest, widest), high[1].clip(-widest, widest)


def populations(foadb, folder):
    database = folder / "results.db"
    for name, sizes in CONFIGS.items():
        text = (Path(__file__).parents[2] / "configs" / f"{name}.yaml").read_text()
        config = folder / f"{name}.yaml"
        config.write_text(re.sub(r"instances: \d+", f"instances: {INSTANCES}", text))
        subprocess.run([foadb, "run", config, "--db", database, *(f"--n={n}" for n in sizes)],
                       check=True, stdout=subprocess.DEVNULL)
    costs = collections.defaultdict(lambda: collections.defaultdict(dict))
    for *group, solver, epsilon, instance, cost in sqlite3.connect(database).execute(
            "SELECT experiment, family, objective, solver, epsilon, instance, cost FROM results "
            "WHERE finished ORDER BY 1, 2, 3, 4, 5, 6"):
        costs[tuple(group)][solver, epsilon][instance] = cost
    for solvers in costs.values():
        for one, other in itertools.combinations(solvers.values(), 2):
            d = numpy.array([(a - other[key]) / max(a, other[key], 1e-9)
                             for key, a in one.items() if key in other])
            if len(d) >= INSTANCES and (abs(d) > 1e-9).any():
                yield d


def coverages(differences, pairs, method, fewest):
    """Of each population that gets an interval in a fifth of its samples, among those samples."""
    dice, found = numpy.random.default_rng(pairs), []
    for d in differences:
        samples = dice.choice(d, (SAMPLES, pairs))
        samples = samples[(abs(samples) > 1e-9).sum(axis=1) >= fewest]
        if len(samples) >= SAMPLES / 5:
            low, high = method(samples)
            found.append(numpy.mean((low <= d.mean()) & (d.mean() <= high)))
    return numpy.array(found)


def main(foadb):
    with tempfile.TemporaryDirectory() as folder:
        differences = list(populations(foadb, Path(folder)))
    skews = [abs(stats.skew(d)) for d in differences]
    print(f"{len(skews)} populations; skewness: median {numpy.median(skews):.1f}, "
          f"largest {max(skews):.0f}")
    print("| pairs | populations | mean coverage | least | under 90% | Student's alone: mean | "
          "least | under 90% |\n" + "|---" * 8 + "|")
    for pairs, fewest in [(5, 1), (10, 1)] + [(size, FEWEST) for size in (20, 30, 50, 100, 300)]:
        both = [coverages(differences, pairs, method, fewest) for method in (padded, student)]
        print(f"| {pairs} | {len(both[0])} |", *(
            f"{found.mean():.1%} | {found.min():.0%} | {(found < 0.9).sum()} |" for found in both))


if __name__ == "__main__":
    main(sys.argv[1])
