/* The two earlier methods that the paper cites: `quarter` and `blocks`. */
#include "plane_support.h"

#include "model/globe.h"
#include "model/triple_geometry.h"
#include "solve/assignment/hungarian.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    double x, y, radius, turn; /* in degrees */
    double noise;              /* of each camera, in radii */
} Circle;

static void add_at(Points *points, Circle circle, double reach, double degrees) {
    double sine = 0, cosine = 0;
    degrees_sine_cosine(circle.turn + degrees, &sine, &cosine);
    points_add(points, 'p', NULL, circle.x + circle.radius * reach * cosine,
               circle.y + circle.radius * reach * sine, 0);
}

/* The cameras come in any order. The hard targets are at the rim, and most of all beside a camera.
 */
static void circle_make(Case *c, Circle circle, size_t n, uint64_t seed) {
    Random random = {seed};
    Error error;
    uint32_t *order = memory_array(2 * n, sizeof *order);
    *c = (Case){.instance = {.cameras.source = "test", .targets.source = "test"}};
    random_permutation(&random, order, 2 * n);
    for (size_t i = 0; i < 2 * n; i++)
        add_at(&c->instance.cameras, circle, 1 + random_between(&random, 0, circle.noise),
               180.0 * order[i] / (double)n);
    for (size_t k = 0; k < n; k++) {
        const double depth = random_log_between(&random, seed % 3 ? 1e-5 : 0.1, 1),
                     aside = 90 * depth * random_between(&random, -1, 1);
        add_at(&c->instance.targets, circle, 1 - depth,
               aside + 180 * (double)random_below(&random, seed % 2 ? 2 * n : 1) / (double)n);
    }
    snprintf(c->name, sizeof c->name, "n %zu seed %zu", n, (size_t)seed);
    CU_ASSERT(problem_build(&c->problem, &c->instance, kind_in(IN_PLANE, false), &error));
    free(order);
}

static void check_quarter(const Case *c, Circle circle, const Objective *objective, double *worst) {
    SolveContext solve = case_solve(c, objective, "quarter", UNKNOWN, 0);
    const double targets = objective->bottleneck ? 1 : (double)c->problem.n;
    CHECK(solve.info.guarantee == M_SQRT2 - 1 && solve.info.cost <= M_SQRT2 * targets,
          "%s, %s: %.17g", c->name, objective->name, solve.info.cost);
    for (size_t k = 0; k < c->problem.n; k++) {
        const Point *a = &c->instance.cameras.items[solve.pairs[k].camera[0]],
                    *b = &c->instance.cameras.items[solve.pairs[k].camera[1]];
        CHECK(numbers_agree(hypot(a->x - b->x, a->y - b->y), M_SQRT2 * circle.radius, 1e-5),
              "%s: a pair is no quarter turn apart", c->name);
    }
    *worst = real_max(*worst, solve.info.cost / targets);
    context_release(&solve);
}

static void quarter_keeps_its_promise(void) {
    static const Circle circles[] = {
        {0, 0, 50, 0, 0}, {3, -7, 1e-3, 33, 0}, {1e9, 1e9, 1e9, 200, 0}, {0, 0, 1e-9, 1, 3e-7}};
    double worst = 0;
    for (uint64_t seed = 0; seed < 3000; seed++) {
        Case c;
        const Circle circle = circles[seed / 6 % COUNT_OF(circles)];
        circle_make(&c, circle, seed ? 2 + 2 * (seed / 24 % 5) : 502, seed);
        check_quarter(&c, circle, objective_named("sum-inverse-sine"), &worst);
        check_quarter(&c, circle, objective_named("max-inverse-sine"), &worst);
        case_release(&c);
    }
    CHECK(worst > 1.41, "the worst scene costs only %g", worst);
}

static void check_no_quarter(Case *c, const char *objective, const char *cause) {
    Error error;
    SolveContext solve = context_make(&c->problem, objective_named(objective));
    solver_run(solver_find("quarter", &error), &solve, 0);
    CHECK(solve.info.status == STATUS_NOT_APPLICABLE && strstr(solve.message, cause), "%s: %s",
          cause, solve.message);
    context_release(&solve);
    case_release(c);
}

static void quarter_applies_only_where_its_proof_does(void) {
    const Circle circle = {0, 0, 1, 0, 0};
    Case c;
    circle_make(&c, circle, 4, 0);
    check_no_quarter(&c, "sum-deviation", "inverse-sine");
    circle_make(&c, circle, 3, 0);
    check_no_quarter(&c, "sum-inverse-sine", "even n");
    circle_make(&c, circle, 4, 0);
    add_at(&c.instance.cameras, circle, 1, 10);
    check_no_quarter(&c, "sum-inverse-sine", "exactly 2n");
    circle_make(&c, (Circle){0, 0, 1, 0, 1e-4}, 4, 0);
    check_no_quarter(&c, "sum-inverse-sine", "equally spaced");
    circle_make(&c, circle, 4, 0);
    c.instance.targets.items[2] = (Point){.x = 0.6, .y = 0.8};
    check_no_quarter(&c, "max-inverse-sine", "strictly inside");
}

static void exchange(uint32_t *a, uint32_t *b) {
    const uint32_t held = *a;
    *a = *b;
    *b = held;
}

/* Steps through all orders of `count` numbers. */
static bool next_order(uint32_t *order, size_t count) {
    size_t tail = 0; /* where the last falling run starts */
    for (size_t i = 1; i < count; i++)
        tail = order[i - 1] < order[i] ? i : tail;
    for (size_t a = tail, b = count; a + 1 < b; a++, b--)
        exchange(&order[a], &order[b - 1]);
    for (size_t i = tail; tail && i < count; i++)
        if (order[i] > order[tail - 1]) {
            exchange(&order[i], &order[tail - 1]);
            return true;
        }
    return false;
}

static void the_bottleneck_matching_is_the_best_of_all_orders(void) {
    Pool pool = {0};
    Hungarian matrix = hungarian_make(&pool, 6);
    for (uint64_t seed = 0; seed < 300; seed++) {
        Random random = {seed};
        const size_t n = 1 + seed % 6;
        uint32_t order[] = {0, 1, 2, 3, 4, 5};
        double best = UNBOUNDED, found = 0;
        unsigned taken = 0;
        for (size_t i = 0; i < n * n; i++)
            matrix.cost[i] = (double)random_below(&random, seed % 4 ? 100 : 4);
        do {
            double worst = 0;
            for (size_t i = 0; i < n; i++)
                worst = real_max(worst, matrix.cost[i * n + order[i]]);
            best = real_min(best, worst);
        } while (next_order(order, n));
        hungarian_solve_worst(&matrix, n);
        for (size_t i = 0; i < n; i++) {
            found = real_max(found, matrix.cost[i * n + matrix.column_of[i]]);
            taken |= 1U << matrix.column_of[i];
        }
        CHECK(found == best && taken + 1 == 1U << n, "seed %zu", (size_t)seed);
    }
    pool_release(&pool);
}

static size_t block_of(size_t rank, size_t n, size_t k) {
    size_t block = 0;
    while ((block + 1) * n / k <= rank)
        block++;
    return block;
}

/* Every pairing has a table, and each table stands for the one pairing whose right blocks never
 * fall within a left block, and whose right ranks rise within a right block. Returns how many those
 * are. */
static int64_t literal_blocks(const Case *c, const Objective *objective, size_t k, double *best) {
    const size_t n = c->problem.n;
    uint32_t right[] = {0, 1, 2, 3, 4, 5};
    int64_t tables = 0;
    do {
        Pair pairs[COUNT_OF(right)];
        bool stands = true;
        for (size_t a = 0; a < n; a++) {
            pairs[a] = pair_of(a, right[a]);
            for (size_t b = a + 1; b < n; b++)
                stands = stands && (right[a] < right[b] ||
                                    (block_of(a, n, k) != block_of(b, n, k) &&
                                     block_of(right[a], n, k) != block_of(right[b], n, k)));
        }
        const double cost = stands ? best_order_cost(&c->problem.line, objective, pairs) : UNKNOWN;
        *best = isfinite(cost) && objective_better(objective, cost, *best) ? cost : *best;
        tables += stands;
    } while (next_order(right, n));
    return tables;
}

static void blocks_tries_each_table_once(void) {
    for (uint64_t seed = 0; seed < 180; seed++) {
        Case c;
        Error error;
        const size_t n = 1 + seed / SHAPES % 5 + (seed > 170), setting = 1 + seed % 7,
                     k = size_min(n, setting);
        case_make(&c, n, seed);
        for (const Objective *objective = objectives; objective->geometry == ON_LINE; objective++) {
            double best = UNKNOWN;
            const int64_t tables = literal_blocks(&c, objective, k, &best);
            SolveContext solve = context_make(&c.problem, objective);
            solve.settings = &(Value){.integer = (int64_t)setting};
            solver_run(solver_find("blocks", &error), &solve, 0);
            if (solve.info.status == STATUS_NOT_APPLICABLE)
                CHECK(k < n && seed % SHAPES == SHAPE_SHARED, "%s: %s", c.name, solve.message);
            else
                CHECK(solve.info.candidates == tables && solve.info.evaluated == tables &&
                          numbers_agree(solve.info.cost, best, 1e-9) &&
                          isnan(solve.info.guarantee) &&
                          (k < n || numbers_agree(best, exhaustive_optimum(&c, objective), 1e-9)),
                      "%s, %s, k %zu", c.name, objective->name, k);
            context_release(&solve);
        }
        case_release(&c);
    }
}

/* MacMahon counted the 3 x 3 tables whose rows and columns all sum to r. */
static void three_equal_blocks_give_macmahons_count(void) {
    for (int64_t r = 1; r <= 12; r++) {
        Case c;
        case_make(&c, 3 * (size_t)r, SHAPE_GRID);
        SolveContext solve = case_solve(&c, &objectives[1], "blocks", UNKNOWN, 3);
        CU_ASSERT_EQUAL(solve.info.candidates, (r + 1) * (r + 2) * (r * r + 3 * r + 4) / 8);
        context_release(&solve);
        case_release(&c);
    }
}

CU_TestInfo earlier_tests[] = {
    TEST(quarter_keeps_its_promise),
    TEST(quarter_applies_only_where_its_proof_does),
    TEST(the_bottleneck_matching_is_the_best_of_all_orders),
    TEST(blocks_tries_each_table_once),
    TEST(three_equal_blocks_give_macmahons_count),
    CU_TEST_INFO_NULL,
};
