"""`submit` on a real Slurm of one machine, on 127.0.0.1, which this starts and stops. It has its
own config, key and ports, and runs as the present user."""

import getpass
import os
import socket
import subprocess
from pathlib import Path

from support import ANSWERS
from test_cluster import Cluster

CONFIG = """ClusterName=foadb
SlurmctldHost={host}(127.0.0.1)
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmUser={user}
SlurmdUser={user}
AuthInfo=socket={home}/munge.socket
StateSaveLocation={home}/state
SlurmdSpoolDir={home}/spool
SlurmctldPidFile={home}/slurmctld.pid
SlurmdPidFile={home}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
MpiDefault=none
MailProg=/bin/true
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
NodeName={host} NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=ALL Default=YES State=UP
"""


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def slurm(*arguments):
    return subprocess.run(arguments, capture_output=True, text=True).stdout.strip()


class RealSlurm(Cluster):
    def daemon(self, *arguments):
        with open(self.folder / "slurm" / (Path(arguments[0]).name + ".log"), "w") as log:
            process = subprocess.Popen(arguments, stdout=log, stderr=log)
        self.addCleanup(process.wait)
        self.addCleanup(process.terminate)

    def setUp(self):
        super().setUp()
        home = self.folder / "slurm"
        self.folder.chmod(0o755)
        self.write(home / "munge.key", os.urandom(128)).chmod(0o600)
        os.environ["SLURM_CONF"] = str(self.write(home / "slurm.conf", CONFIG.format(
            host=socket.gethostname().split(".")[0], ports=[free_port(), free_port()], user=getpass.getuser(), home=home)))
        self.daemon("/usr/sbin/munged", "--foreground", "--force", f"--socket={home}/munge.socket",
                    f"--key-file={home}/munge.key", f"--pid-file={home}/munged.pid", f"--seed-file={home}/munge.seed")
        self.wait_for((home / "munge.socket").exists)
        self.daemon("/usr/sbin/slurmctld", "-D")
        self.daemon("/usr/sbin/slurmd", "-D")
        self.addCleanup(slurm, "scancel", "--partition=main")
        self.wait_for(lambda: slurm("sinfo", "-h", "-o", "%T") == "idle", 60)

    def test_a_cancelled_shard_is_named_and_a_second_submission_completes(self):
        self.make_project()
        submit = ["submit", self.config, "--shards", 3, "--db", self.database]
        print(self.foadb(*submit, "--", "--hold").stdout)
        slurm("scancel", "1_2")
        slurm("scontrol", "release", "1,2")
        self.wait_for(lambda: not slurm("squeue", "-h"))
        [log] = self.folder.rglob("merge.log")
        print(log.read_text())
        self.assertIn("missing from shard 2/3", log.read_text())

        self.foadb(*submit, "--", "--begin=now+2")
        self.spoil_inputs()
        self.wait_for(lambda: not slurm("squeue", "-h"))
        self.assertEqual(self.sql(ANSWERS, db=self.database), self.sql(ANSWERS, db="whole.db"))
        self.foadb("verify", self.database)

    def test_a_requeued_shard_resumes(self):
        self.write("solver", "#!/bin/sh\ntouch started\nuntil [ -e go ]; do sleep 0.1; done\necho t1,c1,c2\n", executable=True)
        self.write("c.yaml", {"objectives": "sum-angles", "solvers": ["exact", {"command": ["./solver"]}], "families": [{"name": "f", "n": 1}]})
        self.foadb("submit", "c.yaml", "--shards", 1)
        self.wait_for(Path("started").exists)
        slurm("scontrol", "requeue", "1_1")
        self.wait_for(lambda: slurm("squeue", "-h", "-j", "1", "-o", "%T") == "PENDING")
        Path("go").touch()
        slurm("scontrol", "update", "JobId=1_1", "StartTime=now")
        self.wait_for(lambda: not slurm("squeue", "-h"), 300)
        [log] = self.folder.rglob("shard-1.log")
        print(log.read_text())
        self.assertSays(log.read_text(), "interrupted", "1 already in")
        self.assertEqual(self.column("SELECT status FROM results ORDER BY 1"), ["ok", "optimal"])
