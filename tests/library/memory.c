/* Fails each allocation in turn.
 *
 * Under the address sanitizer, the linker sends libfoa's own allocations here, and the sanitizer
 * finds any leak or any use of freed memory. In the plain build, this file replaces malloc for the
 * whole process, which reaches the allocations of Clp and of the C library too. */
#include "support.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef __SANITIZE_ADDRESS__
#define OWN(name) __wrap_##name
#define REAL(name) __real_##name
#else
#define OWN(name) name
#define REAL(name) __libc_##name
#endif

/* The allocation that brings this to 0 fails. */
static size_t countdown;

static bool fails(void) {
    return countdown && --countdown == 0;
}

/* NOLINTBEGIN(clang-diagnostic-reserved-identifier,readability-*) */
void *REAL(malloc)(size_t size);
void *REAL(calloc)(size_t count, size_t size);
void *REAL(realloc)(void *block, size_t size);
#pragma GCC visibility push(default)
void *OWN(malloc)(size_t size);
void *OWN(calloc)(size_t count, size_t size);
void *OWN(realloc)(void *block, size_t size);
#pragma GCC visibility pop

void *OWN(malloc)(size_t size) {
    return fails() ? NULL : REAL(malloc)(size);
}

void *OWN(calloc)(size_t count, size_t size) {
    return fails() ? NULL : REAL(calloc)(count, size);
}

void *OWN(realloc)(void *block, size_t size) {
    return fails() ? NULL : REAL(realloc)(block, size);
}
/* NOLINTEND(clang-diagnostic-reserved-identifier,readability-*) */

typedef struct {
    foa_code code;
    bool failed; /* an allocation */
    bool kept;   /* an answer after that */
    double cost;
} Trial;

/* A table has a quarter of the triples, at costs of both signs. */
static foa_code make_instance(const Job *job, const double *points, foa_instance **instance,
                              foa_error *error) {
    enum { MOST = 4 * 8 * 8 };
    double costs[MOST];
    for (size_t i = 0; i < MOST; i++)
        costs[i] = i * i % 13 < 3 ? sin((double)i) : (double)INFINITY;
    return strstr(job->objective, "cost")
               ? foa_instance_create_table(costs, job->m, job->n, instance, error)
               : foa_instance_create(points, job->m, points + 2 * job->m, job->n, instance, error);
}

/* An objective with settings gets short ranges, a wall, and previous pairs. */
static foa_code make_network(const Job *job, foa_instance *instance, foa_options *options,
                             foa_error *error) {
    enum { MOST = 40 };
    double ranges[MOST];
    int32_t previous[MOST];
    for (int32_t i = 0; i < MOST; i++) {
        ranges[i] = 45;
        previous[i] = i < 4 ? i : -1;
    }
    if (strchr(job->objective, '(') &&
        !foa_instance_limit_to_cones(instance, ranges, NULL, NULL, error) &&
        !foa_instance_limit_by_walls(instance, (double[]){30, -1, 30, 101}, 1, error))
        foa_options_set_previous(options, previous, job->n, 0.01, error);
    return error->code;
}

/* Makes, solves and checks, with that allocation failing. */
static Trial try_job(const Job *job, const double *points, size_t failing) {
    foa_instance *instance = NULL;
    foa_options *options = NULL;
    foa_result *result = NULL;
    foa_error error;
    countdown = failing;
    if (!make_instance(job, points, &instance, &error) &&
        !foa_options_create(job->objective, job->solver, &options, &error) &&
        !foa_options_set_epsilon(options, 0.3, &error) &&
        !make_network(job, instance, options, &error) &&
        !foa_solve(instance, options, &result, &error))
        foa_check(instance, options, result, &error);
    Trial trial = {error.code, !countdown, false, result ? foa_result_cost(result) : (double)NAN};
    countdown = 0;
    if (result && foa_result_status(result) == FOA_STATUS_MEMORY && !isnan(trial.cost)) {
        trial.kept = true;
        CU_ASSERT(trial.code == FOA_NO_MEMORY &&
                  foa_check(instance, options, result, NULL) == FOA_SUCCESS);
    }
    foa_result_free(result);
    foa_options_free(options);
    foa_instance_free(instance);
    return trial;
}

/* The C library's sort does without its memory, so a failure may also change nothing. */
static void each_failure_is_an_error_value(void) {
    /* The seeds are ones at which `exact` needs its tree. */
    static const Job jobs[] = {{"sum-angles", "exact", ON_LINE, 140, 70, 1},
                               {"sum-ratios", "exact", ON_LINE, 20, 10, 4},
                               {"max-ratio", "exact", ON_LINE, 16, 8, 1},
                               {"min-angle", "certified", ON_LINE, 800, 400, 1},
                               {"sum-deviation", "exact", ON_CIRCLE, 10, 5, 8},
                               {"max-inverse-sine", "exact", SCATTERED, 11, 5, 3},
                               {"sum-angles", "qptas", ON_LINE, 8, 4, 1},
                               {"sum-ratios", "qptas", ON_LINE, 8, 4, 1},
                               {"sum-angles", "qptas-guided", ON_LINE, 10, 5, 1},
                               {"sum-ratios", "qptas-guided", ON_LINE, 10, 5, 1},
                               {"min-angle", "local-search", ON_LINE, 20, 10, 1},
                               {"sum-uncertainty", "local-search", SCATTERED, 13, 5, 1},
                               {"sum-inverse-sine", "quarter", ON_CIRCLE, 8, 4, 1},
                               {"sum-error(untracked=3)", "exact", SCATTERED, 21, 14, 2},
                               {"most-tracked(threshold=1)", "local-search", SCATTERED, 9, 6, 1},
                               {"sum-cost", "exact", SCATTERED, 8, 3, 1},
                               {"max-cost", "exact", SCATTERED, 8, 3, 1},
                               {"sum-angles", "blocks", ON_LINE, 8, 4, 1}};
    size_t failures = 0, kept = 0;
    for (const Job *job = jobs; job < jobs + COUNT_OF(jobs); job++) {
        double *points = make_points(job->layout, job->m, job->n, job->seed);
        const Trial whole = try_job(job, points, SIZE_MAX);
        CU_ASSERT(whole.code == FOA_SUCCESS);
        Trial trial = {.failed = true};
        for (size_t failing = 1; trial.failed; failing++) {
            trial = try_job(job, points, failing);
            CU_ASSERT(trial.code == FOA_NO_MEMORY ? trial.failed
                                                  : !trial.code && trial.cost == whole.cost);
            failures += trial.code == FOA_NO_MEMORY;
            kept += trial.kept;
        }
        free(points);
    }
    printf("\n%zu allocations failed in turn, and %zu of them left an answer\n", failures, kept);
    CU_ASSERT(failures > 500 && kept > failures / 4);
}

static void a_refusal_that_has_no_memory_for_its_message_leaks_nothing(void) {
    foa_options *options = NULL;
    size_t failing = 0;
    for (foa_code code = FOA_NO_MEMORY; code == FOA_NO_MEMORY;) {
        countdown = ++failing;
        code = foa_options_create("no-such", NULL, &options, NULL);
        CU_ASSERT(code == (countdown ? FOA_INVALID : FOA_NO_MEMORY) && !options);
        countdown = 0;
    }
    CU_ASSERT(failing > 1);
}

int main(void) {
    return run_suite(
        "memory", (CU_TestInfo[]){TEST(each_failure_is_an_error_value),
                                  TEST(a_refusal_that_has_no_memory_for_its_message_leaks_nothing),
                                  CU_TEST_INFO_NULL});
}
