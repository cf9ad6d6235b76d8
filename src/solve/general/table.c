#include "solve/general/table.h"

#include "base/clock.h"
#include "model/table_objective.h"
#include "solve/general/improve.h"
#include "solve/general/method.h"

typedef enum { COVERED, NOT_COVERED, UNDECIDED } Coverage;

/* Offers an assignment whose costs are all at most the threshold, or sets the proof that there is
 * none. That has no kind if it was too long to keep. */
static Coverage decide(SolveContext *solve, double threshold, bool checkable, Certificate *proof) {
    const size_t n = solve->problem->n;
    Pool pool = {0};
    const Objective counting = coverage_objective(solve->objective, n, threshold, &pool);
    SolveContext own = context_make(solve->problem, &counting);
    own.deadline = solve->deadline;
    general_start(&own);
    /* Only a count of n is of use, so the search is told that it has reached one less. */
    own.info.cost = real_max(own.info.cost, (double)n - 1);
    general_prove(&own, (SolveOptions){.gap = SEARCH_GAP, .optimum = true, .checkable = checkable});
    solve->deadline.stopped = own.deadline.stopped;
    const Coverage coverage = own.info.cost == (double)n   ? COVERED
                              : own.info.bound < (double)n ? NOT_COVERED
                                                           : UNDECIDED;
    if (coverage == COVERED)
        solve_offer(solve, own.pairs);
    if (coverage == NOT_COVERED && own.certificate.bound < (double)n) {
        *proof = own.certificate;
        own.certificate = (Certificate){0};
    }
    if (own.info.status == STATUS_TIMEOUT || coverage == UNDECIDED)
        solve_conclude(solve, own.info.status == STATUS_OK ? STATUS_FAILED : own.info.status, "%s",
                       own.message);
    context_release(&own);
    pool_release(&pool);
    return coverage;
}

/* Returns whether there is an assignment to go on from. */
static bool find_any(SolveContext *solve) {
    Certificate proof = {0};
    general_start(solve);
    if (isnan(solve->info.cost) && decide(solve, DBL_MAX, true, &proof) == NOT_COVERED) {
        proof.bound = UNBOUNDED;
        solve->certificate = proof;
        solve->info.guarantee = UNKNOWN;
        solve_conclude(solve, STATUS_INFEASIBLE,
                       "no assignment gives every target a pair that the table allows");
    }
    return !isnan(solve->info.cost);
}

/* The distinct costs from the greatest of the targets' least, up to the incumbent's. */
static size_t list_thresholds(const SolveContext *solve, double *thresholds) {
    const CostTable *table = &solve->problem->instance->table;
    size_t count = 0, distinct = 0;
    for (size_t i = 0; i < table->first[solve->problem->n]; i++)
        if (table->entries[i].cost >= solve->info.bound &&
            table->entries[i].cost <= solve->info.cost)
            thresholds[count++] = table->entries[i].cost;
    sort_doubles(thresholds, count);
    for (size_t i = 0; i < count; i++)
        if (!i || thresholds[i] != thresholds[i - 1])
            thresholds[distinct++] = thresholds[i];
    return distinct;
}

/* Low thresholds leave few triples and are quick to decide. So the steps double from the bound
 * until one is met, and then it bisects. */
static void prove_bottleneck(SolveContext *solve, SolveOptions options) {
    const size_t n = solve->problem->n;
    const CostTable *table = &solve->problem->instance->table;
    Certificate first = {.kind = CERTIFICATE_FLOOR, .bound = -UNBOUNDED};
    for (size_t k = 0; k < n; k++)
        first.bound = real_max(first.bound, table_least_cost(table, k));
    solve_offer_bound(solve, &first);
    if (solve_is_done(solve, options.gap))
        return;
    double *thresholds = memory_array(table->first[n], sizeof *thresholds);
    size_t low = 0, high = list_thresholds(solve, thresholds) - 1;
    bool closed = false;
    for (size_t step = 1; !closed && solve->info.status == STATUS_OK && !solve_expired(solve);
         step = size_min(2 * step, high)) {
        const size_t tried = low + size_min(step - 1, (high - low - 1) / 2);
        Certificate proof = {0};
        if (decide(solve, thresholds[tried], options.checkable, &proof) == NOT_COVERED)
            proof.bound = thresholds[low = tried + 1];
        if (proof.kind)
            solve_offer_bound(solve, &proof);
        while (thresholds[high] > solve->info.cost)
            high--;
        closed = objective_within(solve->objective, solve->info.cost, thresholds[low], options.gap);
    }
    if (closed && solve->info.status == STATUS_OK) /* even if the last proof was too long to keep */
        solve_offer_unrecorded_bound(solve, thresholds[low]);
    memory_free(thresholds);
}

void table_prove(SolveContext *solve, SolveOptions options) {
    const double started = clock_now();
    if (!find_any(solve))
        return;
    if (!solve->objective->bottleneck) {
        general_prove(solve, options);
        return;
    }
    prove_bottleneck(solve, options);
    if (solve->problem->instance->cameras.count > 2 * solve->problem->n)
        general_use_idle_cameras(solve, started);
}

void table_improve(SolveContext *solve, size_t neighbourhood) {
    if (find_any(solve))
        general_improve(solve, neighbourhood);
}
