/* Each solver's score on each instance, in memory. All comparisons and most charts start here. */
#pragma once

#include "base/buffer.h"
#include "base/hash.h"
#include "model/objective.h"
#include "store/filters.h"

/* What some runs were made under. Each is 0 for no run, SEVERAL, or else the number of a value. */
typedef struct {
    uint32_t host, time_limit;
} Conditions;

#define SEVERAL UINT32_MAX

/* Sums over the rows of one solver on one instance: its trials, and their copies. */
typedef struct {
    uint32_t rows, finished, not_applicable;
    double cost, seconds, gap, gap_bound;
    Conditions conditions; /* of the rows that apply; no sum */
    struct Worst {         /* of the finished rows; no sum */
        int64_t run;
        double cost, gap, gap_bound;
    } worst;
} Score;

/* A solver at one epsilon. */
typedef struct {
    const char *name;
    double epsilon;
    const char *label; /* the name, with (epsilon=0.5) if it has one */
    bool exact, outside;
    LIST(Score) scores; /* by case */
} RunSet;

/* An instance. */
typedef struct {
    size_t n;
    const char *family; /* one that has it */
    double optimum;
    double best; /* the optimum, or else the best score */
    bool bounded;
} Case;

/* The cases of a family, or of a size. */
typedef struct {
    const char *name;
    size_t n; /* 0 for a family */
    size_t families;
    LIST(size_t) cases;
} Group;

typedef LIST(Group) Groups;

/* An objective of an experiment. Its lists are sorted, with `exact` first. A solver that applies to
 * none of its instances is no run set. */
typedef struct {
    const char *experiment;
    const Objective *objective;
    LIST(RunSet) run_sets;
    LIST(Case) cases;
    Groups sizes, families;
} ResultMatrix;

typedef struct {
    LIST(ResultMatrix) matrices;
    Pool pool;
} ResultSet;

/* Reads the rows that a store shows under these filters, but for finds. `pooled` takes all
 * experiments as one, which has no name. Release the result set whatever this returns. */
bool result_set_load(ResultSet *results, Store *store, const Filters *filters, bool pooled,
                     Error *error);
void result_set_release(ResultSet *results);

void conditions_join(Conditions *all, Conditions more);

/* Appends "hosts" and "time limits" to a list, if there are several. */
void conditions_list_mixed(Conditions conditions, Buffer *list);

/* By name, with the numbers in it in their order, and then by epsilon. For qsort. */
int run_set_order(const void *a, const void *b);

/* A mean of the trials that happened to finish would flatter a solver, so all must have. */
static inline bool score_is_finished(const Score *score) {
    return score->rows && score->finished == score->rows;
}

static inline bool score_applies(const Score *score) {
    return score->rows > score->not_applicable;
}

/* What is measured: time, or the gap to one of three references, from the best one down. */
typedef enum { TO_OPTIMUM, TO_BOUND, TO_BEST, OF_TIME } Metric;

/* The best reference that each of these cases has, of those that any solver finished. */
Metric metric_for(const ResultMatrix *matrix, const size_t *cases, size_t count);

/* What goes before a gap to that reference: nothing, <= or >=. */
const char *metric_sign(Metric metric);

/* The mean over the trials. Unknown unless they finished, and for a gap to a reference of 0. */
double score_value(const ResultMatrix *matrix, const RunSet *run_set, size_t at, Metric metric);
