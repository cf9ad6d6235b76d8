#include "support.h"

#include "base/clock.h"
#include "check/assignment.h"
#include "check/check.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

void check_that(bool holds, const char *condition, const char *file, unsigned line,
                const char *format, ...) {
    CU_assertImplementation(holds, line, condition, file, "", CU_FALSE);
    if (holds)
        return;
    va_list arguments;
    va_start(arguments, format);
    printf("\n%s:%u: ", file, line);
    vprintf(format, arguments);
    va_end(arguments);
}

static double camera_position(Shape shape, size_t i, Random *random) {
    const double sign = i % 2 ? 1 : -1;
    switch (shape) {
    case SHAPE_CLUSTERED:
        return 30 * (double)random_below(random, 4) + random_between(random, 0, 1);
    case SHAPE_MULTISCALE:
        return sign * random_log_between(random, 1e-9, 1e9);
    case SHAPE_LOPSIDED:
        return sign * random_log_between(random, 0.1, i % 2 ? 500 : 1);
    case SHAPE_GRID:
        return (double)i;
    case SHAPE_NEAR_TIES:
        return (double)i + random_between(random, 0, 1e-11);
    case SHAPE_SHARED:
        return (double)random_below(random, 4);
    default:
        return random_between(random, 0, 100);
    }
}

static Point target_point(Shape shape, size_t n, Random *random) {
    const double span = 2 * (double)n;
    switch (shape) {
    case SHAPE_MULTISCALE:
        return (Point){.x = random_between(random, -1, 1) * random_log_between(random, 1e-9, 1e9),
                       .y = random_log_between(random, 1e-9, 1e9)};
    case SHAPE_NEAR:
    case SHAPE_LOPSIDED:
        return (Point){.x = random_between(random, -20, 120),
                       .y = (random_below(random, 2) ? 1 : -1) *
                            random_log_between(random, 0.1, 100)};
    case SHAPE_GRID:
    case SHAPE_SHARED:
        return (Point){.x = (double)random_below(random, 3),
                       .y = span * (double)(1 + random_below(random, 2))};
    case SHAPE_NEAR_TIES:
        return (Point){.x = span / 2 + random_between(random, 0, 1e-11),
                       .y = span + random_between(random, 0, 1e-11)};
    default:
        return (Point){.x = random_between(random, -50, 150), .y = random_between(random, 50, 300)};
    }
}

void case_make(Case *c, size_t n, uint64_t seed) {
    const Shape shape = (Shape)(seed % SHAPES);
    const Line line = shape == SHAPE_SLANTED ? line_through(7, -3, 4, 1) : line_through(0, 0, 1, 0);
    Random random = {seed * 1000 + n};
    for (Error refused;; case_release(c)) { /* shared positions can leave no valid pairing */
        *c = (Case){.instance = {.cameras.source = "test", .targets.source = "test"}};
        for (size_t i = 0; i < 2 * n + (shape == SHAPE_SLANTED); i++) {
            const Point point = line_point(&line, camera_position(shape, i, &random), 0);
            points_add(&c->instance.cameras, 'c', NULL, point.x, point.y, 0);
        }
        for (size_t k = 0; k < n; k++) {
            const Point flat = target_point(shape, n, &random),
                        point = line_point(&line, flat.x, flat.y);
            points_add(&c->instance.targets, 't', NULL, point.x, point.y, 0);
        }
        snprintf(c->name, sizeof c->name, "n %zu seed %zu shape %d", n, (size_t)seed, shape);
        if (problem_build(&c->problem, &c->instance, kind_in(ON_LINE, false), &refused))
            return;
    }
}

void case_release(Case *c) {
    problem_release(&c->problem);
    instance_release(&c->instance);
}

SolveContext case_solve(const Case *c, const Objective *objective, const char *solver,
                        double epsilon, int64_t setting) {
    Error error = {0};
    const Value values[] = {{.present = true, .integer = setting % SECOND_SETTING},
                            {.present = true, .integer = setting / SECOND_SETTING}};
    SolveContext solve = context_make(&c->problem, objective);
    solve.epsilon = epsilon;
    solve.settings = values;
    solve.deadline.time =
        clock_now() + 120; /* so that a loop fails the test, and does not hang it */
    solver_run(solver_find(solver, &error), &solve, 0);
    solve.settings = NULL;
    CHECK(solve.info.status == STATUS_OK || solve.info.status == STATUS_OPTIMAL,
          "%s, %s, %s: %s %s", c->name, objective->name, solver, status_names[solve.info.status],
          solve.message);

    Pairing *pairings = memory_array(c->problem.n, sizeof *pairings);
    double cost = 0;
    pairings_from_pairs(objective, &c->problem, solve.pairs, pairings);
    const bool valid =
        pairings_check(&c->instance, &c->problem.line_frame, objective, pairings, &cost, &error);
    CHECK(valid && numbers_agree(cost, solve.info.cost, 1e-12), "%s, %s, %s: %s", c->name,
          objective->name, solver, error.text);
    free(pairings);
    const bool proved = !solve.certificate.kind ||
                        certificate_holds(&solve.certificate, objective, &c->problem, &error);
    CHECK(proved, "%s, %s, %s: %s", c->name, objective->name, solver, error.text);
    return solve;
}

bool certificate_holds(const Certificate *certificate, const Objective *objective,
                       const Problem *problem, Error *error) {
    return certificate_check(certificate, objective, problem, &(Deadline){.time = UNBOUNDED},
                             error);
}

Pair *random_pairs(Pool *pool, size_t n, uint64_t seed) {
    Random random = {seed};
    uint32_t *order = pool_array(pool, n, sizeof *order);
    Pair *pairs = pool_array(pool, n, sizeof *pairs);
    random_permutation(&random, order, n);
    for (size_t i = 0; i < n; i++)
        pairs[i] = pair_of(i, order[i]);
    return pairs;
}

double defined_value(const Objective *objective, double x, double depth, double a, double b) {
    const long double z = depth, base = fabsl((long double)b - a);
    if (objective->measure.on_line == &ratio_measure)
        return (double)(z / base);
    return (double)atan2l(z * base, z * z + ((long double)a - x) * ((long double)b - x));
}

static double combined(const Objective *objective, double value, double rest) {
    if (isnan(rest))
        return value;
    if (!objective->bottleneck)
        return value + rest;
    return objective->maximise ? fmin(value, rest) : fmax(value, rest);
}

static double better_of(const Objective *objective, double a, double b) {
    return objective->maximise ? fmax(a, b) : fmin(a, b);
}

/* The best for targets k and up with the cameras not in `used`; memo[used] is 0 until known.
 * `values` is by target and two cameras. */
static double best_from(const Case *c, const Objective *objective, const double *values, size_t k,
                        unsigned used, double *memo) {
    const size_t m = c->instance.cameras.count;
    if (k == c->problem.n)
        return UNKNOWN;
    if (memo[used] != 0)
        return memo[used];
    double best = UNKNOWN;
    for (unsigned a = 0; a < m; a++)
        for (unsigned b = 0; b < a && !(used >> a & 1); b++)
            if (!(used >> b & 1))
                best = better_of(objective, best,
                                 combined(objective, values[(k * m + a) * m + b],
                                          best_from(c, objective, values, k + 1,
                                                    used | 1U << a | 1U << b, memo)));
    return memo[used] = best;
}

double exhaustive_optimum(const Case *c, const Objective *objective) {
    const LineProblem *problem = &c->problem.line;
    const Point *cameras = c->instance.cameras.items;
    const size_t m = c->instance.cameras.count;
    double *values = memory_array(problem->n * m * m, sizeof *values),
           *memo = memory_array((size_t)1 << m, sizeof *memo);
    for (size_t k = 0; k < problem->n; k++)
        for (size_t a = 0; a < m; a++)
            for (size_t b = 0; b < a; b++)
                values[(k * m + a) * m + b] =
                    defined_value(objective, problem->x[k], problem->depth[k],
                                  line_position(&problem->line, &cameras[a]),
                                  line_position(&problem->line, &cameras[b]));
    const double optimum = best_from(c, objective, values, 0, 0, memo);
    free(values);
    free(memo);
    return optimum;
}

static double best_order_from(const LineProblem *problem, const Objective *objective,
                              const Pair *pairs, size_t k, unsigned used) {
    double best = UNKNOWN;
    for (size_t i = 0; k < problem->n && i < problem->n; i++)
        if (!(used >> i & 1)) {
            const double value = defined_value(objective, problem->x[k], problem->depth[k],
                                               problem->position[LEFT][pairs[i].rank[LEFT]],
                                               problem->position[RIGHT][pairs[i].rank[RIGHT]]);
            best = better_of(
                objective, best,
                combined(objective, value,
                         best_order_from(problem, objective, pairs, k + 1, used | 1U << i)));
        }
    return best;
}

double best_order_cost(const LineProblem *problem, const Objective *objective, const Pair *pairs) {
    return best_order_from(problem, objective, pairs, 0, 0);
}

double loss_of(const Objective *objective, double cost, double optimum) {
    return (objective->maximise ? optimum - cost : cost - optimum) / optimum;
}
