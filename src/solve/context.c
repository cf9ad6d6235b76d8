#include "solve/context.h"

#include "base/clock.h"

#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

const char *const status_names[STATUSES + 1] = {
    "optimal", "ok", "timeout", "memory", "failed", "not_applicable", "infeasible", NULL};

SolveInfo info_unknown(Status status) {
    return (SolveInfo){status, UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN, -1, -1, UNKNOWN};
}

SolveContext context_make(const Problem *problem, const Objective *objective) {
    return (SolveContext){.problem = problem,
                          .line = &problem->line,
                          .objective = objective,
                          .epsilon = UNKNOWN,
                          .deadline = {.time = UNBOUNDED},
                          .threads = 1,
                          .info = info_unknown(STATUS_OK),
                          .pairs = memory_array(problem->n, sizeof(Pair))};
}

void context_release(SolveContext *solve) {
    memory_free(solve->pairs);
    solve->pairs = NULL;
    certificate_release(&solve->certificate);
}

static void report(const SolveContext *solve) {
    if (solve->on_progress)
        solve->on_progress(solve->context);
}

static void take_incumbent(SolveContext *solve, const Pair *pairs, double cost) {
    memcpy(solve->pairs, pairs, solve->problem->n * sizeof *pairs);
    solve->info.cost = cost;
    report(solve);
}

bool solve_offer(SolveContext *solve, const Pair *pairs) {
    const double cost = assignment_cost(solve->objective, solve->problem, pairs);
    if (!isfinite(cost) || !objective_better(solve->objective, cost, solve->info.cost))
        return false;
    take_incumbent(solve, pairs, cost);
    return true;
}

void solve_replace(SolveContext *solve, const Pair *pairs) {
    const double cost = assignment_cost(solve->objective, solve->problem, pairs);
    if (isfinite(cost))
        take_incumbent(solve, pairs, cost);
}

/* The best bound is the one that promises least. */
static bool is_best_bound(const SolveContext *solve, double bound) {
    return (bound > 0 || objective_reaches_zero(solve->objective)) && isfinite(bound) &&
           (isnan(solve->info.bound) ||
            objective_better(solve->objective, solve->info.bound, bound));
}

void solve_offer_unrecorded_bound(SolveContext *solve, double bound) {
    if (!is_best_bound(solve, bound))
        return;
    solve->info.bound = bound;
    report(solve);
}

void solve_offer_bound(SolveContext *solve, Certificate *certificate) {
    const double bound = certificate->bound += 0.0; /* which makes -0 into 0 */
    if (is_best_bound(solve, bound)) {
        const Certificate replaced = solve->certificate;
        solve->certificate = *certificate;
        *certificate = replaced;
        solve_offer_unrecorded_bound(solve, bound);
    }
    certificate_release(certificate);
}

bool solve_within(const SolveContext *solve, double gap) {
    return objective_within(solve->objective, solve->info.cost, solve->info.bound, gap);
}

bool solve_expired(SolveContext *solve) {
    if (solve->info.status != STATUS_TIMEOUT && deadline_passed(&solve->deadline))
        solve->info.status = STATUS_TIMEOUT;
    return solve->info.status == STATUS_TIMEOUT;
}

/* A negligible difference would do for `optimal`. But the cost may be little more than that, and
 * gaps are shares of it. So the search goes further, unless the cost counts as 0. */
bool solve_is_done(SolveContext *solve, double gap) {
    const double cost = solve->info.cost, bound = solve->info.bound,
                 negligible = solve->objective->negligible,
                 finest =
                     fabs(cost) <= negligible ? negligible : finest_difference(solve->objective);
    return objective_sense(solve->objective) * (cost - bound) <=
               real_max(gap * fabs(bound), finest) ||
           solve_expired(solve);
}

typedef struct {
    void (*work)(void *part);
    void *part;
} ThreadWork;

static void *run_work(void *context) {
    const ThreadWork *job = context;
    job->work(job->part);
    return NULL;
}

void solve_in_parallel(const SolveContext *solve, void (*work)(void *part), void *first,
                       void *second) {
    ThreadWork job = {work, second};
    pthread_t thread;
    const bool threaded = solve->threads > 1 && pthread_create(&thread, NULL, run_work, &job) == 0;
    work(first);
    if (threaded)
        pthread_join(thread, NULL);
    else
        work(second);
}

void solve_conclude(SolveContext *solve, Status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(solve->message, sizeof solve->message, format, arguments);
    va_end(arguments);
    solve->info.status = status;
}
