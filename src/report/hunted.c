/* Each hunted solver's worst find, drawn beside the assignment that it lost to. */
#include "experiment/verify/verify.h"
#include "report/drawing.h"
#include "report/figures.h"
#include "store/select.h"

enum { EXPERIMENT, SOLVER, AGAINST, TO_OPTIMUM, GAP, RUN, AGAINST_RUN, INSTANCE };
enum { MOST_LISTED = 6 }; /* targets, for a caption to have all the coordinates */

/* Of two finds that are about as bad, the smaller is easier to read. */
static const char worst_finds[] =
    "SELECT experiment, series, against, to_optimum, gap, run, against_run,"
    " (SELECT instance FROM runs WHERE id = run) FROM"
    " (SELECT *, row_number() OVER (PARTITION BY label, against ORDER BY gap < 0.99 * most, n) AS "
    "turn"
    "  FROM (SELECT *, max(gap) OVER (PARTITION BY label, against) AS most FROM graded_finds"
    "   WHERE place = 1 AND gap > 1e-9))"
    " WHERE turn = 1 ORDER BY experiment, against, objective, series, epsilon LIMIT ?";

static void add_coordinates(const Instance *instance, Buffer *text) {
    for (size_t i = 0; i < instance->cameras.count; i++)
        buffer_printf(text, "%s %s", i ? "," : " The cameras are at x =",
                      number_text(instance->cameras.items[i].x).text);
    for (size_t k = 0; k < instance->targets.count; k++)
        buffer_printf(text, "%s (%s, %s)", k ? "," : ", and the targets at",
                      number_text(instance->targets.items[k].x).text,
                      number_text(instance->targets.items[k].y).text);
    buffer_add_char(text, '.');
}

static void describe(Chart *chart, const Cell *row, const StoredRun *runs,
                     const InstanceRecord *record) {
    const size_t n = record->instance.targets.count;
    const double epsilon = runs->solver.epsilon;
    Buffer text = {0};
    chart->title =
        pool_printf(&chart->pool, "%s%s: %s", row[SOLVER].text,
                    isnan(epsilon) ? "" : pool_printf(&chart->pool, ", \u03b5 = %g", epsilon),
                    runs->solver.objective);
    buffer_printf(&text,
                  "Experiment %s, instance %.12s, n = %zu: a gap of %.4g, from a cost of %.6g "
                  "against %.6g for %s.",
                  row[EXPERIMENT].text, record->hash.text, n, row[GAP].real,
                  runs[0].outcome.figures.cost, runs[1].outcome.figures.cost, row[AGAINST].text);
    if (n <= MOST_LISTED)
        add_coordinates(&record->instance, &text);
    chart->caption = buffer_finish(&text, &chart->pool);
}

static void add_drawing(const Gallery *gallery, Store *store, const Cell *row, Section *section) {
    StoredInstance stored;
    Scene scene;
    Error damaged;
    if (stored_instance_open(store, row[INSTANCE].integer, &stored, &scene, &damaged)) {
        StoredRun runs[2];
        store_load_run(store, row[RUN].integer, scene.n, &runs[0]);
        store_load_run(store, row[AGAINST_RUN].integer, scene.n, &runs[1]);
        Chart chart = {0};
        Rays solution = {pool_printf(&chart.pool, "rays of %s", row[SOLVER].text), ink_at(1),
                         runs[0].outcome.pairings};
        const Rays reference = {row[TO_OPTIMUM].integer
                                    ? "optimal rays"
                                    : pool_printf(&chart.pool, "rays of %s", row[AGAINST].text),
                                {"#cfcfcf", 0},
                                runs[1].outcome.pairings};
        gallery_ink(gallery, row[SOLVER].text, &solution.ink);
        draw_solution_by_rank(&chart, &stored.record.instance, &scene.line, solution, reference);
        chart.slug = pool_printf(&chart.pool, "hunted-%zu", section->charts.count + 1);
        describe(&chart, row, runs, &stored.record);
        LIST_PUSH(section->charts, chart);
        stored_run_release(&runs[0]);
        stored_run_release(&runs[1]);
    }
    scene_release(&scene);
    instance_record_release(&stored.record);
}

bool gallery_add_hunted(Gallery *gallery, Store *store, Error *error) {
    Table table = {0};
    const RowSink sink = table_sink(&table);
    const Cell limit = cell_integer(MOST_DRAWN_FAMILIES + 1);
    const bool ok = store_select(store, worst_finds, &limit, 1, &sink, error);
    gallery->hunted = (Section){"Each solver's worst find",
                                "Each target has a ray to each of its two cameras. The lengths of "
                                "a bad scene are often powers "
                                "of ten apart, so the axes keep only the order of the coordinates. "
                                "Of finds within 1% of the "
                                "worst, the smallest is drawn.",
                                "No hunt found a gap.",
                                {0}};
    for (size_t i = 0; i < size_min(table.rows, MOST_DRAWN_FAMILIES); i++)
        add_drawing(gallery, store, table_row(&table, i), &gallery->hunted);
    gallery->finds_left_out = table.rows > MOST_DRAWN_FAMILIES;
    table_release(&table);
    return ok && store_ok(store, error);
}
