/* What the unit tests share: seeded scenes, and answers worked out from the definitions. */
#pragma once

#include "base/random.h"
#include "model/pairing.h"
#include "solve/line/column.h"
#include "solve/line/method.h"
#include "solve/solver.h"

#include <CUnit/CUnit.h>

#define TEST(function)                                                                             \
    { #function, function }

/* Like CU_ASSERT, and on failure prints what was being tried. */
#define CHECK(condition, ...) check_that(condition, #condition, __FILE__, __LINE__, __VA_ARGS__)
void check_that(bool holds, const char *condition, const char *file, unsigned line,
                const char *format, ...) PRINTF_LIKE(5);

typedef enum {
    SHAPE_UNIFORM,
    SHAPE_CLUSTERED,
    SHAPE_MULTISCALE, /* cameras and depths from 1e-9 to 1e9 */
    SHAPE_LOPSIDED,
    SHAPE_NEAR, /* targets inside the Thales circle, on both sides */
    SHAPE_GRID, /* whole numbers, so many ties */
    SHAPE_NEAR_TIES,
    SHAPE_SHARED,  /* cameras that share positions */
    SHAPE_SLANTED, /* with spare cameras */
    SHAPES
} Shape;

typedef struct {
    Instance instance;
    Problem problem;
    char name[64];
} Case;

/* The shape is the seed's remainder by SHAPES. */
void case_make(Case *c, size_t n, uint64_t seed);
void case_release(Case *c);

enum { SECOND_SETTING = 100 }; /* added to `setting`, it makes the second one 1 */

/* Runs a solver with its first setting, and checks its assignment and its certificate. The caller
 * releases the context. */
SolveContext case_solve(const Case *c, const Objective *objective, const char *solver,
                        double epsilon, int64_t setting);

/* certificate_check with no deadline. */
bool certificate_holds(const Certificate *certificate, const Objective *objective,
                       const Problem *problem, Error *error);

/* Every left camera with some right one. */
Pair *random_pairs(Pool *pool, size_t n, uint64_t seed);

/* An angle or a ratio from its definition, in extended precision. */
double defined_value(const Objective *objective, double x, double depth, double a, double b);

/* The optimum over every way to give each target any two of the instance's cameras. */
double exhaustive_optimum(const Case *c, const Objective *objective);

/* The best cost of these pairs, over every order. */
double best_order_cost(const LineProblem *problem, const Objective *objective, const Pair *pairs);

/* How much worse than the optimum a cost is, as a share of it. */
double loss_of(const Objective *objective, double cost, double optimum);

extern CU_TestInfo base_tests[], model_tests[], exact_tests[], angle_tests[], scheme_tests[],
    frame_tests[], store_tests[], hunt_tests[], plane_tests[], earlier_tests[], shortcut_tests[],
    cover_tests[], large_tests[], network_tests[], sight_tests[], price_tests[];
