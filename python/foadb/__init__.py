"""The Focus of Attention problem: give each target two cameras, at the best cost.

`solve`, `solve_table` and `solve_cube` call libfoa on arrays. `run` and `read` call the program
foadb, which comes with the package, on a config and its database.
"""

from ._native import version as __version__
from .program import read, run
from .solving import Answer, solve, solve_cube, solve_table

__all__ = ["Answer", "__version__", "read", "run", "solve", "solve_cube", "solve_table"]
