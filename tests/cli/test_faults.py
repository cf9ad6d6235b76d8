"""Faults, with real processes. After each the file is sound, and running again gives the results
of an undisturbed run."""

import os
import random
import resource
import signal
import sqlite3
import subprocess
import sys
import time
from pathlib import Path

from support import ANSWERS, RELEASE, SMALL, Case, children, is_alive, shift_config

ANSWER = "printf 't1,c1,c4\\nt2,c2,c5\\nt3,c3,c6\\n'\n"


class Faults(Case):
    def assertRecovers(self, *arguments):
        self.assertEqual(self.sql("PRAGMA integrity_check"), [("ok",)])
        self.foadb("verify", "results.db", program=RELEASE)
        self.foadb("run", "c.yaml", *arguments, program=RELEASE)
        self.foadb("run", "c.yaml", "--db", "calm.db", program=RELEASE)
        self.assertEqual(self.sql(ANSWERS), self.sql(ANSWERS, db="calm.db"))

    def stall(self):
        """Starts a run whose last job waits for the file `go`, and waits until it is there."""
        self.write("solver", "#!/bin/sh\necho $$ > pid.new; mv pid.new pid\nuntil [ -e go ]; do sleep 0.05; done\n" + ANSWER, executable=True)
        self.write("c.yaml", shift_config(1, solvers=["shift", "exact", {"name": "slow", "command": ["./solver"]}]))
        os.mkdir("tmp")
        process = self.start("run", "c.yaml", "-j", 1, env={**os.environ, "TMPDIR": "tmp"})
        self.wait_for(Path("pid").exists)
        return process, [*children(process.pid), int(Path("pid").read_text())]

    def assertAllEnd(self, pids):
        self.wait_for(lambda: not any(map(is_alive, pids)))
        self.assertEqual(os.listdir("tmp"), [])
        Path("go").touch()

    def test_sigkill_at_any_moment(self):
        self.write("c.yaml", shift_config(12000, solvers=["shift", "local-search"]))
        moments = random.Random(4)
        for _ in range(8):
            process = self.start("run", "c.yaml", program=RELEASE)
            time.sleep(moments.uniform(0.005, 0.3))
            workers = children(process.pid)
            process.kill()
            process.wait()
            self.wait_for(lambda: not any(map(is_alive, workers)))
        self.wait_for(lambda: self.stored() or self.foadb("run", "c.yaml"))
        self.assertRecovers()

    def test_finished_runs_are_stored_while_a_slow_one_goes_on(self):
        process, pids = self.stall()
        self.wait_for(lambda: self.stored() == 2)
        process.kill()
        self.assertAllEnd(pids)
        self.assertRecovers()

    def test_a_reader_sees_past_a_write_that_was_killed(self):
        self.run_config(SMALL)
        expected = self.foadb("query").stdout
        subprocess.run([sys.executable, "-c", "import os, sqlite3; c = sqlite3.connect('results.db');"
                        "c.executescript('PRAGMA cache_size = 1; BEGIN; DELETE FROM runs; CREATE TABLE t AS SELECT zeroblob(9999999)');"
                        "os.kill(os.getpid(), 9)"])
        before = {path: path.read_bytes() for path in self.folder.glob("results.db*")}
        self.assertEqual((len(before), self.foadb("query").stdout), (2, expected))
        self.foadb("merge", "out.db", "results.db")
        self.assertEqual({path: path.read_bytes() for path in before}, before)

    def test_ctrl_c_stores_what_has_finished(self):
        process, pids = self.stall()
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(30), 130)
        self.assertEqual(self.column("SELECT solver FROM results ORDER BY 1"), ["exact", "shift"])
        self.assertAllEnd(pids)
        self.assertRecovers()

    def test_sigterm_to_every_process_as_slurm_sends_it_fails_no_run(self):
        process, pids = self.stall()
        for pid in [*pids[:-1], process.pid]:
            os.kill(pid, signal.SIGTERM)
        self.assertEqual(process.wait(30), 130)
        self.assertEqual(self.stored(), 2)
        self.assertAllEnd(pids)
        self.assertRecovers()

    def test_sigterm_in_a_grid_of_millions(self):
        process = self.start("run", self.write("c.yaml", shift_config(9_000_000)))
        self.wait_for(self.stored)
        process.terminate()
        self.assertEqual(process.wait(30), 130)
        self.assertIn(f"{self.stored()} new runs stored", process.stderr.read())
        self.write("c.yaml", shift_config(self.value("SELECT max(sample) FROM results") + 10))
        self.assertRecovers()

    def test_a_killed_worker_fails_its_run_and_the_rest_go_on(self):
        process, pids = self.stall()
        os.kill(pids[0], signal.SIGKILL)
        self.assertEqual(process.wait(30), 1)
        self.assertSays(self.value("SELECT message FROM failures"), "signal 9")
        self.assertAllEnd(pids)
        self.assertRecovers("--retry")

    def test_a_worker_that_stops_answering_is_a_timeout(self):
        config = shift_config(1, solvers=["exact"], limits={"time": 1},
                              families=[{"name": "hard", "n": 400}, {"name": "easy", "n": 3}])
        process = self.start("run", self.write("c.yaml", config), "-j", 1)
        [worker] = self.wait_for(lambda: children(process.pid))
        time.sleep(0.5)
        os.kill(worker, signal.SIGSTOP)
        self.assertEqual(process.wait(60), 0)
        self.assertEqual(self.column("SELECT status FROM results ORDER BY n"), ["optimal", "timeout"])

    def test_a_worker_out_of_memory(self):
        config = shift_config(1, families=[{"name": "large", "n": 60000}, {"name": "small", "n": 3, "instances": 5}])
        self.run_config({**config, "limits": {"memory": "2MB"}}, "-j", 1, program=RELEASE)
        self.assertEqual(self.sql("SELECT DISTINCT n, status FROM results ORDER BY n"), [(3, "ok"), (60000, "memory")])
        self.write("c.yaml", config)
        self.assertRecovers("--retry")

    def test_clp_out_of_memory_keeps_the_best_so_far(self):
        self.run_config(shift_config(1, solvers=["exact"], limits={"memory": "2MB"}, families=[{"name": "f", "n": 400}]), program=RELEASE)
        self.assertEqual(self.sql("SELECT status, cost > bound FROM results"), [("memory", 1)])
        self.foadb("verify", "results.db")

    def test_a_full_disk(self):
        """A limit on file size makes writes fail as a full disk does, and needs no privilege."""
        self.run_config(shift_config(100))
        done = self.run_config(shift_config(6000), status=1,
                               preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1 << 20,) * 2))
        self.assertSays(done.stderr, "results.db", "cannot write", "disk")
        self.assertGreaterEqual(self.stored(), 100)
        self.assertRecovers()

    def test_32_processes_on_one_new_database(self):
        self.write("c.yaml", SMALL)
        processes = [self.start("run", "c.yaml", "-j", 1, "--quiet", program=RELEASE) for _ in range(32)]
        for process in processes:
            self.assertEqual(process.wait(200), 0, process.stderr.read())
        self.assertEqual(self.stored(), 32)
        self.assertRecovers()

    def test_a_long_reader_makes_the_run_wait_and_say_why(self):
        process, _ = self.stall()
        reader = sqlite3.connect("results.db", timeout=60)
        reader.execute("BEGIN")
        reader.execute("SELECT count(*) FROM runs").fetchall()
        Path("go").touch()
        self.assertSays(process.stderr.readline(), "waiting", "reader")
        time.sleep(1)
        self.assertIsNone(process.poll())
        reader.close()
        self.assertEqual((process.wait(30), self.stored()), (0, 3))
        self.assertRecovers()
