/* Each solver's score on each instance, in memory. All comparisons and most charts start here. */
#pragma once

#include "base/buffer.h"
#include "base/hash.h"
#include "run/current/coverage.h"

/* What some runs were made under. Each is 0 for no run, SEVERAL, or else the number of a value. */
typedef struct {
    uint32_t host, time_limit;
} Conditions;

#define SEVERAL UINT32_MAX

/* Sums over the rows of one solver on one instance: its trials, and their copies. */
typedef struct {
    uint32_t rows, finished, not_applicable;
    double cost, seconds, gap, gap_bound;
    double integral, spread; /* no sums; unknown until result_set_measure */
    Conditions conditions;   /* of the rows that apply; no sum */
    struct Worst {           /* of the finished rows; no sum */
        int64_t run;
        const char *experiment, *family;
        double cost, gap, gap_bound;
    } worst;
} Score;

/* A run that applies, with its trace. One that has none has its answer at its end. */
typedef struct {
    int64_t run;
    size_t at; /* its case */
    Improvement end;
    const Improvement *trace;
    size_t improvements;
} Trial;

/* A solver at one epsilon. */
typedef struct {
    const char *name;
    double epsilon;
    const char *label; /* the name, with (epsilon=0.5) if it has one */
    const char *title; /* the name for people, which a config's `label` may give */
    bool exact;        /* and not anytime, so that it is the yardstick and no rival */
    bool outside;
    size_t place;       /* from 0, by the instances that it finished and then by its mean gap */
    LIST(Trial) trials; /* if they were asked for */
    LIST(Score) scores; /* by case */
} RunSet;

/* An instance. */
typedef struct {
    size_t n;
    double optimum, bound;
    double negligible; /* a cost that counts as 0 */
    double known;      /* with trials: the optimum, or else the best cost of any stored run */
    double best;       /* the optimum, or else the best score */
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
    double time_limit; /* of the experiment's latest config, or else the longest of a run */
    double at;         /* the time at which the answers are taken, or unknown for their ends */
} ResultMatrix;

typedef struct {
    LIST(ResultMatrix) matrices;
    LIST(Improvement) improvements; /* of all traces */
    Pool pool;
} ResultSet;

typedef struct {
    const Filters *filters;
    const Coverages *coverages;
    bool pooled; /* all experiments count as one, which has no name */
    bool with_trials;
} ResultOptions;

/* Reads the rows that a store shows under the filters, but for finds. Release the result set
 * whatever this returns. */
bool result_set_load(ResultSet *results, Store *store, ResultOptions options, Error *error);
void matrix_release(ResultMatrix *matrix);
void run_set_release(RunSet *run_set);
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

/* Whether it finished any case. */
bool run_set_has_finished(const RunSet *run_set);

/* What solvers are compared by. */
typedef enum { MEASURE_GAP, MEASURE_TIME, MEASURE_COST, MEASURE_INTEGRAL, MEASURE_SPREAD } Measure;

/* By measure, and then NULL. */
extern const char *const measure_names[];

/* The same, where a gap is to one of three references, from the best one down. */
typedef enum { TO_OPTIMUM, TO_BOUND, TO_BEST, OF_TIME, OF_COST, OF_INTEGRAL, OF_SPREAD } Metric;

/* For gaps, the best reference that each of the cases has, of those that any solver finished. */
Metric metric_for(const ResultMatrix *matrix, const Group *group, Measure measure);

/* What goes before a gap to that reference: nothing, <= or >=. */
const char *metric_sign(Metric metric);

/* The mean over the trials. Unknown unless they finished, and for a gap to a reference of 0. At a
 * time, it is the mean over those that had an answer. */
double score_value(const ResultMatrix *matrix, const RunSet *run_set, size_t at, Metric metric);

/* What two solvers are compared by on one case, which needs no reference. Less is better. Unknown
 * unless every trial has it. */
double score_loss(const ResultMatrix *matrix, const RunSet *run_set, size_t at, Measure measure);

/* How much less `own` is than `other`, as a share of the larger; 0 if that counts as nothing. */
double loss_difference(const ResultMatrix *matrix, Measure measure, double own, double other);

typedef struct {
    double mean;
    size_t covered;    /* cases */
    size_t unanswered; /* at a time, the runs that had no answer */
    bool applies;
} Mean;

Mean mean_of(const ResultMatrix *matrix, const RunSet *run_set, const Group *group, Metric metric);

/* The title, with its epsilon if it has one. */
const char *run_set_called(const RunSet *run_set, Pool *pool);
