"""Builds libfoa and the program with make, and puts both into the Python package."""

import os
import re
import shutil
import subprocess
from pathlib import Path

from setuptools import Extension, setup  # type: ignore
from setuptools.command.build_ext import build_ext  # type: ignore


def find(pattern: str, path: str) -> str:
    return str(re.findall(pattern, Path(path).read_text(encoding="utf-8"))[0])


class BuildWithMake(build_ext):  # type: ignore
    def run(self) -> None:
        made = subprocess.run(["make", f"-j{os.cpu_count() or 1}", "BUILD=build",
                               "build/foadb-shared", "build/libfoa.a"], check=False)
        if made.returncode:
            raise SystemExit("foadb did not build. On Debian, `make deps` installs what it needs.")
        self.force = True
        super().run()
        shutil.copy2("build/foadb-shared",
                     Path(self.get_ext_fullpath("foadb._native")).with_name("foadb"))


setup(version=find(r'#define FOA_VERSION "(.*)"', "include/foa.h"),
      cmdclass={"build_ext": BuildWithMake},
      ext_modules=[Extension("foadb._native", ["python/foadb/_native.c"], include_dirs=["include"],
                             extra_objects=["build/libfoa.a"],
                             extra_link_args=find(r"FOA_LIBRARIES := (.*)", "Makefile").split())])
