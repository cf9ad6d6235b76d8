#include "support.h"

#include <CUnit/Basic.h>
#include <math.h>
#include <stdlib.h>

static double uniform(uint64_t *state) {
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (double)(*state >> 11) * 0x1p-53;
}

double *make_points(Layout layout, size_t m, size_t n, uint64_t seed) {
    double *points = calloc(2 * (m + n), sizeof *points);
    for (size_t i = 0; points && i < m + n; i++) {
        const double u = uniform(&seed), v = uniform(&seed),
                     turn = 2 * M_PI * (double)i / (double)m;
        const bool on_circle = layout == ON_CIRCLE && i < m;
        points[2 * i] = on_circle ? 50 + 80 * cos(turn) : 100 * u;
        points[2 * i + 1] = on_circle           ? 50 + 80 * sin(turn)
                            : layout != ON_LINE ? 100 * v
                            : i < m             ? 0
                                                : 50 + 250 * v;
    }
    return points;
}

foa_instance *job_instance(const Job *job) {
    double *points = make_points(job->layout, job->m, job->n, job->seed);
    foa_instance *instance = NULL;
    if (points)
        foa_instance_create(points, job->m, points + 2 * job->m, job->n, &instance, NULL);
    free(points);
    return instance;
}

foa_options *job_options(const Job *job) {
    foa_options *options = NULL;
    foa_options_create(job->objective, job->solver, &options, NULL);
    foa_options_set_epsilon(options, 0.05, NULL);
    return options;
}

int run_suite(const char *name, CU_TestInfo *tests) {
    CU_SuiteInfo suites[] = {{name, NULL, NULL, NULL, NULL, tests}, CU_SUITE_INFO_NULL};
    const bool passed = CU_initialize_registry() == CUE_SUCCESS &&
                        CU_register_suites(suites) == CUE_SUCCESS &&
                        CU_basic_run_tests() == CUE_SUCCESS && !CU_get_number_of_failures();
    CU_cleanup_registry();
    return !passed;
}
