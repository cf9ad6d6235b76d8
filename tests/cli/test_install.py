"""Installed copies work with the checkout gone, and the docs are true to the program."""

import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

from support import RELEASE, ROOT, Case

BUILT = ["foadb", "foadb-shared", "libfoa.so", "libfoa.a"]


def call(*arguments):
    quiet = {name: value for name, value in os.environ.items() if not name.startswith(("MAKE", "MFLAGS"))}
    return subprocess.run(arguments, check=True, stdout=subprocess.PIPE, text=True, env=quiet).stdout


class Install(Case):
    def make(self, *goals):
        """Runs make in a copy of the checkout, with the binary already built, and deletes the copy."""
        shutil.copytree(ROOT, "checkout", ignore=shutil.ignore_patterns(".git", "build", "*.db"))
        for name in BUILT:
            self.write(f"checkout/build/{name}", Path(RELEASE).with_name(name).read_bytes(), executable=True)
        built = [word for name in BUILT for word in ("-o", f"build/{name}")]
        call("make", "-C", "checkout", *built, f"MAKE=make {' '.join(built)}", *goals)
        for package in Path("checkout/build").glob("*.deb"):
            package.rename("foadb.deb")
        shutil.rmtree("checkout")

    def assertWorks(self, prefix):
        self.foadb("run", prefix / "share/foadb/configs/measured.yaml", program=prefix / "bin/foadb")
        self.assertEqual(self.value("SELECT sum(finished) FROM results"), 60)

    def assertLibraryWorks(self, prefix):
        """Builds the example as its head says, with each form of the library."""
        [pc] = prefix.rglob("foa.pc")
        lib = pc.parents[1]
        found = ["pkg-config", pc, f"--define-variable=prefix={prefix}", f"--define-variable=libdir={lib}", "--cflags", "--libs"]
        shared, static = (shlex.split(call(*found, *more)) for more in ([], ["--static"]))
        for flags in ([*shared, f"-Wl,-rpath,{lib}"], [flag.replace("-lfoa", "-l:libfoa.a") for flag in static]):
            call("cc", "-std=c99", "-Wall", "-Wpedantic", "-Werror", prefix / "share/foadb/examples/solve.c", *flags, "-o", "solve")
            self.assertSays(self.foadb(program="./solve").stdout, "optimal: cost 148.140833", "target 0 has cameras 0 and 5")
        call("c++", "-fsyntax-only", "-x", "c++", prefix / "include/foa.h")

    def test_install_and_uninstall(self):
        where = [f"DESTDIR={self.folder}/stage area", "PREFIX=/opt/foadb"]
        prefix = self.folder / "stage area/opt/foadb"
        self.make("install", *where)
        self.assertWorks(prefix)
        Path("plain").symlink_to(prefix)  # pkg-config takes no space in a path
        self.assertLibraryWorks(self.folder / "plain")
        self.assertSays((prefix / "share/man/man1/foadb.1").read_text(), ".TH FOADB 1", "\\-\\-allow\\-commands")
        for words, expected in (("foadb re", "report reproduce remove"), ("foadb run --re", "--retry"), ("foadb solve --solver q", "qptas qptas-guided quarter")):
            script = f'. "$0"; COMP_WORDS=({words}); COMP_CWORD={words.count(" ")}; _foadb; echo "${{COMPREPLY[@]}}"'
            self.assertEqual(call("bash", "-c", script, prefix / "share/bash-completion/completions/foadb").strip(), expected)
        self.make("uninstall", *where)
        self.assertEqual([path for path in prefix.rglob("*") if not path.is_dir()], [])

    def test_the_debian_package(self):
        self.make("deb")
        self.assertSays(call("dpkg-deb", "-f", "foadb.deb", "Depends"), "libsqlite3-0 (>= 3.37)", "libyaml-0-2", "coinor-libclp1", "libxxhash0", "libcsv3")
        call("dpkg-deb", "-x", "foadb.deb", "root")
        self.assertWorks(self.folder / "root/usr")
        self.assertLibraryWorks(self.folder / "root/usr")


class Docs(Case):
    PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]

    def blocks(self, language):
        found = [block for page in self.PAGES for block in re.findall(rf"```{language}\n(.*?)```", page.read_text(), re.S)]
        self.assertTrue(found)
        return found

    def test_links_lead_somewhere(self):
        for page in self.PAGES:
            for target, anchor in re.findall(r'(?:\]\(|src=")([^)#"]*)#?([^)"]*)', page.read_text()):
                linked = page.parent / (target or page.name)
                self.assertTrue(linked.exists(), f"{page.name}: {target}")
                if anchor:
                    headings = re.findall(r"^#+ (.*)", linked.read_text().lower(), re.M)
                    anchors = [re.sub(r"[^\w -]", "", heading).replace(" ", "-") for heading in headings]
                    self.assertIn(anchor, anchors, f"{page.name}: {target}")

    def test_the_sql_runs_and_finds_rows(self):
        self.foadb("run", ROOT / "configs" / "demo.yaml", program=RELEASE)
        for block in self.blocks("sql"):
            self.assertTrue(self.sql(block), block)

    def test_the_configs_are_valid(self):
        for name in ("data", "configs"):
            shutil.copytree(ROOT / name, name)
        for block in self.blocks("yaml"):
            self.run_config(block, "--dry-run")
