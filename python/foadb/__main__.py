"""`python -m foadb` is the program foadb."""

import os
import sys

from .program import PROGRAM

os.execv(PROGRAM, ["foadb", *sys.argv[1:]])
