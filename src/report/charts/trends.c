/* How gap and time move with n, family and epsilon, with their spread. */
#include "report/charts/axes.h"
#include "report/charts/charts.h"
#include "report/statistics/statistics.h"

#include <stdlib.h>

/* The most names that an axis has room for. */
enum { MAX_FAMILIES = 12 };

typedef struct {
    Chart chart;
    ChartSelection selection;
    Metric metric; /* for gaps, TO_BEST only where no instance has a bound */
    bool *chosen;  /* by case */
    double *values;
} Trend;

static Trend trend_make(const ResultMatrix *matrix, const Palette *palette, bool by_time,
                        SelectionKind kind) {
    Trend trend = {.selection = chart_selection_make(matrix, palette, kind),
                   .metric = by_time ? OF_TIME : TO_BEST};
    for (size_t at = 0; !by_time && at < matrix->cases.count; at++)
        trend.metric = matrix->cases.items[at].bounded ? TO_BOUND : trend.metric;
    trend.chart = (Chart){.y_label = by_time                   ? "seconds"
                                     : trend.metric == TO_BEST ? "gap to the best cost found"
                                                               : "gap",
                          .y_scale = by_time ? SCALE_LOG : SCALE_GAP,
                          .dodged = true,
                          .ticks_at_data = true};
    trend.chosen = pool_array(&trend.selection.pool, matrix->cases.count, sizeof *trend.chosen);
    trend.values = pool_array(&trend.selection.pool, matrix->cases.count, sizeof *trend.values);
    for (size_t at = 0; at < matrix->cases.count; at++)
        trend.chosen[at] = trend.metric != TO_BOUND || matrix->cases.items[at].bounded;
    return trend;
}

/* Keeps the chosen cases that are also wanted, unless there are none. Returns whether there are. */
static bool narrow(Trend *trend, const bool *wanted) {
    const size_t count = trend->selection.matrix->cases.count;
    bool any = false;
    for (size_t at = 0; at < count; at++)
        any = any || (trend->chosen[at] && wanted[at]);
    for (size_t at = 0; any && at < count; at++)
        trend->chosen[at] = trend->chosen[at] && wanted[at];
    return any;
}

static void narrow_to_shared(Trend *trend) {
    const size_t count = trend->selection.matrix->cases.count;
    bool *shared = pool_array(&trend->selection.pool, count, sizeof *shared);
    for (size_t at = 0; at < count; at++)
        shared[at] = chart_selection_shares(&trend->selection, at);
    narrow(trend, shared);
}

/* Most gaps of a good solver are 0, so their median says little. A mean of times is at the mercy of
 * one slow run. */
static DataPoint *add_summary(Trend *trend, const struct Member *member, size_t count, double x) {
    double *values = trend->values;
    Sum sum = {0};
    sort_doubles(values, count);
    for (size_t i = 0; i < count; i++)
        sum_add(&sum, values[i]);
    const double y =
        trend->metric == OF_TIME ? quantile_of(values, count, 0.5) : sum_value(sum) / (double)count;
    DataPoint *data_point =
        chart_add(&trend->chart, member->name, member->style,
                  trend->chart.x_scale == SCALE_NAMES ? MARK_POINTS : MARK_LINE, x, y);
    data_point_spread(data_point, values, count);
    return data_point;
}

/* One data point, over the chosen cases of some groups. */
static void add_data_point(Trend *trend, const struct Member *member, const Group *groups,
                           size_t group_count, double x) {
    const ResultMatrix *matrix = trend->selection.matrix;
    size_t count = 0;
    bool hollow = false;
    double ended = 0; /* the longest of the runs that did not finish */
    for (const Group *group = groups; group < groups + group_count; group++)
        for (size_t i = 0; i < group->cases.count; i++) {
            const size_t at = group->cases.items[i];
            const Score *score = &member->run_set->scores.items[at];
            const double value = score_value(matrix, member->run_set, at, trend->metric);
            if (!trend->chosen[at])
                continue;
            if (!isnan(value))
                trend->values[count++] = value;
            else if (trend->metric == OF_TIME && score_applies(score))
                ended = fmax(ended, score->seconds / score->rows);
            hollow = hollow || isnan(value) || (trend->metric == TO_BOUND && isnan(score->gap));
        }
    if (count)
        add_summary(trend, member, count, x)->hollow = hollow;
    if (ended > 0)
        chart_add(&trend->chart,
                  pool_printf(&trend->selection.pool, "%s, unfinished", member->name),
                  member->style, MARK_CROSSES, x, ended);
}

static void finish(Trend *trend, Charts *charts, const char *slug, const char *versus) {
    Chart *chart = &trend->chart;
    const bool by_time = trend->metric == OF_TIME;
    chart->note = pool_printf(&chart->pool, "on %s",
                              cases_text(trend->selection.matrix, trend->chosen, &chart->pool));
    charts_keep(charts, chart, pool_printf(&chart->pool, "%s%s", by_time ? "time" : "gap", slug),
                pool_printf(&chart->pool, "%s %s", by_time ? "Median time" : "Mean gap", versus),
                trend->selection.matrix->objective);
    chart_selection_release(&trend->selection);
}

/* Times are on logarithmic axes, whose slope is their power of n, if each size has room there. Gaps
 * need the room between sizes. */
static void add_by_size(Charts *charts, Trend trend) {
    const Groups *sizes = &trend.selection.matrix->sizes;
    const size_t stride = (sizes->count + MAX_TICKS - 1) / MAX_TICKS,
                 data_points = (sizes->count + stride - 1) / stride;
    const bool by_time = trend.metric == OF_TIME;
    Pool *pool = &trend.chart.pool;
    double *middles = pool_array(pool, data_points, sizeof *middles);
    const char **names = pool_array(pool, data_points, sizeof *names);
    for (size_t i = 0; i < data_points; i++) {
        const Group *first = sizes->items + i * stride;
        const size_t count = size_min(stride, sizes->count - i * stride);
        const Group *middle = first + count / 2;
        middles[i] = (double)middle->n;
        names[i] = count == 1 ? pool_printf(pool, "%zu", first->n)
                              : pool_printf(pool, "%zu\u2013%zu", first->n, first[count - 1].n);
    }
    const bool to_scale = by_time && (stride > 1 || axis_has_room(middles, data_points));
    trend.chart.x_label = to_scale ? "n (targets)" : "n (targets; not to scale)";
    trend.chart.x_scale = to_scale ? SCALE_LOG : SCALE_RANKS;
    trend.chart.x_ranked = (struct Ranked){middles, to_scale ? 0 : data_points, names};
    for (size_t m = 0; m < trend.selection.members.count; m++)
        for (size_t i = 0; i < data_points; i++)
            add_data_point(&trend, &trend.selection.members.items[m], sizes->items + i * stride,
                           size_min(stride, sizes->count - i * stride),
                           to_scale ? middles[i] : (double)i);
    if (stride > 1)
        trend.chart.caption = pool_printf(
            &trend.chart.pool, "Each point takes %zu neighbouring sizes together.", stride);
    finish(&trend, charts, by_time ? "" : "-n", "against n");
}

/* Otherwise a family with larger scenes would look like a harder one. */
static bool narrow_to_common_sizes(Trend *trend, size_t families) {
    const ResultMatrix *matrix = trend->selection.matrix;
    Map seen = {0}; /* by n, how many of the families so far have it, with no break */
    for (size_t f = 0; f < families; f++)
        for (size_t i = 0; i < matrix->families.items[f].cases.count; i++) {
            const size_t at = matrix->families.items[f].cases.items[i];
            const Hash key = hash_bytes(&matrix->cases.items[at].n, sizeof(size_t));
            uint64_t count = 0;
            map_find(&seen, key, &count);
            if (trend->chosen[at] && count == f)
                map_put(&seen, key, f + 1);
        }
    bool *common = pool_array(&trend->selection.pool, matrix->cases.count, sizeof *common);
    for (size_t at = 0; at < matrix->cases.count; at++) {
        uint64_t count = 0;
        map_find(&seen, hash_bytes(&matrix->cases.items[at].n, sizeof(size_t)), &count);
        common[at] = count == families;
    }
    map_release(&seen);
    return narrow(trend, common);
}

static void add_by_family(Charts *charts, Trend trend) {
    const Groups *families = &trend.selection.matrix->families;
    const size_t count = size_min(families->count, MAX_FAMILIES);
    Chart *chart = &trend.chart;
    const char **names = pool_array(&chart->pool, count, sizeof *names);
    chart->x_label = "family";
    chart->x_scale = SCALE_NAMES;
    chart->x_ranked = (struct Ranked){NULL, count, names};
    const bool alike = narrow_to_common_sizes(&trend, count);
    if (alike)
        narrow_to_shared(&trend);
    for (size_t f = 0; f < count; f++)
        names[f] = families->items[f].name;
    for (size_t m = 0; m < trend.selection.members.count; m++)
        for (size_t f = 0; f < count; f++)
            add_data_point(&trend, &trend.selection.members.items[m], &families->items[f], 1,
                           (double)f);
    if (!alike || count < families->count)
        chart->caption = pool_printf(
            &chart->pool, "%s%s",
            count < families->count ? "These are only the first families. " : "",
            alike ? ""
                  : "The families have no n in common, so their sizes may make the difference.");
    finish(&trend, charts, "-family", "by family");
}

static void add_by_epsilon(Charts *charts, Trend trend) {
    const Groups *sizes = &trend.selection.matrix->sizes;
    trend.chart.x_label = "\u03b5";
    trend.chart.x_scale = SCALE_LOG;
    narrow_to_shared(&trend);
    for (size_t m = 0; m < trend.selection.members.count; m++)
        add_data_point(&trend, &trend.selection.members.items[m], sizes->items, sizes->count,
                       trend.selection.members.items[m].run_set->epsilon);
    finish(&trend, charts, "-epsilon", "against \u03b5");
}

/* A solver with no rival and no bound has no gap to show. */
void charts_of_trends(Charts *charts, const ResultMatrix *matrix, const Palette *palette) {
    static void (*const axes[])(Charts *, Trend) = {add_by_size, add_by_family, add_by_epsilon};
    for (size_t a = 0; a < COUNT_OF(axes); a++)
        for (int by_time = 0; by_time < 2; by_time++) {
            Trend trend = trend_make(matrix, palette, by_time,
                                     axes[a] == add_by_epsilon ? SELECTION_EPSILONS
                                     : by_time                 ? SELECTION_SMALLEST
                                                               : SELECTION_INEXACT);
            if (trend.metric == TO_BEST && matrix->run_sets.count < 2)
                chart_selection_release(&trend.selection);
            else
                axes[a](charts, trend);
        }
}
