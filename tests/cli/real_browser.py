"""The report in headless Chromium, wide and narrow."""

import json
import os
import re
import subprocess
from pathlib import Path

from support import ROOT, Case

# A frame has any width, where a headless window has a least one.
PROBE = """<iframe src="report.html" style="width: %dpx; height: 800px; border: 0" onload="
const page = this.contentDocument, box = element => element.getBoundingClientRect();
const inside = (a, b) => a.left >= b.left - 1 && a.right <= b.right + 1 && a.top >= b.top - 1 && a.bottom <= b.bottom + 1;
const labels = [...page.querySelectorAll('svg text')];
const table = [...page.querySelectorAll('.scroll')].sort((a, b) => b.scrollWidth - a.scrollWidth)[0];
table.scrollLeft = 200;
document.title = JSON.stringify({
  overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
  charts: page.querySelectorAll('svg').length,
  clipped: labels.filter(label => !inside(box(label), box(label.closest('svg')))).map(label => label.textContent),
  smallest: Math.min(...labels.map(label => Math.min(box(label).height, 99))),
  first: table.querySelector('td').getBoundingClientRect().left - box(table).left,
  verdict: box(page.querySelector('.summary')).bottom})"></iframe>"""


class Browser(Case):
    def test_nothing_overflows_or_is_clipped(self):
        self.foadb("run", ROOT / "configs" / "demo.yaml")
        self.foadb("report")
        for width in (360, 1280):
            self.write("probe.html", PROBE % width)
            page = subprocess.run(
                ["chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
                 "--disable-background-networking", "--disable-component-update", "--allow-file-access-from-files",
                 f"--user-data-dir={self.folder}/profile", *(["--no-sandbox"] if os.geteuid() == 0 else []),
                 "--dump-dom", Path("probe.html").resolve().as_uri()], capture_output=True, text=True, timeout=120).stdout
            seen = json.loads(re.search("<title>(.*?)</title>", page)[1])
            self.assertEqual((seen["overflow"], seen["charts"], seen["clipped"]), (0, 30, []))
            self.assertGreaterEqual(seen["smallest"], 5)
            self.assertLess(seen["verdict"], 600)
            self.assertLess(abs(seen["first"]), 1)
