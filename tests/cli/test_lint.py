"""The check of scripts finds each kind of fault, and only in new files."""

import subprocess
from pathlib import Path

from support import ROOT, Case

UNTYPED = "def twice(x):\n    return 2 * x\n"


class Scripts(Case):
    def test_new_scripts_are_checked_and_old_ones_are_not(self):
        for name, text, finding in [
            ("tests/new.py", "import os\n", "F401"),
            ("tests/new.py", UNTYPED, None),
            ("configs/new.py", UNTYPED, "no-untyped-def"),
            ("tool", "#!/usr/bin/env python3\n" + UNTYPED, "no-untyped-def"),
            ("tests/tool", "#!/bin/sh\nrm $1\n", "SC2086"),
            ("configs/nested.py", "import os\n", None),
        ]:
            with self.subTest(name=name, finding=finding):
                self.write(name, text)
                done = subprocess.run([ROOT / ".ci/lint-scripts"], capture_output=True, text=True)
                Path(name).unlink()
                self.assertEqual(done.returncode, bool(finding), done.stdout + done.stderr)
                self.assertIn(finding or "", done.stdout)
