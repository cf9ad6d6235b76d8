"""Configs: what they mean, and how bad ones are refused."""

import json
import os
import resource

import jsonschema
import yaml
from support import ANSWERS, RELEASE, ROOT, Case, shift_config

GOOD = "solvers: [shift]\nfamilies:\n  - name: Süd\n    n: 3\n"
BOMB = "x-0: &a0 [1, 1]\n" + "".join(f"x-{i + 1}: &a{i + 1} [*a{i}, *a{i}]\n" for i in range(25))
# These are faults of one key or value, which the JSON Schema must catch too.
BAD_VALUES = [
    (GOOD + "epsilon: 0.5\n", [":5:", "'epsilon'", "did you mean 'epsilons'"]),
    (GOOD.replace("shift", "shfit"), [":1:", "'shfit'", "did you mean 'shift'"]),
    (GOOD + "    instanses: 2\n", [":5:", "did you mean 'instances'"]),
    (GOOD + "    cameras: clusterd\n", [":5:", "did you mean 'clustered'"]),
    (GOOD + "    cameras: {layout: planted}\n", [":5:", "'planted'"]),
    (GOOD + "objectives: [sum-angle]\n", [":5:", "did you mean 'sum-angles'"]),
    (GOOD + "epsilons: [0.5,\n  1.0]\n", [":6:", "'1.0'"]),
    (GOOD + "seed: 9223372036854775808\n", [":5:", "'9223372036854775808'"]),
    (GOOD + "limits: {time: 5 weeks}\n", [":5:", "'5 weeks'"]),
    (GOOD.replace("n: 3", "n: 0"), [":4:", "'0'"]),
    (GOOD.replace("n: 3", "n: 1000001"), [":4:", "'1000001'", "limit"]),
    (GOOD.replace("n: 3", "n: []"), [":4:", "empty"]),
    (GOOD + "    targets: {depth: {min: 0, max: 1}}\n", [":5:", "'0'"]),
    (GOOD.replace("[shift]", "[{use: local-search, neighbourhood: 9}]"), [":1:", "'9'"]),
    ("solvers: [shift]\n", [":1:", "families"]),
]
BAD = BAD_VALUES + [
    (GOOD + "solvers: [exact]\n", [":5:", "'solvers'", "repeated", "line 1"]),
    (GOOD + "---\nseed: 2\n", [":5:", "second document"]),
    (GOOD.replace("    n", "\tn"), [":4:", "tab"]),
    (GOOD.replace("solvers: ", "solvers:\u00a0"), [":1:", "no-break space"]),
    ("", [":1:", "empty"]),
    ("# nothing\n", [":1:", "empty"]),
    ("families: &loop [*loop]\n", [":1:", "cycle"]),
    ('name: "a\\0b"\n' + GOOD, [":1:", "NUL"]),
    (GOOD + "seed: [1\n", ["bad YAML", "line 5"]),
    (GOOD.replace("n: 3", "files: nowhere.csv"), [":4:", "nowhere.csv"]),
    (GOOD.replace("n: 3", "files: none/*.csv"), [":4:", "no file matches"]),
    (GOOD.replace("n: 3", "targets: {file: nowhere.txt}"), [":4:", "nowhere.txt"]),
    (GOOD.replace("n: 3", "n: {min: 5, max: 2}"), [":4:", "'5'"]),
    (GOOD + "    cameras: {layout: uniform, clusters: 3}\n", [":5:", "'clusters'"]),
    (GOOD + "    cameras: {from: {x: 1, y: 1}, to: {x: 1, y: 1}}\n", [":5:", "same point"]),
    (GOOD + "  - {name: Süd, n: 4}\n", [":5:", "already used"]),
    (GOOD.replace("shift", "qptas"), [":1:", "needs epsilons"]),
    (GOOD.replace("shift", "{use: qptas, scaling: raw, epsilons: 0.5}"), [":1:", "'0.5'"]),
    (GOOD.replace("shift", "{command: [./nowhere]}"), [":1:", "./nowhere"]),
    (GOOD.replace("shift", "{command: [cat, {instance}]}"), [":1:", "quotes"]),
]
PAST_LIMITS = [
    (BOMB + GOOD, "1 MB"),
    ("#" * 1000 + "\n" + ("# " + "x" * 1000 + "\n") * 1100 + GOOD, "1 MB"),
    ("x-a: " + "[" * 100000, "32 levels"),
    ("x-a: &a " + "[" * 20 + "]" * 20 + "\nx-b: " + "[" * 20 + "*a" + "]" * 20 + "\n" + GOOD, "32 levels"),
    (GOOD + "    instances: 5000001\n", "10,000,000"),
    (GOOD.replace("n: 3", "n: [" + "{min: 1, max: 1000000}, " * 5000 + "]"), "10,000,000"),
    (GOOD + f"trials: 10000000\nseed: {list(range(9999))}\n    \n", "10,000,000"),
]


class Refusals(Case):
    def test_bad_configs_name_the_file_the_line_and_the_cause(self):
        for text, parts in BAD:
            with self.subTest(parts):
                self.assertSays(self.run_config(text, status=2).stderr, "c.yaml:", *parts)
                self.assertEqual(os.listdir(), ["c.yaml"])

    def test_past_a_limit_within_100_mb(self):
        for text, limit in PAST_LIMITS:
            with self.subTest(text[:40]):
                done = self.run_config(text, status=2, program=RELEASE,
                                       preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (100 << 20,) * 2))
                self.assertSays(done.stderr, "c.yaml:", limit)
                self.assertEqual(os.listdir(), ["c.yaml"])


class Meaning(Case):
    def answers(self, config):
        (self.folder / "results.db").unlink(missing_ok=True)
        self.run_config(config)
        return self.sql(ANSWERS)

    def test_encodings_line_ends_anchors_and_merges(self):
        expected = self.answers(GOOD)
        merged = "x-a: &a {n: 9, name: Süd}\nx-b: &b {n: 3}\nsolvers: shift\nfamilies: [{<<: [*b, *a]}]\n---\n"
        for form in [GOOD.encode("utf-8-sig"), GOOD.encode("utf-16"), GOOD.encode("cp1252"),
                     GOOD.replace("\n", "\r\n"), GOOD.replace("\n", "\r"), "---\n" + GOOD + "...\n", merged]:
            self.assertEqual(self.answers(form), expected)

    def test_lists_are_axes_and_ranges_are_lists(self):
        self.run_config("""seed: [1, 2]
objectives: sum-ratios
solvers: [{use: local-search, neighbourhood: [2, 3]}]
families:
  - name: f
    n: [{min: 4, max: 20, factor: 2}, {min: 3, max: 8, step: 5}]
    cameras: [multiscale, {layout: [uniform, clustered], clusters: [2, 5]}]
""")
        self.assertEqual(self.column("SELECT DISTINCT n FROM results ORDER BY n"), [3, 4, 8, 16])
        self.assertEqual(self.sql("SELECT solver, runs FROM summary"),
                         [("local-search", 32), ("local-search(neighbourhood=3)", 32)])

    def test_layouts_have_the_shape_that_they_promise(self):
        families = [{"name": f"{cameras} {targets}", "n": 200, "cameras": cameras, "targets": targets}
                    for cameras in ("uniform", "equidistant", "clustered", "multiscale")
                    for targets in ("uniform", "clustered", "multiscale", "planted")]
        self.run_config({"objectives": ["sum-angles", "sum-ratios"], "solvers": ["shift"], "families": families})
        for family, instance, optimum in self.sql("SELECT family, instance, optimum FROM results WHERE objective = 'sum-ratios'"):
            x = self.column("SELECT x FROM points WHERE instance = ? AND kind = 'camera' AND y = 0 ORDER BY x", instance)
            depths = self.column("SELECT y FROM points WHERE instance = ? AND kind = 'target' ORDER BY y", instance)
            gaps = sorted(b - a for a, b in zip(x, x[1:]))
            cameras, targets = family.split()
            self.assertEqual((len(x), len(depths)), (400, 200))
            self.assertEqual(gaps[-1] - gaps[0] < 1e-9, cameras == "equidistant")
            self.assertEqual(sum(gaps[:-4]) <= 5, cameras == "clustered")
            self.assertEqual(x[220] - x[180] < 0.01, cameras == "multiscale")
            if targets == "planted":
                self.assertClose(optimum, sum(x[200:]) - sum(x[:200]))
            else:
                self.assertIsNone(optimum)
                self.assertGreaterEqual(depths[0], (x[-1] - x[0]) / 2)
                self.assertEqual(depths[-1] > 3 * (x[-1] - x[0]), targets == "multiscale")

    def test_an_instance_depends_on_its_generator_alone(self):
        query = "SELECT DISTINCT instance FROM results WHERE n = 3 AND sample = 1 AND family = ?"
        self.run_config(shift_config(1))
        spelt_out = {"name": "g", "n": [5, 3], "instances": 4, "cameras": {"layout": "uniform"},
                     "targets": {"depth": {"max": 3.0, "min": 0.5}}}
        self.run_config(shift_config(1, name="other", families=[{"name": "first", "n": 2}, spelt_out]))
        self.run_config(shift_config(1, seed=2**63 - 1, families=[{"name": "h", "n": 3}]))
        self.assertEqual(self.value(query, "f"), self.value(query, "g"))
        self.assertNotEqual(self.value(query, "f"), self.value(query, "h"))

    def test_paths_are_relative_to_the_config(self):
        self.write("a [b]/scenes/one.csv", (ROOT / "data" / "gallery.csv").read_bytes())
        config = shift_config(1, database="out.db", families=[{"name": "f", "files": "scenes/*.csv"}])
        self.run_config(config, name="a [b]/my.yaml")
        self.assertEqual(self.sql("SELECT experiment, json_extract(parameters, '$.file') FROM results", db="a [b]/out.db"),
                         [("my", "scenes/one.csv")])
        self.foadb("run", "a [b]/my.yaml", "--db", "file:x?.db")
        self.assertTrue((self.folder / "file:x?.db").exists())


class Schema(Case):
    def test_the_shipped_schema_is_current_and_agrees_with_the_parser(self):
        text = self.foadb("list", "--format", "json-schema").stdout
        self.assertEqual(text, (ROOT / "schema" / "config.schema.json").read_text())
        jsonschema.Draft7Validator.check_schema(json.loads(text))
        validator = jsonschema.Draft7Validator(json.loads(text))
        for path in [*(ROOT / "configs").glob("*.yaml"), ROOT / "tests/fuzz/corpus/config/grid.yaml"]:
            validator.validate(yaml.safe_load(path.read_text()))
            self.foadb("run", path, "--dry-run")
        for bad, parts in BAD_VALUES:
            self.assertFalse(validator.is_valid(yaml.safe_load(bad)), parts)
