/* Each hunted solver's worst find, drawn beside the assignment that it lost to. */
#include "report/charts/charts.h"
#include "report/charts/run_pair.h"

/* The columns of report/finds.sql. */
enum { EXPERIMENT, SOLVER, AGAINST, IS_TO_OPTIMUM, GAP, RUN, AGAINST_RUN, TRIALS };
enum { MAX_LISTED = 6 }; /* targets, for a caption to have all the coordinates */

static void add_coordinates(const Instance *instance, Buffer *text) {
    buffer_add(text, " The cameras are at ");
    points_list(&instance->cameras, text);
    buffer_add(text, ", and the targets at ");
    points_list(&instance->targets, text);

    buffer_add_char(text, '.');
}

static const char *caption_for(const RunPair *run_pair, const Cell *row, Pool *pool) {
    const InstanceRecord *record = &run_pair->stored.record;
    Buffer text = {0};
    buffer_printf(&text, "Run %lld of %s, instance %.12s, n = %zu: ", (long long)row[RUN].integer,
                  row[EXPERIMENT].text, record->hash.text, run_pair->problem.n);
    if (row[TRIALS].integer > 1)
        buffer_printf(&text, "a mean gap of %.4g. This is the worst of %lld trials, with",
                      row[GAP].real, (long long)row[TRIALS].integer);
    else
        buffer_printf(&text, "a gap of %.4g, from", row[GAP].real);
    buffer_printf(&text, " a cost of %.6g against %.6g for %s.", run_pair->run.outcome.info.cost,
                  run_pair->other.outcome.info.cost, row[AGAINST].text);
    if (run_pair->problem.n <= MAX_LISTED)
        add_coordinates(&record->instance, &text);
    return buffer_finish(&text, pool);
}

static void add_drawing(Charts *charts, Store *store, const Palette *palette, const Cell *row) {
    RunPair run_pair;
    Error damaged;
    if (run_pair_open(&run_pair, store, row[RUN].integer, row[AGAINST_RUN].integer, &damaged)) {
        Chart chart = {0};
        const struct Charted *charted =
            palette_find(palette, run_pair.run.solver.objective, row[SOLVER].text);
        const LineStyle style = style_at(charted ? charted->style : 1);
        const char *solver = charted ? charted->title : row[SOLVER].text;
        const Rays reference = {row[IS_TO_OPTIMUM].integer
                                    ? "optimal rays"
                                    : pool_printf(&chart.pool, "rays of %s", row[AGAINST].text),
                                style_pale(), run_pair.other.outcome.pairings, run_pair.objective};
        draw_solution_by_rank(&chart, &run_pair.stored.record.instance,
                              &run_pair.problem.line_frame,
                              run_pair_rays(&run_pair, solver, style, &chart), reference);
        chart.slug = pool_printf(&chart.pool, "hunted-%zu", charts->count + 1);
        chart.title = run_pair_title(&run_pair, solver, &chart);
        chart.caption = pool_printf(&chart.pool, "%s %s", caption_for(&run_pair, row, &chart.pool),
                                    chart.caption);
        LIST_PUSH(*charts, chart);
    }
    run_pair_release(&run_pair);
}

size_t draw_worst_finds(Charts *charts, const Table *finds, Store *store, const Palette *palette) {
    const size_t count = size_min(finds->rows, MAX_DRAWINGS);
    for (size_t i = 0; i < count; i++)
        add_drawing(charts, store, palette, table_row(finds, i));
    return finds->rows - count;
}
