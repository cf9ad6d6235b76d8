"""The layout that docs/architecture.md describes holds, in the source and in the built objects."""

import graphlib
import re
import subprocess
import unittest
from pathlib import Path

from support import RELEASE, ROOT

BUILD = Path(RELEASE).parent
SOURCE = ROOT / "src"
DEFINED = ["--extern-only", "--defined-only"]
LAYERS = ["cli", "report", "verify", "hunt", "run", "config", "store", "io", "system",
          "api", "solve", "check", "generate", "model", "base"]


def symbols(files, *options):
    """By file. A member of an archive counts as the archive."""
    listed = subprocess.run(["nm", "--portability", "--print-file-name", *options, *files],
                            capture_output=True, text=True, check=True).stdout
    found = {str(file): set() for file in files}
    for file, name in re.findall(r"^(.*?)(?:\[\w+\.o\])?: (\w+)", listed, re.M):
        found[file].add(name)
    return found


def library_symbols(name, *options):
    [names] = symbols([BUILD / name], *options).values()
    return names


def may_use(user, used):
    return LAYERS.index(user) <= LAYERS.index(used) and (user, used) != ("solve", "check")


class Structure(unittest.TestCase):
    def test_includes_point_down_and_no_solver_includes_the_checker(self):
        self.assertEqual(sorted(LAYERS), sorted(path.name for path in SOURCE.iterdir()))
        for path in SOURCE.rglob("*.[ch]"):
            own = path.relative_to(SOURCE).parts[0]
            for used in re.findall(r'#include "(\w+)/', path.read_text()):
                self.assertTrue(may_use(own, used), f"{path} includes {used}/")

    def test_calls_point_down_and_form_no_circle(self):
        sources = {str(BUILD / path.relative_to(ROOT).with_suffix(".o")): path.relative_to(SOURCE)
                   for path in SOURCE.rglob("*.c")}
        home = {name: sources[built] for built, names in symbols(sources, *DEFINED).items()
                for name in names}
        calls = {sources[built]: {home[name] for name in names if name in home}
                 for built, names in symbols(sources, "--undefined-only").items()}
        for file, used in calls.items():
            for other in used:
                self.assertTrue(may_use(file.parts[0], other.parts[0]), f"{file} calls {other}")
        self.assertGreater(len(list(graphlib.TopologicalSorter(calls).static_order())), 200)

    def test_the_store_names_each_statement_of_the_schema_and_no_other(self):
        defined = set()
        for path in [*ROOT.glob("schema/*.sql"), *ROOT.glob("schema/removal/*.sql"),
                     *ROOT.glob("schema/scope/*.sql")]:
            name = str(path.relative_to(ROOT / "schema").with_suffix(""))
            parts = re.findall(r"^-- name: (\w+)$", path.read_text(), re.M)
            defined |= {f"{name}/{part}" for part in parts} or {name}
        store = "".join(path.read_text() for path in SOURCE.glob("store/*.c"))
        self.assertEqual(set(re.findall(r'"(\w+/\w+|checks)"', store)), defined - {"tables"})

    def test_the_library_exports_its_header_and_nothing_else(self):
        header = (ROOT / "include/foa.h").read_text()
        declared = set(re.findall(r"FOA_API [^;(]*?(foa_\w+)\(", header))
        self.assertIn("foa_solve", declared)
        self.assertEqual(library_symbols("libfoa.so", "--dynamic", *DEFINED), declared)
        self.assertEqual(library_symbols("libfoa.a", *DEFINED), declared)

    def test_the_library_cannot_exit_print_take_a_signal_or_open_a_file(self):
        needed = library_symbols("libfoa.so", "--dynamic", "--undefined-only")
        self.assertIn("calloc", needed)
        barred = re.compile(r"_*(exit|abort|assert_fail|v?[fd]?printf(_chk)?|f?puts|putchar|f?write"
                            r"|perror|stdout|stderr|signal|sigaction|raise|kill|f?open(64)?"
                            r"|(sqlite3|yaml)_\w+)")
        self.assertEqual([name for name in needed if barred.fullmatch(name)], [])
