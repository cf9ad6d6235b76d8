#include "report/statistics/summary_table.h"

#include "solve/context.h"

#include <stdlib.h>
#include <string.h>

enum { KEYS = 2 }; /* the group, and its number of instances */

/* One for each run set. The caller frees them. A solver that alone sets the reference would have a
 * gap of 0 that says nothing, so it has none. */
static Mean *means_of(const ResultMatrix *matrix, const Group *group, Metric metric) {
    Mean *means = memory_array(matrix->run_sets.count, sizeof *means);
    size_t rivals = 0;
    for (size_t e = 0; e < matrix->run_sets.count; e++) {
        means[e] = mean_of(matrix, &matrix->run_sets.items[e], group, metric);
        rivals += means[e].covered > 0;
    }
    for (size_t e = 0;
         metric == TO_BEST && rivals < 2 && isnan(matrix->at) && e < matrix->run_sets.count; e++)
        means[e].mean = UNKNOWN;
    return means;
}

static const Groups *groups_of(const ResultMatrix *matrix, SummaryKind kind) {
    return kind.by_family ? &matrix->families : &matrix->sizes;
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

/* A primal gap to the best cost known is no more than that to the optimum. */
static const char *sign_of(const ResultMatrix *matrix, const Group *group, Metric metric) {
    return metric == OF_INTEGRAL && metric_for(matrix, group, MEASURE_GAP) != TO_OPTIMUM
               ? metric_sign(TO_BEST)
               : metric_sign(metric);
}

/* The integral counts a run that has no answer. */
static bool is_whole(Mean mean, const Group *group, Metric metric) {
    return mean.covered == group->cases.count && (!mean.unanswered || metric == OF_INTEGRAL);
}

static Cell readable_cell(Mean mean, const Group *group, Metric metric, const char *sign,
                          Pool *pool) {
    Buffer text = {0};
    if (!mean.covered && !mean.unanswered)
        return cell_text(mean.applies ? NULL : "n/a");
    if (mean.covered && isnan(mean.mean))
        return cell_text("?");
    if (!mean.covered)
        buffer_add_char(&text, '-');
    else if (metric == OF_COST)
        buffer_printf(&text, "%.6g", mean.mean);
    else
        buffer_printf(&text, "%s%s", sign,
                      (metric == OF_TIME ? time_text : gap_text)(mean.mean).text);
    buffer_add(&text, mean.covered && !is_whole(mean, group, metric) ? "*" : "");
    if (mean.unanswered)
        buffer_printf(&text, " (%zu none)", mean.unanswered);
    else if (mean.covered < group->cases.count)
        buffer_printf(&text, " (%zu)", mean.covered);
    return cell_text(buffer_finish(&text, pool));
}

static const char *caption_of(const ResultMatrix *matrix, SummaryKind kind, Pool *pool) {
    const bool integral = kind.measure == MEASURE_INTEGRAL;
    const double seconds = integral && isnan(matrix->at) ? matrix->time_limit : matrix->at;
    return pool_printf(
        pool, "%s: mean %s%s, %s", matrix->experiment,
        integral ? "primal gap" : measure_names[kind.measure],
        isnan(seconds) ? ""
                       : pool_printf(pool, " %s %g s", integral ? "over the first" : "at", seconds),
        matrix->objective->name);
}

/* A cell that covers fewer instances is not comparable, and one with no rival has won nothing. */
static void mark_best(const ResultMatrix *matrix, const Mean *means, const Group *group,
                      Metric metric, bool with_exact, bool *strong) {
    LIST(size_t) rivals = {0};
    const double sense = metric == OF_COST ? objective_sense(matrix->objective) : 1;
    double least = UNBOUNDED;
    for (size_t e = 0; e < matrix->run_sets.count; e++)
        if (is_whole(means[e], group, metric) && (with_exact || !matrix->run_sets.items[e].exact)) {
            LIST_PUSH(rivals, e);
            least = real_min(least, sense * means[e].mean);
        }
    const double tie = metric == OF_TIME ? 0 : OPTIMAL_GAP * (metric == OF_COST ? fabs(least) : 1);
    for (size_t i = 0; rivals.count > 1 && i < rivals.count; i++)
        strong[rivals.items[i]] |= sense * means[rivals.items[i]].mean <= least + tie;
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
        names[KEYS + e] = run_set->title;
        subnames[KEYS + e] =
            isnan(run_set->epsilon)
                ? NULL
                : pool_printf(pool, "\u03b5 = %s", number_text(run_set->epsilon).text);
    }
    table_start(table, names, width);
    for (size_t g = 0; g < groups->count; g++) {
        const Group *group = &groups->items[g];
        const Metric metric = metric_for(matrix, group, kind.measure);
        const char *sign = sign_of(matrix, group, metric);
        row[0] = group_cell(group);
        row[1] = cell_size(group->cases.count);
        if (mixed)
            row[width - 1] = cell_text(mixtures[g]);
        Mean *means = means_of(matrix, group, metric);
        for (size_t e = 0; e < count; e++)
            row[KEYS + e] = readable_cell(means[e], group, metric, sign, pool);
        mark_best(matrix, means, group, metric, true, strong + g * width + KEYS);
        if (metric != OF_TIME) /* that `exact` has the least gap is no news */
            mark_best(matrix, means, group, metric, false, strong + g * width + KEYS);
        table_add(table, row);
        free(means);
    }
    *table_style = (TableStyle){.keys = KEYS,
                                .subnames = subnames,
                                .strong = strong,
                                .caption = caption_of(matrix, kind, pool)};
}

const char *summary_table_legend(SummaryKind kind, const char *strong, Pool *pool) {
    static const char *const meanings[] = {
        [MEASURE_GAP] =
            " A gap is a share of the optimum; with <= of a bound, and with >= of the best "
            "cost here, where some optimum is unknown. ?: there is nothing to measure it by.",
        [MEASURE_TIME] = "",
        [MEASURE_COST] = "",
        [MEASURE_INTEGRAL] =
            " The primal gap is |z - z*| / max(|z|, |z*|), and 1 while there is no "
            "answer. With >=, z* is only the best cost known. Every run counts, whatever its "
            "status.",
        [MEASURE_SPREAD] = " The spread is the standard deviation of an instance's gap over its "
                           "trials, so it needs two."};
    return pool_printf(
        pool, "%s: the best of its row%s.%s %s n/a: the solver does not apply.", strong,
        kind.measure == MEASURE_TIME ? "" : ", and the best apart from exact",
        meanings[kind.measure],
        kind.at_a_time
            ? "Each run counts with its best answer at that time, whatever its status. (2 none): "
              "two runs had none yet. *: the mean covers only some runs, and is not comparable."
        : kind.measure == MEASURE_INTEGRAL
            ? "* (3): it covers only 3 of the row's instances, and is not comparable."
            : pool_printf(pool,
                          "* (3): only 3 of the row's instances finished in every trial%s, so the "
                          "mean is not comparable. -: none did.",
                          kind.measure == MEASURE_GAP ? " and have an optimum above 0" : ""));
}

typedef LIST(RunSet) RunSets;

/* Every label of the result set once, in order. Their scores are not to be used. */
static RunSets list_columns(const ResultSet *results, size_t first, Map *places) {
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
        map_put(places, hash_string(all.items[i].label), first + i);
    return all;
}

/* Only a table at a time has the last. */
enum { EXPERIMENT, OBJECTIVE, GROUP, INSTANCES, MEASURE, PARTIAL, UNANSWERED };

static void add_whole_row(const ResultMatrix *matrix, const Group *group, Metric metric,
                          const Map *places, Table *table) {
    static const char *const measures[] = {
        [TO_OPTIMUM] = "gap",  [TO_BOUND] = "gap_bound", [TO_BEST] = "gap_best",
        [OF_TIME] = "seconds", [OF_COST] = "cost",       [OF_INTEGRAL] = "integral",
        [OF_SPREAD] = "spread"};
    Cell *row = memory_array(table->width, sizeof *row);
    Mean *means = means_of(matrix, group, metric);
    Buffer partial = {0}, unanswered = {0};
    for (size_t i = 0; i < table->width; i++)
        row[i] = cell_text(NULL);
    for (size_t e = 0; e < matrix->run_sets.count; e++) {
        const RunSet *run_set = &matrix->run_sets.items[e];
        const Mean mean = means[e];
        uint64_t place = 0;
        map_find(places, hash_string(run_set->label), &place);
        row[place] = cell_real(mean.mean);
        if (mean.covered && mean.covered < group->cases.count)
            buffer_printf(&partial, "%s%s: %zu", partial.length ? "; " : "", run_set->label,
                          mean.covered);
        if (mean.unanswered)
            buffer_printf(&unanswered, "%s%s: %zu", unanswered.length ? "; " : "", run_set->label,
                          mean.unanswered);
    }
    row[EXPERIMENT] = cell_text(matrix->experiment);
    row[OBJECTIVE] = cell_text(matrix->objective->name);
    row[GROUP] = group_cell(group);
    row[INSTANCES] = cell_size(group->cases.count);
    row[MEASURE] = cell_text(measures[metric]);
    row[PARTIAL] = cell_text(partial.data);
    if (!isnan(matrix->at))
        row[UNANSWERED] = cell_text(unanswered.data);
    table_add(table, row);
    buffer_release(&unanswered);
    buffer_release(&partial);
    free(means);
    free(row);
}

void summary_table_whole(const ResultSet *results, SummaryKind kind, Table *table) {
    const char *const first[] = {"experiment", "objective", kind.by_family ? "family" : "n",
                                 "instances",  "measure",   "partial",
                                 "unanswered"};
    const size_t keys = UNANSWERED + (size_t)kind.at_a_time;
    Map places = {0};
    RunSets columns = list_columns(results, keys, &places);
    const char **names = pool_array(&table->pool, keys + columns.count, sizeof *names);
    memcpy(names, first, keys * sizeof *first);
    for (size_t i = 0; i < columns.count; i++)
        names[keys + i] = columns.items[i].label;
    table_start(table, names, keys + columns.count);
    for (size_t c = 0; c < results->matrices.count; c++) {
        const ResultMatrix *matrix = &results->matrices.items[c];
        const Groups *groups = groups_of(matrix, kind);
        for (size_t g = 0; g < groups->count; g++)
            add_whole_row(matrix, &groups->items[g],
                          metric_for(matrix, &groups->items[g], kind.measure), &places, table);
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
