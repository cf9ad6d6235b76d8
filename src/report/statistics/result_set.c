#include "report/statistics/result_set.h"

#include "model/objective_settings.h"
#include "solve/context.h"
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
    TIME_LIMIT,
    BOUND,
    NEGLIGIBLE,
    BEST_COST
};

typedef struct {
    ResultSet *results;
    ResultOptions options;
    Map places; /* of each result matrix, and of each thing within its result matrix's list */
    Buffer key;
    Objectives objectives; /* NULL for a name that is none */
    Names names;           /* of experiments and families */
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

static const char *interned(Loading *loading, const char *name) {
    size_t at = 0;
    if (is_new(loading, 'i', 0, name, 0, loading->names.count, &at))
        LIST_PUSH(loading->names, pool_text(&loading->results->pool, name));
    return loading->names.items[at];
}

static const Coverage *coverage_of(const Loading *loading, const char *experiment) {
    const Coverages *coverages = loading->options.coverages;
    for (size_t i = 0; i < coverages->count; i++)
        if (strcmp(coverages->items[i].experiment, experiment) == 0)
            return &coverages->items[i];
    return NULL;
}

/* The settings and the tag of a name follow its title. Titles must differ as names do. */
static const char *title_of(Loading *loading, size_t owner, const Cell *row) {
    const Coverage *coverage = coverage_of(loading, row[EXPERIMENT].text);
    const char *name = interned(loading, row[SOLVER].text), *title = name;
    Pool *pool = &loading->results->pool;
    for (size_t i = 0; coverage && i < coverage->titles.count; i++) {
        const SolverTitle *given = &coverage->titles.items[i];
        if (!label_has_name(name, given->name))
            continue;
        const char *rest = name + strlen(given->name);
        title = pool_printf(pool, "%s%s%s", given->title, *rest == '(' ? " " : "", rest);
    }
    const ResultMatrix *matrix = &loading->results->matrices.items[owner];
    for (size_t e = 0; e < matrix->run_sets.count; e++) {
        const RunSet *other = &matrix->run_sets.items[e];
        if (other->name == name)
            return other->title;
        if (strcmp(other->title, title) == 0)
            title = pool_printf(pool, "%s [%s]", title, name);
    }
    return title;
}

static RunSet *run_set_of(Loading *loading, size_t owner, const Cell *row) {
    ResultMatrix *matrix = &loading->results->matrices.items[owner];
    const double epsilon = row[EPSILON].real;
    size_t at = 0;
    if (is_new(loading, 'e', owner, row[SOLVER].text, isnan(epsilon) ? 0 : epsilon,
               matrix->run_sets.count, &at)) {
        const char *name = interned(loading, row[SOLVER].text);
        const RunSet fresh = {.name = name,
                              .epsilon = epsilon,
                              .label = isnan(epsilon)
                                           ? name
                                           : pool_printf(&loading->results->pool, "%s(epsilon=%s)",
                                                         name, number_text(epsilon).text),
                              .title = title_of(loading, owner, row),
                              .exact = strcmp(row[ALGORITHM].text, "exact") == 0,
                              .outside = strcmp(row[ALGORITHM].text, "command") == 0};
        LIST_PUSH(matrix->run_sets, fresh);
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
        const Case fresh = {.n = n,
                            .optimum = row[OPTIMUM].real,
                            .bound = row[BOUND].real,
                            .negligible = fmax(row[NEGLIGIBLE].real, matrix->objective->negligible),
                            .known = row[isnan(row[OPTIMUM].real) ? BEST_COST : OPTIMUM].real,
                            .best = UNKNOWN};
        LIST_PUSH(matrix->cases, fresh);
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

static void add_to_score(Loading *loading, const Objective *objective, const Cell *row,
                         Score *score) {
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
        score->worst = (struct Worst){row[RUN].integer,
                                      interned(loading, row[EXPERIMENT].text),
                                      interned(loading, row[FAMILY].text),
                                      row[COST].real,
                                      row[GAP].real,
                                      row[GAP_BOUND].real};
}

static void take_row(void *context, const Cell *row, size_t width) {
    Loading *loading = context;
    ResultSet *results = loading->results;
    size_t number = 0;
    const Objective *objective =
        row[OBJECTIVE].text ? objective_named(loading, row[OBJECTIVE].text, &number) : NULL;
    (void)width;
    if (!objective || !row[EXPERIMENT].text || !row[SOLVER].text || !row[ALGORITHM].text ||
        !row[FAMILY].text ||
        !filters_pass(loading->options.filters, BY_EXPERIMENT, row[EXPERIMENT].text))
        return;
    const char *experiment = loading->options.pooled ? "" : row[EXPERIMENT].text;
    size_t owner = 0;
    if (is_new(loading, 'x', number, experiment, 0, results->matrices.count, &owner))
        LIST_PUSH(results->matrices,
                  ((ResultMatrix){.experiment = pool_text(&results->pool, experiment),
                                  .objective = objective,
                                  .at = UNKNOWN}));
    ResultMatrix *matrix = &results->matrices.items[owner];
    matrix->time_limit = fmax(matrix->time_limit, row[TIME_LIMIT].real);
    const size_t at = case_of(loading, owner, row);
    RunSet *run_set = run_set_of(loading, owner, row);
    grow_scores(run_set, at + 1);
    add_to_score(loading, objective, row, &run_set->scores.items[at]);
    matrix->cases.items[at].bounded |= row[GAP_BOUND].type != CELL_NULL;
    /* The rows of one run come together. */
    const size_t trials = run_set->trials.count;
    if (loading->options.with_trials && !row[NOT_APPLICABLE].integer &&
        !(trials && run_set->trials.items[trials - 1].run == row[RUN].integer))
        LIST_PUSH(
            run_set->trials,
            ((Trial){row[RUN].integer, at, {row[SECONDS].real, row[COST].real, UNKNOWN}, NULL, 0}));
}

/* A run's place in the map is that of its first improvement, above its number of them. */
static void take_improvement(void *context, const Cell *row, size_t width) {
    Loading *loading = context;
    const Hash key = hash_bytes(&row[0].integer, sizeof row[0].integer);
    uint64_t place = (uint64_t)loading->results->improvements.count << 32;
    (void)width;
    map_find(&loading->places, key, &place);
    map_put(&loading->places, key, place + 1);
    LIST_PUSH(loading->results->improvements, ((Improvement){row[1].real, row[2].real, UNKNOWN}));
}

static void find_traces(const Loading *loading, RunSet *run_set) {
    for (size_t i = 0; i < run_set->trials.count; i++) {
        Trial *trial = &run_set->trials.items[i];
        uint64_t place = 0;
        if (map_find(&loading->places, hash_bytes(&trial->run, sizeof trial->run), &place)) {
            trial->trace = loading->results->improvements.items + (place >> 32);
            trial->improvements = place & UINT32_MAX;
        }
    }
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
            run_set_release(&matrix->run_sets.items[e]);
    }
    matrix->run_sets.count = kept;
}

/* A gap to an optimum of 0 is unknown, so the finished instances break a tie. */
typedef struct {
    RunSet *run_set;
    size_t with_gap, finished;
    double gaps;
} Merit;

static int merit_order(const void *a, const void *b) {
    const Merit *one = a, *other = b;
    return one->with_gap != other->with_gap ? (one->with_gap < other->with_gap ? 1 : -1)
           : one->gaps != other->gaps       ? (one->gaps > other->gaps ? 1 : -1)
           : one->finished != other->finished
               ? (one->finished < other->finished ? 1 : -1)
               : (one->run_set > other->run_set) - (one->run_set < other->run_set);
}

static void give_places(ResultMatrix *matrix) {
    Merit *merits = memory_array(matrix->run_sets.count, sizeof *merits);
    for (size_t e = 0; e < matrix->run_sets.count; e++) {
        Merit *merit = &merits[e];
        merit->run_set = &matrix->run_sets.items[e];
        for (size_t at = 0; at < matrix->cases.count; at++) {
            const double gap = score_value(matrix, merit->run_set, at, TO_BEST);
            merit->with_gap += isnan(gap) ? 0 : 1;
            merit->finished += score_is_finished(&merit->run_set->scores.items[at]);
            merit->gaps += gap > OPTIMAL_GAP ? gap : 0;
        }
    }
    qsort(merits, matrix->run_sets.count, sizeof *merits, merit_order);
    for (size_t place = 0; place < matrix->run_sets.count; place++)
        merits[place].run_set->place = place;
    free(merits);
}

static void finish(const Loading *loading, ResultMatrix *matrix) {
    const Coverage *coverage = coverage_of(loading, matrix->experiment);
    matrix->time_limit = coverage ? coverage->time_limit : matrix->time_limit;
    drop_bystanders(matrix);
    qsort(matrix->run_sets.items, matrix->run_sets.count, sizeof(RunSet), run_set_order);
    qsort(matrix->sizes.items, matrix->sizes.count, sizeof(Group), group_order);
    qsort(matrix->families.items, matrix->families.count, sizeof(Group), group_order);
    for (size_t e = 0; e < matrix->run_sets.count; e++) {
        RunSet *run_set = &matrix->run_sets.items[e];
        grow_scores(run_set, matrix->cases.count);
        find_traces(loading, run_set);
        for (size_t at = 0; at < matrix->cases.count; at++) {
            const Score *score = &run_set->scores.items[at];
            Case *scored = &matrix->cases.items[at];
            const double cost =
                isnan(scored->optimum) ? score->cost / score->rows : scored->optimum;
            if (score_is_finished(score) && objective_better(matrix->objective, cost, scored->best))
                scored->best = cost;
        }
    }
    give_places(matrix);
}

bool result_set_load(ResultSet *results, Store *store, ResultOptions options, Error *error) {
    *results = (ResultSet){0};
    Loading loading = {.results = results, .options = options};
    const Cell values[] = {cell_integer(options.pooled), cell_integer(options.with_trials)};
    const bool ok = store_select(store, statement_named("report/scores"), values, COUNT_OF(values),
                                 &(RowSink){take_names, take_row, &loading}, error) &&
                    (!options.with_trials ||
                     store_select(store, statement_named("report/traces"), NULL, 0,
                                  &(RowSink){take_names, take_improvement, &loading}, error));
    if (results->matrices.count)
        qsort(results->matrices.items, results->matrices.count, sizeof(ResultMatrix), matrix_order);
    for (size_t i = 0; i < results->matrices.count; i++)
        finish(&loading, &results->matrices.items[i]);
    map_release(&loading.places);
    buffer_release(&loading.key);
    free(loading.objectives.items);
    free(loading.names.items);
    return ok;
}

static void groups_release(Groups *groups) {
    for (size_t i = 0; i < groups->count; i++)
        free(groups->items[i].cases.items);
    free(groups->items);
}

bool run_set_has_finished(const RunSet *run_set) {
    for (size_t at = 0; at < run_set->scores.count; at++)
        if (score_is_finished(&run_set->scores.items[at]))
            return true;
    return false;
}

void run_set_release(RunSet *run_set) {
    free(run_set->scores.items);
    free(run_set->trials.items);
}

void matrix_release(ResultMatrix *matrix) {
    for (size_t e = 0; e < matrix->run_sets.count; e++)
        run_set_release(&matrix->run_sets.items[e]);
    free(matrix->run_sets.items);
    free(matrix->cases.items);
    groups_release(&matrix->sizes);
    groups_release(&matrix->families);
}

void result_set_release(ResultSet *results) {
    for (size_t i = 0; i < results->matrices.count; i++)
        matrix_release(&results->matrices.items[i]);
    free(results->matrices.items);
    free(results->improvements.items);
    pool_release(&results->pool);
    *results = (ResultSet){0};
}

const char *run_set_called(const RunSet *run_set, Pool *pool) {
    return isnan(run_set->epsilon)
               ? run_set->title
               : pool_printf(pool, "%s (\u03b5\u00a0=\u00a0%g)", run_set->title, run_set->epsilon);
}
