"""What the tests of the whole program share."""

import contextlib
import json
import os
import shutil
import sqlite3
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FIELD = ROOT.parent / "shared" / "field"
CASES = ROOT / "tests" / "cases"
FOADB = str(Path(os.environ.get("FOADB", ROOT / "build" / "foadb")).resolve())
# The sanitizers reserve terabytes of address space, so memory limits are tried without them.
RELEASE = str(Path(os.environ.get("FOADB_RELEASE", FOADB)).resolve())
os.environ["ASAN_OPTIONS"] = os.environ["UBSAN_OPTIONS"] = "exitcode=99:handle_sigill=1"

OBJECTIVES = ["sum-angles", "sum-ratios", "min-angle", "max-ratio"]
SMALL = {"epsilons": [0.5], "families": [{"name": "small", "n": [2, 4], "instances": 2}]}
# What two runs of one config must have in common.
ANSWERS = """SELECT experiment, family, parameters, instance, objective, solver, epsilon, trial,
                    status, cost, bound, candidates FROM results ORDER BY 1, 2, 4, 5, 6, 7, 8"""


def shift_config(instances, **more):
    return {"objectives": ["sum-ratios"], "solvers": ["shift"],
            "families": [{"name": "f", "n": 3, "instances": instances}], **more}


def is_alive(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rsplit(") ", 1)[1][0] != "Z"
    except OSError:
        return False


def children(pid):
    found = []
    for stat in Path("/proc").glob("[0-9]*/stat"):
        with contextlib.suppress(OSError):
            if int(stat.read_text().rsplit(") ", 1)[1].split()[1]) == pid:
                found.append(int(stat.parent.name))
    return found


class Case(unittest.TestCase):
    """Each test runs in a folder of its own."""

    maxDiff = None

    def setUp(self):
        self.folder = Path(tempfile.mkdtemp(prefix="foadb-test-")).resolve()
        self.addCleanup(shutil.rmtree, self.folder)
        self.addCleanup(os.chdir, ROOT)
        os.chdir(self.folder)

    def foadb(self, *arguments, status=0, program=FOADB, **more):
        done = subprocess.run([program, *map(str, arguments)], capture_output=True,
                              encoding="utf-8", timeout=300, **more)
        self.assertEqual(done.returncode, status, done.stdout[-2000:] + done.stderr[-4000:])
        self.assertNotIn("Sanitizer", done.stderr)
        return done

    def start(self, *arguments, program=FOADB, **more):
        process = subprocess.Popen([program, *map(str, arguments)], encoding="utf-8", **{
            "stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE, **more})
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def write(self, name, content, executable=False):
        path = Path(name)
        path.parent.mkdir(parents=True, exist_ok=True)
        if isinstance(content, dict):
            content = json.dumps(content, indent=1, ensure_ascii=False) + "\n"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        if executable:
            path.chmod(0o755)
        return path

    def run_config(self, config, *arguments, name="c.yaml", **more):
        return self.foadb("run", self.write(name, config), *arguments, **more)

    def solve(self, path, *arguments, **more):
        return json.loads(self.foadb("solve", path, "--format", "json", *arguments, **more).stdout)

    def sql(self, statement, *values, db="results.db"):
        with contextlib.closing(sqlite3.connect(db, timeout=60)) as connection, connection:
            return connection.execute(statement, values).fetchall()

    def value(self, statement, *values, **more):
        [(value,)] = self.sql(statement, *values, **more)
        return value

    def column(self, statement, *values, **more):
        return [row[0] for row in self.sql(statement, *values, **more)]

    def wait_for(self, condition, seconds=120):
        deadline = time.monotonic() + seconds
        while not (result := condition()):
            self.assertLess(time.monotonic(), deadline, "waited in vain")
            time.sleep(0.01)
        return result

    def stored(self, db="results.db"):
        """How many runs are stored so far."""
        try:
            return Path(db).exists() and self.value("SELECT count(*) FROM runs", db=db)
        except sqlite3.OperationalError:
            return 0

    def assertClose(self, found, expected, tolerance=1e-11):
        self.assertLessEqual(abs(found - expected), tolerance * abs(expected), (found, expected))

    def assertSays(self, text, *parts):
        for part in parts:
            self.assertIn(part, text)
