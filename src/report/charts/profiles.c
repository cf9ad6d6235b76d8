/* Dolan and More's performance profiles, with all curves on the same instances. */
#include "report/charts/charts.h"
#include "solve/context.h"

#include <stdlib.h>

/* Lower is better. Unknown unless it finished. */
static double score_of(const ChartSelection *selection, size_t member, size_t at, bool by_time) {
    const Score *score = &selection->members.items[member].run_set->scores.items[at];
    return !score_is_finished(score)                ? UNKNOWN
           : by_time                                ? real_max(score->seconds / score->rows, 1e-9)
           : selection->matrix->objective->maximise ? -score->cost / score->rows
                                                    : score->cost / score->rows;
}

/* A solver that misses a best cost of 0 is within no factor of it. */
static double loss_against(const Objective *objective, double score, double best) {
    return score - best <= objective->negligible ? 0
           : fabs(best) > objective->negligible  ? (score - best) / fabs(best)
                                                 : UNBOUNDED;
}

/* Up to two digits, so that a curve's size does not grow with the database, and it flatters nobody.
 */
static double rounded_up(double x) {
    const double unit = x > 0 ? pow(10, floor(log10(x)) - 1) : 1;
    return ceil(x / unit - 1e-9) * unit;
}

static void add_curve(Chart *chart, const struct Member *member, double *losses, size_t finished,
                      size_t count, double edge) {
    sort_doubles(losses, finished);
    chart_add(chart, member->name, member->style, MARK_STEPS, finished ? losses[0] : edge, 0);
    for (size_t i = 0; i < finished; i++)
        if (i + 1 == finished || losses[i + 1] > losses[i])
            chart_add(chart, member->name, member->style, MARK_STEPS, losses[i],
                      (double)(i + 1) / (double)count);
    chart_add(chart, member->name, member->style, MARK_STEPS, edge,
              (double)finished / (double)count);
}

static void add_profile(Charts *charts, const ChartSelection *selection, const bool *shared,
                        size_t count, bool by_time) {
    const ResultMatrix *matrix = selection->matrix;
    Chart chart = {.x_label = by_time ? "time as a multiple of the fastest"
                                      : "loss against the best solver",
                   .y_label = "share of instances",
                   .x_scale = by_time ? SCALE_LOG : SCALE_GAP,
                   .y_scale = SCALE_SHARE};
    double *losses = memory_array(selection->members.count * count, sizeof *losses), edge = 5e-7;
    size_t *finished = memory_array(selection->members.count, sizeof *finished);
    for (size_t at = 0; at < matrix->cases.count; at++) {
        double best = UNBOUNDED;
        for (size_t m = 0; shared[at] && m < selection->members.count; m++)
            best = fmin(best, score_of(selection, m, at, by_time));
        for (size_t m = 0; shared[at] && m < selection->members.count; m++) {
            const double score = score_of(selection, m, at, by_time),
                         loss =
                             by_time ? score / best : loss_against(matrix->objective, score, best);
            if (!isfinite(loss))
                continue;
            losses[m * count + finished[m]++] = loss <= OPTIMAL_GAP ? 0 : rounded_up(loss);
            edge = real_max(edge, loss);
        }
    }
    for (size_t m = 0; m < selection->members.count; m++)
        add_curve(&chart, &selection->members.items[m], losses + m * count, finished[m], count,
                  rounded_up(2 * edge));
    chart.note = pool_printf(&chart.pool, "on %s", cases_text(matrix, shared, &chart.pool));
    charts_keep(charts, &chart, by_time ? "profile-time" : "profile-cost",
                by_time ? "Profile of time" : "Profile of cost", matrix->objective);
    free(losses);
    free(finished);
}

void charts_of_profiles(Charts *charts, const ResultMatrix *matrix, const Palette *palette) {
    ChartSelection selection = chart_selection_make(matrix, palette, SELECTION_SMALLEST);
    bool *shared = pool_array(&selection.pool, matrix->cases.count, sizeof *shared);
    size_t count = 0;
    for (size_t at = 0; at < matrix->cases.count; at++)
        count += shared[at] = chart_selection_shares(&selection, at);
    for (int by_time = 0; by_time < 2 && count > 1 && selection.members.count > 1; by_time++)
        add_profile(charts, &selection, shared, count, by_time);
    chart_selection_release(&selection);
}
