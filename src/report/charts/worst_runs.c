/* Each solver's worst sampled run, listed, and drawn beside the best assignment that is known. */
#include "report/charts/charts.h"
#include "report/charts/run_pair.h"
#include "solve/context.h"

#include <string.h>

/* Among the runs with the best reference that any has, since a loose bound is no loss. */
typedef struct {
    const RunSet *run_set;
    const Case *scored;
    int64_t run; /* 0 if none finished */
    const char *experiment, *family;
    Metric metric;
    double gap;
    size_t unproved;   /* instances with no optimum */
    double to_a_bound; /* the worst of those */
} WorstRun;

static bool is_worse(const WorstRun *a, const WorstRun *b) {
    return a->run &&
           (!b->run || a->metric < b->metric || (a->metric == b->metric && a->gap > b->gap));
}

static WorstRun worst_run_of(const ResultMatrix *matrix, const RunSet *run_set) {
    WorstRun worst_run = {0};
    size_t unproved = 0;
    double to_a_bound = UNKNOWN;
    for (size_t at = 0; at < matrix->cases.count; at++) {
        const struct Worst *worst = &run_set->scores.items[at].worst;
        const Case *scored = &matrix->cases.items[at];
        if (scored->best <= matrix->objective->negligible)
            continue; /* it has no gap */
        WorstRun own = {
            run_set,    scored, worst->run, worst->experiment, worst->family, TO_OPTIMUM,
            worst->gap, 0,      0};
        if (worst->run && isnan(worst->gap)) {
            unproved++;
            to_a_bound = fmax(to_a_bound, worst->gap_bound);
            own.metric = isnan(worst->gap_bound) ? TO_BEST : TO_BOUND;
            own.gap = own.metric == TO_BOUND ? worst->gap_bound
                      : objective_better(matrix->objective, scored->best, worst->cost)
                          ? fabs(worst->cost - scored->best) / scored->best
                          : 0;
        }
        worst_run = is_worse(&own, &worst_run) ? own : worst_run;
    }
    if (worst_run.metric == TO_BEST && matrix->run_sets.count < 2)
        worst_run.gap = UNKNOWN;
    worst_run.unproved = unproved;
    worst_run.to_a_bound = to_a_bound;
    return worst_run;
}

static Cell signed_gap(Metric metric, double gap, Pool *pool) {
    return cell_text(
        isnan(gap) ? NULL : pool_printf(pool, "%s%s", metric_sign(metric), gap_text(gap).text));
}

static void add_row(Table *table, const ResultMatrix *matrix, const WorstRun *worst_run) {
    table_add(table, (const Cell[]){
                         cell_text(matrix->objective->name), cell_text(worst_run->run_set->title),
                         cell_real(worst_run->run_set->epsilon),
                         signed_gap(worst_run->metric, worst_run->gap, &table->pool),
                         cell_integer(worst_run->run), cell_text(worst_run->experiment),
                         cell_text(worst_run->family), cell_size(worst_run->scored->n),
                         worst_run->unproved ? cell_size(worst_run->unproved) : cell_text(NULL),
                         signed_gap(TO_BOUND, worst_run->to_a_bound, &table->pool)});
}

static void add_drawing(Charts *charts, Store *store, const Palette *palette,
                        const WorstRun *worst_run) {
    static const char *const verdicts[] = {
        [TO_OPTIMUM] = "its gap is",
        [TO_BOUND] = "its gap is at most",
        [TO_BEST] = "no bound is known, and its gap to the best cost found is"};
    RunPair run_pair;
    Error damaged;
    if (run_pair_open(&run_pair, store, worst_run->run, 0, &damaged)) {
        Chart chart = {0};
        const RunSet *run_set = worst_run->run_set;
        const struct Charted *charted =
            palette_find(palette, run_pair.run.solver.objective, run_set->name);
        const LineStyle style = style_at(charted ? charted->style : 1);
        draw_solution(&chart, &run_pair.stored.record.instance, &run_pair.problem.line_frame,
                      run_pair_rays(&run_pair, run_set->title, style, &chart),
                      run_pair_best_rays(&run_pair));
        chart.slug = pool_printf(&chart.pool, "worst-%zu", charts->count + 1);
        chart.title = run_pair_title(&run_pair, run_set->title, &chart);
        chart.caption = pool_printf(
            &chart.pool,
            "Run %lld, family %s, n = %zu: %s. The solver is %s, in the experiment %s. %s",
            (long long)worst_run->run, worst_run->family, worst_run->scored->n,
            isnan(worst_run->gap)
                ? "no bound is known and it has no rival, so no run can be called its worst"
                : pool_printf(&chart.pool, "%s %s", verdicts[worst_run->metric],
                              gap_text(worst_run->gap).text),
            run_set_called(worst_run->run_set, &chart.pool), worst_run->experiment, chart.caption);
        LIST_PUSH(*charts, chart);
    }
    run_pair_release(&run_pair);
}

size_t draw_worst_runs(Charts *charts, Table *table, Store *store, const ResultSet *results,
                       const Palette *palette) {
    static const char *const names[] = {"objective",  "solver",        "eps",    "worst gap",
                                        "run",        "experiment",    "family", "n",
                                        "no optimum", "worst of those"};
    size_t wanted = 0;
    table_start(table, names, COUNT_OF(names));
    for (int built_in = 0; built_in < 2; built_in++) /* a user's own solvers come first */
        for (size_t c = 0; c < results->matrices.count; c++) {
            const ResultMatrix *matrix = &results->matrices.items[c];
            WorstRun deepest = {0}; /* of one name, at any epsilon */
            for (size_t e = 0; e < matrix->run_sets.count; e++) {
                const RunSet *run_set = &matrix->run_sets.items[e];
                if (run_set->exact || run_set->outside == built_in)
                    continue;
                const WorstRun worst_run = worst_run_of(matrix, run_set);
                if (worst_run.run)
                    add_row(table, matrix, &worst_run);
                deepest = is_worse(&worst_run, &deepest) ? worst_run : deepest;
                if (e + 1 < matrix->run_sets.count && strcmp(run_set[1].name, run_set->name) == 0)
                    continue;
                if (deepest.run && (!built_in || deepest.gap > OPTIMAL_GAP) &&
                    matrix->objective->geometry != IN_TABLE && wanted++ < MAX_DRAWINGS)
                    add_drawing(charts, store, palette, &deepest);
                deepest = (WorstRun){0};
            }
        }
    return wanted - size_min(wanted, MAX_DRAWINGS);
}
