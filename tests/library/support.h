/* What the tests of libfoa share. They use only foa.h, as any program would. */
#pragma once

#include <CUnit/CUnit.h>
#include <foa.h>
#include <stdbool.h>

#define TEST(function)                                                                             \
    { #function, function }
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

typedef enum { ON_LINE, ON_CIRCLE, SCATTERED } Layout;

/* Seeded points, as x, y, x, y. The caller frees the array, which has the m cameras first. */
double *make_points(Layout layout, size_t m, size_t n, uint64_t seed);

/* One solve to try. */
typedef struct {
    const char *objective, *solver;
    Layout layout;
    size_t m, n;
    uint64_t seed;
} Job;

/* With an epsilon of 0.05. Each returns NULL if the library refuses. */
foa_instance *job_instance(const Job *job);
foa_options *job_options(const Job *job);

/* Runs the tests as one suite, and returns the exit status. */
int run_suite(const char *name, CU_TestInfo *tests);
