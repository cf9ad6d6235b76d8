"""Files from other people's tools: headers that mislead, degrees, and forms that take a key."""

import gzip
import json
import math
import random

from support import ROOT
from test_files import BOTH, FILES, LINE, Files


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


class Degrees(Files):
    MASTS = {"file": str(FILES / "masts-degrees.csv"), "degrees": True}

    def cost(self, content, cameras=MASTS, **keys):
        self.read(content, cameras=cameras, degrees=True, **keys)
        return round(self.value("SELECT cost FROM results"), 5)

    def test_names_decide_which_is_the_latitude(self):
        masts = {**self.MASTS, "file": str(FILES / "exif-masts.csv")}
        self.assertEqual(self.cost(FILES / "exif-targets.csv", masts), 0.81006)
        for lat, lon in [("N", "E"), ("lat", "lng"), ("North", "East"), ("gpslatitude", "GPSLON"),
                         ("posLat", "posLong"), ("Latitud", "Longitud"), ("LAT_DD", "LON_DD"),
                         ("GPS:GPSLatitude", "GPS:GPSLongitude"), ("lat1", "lon1"), ("Y", "X")]:
            for text in (f"{lat},{lon}\n52.001,4.001\n", f"{lon},h,{lat}\n4.001,9,52.001\n"):
                self.assertEqual((self.cost(text), self.said.stderr), (0.81006, ""), text)
        whole = "latitudeE7,longitudeE7\n520010000,40010000\n"
        self.assertEqual(self.cost(whole, scale=1e-7), 0.81006)
        self.assertIn("scale: 1e-7", self.read(whole, 2, cameras=self.MASTS, degrees=True))
        self.assertIn("x is the longitude", self.read(
            FILES / "exif-targets.csv", 2, cameras=masts, degrees=True, x=1, y=2))

    def test_with_no_names_a_warning_gives_the_order_and_how_to_change_it(self):
        masts = {**self.MASTS, "file": str(FILES / "bare-masts.csv")}
        for content in (FILES / "bare-targets.csv", "Breite,Länge\n52.001,4.001\n"):
            self.assertEqual(self.cost(content, masts), 0.50213)
            self.assertEqual(self.said.stderr.count("column 1 is taken for the longitude"), 2)
            self.assertIn("x: 2 and y: 1", self.said.stderr)
            self.assertEqual(self.cost(content, {**masts, "x": 2, "y": 1}, x=2, y=1), 0.81006)
            self.assertEqual(self.said.stderr, "")

    def test_hemispheres_minutes_and_seconds(self):
        for name in ("hemisphere-letters.csv", "degrees-minutes-seconds.csv"):
            self.assertEqual(self.cost(FILES / name), 0.81006)
        forms = ["{d}.001 {h}", "{d}.001{h}", "{h}{d}.001", "{d}.001° {h}", "{d},001°{h}",
                 "{d}°00'03.6\"{h}", "{d} deg 0' 3.60\" {h}", "{h} {d}° 00.060", "{d}°0.06′{h}",
                 "{d}°0′3.6″ {h}", "{d}:00:03.6{h}", "{d} 00 03.6 {h}", "{d}d00m03.6s{h}",
                 "{d}-00-03.6{h}", "{s}{d}°00'03.6''", "{s}{d}:00:03.6", "{d}.001 {word}"]
        for number, form in enumerate(forms):
            south, west = number % 2, number // 2 % 2
            lat = form.format(d=52, h="NS"[south], s="-" * south, word=("North", "south")[south])
            lon = form.format(d=4, h="EW"[west], s="-" * west, word=("East", "west")[west])
            x, y = (-4 if west else 4), (-52 if south else 52)
            cameras = {**LINE, "from": {"x": x, "y": y}, "to": {"x": x * 1.0005, "y": y}}
            keys = {"cameras": cameras, "degrees": True}
            plain = f"lat,lon\n{y + math.copysign(0.001, y)},{x + math.copysign(0.001, x)}\n"
            [expected] = self.read(plain, **keys)
            quoted = ",".join('"' + cell.replace('"', '""') + '"' for cell in (lat, lon))
            texts = [f"name,lat,lon\na,{quoted}\n", f"lon\tlat\n{lon}\t{lat}\n"]
            for text in texts + [f"{lat};{lon}\n"] * ("{s}" not in form):
                with self.subTest(text):
                    [found] = self.read(text, **keys)
                    self.assertLess(math.dist(found, expected), 1e-6)
                    self.assertEqual(self.said.stderr, "")

    def test_hemispheres_in_columns_of_their_own(self):
        cameras = {**LINE, "from": {"x": -4, "y": -52}, "to": {"x": -4.002, "y": -52}}
        for text in ["GPSLatitude,GPSLatitudeRef,GPSLongitude,GPSLongitudeRef\n"
                     "52.001,South,4.001,West\n", "ns,lat,ew,lon\nS,52.001,W,4.001\n",
                     "52°00'03.6\"S 4°00'03.6\"W\n"]:
            self.assertEqual(self.cost(text, cameras), 0.81006)

    def test_angles_that_are_refused(self):
        for row, part in [("4.001 E,52.001 N", "hemispheres"), ("52°61'N,4°E", "61"),
                          ("-52.001 N,4.001 E", "-52.001 N"), ("52.001 N,4.001 N", "hemispheres")]:
            text = f"lat,lon\n52.001,4.001\n{row}\n"
            self.assertSays(self.read(text, 2, cameras=self.MASTS, degrees=True, invalid="skip"),
                            "p.txt:3:", part)
        self.assertIn("degrees: true", self.read(FILES / "hemisphere-letters.csv", 2, x=3, y=2))

    def test_a_row_with_no_fix_is_skipped_and_its_frame_is_kept(self):
        keys = {"group_by": "time", "id": "id", "invalid": "skip"}
        self.assertEqual(self.cost(FILES / "no-fix.csv", **keys), 0.81006)
        [(line, cause)] = self.sql("SELECT line, cause FROM skipped")
        self.assertEqual((line, "no fix" in cause), (3, True))
        self.foadb("verify", "results.db", "--complete")
        self.write("m.csv", "lat,lon\n52,4\n0,0\n52,4.002\n")
        masts = {"file": "m.csv", "degrees": True, "invalid": "skip"}
        self.assertEqual(self.cost("lat,lon\n0,0\n-1,-1\n52.001,4.001\n", masts, invalid="skip"),
                         0.81006)
        self.assertEqual(self.sql("SELECT file, line FROM skipped ORDER BY 1, 2"),
                         [("m.csv", 3), ("p.txt", 2), ("p.txt", 3)])
        gulf = {**LINE, "from": {"x": -0.01, "y": -0.01}, "to": {"x": 0.01, "y": -0.01}}
        self.assertEqual(len(self.read("lat,lon\n0,0\n0.1,0\n", cameras=gulf, degrees=True,
                                       invalid="skip")), 2)


class Keys(Files):
    WIDE = {"x": "*_x", "y": "*_y", "group_by": "frame"}

    def frames(self):
        frames = {}
        for group, name, x, y in self.sql("""
                SELECT json_extract(parameters, '$.group'), id, x, y
                FROM results JOIN points USING (instance) WHERE kind = 'target'"""):
            frames.setdefault(group, {})[name] = (x, y)
        return frames

    def test_wkt(self):
        for content, keys in [
            (FILES / "wkt-points.csv", {"wkt": "WKT", "id": "name"}),
            ("geom\nPOINT(4.5 21)\nPOINT(12.25 34)\n", {"wkt": "geom"}),
            ("a\tPoint Z (4.5 21 3)\nb\tPointZM (1.225e1 34 3 0)\n", {"wkt": 2}),
            ("n,g,h\n1,SRID=28992;POINT(4.5 21),7\n2,MULTIPOINT ((12.25 34)),8\n", {"wkt": "g"}),
            (" n |        g\n---+------\n 1 | POINT(4.5 21)\n 2 | POINT(12.25 34)\n(2 rows)\n",
             {"wkt": "g"}),
            ("g;n\nPOINT EMPTY;1\nPOINT (4.5 21);2\n;3\nPOINT (12.25 34);4\n",
             {"wkt": "g", "invalid": "skip"}),
        ]:
            with self.subTest(content):
                self.assertEqual(self.read(content, **keys), BOTH)
        self.assertIn("wkt: WKT", self.read(FILES / "wkt-points.csv", 2))
        self.assertSays(self.read(FILES / "wkt-points.csv", 2, wkt="WKT", x=1), "c.yaml:", "wkt")
        for cell in ("LINESTRING (1 2, 3 4)", "POINT (1)", "POINT (1 2", "MULTIPOINT (1 2, 3 4)",
                     "<b>POINT (1 2)</b>"):
            for line, text in ((2, f'g,n\n"{cell}",a\nPOINT (1 9),b\n'),
                               (3, f'g\nPOINT (1 9)\n"{cell}"\n')):
                self.assertSays(self.read(text, 2, wkt="g", invalid="skip"), f"p.txt:{line}:", cell)

    def test_a_pair_of_columns_for_each_point(self):
        expected = {0: dict(zip("ab", BOTH)), 1: {"a": (5, 22), "b": (12, 33)}}
        for content, keys in [
            (FILES / "wide.csv", self.WIDE),
            ("frame;Xa (m);Xb (m);Yb (m);Ya (m)\n0;4,5;12,25;34;21\n1;5;12;33;22\n",
             {**self.WIDE, "x": "x* (m)", "y": "y* (m)"}),
            ('"frame" "a_x" "a_y" "b_x" "b_y"\n"1" 0 4.5 21 12.25 34\n"2" 1 5 22 12 33\n',
             self.WIDE),
        ]:
            self.read(content, **keys)
            self.assertEqual(self.frames(), expected)
        lost = "frame,a_x,a_y,b_x,b_y\n0,,,12.25,34\n1,5,22,NaN,33\n"
        self.assertSays(self.read(lost, 2, **self.WIDE), ":2:", "a_x", "invalid: skip")
        self.read(lost, invalid="skip", **self.WIDE)
        self.assertEqual(self.frames(), {0: {"b": BOTH[1]}, 1: {"a": (5, 22)}})
        self.assertEqual(self.column("SELECT line FROM skipped"), [2, 3])
        refusal = self.read(FILES / "wide.csv", 2, group_by="frame")
        self.assertEqual(("x: '*_x'" in refusal, "'frame'" in refusal), (True, False))
        self.assertSays(self.read("frame,a_x,a_y,b_x\n0,1,2,3\n", 2, **self.WIDE), ":1:", "'b_x'")
        self.assertIn("only one", self.read(FILES / "wide.csv", 2, x="*_x", y="a_y"))
        self.assertEqual(self.read("x*,y*,x2,y2\n4.5,21,0,0\n", x="x*", y="y*"), BOTH[:1])

    def test_a_file_for_each_point(self):
        pattern = FILES / "one-file-each" / "*.dat"
        self.read(pattern, group_by="time", bin=1)
        self.assertEqual(self.frames(), {10: dict(zip("ab", BOTH)),
                                         11: {"a": (5, 22), "b": (12, 33)}})
        self.foadb("verify", "results.db", "--complete")
        self.read(pattern, group_by="time")
        self.assertIn("`bin`", self.said.stderr)
        self.assertSays(self.read(pattern, 2), "a.dat:3:", "line 2", "group_by")
        self.assertSays(self.read(FILES / "*.none", 2), "c.yaml:", "no file matches")
        self.assertSays(self.read(pattern, 2, bin=1), "c.yaml:", "group_by")
        self.assertSays(self.read(pattern, 2, bin=0, group_by="time"), "c.yaml:", "bin")

    def test_each_of_several_files_has_its_own_layout_and_lines(self):
        self.write("d/ann.csv.gz", gzip.compress(b"t,x,y\n0,4.5,21\n1,5,22\n2,5,23\n"))
        self.write("d/bob.txt", "y;x;t\n34;12,25;0\nNA;NA;1\n0;3;2\n")
        pattern = self.folder / "d" / "*"
        self.assertIn("bob.txt:3:", self.read(pattern, 2, group_by="t"))
        self.read(pattern, group_by="t", invalid="skip")
        self.assertEqual(self.frames(), {0: dict(zip(("ann", "bob"), BOTH)), 1: {"ann": (5, 22)}})
        bob = str(self.folder / "d" / "bob.txt")
        self.assertEqual(self.sql("SELECT file, line FROM skipped"), [(bob, 3), (bob, 4)])
        self.assertSays(self.read(pattern, 2, group_by="t", where={"t": 2}), "bob.txt:4:", "line")

    def test_each_id_keeps_the_row_that_is_nearest_to_the_middle_of_its_bin(self):
        draw = random.Random(5)
        for width, text in ((100, "0.1"), (250, "0.25"), (2000, "2")):  # in thousandths
            times = [t for t in draw.sample(range(-1000, 5000), 150) if 2 * t % width]
            nearness = {t: abs(t - round(t / width) * width) for t in times}
            times = {(round(t / width), nearness[t]): t for t in times}.values()  # no ties
            rows = [(t, draw.choice("abc"), *draw.sample(range(1, 99), 2)) for t in times]
            expected = {}
            for t, name, x, y in sorted(rows, key=lambda row: -nearness[row[0]]):
                expected.setdefault(round(t / width) * width / 1000, {})[name] = (x, y)
            table = "".join(f"{t / 1000},{name},{x},{y}\n" for t, name, x, y in rows)
            self.read("t,id,x,y\n" + table, group_by="t", id="id", bin=float(text))
            self.assertEqual(self.frames(), expected)
        self.assertEqual(json.loads(self.value("SELECT min(parameters) FROM results"))
                         ["targets"]["bin"], 2)
        self.assertSays(self.read("t,id,x,y\nnoon,a,1,9\n", 2, group_by="t", id="id", bin=1),
                        "p.txt:2:", "'noon'")
