/* The solvers' mean ranks, each with a bar as long as the critical difference. */
#include "report/charts/axes.h"
#include "report/charts/charts.h"
#include "report/statistics/ranks.h"

void charts_of_ranks(Charts *charts, const ResultMatrix *matrix) {
    static const char bars[] = "critical difference at 5%";
    Chart chart = {.x_label = "mean rank (1 is best)", .y_label = "solver", .y_scale = SCALE_NAMES};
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
        &chart.pool, "The critical difference is %.2f, and %s.%s", ranks.critical_difference,
        isnan(ranks.p)    ? "all solvers tie on every instance"
        : ranks.p < 1e-99 ? "Friedman's p is below 1e-99"
                          : pool_printf(&chart.pool, "Friedman's p is %.2g", ranks.p),
        count < all ? pool_printf(&chart.pool, " These are the best %zu of %zu.", count, all) : "");
    charts_keep(charts, &chart, "ranks", "Ranks by cost", matrix->objective);
}
