"""SCIP on the model that cbc.write has written. SCIP 10 is in conda-forge, and is compared with if
it is on the path."""

import re
import shutil
import subprocess

INSTALLED = bool(shutil.which("scip"))


def solve(limit=3600):
    """Returns the optimum and the time without reading the model, or None at the limit."""
    said = subprocess.run(
        ["scip", "-c", f"set limits time {limit} read cover.mps optimize display statistics quit"],
        check=True, stdout=subprocess.PIPE, text=True).stdout
    if "optimal solution found" not in said:
        return None
    return (float(re.search(r"Primal Bound +: (\S+)", said)[1]),
            max(0.01, float(re.search(r"solving +: +(\S+)", said)[1])))
