#include "report/statistics/tuning.h"

#include "base/text.h"

#include <stdlib.h>
#include <string.h>

static bool is_listed(const Names *names, const char *name) {
    for (size_t i = 0; i < names->count; i++)
        if (strcmp(names->items[i], name) == 0)
            return true;
    return false;
}

/* Of a name such as swaps(tries=20), up to its settings. */
static size_t base_length(const char *name) {
    for (const char *at = name; (at = strchr(at, '(')); at++)
        if (at[1 + strcspn(at + 1, "()=")] == '=')
            return (size_t)(at - name);
    return strlen(name);
}

static bool share_grid(const RunSet *a, const RunSet *b) {
    const size_t length = base_length(a->name);
    return length == base_length(b->name) && strncmp(a->name, b->name, length) == 0 &&
           numbers_agree(a->epsilon, b->epsilon, 0);
}

static bool is_better(const ResultMatrix *matrix, Metric metric, Mean a, Mean b) {
    if (a.covered != b.covered)
        return a.covered > b.covered;
    if (a.unanswered != b.unanswered && metric != OF_INTEGRAL)
        return a.unanswered < b.unanswered;
    return metric == OF_COST && matrix->objective->maximise ? a.mean > b.mean : a.mean < b.mean;
}

static void keep_best_settings(ResultMatrix *matrix, const Group *tuning, Measure measure,
                               const Listener *choices) {
    const size_t count = matrix->run_sets.count;
    const Metric metric = metric_for(matrix, tuning, measure);
    RunSet *run_sets = matrix->run_sets.items;
    Pool pool = {0};
    Mean *means = pool_array(&pool, count, sizeof *means);
    bool *kept = pool_array(&pool, count, sizeof *kept);
    for (size_t e = 0; e < count; e++)
        means[e] = mean_of(matrix, &run_sets[e], tuning, metric);
    for (size_t e = 0; e < count; e++) {
        size_t settings = 0, equals = 0;
        kept[e] = true;
        for (size_t other = 0; other < count && kept[e]; other++)
            if (share_grid(&run_sets[e], &run_sets[other])) {
                const bool beats = is_better(matrix, metric, means[e], means[other]);
                settings++;
                equals += !beats;
                kept[e] = other < e ? beats : !is_better(matrix, metric, means[other], means[e]);
            }
        if (kept[e] && settings > 1)
            listener_tell(choices,
                          "%s, %s: chose %s, %s of %zu settings by mean %s on %zu instances.",
                          matrix->experiment, matrix->objective->name, run_sets[e].label,
                          equals > 1 ? "the first of several that tie as the best" : "the best",
                          settings, measure_names[measure], means[e].covered);
    }
    matrix->run_sets.count = 0;
    for (size_t e = 0; e < count; e++)
        if (kept[e])
            run_sets[matrix->run_sets.count++] = run_sets[e];
        else
            run_set_release(&run_sets[e]);
    pool_release(&pool);
}

static void drop_cases(Groups *groups, const bool *dropped) {
    size_t kept = 0;
    for (size_t g = 0; g < groups->count; g++) {
        Group group = groups->items[g];
        const size_t count = group.cases.count;
        group.cases.count = 0;
        for (size_t i = 0; i < count; i++)
            if (!dropped[group.cases.items[i]])
                group.cases.items[group.cases.count++] = group.cases.items[i];
        if (group.cases.count)
            groups->items[kept++] = group;
        else
            free(group.cases.items);
    }
    groups->count = kept;
}

static bool has_size(const ResultMatrix *matrix, const Group *family, size_t n) {
    for (size_t i = 0; i < family->cases.count; i++)
        if (matrix->cases.items[family->cases.items[i]].n == n)
            return true;
    return false;
}

static void leave_out(ResultMatrix *matrix, const bool *tuned) {
    drop_cases(&matrix->sizes, tuned);
    drop_cases(&matrix->families, tuned);
    for (size_t g = 0; g < matrix->sizes.count; g++) {
        Group *size = &matrix->sizes.items[g];
        size->families = 0;
        for (size_t f = 0; f < matrix->families.count; f++)
            size->families += has_size(matrix, &matrix->families.items[f], size->n);
    }
    for (size_t e = 0; e < matrix->run_sets.count; e++)
        for (size_t at = 0; at < matrix->cases.count; at++)
            if (tuned[at])
                matrix->run_sets.items[e].scores.items[at] = (Score){0};
}

/* Two families with the same layouts and sizes have the same instances. */
static void warn_of_shared(const ResultMatrix *matrix, const Names *families, const bool *tuned,
                           const Listener *choices) {
    for (size_t f = 0; f < matrix->families.count; f++) {
        const Group *family = &matrix->families.items[f];
        size_t shared = 0;
        for (size_t i = 0; i < family->cases.count; i++)
            shared += tuned[family->cases.items[i]];
        if (shared && !is_listed(families, family->name))
            listener_tell(
                choices,
                "Warning: %zu of the %zu instances of '%s' were also tuned on, and are left "
                "out.",
                shared, family->cases.count, family->name);
    }
}

/* Returns whether it has instances to choose on, and others. */
static bool choose(ResultMatrix *matrix, const Names *families, Measure measure,
                   const Listener *choices) {
    bool *tuned = memory_array(matrix->cases.count, sizeof *tuned);
    Group tuning = {0};
    for (size_t f = 0; f < matrix->families.count; f++) {
        const Group *family = &matrix->families.items[f];
        for (size_t i = 0; i < family->cases.count && is_listed(families, family->name); i++) {
            if (!tuned[family->cases.items[i]])
                LIST_PUSH(tuning.cases, family->cases.items[i]);
            tuned[family->cases.items[i]] = true;
        }
    }
    const bool possible = tuning.cases.count && tuning.cases.count < matrix->cases.count;
    warn_of_shared(matrix, families, tuned, choices);
    if (possible) {
        keep_best_settings(matrix, &tuning, measure, choices);
        leave_out(matrix, tuned);
    }
    free(tuning.cases.items);
    free(tuned);
    return possible;
}

static bool check_family(const ResultSet *results, const char *name, Error *error) {
    Names known = {0};
    for (size_t c = 0; c < results->matrices.count; c++) {
        const Groups *families = &results->matrices.items[c].families;
        for (size_t f = 0; f < families->count; f++)
            if (!is_listed(&known, families->items[f].name))
                LIST_PUSH(known, families->items[f].name);
    }
    const Filters filters = {.names[BY_FAMILY] = {&name, 1, 1}};
    const bool ok = filters_check(&filters, BY_FAMILY, &known, error);
    if (!ok)
        error_prefix(error, "--choose-on, among the rows that are compared: ");
    free(known.items);
    return ok;
}

bool result_set_choose(ResultSet *results, const Names *families, Measure measure,
                       const Listener *choices, Error *error) {
    for (size_t i = 0; i < families->count; i++)
        if (!check_family(results, families->items[i], error))
            return false;
    const size_t count = results->matrices.count;
    /* A setting that is poor on every seed has the least spread. */
    measure = measure == MEASURE_SPREAD ? MEASURE_GAP : measure;
    results->matrices.count = 0;
    for (size_t c = 0; c < count; c++)
        if (choose(&results->matrices.items[c], families, measure, choices))
            results->matrices.items[results->matrices.count++] = results->matrices.items[c];
        else
            matrix_release(&results->matrices.items[c]);
    if (!results->matrices.count)
        return fail_input(error, "--choose-on leaves no other instances to report on");
    if (results->matrices.count < count)
        listener_tell(choices,
                      "Warning: %zu of the %zu experiments' objectives do not have both these "
                      "families and others, and are left out.",
                      count - results->matrices.count, count);
    return true;
}
