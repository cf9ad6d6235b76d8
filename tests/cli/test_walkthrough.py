"""The commands of docs/programs.md and of the README work as they stand."""

import os
import re
import shutil
import subprocess
from pathlib import Path

from support import FOADB, ROOT, Case


class Walkthrough(Case):
    def follow(self, text, saved_as=None):
        """Saves each file under the name in its first line, and runs each block of commands."""
        Path("build").mkdir()
        os.symlink(FOADB, "build/foadb")
        environment = {**os.environ, "TEXMFVAR": str(self.folder),
                       "PATH": f"{self.folder}/build:/usr/bin:{os.environ['PATH']}"}
        said = ""
        for language, block in re.findall(r"```(\w+)\n(.*?)```", text, re.S):
            if language != "sh":
                self.write(saved_as or block.split()[1], block)
                continue
            done = subprocess.run(["bash", "-eo", "pipefail", "-c", block], env=environment,
                                  stdin=subprocess.DEVNULL, capture_output=True, text=True)
            self.assertEqual(done.returncode, 0, block + done.stdout[-2000:] + done.stderr)
            said += done.stdout
        return said

    def test_from_a_solver_to_the_paper(self):
        said = self.follow((ROOT / "docs/programs.md").read_text().split("## How a program")[0])
        self.assertSays(said, "chose swaps(heat=", "Annealing", "p_holm", "the best run",
                        "No differences")
        self.assertEqual(self.value("SELECT count(*) FROM results WHERE NOT hunted"), 192)
        self.assertGreater(self.value("SELECT count(*) FROM progress JOIN results USING (run) "
                                      "WHERE solver LIKE 'swaps%'"), 192)
        self.assertGreater(self.value("SELECT hunted_gap FROM worst"), 0)
        self.assertNotIn("Overfull", said)
        self.assertTrue(Path("paper.pdf").read_bytes().startswith(b"%PDF"))

    def test_the_readmes_own_experiment(self):
        shutil.copytree(ROOT / "data", "data")
        text = (ROOT / "README.md").read_text().split("## Your own experiment")[1]
        said = self.follow(text.replace("--solver shift ", "--solver shift --evaluations 99 "),
                           "config.yaml")
        self.assertSays(said, "with_optimum", "p_holm", "No differences")
