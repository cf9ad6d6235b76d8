#include "report/queries.h"

/* clang-format off */


/* The gap to the optimum where every run has one, else the gap to a bound, else what there is. */
#define GAP_OR_BOUND(kind) \
    "CASE WHEN with_optimum = 0 AND with_bound = 0 THEN NULL" \
    " WHEN with_optimum = finished THEN " SQL_GAP(kind "_gap") \
    " WHEN with_bound = finished THEN '<=' || " SQL_GAP(kind "_gap_bound") \
    " ELSE '<=' || " SQL_GAP(kind "_gap_bound") " || '*' END AS \"" kind " gap\""

#define TIME(x) \
    "CASE WHEN " x " < 995e-6 THEN printf('%.0fus', " x " * 1e6)" \
    " WHEN " x " < 0.0995 THEN printf('%.2gms', " x " * 1e3)" \
    " WHEN " x " < 99.5 THEN printf('%.2gs', " x ")" \
    " WHEN " x " NOT NULL THEN printf('%.0fs', " x ") END"

#define COUNT(x) \
    "CASE WHEN " x " < 1e6 THEN printf('%.0f', " x ") WHEN " x " NOT NULL THEN printf('%.2e', " x ") END"

/* With digits enough to tell a gap from a promise that it comes close to. */
#define SIGNED_GAP(x) \
    "CASE WHEN abs(" x ") < 1e-12 THEN '0' WHEN " x " NOT NULL THEN printf('%.4g', " x ") END"

#define POWER(x) "iif(" x " IS NULL, NULL, printf('10^%.3g', " x "))"

const NamedQuery named_queries[] = {
    {"summary", "Runs finished, gaps, guarantees, candidates and time.",
     "SELECT * FROM summary",
     "SELECT experiment, family, objective, solver, epsilon AS eps,"
     " iif(not_applicable = runs, 'n/a', finished || '/' || runs) AS finished, "
     GAP_OR_BOUND("mean") ", " GAP_OR_BOUND("worst") ","
     " CASE WHEN broken THEN 'BROKEN ' || broken WHEN NOT promised THEN NULL"
     "  WHEN held = finished THEN 'held' WHEN NOT held THEN 'unknown'"
     "  ELSE 'held ' || held END AS guarantee, "
     COUNT("mean_candidates") " || iif(counted < finished, '*', '') AS candidates, "
     TIME("mean_seconds") " AS time FROM summary",
     2, true,
     "Gaps are shares of the optimum, or with <= of a bound. Gaps, candidates and time are over\n"
     "finished runs; * covers only some of them. 'held 3': no promise or no verdict for the rest.\n"
     "foadb query failures says why a run did not finish."},
    {"candidates", "How counts grow with n and epsilon, beside n! and the paper's bound.",
     "SELECT * FROM candidates",
     "SELECT experiment, family, objective, solver, epsilon AS eps, n,"
     " counted || '/' || runs AS counted, " COUNT("mean_candidates") " AS candidates, "
     COUNT("mean_evaluated") " AS costed,"
     " ifnull(" COUNT("n_factorial") ", " POWER("n_factorial_log10") ") AS \"n!\", "
     POWER("bound_log10") " AS bound FROM candidates",
     2, true, "Candidates, and the pairings really costed, are means."},
    {"timing", "Wall and processor time, and memory, by n.",
     "SELECT * FROM timing",
     "SELECT experiment, family, objective, solver, epsilon AS eps, n,"
     " finished || '/' || runs AS finished, " TIME("mean_seconds") " AS mean, "
     TIME("median_seconds") " AS median, " TIME("max_seconds") " AS max, "
     TIME("mean_cpu_seconds") " AS cpu, (peak_memory_bytes + 524288) / 1048576 AS MB FROM timing",
     2, true, "Times are of finished runs. MB is the worker's peak resident memory."},
    {"guarantees", "What each solver promised, and whether it held.",
     "SELECT * FROM guarantees",
     "SELECT experiment, objective, solver, epsilon AS eps, finished || '/' || runs AS finished,"
     " held, broken, undecided, iif(guarantee IS NULL, NULL, printf('%.3g', guarantee)) AS promised,"
     " " SQL_GAP("worst_gap") " AS \"worst gap\" FROM guarantees",
     1, true, "The worst gap is among runs with a promise and a proved optimum."},
    {"worst", "The worst instance that hunts found, beside the sampled gap and the promise.",
     "SELECT * FROM worst",
     "SELECT experiment, against, objective, solver, epsilon AS eps, n, "
     SIGNED_GAP("sampled_gap") " AS sampled, " SIGNED_GAP("hunted_gap") " AS hunted,"
     " iif(guarantee IS NULL, NULL, printf('%.4g', guarantee))"
     " || iif(hunted_gap > guarantee + 1e-9, ' BROKEN', '') AS promised,"
     " (SELECT nullif(count(*), 0) FROM graded_finds f WHERE f.gap IS NULL AND f.epsilon IS w.epsilon"
     "  AND (f.experiment, f.against, f.objective, f.solver, f.n)"
     "   = (w.experiment, w.against, w.objective, w.solver, w.n)) AS faults,"
     " substr(instance, 1, 8) AS instance, " COUNT("evaluations") " AS tried FROM worst w",
     2, true,
     "sampled is the worst gap in the config's own families, at any n, once foadb run has run them.\n"
     "hunted is the worst among the scenes tried: a lower limit on the worst case, and no proof.\n"
     "faults are finds on which a run failed or reached a limit; foadb query failures lists them."},
    {"failures", "Each run that did not finish, and why.",
     "SELECT * FROM failures",
     "SELECT experiment, run, family, n, objective, solver, epsilon AS eps, status, message"
     " FROM failures",
     1, false, NULL},
    {"skipped", "Each row or group of a data file that was left out, and why.",
     "SELECT * FROM skipped",
     "SELECT * FROM skipped",
     1, false, NULL},
    {"results", "One row for each run.",
     "SELECT * FROM results"
     " ORDER BY experiment, family, n, instance, objective, variant, epsilon, trial, run,"
     " parameters",
     "SELECT experiment, family, run, n, substr(instance, 1, 8) AS instance, objective,"
     " variant AS solver, epsilon AS eps, status, cost,"
     " ifnull(" SQL_GAP("gap") ", '<=' || " SQL_GAP("gap_bound") ") AS gap, "
     TIME("wall_seconds") " AS time, current FROM results"
     " ORDER BY experiment, family, n, instance, objective, variant, epsilon, trial, run,"
     " parameters",
     2, false, NULL},
    {"experiments", "Each experiment, with its config.",
     "SELECT * FROM experiments",
     "SELECT experiment, families, instances, runs, finished, configured_at AS configured,"
     " trim(description, char(10, 32)) AS description FROM experiments",
     0, false, NULL},
    {0},
};
/* clang-format on */

void tell_of_stale_rows(const Listener *listener, int64_t stale, bool left_out) {
    if (stale)
        listener_tell(listener,
                      "%s: %lld row%s not current, from an earlier config, file or program%s",
                      left_out ? "Left out" : "Included", (long long)stale,
                      stale == 1 ? " that is" : "s that are", left_out ? " (see --all)." : ".");
}

void tell_of_omissions(const Listener *listener, int64_t rows, int64_t groups) {
    if (rows || groups)
        listener_tell(listener,
                      "Skipped in the data files: %lld row%s and %lld group%s (foadb query skipped "
                      "lists them).",
                      (long long)rows, rows == 1 ? "" : "s", (long long)groups,
                      groups == 1 ? "" : "s");
}
