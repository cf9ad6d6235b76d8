/* Each family's worst instance, drawn beside the best assignment that is known for it. */
#include "experiment/verify/verify.h"
#include "report/drawing.h"
#include "report/figures.h"
#include "store/select.h"

#include <stdlib.h>
#include <string.h>

enum { EXPERIMENT, FAMILY, RUN, SOLVER, LOSS, PROVED, INSTANCE, BEST_RUN };

static const char worst_runs[] =
    "SELECT experiment, family, run, series, loss, proved, r.instance,"
    " (SELECT o.id FROM runs o JOIN solvers os ON os.id = o.solver"
    "  WHERE o.instance = r.instance AND os.objective = w.objective AND o.cost NOT NULL"
    "  ORDER BY o.status <> 'optimal', iif(os.maximise, -o.cost, o.cost))"
    " FROM (SELECT experiment, family, run, series, objective, gap NOT NULL AS proved,"
    "  max(coalesce(gap, gap_bound, -1)) AS loss FROM results WHERE finished AND NOT hunted GROUP "
    "BY 1, 2) w"
    " JOIN runs r ON r.id = w.run ORDER BY loss DESC, 1, 2 LIMIT ?";

static const char *caption_for(Chart *chart, const Cell *row, const StoredRun *run,
                               const StoredInstance *stored) {
    Buffer text = {0};
    buffer_printf(&text, "Experiment %s, family %s, instance %.12s, n = %zu: %s on %s",
                  row[EXPERIMENT].text, row[FAMILY].text, stored->record.hash.text,
                  stored->record.instance.targets.count, row[SOLVER].text, run->solver.objective);
    if (row[LOSS].real < 0)
        buffer_add(&text, ". No bound is known, so no run can be called worst.");
    else
        buffer_printf(&text,
                      row[PROVED].integer ? " has a gap of %.2g." : " has a gap of at most %.2g.",
                      row[LOSS].real < 1e-12 ? 0 : row[LOSS].real);
    return buffer_finish(&text, &chart->pool);
}

static void add_drawing(const Gallery *gallery, Store *store, const Cell *row, Section *section) {
    StoredInstance stored;
    Scene scene;
    Error damaged;
    if (row[SOLVER].text && row[FAMILY].text && row[EXPERIMENT].text) {
        if (stored_instance_open(store, row[INSTANCE].integer, &stored, &scene, &damaged)) {
            StoredRun run, best;
            store_load_run(store, row[RUN].integer, scene.n, &run);
            store_load_run(store, row[BEST_RUN].integer, scene.n, &best);
            Chart chart = {0};
            Rays solution = {pool_printf(&chart.pool, "rays of %s", row[SOLVER].text),
                             ink_neutral(), run.outcome.pairings};
            Rays reference = {"optimal rays", {"#cfcfcf", 0}, best.outcome.pairings};
            if (best.outcome.figures.status != STATUS_OPTIMAL && row[PROVED].integer)
                reference.pairings = stored.record.planted;
            else if (best.outcome.figures.status != STATUS_OPTIMAL)
                reference.name = "best known rays";
            gallery_ink(gallery, row[SOLVER].text, &solution.ink);
            draw_solution(&chart, &stored.record.instance, &scene.line, solution, reference);
            chart.slug = pool_printf(&chart.pool, "worst-%zu", section->charts.count + 1);
            chart.title = pool_printf(&chart.pool, "Worst instance: %s", row[FAMILY].text);
            chart.caption = caption_for(&chart, row, &run, &stored);
            LIST_PUSH(section->charts, chart);
            stored_run_release(&run);
            stored_run_release(&best);
        }
        scene_release(&scene);
        instance_record_release(&stored.record);
    }
}

bool gallery_add_worst(Gallery *gallery, Store *store, Error *error) {
    Table table = {0};
    const RowSink sink = table_sink(&table);
    const Cell limit = cell_integer(MOST_DRAWN_FAMILIES + 1);
    const bool ok = store_select(store, worst_runs, &limit, 1, &sink, error);
    Section section = {
        "Each family's worst instance",
        "The finished run with the largest gap, worst family first. Each target has a ray to each "
        "of its two cameras. The two axes have different scales, so angles are not true.",
        "No run finished.",
        {0}};
    for (size_t i = 0; i < size_min(table.rows, MOST_DRAWN_FAMILIES); i++)
        add_drawing(gallery, store, table_row(&table, i), &section);
    gallery->families_left_out = table.rows > MOST_DRAWN_FAMILIES;
    LIST_PUSH(gallery->sections, section);
    table_release(&table);
    return ok && store_ok(store, error);
}
