/* Scenes too large for any other method, built around an optimum that is known. */
#include "support.h"

#include <stdio.h>

enum { SUM_ANGLES, SUM_RATIOS, MIN_ANGLE, MAX_RATIO };

#define PLANTED_ANGLE 0.3
#define PLANTED_RATIO 2.5

/* Under the price 1e-4 d^2 for a camera at the distance d from 0, the profit of a target that is
 * 100 deep is concave. This is where it peaks, for a foot that far towards the camera. */
static double best_distance(double foot, double depth) {
    double low = 0, high = 50;
    for (int i = 0; i < 60; i++) {
        const double d = (low + high) / 2;
        *(depth / (depth * depth + (d - foot) * (d - foot)) > 2e-4 * d ? &low : &high) = d;
    }
    return low;
}

/* Each target gets two cameras of its own. For the sum of angles they are its best at common
 * prices. Otherwise all pairings have the same total baseline: a better bottleneck needs every
 * baseline longer, and the sum of ratios is the `planted` layout's. Returns the optimum. */
static double plant(Case *c, size_t objective, size_t n, uint64_t seed) {
    Random random = {seed};
    Sum total = {0};
    *c = (Case){.instance = {.cameras.source = "test", .targets.source = "test"}};
    for (size_t k = 0; k < n; k++) {
        double x = random_between(&random, -100, 100), depth = random_between(&random, 100, 300),
               a = -random_log_between(&random, 1, 50), b = random_between(&random, 1, 50);
        if (objective == SUM_ANGLES) {
            a = -best_distance(-x, depth);
            b = best_distance(x, depth);
        } else if (objective == MIN_ANGLE) {
            x = (a + b) / 2;
            depth = (b - a) / (2 * tan(PLANTED_ANGLE / 2));
        } else {
            depth = (b - a) * (objective == MAX_RATIO ? PLANTED_RATIO : b - a);
        }
        points_add(&c->instance.cameras, 'c', NULL, a, 0, 0);
        points_add(&c->instance.cameras, 'c', NULL, b, 0, 0);
        points_add(&c->instance.targets, 't', NULL, x, depth, 0);
        sum_add(&total, defined_value(&objectives[objective], x, depth, a, b));
    }
    Error error;
    snprintf(c->name, sizeof c->name, "planted n %zu seed %zu", n, (size_t)seed);
    CU_ASSERT_FATAL(problem_build(&c->problem, &c->instance, kind_in(ON_LINE, false), &error));
    return sum_value(total) / (objectives[objective].bottleneck ? (double)n : 1);
}

static void certified_brackets_each_planted_optimum(void) {
    for (size_t o = SUM_ANGLES; o <= MAX_RATIO; o++) {
        const Objective *objective = &objectives[o];
        const double epsilon = objective->bottleneck ? 1e-2 : 1e-3;
        Case c;
        const double optimum = plant(&c, o, o == SUM_ANGLES ? 30000 : 4000, o);
        SolveContext solve = case_solve(&c, objective, "certified", epsilon, 0);
        const double loss = loss_of(objective, solve.info.cost, optimum);
        CHECK(loss >= -1e-12 && loss <= epsilon &&
                  loss_of(objective, solve.info.bound, optimum) <= 1e-13,
              "%s: %.15g and %.15g about %.15g", objective->name, solve.info.cost, solve.info.bound,
              optimum);
        context_release(&solve);
        case_release(&c);
    }
}

static void exact_finds_a_planted_sum_of_angles_with_either_kernel(void) {
    Case c;
    const double optimum = plant(&c, SUM_ANGLES, 6000, 7);
    SolveContext fast = case_solve(&c, &objectives[SUM_ANGLES], "exact", UNKNOWN, 0),
                 portable = case_solve(&c, &objectives[SUM_ANGLES], "exact", UNKNOWN, 1);
    CHECK(numbers_agree(fast.info.cost, optimum, 1e-11) && fast.info.bound >= optimum,
          "%.15g, not %.15g", fast.info.cost, optimum);
    CHECK(fast.info.cost == portable.info.cost && fast.info.bound == portable.info.bound, "%s",
          c.name);
    context_release(&fast);
    context_release(&portable);
    case_release(&c);
}

/* These sizes take the methods for large scenes, on every awkward shape. */
static void large_methods_end_with_a_checked_bound_on_every_shape(void) {
    for (uint64_t seed = 0; seed < SHAPES; seed++) {
        Case c;
        case_make(&c, 1300, seed);
        for (size_t o = SUM_ANGLES; o <= MAX_RATIO; o += o == SUM_ANGLES ? 2 : 1) {
            const double epsilon = o == SUM_ANGLES ? 1e-2 : 5e-2;
            SolveContext solve = case_solve(&c, &objectives[o], "certified", epsilon, 0);
            const double gap = loss_of(&objectives[o], solve.info.cost, solve.info.bound);
            CHECK(gap >= 0 && gap <= epsilon, "%s, %s", c.name, objectives[o].name);
            context_release(&solve);
        }
        case_release(&c);
    }
}

CU_TestInfo large_tests[] = {
    TEST(certified_brackets_each_planted_optimum),
    TEST(exact_finds_a_planted_sum_of_angles_with_either_kernel),
    TEST(large_methods_end_with_a_checked_bound_on_every_shape),
    CU_TEST_INFO_NULL,
};
