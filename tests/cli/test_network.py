"""Camera networks through the whole program, against answers from the definitions."""

import csv
import functools
import itertools
import json
import math
import random
import re
import shlex
import subprocess
from pathlib import Path

from support import ANSWERS, FIELD, RELEASE, ROOT, Case

SOLVERS = ["exact", "certified", "local-search", "greedy"]
SQUARE = ("name,x,y,yaw,fov,far\na,0,0,45,90,20\nb,10,0,135,90,20\nc,10,10,225,90,20\n"
          "d,0,10,-45,90,7\n")
WALK = "t,who,x,y\n1,p,5,2\n1,q,5,8\n1,r,1,5\n2,p,5,3\n2,q,5,7\n"


def sees(camera, target, walls):
    ray = target - camera["at"]
    off = math.remainder(math.degrees(math.atan2(ray.imag, ray.real)) - camera["yaw"], 360)

    def side(a, b, p):
        return ((b - a).conjugate() * (p - a)).imag

    return abs(ray) <= camera["far"] and abs(off) <= camera["fov"] / 2 and not any(
        side(a, b, camera["at"]) * side(a, b, target) < 0
        and side(camera["at"], target, a) * side(camera["at"], target, b) < 0 for a, b in walls)


def error_of(target, a, b):
    turn = (a - target).conjugate() * (b - target)
    spread = math.radians(1) * math.hypot(abs(a - target), abs(b - target))
    return spread * abs(turn) / abs(turn.imag) if turn.imag else math.inf


def least_sum(cameras, targets, walls, untracked, cost=float):
    """Over every way to give each target two cameras that see it, or none."""
    @functools.cache
    def rest(k, used):
        if k == len(targets):
            return 0
        idle = [i for i, camera in enumerate(cameras)
                if not used >> i & 1 and sees(camera, targets[k], walls)]
        return min([untracked + rest(k + 1, used)] + [
            cost(error_of(targets[k], cameras[a]["at"], cameras[b]["at"]))
            + rest(k + 1, used | 1 << a | 1 << b) for a, b in itertools.combinations(idle, 2)])
    return rest(0, 0)


class Network(Case):
    def config(self, visibility, objectives="sum-error(untracked=1)", solvers="exact", **targets):
        if not Path("cameras.csv").exists():
            self.write("cameras.csv", SQUARE)
        if not Path("walk.csv").exists():
            self.write("walk.csv", WALK)
        return {"objectives": objectives, "solvers": solvers, "epsilons": 0.1, "families": [{
            "name": "f", "cameras": {"file": "cameras.csv", "id": "name"}, "visibility": visibility,
            "targets": {"file": "walk.csv", "id": "who", "group_by": "t", **targets}}]}

    def seen_by(self, db="results.db"):
        """For each frame in turn, the cameras of each target as `export` writes them."""
        return [{row["id"]: row.get("seen_by", "all") for row in csv.DictReader(self.foadb(
            "export", db, "--instance", instance).stdout.splitlines()) if row["kind"] == "target"}
            for instance in self.column("SELECT instance FROM results WHERE current GROUP BY 1 "
                                        "ORDER BY json_extract(parameters, '$.group')", db=db)]

    def random_hall(self, seed, frames, m=7):
        draw = random.Random(seed)

        def place():
            return complex(round(draw.uniform(0, 20), 3), round(draw.uniform(0, 12), 3))

        cameras = [{"at": place(), "yaw": draw.choice([180, -175, 170, 0, 90, 400]),
                    "fov": draw.choice([150, 250, 360]), "far": draw.uniform(8, 25)}
                   for _ in range(m)]
        walls = [(place(), place()) for _ in range(2)]
        walk = [[place() for _ in range(draw.randint(1, 5))] for _ in range(frames)]
        self.write("cameras.csv", "name,x,y,yaw,fov,far\n" + "".join(
            f"k{i},{c['at'].real},{c['at'].imag},{c['yaw']},{c['fov']},{c['far']}\n"
            for i, c in enumerate(cameras)))
        self.write("walls.csv", "x1,y1,x2,y2\n" + "".join(
            f"{a.real},{a.imag},{b.real},{b.imag}\n" for a, b in walls))
        self.write("walk.csv", "t,who,x,y\n" + "".join(
            f"{t},p{k},{p.real},{p.imag}\n" for t, frame in enumerate(walk)
            for k, p in enumerate(frame)))
        return cameras, walls, walk


HALL = {"range": "far", "heading": "yaw", "fov": "fov", "walls": "walls.csv"}


class Answers(Network):
    def test_optima_of_random_halls_and_all_that_is_done_with_them(self):
        cameras, walls, walk = self.random_hall(1, 40)
        config = self.config(HALL, ["sum-error", {"use": "sum-error", "untracked": [0.4, 50]},
                                    {"use": "most-tracked", "threshold": 0.25}], SOLVERS)
        self.run_config(config)
        for frame, objective, status, cost, message in self.sql(
                "SELECT json_extract(parameters, '$.group'), objective, status, cost, message "
                "FROM results WHERE solver = 'exact'"):
            setting = re.search(r"=(.*)\)", objective)
            if objective.startswith("most"):
                self.assertEqual(-cost, least_sum(cameras, walk[frame], walls, 0,
                                                  lambda e: -1 if e <= 0.25 else math.inf))
                continue
            optimum = least_sum(cameras, walk[frame], walls,
                                float(setting[1]) if setting else math.inf)
            self.assertEqual(status, "optimal" if optimum < math.inf else "not_applicable")
            if optimum < math.inf:
                self.assertClose(cost, optimum, 1e-9)
            else:
                self.assertSays(message, "target 'p", "untracked")
        self.assertEqual(self.sql(
            "SELECT count(*) FILTER (WHERE cost = 0) > 0, count(*) FILTER (WHERE NOT finished) > 0,"
            " count(*) FILTER (WHERE finished AND gap IS NULL), min(within_guarantee) "
            "FROM results"), [(1, 1, 0, 1)])
        self.assertEqual(self.sql(
            "SELECT run, tracked, n, round(cost, 9) FROM results WHERE finished ORDER BY run"),
            self.sql("SELECT run, count(camera_a), count(*), round(sum(value), 9) FROM pairings "
                     "GROUP BY run"))
        self.assertEqual(self.value("SELECT count(*) FROM networks"), 1)
        self.foadb("verify", "results.db", "--complete")
        self.foadb("reproduce", "results.db")
        self.foadb("merge", "merged.db", "results.db")
        self.foadb("verify", "merged.db", "--complete")
        self.assertEqual(self.sql(ANSWERS, db="merged.db"), self.sql(ANSWERS))
        self.write("again.yaml", self.foadb("export", "results.db", "--config", "c").stdout)
        for name in ("walls.csv", "cameras.csv"):
            Path(name).unlink()
        self.foadb("run", "again.yaml", "--db", "again.db")
        self.assertEqual(self.sql(ANSWERS, db="again.db"), self.sql(ANSWERS))
        compared = self.foadb("compare", "results.db", "--objective", "sum-error").stdout
        self.assertSays(compared, "sum-error\n", "sum-error(untracked=0.4)", "(untracked=50)")
        compared = self.foadb("compare", "results.db", "--against", "greedy", "--objective",
                              "sum-error( untracked=5e1 )").stdout
        self.assertEqual(set(re.findall(r"untracked=\d+", compared)), {"untracked=50"})
        self.foadb("remove", "merged.db", "--experiment", "c")
        self.assertEqual(self.value("SELECT count(*) FROM network_walls", db="merged.db"), 0)

    def test_an_exported_file_and_the_models_are_the_same_problem(self):
        self.write("cameras.csv", "name,x,y\n" + "".join(
            f"{name},{3 * i},0\n" for i, name in enumerate(["=a", "b;c", "d\\", "e", "f", "g"])))
        self.write("walk.csv", "t,who,x,y\n1,p,1,2\n1,q,7,3\n1,r,14,1\n")
        names = ["sum-angles", "min-angle", "max-ratio", "sum-ratios(untracked=0.3)", "max-error",
                 "sum-angles(untracked=1.5)", "sum-error(noise=0.01,untracked=0.001)",
                 "most-tracked(threshold=0.08)", "most-tracked(threshold=0)", "sum-area",
                 "sum-perimeter(halves=true,untracked=20)", "sum-observability(speed=1000)"]
        self.run_config(self.config({"range": 6}, names))
        instance = self.value("SELECT DISTINCT instance FROM results")
        self.write("scene.csv", self.foadb("export", "results.db", "--instance", instance).stdout)
        self.run_config({"objectives": names, "solvers": "exact",
                         "families": {"name": "g", "files": "scene.csv"}}, name="d.yaml")
        self.assertEqual(self.stored(), len(names))
        for (objective, cost), (form, flag) in zip(
                self.sql("SELECT DISTINCT objective, cost FROM results ORDER BY 1") * 2,
                [("lp", "--lp")] * len(names) + [("mps", "--freemps")] * len(names)):
            self.write("model", self.foadb("export", "results.db", "--instance", instance,
                                           "--objective", objective, "--format", form).stdout)
            subprocess.run(["glpsol", flag, "model", "-o", "out"], check=True, capture_output=True)
            found = re.search(r"INTEGER OPTIMAL\nObjective: +cost = (\S+)", Path("out").read_text())
            self.assertClose(abs(float(found[1])), cost, 1e-6)

    def test_generated_scenes_keep_their_points_under_every_range(self):
        family = {"name": "f", "n": 4, "instances": 3, "targets": ["uniform", "planted"]}
        config = {"objectives": "sum-ratios", "solvers": ["exact", "shift"], "families": [family]}
        self.run_config(config)
        family["visibility"] = {"range": [1e9, 4000, 260]}
        self.run_config(config)
        self.assertEqual(self.value(
            "SELECT count(DISTINCT instance) FROM results "
            "WHERE ifnull(json_extract(parameters, '$.visibility.range'), 1e9) = 1e9"), 6)
        self.assertEqual(self.value("SELECT count(DISTINCT x) FROM points WHERE id = 't1'"), 6)
        self.assertEqual(self.sql(
            "SELECT DISTINCT status, message, planted_optimum FROM results JOIN instances i ON "
            "hash = results.instance JOIN instance_sight s ON s.instance = i.id "
            "WHERE solver = 'shift'"),
            [("not_applicable", "shift cannot honour a limit on sight", None)])
        self.assertSays(self.foadb("verify", "results.db", "--complete").stdout, "for 36 runs")

    def test_fewer_generated_cameras_than_two_for_each_target(self):
        config = {"objectives": {"use": ["sum-angles", "sum-error"], "untracked": 1000},
                  "families": [{"name": "f", "n": 9, "cameras": {
                      "layout": ["equidistant", "circle"], "count": 5}}]}
        self.run_config(config)
        self.assertEqual(self.sql("SELECT DISTINCT solver FROM results ORDER BY 1"),
                         [("exact",), ("local-search",)])
        self.assertEqual(self.value("SELECT max(tracked) FROM results"), 2)
        self.foadb("verify", "results.db", "--complete")
        self.assertSays(self.run_config({**config, "objectives": "sum-error"}, status=2).stderr,
                        "too few cameras", "'t9'", "untracked")

    def test_storage_grows_with_the_points(self):
        for n in (300, 1200):
            self.run_config({"objectives": "most-tracked", "solvers": "shift", "families": {
                "name": "f", "n": n, "cameras": "scattered", "visibility": {"range": 50}}},
                "--db", f"{n}.db", program=RELEASE)
        self.assertLess(Path("1200.db").stat().st_size - Path("300.db").stat().st_size, 900 * 400)

    def test_a_public_walk_under_cones(self):
        if not FIELD.is_dir():
            self.skipTest("../shared/field is not here")
        cameras = [{"at": complex(x, y), "yaw": yaw, "fov": 60, "far": 7} for x, y, yaw in (
            (-3, 0, 40), (3, 0, 140), (-3, 6, -45), (3, 6, -135), (0, 7, -90), (-4, 3, 0),
            (4, 3, 180))]
        self.write("cameras.csv", "name,x,y,yaw\n" + "".join(
            f"k{i},{c['at'].real},{c['at'].imag},{c['yaw']}\n" for i, c in enumerate(cameras)))
        path = FIELD / "040_c_56_h-.txt"
        self.run_config(self.config({"heading": "yaw", "fov": 60, "range": 7}, file=str(path),
                                    id="id", group_by="frame", every=200), program=RELEASE)
        rows = [line.split() for line in path.read_text().splitlines() if line[0] != "#"]
        costs = self.sql("SELECT json_extract(parameters, '$.group'), cost FROM results")
        self.assertEqual(len(costs), 9)
        for frame, cost in costs:
            people = [complex(float(r[2]), float(r[3])) for r in rows if r[1] == str(frame)]
            self.assertClose(cost, least_sum(cameras, people, [], 1), 1e-9)
        self.foadb("verify", "results.db")


class Sight(Network):
    def test_heading_bearing_and_inward(self):
        expected = {"p": "a;b;c", "q": "a;b;c;d", "r": "a;b;c;d"}
        self.write("cameras.csv", "name;x;y;yaw;compass;far\na;0;0;45;45;inf\nb;10;0;-225;315;20\n"
                                  "c;10;10;225;225;20\nd;0;10;315;135;7,5\n")
        for i, direction in enumerate([{"heading": "yaw"}, {"bearing": "compass"},
                                       {"heading": "inward"}]):
            self.run_config(self.config({"range": "far", "fov": 90, **direction}), "--db", i)
            self.assertEqual(self.seen_by(str(i))[0], expected)
        wrong = self.run_config(self.config({"fov": [90, 360], "bearing": "yaw"}), "--dry-run")
        self.assertSays(wrong.stdout, '"fov":90,"bearing":"yaw"}: 0 of 5 targets', "by 2.0 on")
        wrong = self.run_config(self.config({"fov": 20, "heading": 180}), "--dry-run")
        self.assertSays(wrong.stdout, "5 of 5 targets (100.0%) are seen by fewer than two cameras")
        self.assertSays(wrong.stderr, "warning", "a heading or a bearing")

    def test_walls_in_every_form(self):
        forms = [
            "x1,y1,x2,y2\n0,4,6,4\n6,4,10,4\n",
            "Walls of the hall\r\n\r\nY2 (m);X2 (m);name;Y1 (m);X1 (m)\r\n4,0;10;a, b;4;0\r\n",
            '"x1" "y1" "x2" "y2"\n"1" 0 4 10 4\n',
            "# x1 y1 x2 y2\n0 4 10 4\n",
            'WKT,name\n"LINESTRING Z (0 4 1, 6 4 1,10 4 1)",polygon (old)\nLINESTRING EMPTY,b\n',
            "id\tgeom\n1\tSRID=1;MULTILINESTRING((0 4,6 4),(6 4,10 4))\n",
            "POLYGON ((-1 4, -1 11,\n 11 11, 11 4))\n"]
        for i, form in enumerate(forms):
            self.write(f"{i}.txt", form.encode("utf-16" if i == 1 else "utf-8"))
        self.run_config(self.config({"walls": [f"{i}.txt" for i in range(len(forms))]}))
        self.assertEqual(self.seen_by(), [{"p": "a;b", "q": "c;d", "r": "c;d"},
                                          {"p": "a;b", "q": "c;d"}])

    def test_sightings_by_frame_and_for_all(self):
        self.write("all.csv", "TARGET\tCamera\np\ta\np\td\nr\tb\np\ta\n")
        self.run_config(self.config({"seen": "all.csv"}, where={"who": ["p", "q"]}))
        self.assertEqual(self.seen_by(), [{"p": "a;d", "q": ""}] * 2)
        self.write("frames.csv", "t,camera,target\n2.04,b,q\n0.9,a,p\n1,d,p\n2,c,r\n7,z,z\n")
        self.run_config(self.config({"seen": "frames.csv", "range": "far"}, bin=1))
        self.assertEqual(self.seen_by(), [{"p": "a", "q": "", "r": ""}, {"p": "", "q": "b"}])
        self.foadb("verify", "results.db", "--complete")

    def test_in_degrees_a_camera_on_a_wall_sees_both_ways(self):
        self.write("cameras.csv", "name,lon,lat\non,4.001,60\nsouth,4.001,59.9995\n")
        self.write("walk.csv", "t,who,lon,lat\n1,n,4.0012,60.0003\n1,s,4.0012,59.9997\n"
                               "1,far,4.001,60.00054\n")
        self.write("walls.csv", "LINESTRING (4 60, 4.002 60)\n")
        config = self.config({"walls": "walls.csv", "range": 60}, degrees=True)
        config["families"][0]["cameras"]["degrees"] = True
        self.run_config(config)
        self.assertEqual(self.seen_by(), [{"n": "on", "s": "on;south", "far": ""}])

    def test_solve_has_a_flag_for_each_key(self):
        self.write("scene.csv", "kind,id,x,y,yaw,Seen By\ntarget,p,5,2,,a; b;c\ntarget,q,5,8,,d;c\n"
                   + "".join(f"camera,{','.join(line.split(',')[:4])},\n"
                             for line in SQUARE.splitlines()[1:]))
        self.write("walls.csv", "x1,y1,x2,y2\n8,0,8,3\n")
        self.write("seen.csv", "camera,target\na,p\nb,p\nc,q\n")

        def pairs(*flags):
            answer = self.solve("scene.csv", "--objective", "sum-error(untracked=1)", *flags)
            served = [(row["camera_a"], row["camera_b"]) for row in answer["assignment"]]
            self.assertEqual(answer["tracked"], sum(a is not None for a, _ in served))
            return "".join(a + b if a else "-" for a, b in served)

        self.assertEqual([pairs(), pairs("--range", 5), pairs("--walls", "walls.csv"),
                          pairs("--seen", "seen.csv"), pairs("--fov", 90, "--heading", "yaw"),
                          pairs("--fov", 90, "--bearing", "yaw"),
                          pairs("--fov", 179, "--heading", -90)],
                         ["abcd", "--", "-cd", "ab-", "abcd", "ac-", "-cd"])


class Refusals(Network):
    def test_each_has_its_file_line_and_cause(self):
        config = ("objectives: [{}]\nfamilies:\n  - name: f\n"
                  "    cameras: {{file: cameras.csv, id: name}}\n"
                  "    targets: {{file: walk.csv, id: who, group_by: t}}\n    visibility: {}\n")
        optional = "{use: sum-error, untracked: 1}"
        self.write("walk.csv", WALK)
        for objective, visibility, file, text, *said in [
                ("{use: max-error, untracked: 1}", "{}", "", "", "c.yaml:1:", "bottleneck"),
                ("{use: sum-angles, noise: 1}", "{}", "", "", "c.yaml:1:", "noise"),
                ("{untracked: 1}", "{}", "", "", "c.yaml:1:", "needs use"),
                ("{use: most-tracked, measure: eror}", "{}", "", "", "c.yaml:1:", "error"),
                (optional, "{range: -1}", "", "", "c.yaml:6:", "range", "'-1'"),
                (optional, "{fov: 400, heading: 0}", "", "", "c.yaml:6:", "360"),
                (optional, "{fov: 60}", "", "", "c.yaml:6:", "fov needs a direction"),
                (optional, "{fov: 9, heading: 1, bearing: 1}", "", "", "c.yaml:6:", "only one"),
                (optional, "{rnage: 1}", "", "", "c.yaml:6:", "range"),
                (optional, "{range: reach}", "", "", "cameras.csv:1:", "reach"),
                (optional, "{range: far}", "cameras.csv", SQUARE + "e,1,1,0,9,-2\n",
                 "cameras.csv:6:", "range", "'-2'"),
                (optional, "{range: far}", "cameras.csv", SQUARE + "e,1,1,0,9,\n",
                 "cameras.csv:6:", "write inf"),
                (optional, "{fov: fov, heading: yaw}", "cameras.csv", SQUARE + "e,1,1,,9,1\n",
                 "cameras.csv:6:", "'e'", "no direction"),
                (optional, "{fov: 9, heading: inward}", "cameras.csv", SQUARE + "e,5,5,0,9,1\n",
                 "cameras.csv:6:", "'e'", "mean"),
                (optional, "{walls: nowhere}", "", "", "c.yaml:6:", "nowhere"),
                (optional, "{walls: w}", "w", "x1,y1,x2\n1,2,3\n", "w:1:", "'y2'"),
                (optional, "{walls: w}", "w", "x1,y1,x2,y2\n1,2,3,4\n1,2,x,4\n", "w:3:", "x2"),
                (optional, "{walls: w}", "w", "g\nLINESTRING (0 0, 1 1)\nPOINT (1 1)\n", "w:3:"),
                (optional, "{walls: w}", "w", "g\nLINESTRING (0 0, 1)\n", "w:2:", "WKT"),
                (optional, "{seen: s}", "s", "camera,person\na,p\n", "s:1:", "'target'"),
                (optional, "{seen: s}", "s", "camera,target\na,p\nz,p\n", "s:3:", "camera 'z'"),
                (optional, "{seen: s}", "s", "t,camera,target\n1,a,z\n", "s:2:", "target 'z'"),
                (optional, "{seen: s}", "s", "frame,camera,target\n1,a,p\n2,a,p\n", "s:3:", "'t'"),
                ("sum-error", "{range: 6}", "", "", "cameras.csv:5:", "'r'", "untracked")]:
            with self.subTest(objective=objective, visibility=visibility, text=text):
                self.write("cameras.csv", SQUARE)
                self.write(file or "unused", text)
                self.assertSays(self.run_config(config.format(objective, visibility), "--dry-run",
                                                status=2).stderr, *said)

    def test_a_frame_that_no_objective_can_take_is_refused_or_skipped(self):
        self.write("walk.csv", "t,who,x,y\n1,p,5,2\n2,p,5,3\n2,q,1,1\n")
        self.assertSays(self.run_config(self.config({"range": 6}, "max-error"), status=2).stderr,
                        "walk.csv:4:", "'q' is seen by only one camera", "untracked")
        self.run_config(self.config({"range": 6}, "max-error", invalid="skip"))
        self.assertEqual((self.stored(), self.value("SELECT count(*) FROM skipped")), (1, 1))

    def test_an_unknown_id_in_seen_by(self):
        self.write("s.csv", "kind,id,x,y,seen_by\ncamera,a,0,0,\ncamera,b,1,0\ntarget,p,1,1,a;z\n")
        self.assertSays(self.foadb("solve", "s.csv", status=2).stderr, "s.csv:4:", "'z'")


class Programs(Network):
    def test_what_a_program_may_print(self):
        self.write("walk.csv", "t,who,x,y\n1,p,5,2\n1,q,5,8\n")
        self.write("first.py", "import json, sys\nfor line in sys.stdin:\n"
                   "    p = json.loads(line)['targets'][0]\n"
                   "    print(p['id'], *p['seen_by'], sep=',', end='\\n# end\\n', flush=True)\n")
        printed = {"p,a,b": 1, "": 0, "p,,\\nq,c,d": 1, "loading the model\\nq,d,c": 1,
                   "p,a,c": "camera 'c' does not see target 'p'", "p a b": "by their ids",
                   "0,0,1": "by their ids", "p,,\\np,a,b": "twice"}
        solvers = [{"name": f"s{i}", "command": ["printf", text]} for i, text in enumerate(printed)]
        solvers[1]["command"] = ["true"]
        solvers += [{"name": "file", "command": [
                        "sed", "-n", r's/^target,p,.*"\(.\);\(.\)"/p,\1,\2/p', "{instance}"]},
                    {"name": "json", "command": ["python3", "first.py"], "persistent": True}]
        self.run_config(self.config({"range": 6}, solvers=solvers), status=1)
        rows = {name: row for name, *row in self.sql(
            "SELECT solver, status, tracked, message FROM results")}
        for solver, expected in zip(solvers, [*printed.values(), 1, 1]):
            status, tracked, message = rows[solver["name"]]
            self.assertEqual((status, tracked),
                             ("failed", None) if isinstance(expected, str) else ("ok", expected))
            self.assertIn(expected if isinstance(expected, str) else "", message or "")
        self.run_config(self.config({}, ["sum-error", "most-tracked(threshold=0.01)"], solvers[0]),
                        status=1)
        self.assertSays(str(self.column("SELECT message FROM results WHERE current")),
                        "'q' is missing", "above the threshold")
        self.foadb("verify", "results.db")


class Following(Network):
    def test_handovers_against_the_pairs(self):
        self.random_hall(2, 30, m=9)
        self.write("walk.csv", re.sub(r"(?m)^(\d)", r"frame\1", Path("walk.csv").read_text()))
        config = self.config({**HALL, "range": [9, 30]}, solvers=["exact", "greedy"])
        self.run_config({**config, "trials": 2})
        self.foadb("remove", "results.db", "--n", 2)
        for solver, *found in self.sql(
                "SELECT solver, frames, tracked, untracked, handovers FROM handovers"):
            frames = {}
            for parameters, target, a, b in self.sql(
                    "SELECT parameters, target, camera_a, camera_b FROM results JOIN pairings "
                    "USING (run) WHERE solver = ? AND trial = 1", solver):
                at = json.loads(parameters)
                frames.setdefault((at["visibility"]["range"], int(at["group"][5:])), {})[target] = (
                    {a, b} - {None})
            pairs = [(pair, frames.get((far, t - 1), {}).get(target))
                     for (far, t), frame in frames.items() for target, pair in frame.items()]
            self.assertEqual(found, [len(frames), sum(bool(p) for p, _ in pairs),
                                     sum(not p for p, _ in pairs),
                                     sum(len(p - last) for p, last in pairs if last)])
            self.assertGreater(found[3], 10)
        table = self.foadb("query", "results.db", "handovers", "--solver", "greedy",
                           "--format", "csv")
        self.assertEqual([row["solver"] for row in csv.DictReader(table.stdout.splitlines())],
                         ["greedy"])

    def test_a_drawing_shows_the_network(self):
        self.write("cameras.csv", SQUARE.replace("a,", "<a&>,"))
        self.write("walk.csv", "t,who,x,y\n1,p,5,2\n1,q,5,3\n1,hidden,5,12\n")
        self.write("walls.csv", "x1,y1,x2,y2\n2,11,8,11\n")
        self.run_config(self.config(HALL, "most-tracked(threshold=0.19)"))
        self.foadb("show", "results.db", 1, "--plot", "scene.svg")
        self.assertSays(Path("scene.svg").read_text(), "cones and ranges", ">walls<", ">hidden<",
                        "&lt;a&amp;&gt;", "no pair: untracked", "no pair: seen by under two")

    def test_a_hunt_reaches_the_promise_of_greedy(self):
        config = self.config({"range": 9}, ["most-tracked(measure=inverse-sine,threshold=2)",
                                            "most-tracked(threshold=0)"], "greedy")
        self.foadb("hunt", self.write("c.yaml", config), "--n", 3, "--evaluations", 20000,
                   program=RELEASE)
        self.assertEqual(self.sql("SELECT hunted_gap, guarantee FROM worst"),
                         [(2 / 3, 2 / 3), (0, 2 / 3)])
        self.foadb("verify", "results.db")

    def test_a_hunt_of_observability_and_of_triangles(self):
        config = {"objectives": ["sum-observability", "sum-area(halves=true)"], "solvers": "greedy",
                  "families": {"name": "f", "n": 2, "cameras": "scattered"}}
        self.foadb("hunt", self.write("c.yaml", config), "--n", 2, "--evaluations", 20000,
                   program=RELEASE)
        (area, none), (gap, promise) = self.sql("SELECT hunted_gap, guarantee FROM worst")
        self.assertEqual((area > 1, none, 0.4 < gap <= promise, promise), (True, None, True, 2 / 3))
        self.foadb("verify", "results.db")

    def test_the_page_runs_and_prints_what_it_shows(self):
        for folder in ("configs", "data"):
            Path(folder).symlink_to(ROOT / folder)
        page = (ROOT / "docs/networks.md").read_text().split("\n## Who sees what")[0]
        printed = "".join(self.foadb(*shlex.split(line, comments=True)[1:]).stdout
                          for line in re.findall(r"(?m)^foadb .*", page))
        shown = re.findall(r"```text\n(.*?)```", page, re.S)
        self.assertEqual(len(shown), 2)
        for block in shown:
            self.assertIn(" ".join(block.split()), " ".join(printed.split()))
