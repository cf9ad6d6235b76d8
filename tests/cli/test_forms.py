"""Files from other people's tools: headers that mislead, degrees, and forms that take a key."""

import gzip

from support import ROOT
from test_files import BOTH, FILES, Files


class Misleading(Files):
    def test_a_header_that_tabs_line_up(self):
        for content in [
            FILES / "header-lined-up-by-tabs.tsv",
            "name\t\t\tx\ty\tz\tw\nloading-bay\t4.5\t21\t1\t2\nfire-escape\t12.25\t34\t1\t2\n",
            "name\t\tx\ty\tz\nloading-bay\t4.5\t21\t1.6\ngate\t\t12.25\t34\t1.9\n",
            "name\t\tx\ty\tz\nloading bay\t4.5\t21\t1.6\nfire escape\t12.25\t34\t1.9\n",
            "x\t\ty\tz\n4.5000000\t21\t1.6\n12.250000\t34\t1.9\n",
            "\tx\ty\tz\n4.5\t21\t1.6\n12.25\t34\t1.9\n",
            # In these, the column with no name is really there.
            "name\t\tx\ty\tz\na\t7\t4.5\t21\t1.6\nb\t8\t12.25\t34\t1.9\n",
            "name\t\tx\ty\tz\na\t7\t4.5\t21\t1.6\nb\t8\t12.25\t34\n",
            "name\t\tx\ty\tz\na\tp\t4.5\t21\nb\tq\t12.25\t34\n",
            "\tx\ty\tremark\n1\t4.5\t21\n2\t12.25\t34\n",
        ]:
            with self.subTest(content):
                self.assertEqual(self.read(content), BOTH)

    def test_a_header_that_fits_in_two_ways_gets_a_warning_with_both(self):
        for content, readings in [
            (FILES / "row-names-empty-last.tsv", ["(1, 4.5)", "(4.5, 21)"]),
            ("x,y,remark\n3,4.5,21,\n7,12.25,34,\n", ["(3, 4.5)", "(4.5, 21)"]),
            ("x;y;remark\n2;4,5;21,5;\n1;12,25;34,5;\n", ["(2, 4.5)", "(4.5, 21.5)"]),
            ("\tx\ty\tz\n4\t21\t1\n12\t34\t2\n", ["(21, 1)", "(4, 21)"]),
        ]:
            with self.subTest(content):
                self.read(content)
                self.assertSays(self.said.stderr, "warning", ":2:", "set x and y", *readings)
        for content, keys in [(FILES / "row-names-empty-last.tsv", {"x": 2, "y": 3}),
                              ("x,y,z\n4.5,21,1.6,\n12.25,34,1.9,\n", {}),
                              ("id,x,y\n1,4.5,21,\n2,12.25,34,\n", {})]:
            self.assertEqual(self.read(content, **keys), BOTH)
            self.assertNotIn("warning", self.said.stderr)

    def test_bytes_after_the_end_of_gzip_data(self):
        first, second = gzip.compress(b"x,y\n4.5,21\n"), gzip.compress(b"12.25,34\n")
        for content in (FILES / "line-end-after-gzip.csv.gz", first + b"\n" + second + b" \n\n"):
            self.assertEqual((self.read(content), self.said.stderr), (BOTH, ""))
        self.assertEqual(self.read(first + second + b"\r\n--boundary--"), BOTH)
        self.assertSays(self.said.stderr, "warning", "12 bytes")

    def test_a_row_of_units_and_a_markdown_fence_are_passed_over(self):
        clean = ROOT / "data" / "gallery.csv"
        header, rows = clean.read_text().split("\n", 1)
        expected = self.solve(clean)["assignment"]
        for text in [f"{header}\n,,-,-\n{rows}", f"{header}\n-,-,m,m\n{rows}",
                     f"{header}\n,,a.u.,a.u.\n{rows}", f"```csv\n{header}\n{rows}```\n",
                     f"~~~\n{header}\n,,m,m\n{rows}~~~"]:
            self.assertEqual(self.solve(self.write("i.csv", text))["assignment"], expected)
        self.assertEqual(self.read("``` text\n4.5 21\n12.25 34\n```\n"), BOTH)
        self.write("i.csv", f"{header}\ntarget,a,-,-\n{rows}")
        self.assertIn("i.csv:2:", self.foadb("solve", "i.csv", status=2).stderr)
