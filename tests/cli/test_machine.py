"""Shared and odd machines. tests/mocks/machine.c stands for those that cannot be had here."""

import contextlib
import errno
import os
import signal
import sqlite3
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from support import ANSWERS, RELEASE, ROOT, SMALL, Case, children, is_alive, shift_config

ANSWER = "printf 't1,c1,c4\\nt2,c2,c5\\nt3,c3,c6\\n'\n"
WAIT = "echo $$ >> starts; until [ -e go ]; do sleep 0.02; done\n"


def lines(name):
    return Path(name).read_text().split() if Path(name).exists() else []


class Machine(Case):
    @classmethod
    def setUpClass(cls):
        cls.mock = cls.enterClassContext(tempfile.TemporaryDirectory()) + "/machine.so"
        subprocess.run(["gcc", "-shared", "-fPIC", "-D_GNU_SOURCE", "-o", cls.mock,
                        ROOT / "tests/mocks/machine.c"], check=True)

    def mocked(self, **variables):
        """The sanitizers must be loaded first, so a mock goes with the release build."""
        chosen = {f"MOCK_{name.upper()}": str(value) for name, value in variables.items()}
        return {"program": RELEASE, "env": {**os.environ, "LD_PRELOAD": self.mock, **chosen}}

    def outside(self, script, **more):
        self.write("solver", "#!/bin/sh\n" + script, executable=True)
        return self.write("c.yaml", shift_config(
            1, solvers=["shift", {"name": "mine", "command": ["./solver"]}], **more))

    def mine(self, columns="status"):
        return self.sql(f"SELECT {columns} FROM results WHERE solver = 'mine'")


class Programs(Machine):
    def assertEnd(self, pids):
        self.assertTrue(pids)
        self.wait_for(lambda: not any(map(is_alive, pids)), 20)

    def test_it_dies_with_foadb_even_if_a_library_started_threads(self):
        process = self.start("run", self.outside(WAIT), **self.mocked(thread=1))
        started = self.wait_for(lambda: lines("starts"))
        process.kill()
        self.assertEnd(started)

    def test_what_it_starts_in_other_groups_and_sessions_ends_too(self):
        sleeper = "sh -c 'echo $$ >> pids; exec sleep 600'"
        ready = "until [ -s pids ]; do sleep 0.01; done\n"
        for script, status in [(f"timeout 600 {sleeper}", "timeout"),
                               (f"(setsid {sleeper} &)\n{ready}sleep 600", "timeout"),
                               (f"(setsid {sleeper} &)\n{ready}{ANSWER}", "ok")]:
            self.foadb("run", self.outside(script, limits={"time": 1}, name="e"))
            self.assertEqual(self.value(
                "SELECT status FROM results WHERE current AND solver = 'mine'"), status)
            self.assertEnd(lines("pids"))
            os.remove("pids")

    def test_memory_is_that_of_all_its_processes_with_shared_pages_once(self):
        program = ("import os, time\nx = b'x' * 100_000_000\nfor _ in range(4):\n"
                   "    if not os.fork():\n        os.setsid(); {}; time.sleep(1); os._exit(0)\n"
                   "for _ in range(4):\n    os.wait()\n")
        for own, status in (("pass", "ok"), ("y = b'y' * 100_000_000", "memory")):
            self.write("forks.py", program.format(own))
            self.outside(f"{sys.executable} forks.py\n{ANSWER}", limits={"memory": "256MB"})
            self.foadb("run", "c.yaml", "--db", f"{status}.db")
            [(found, peak)] = self.sql("SELECT status, peak_memory_bytes FROM results "
                                       "WHERE solver = 'mine'", db=f"{status}.db")
            self.assertEqual((found, peak > 100e6), (status, True))

    def test_a_temporary_folder_that_is_gone(self):
        gone = {"env": {**os.environ, "TMPDIR": str(self.folder / "gone")}}
        self.foadb("run", self.outside("rm \"$(mktemp)\" || exit 1\n" + ANSWER), **gone)
        self.assertEqual(self.mine(), [("ok",)])
        self.assertIn("<svg", self.foadb("report", "-o", "-", **gone).stdout)

    def test_a_fault_of_the_machine_stops_the_run_and_is_not_stored(self):
        self.outside(ANSWER)
        for fault, cause in (({"no_temp": 1}, "TMPDIR"), ({"no_start": "./solver"}, "start")):
            done = self.foadb("run", "c.yaml", "-j", 1, status=1, **self.mocked(**fault))
            self.assertIn(cause, done.stderr)
            self.assertEqual(self.column("SELECT solver FROM results"), ["shift"])
        self.foadb("run", "c.yaml")
        self.assertEqual(self.mine(), [("ok",)])


class Suspends(Machine):
    def suspend(self, process, seconds):
        workers = children(process.pid)
        tree = [process.pid, *workers, *(pid for worker in workers for pid in children(worker))]
        for number in (signal.SIGSTOP, signal.SIGCONT):
            for pid in tree:
                with contextlib.suppress(ProcessLookupError):
                    os.kill(pid, number)
            time.sleep(seconds * (number == signal.SIGSTOP))

    def test_the_run_is_repeated_whether_or_not_its_limit_has_passed(self):
        for limit, pause in ((60, 0.1), (2, 3)):
            self.outside("echo $$ >> starts; [ $(wc -l < starts) -gt 1 ] || "
                         "until [ -e go ]; do sleep 0.02; done\n"
                         f"{ANSWER}# {limit}", limits={"time": limit})
            process = self.start("run", "c.yaml", "-j", 1)
            self.wait_for(lambda: lines("starts"))
            self.suspend(process, pause)
            Path("go").touch()
            self.assertEqual((process.wait(60), len(lines("starts"))), (0, 2))
            self.assertEqual(set(self.mine("status, wall_seconds NOT NULL")), {("ok", 1)})
            os.remove("go")
            os.remove("starts")

    def test_a_run_that_is_never_left_alone_has_no_time(self):
        process = self.start("run", self.outside(WAIT + "rm go\n" + ANSWER), "-j", 1)
        for start in range(1, 10):
            self.wait_for(lambda: len(lines("starts")) == start)
            self.suspend(process, 0.01)
            Path("go").touch()
        self.assertEqual(process.wait(60), 0)
        self.assertEqual(self.mine("status, wall_seconds"), [("ok", None)])
        self.foadb("verify", "results.db")


class ControlGroups(Machine):
    def groups(self, membership, **files):
        self.write("root/proc/self/cgroup", membership)
        for name, text in files.items():
            self.write(f"root/sys/fs/cgroup/{name}", text)
        return self.mocked(root=self.folder / "root")

    def test_quotas_of_either_version_at_any_depth(self):
        usable = len(os.sched_getaffinity(0))
        for number, (membership, files, cores) in enumerate([
            ("0::/a/b\n", {"a/b/cpu.max": "max 100000", "a/cpu.max": "50000 100000"}, 1),
            ("0::/c\n", {"c/cpu.max": "max 100000"}, usable),
            ("5:cpuset:/\n4:cpu,cpuacct:/job/step\n0::/c\n",
             {"cpu,cpuacct/job/cpu.cfs_quota_us": "100000",
              "cpu,cpuacct/job/cpu.cfs_period_us": "100000"}, 1),
            ("4:cpu:/\n", {"cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "9"}, usable),
        ]):
            self.run_config(shift_config(1), "--db", number, **self.groups(membership, **files))
            self.assertEqual(self.sql("SELECT workers, cores FROM results", db=str(number)),
                             [(cores, cores)])

    def test_more_workers_than_cores(self):
        one = self.groups("0::/\n", **{"cpu.max": "100000 100000"})
        self.assertNotIn("warning", self.run_config(shift_config(1), "-j", 1, **one).stderr)
        self.assertSays(self.run_config(shift_config(2), "-j", 5, **one).stderr,
                        "warning", "-j 5", "1 core")
        self.assertEqual(self.sql("SELECT workers, cores FROM results ORDER BY run"),
                         [(1, 1), (5, 1)])

    def test_a_kill_for_lack_of_memory_is_no_failure(self):
        for victim, membership, counter in (
                ("program", "0::/job/step\n", "job/memory.events"),
                ("worker", "3:memory:/job\n", "memory/job/memory.oom_control")):
            machine = self.groups(membership, **{counter: "oom_kill_disable 0\noom_kill 2\n"})
            process = self.start("run", self.outside(f"{WAIT}# {victim}"), "-j", 1, **machine)
            [program] = self.wait_for(lambda: lines("starts"))
            self.groups(membership, **{counter: "oom_kill_disable 0\noom_kill 3\n"})
            os.kill(children(process.pid)[0] if victim == "worker" else int(program), 9)
            self.assertEqual(process.wait(60), 0)
            self.assertEqual(set(self.mine("status, message LIKE '%kernel%'")), {("memory", 1)})
            os.remove("starts")


class Disks(Machine):
    def test_no_locks(self):
        self.run_config(shift_config(2))
        expected, before = self.foadb("query").stdout, Path("results.db").read_bytes()
        for number in (errno.ENOLCK, errno.ENOSYS):
            machine = self.mocked(lock_errno=number)
            for command in (["run", "c.yaml"], ["merge", "out.db", "results.db"]):
                said = self.foadb(*command, status=1, **machine).stderr
                self.assertSays(said, "cannot lock", os.strerror(number), "local disk")
                self.assertNotIn("space", said)
            self.assertEqual(self.foadb("query", **machine).stdout, expected)
        self.assertEqual(Path("results.db").read_bytes(), before)

    def test_reading_during_a_run_with_write_ahead_logging(self):
        self.run_config(shift_config(1))
        self.sql("PRAGMA journal_mode = WAL")
        process = self.start("run", self.write("c.yaml", shift_config(10 ** 6)), "-j", 1,
                             program=RELEASE)
        self.wait_for(lambda: self.stored() > 1)
        for _ in range(2):  # each takes twice as long as the last, since the run goes on
            self.assertIn("No differences",
                          self.foadb("verify", "results.db", program=RELEASE).stdout)
        process.kill()
        process.wait()
        self.foadb("verify", "results.db", program=RELEASE)

    def test_rows_that_are_only_in_the_log_are_read(self):
        self.run_config(shift_config(1))
        with contextlib.closing(sqlite3.connect("results.db")) as user:
            user.executescript("PRAGMA journal_mode = WAL; CREATE TABLE mine AS SELECT 7 AS x")
            for part in ("", "-wal"):
                self.write(f"sent/results.db{part}",
                           subprocess.check_output(["cat", f"results.db{part}"]))
            for database in ("results.db", "sent/results.db"):
                self.assertEqual(self.foadb("query", database, "--sql", "SELECT x FROM mine",
                                            "--format", "csv").stdout, "x\n7\n")
        self.assertEqual(sorted(os.listdir("sent")), ["results.db", "results.db-wal"])

    def test_a_users_own_index_and_view_on_json(self):
        self.run_config(shift_config(1))
        self.sql("CREATE INDEX mine ON parameter_sets(json_extract(json, '$.n'))")
        self.sql("CREATE VIEW sizes AS SELECT json_extract(parameters, '$.n') AS n FROM results")
        self.run_config(SMALL)
        for command in (["verify"], ["reproduce"], ["report"], ["merge", "out.db"],
                        ["query", "--sql", "SELECT * FROM sizes"]):
            self.foadb(*command, "results.db")
        self.assertEqual(self.sql(ANSWERS, db="out.db"), self.sql(ANSWERS))

    def test_every_file_follows_the_umask(self):
        self.write("c.yaml", SMALL)
        for mask in (0o007, 0o077):
            out = Path(f"out-{mask}")
            out.mkdir()
            self.foadb("run", "c.yaml", "--db", out / "a.db", umask=mask)
            self.foadb("merge", out / "b.db", out / "a.db", umask=mask)
            self.foadb("report", out / "b.db", "-o", out / "b.html", "--figures", out / "figures",
                       umask=mask)
            self.assertEqual({(path.is_dir(), path.stat().st_mode & 0o777)
                              for path in out.rglob("*")},
                             {(False, 0o666 & ~mask), (True, 0o777 & ~mask)})
