"""Runs the tests of the whole program: all test_*.py here, or the modules or tests that are named.

Classes of tests run side by side, in a process for each core."""

import io
import itertools
import multiprocessing
import os
import sys
import unittest
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path


def flattened(suite):
    return [test for part in suite for test in (flattened(part) if isinstance(part, unittest.TestSuite) else [part])]


def run_class(index):
    said = io.StringIO()
    result = unittest.TextTestRunner(said).run(unittest.TestSuite(classes[index]))
    failed = len({getattr(test, "test_case", test).id() for test, _ in result.failures + result.errors})
    print("" if result.wasSuccessful() else said.getvalue(), end="", file=sys.stderr, flush=True)
    for test, reason in result.skipped:
        print(f"skipped {test.id()}: {reason}", flush=True)
    return result.testsRun, failed, len(result.skipped), not result.wasSuccessful()


# Each commit of a database waits for the disk, so the tests' folders go in memory where that has room.
MEMORY = "/dev/shm"
if "TMPDIR" not in os.environ and os.access(MEMORY, os.W_OK):
    room = os.statvfs(MEMORY)
    if room.f_bavail * room.f_frsize > 4 << 30 and not room.f_flag & os.ST_NOEXEC:
        os.environ["TMPDIR"] = MEMORY

names = sys.argv[1:] or sorted(path.stem for path in Path(__file__).parent.glob("test_*.py"))
classes = [list(tests) for _, tests in itertools.groupby(flattened(unittest.defaultTestLoader.loadTestsFromNames(names)), type)]
with ProcessPoolExecutor(min(4, len(os.sched_getaffinity(0))), multiprocessing.get_context("fork")) as pool:
    run, failed, skipped, unsuccessful = map(sum, zip(*pool.map(run_class, range(len(classes)))))
print(f"{run - failed - skipped} passed, {failed} failed, {skipped} skipped")
sys.exit(bool(unsuccessful))
