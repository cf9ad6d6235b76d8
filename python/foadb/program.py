"""Runs the program foadb that comes with the package."""

from __future__ import annotations

import csv
import json
import os
import subprocess
import sys
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas  # type: ignore

PROGRAM = Path(__file__).with_name("foadb")
# `--current` leaves these two views whole, so they are narrowed by their column of `results`.
_RESULTS_KEYS = {"pairings": "run", "points": "instance"}


def _path(name: str, given: str | os.PathLike[str]) -> str:
    """A path that cannot be taken for a flag."""
    if not isinstance(given, (str, os.PathLike)):
        raise ValueError(f"{name} must be a path, not {type(given).__name__}")
    path = os.fspath(given)
    return "./" + path if path.startswith("-") else path


def _call(*arguments: str) -> str:
    """Returns what the program prints, and passes its warnings on."""
    with subprocess.Popen([str(PROGRAM), *arguments], stdin=subprocess.DEVNULL,
                          stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding="utf-8",
                          errors="replace", start_new_session=True) as child:
        try:
            printed, said = child.communicate()
        except BaseException:
            child.terminate()  # It stores the runs that have ended, and then leaves.
            child.communicate()
            raise
    if child.returncode:
        raise (ValueError if child.returncode == 2 else RuntimeError)(said.strip())
    sys.stderr.write(said)
    return printed


def run(config: str | os.PathLike[str], db: str | os.PathLike[str] | None = None, *,
        workers: int | None = None) -> str:
    """Does what `foadb run` does, and returns its summary as text.

    Without `db`, the database is the config's own, or results.db. A bad config raises ValueError.
    If runs fail, the rest are stored, and RuntimeError is raised.
    """
    return _call("run", _path("config", config), "--quiet",
                 *([] if db is None else ["--db", _path("db", db)]),
                 *([] if workers is None else ["-j", str(workers)]))


def read(db: str | os.PathLike[str], query: str = "results", *,
         current: bool = True) -> pandas.DataFrame:
    """A DataFrame of a view, given by its name, or of an SQL query.

    It has only current rows, unless `current` is false. In SQL, `points` and `pairings` are whole.
    The file is not changed.
    """
    import pandas

    if not isinstance(query, str):
        raise ValueError(f"query must be a view's name or SQL, not {type(query).__name__}")
    if query.isidentifier():
        key = _RESULTS_KEYS.get(query.lower()) if current else None
        query = f'SELECT * FROM "{query}"' + (f" WHERE {key} IN (SELECT {key} FROM results)"
                                              if key else "")
    words = ["query", _path("db", db), *["--current"] * bool(current), "--sql", " " + query]
    rows = json.loads(_call(*words, "--format", "json"))
    if not rows:
        head = csv.reader(_call(*words, "--format", "csv").splitlines())
        return pandas.DataFrame(columns=next(head, []))
    frame = pandas.DataFrame(rows)
    return frame.astype({name: float for name in frame if frame[name].isna().all()})
