"""Programs that give many answers, solvers that use all their time, and the traces of both."""

import shutil

from support import FOADB, RELEASE, Case

SCENE = "kind,id,x,y\n" + "".join(f"camera,c{i},{i},0\n" for i in (1, 2, 3, 11, 12, 13)) + \
    "target,t1,5,10\ntarget,t2,5,20\ntarget,t3,5,40\n"
# The depths are 10, 20 and 40, and the baselines 8, 10 and 12.
BEST = "printf 't1,c3,c11\\nt2,c2,c12\\nt3,c1,c13\\n'"
FAIR = "printf 't1,c1,c11\\nt2,c2,c12\\nt3,c3,c13\\n'"
POOR = "printf 't1,c1,c13\\nt2,c2,c12\\nt3,c3,c11\\n'"
COSTS = {BEST: 10 / 8 + 2 + 40 / 12, FAIR: 7, POOR: 10 / 12 + 2 + 5}
TWICE = "printf 't1,c1,c13\\nt2,c1,c13\\nt3,c1,c13\\n'"
NEXT = "echo '# answer'; sleep 0.02"


class Answers(Case):
    def run_programs(self, programs, *words, time=20, status=0, program=FOADB, **keys):
        """Each program is a list of shell commands. Returns the rows by solver."""
        self.write("scene.csv", SCENE)
        self.run_config({
            "objectives": "sum-ratios", "limits": {"time": time},
            "families": {"name": "f", "files": "scene.csv"},
            "solvers": [{"name": name, "command": ["sh", "-c", "; ".join(lines)], **keys}
                        for name, lines in programs.items()]
        }, *words, status=status, program=program)
        return {name: rest for name, *rest in self.sql(
            "SELECT solver, status, cost, message FROM results WHERE current")}

    def trace(self, solver):
        return self.sql("SELECT seconds, p.cost FROM progress p JOIN results USING (run) "
                        "WHERE solver = ? AND current ORDER BY 1", solver)

    def assertRow(self, row, status, answer, *words):
        self.assertEqual(row[0], status, row)
        self.assertClose(row[1], COSTS[answer])
        self.assertSays(row[2] or "", *words)

    def test_the_best_whole_answer_is_kept_and_an_invalid_one_is_reported(self):
        rows = self.run_programs({
            "improves": [POOR, NEXT, FAIR, NEXT, POOR, NEXT, BEST],
            "worsens": [BEST, NEXT, POOR, NEXT],
            "cheats": [FAIR, NEXT, TWICE, NEXT, POOR],
            "trails-off": [FAIR, NEXT, "echo t1,c3,c11"],
            "never": [TWICE, NEXT, TWICE],
            "crashes": [FAIR, NEXT, BEST, "exit 3"]}, status=1)
        self.assertRow(rows["improves"], "ok", BEST)
        times, costs = zip(*self.trace("improves"))
        self.assertEqual([round(cost, 9) for cost in costs],
                         [round(COSTS[answer], 9) for answer in (POOR, FAIR, BEST)])
        self.assertGreaterEqual(times[2], 0.06)
        self.assertRow(rows["worsens"], "ok", BEST)
        self.assertIsNone(rows["worsens"][2])
        self.assertRow(rows["cheats"], "ok", FAIR, "1 invalid answer of 3", "in number 2")
        self.assertRow(rows["trails-off"], "ok", FAIR, "1 invalid answer of 2")
        self.assertEqual(rows["never"][:2], ["failed", None])
        self.assertIn("none of its 2 answers is valid", rows["never"][2])
        self.assertRow(rows["crashes"], "failed", FAIR, "status 3")
        self.assertIn("No differences", self.foadb("verify", "results.db").stdout)

    def test_at_the_limit_a_program_is_told_and_may_print(self):
        programs = {
            "listens": [f'trap "{BEST}; exit" TERM', POOR, NEXT, "sleep 30 & wait"],
            "deaf": ["trap '' TERM", FAIR, NEXT, "sleep 30"],
            # The last line is cut in an id, and what is left of it would make the best answer.
            "cut": [POOR, NEXT, "printf 't1,c3,c11\\nt2,c2,c12\\nt3,c13,c1'", "sleep 30"],
            "silent": ["sleep 30"]}
        for anytime, status in ((False, "timeout"), (True, "ok")):
            rows = self.run_programs(programs, "--jobs", 4, time=0.4, anytime=anytime)
            self.assertRow(rows["listens"], status, BEST)
            self.assertRow(rows["deaf"], status, FAIR)
            self.assertRow(rows["cut"], status, POOR, "cut off")
            self.assertEqual(rows["silent"][:2], ["timeout", None])
        self.assertIn("No differences", self.foadb("verify", "results.db").stdout)

    def test_a_persistent_program_gives_many_answers_in_each_run(self):
        rows = self.run_programs({
            "ends": ["while read -r run; do " + POOR, NEXT, FAIR, "echo '# end'; done"],
            "goes-on": ["while read -r run; do " + POOR, NEXT, FAIR, NEXT, "sleep 30; done"]},
            time=0.4, persistent=True, anytime=True)
        for name, row in rows.items():
            self.assertRow(row, "ok", FAIR)
            self.assertEqual(len(self.trace(name)), 2)

    def test_a_million_answers_take_no_more_room_than_one(self):
        self.write("answers", "t1,c1,c13\nt2,c2,c12\nt3,c3,c11\n# answer\n" * 10_000)
        rows = self.run_programs({"floods": ["for i in $(seq 100); do cat answers; done", BEST]},
                                 time=60, program=RELEASE)
        self.assertRow(rows["floods"], "ok", BEST)
        self.assertEqual(len(self.trace("floods")), 2)


class Anytime(Case):
    def run_for(self, time, **more):
        self.run_config({
            "objectives": "sum-error", "limits": {"time": time},
            "solvers": [{"use": "exact", "name": "mine", "anytime": True}, "exact"],
            "families": {"name": "f", "n": 150, "cameras": "circle"}}, **more)

    def test_its_limit_is_part_of_its_identity_and_no_failure(self):
        self.run_for(0.2)
        self.assertEqual(self.sql("SELECT solver, status FROM results ORDER BY 1"),
                         [("exact", "timeout"), ("mine", "ok")])
        self.run_for(0.1)
        self.assertEqual(self.sql("SELECT solver, count(*), sum(current) FROM results GROUP BY 1"),
                         [("exact", 1, 1), ("mine", 2, 1)])
        self.assertIn("No differences", self.foadb("verify", "results.db").stdout)
        self.assertIn("limit", self.foadb("reproduce", "results.db").stdout)

    def test_bad_values_are_refused(self):
        for key, value in (("anytime", "often"), ("anytime", [True, False]), ("label", ""),
                           ("label", {"a": 1})):
            said = self.run_config({"solvers": [{"use": "shift", key: value}],
                                    "families": {"name": "f", "n": 3}}, status=2).stderr
            self.assertRegex(said, rf"c\.yaml:\d+.*{key}")


class Traces(Case):
    def test_every_solvers_trace_improves_and_ends_at_its_answer(self):
        self.run_config({
            "objectives": ["sum-ratios", "min-angle", "sum-error", "max-error"], "epsilons": 0.01,
            "solvers": [{"use": "exact", "max_n": 14}, "certified", "local-search", "shift"],
            "limits": {"time": 0.3}, "families": {"name": "f", "n": [14, 60]}})
        self.assertGreater(self.value("SELECT count(DISTINCT bound) FROM run_improvements"), 3)
        for run, objective, cost, bound, seconds in self.sql(
                "SELECT run, objective, cost, bound, wall_seconds FROM results WHERE cost > 0"):
            times, costs, bounds = zip(*self.sql(
                "SELECT seconds, cost, bound FROM progress WHERE run = ? ORDER BY 1", run))
            self.assertEqual((costs[-1], bounds[-1]), (cost, bound))
            self.assertLessEqual(times[-1], seconds)
            self.assertLessEqual(len(times), 100)
            self.assertEqual(list(costs), sorted(costs, reverse=objective != "min-angle"))
            known = [bound for bound in bounds if bound is not None]
            self.assertEqual(known, sorted(known, reverse=objective == "min-angle"))
        self.foadb("merge", "merged.db", "results.db")
        every = "SELECT seconds, cost, bound FROM progress ORDER BY 1, 2"
        self.assertEqual(self.sql(every, db="merged.db"), self.sql(every))
        run = self.value("SELECT run FROM run_improvements JOIN results USING (run) "
                         "WHERE objective LIKE 'sum%' GROUP BY 1 ORDER BY count(*) DESC LIMIT 1")
        first, last = (f"WHERE run = {run} AND seconds = (SELECT {end}(seconds) "
                       f"FROM run_improvements WHERE run = {run})" for end in ("min", "max"))
        for edit, cause in ((f"UPDATE run_improvements SET cost = cost / 100 {first}", "monotone"),
                            (f"UPDATE run_improvements SET seconds = 99 {last}", "outside the run"),
                            (f"DELETE FROM run_improvements {last}", "does not end at")):
            shutil.copy("results.db", "edited.db")
            self.sql(edit, db="edited.db")
            done = self.foadb("verify", "edited.db", status=1)
            self.assertIn(cause, done.stdout + done.stderr)
        self.foadb("remove", "results.db", "--experiment", "c")
        self.assertEqual(self.value("SELECT count(*) FROM run_improvements"), 0)
