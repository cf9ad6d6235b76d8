#include "report/tables/queries.h"

#include "store/statements.h"

const NamedQuery named_queries[] = {
    {.name = "summary",
     .help = "Runs finished, gaps, guarantees, candidates and time.",
     .table_style = {.headings = 3, .keys = 5},
     .legend = "Gaps are shares of the optimum, or with <= of a bound. Gaps, candidates and time "
               "are over finished runs; * covers only some of them. 'held 3': no promise or no "
               "verdict for the rest. foadb query failures says why a run did not finish."},
    {.name = "candidates",
     .help = "How counts grow with n and epsilon, beside n! and the paper's bound.",
     .table_style = {.headings = 3, .keys = 6},
     .legend = "Candidates, and the pairings really costed, are means."},
    {.name = "timing",
     .help = "Wall and processor time, and memory, by n.",
     .table_style = {.headings = 3, .keys = 6},
     .legend = "Times are of finished runs. MB is the worker's peak resident memory."},
    {.name = "guarantees",
     .help = "What each solver promised, and whether it held.",
     .table_style = {.headings = 2, .keys = 4},
     .legend = "The worst gap is among runs with a promise and a proved optimum."},
    {.name = "handovers",
     .help =
         "For frames of a moving scene: targets tracked, their mean value, and changes of camera.",
     .table_style = {.headings = 3, .keys = 5},
     .legend =
         "Each target counts once in each frame. The mean value, such as the error, is over the "
         "tracked ones alone, so a solver that tracks fewer can have a better one. A handover "
         "is a camera that a target gains from one frame to the next. 8/10 frames: two have "
         "no assignment. *: some runs did not finish."},
    {.name = "worst",
     .help = "The worst instance that hunts found, beside the sampled gap and the promise.",
     .table_style = {.headings = 3, .keys = 6},
     .legend = "sampled is the worst gap in the config's own families, at any n, once foadb run "
               "has run them. hunted is the worst among the scenes tried: a lower limit on the "
               "worst case, and no proof. faults are finds on which a run failed or reached a "
               "limit; foadb query failures lists them."},
    {.name = "failures",
     .help = "Each run that did not finish, and why.",
     .table_style = {.headings = 1, .keys = 2, .unbroken = true}},
    {.name = "skipped",
     .help = "Each row or group of a data file that was left out, and why.",
     .table_style = {.headings = 2, .keys = 4, .unbroken = true}},
    {.name = "results",
     .help = "One row for each run.",
     .order =
         "experiment, family, n, instance, objective, variant, epsilon, trial, run, parameters",
     .table_style = {.headings = 2, .keys = 3, .unbroken = true}},
    {.name = "experiments",
     .help = "Each experiment, with its config.",
     .table_style = {.keys = 1, .unbroken = true}},
    {0},
};

const char *query_readable(const NamedQuery *query) {
    char name[64];
    snprintf(name, sizeof name, "readable/%s", query->name);
    return statement_named(name);
}

const char *query_whole(const NamedQuery *query, Pool *pool) {
    return pool_printf(pool, "SELECT * FROM %s%s%s", query->name, query->order ? " ORDER BY " : "",
                       query->order ? query->order : "");
}

void tell_of_stale_rows(const Listener *listener, int64_t stale, bool left_out) {
    if (stale)
        listener_tell(listener, "%s: %lld row%s not current, from an earlier config or file%s",
                      left_out ? "Left out" : "Included", (long long)stale, stale == 1 ? "" : "s",
                      left_out ? " (see --all)." : ".");
}

void tell_of_omissions(const Listener *listener, int64_t rows, int64_t groups) {
    if (rows || groups)
        listener_tell(
            listener,
            "Skipped in the data files: %lld row%s and %lld group%s (foadb query skipped).",
            (long long)rows, rows == 1 ? "" : "s", (long long)groups, groups == 1 ? "" : "s");
}

size_t tell_of_missing_runs(const Listener *listener, const Coverages *coverages, bool filtered) {
    size_t missing = 0;
    for (size_t i = 0; i < coverages->count; i++) {
        const Coverage *coverage = &coverages->items[i];
        missing += coverage->missing;
        if (coverage->missing)
            listener_tell(listener,
                          "Incomplete: the config of '%s' asks for %s%zu run%s%s, and %zu %s "
                          "missing. foadb run makes the rest.",
                          coverage->experiment, coverage->files_unknown ? "at least " : "",
                          coverage->asked, coverage->asked == 1 ? "" : "s",
                          filtered ? " within these filters" : "", coverage->missing,
                          coverage->missing == 1 ? "is" : "are");
    }
    return missing;
}
