"""What a release says of itself, and what it installs."""

import contextlib
import os
import sqlite3
import subprocess

import yaml

from support import ROOT, Case


class Release(Case):
    def test_the_citation_has_the_version_and_each_format_has_a_later_one(self):
        version = self.foadb("--version").stdout.split()[1]
        citation = yaml.safe_load((ROOT / "CITATION.cff").read_text())
        self.assertEqual(citation["version"], version)
        self.assertIn(citation["authors"][0]["name"], (ROOT / "LICENSE").read_text())
        *earlier, _ = sorted((ROOT / "tests/formats").glob("*.sql"))
        self.assertTrue(earlier)
        for dump in earlier:
            with contextlib.closing(sqlite3.connect(":memory:")) as connection:
                connection.executescript(dump.read_text())
                [(theirs,)] = connection.execute("SELECT max(version) FROM environments")
            self.assertLess(*(list(map(int, text.split("."))) for text in (theirs, version)))

    def packages(self, *goals):
        plain = {name: value for name, value in os.environ.items() if "FLAGS" not in name}
        said = subprocess.run(["make", "-C", ROOT, "--dry-run", "-o", "build/foadb", "-o", "test",
                               *goals], capture_output=True, text=True, check=True, env=plain)
        [line] = [line for line in said.stdout.splitlines() if "install-missing" in line]
        return set(line.split()[1:])

    def test_the_demo_installs_none_of_the_tests_tools(self):
        demo, everything = self.packages("deps", "demo"), self.packages("deps")
        self.assertEqual(self.packages("deps", "test"), everything)
        self.assertLess({"gcc", "libsqlite3-dev", "gnuplot-nox"}, demo)
        self.assertLess({"texlive-latex-recommended", "clang-tidy", "python3-scipy"},
                        everything - demo)
