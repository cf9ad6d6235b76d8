#include "report/statistics/result_set.h"

#include "model/objective_settings.h"
#include "store/statements.h"

#include <stdlib.h>
#include <string.h>

/* The columns of schema/report/scores.sql. */
enum {
    EXPERIMENT,
    OBJECTIVE,
    SOLVER,
    EPSILON,
    ALGORITHM,
    FAMILY,
    INSTANCE,
    N,
    OPTIMUM,
    NOT_APPLICABLE,
    FINISHED,
    COST,
    SECONDS,
    GAP,
    GAP_BOUND,
    RUN,
    HOST,
    TIME_LIMIT
};

typedef struct {
    ResultSet *results;
    const Filters *filters;
    bool pooled;
    Map places; /* of each result matrix, and of each thing within its result matrix's list */
    Buffer key;
    Objectives objectives; /* NULL for a name that is none */
    size_t values;         /* of conditions, so far */
} Loading;

/* Sets the place of the thing that these name, which is `next` if it is new. Returns whether it is.
 */
static bool is_new(Loading *loading, char kind, size_t owner, const char *name, double number,
                   size_t next, size_t *place) {
    Buffer *key = &loading->key;
    buffer_truncate(key, 0);
    buffer_add_char(key, kind);
    buffer_append(key, &owner, sizeof owner);
    buffer_append(key, &number, sizeof number);
    buffer_add(key, name);
    const Hash hash = hash_bytes(key->data, key->length);
    uint64_t found = next;
    const bool fresh = !map_find(&loading->places, hash, &found);
    if (fresh)
        map_put(&loading->places, hash, next);
    *place = fresh ? next : found;
    return fresh;
}

static void grow_scores(RunSet *run_set, size_t count) {
    while (run_set->scores.count < count)
        LIST_PUSH(run_set->scores, (Score){0});
}

static RunSet *run_set_of(Loading *loading, size_t owner, const Cell *row) {
    ResultMatrix *matrix = &loading->results->matrices.items[owner];
    Pool *pool = &loading->results->pool;
    const double epsilon = row[EPSILON].real;
    size_t at = 0;
    if (is_new(loading, 'e', owner, row[SOLVER].text, isnan(epsilon) ? 0 : epsilon,
               matrix->run_sets.count, &at)) {
        const char *name = pool_text(pool, row[SOLVER].text),
                   *label = isnan(epsilon) ? name
                                           : pool_printf(pool, "%s(epsilon=%s)", name,
                                                         number_text(epsilon).text);
        LIST_PUSH(matrix->run_sets, ((RunSet){name,
                                              epsilon,
                                              label,
                                              strcmp(row[ALGORITHM].text, "exact") == 0,
                                              strcmp(row[ALGORITHM].text, "command") == 0,
                                              {0}}));
    }
    return &matrix->run_sets.items[at];
}

static size_t case_of(Loading *loading, size_t owner, const Cell *row) {
    ResultMatrix *matrix = &loading->results->matrices.items[owner];
    Pool *pool = &loading->results->pool;
    const size_t n = (size_t)row[N].integer;
    size_t at = 0, size = 0, family = 0, unused = 0;
    if (is_new(loading, 'f', owner, row[FAMILY].text, 0, matrix->families.count, &family))
        LIST_PUSH(matrix->families, ((Group){pool_text(pool, row[FAMILY].text), 0, 1, {0}}));
    if (is_new(loading, 'c', owner, "", row[INSTANCE].real, matrix->cases.count, &at)) {
        LIST_PUSH(matrix->cases, ((Case){n, matrix->families.items[family].name, row[OPTIMUM].real,
                                         UNKNOWN, false}));
        if (is_new(loading, 'n', owner, "", row[N].real, matrix->sizes.count, &size))
            LIST_PUSH(matrix->sizes, ((Group){pool_printf(pool, "%zu", n), n, 0, {0}}));
        LIST_PUSH(matrix->sizes.items[size].cases, at);
    }
    if (is_new(loading, 'm', owner, row[FAMILY].text, (double)at, 0, &unused)) {
        LIST_PUSH(matrix->families.items[family].cases, at);
        is_new(loading, 'n', owner, "", row[N].real, 0, &size);
        matrix->sizes.items[size].families +=
            is_new(loading, 's', owner, row[FAMILY].text, row[N].real, 0, &unused);
    }
    return at;
}

static uint32_t joined(uint32_t a, uint32_t b) {
    return !a ? b : !b || a == b ? a : SEVERAL;
}

void conditions_join(Conditions *all, Conditions more) {
    *all = (Conditions){joined(all->host, more.host), joined(all->time_limit, more.time_limit)};
}

void conditions_list_mixed(Conditions conditions, Buffer *list) {
    if (conditions.host == SEVERAL)
        buffer_add(list, list->length ? ", hosts" : "hosts");
    if (conditions.time_limit == SEVERAL)
        buffer_add(list, list->length ? ", time limits" : "time limits");
}

static uint32_t number_of(Loading *loading, const char *name, double value) {
    size_t number = 0;
    loading->values +=
        is_new(loading, 'v', 0, name ? name : "", value, loading->values + 1, &number);
    return (uint32_t)number;
}

static void take_names(void *context, const char *const *names, size_t count) {
    (void)context, (void)names, (void)count;
}

/* Each name is read once. */
static const Objective *objective_named(Loading *loading, const char *name, size_t *place) {
    Error unknown;
    if (is_new(loading, 'o', 0, name, 0, loading->objectives.count, place))
        LIST_PUSH(loading->objectives, objective_parse(name, &loading->results->pool, &unknown));
    return loading->objectives.items[*place];
}

static void take_row(void *context, const Cell *row, size_t width) {
    Loading *loading = context;
    ResultSet *results = loading->results;
    size_t number = 0;
    const Objective *objective =
        row[OBJECTIVE].text ? objective_named(loading, row[OBJECTIVE].text, &number) : NULL;
    (void)width;
    if (!objective || !row[EXPERIMENT].text || !row[SOLVER].text || !row[ALGORITHM].text ||
        !row[FAMILY].text || !filters_pass(loading->filters, BY_EXPERIMENT, row[EXPERIMENT].text))
        return;
    const char *experiment = loading->pooled ? "" : row[EXPERIMENT].text;
    size_t owner = 0;
    if (is_new(loading, 'x', number, experiment, 0, results->matrices.count, &owner))
        LIST_PUSH(results->matrices,
                  ((ResultMatrix){.experiment = pool_text(&results->pool, experiment),
                                  .objective = objective}));
    const size_t at = case_of(loading, owner, row);
    RunSet *run_set = run_set_of(loading, owner, row);
    grow_scores(run_set, at + 1);
    Score *score = &run_set->scores.items[at];
    score->rows++;
    score->finished += row[FINISHED].integer != 0;
    score->not_applicable += row[NOT_APPLICABLE].integer != 0;
    if (!row[NOT_APPLICABLE].integer)
        conditions_join(&score->conditions,
                        (Conditions){number_of(loading, row[HOST].text, 0),
                                     number_of(loading, "", row[TIME_LIMIT].real)});
    score->cost += row[COST].real;
    score->seconds += row[SECONDS].real;
    score->gap += row[GAP].real;
    score->gap_bound += row[GAP_BOUND].real;
    if (row[FINISHED].integer &&
        (!score->worst.run || objective_better(objective, score->worst.cost, row[COST].real)))
        score->worst =
            (struct Worst){row[RUN].integer, row[COST].real, row[GAP].real, row[GAP_BOUND].real};
    results->matrices.items[owner].cases.items[at].bounded |= row[GAP_BOUND].type != CELL_NULL;
}

int run_set_order(const void *a, const void *b) {
    const RunSet *one = a, *other = b;
    const int by_name =
        one->exact != other->exact ? other->exact - one->exact : strverscmp(one->name, other->name);
    const double x = isnan(one->epsilon) ? 0 : one->epsilon,
                 y = isnan(other->epsilon) ? 0 : other->epsilon;
    return by_name ? by_name : (x > y) - (x < y);
}

static int group_order(const void *a, const void *b) {
    return strverscmp(((const Group *)a)->name, ((const Group *)b)->name);
}

static int matrix_order(const void *a, const void *b) {
    const ResultMatrix *one = a, *other = b;
    const int by_name = strcmp(one->experiment, other->experiment);
    return by_name ? by_name : objective_order(one->objective, other->objective);
}

static void drop_bystanders(ResultMatrix *matrix) {
    size_t kept = 0;
    for (size_t e = 0; e < matrix->run_sets.count; e++) {
        const RunSet run_set = matrix->run_sets.items[e];
        bool applies = false;
        for (size_t at = 0; at < run_set.scores.count; at++)
            applies = applies || score_applies(&run_set.scores.items[at]);
        if (applies)
            matrix->run_sets.items[kept++] = run_set;
        else
            free(run_set.scores.items);
    }
    matrix->run_sets.count = kept;
}

static void finish(ResultMatrix *matrix) {
    drop_bystanders(matrix);
    qsort(matrix->run_sets.items, matrix->run_sets.count, sizeof(RunSet), run_set_order);
    qsort(matrix->sizes.items, matrix->sizes.count, sizeof(Group), group_order);
    qsort(matrix->families.items, matrix->families.count, sizeof(Group), group_order);
    for (size_t e = 0; e < matrix->run_sets.count; e++) {
        RunSet *run_set = &matrix->run_sets.items[e];
        grow_scores(run_set, matrix->cases.count);
        for (size_t at = 0; at < matrix->cases.count; at++) {
            const Score *score = &run_set->scores.items[at];
            Case *scored = &matrix->cases.items[at];
            const double cost =
                isnan(scored->optimum) ? score->cost / score->rows : scored->optimum;
            if (score_is_finished(score) && objective_better(matrix->objective, cost, scored->best))
                scored->best = cost;
        }
    }
}

bool result_set_load(ResultSet *results, Store *store, const Filters *filters, bool pooled,
                     Error *error) {
    *results = (ResultSet){0};
    Loading loading = {.results = results, .filters = filters, .pooled = pooled};
    const Cell value = cell_integer(pooled);
    const bool ok = store_select(store, statement_named("report/scores"), &value, 1,
                                 &(RowSink){take_names, take_row, &loading}, error);
    map_release(&loading.places);
    buffer_release(&loading.key);
    free(loading.objectives.items);
    if (results->matrices.count)
        qsort(results->matrices.items, results->matrices.count, sizeof(ResultMatrix), matrix_order);
    for (size_t i = 0; i < results->matrices.count; i++)
        finish(&results->matrices.items[i]);
    return ok;
}

static void groups_release(Groups *groups) {
    for (size_t i = 0; i < groups->count; i++)
        free(groups->items[i].cases.items);
    free(groups->items);
}

void result_set_release(ResultSet *results) {
    for (size_t i = 0; i < results->matrices.count; i++) {
        ResultMatrix *matrix = &results->matrices.items[i];
        for (size_t e = 0; e < matrix->run_sets.count; e++)
            free(matrix->run_sets.items[e].scores.items);
        free(matrix->run_sets.items);
        free(matrix->cases.items);
        groups_release(&matrix->sizes);
        groups_release(&matrix->families);
    }
    free(results->matrices.items);
    pool_release(&results->pool);
    *results = (ResultSet){0};
}

Metric metric_for(const ResultMatrix *matrix, const size_t *cases, size_t count) {
    Metric metric = TO_OPTIMUM;
    for (size_t i = 0; i < count && metric != TO_BEST; i++) {
        const Case *at = &matrix->cases.items[cases[i]];
        if (isnan(at->optimum) && !isnan(at->best))
            metric = at->bounded ? TO_BOUND : TO_BEST;
    }
    return metric;
}

double score_value(const ResultMatrix *matrix, const RunSet *run_set, size_t at, Metric metric) {
    const Score *score = &run_set->scores.items[at];
    const double best = matrix->cases.items[at].best;
    return !score_is_finished(score) ? UNKNOWN
           : metric == OF_TIME       ? score->seconds / score->rows
           : !isnan(score->gap)      ? score->gap / score->rows
           : metric == TO_BEST ? objective_gap(matrix->objective, score->cost / score->rows, best)
                               : score->gap_bound / score->rows;
}

const char *metric_sign(Metric metric) {
    return metric == TO_BOUND ? "<=" : metric == TO_BEST ? ">=" : "";
}
