"""Files as people save them give the clean file's answer, or a message that names the cause."""

import resource

from support import RELEASE, Case, shift_config

ROWS = [["camera", "Süd", "0.5", "0"], ["camera", "b", "10.25", "0"], ["camera", "c", "30", "0"],
        ["camera", "d", "44.75", "0"], ["target", "s", "-12.5", "60.5"], ["target", "t", "20", "95.25"]]
HEADER = ["kind", "id", "x", "y"]


def table(separator=",", cell=lambda text: text, header=HEADER, rows=ROWS):
    return "".join(separator.join(map(cell, row)) + "\n" for row in [header, *rows])


def commas(text):
    return text.replace(".", ",")


CLEAN = table()
FORMS = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 big-endian": ("\ufeff" + CLEAN).encode("utf-16-be"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-le"),
    "Windows-1252": CLEAN.encode("cp1252"),
    "a row commented out": CLEAN + "#camera,e,99,0\n",
    "two encodings in a line": CLEAN.replace("\n", ",note\n").encode().replace(b"note", b"n\xe9"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.rstrip(),
    "tabs": table("\t"),
    "semicolons": table(";"),
    "spaces": table("   "),
    "decimal commas": table(";", commas),
    "decimal commas and tabs": table("\t", commas),
    "decimal commas and spaces": table(" ", commas),
    "quoted decimal commas": table(",", lambda text: f'"{commas(text)}"'),
    "sep line": "sep=;\n" + table(";"),
    "title": "Survey of the east wall, 2024\n\n" + CLEAN,
    "comments": "# made by hand\n# x, y in metres\n" + CLEAN + "# the end\n",
    "empty rows": CLEAN.replace("target,s", "\n,,,\n  \ntarget,s") + ",,,\n",
    "quotes": table(",", lambda text: f'"{text}"'),
    "letter case": CLEAN.replace("kind,id,x,y", "Kind,ID,X,Y").replace("camera", "CAMERA").replace("target", "Target"),
    "stray spaces": table(" , ", lambda text: text + "\u00a0"),
    "units": table(header=["kind", "id", "x (m)", "y [m]"]),
    "units and spaces": table(" ", header=["kind", "id", "x (m)", "y (m)"]),
    "other order": table(header=HEADER[::-1], rows=[row[::-1] for row in ROWS]),
    "unnamed index": table(header=["", *HEADER], rows=[[str(i), *row] for i, row in enumerate(ROWS)]),
    "a note of two lines": table(header=[*HEADER, "note"], rows=[[*row, '"a,\nb"'] for row in ROWS]),
    "trailing separators": CLEAN.replace("\n", ",,\n"),
    "repeated header": CLEAN.replace("target,s", "kind,id,x,y\ntarget,s"),
}


class InstanceFiles(Case):
    def test_each_form_reads_as_the_clean_file(self):
        expected = self.solve(self.write("clean.csv", CLEAN))["assignment"]
        for name, content in FORMS.items():
            with self.subTest(name):
                self.assertEqual(self.solve(self.write("form.csv", content))["assignment"], expected)

    def test_what_could_be_misread_is_refused(self):
        for content, parts in [
            (table(",", commas), [":2:", "decimal comma"]),
            (table(";").replace("44.75", "44,75"), [":5:", "ambiguous"]),
            (table("\t").replace("95.25", "1,250"), [":7:", "'1,250'", "thousands"]),
            (table(header=["kind", "id", "x (m)", "y (cm)"]), [":1:", "'m'", "'cm'"]),
            (table(header=["kind", "x", "x", "y"]), [":1:", "two columns"]),
            (CLEAN.split("\n", 1)[1], [":1:", "no header"]),
            ("camera,z,1,0\n" + CLEAN, [":1:", "no header"]),
            (CLEAN.replace(",c,", ',"c,'), [":4:", "quote"]),
            ("id,kind,x,y\na,camera,0,0\n#2,camera,1,0\n", [":3:", "ambiguous"]),
            (CLEAN.replace("30,0", "30"), [":4:", "y is missing"]),
            (CLEAN.replace("30,0", "30 m,0"), [":4:", "'30 m'"]),
            (CLEAN.replace(",b,", ",b\x1b[2J,"), [":3:", "\\x1b", "control"]),
            (b"PK\x03\x04\x14\0\0\0", ["not a text file"]),
            (CLEAN.encode("utf-16")[:-1], ["cut short"]),
            ("", ["empty"]),
        ]:
            with self.subTest(parts):
                done = self.foadb("solve", self.write("bad.csv", content), status=2)
                self.assertSays(done.stderr, "bad.csv", *parts)

    def test_a_million_targets_are_read_and_one_more_is_refused(self):
        def within(megabytes):
            return lambda: resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20,) * 2)

        targets = "target,1,2\n" * 1_000_000
        self.write("big.csv", "kind,x,y\n" + "camera,0,0\ncamera,1,0\n" * 1_000_000 + targets)
        config = shift_config(1, families=[{"name": "f", "files": "big.csv"}])
        done = self.run_config(config, "--dry-run", program=RELEASE, preexec_fn=within(600))
        self.assertIn("1 run on 1 instance", done.stdout)
        self.write("big.csv", "kind,x,y\n" + targets + "target,1,2\n")
        done = self.foadb("solve", "big.csv", status=2, program=RELEASE, preexec_fn=within(100))
        self.assertSays(done.stderr, "big.csv:1000002", "1,000,000")


class PointFiles(Case):
    ROWS = [["7", "10", "1.5", "20.5"], ["8", "10", "2.5", "30"], ["7", "9", "3.5", "40.25"], ["7", "100", "4", "50"]]

    def points(self, content, status=0, **keys):
        self.write("p.txt", content)
        (self.folder / "results.db").unlink(missing_ok=True)
        family = {"name": "f", "cameras": "equidistant", "targets": {"file": "p.txt", **keys}}
        done = self.run_config(shift_config(1, families=[family]), status=status)
        return done.stderr if status else self.sql(
            "SELECT json_extract(parameters, '$.group'), id, x, y FROM results JOIN points USING (instance) "
            "WHERE kind = 'target' ORDER BY 1, 2")

    def test_each_form_reads_as_the_clean_file(self):
        header = ["id", "frame", "x", "y"]
        expected = [(9, "7", 3.5, 40.25), (10, "7", 1.5, 20.5), (10, "8", 2.5, 30), (100, "7", 4, 50)]
        forms = [table(separator, cell, header, self.ROWS) for separator, cell in [
            (",", str), (", ", str), ("\t", str), ("  ", str), (";", commas), (" ", commas), (",", '"{}"'.format)]]
        forms += ["Track 1 of 2\n" + forms[0], "sep=;\n" + forms[4], forms[2].encode("utf-16"),
                  "# id frame x/m y/m\n" + forms[2].split("\n", 1)[1], forms[0].replace("x,y", "X (m),Y (m)") + ",,,\n"]
        for form in forms:
            with self.subTest(form):
                self.assertEqual(self.points(form, id="id", group_by="frame"), expected)
                self.assertEqual(self.points(form, id=1, group_by=2, x=3, y=4), expected)

    def test_every_scale_and_offset(self):
        found = self.points(table(header=["#"], rows=self.ROWS), x=3, y=4, group_by=2, every=2,
                            scale=2, offset={"x": 1, "y": -1})
        self.assertEqual(found, [(9, "t1", 8, 79.5), (100, "t1", 9, 99)])

    def test_no_row_is_dropped_in_silence(self):
        for content, keys, parts in [
            ("1,2O\n3,4\n", {}, ["p.txt:1", "'2O'"]),
            ("1,2\nn/a,n/a\n3,4\n", {}, ["p.txt:2", "'n/a'"]),
            ("1,2\n#N/A,#N/A\n3,4\n", {}, ["p.txt:2", "'#N/A'"]),
            ("#1,1,2\nb,3,4\n", {"x": 2, "y": 3}, ["p.txt:1", "ambiguous"]),
            ("id,x,y\na,1,2\nTotal,1,2\n", {}, ["p.txt:3", "totals"]),
            ("1,2\n3,5,4\n", {}, ["p.txt:2", "3 cells"]),
            ("1 2 3\n4 5\n", {"x": 1, "y": 2}, ["p.txt:2", "2 cells"]),
            ("1,5,2,5\n3,5,4,5\n", {}, ["p.txt:1", "4 columns"]),
            ("a,b\n1,2\n", {"x": "east"}, ["no header", "'east'"]),
            ("x,y\n1,2\n1,0\n", {}, ["p.txt:3", "on the line"]),
        ]:
            with self.subTest(content):
                self.assertSays(self.points(content, status=2, **keys), *parts)
                self.assertFalse((self.folder / "results.db").exists())

    def test_cameras_from_a_file_decide_n(self):
        self.write("masts.txt", "telescope = one\n\n0.0, 5.0\n1.0, 5.0\n4.0, 5.0\n9.0, 5.0\n16.0, 5.0\n")
        self.run_config(shift_config(1, families=[{"name": "f", "cameras": {"file": "masts.txt"}}]))
        self.assertEqual(self.value("SELECT n FROM results"), 2)
        self.assertGreaterEqual(self.value("SELECT min(y) FROM points WHERE kind = 'target'"), 5 + 16 / 2)
