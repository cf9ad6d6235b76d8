"""Each way to install the Python package gives one that works with the checkout gone."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from support import RELEASE, ROOT, Case

ENVIRONMENT = {name: value for name, value in os.environ.items()
               if not name.startswith(("MAKE", "MFLAGS", "CFLAGS", "PYTHON"))}
OFFLINE = ["--quiet", "--no-build-isolation", "--no-index", "--no-deps", "--no-cache-dir"]
README = re.search(r"```python\n(.*?)```", (ROOT / "README.md").read_text(), re.S)[1]


class Python(Case):
    def call(self, *words, **more):
        done = subprocess.run(words, capture_output=True, text=True, env={**ENVIRONMENT, **more},
                              check=False)
        self.assertEqual(done.returncode, 0, done.stdout[-2000:] + done.stderr[-4000:])
        return done.stdout

    def pip(self, command, *words, **more):
        self.call(sys.executable, "-m", "pip", command, *OFFLINE, *words, **more)

    def copy_checkout(self):
        shutil.copytree(ROOT, "checkout", ignore=shutil.ignore_patterns(".git", "build", "*.db"))

    def assertWorks(self, site):
        self.write("config.yaml", "solvers: exact\nfamilies: {name: f, n: 3}\n")
        self.assertSays(self.call(sys.executable, "-c", README, PYTHONPATH=site), "sum-ratios")

    def test_from_the_checkout_and_from_a_wheel(self):
        self.copy_checkout()
        shutil.copytree(Path(RELEASE).parent / "src", "checkout/build/src")  # to save compiling
        self.pip("install", "--target", "direct", "./checkout")
        self.pip("wheel", "./checkout")
        shutil.rmtree("checkout")
        self.pip("install", "--target", "wheel", *Path().glob("*.whl"))
        self.assertWorks("direct")
        self.call(sys.executable, "-B", ROOT / "tests/python/test_package.py", PYTHONPATH="wheel")
        self.assertSays(self.call(sys.executable, "-m", "foadb", "--version", PYTHONPATH="wheel"),
                        "database format")
        table = self.call(sys.executable, ROOT / "examples/track.py",
                          ROOT / "data/crowd-cameras.csv", ROOT / "data/crowd-people.csv",
                          PYTHONPATH="wheel")
        self.assertIn(table, (ROOT / "docs/python.md").read_text())

    def test_from_a_git_url(self):
        self.copy_checkout()
        for words in (["init"], ["add", "."], ["commit", "-m", "All"]):
            self.call("git", "-C", "checkout", "-c", "user.name=test", "-c", "user.email=test",
                      *words)
        self.pip("install", "--target", "site", f"git+{Path('checkout').resolve().as_uri()}",
                 CFLAGS="-O0")
        shutil.rmtree("checkout")
        self.assertWorks("site")
