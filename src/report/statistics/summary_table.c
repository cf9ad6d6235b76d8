#include "report/statistics/summary_table.h"

#include "solve/context.h"

#include <stdlib.h>
#include <string.h>

enum { KEYS = 2 }; /* the group, and its number of instances */

typedef struct {
    double mean;
    size_t covered;
    bool applies;
} Mean;

static Mean mean_of(const ResultMatrix *matrix, const RunSet *run_set, const Group *group,
                    Metric metric) {
    Mean mean = {0};
    Sum sum = {0};
    for (size_t i = 0; i < group->cases.count; i++) {
        const Score *score = &run_set->scores.items[group->cases.items[i]];
        const double value = score_value(matrix, run_set, group->cases.items[i], metric);
        mean.applies = mean.applies || !score->rows || score_applies(score);
        mean.covered += isnan(value) ? 0 : 1;
        sum_add(&sum, isnan(value) ? 0 : value);
    }
    mean.mean = mean.covered ? sum_value(sum) / (double)mean.covered : UNKNOWN;
    return mean;
}

/* One for each run set. The caller frees them. A solver that alone sets the reference would have a
 * gap of 0 that says nothing, so it has none. */
static Mean *means_of(const ResultMatrix *matrix, const Group *group, Metric metric) {
    Mean *means = memory_array(matrix->run_sets.count, sizeof *means);
    size_t rivals = 0;
    for (size_t e = 0; e < matrix->run_sets.count; e++) {
        means[e] = mean_of(matrix, &matrix->run_sets.items[e], group, metric);
        rivals += means[e].covered > 0;
    }
    for (size_t e = 0; metric == TO_BEST && rivals < 2 && e < matrix->run_sets.count; e++)
        means[e].mean = UNKNOWN;
    return means;
}

static const Groups *groups_of(const ResultMatrix *matrix, SummaryKind kind) {
    return kind.by_family ? &matrix->families : &matrix->sizes;
}

static Metric metric_of(const ResultMatrix *matrix, const Group *group, SummaryKind kind) {
    return kind.by_time ? OF_TIME : metric_for(matrix, group->cases.items, group->cases.count);
}

static Cell group_cell(const Group *group) {
    return group->n ? cell_size(group->n) : cell_text(group->name);
}

/* What differs among the runs of a row, or NULL. Rows by n that have different families are not
 * comparable with each other either. */
static const char *mixture_of(const ResultMatrix *matrix, const Group *group, Pool *pool) {
    Conditions all = {0};
    Buffer list = {0};
    for (size_t e = 0; e < matrix->run_sets.count; e++)
        for (size_t i = 0; i < group->cases.count; i++)
            conditions_join(
                &all, matrix->run_sets.items[e].scores.items[group->cases.items[i]].conditions);
    if (group->n && group->families < matrix->families.count)
        buffer_printf(&list, "%zu of %zu families", group->families, matrix->families.count);
    else if (group->families > 1)
        buffer_printf(&list, "%zu families", group->families);
    conditions_list_mixed(all, &list);
    return list.length ? buffer_finish(&list, pool) : NULL;
}

static Cell readable_cell(Mean mean, const Group *group, Metric metric, Pool *pool) {
    if (!mean.covered)
        return cell_text(mean.applies ? NULL : "n/a");
    if (isnan(mean.mean))
        return cell_text("?");
    return cell_text(pool_printf(
        pool, "%s%s%s", metric_sign(metric),
        (metric == OF_TIME ? time_text : gap_text)(mean.mean).text,
        mean.covered < group->cases.count ? pool_printf(pool, "* (%zu)", mean.covered) : ""));
}

/* A cell that covers fewer instances is not comparable, and one with no rival has won nothing. */
static void mark_best(const ResultMatrix *matrix, const Mean *means, const Group *group,
                      Metric metric, bool with_exact, bool *strong) {
    LIST(size_t) rivals = {0};
    double least = UNBOUNDED;
    for (size_t e = 0; e < matrix->run_sets.count; e++)
        if (means[e].covered == group->cases.count &&
            (with_exact || !matrix->run_sets.items[e].exact)) {
            LIST_PUSH(rivals, e);
            least = real_min(least, means[e].mean);
        }
    for (size_t i = 0; rivals.count > 1 && i < rivals.count; i++)
        strong[rivals.items[i]] |=
            means[rivals.items[i]].mean <= least + (metric == OF_TIME ? 0 : OPTIMAL_GAP);
    free(rivals.items);
}

void summary_table_readable(const ResultMatrix *matrix, SummaryKind kind, Table *table,
                            TableStyle *table_style) {
    const Groups *groups = groups_of(matrix, kind);
    Pool *pool = &table->pool;
    const char **mixtures = pool_array(pool, groups->count, sizeof *mixtures);
    bool mixed = false;
    for (size_t g = 0; g < groups->count; g++)
        mixed = (mixtures[g] = mixture_of(matrix, &groups->items[g], pool)) || mixed;
    const size_t count = matrix->run_sets.count, width = KEYS + count + mixed;
    const char **names = pool_array(pool, 2 * width, sizeof *names), **subnames = names + width;
    bool *strong = pool_array(pool, groups->count * width, sizeof *strong);
    Cell *row = pool_array(pool, width, sizeof *row);
    names[0] = kind.by_family ? "family" : "n";
    names[1] = "instances";
    if (mixed)
        names[width - 1] = "mixes";
    for (size_t e = 0; e < count; e++) {
        const RunSet *run_set = &matrix->run_sets.items[e];
        names[KEYS + e] = run_set->name;
        subnames[KEYS + e] =
            isnan(run_set->epsilon)
                ? NULL
                : pool_printf(pool, "\u03b5 = %s", number_text(run_set->epsilon).text);
    }
    table_start(table, names, width);
    for (size_t g = 0; g < groups->count; g++) {
        const Group *group = &groups->items[g];
        const Metric metric = metric_of(matrix, group, kind);
        row[0] = group_cell(group);
        row[1] = cell_size(group->cases.count);
        if (mixed)
            row[width - 1] = cell_text(mixtures[g]);
        Mean *means = means_of(matrix, group, metric);
        for (size_t e = 0; e < count; e++)
            row[KEYS + e] = readable_cell(means[e], group, metric, pool);
        mark_best(matrix, means, group, metric, true, strong + g * width + KEYS);
        if (!kind.by_time) /* that `exact` has the least gap is no news */
            mark_best(matrix, means, group, metric, false, strong + g * width + KEYS);
        table_add(table, row);
        free(means);
    }
    *table_style = (TableStyle){.keys = KEYS,
                                .subnames = subnames,
                                .strong = strong,
                                .caption = pool_printf(pool, "%s: mean %s, %s", matrix->experiment,
                                                       kind.by_time ? "time" : "gap",
                                                       matrix->objective->name)};
}

const char *summary_table_legend(SummaryKind kind, const char *strong, Pool *pool) {
    return pool_printf(
        pool,
        "%s: the best of its row%s * (3): only 3 of the row's instances finished in every trial%s, "
        "so the mean is not comparable. -: none did. n/a: the solver does not apply.",
        strong,
        kind.by_time ? "."
                     : ", and the best apart from exact. A gap is a share of the optimum; with <= "
                       "of a bound, and with >= of the best cost here, where some optimum is "
                       "unknown. ?: there is nothing to measure it by.",
        kind.by_time ? "" : " and have an optimum above 0");
}

typedef LIST(RunSet) RunSets;

/* Every label of the result set once, in order. Their scores are not to be used. */
static RunSets list_columns(const ResultSet *results, Map *places) {
    RunSets all = {0};
    for (size_t c = 0; c < results->matrices.count; c++)
        for (size_t e = 0; e < results->matrices.items[c].run_sets.count; e++) {
            const RunSet *run_set = &results->matrices.items[c].run_sets.items[e];
            if (!map_find(places, hash_string(run_set->label), NULL))
                LIST_PUSH(all, *run_set);
            map_put(places, hash_string(run_set->label), 0);
        }
    if (all.count)
        qsort(all.items, all.count, sizeof(RunSet), run_set_order);
    for (size_t i = 0; i < all.count; i++)
        map_put(places, hash_string(all.items[i].label), i);
    return all;
}

enum { EXPERIMENT, OBJECTIVE, GROUP, INSTANCES, MEASURE, PARTIAL, FIRST_SOLVER };

static void add_whole_row(const ResultMatrix *matrix, const Group *group, Metric metric,
                          const Map *places, Table *table) {
    static const char *const measures[] = {[TO_OPTIMUM] = "gap",
                                           [TO_BOUND] = "gap_bound",
                                           [TO_BEST] = "gap_best",
                                           [OF_TIME] = "seconds"};
    Cell *row = memory_array(table->width, sizeof *row);
    Mean *means = means_of(matrix, group, metric);
    Buffer partial = {0};
    for (size_t i = 0; i < table->width; i++)
        row[i] = cell_text(NULL);
    for (size_t e = 0; e < matrix->run_sets.count; e++) {
        const RunSet *run_set = &matrix->run_sets.items[e];
        const Mean mean = means[e];
        uint64_t place = 0;
        map_find(places, hash_string(run_set->label), &place);
        row[FIRST_SOLVER + place] = cell_real(mean.mean);
        if (mean.covered && mean.covered < group->cases.count)
            buffer_printf(&partial, "%s%s: %zu", partial.length ? "; " : "", run_set->label,
                          mean.covered);
    }
    row[EXPERIMENT] = cell_text(matrix->experiment);
    row[OBJECTIVE] = cell_text(matrix->objective->name);
    row[GROUP] = group_cell(group);
    row[INSTANCES] = cell_size(group->cases.count);
    row[MEASURE] = cell_text(measures[metric]);
    row[PARTIAL] = cell_text(partial.data);
    table_add(table, row);
    buffer_release(&partial);
    free(means);
    free(row);
}

void summary_table_whole(const ResultSet *results, SummaryKind kind, Table *table) {
    const char *const first[FIRST_SOLVER] = {
        "experiment", "objective", kind.by_family ? "family" : "n",
        "instances",  "measure",   "partial"};
    Map places = {0};
    RunSets columns = list_columns(results, &places);
    const char **names = pool_array(&table->pool, FIRST_SOLVER + columns.count, sizeof *names);
    memcpy(names, first, sizeof first);
    for (size_t i = 0; i < columns.count; i++)
        names[FIRST_SOLVER + i] = columns.items[i].label;
    table_start(table, names, FIRST_SOLVER + columns.count);
    for (size_t c = 0; c < results->matrices.count; c++) {
        const ResultMatrix *matrix = &results->matrices.items[c];
        const Groups *groups = groups_of(matrix, kind);
        for (size_t g = 0; g < groups->count; g++)
            add_whole_row(matrix, &groups->items[g], metric_of(matrix, &groups->items[g], kind),
                          &places, table);
    }
    free(columns.items);
    map_release(&places);
}

void summary_table_list_mixed(const ResultSet *results, SummaryKind kind, const Listener *rows) {
    Pool pool = {0};
    for (size_t c = 0; c < results->matrices.count; c++) {
        const ResultMatrix *matrix = &results->matrices.items[c];
        const Groups *groups = groups_of(matrix, kind);
        for (size_t g = 0; g < groups->count; g++) {
            const char *mixture = mixture_of(matrix, &groups->items[g], &pool);
            if (mixture)
                listener_tell(rows, "%s, %s, %s %s mixes: %s", matrix->experiment,
                              matrix->objective->name,
                              kind.by_family ? "family" : "n =", groups->items[g].name, mixture);
        }
    }
    pool_release(&pool);
}
