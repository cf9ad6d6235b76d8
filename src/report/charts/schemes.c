/* The charts of the paper's own questions: losses beside promises, and counts beside n!. */
#include "model/objective_settings.h"
#include "report/charts/charts.h"
#include "store/records.h"
#include "store/statements.h"

#include <stdlib.h>
#include <string.h>

/* Both statements give these, and then their own columns. */
enum { OBJECTIVE, SOLVER, X, FIRST };

typedef struct {
    const char *statement, *slug, *title;
    Chart blank;
    void (*add_row)(Chart *chart, const Cell *row, const struct Charted *solver);
    void (*finish)(Chart *chart); /* may be NULL */
} Kind;

static void add_named(Chart *chart, const struct Charted *solver, const char *suffix, Mark mark,
                      double x, double y) {
    LineStyle style = style_at(solver->style);
    style.dashes = 1; /* here the dashes tell a solver's series apart */
    if (!isnan(y))
        chart_add(chart, pool_printf(&chart->pool, "%s%s", solver->title, suffix), style, mark, x,
                  y);
}

static void add_gaps(Chart *chart, const Cell *row, const struct Charted *solver) {
    add_named(chart, solver, "", MARK_LINE, row[X].real, row[FIRST].real);
    add_named(chart, solver, ", to a bound", MARK_OPEN, row[X].real, row[FIRST + 1].real);
    add_named(chart, solver, ", hunted", MARK_LARGE, row[X].real, row[FIRST + 2].real);
    add_named(chart, solver, ", promised", MARK_DASHED, row[X].real, row[FIRST + 3].real);
}

static void add_count(Chart *chart, const Cell *row, const struct Charted *solver) {
    const Cell epsilon = row[FIRST + 1];
    add_named(chart, solver,
              epsilon.type == CELL_NULL ? ""
                                        : pool_printf(&chart->pool, ", \u03b5 = %g", epsilon.real),
              row[FIRST + 2].integer ? MARK_LINE : MARK_OPEN, row[X].real,
              log10(real_max(1, row[FIRST].real)));
}

static void add_factorial(Chart *chart) {
    double least = UNBOUNDED, largest = 1;
    for (size_t s = 0; s < chart->series.count; s++)
        for (size_t i = 0; i < chart->series.items[s].data_points.count; i++) {
            least = real_min(least, chart->series.items[s].data_points.items[i].x);
            largest = real_max(largest, chart->series.items[s].data_points.items[i].x);
        }
    const size_t last = (size_t)real_min(largest, MAX_TARGETS);
    for (size_t n = (size_t)real_max(1, least); n <= last; n += 1 + last / 30)
        chart_add(chart, "n!", style_neutral(), MARK_REFERENCE, (double)n, factorial_log10(n));
}

static int by_objective(const void *a, const void *b) {
    return objective_order(*(const Objective *const *)a, *(const Objective *const *)b);
}

/* The rows of one objective come together. */
static Objectives objectives_of_rows(const Table *table, Pool *pool) {
    Objectives found = {0};
    Error unknown;
    for (size_t i = 0; i < table->rows; i++) {
        const char *name = table_row(table, i)[OBJECTIVE].text;
        if (!name || (found.count && strcmp(found.items[found.count - 1]->name, name) == 0))
            continue;
        const Objective *objective = objective_parse(name, pool, &unknown);
        if (objective)
            LIST_PUSH(found, objective);
    }
    if (found.count)
        qsort(found.items, found.count, sizeof(const Objective *), by_objective);
    return found;
}

static bool add_kind(Charts *charts, const Kind *kind, Store *store, const Palette *palette,
                     Error *error) {
    Table table = {0};
    const bool ok = statement_fetch(store, kind->statement, &table, error);
    Pool pool = {0};
    const Objectives charted = objectives_of_rows(&table, &pool);
    for (size_t o = 0; ok && o < charted.count; o++) {
        const Objective *objective = charted.items[o];
        Chart chart = kind->blank;
        for (size_t i = 0; i < table.rows; i++) {
            const Cell *row = table_row(&table, i);
            const struct Charted *solver =
                row[OBJECTIVE].text && strcmp(row[OBJECTIVE].text, objective->name) == 0
                    ? palette_find(palette, objective->name, row[SOLVER].text)
                    : NULL;
            if (solver)
                kind->add_row(&chart, row, solver);
        }
        if (kind->finish && chart_has_extent(&chart))
            kind->finish(&chart);
        charts_keep(charts, &chart, kind->slug, kind->title, objective);
    }
    free(charted.items);
    pool_release(&pool);
    table_release(&table);
    return ok;
}

bool charts_of_promises(Charts *charts, Store *store, const Palette *palette, Error *error) {
    static const Kind kind = {"report/promises",
                              "gap",
                              "Worst gap against \u03b5",
                              {.x_label = "\u03b5",
                               .y_label = "gap",
                               .x_scale = SCALE_LOG,
                               .y_scale = SCALE_GAP,
                               .dodged = true,
                               .ticks_at_data = true},
                              add_gaps,
                              NULL};
    return add_kind(charts, &kind, store, palette, error);
}

bool charts_of_candidates(Charts *charts, Store *store, const Palette *palette, Error *error) {
    static const Kind kind = {"report/counts",
                              "candidates",
                              "Candidates against n",
                              {.x_label = "n (targets)",
                               .y_label = "candidates",
                               .x_scale = SCALE_WHOLE,
                               .y_scale = SCALE_EXPONENT,
                               .dodged = true,
                               .ticks_at_data = true},
                              add_count,
                              add_factorial};
    return add_kind(charts, &kind, store, palette, error);
}
