"""The files that trackers, surveyors and R write are read rightly, or refused."""

import gzip
import io
import json
import math
import os
import resource
import zipfile
import zlib
from pathlib import Path

from random_tables import Table
from support import ANSWERS, CASES, FIELD, FOADB, RELEASE, Case, shift_config

FILES = CASES / "files"
BOTH = [(4.5, 21), (12.25, 34)]
LINE = {"layout": "equidistant", "from": {"x": 0, "y": 0}, "to": {"x": 30, "y": 0}}
NUMBERED = {"x": 2, "y": 3}
TRACK = {"id": "id", "group_by": "frame"}


class Files(Case):
    def config(self, content, cameras=LINE, name="p.txt", **keys):
        """`content` is a file's text, its bytes or its path."""
        path = content if isinstance(content, Path) else self.write(name, content)
        return self.write("c.yaml", shift_config(1, families=[
            {"name": "f", "cameras": cameras, "targets": {"file": str(path), **keys}}]))

    def read(self, content, status=0, **keys):
        """The targets, or the refusal. `said` keeps what was printed."""
        Path("results.db").unlink(missing_ok=True)
        self.said = self.foadb("run", self.config(content, **keys), "-q", status=status)
        return self.said.stderr if status else self.targets()

    def targets(self):
        return self.sql("""SELECT x, y FROM results r JOIN instances i ON i.hash = r.instance
                           JOIN instance_points p ON p.instance = i.id WHERE kind = 'target'
                           ORDER BY json_extract(parameters, '$.group'), position""")


class Layouts(Files):
    def test_random_layouts_give_their_points_or_a_refusal(self):
        def started(seed):
            table = Table(seed)
            name, data = table.saved()
            (self.folder / str(seed)).mkdir()
            os.chdir(self.folder / str(seed))
            return table, self.start("run", self.config(data, name=name, **table.keys), "-q",
                                     program=RELEASE if seed % 4 else FOADB)  # 4 times as quick

        refused, ahead = 0, [started(0), started(1)]  # so that both cores are busy
        for seed in range(400):
            ahead += [started(seed + 2)] if seed + 2 < 400 else []
            table, process = ahead.pop(0)
            os.chdir(self.folder / str(seed))
            said = process.communicate()[1]
            with self.subTest(seed=seed, text=table.text, said=said):
                self.assertIn(process.returncode, (0,) if table.plain else (0, 2))
                refused += process.returncode == 2
                if process.returncode == 0:
                    self.assertEqual(self.targets(), table.points)
        self.assertLess(refused, 80)

    def test_the_samples(self):
        for name, keys, remark in [
            ("r-write-table.txt", {}, "names"), ("r-write-table-tabs.txt", {}, "names"),
            ("comment-columns-label.txt", {}, "header"), ("comment-prose.txt", {}, None),
            ("two-word-heading.txt", {}, "several words"), ("false-units.csv", NUMBERED, None),
            ("false-units.csv", {"x": "pos[0]", "y": "pos[1]"}, None),
            ("pnezd-description.csv", {"x": 3, "y": 2, "id": 1}, None),
            ("pandas-number-header.csv", NUMBERED, "numbers the columns"),
            ("four-header-rows.csv", {"x": "POSITION_X", "y": "POSITION_Y"}, "more of the header"),
            ("closing-eof.tsp", NUMBERED, "'EOF'"), ("summary-rows.csv", {"invalid": "skip"}, None),
            ("groups-merged.csv", {"group_by": "take"}, "'1.10'"),
        ]:
            with self.subTest(name):
                self.assertEqual(self.read(FILES / name, **keys), BOTH)
                self.assertEqual(self.said.stderr.count("\n"), bool(remark))
                self.assertIn(remark or "", self.said.stderr)

    def test_others_of_their_kinds(self):
        for text, keys in [
            ("x y\n1 4.5 21\n2 12.25 34\n", {}),
            ('"x"\t"y"\t"z"\n"1"\t4.5\t21\t\n"2"\t12.25\t34\t\n', {}),
            ('"","x","y"\n"1",4.5,21\n"2",12.25,34\n', {}),
            ("time x y\n2024-01-01 12:00:00 4.5 21\n2024-01-01 12:00:01 12.25 34\n", {}),
            ("name      x      y\nMast 3    4.5    21\nGate      12.25  34\n", {}),
            ("name\tx\ty\na\t\t4.5\t21\nlong-name\t12.25\t34\n", {}),
            ("id x y note\n1 4.5 21 old oak\n2 12.25 34 elm\n", {}),
            ("# x y coordinates\n1 4.5 21\n2 12.25 34\n", {}),
            ("# position x y z\n4.5 21 1.7\n12.25 34 1.8\n", {}),
            ("Plot x against y\nid t x y\n1 0 4.5 21\n2 1 12.25 34\n", {}),
            ("a,4.5,21,\nb,12.25,34,c\t3\t4\n", NUMBERED),
            ("1 4.5 21\n2\t12.25\t34\n", NUMBERED),
            ("% x y\n4.5 21\n12.25 34\n", {}), ("#\tx\ty\tz\n4.5\t21\t1\n12.25\t34\t1\n", {}),
            ("# y x\nx,y\n4.5,21\n12.25,34\n", {}), ("x,y\nm,m\n4.5,21\n12.25,34\n", {}),
            ("  x   | y\n------+---\n  4.5 | 21\n12.25 | 34\n(2 rows)\n", {}),
            ("t,/odom/x,/odom/y\n0,4.5,21\n1,12.25,34\n", {"x": "/odom/x", "y": "/odom/y"}),
            ("Position (X),Position (Y)\n4.5,21\n12.25,34\n", {}),
            ("name,x,y\nMin,4.5,21\nMax,12.25,34\n", {}),
            ("x,y\nm,m\n4.5,21\nx,y\nm,m\n12.25,34\n", {}),
        ]:
            with self.subTest(text):
                self.assertEqual(self.read(text, **keys), BOTH)

    def test_a_doubt_names_its_line_its_readings_and_the_key_that_settles_it(self):
        for text, keys, parts, settled in [
            ("0,1\n4.5,21.0\n12.25,34.0\n", {}, [":1:", "point", "header: 1"], {"header": 1}),
            ("640,480\nx,y\n4.5,21\n12.25,34\n", {}, [":1:", "header: 2"], {"header": 2}),
            ("# z x y\n# x y z\n4.5 21 1.5\n12.25 34 1.5\n", {}, [":1:", "line 2", "header"],
             {"header": 2}),
            ("P1 4.5 21 oak,14.5,40\nP2 12.25 34 elm,9.5,25\n", NUMBERED,
             [":1:", "(4.5, 21)", "(14.5, 40)", "separator"], {"separator": "space"}),
            ("id,x,y\na,4.5,21\nb,12.25,34\n,16.75,55\n", {}, [":4:", "totals", "invalid: skip"],
             {"invalid": "skip"}),
        ]:
            with self.subTest(text):
                self.assertSays(self.read(text, status=2, **keys), *parts)
                self.assertEqual(self.read(text, **keys, **settled), BOTH)
        self.assertSays(self.read("name x y\nMast 3 4 21\nMast 4 12 34\n", status=2),
                        ":1:", "column 2", "column 3", "set x and y")
        self.assertSays(self.read("x,y\nm,cm\n1,2\n", status=2), ":2:", "'cm'")
        self.assertEqual(self.read("0,1\n4.5,21.0\n", header="none"), [(0, 1), (4.5, 21)])

    def test_instance_files_are_read_in_the_same_ways(self):
        rows = ['"1" "camera" 0 0', '"2" "camera" 9 0', '"3" "target" 4.5 21']
        clean = self.solve(self.write("a.csv", "kind,x,y\ncamera,0,0\ncamera,9,0\ntarget,4.5,21\n"))
        text = "\n".join(['"kind" "x" "y"', *rows, "EOF"])
        done = self.foadb("solve", self.write("b.gz", gzip.compress(text.encode())),
                          "--format", "json")
        self.assertEqual(json.loads(done.stdout)["assignment"], clean["assignment"])
        self.assertRegex(done.stderr, r"^foadb: b.gz: .*names.*'EOF'.*\n$")


class Trackers(Files):
    def skipped(self):
        return self.sql('SELECT line, "group" FROM skipped')

    def test_what_is_left_out_is_recorded_and_counted(self):
        self.write("four.csv", "x,y\n0,0\n10,0\n20,0\n30,0\n")
        self.write("twice.csv", "frame,id,x,y\n0,a,1,9\n1,a,1,9\n1,a,2,9\n2,a,3,9\n")
        self.write("bare.csv", "x,y\n1,9\n,\n2,?\n")
        for path, keys, skipped, groups, count in [
            (FILES / "nan-first-row.csv", {"x": 3, "y": 4, "id": 2, "group_by": 1},
             [(1, "0"), (3, "1")], 2, "2 rows and 0 groups"),
            (FILES / "frame-lost-track.csv", TRACK, [(4, "1")], 3, "1 row and 0 groups"),
            (FILES / "frame-on-line.csv", TRACK, [(4, "1")], 2, "0 rows and 1 group"),
            (FILES / "frame-crowded.csv", TRACK, [(4, "1")], 2, "0 rows and 1 group"),
            (Path("twice.csv"), TRACK, [(4, "1")], 2, "0 rows and 1 group"),
            (Path("bare.csv"), {}, [(3, None), (4, None)], 1, "2 rows and 0 groups"),
        ]:
            with self.subTest(path.name):
                keys = {**keys, "cameras": {"file": "four.csv"}}
                self.assertIn("invalid: skip", self.read(path, status=2, **keys))
                self.read(path, invalid="skip", **keys)
                self.assertEqual((self.skipped(), self.stored()), (skipped, groups))
                for text in (self.said.stdout, self.foadb("query").stdout,
                             self.foadb("report", "-o", "-").stdout):
                    self.assertIn(count, text)
                rows = json.loads(self.foadb("query", "skipped", "--format", "json").stdout)
                self.assertEqual(list(rows[0]),
                                 ["experiment", "family", "file", "line", "group", "cause"])
                self.foadb("verify", "results.db", "--complete")

    def test_the_record_follows_the_latest_config_through_shards_and_merges(self):
        self.config(FILES / "frame-on-line.csv", invalid="skip", **TRACK)
        for shard in (1, 2):
            self.foadb("run", "c.yaml", "--shard", f"{shard}/2", "--db", f"{shard}.db")
        self.foadb("merge", "results.db", "2.db", "1.db")
        self.assertEqual(self.skipped(), [(4, "1")])
        self.foadb("verify", "results.db", "--complete")
        self.foadb("run", self.config(FILES / "frame-on-line.csv", every=2, **TRACK))
        self.assertEqual(self.skipped(), [])

    def test_skip_hides_no_sign_of_a_misreading(self):
        for text, part in [("x,y\n1,9\n2,9O\n", "'9O'"), ("x,y\n1,9\ny,x\n9,2\n", "'y'"),
                           ("x,y\n1,9\n2,5,9\n", "3 cells"), ("x,y\nNA,NA\n", "no points")]:
            self.assertIn(part, self.read(text, status=2, invalid="skip"))
        self.assertIn("no group can be solved",
                      self.read("f,x,y\n1,2,0\n2,3,0\n", status=2, invalid="skip", group_by="f"))

    def test_a_bad_row_that_is_not_selected_stops_nothing(self):
        for bad in ("NaN,NaN", "1O,2", "1,0", "1", "1,2,3"):
            text = f"frame,kind,x,y\n0,ant,4.5,21\n1,bee,{bad}\n2,ant,12.25,34\n"
            self.read(text, status=2, group_by="frame")
            self.assertEqual(self.read(text, group_by="frame", every=2), BOTH)
            if bad != "1,2,3":  # there, the text of `kind` may be what has the comma
                self.assertEqual(self.read(text, where={"kind": "ant"}), BOTH)
            self.assertEqual(self.skipped(), [])

    def test_where(self):
        text = "x,y,lost,class,seen\n4.5,21,0.0,person,TRUE\n1,9,1,person,TRUE\n12.25,34,0,dog,NA\n"
        for where, expected in [({"lost": 0}, BOTH), ({"lost": 0, "class": "person"}, BOTH[:1]),
                                ({3: 0, "class": ["dog", "person"]}, BOTH),
                                ({"seen": True, "lost": 0}, BOTH[:1])]:
            self.assertEqual(self.read(text, where=where), expected)
        self.assertEqual(self.value("""SELECT json_extract(parameters, '$.targets.where')
                                       FROM results"""),
                         '{"lost":0,"seen":"true"}')
        self.assertIn("none of its 3 rows", self.read(text, status=2, where={"class": "cat"}))
        self.assertIn("'gone'", self.read(text, status=2, where={"gone": 0}))

    def test_keys_at_their_defaults_change_no_row(self):
        self.read("x,y\n1,9\n", cameras="uniform")
        before = self.sql(ANSWERS)
        self.read("x,y\n1,9\n", cameras="uniform", invalid="refuse", degrees=False, where={})
        self.assertEqual(self.sql(ANSWERS), before)
        self.assertEqual(list(json.loads(before[0][2])["targets"]),
                         ["layout", "file", "every", "scale", "offset"])

    def test_a_dry_run_shows_how_each_file_was_read(self):
        self.config("frame;id;x;y\n0;a;4,5;21\n0;b;NA;NA\n1;a;12,25;34\n", invalid="skip", **TRACK)
        self.assertSays(self.foadb("run", "c.yaml", "--dry-run").stdout, "p.txt: UTF-8",
                        "semicolons", "header on line 1", "x = column 3 'x'", "decimal commas",
                        "a (4.5, 21), a (12.25, 34)", "x from 4.5 to 12.25, y from 21 to 34",
                        "3 rows: 2 taken, in 2 groups", "Skipped: p.txt:3:")
        self.assertEqual(self.foadb("run", "c.yaml", "--check", status=1).stdout.count("\n"), 1)

    def test_a_crowd_that_crosses_the_cameras_line(self):
        if not FIELD.is_dir():
            self.skipTest("../shared/field is not here")
        path = FIELD / "040_c_56_h-.txt"
        rows = [line.split() for line in path.read_text().splitlines() if line[0] != "#"]
        frames, level = {row[1] for row in rows}, float(rows[0][3])
        crossing = {row[1] for row in rows if float(row[3]) == level}
        cameras = {**LINE, "from": {"x": -3, "y": level}, "to": {"x": 3, "y": level}}
        self.foadb("run", self.config(path, cameras, invalid="skip", **TRACK), program=RELEASE)
        self.assertEqual({group for _, group in self.skipped()}, crossing)
        self.assertEqual(self.value("SELECT count(*) FROM results"), len(frames - crossing))


class Degrees(Files):
    MASTS = {"file": str(FILES / "degrees-masts.csv"), "x": "longitude", "y": "latitude"}

    def test_the_true_optimum(self):
        for degrees in (False, True):
            done = self.run_config({"objectives": "sum-angles", "solvers": "exact", "families": {
                "name": "f", "cameras": {**self.MASTS, "degrees": degrees},
                "targets": {**self.MASTS, "file": str(FILES / "degrees-animals.csv"),
                            "degrees": degrees}}})
            self.assertEqual("set degrees: true" in done.stderr, not degrees)
        self.assertAlmostEqual(self.value("SELECT cost FROM results WHERE current"), 1.0562, 4)

    def test_known_lengths_on_the_equator_and_across_the_date_line(self):
        """A degree is 111,319.5 m along the equator, and 110,574.3 m up from it."""
        for west, east, middle in ((9.99, 10.01, 10), (179.99, -179.99, 180)):
            cameras = {**LINE, "from": {"x": west, "y": 0}, "to": {"x": east, "y": 0}}
            [target] = self.read(f"lat,lon\n0.01,{middle}\n", cameras=cameras, degrees=True)
            self.assertLess(math.dist(target, (0, 1105.743)), 0.001)
            self.assertAlmostEqual(self.value("SELECT max(x) FROM points"), 1113.195, 3)
            self.foadb("verify", "results.db")

    def test_what_cannot_be_degrees(self):
        masts, animals = {**self.MASTS, "degrees": True}, FILES / "degrees-animals.csv"
        for content, keys, part in [
            (animals, {"cameras": self.MASTS}, "only one"),
            (animals, {"cameras": "uniform"}, "from"),
            (animals, {"x": "latitude", "y": "longitude"}, "x is the longitude"),
            ("x,y\n60.003,9.998\n", {}, "500 km"), ("x,y\n10,600\n", {}, "no longitude"),
        ]:
            self.assertIn(part, self.read(content, status=2,
                                          **{"cameras": masts, "degrees": True, **keys}))


class Bytes(Files):
    def test_warnings_for_what_is_legal_but_probably_wrong(self):
        for content, keys, part in [
            (FILES / "placeholder-positions.txt", {"x": 8, "y": 9, "group_by": 1}, "one point"),
            (FILES / "far-away.csv", {}, "very far"),
            ("10.0012 60.003\n10.005 60.012\n", {}, "degr"),
            ("id,x,y\nМачта,1,9\n".encode("cp1251"), {}, "Windows-1252"),
        ]:
            self.read(content, **keys)
            self.assertRegex(self.said.stderr, f"^foadb: warning: .*{part}.*\n$")

    def test_any_encoding_that_iconv_knows(self):
        scene = "kind,id,x,y\ncamera,{0},0,0\ncamera,b,9,0\ntarget,{0},4,9\n"
        for name, encoding in (("Мачта", "CP1251"), ("塔ポ", "SHIFT_JIS"), ("Süd", "CP500")):
            self.read(f"id,x,y\n{name},1,9\n".encode(encoding), id="id", encoding=encoding)
            self.assertEqual((self.column("SELECT target FROM pairings"), self.said.stderr),
                             ([name], ""))
            self.write("s.csv", scene.format(name).encode(encoding))
            self.assertEqual(self.solve("s.csv", "--encoding", encoding)["assignment"][0]["target"],
                             name)
            self.run_config(shift_config(1, families={"name": "g", "files": "s.csv",
                                                      "encoding": encoding}))
            self.assertEqual(set(self.column("SELECT target FROM pairings")), {name})
        self.assertSays(self.read("x,y\n1,9\n", status=2, encoding="klingon"), "c.yaml:", "klingon")
        self.assertSays(self.read(b"x,y,id\n1,9,\xff\n", status=2, encoding="UTF-8"), "p.txt:2:")

    def test_another_kind_of_file_is_called_what_it_is(self):
        def zipped(member):
            with io.BytesIO() as data:
                with zipfile.ZipFile(data, "w") as archive:
                    archive.writestr(member, "x,y\n1,9\n")
                return data.getvalue()

        self.run_config(shift_config(1), "--db", "other.db")
        for content, kind in [
            (FILES / "json-lines.ndjson", "JSON"), ("[\n [1, 9],\n [2, 9]\n]", "JSON"),
            (json.dumps([[1, 9]] * 200000), "JSON"), (gzip.compress(b'{"x": 1}'), "JSON"),
            (Path("other.db"), "SQLite"), (zipped("xl/workbook.xml"), "spreadsheet"),
            (zipped("p.csv"), "zip"), ('<?xml version="1.0"?>\n<gpx/>\n', "XML"),
        ]:
            self.assertSays(self.read(content, status=2).lower(), kind.lower(), "csv")
        self.assertSays(self.foadb("run", "other.db", status=2).stderr, "SQLite", "YAML")

    def test_gzip_in_several_members_cut_short_and_damaged(self):
        packed = gzip.compress(b"x,y\n4.5,21\n") + gzip.compress(b"12.25,34\n")
        self.assertEqual(self.read(packed, name="p.csv.gz"), BOTH)
        self.assertIn("cut short", self.read(packed[:-5], status=2))
        self.assertIn("damaged", self.read(packed[:-8] + bytes(8), status=2))

    def test_a_file_beyond_the_limit_is_refused_in_little_memory(self):
        member = zlib.compress(b"1,9\n" * (1 << 24), wbits=31)
        with open("sparse.csv", "wb") as file:
            file.write(b"1,9\n" * (1 << 19))
            file.truncate(3 << 30)
        for content in (member * 33, Path("sparse.csv")):
            done = self.foadb("run", self.config(content), status=2, program=RELEASE, preexec_fn=(
                lambda: resource.setrlimit(resource.RLIMIT_AS, (300 << 20,) * 2)))
            self.assertIn("limit of 2 GB", done.stderr)
