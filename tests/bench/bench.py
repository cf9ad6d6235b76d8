"""Times foadb beside its peers, checks that their answers agree, and prints Markdown tables.

Usage: bench.py FOADB [SECTION...]. The seed is $SEED, or 1. The exit status is 1 only if answers
disagree."""

import json
import math
import os
import resource
import sqlite3
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import cbc
import comparing
import network
import peers
import plane
import reading
import scale
import scip
import tables

FOADB = str(Path(sys.argv[1]).resolve())
SEED = int(os.environ.get("SEED", 1))
SCENES = {
    "uniform": {},
    "equidistant": {"cameras": "equidistant"},
    "clustered": {"cameras": "clustered"},
    "multiscale": {
        "cameras": "multiscale",
        "targets": {"layout": "multiscale", "depth": {"min": 1e-4, "max": 10}},
    },
    "planted": {"targets": "planted"},
}
FOUR = list(SCENES)[:4]
LINE = ["sum-angles", "sum-ratios", "min-angle", "max-ratio"]
NESTED = Path(__file__).resolve().parents[2] / "configs" / "nested.py"
GB = 1 << 30
disagreements = []


def foadb(*arguments, space=None):
    """Runs the whole process, and returns its output and its wall time."""
    limit = space and (lambda: resource.setrlimit(resource.RLIMIT_AS, (space, space)))
    start = time.perf_counter()
    done = subprocess.run([FOADB, *map(str, arguments)], check=True, stdout=subprocess.PIPE,
                          text=True, preexec_fn=limit)
    return done.stdout, time.perf_counter() - start


def instance(scene, n, seed=SEED):
    """Returns the instance's file, and its planted optimum or None."""
    path, database = Path(f"{scene}-{n}-{seed}.csv"), f"{scene}-{n}-{seed}.db"
    if not path.exists():
        Path("make.yaml").write_text(json.dumps({
            "seed": seed, "objectives": ["sum-ratios", "sum-deviation"], "solvers": ["shift"],
            "families": [{"name": scene, "n": n, **{**SCENES, **plane.SCENES}[scene]}]}))
        foadb("run", "make.yaml", "--db", database, "--quiet")
    digest, optimum = sqlite3.connect(database).execute(
        "SELECT instance, optimum FROM results WHERE objective = 'sum-ratios'").fetchone()
    if not path.exists():
        path.write_text(foadb("export", database, "--instance", digest)[0])
    return path, optimum


def solve(scene, n, objective, solver="exact", *more, space=None, seed=SEED):
    path, planted = instance(scene, n, seed)
    text, seconds = foadb("solve", path, "--objective", objective, "--solver", solver, *more,
                          "--format", "json", space=space)
    answer = {**json.loads(text), "whole": seconds}
    if planted and objective == "sum-ratios" and answer["cost"]:
        promised = math.inf if answer["guarantee"] is None else answer["guarantee"] + 1e-9
        agree(f"planted, n = {n}, {solver}", (answer["bound"] or 0) <= planted * (1 + 1e-12)
              and -1e-12 <= answer["cost"] / planted - 1 <= promised)
    return answer


def best_of_three(*case, seed=SEED):
    return min((solve(*case, seed=seed) for _ in range(3)), key=lambda answer: answer["whole"])


def agree(what, holds):
    if not holds:
        disagreements.append(what)


def seconds_of(answer):
    if answer["status"] in ("ok", "optimal"):
        return f"{answer['whole']:.2g} s"
    return f"{answer['status']}, gap {gap_of(answer):.0e}" if answer["bound"] else answer["status"]


def gap_of(answer):
    return abs(answer["cost"] / answer["bound"] - 1)


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def table(title, *names):
    print(f"\n### {title}\n")
    row(*names)
    row(*["---"] * len(names))


def angles():
    table("sum-angles, n = 4,000", "scene", "solver", "foadb", "POT", "ratio")
    for solver, peer in (("exact", peers.network_simplex), ("shift", peers.shifted)):
        for scene in FOUR:
            ours = best_of_three(scene, 4000, "sum-angles", solver)
            cost, seconds = peer(instance(scene, 4000)[0])
            agree(f"{scene}, {solver} for angles", ours["status"] in ("ok", "optimal")
                  and math.isclose(ours["cost"], cost, rel_tol=1e-9))
            row(scene, f"`{solver}`", seconds_of(ours), f"{seconds:.2g} s", f"{seconds / ours['whole']:.0f}×")


def ratios():
    against_mip("`exact`, sum-ratios, n = 30", [(scene, "sum-ratios", 30) for scene in FOUR], peers.ratio_columns)


def against_mip(title, cases, model):
    """Times and ratios are geometric means over five seeds. SCIP gets the time that Cbc took, and counts where it
    needs less."""
    table(title, "scene", "objective", "foadb", "the faster peer", "ratio", "its range", "SCIP was faster")
    ratios = []
    for scene, objective, n in cases:
        times, over, wins = [], "", 0
        for seed in range(SEED, SEED + 5):
            ours = best_of_three(scene, n, objective, seed=seed)
            unit = ours["cost"] / 1000
            cost, seconds, proved = cbc.cover(*model(instance(scene, n, seed)[0], objective, unit), 120)
            agree(f"{scene}, {objective}, n = {n}, seed {seed}", ours["status"] == "optimal"
                  and (cost is None or -1e-9 <= cost / 1000 - 1 <= (1e-7 if proved else math.inf)))
            if faster := scip.INSTALLED and scip.solve(seconds):
                agree(f"SCIP, {scene}, {objective}, n = {n}, seed {seed}", math.isclose(faster[0], 1000, rel_tol=1e-7))
                seconds, proved, wins = min(seconds, faster[1]), True, wins + 1
            times.append((ours["whole"], seconds, seconds / ours["whole"]))
            over = over if proved else "> "
        ours, theirs, ratio = map(statistics.geometric_mean, zip(*times))
        each = [one for *_, one in times]
        ratios.append(ratio)
        row(scene, objective, f"{ours:.2g} s", f"{over}{theirs:.2g} s", f"{over}{ratio:.0f}×",
            f"{min(each):.0f}× to {max(each):.0f}×", f"{wins} of 5" if scip.INSTALLED else "not run")
    row("geometric mean", "", "", "", f"{statistics.geometric_mean(ratios):.0f}×", "", "")


def plane_sums():
    against_mip("`exact` in the plane, n = 20",
                [(scene, objective, 20) for scene in plane.SCENES for objective in plane.SUMS], plane.columns)
    rows("`exact` in the plane, n = 50, five seeds", ["objective", *plane.SCENES],
         ((objective, *(scale.summary([solve(scene, 50, objective, seed=seed) for seed in range(SEED, SEED + 5)])
                        for scene in plane.SCENES)) for objective in ("sum-uncertainty", "sum-error")))


def plane_reach():
    table("In the plane, within the default 60 s and 2 GB", "work", *plane.SCENES)
    for solver, n, more in (("exact", 20, []), ("exact", 30, []), ("certified", 200, ["--epsilon", 0.01]),
                            ("local-search", 1000, [])):
        for objective in plane.SUMS + plane.BOTTLENECKS:
            if not (more and objective == "sum-deviation") and not (n == 20 and objective in plane.SUMS):
                row(f"`{solver}` {objective}{', 1e-2' * bool(more)}, n = {n:,}",
                    *(seconds_of(solve(scene, n, objective, solver, *more, space=2 * GB)) for scene in plane.SCENES))


def networks():
    table("`exact` with 40 cameras and 60 targets", "scene", "objective", "foadb", "columns", "Cbc",
          "ratio", "pruned columns", "Cbc", "ratio")
    ratios = []
    for *cells, whole, pruned in network.single_scenes(foadb, SEED, agree):
        ratios.append((whole, pruned))
        row(*cells)
    whole, pruned = map(statistics.geometric_mean, zip(*ratios))
    row("geometric mean", "", "", "", "", f"{whole:.0f}×", "", "", f"{pruned:.0f}×")
    table("10,000 frames of 7 cameras and 40 targets", "objective", "foadb", "its memory", "Cbc",
          "ratio", "Cbc with its defaults, pruned", "ratio")
    for cells in network.frames(FOADB, SEED, agree):
        row(*cells)


def cubes():
    table("A cube, read and stored", "n", "time", "memory")
    for cells in tables.storing(FOADB, SEED, agree):
        row(*cells)
    table("From Python", "work", "time")
    for cells in tables.from_python(FOADB, SEED, agree):
        row(*cells)


def rows(title, names, cells):
    table(title, *names)
    for each in cells:
        row(*each)


def plane_1000():
    rows("`certified`, 0.01, n = 1,000, five seeds, within 6 s", ["objective", *plane.SCENES],
         scale.certified(solve, 1000, range(SEED, SEED + 5), 6))


def plane_10000():
    rows("`certified`, 0.01, n = 10,000, three seeds", ["objective", *plane.SCENES],
         scale.certified(solve, 10_000, range(SEED, SEED + 3), 60))


def plane_checks():
    rows("`verify` as a share of `run` on one core, n = 10,000", ["objective", *plane.SCENES],
         scale.checks(foadb, SEED, agree, 10_000))


def plane_100000():
    rows("`certified`, 0.01, sum-error with a range, n = 100,000, on one core",
         ["untracked", "status", "time", "gap", "MB", "`verify` as a share of `run`"],
         scale.network(foadb, SEED, agree))
    rows("The cost at a time limit, n = 100,000", ["scene", "objective", "1 s", "5 s", "20 s"],
         scale.first_answers(solve))


def exact_cubes():
    rows("`exact` on cubes, five seeds", ["costs", "n", "foadb", "SCIP"],
         scale.cubes(foadb, SEED, agree))


def ties():
    rows("`certified`, 1e-4, sum-angles, with targets at ten places", ["n", "status", "`run`", "`verify`"],
         scale.ties(foadb, SEED, agree))


def bottlenecks():
    table("`exact`, bottlenecks, n = 20", "scene", "objective", "foadb", "Cbc", "ratio")
    for objective in ("min-angle", "max-ratio"):
        for scene in FOUR:
            ours = best_of_three(scene, 20, objective)
            cost, seconds = peers.thresholds(instance(scene, 20)[0], objective, 20)
            agree(f"{scene}, {objective}", ours["status"] == "optimal"
                  and (cost is None or math.isclose(ours["cost"], cost, rel_tol=1e-9)))
            over = "> " * (cost is None)
            row(scene, objective, seconds_of(ours), f"{over}{seconds:.2g} s", f"{over}{seconds / ours['whole']:.0f}×")


def work_name(solver, objective, epsilon):
    return f"`{solver}` {objective}" + (f", {epsilon:g}" if epsilon else "")


def work(scene, n, solver, objective, epsilon, *more):
    answer = solve(scene, n, objective, solver, *["--epsilon", epsilon] * bool(epsilon), *more, space=2 * GB)
    if answer["status"] in ("ok", "optimal") and answer["guarantee"] is not None and answer["bound"]:
        agree(f"{scene}, {work_name(solver, objective, epsilon)}", gap_of(answer) <= answer["guarantee"] + 1e-9)
    return answer


REACH = [
    ("exact", "sum-angles", None, 100000),
    ("exact", "sum-ratios", None, 70),
    *(("exact", objective, None, 50) for objective in LINE[2:]),
    ("certified", "sum-angles", 1e-3, 100000),
    ("certified", "sum-angles", 1e-2, 1000000),
    ("certified", "sum-ratios", 1e-3, 100000),
    *(("certified", objective, 1e-2, 100000) for objective in LINE[2:]),
    ("qptas", "sum-angles", 0.5, 10),
    ("qptas", "sum-ratios", 0.5, 8),
    ("qptas-guided", "sum-angles", 0.5, 20000),
    ("qptas-guided", "sum-ratios", 0.5, 100000),
    *(("shift", objective, None, 20000) for objective in LINE),
    *(("local-search", objective, None, 10000) for objective in LINE),
]


def reach():
    table("On a line, within the default 60 s and 2 GB", "work", "n", *SCENES)
    for *what, n in REACH:
        row(work_name(*what), f"{n:,}", *(seconds_of(work(scene, n, *what)) for scene in SCENES))


def growth():
    table("Growth with n, on the uniform scene, with a limit of 20 s", "work", "n: time")
    tens = [10**3, 10**4, 10**5, 10**6]
    for *what, sizes in [
        ("exact", "sum-angles", None, tens),
        ("exact", "sum-ratios", None, range(30, 101, 10)),
        *(("exact", objective, None, range(30, 101, 10)) for objective in LINE[2:]),
        *(("certified", objective, 1e-2 if objective in LINE[2:] else 1e-3, tens) for objective in LINE),
        ("qptas", "sum-angles", 0.5, range(10, 19, 2)),
        ("qptas", "sum-ratios", 0.5, range(7, 13)),
        *(("shift", objective, None, tens) for objective in LINE[:3]),
        *(("local-search", objective, None, [1000, 3000, 10000, 30000]) for objective in LINE[:2]),
    ]:
        cells = []
        for n in sizes:
            if (*what, n) in REACH:
                continue
            answer = work("uniform", n, *what, "--time-limit", 20, *["--set", "max_n=64"] * (what[0] == "qptas"))
            cells.append(f"{n:,}: {seconds_of(answer)}")
            if answer["status"] not in ("ok", "optimal"):
                break
        row(work_name(*what), "; ".join(cells))


def checks():
    table("The time of `verify`, as a share of that of `run`", "work", "n", *FOUR)
    for solver, objective, epsilon in [
            ("exact", "sum-angles", None), ("shift", "sum-ratios", None),
            *(("certified", objective, 1e-2 if objective in LINE[2:] else 1e-3) for objective in LINE)]:
        for n in (1000, 100000 if solver == "certified" else 20000):
            shares = []
            for scene in FOUR:
                Path("check.yaml").write_text(json.dumps({
                    "seed": SEED, "objectives": objective, "solvers": solver, "epsilons": epsilon or 0.5,
                    "families": [{"name": scene, "n": n, **SCENES[scene]}]}))
                ran = foadb("run", "check.yaml", "--db", "check.db", "--quiet")[1]
                shares.append(f"{foadb('verify', 'check.db')[1] / ran:.2f}")
                os.remove("check.db")
            row(work_name(solver, objective, epsilon), f"{n:,}", *shares)


def store_runs(count):
    Path("many.yaml").write_text(json.dumps({
        "objectives": ["sum-angles"], "solvers": ["shift"],
        "families": [{"name": "tiny", "n": 3, "instances": count}]}))
    seconds = foadb("run", "many.yaml", "--db", "many.db", "-j", 2, "--quiet")[1]
    stored = sqlite3.connect("many.db").execute("SELECT count(*) FROM runs").fetchone()[0]
    agree("runs stored", stored == count)
    os.remove("many.db")
    return seconds


def start_processes(count):
    start = time.perf_counter()
    subprocess.run(["xargs", "-P2", "-n1", "true"], input=b"x\n" * count, check=True)
    return time.perf_counter() - start


def throughput():
    table("`foadb run` of `shift` at n = 3, with its summary", "work", "measured", "ratio")
    turns = [(store_runs(20000), start_processes(2000)) for _ in range(7)]
    ours, theirs = (statistics.median(times) for times in zip(*turns))
    row("`xargs -P2 -n1 true`", f"{2000 / theirs:,.0f} processes/s", "")
    row("20,000 runs", f"{20000 / ours:,.0f} runs/s", f"{10 * theirs / ours:.0f}×")
    many = store_runs(200000)
    row("200,000 runs", f"{many:.1f} s", f"{many / ours:.1f}× the time")


def files():
    table("Reading a tracker's file", "form", "rows", "MB", "foadb",
          "its memory", "`read_csv`", "ratio")
    for cells in reading.measure(FOADB, SEED, agree):
        row(*cells)


def hunts():
    def config(name, **keys):
        Path(f"{name}.yaml").write_text(json.dumps({"seed": SEED, **keys}))
        return f"{name}.yaml", "--db", f"{name}.db", "-j", 1, "--quiet"

    table("`exact`, sum-ratios, in a worker", "n", "`exact`", "the linear program", "ratio")
    foadb("run", *config("small", objectives="sum-ratios", epsilons=1e-9, solvers=["exact", "certified"], families=[
        {"name": scene, "n": [3, 4, 6], "instances": 200, **keys} for scene, keys in SCENES.items()]))
    for n, ours, theirs, worst in sqlite3.connect("small.db").execute(
            "SELECT n, avg(wall_seconds) FILTER (WHERE solver = 'exact'), avg(wall_seconds) FILTER "
            "(WHERE solver = 'certified'), max(gap) FROM results GROUP BY n"):
        agree(f"ratios, n = {n}", worst <= 1e-9)
        row(n, f"{ours * 1e6:.2g} µs", f"{theirs * 1e6:.0f} µs", f"{theirs / ours:.0f}×")

    table("Evaluations a second in one search, at n = 4", "objective", "solver", "`hunt`", "`run -j 1`", "ratio")
    nested = {"name": "nested.py", "command": [sys.executable, str(NESTED), "{instance}"]}
    for index, (objective, solver, scenes) in enumerate([
            *((objective, solver, 5000) for objective in ("sum-angles", "sum-ratios")
              for solver in ("shift", "local-search", "qptas-guided", "qptas")),
            ("min-angle", "local-search", 5000), ("max-ratio", "local-search", 5000), ("sum-ratios", nested, 100)]):
        words = config(f"hunt{index}", objectives=objective, epsilons=0.5, solvers=["exact", solver],
                       families=[{"name": "f", "n": 4, "instances": scenes}])
        name = "nested.py" if solver is nested else solver
        sampled = scenes / foadb("run", *words)[1]
        seconds = foadb("hunt", *words, "--solver", name, "--n", 4, "--time-limit", 5)[1]
        [(tried,)] = sqlite3.connect(words[2]).execute("SELECT evaluations FROM worst")
        row(objective, f"`{name}`", f"{float(f'{tried / seconds:.2g}'):,.0f}", f"{float(f'{sampled:.2g}'):,.0f}",
            f"{tried / seconds / sampled:.2g}×")


def programs():
    table("A trivial Python solver at n = 3", "started for each run", "persistent", "ratio")
    each, persistent = comparing.rates(foadb, SEED, agree)
    row(f"{each:,.0f} runs/s", f"{persistent:,.0f} runs/s", f"{persistent / each:.0f}×")


def comparisons():
    table("Reading many runs", "work", "100,000 runs", "in scans",
          "1,000,000 runs", "growth")
    few, many = (comparing.reading(foadb, SEED, runs) for runs in (10**5, 10**6))
    scan = next(iter(few.values()))
    for work, seconds in few.items():
        row(work, f"{seconds:.2g} s", f"{seconds / scan:.1f}", f"{many[work]:.2g} s", f"{many[work] / seconds:.0f}×")


def main():
    sections = {f.__name__: f for f in (throughput, programs, comparisons, files, hunts, ratios, bottlenecks, reach, growth, checks, ties, angles, plane_sums, plane_reach, plane_1000, plane_10000, plane_checks, plane_100000, networks, cubes, exact_cubes)}
    unknown = set(sys.argv[2:]) - set(sections)
    if unknown:
        sys.exit(f"unknown section {unknown.pop()}; one of: {', '.join(sections)}")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name in sys.argv[2:] or sections:
            sections[name]()
    print("\nAnswers disagree: " + "; ".join(disagreements) if disagreements else "\nAll answers agree.")
    sys.exit(bool(disagreements))


if __name__ == "__main__":
    main()
