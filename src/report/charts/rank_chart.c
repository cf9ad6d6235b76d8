/* The solvers' mean ranks, each with a bar as long as the critical difference. */
#include "report/charts/axes.h"
#include "report/charts/charts.h"
#include "report/statistics/ranks.h"

/* One solver that finished nothing would leave no instance to rank the others on. */
static ResultMatrix with_finishers_only(const ResultMatrix *whole, Pool *pool) {
    ResultMatrix matrix = *whole;
    matrix.run_sets.items = pool_array(pool, whole->run_sets.count, sizeof(RunSet));
    matrix.run_sets.count = 0;
    for (size_t e = 0; e < whole->run_sets.count; e++)
        if (run_set_has_finished(&whole->run_sets.items[e]))
            matrix.run_sets.items[matrix.run_sets.count++] = whole->run_sets.items[e];
    return matrix;
}

void charts_of_ranks(Charts *charts, const ResultMatrix *whole) {
    static const char bars[] = "critical difference at 5%";
    Chart chart = {.x_label = "mean rank (1 is best)", .y_label = "solver", .y_scale = SCALE_NAMES};
    const ResultMatrix finishers = with_finishers_only(whole, &chart.pool), *matrix = &finishers;
    const Ranks ranks = ranks_of(matrix, MEASURE_GAP, &chart.pool);
    const size_t all = matrix->run_sets.count,
                 count = isnan(ranks.critical_difference) ? 0 : size_min(all, MAX_TICKS);
    const char **names = pool_array(&chart.pool, count, sizeof *names);
    chart.y_ranked = (struct Ranked){NULL, count, names};
    for (size_t i = 0; i < count; i++) {
        const size_t row = count - 1 - i;
        const double mean = ranks.mean[ranks.order[i]], half = ranks.critical_difference / 2;
        names[row] = run_set_called(&matrix->run_sets.items[ranks.order[i]], &chart.pool);
        chart_add(&chart, bars, style_at(6), MARK_WIDE_RAYS, mean - half, (double)row);
        chart_add(&chart, bars, style_at(6), MARK_WIDE_RAYS, mean + half, (double)row);
        chart_add(&chart, bars, style_at(6), MARK_WIDE_RAYS, UNKNOWN, UNKNOWN);
        chart_add(&chart, "mean rank", style_at(0), MARK_POINTS, mean, (double)row);
    }
    chart.note = pool_printf(&chart.pool, "on %s", cases_text(matrix, ranks.ranked, &chart.pool));
    chart.caption = pool_printf(
        &chart.pool, "The critical difference is %.2f, and %s.%s%s", ranks.critical_difference,
        isnan(ranks.p)    ? "all solvers tie on every instance"
        : ranks.p < 1e-99 ? "Friedman's p is below 1e-99"
                          : pool_printf(&chart.pool, "Friedman's p is %.2g", ranks.p),
        count < all ? pool_printf(&chart.pool, " These are the best %zu of %zu.", count, all) : "",
        all < whole->run_sets.count ? " Solvers that finished nothing are not ranked." : "");
    charts_keep(charts, &chart, "ranks", "Ranks by cost", matrix->objective);
}
