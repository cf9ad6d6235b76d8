#include "report/figures.h"

#include "solve/solver.h"
#include "store/records.h"
#include "store/select.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Every query gives the objective, the solver, x and then its own columns. Values are rounded to
 * two or three digits before grouping, so that a chart's size does not grow with the database.
 * What hunts found is no sample of anything, so it is in no mean and no profile. */
enum { OBJECTIVE, SOLVER, X, FIRST };

typedef struct {
    const char *slug, *title, *heading, *introduction, *when_empty;
    const char *x_label, *y_label;
    Scale x_scale, y_scale;
    const char *sql;
    void (*add_row)(Chart *chart, const Cell *row, Ink ink);
    void (*finish)(Chart *chart); /* may be NULL */
} Kind;

static void add_named(Chart *chart, const Cell *row, const char *suffix, Ink ink, Mark mark,
                      double y) {
    Buffer name = {0};
    buffer_printf(&name, "%s%s", row[SOLVER].text, suffix);
    if (!isnan(y))
        chart_add(chart, name.data, ink, mark, row[X].real, y);
    buffer_release(&name);
}

static void add_gap(Chart *chart, const Cell *row, Ink ink) {
    add_named(chart, row, "", ink, MARK_LINE, row[FIRST].real);
    add_named(chart, row, ", to a bound", ink, MARK_OPEN, row[FIRST + 1].real);
    add_named(chart, row, ", hunted", ink, MARK_STARS, row[FIRST + 3].real);
    add_named(chart, row, ", promised", ink, MARK_DASHED, row[FIRST + 2].real);
}

static void add_candidates(Chart *chart, const Cell *row, Ink ink) {
    char suffix[64] = "";
    if (row[FIRST + 1].type != CELL_NULL)
        snprintf(suffix, sizeof suffix, ", \u03b5 = %g", row[FIRST + 1].real);
    add_named(chart, row, suffix, ink, row[FIRST + 2].integer ? MARK_LINE : MARK_OPEN,
              log10(greater(1, row[FIRST].real)));
}

static double largest_x(const Chart *chart) {
    double largest = 1;
    for (size_t s = 0; s < chart->series.count; s++)
        for (size_t i = 0; i < chart->series.items[s].spots.count; i++)
            largest = greater(largest, chart->series.items[s].spots.items[i].x);
    return largest;
}

static void add_factorial(Chart *chart) {
    const size_t largest = (size_t)lesser(largest_x(chart), MOST_TARGETS);
    for (size_t n = 1; n <= largest; n += 1 + largest / 30)
        chart_add(chart, "n!", ink_neutral(), MARK_DASHED, (double)n, factorial_log10(n));
}

static void add_time(Chart *chart, const Cell *row, Ink ink) {
    add_named(chart, row, "", ink, MARK_LINE, row[FIRST].real);
    add_named(chart, row, ", unfinished", ink, MARK_CROSSES, row[FIRST + 1].real);
}

static void add_profile(Chart *chart, const Cell *row, Ink ink) {
    add_named(chart, row, "", ink, MARK_STEPS, row[FIRST].real);
}

/* Each curve starts from the axis, and runs on to the right edge. */
static void extend_steps(Chart *chart) {
    double edge = 0;
    for (size_t s = 0; s < chart->series.count; s++)
        edge = greater(
            edge, chart->series.items[s].spots.items[chart->series.items[s].spots.count - 1].x);
    edge = chart->x_scale == SCALE_GAP ? greater(2 * edge, 1e-6) : 2 * edge;
    for (size_t s = 0; s < chart->series.count; s++) {
        Series *series = &chart->series.items[s];
        const Spot last = {edge, series->spots.items[series->spots.count - 1].y};
        LIST_PUSH(series->spots, last);
        LIST_PUSH(series->spots, last);
        memmove(series->spots.items + 1, series->spots.items,
                (series->spots.count - 1) * sizeof(Spot));
        series->spots.items[0].y = 0;
    }
}

/* clang-format off */
#define ROUNDED(x, digits) "CAST(printf('%." #digits "e', " x ") AS REAL)"

/* A solver's score on an instance is that of its worst run, and NULL if any did not finish. */
#define PROFILE(score, loss) \
    "WITH scores AS (SELECT s.objective, series, instance," \
    " min(status IN ('optimal', 'ok')) AS finished, " score " AS score FROM entries e" \
    " CROSS JOIN runs r ON r.id = e.run CROSS JOIN solvers s ON s.id = r.solver" \
    " CROSS JOIN variants v ON v.label = e.label" \
    " WHERE status <> 'not_applicable' AND e.family NOT IN (SELECT f.id FROM families f" \
    " JOIN experiment_names x ON x.id = f.experiment WHERE hunted)" \
    " GROUP BY instance, s.objective, series)," \
    " losses AS (SELECT objective, series, finished, score," \
    " min(score) FILTER (WHERE finished) OVER (PARTITION BY instance, objective) AS best FROM scores)," \
    " steps AS (SELECT objective, series, iif(finished, " ROUNDED(loss, 1) ", NULL) AS x," \
    " count(*) AS size FROM losses GROUP BY 1, 2, 3)" \
    " SELECT * FROM (SELECT objective, series, x," \
    " 1.0 * sum(size) OVER (PARTITION BY objective, series ORDER BY x NULLS LAST)" \
    " / sum(size) OVER (PARTITION BY objective, series) FROM steps) WHERE x NOT NULL ORDER BY 1, 2, 3"

static const Kind kinds[] = {
    {"gap", "Worst gap against \u03b5", "Gap against \u03b5",
     "The worst gap to the optimum among finished runs, beside the promised gap. Runs with no "
     "proved optimum are drawn apart, by their gap to a bound, which overstates the loss. "
     "Gaps up to 1e-9 are drawn as 0.",
     "No finished run has an \u03b5.", "\u03b5", "gap", SCALE_LOG, SCALE_GAP,
     "SELECT objective, series, " ROUNDED("epsilon", 2) ", max(gap) FILTER (WHERE NOT hunted),"
     " max(gap_bound) FILTER (WHERE gap IS NULL AND NOT hunted), max(guarantee),"
     " max(gap) FILTER (WHERE hunted) FROM results"
     " WHERE finished AND epsilon NOT NULL GROUP BY 1, 2, 3",
     add_gap, NULL},
    {"candidates", "Candidates against n", "Candidates against n",
     "The mean count at each solver's largest and smallest \u03b5, beside the n! pairings of left "
     "with right that exist. The paper's bound is far off this scale: see the candidates table.",
     "No run has a count of candidates.", "n (targets)", "candidates", SCALE_WHOLE, SCALE_EXPONENT,
     "SELECT objective, series, n, mean, epsilon, epsilon IS highest FROM (SELECT *,"
     " min(epsilon) OVER same AS lowest, max(epsilon) OVER same AS highest FROM"
     " (SELECT objective, series, " ROUNDED("n", 1) " AS n, epsilon, avg(candidates) AS mean"
     " FROM results WHERE candidates NOT NULL AND NOT hunted GROUP BY 1, 2, 3, 4)"
     " WINDOW same AS (PARTITION BY objective, series))"
     " WHERE epsilon IS lowest OR epsilon IS highest ORDER BY 1, 2, 5 DESC, 3",
     add_candidates, add_factorial},
    {"time", "Time against n", "Time against n",
     "The mean wall time of finished runs, over all families and \u03b5. A cross marks runs that "
     "hit a limit or failed, at the time when they ended; the mean below it leaves them out.",
     "No run has a time.", "n (targets)", "seconds", SCALE_LOG, SCALE_LOG,
     "SELECT objective, series, " ROUNDED("n", 1) ", avg(wall_seconds) FILTER (WHERE finished),"
     " max(wall_seconds) FILTER (WHERE NOT finished) FROM results"
     " WHERE status <> 'not_applicable' AND NOT hunted GROUP BY 1, 2, 3",
     add_time, NULL},
    {"profile-cost", "Profile of cost", "Performance profile: cost",
     "The share of its instances on which a solver came within a given loss of the best solver. "
     "Higher is better. A solver counts with its worst \u03b5, and a curve that ends below 1 has "
     "unfinished runs.",
     "No run finished.", "loss against the best solver", "share of instances", SCALE_GAP, SCALE_SHARE,
     PROFILE("max(iif(maximise, -cost, cost))",
             "iif(score - best <= 1e-9 * abs(best), 0, (score - best) / abs(best))"),
     add_profile, extend_steps},
    {"profile-time", "Profile of time", "Performance profile: time",
     "The share of its instances that a solver finished within a given multiple of the fastest "
     "solver's time, whatever the quality of the answers.",
     "No run finished.", "time as a multiple of the fastest", "share of instances", SCALE_LOG, SCALE_SHARE,
     PROFILE("max(max(wall_seconds), 1e-9)", "score / best"),
     add_profile, extend_steps},
};
/* clang-format on */

bool gallery_ink(const Gallery *gallery, const char *solver, Ink *ink) {
    for (size_t i = 0; solver && i < gallery->solvers.count; i++)
        if (gallery->solvers.items[i] && strcmp(gallery->solvers.items[i], solver) == 0) {
            *ink = ink_at(i);
            return true;
        }
    return false;
}

/* A built-in solver has the same ink in every report. Others take the inks that are left. */
static bool assign_inks(Gallery *gallery, Store *store, Error *error) {
    Table names = {0};
    const RowSink sink = table_sink(&names);
    const bool ok = store_select(store, "SELECT DISTINCT series FROM variants ORDER BY 1", NULL, 0,
                                 &sink, error);
    while (gallery->solvers.count < MOST_CHARTED_SOLVERS)
        LIST_PUSH(gallery->solvers, NULL);
    for (int pass = 0; pass < 2; pass++)
        for (size_t row = 0; row < names.rows; row++) {
            const char *name = table_row(&names, row)->text;
            Error unknown;
            const Solver *builtin = name ? solver_find(name, &unknown) : NULL;
            if (!name || (builtin != NULL) != (pass == 0))
                continue;
            size_t at = builtin ? (size_t)(builtin - solvers) : 6, tried = 0;
            for (; tried < MOST_CHARTED_SOLVERS && gallery->solvers.items[at]; tried++)
                at = (at + 1) % MOST_CHARTED_SOLVERS;
            gallery->solvers_left_out |= tried == MOST_CHARTED_SOLVERS;
            if (tried < MOST_CHARTED_SOLVERS)
                gallery->solvers.items[at] = pool_text(&gallery->pool, name);
        }
    table_release(&names);
    return ok;
}

static bool add_section(Gallery *gallery, const Kind *kind, Store *store, Error *error) {
    Table table = {0};
    const RowSink sink = table_sink(&table);
    const bool ok = store_select(store, kind->sql, NULL, 0, &sink, error);
    Section section = {kind->heading, kind->introduction, kind->when_empty, {0}};
    for (const Objective *objective = objectives; ok && objective->name; objective++) {
        Chart chart = {.x_label = kind->x_label,
                       .y_label = kind->y_label,
                       .x_scale = kind->x_scale,
                       .y_scale = kind->y_scale};
        for (size_t i = 0; i < table.rows; i++) {
            const Cell *row = table_row(&table, i);
            Ink ink;
            if (row[OBJECTIVE].text && strcmp(row[OBJECTIVE].text, objective->name) == 0 &&
                gallery_ink(gallery, row[SOLVER].text, &ink))
                kind->add_row(&chart, row, ink);
        }
        if (!chart.series.count)
            continue;
        if (kind->finish)
            kind->finish(&chart);
        chart.slug = pool_printf(&chart.pool, "%s-%s", kind->slug, objective->name);
        chart.title = pool_printf(&chart.pool, "%s: %s", kind->title, objective->name);
        LIST_PUSH(section.charts, chart);
    }
    LIST_PUSH(gallery->sections, section);
    table_release(&table);
    return ok;
}

bool gallery_build(Gallery *gallery, Store *store, Error *error) {
    bool ok = assign_inks(gallery, store, error);
    for (size_t i = 0; ok && i < COUNT_OF(kinds); i++)
        ok = add_section(gallery, &kinds[i], store, error);
    return ok && gallery_add_worst(gallery, store, error) &&
           gallery_add_hunted(gallery, store, error);
}

static void section_release(Section *section) {
    for (size_t c = 0; c < section->charts.count; c++)
        chart_release(&section->charts.items[c]);
    free(section->charts.items);
}

void gallery_release(Gallery *gallery) {
    for (size_t s = 0; s < gallery->sections.count; s++)
        section_release(&gallery->sections.items[s]);
    section_release(&gallery->hunted);
    free(gallery->sections.items);
    free(gallery->solvers.items);
    pool_release(&gallery->pool);
}
