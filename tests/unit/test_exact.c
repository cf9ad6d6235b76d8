#include "support.h"

#include "check/line/planted.h"
#include "check/line/subsets.h"
#include "generate/layout.h"

#include <stdlib.h>

static void exact_equals_exhaustive_search(void) {
    for (uint64_t seed = 0; seed < 378; seed++) {
        Case c;
        case_make(&c, 1 + seed / SHAPES % 7, seed);
        for (const Objective *objective = objectives; objective->geometry == ON_LINE; objective++) {
            const double optimum = exhaustive_optimum(&c, objective);
            SolveContext solve = case_solve(&c, objective, "exact", UNKNOWN, 0);
            CHECK(solve.info.status == STATUS_OPTIMAL &&
                      numbers_agree(solve.info.cost, optimum, 1e-9),
                  "%s, %s: %.15g, not %.15g", c.name, objective->name, solve.info.cost, optimum);
            CHECK(!objective_better(objective, optimum, solve.info.bound),
                  "%s, %s: the bound passes the optimum", c.name, objective->name);
            CHECK(numbers_agree(subsets_optimum(objective, &c.problem.line), optimum, 1e-9),
                  "%s, %s: by subsets", c.name, objective->name);
            context_release(&solve);
        }
        case_release(&c);
    }
}

/* One deep target makes the cost so much larger than what the shallow ones decide that Clp's prices
 * are too rough to close the search. `exact` needs no search at these sizes, but `certified` does.
 */
static void exact_proves_shared_positions_with_extreme_depths(void) {
    for (uint64_t seed = 0; seed < 3000; seed++) {
        Random random = {seed};
        Case c = {.instance = {.cameras.source = "test", .targets.source = "test"}};
        Error refused;
        const size_t n = 3 + seed % 3;
        const double shallow = random_log_between(&random, 1e-10, 1e-6);
        for (size_t i = 0; i < 2 * n; i++)
            points_add(&c.instance.cameras, 'c', NULL, (double)random_below(&random, 5), 0, 0);
        for (size_t k = 0; k < n; k++)
            points_add(&c.instance.targets, 't', NULL, (double)random_below(&random, 5),
                       random_between(&random, 1, 9) * (k ? shallow : 1), 0);
        snprintf(c.name, sizeof c.name, "seed %zu", (size_t)seed);
        if (problem_build(&c.problem, &c.instance, kind_in(ON_LINE, false), &refused)) {
            const Objective *objective = &objectives[seed % 4 ? 1 : seed / 4 % 4];
            const double optimum = exhaustive_optimum(&c, objective);
            for (int pass = 0; pass < 2; pass++) {
                SolveContext solve =
                    case_solve(&c, objective, pass ? "certified" : "exact", SEARCH_GAP, 0);
                CHECK(solve.info.status == STATUS_OPTIMAL &&
                          numbers_agree(solve.info.cost, optimum, 1e-9),
                      "%s, %s", c.name, objective->name);
                context_release(&solve);
            }
        }
        case_release(&c);
    }
}

static void certified_proves_its_gap(void) {
    static const double epsilons[] = {0.3, 1e-2, 1e-7};
    for (uint64_t seed = 1000; seed < 1162; seed++) {
        Case c;
        case_make(&c, 5 + seed % 2 + (seed % 5 == 0), seed);
        const double epsilon = epsilons[seed / SHAPES % 3];
        for (const Objective *objective = objectives; objective->geometry == ON_LINE; objective++) {
            SolveContext solve = case_solve(&c, objective, "certified", epsilon, 0);
            CHECK(solve.certificate.kind && solve.certificate.bound == solve.info.bound &&
                      solve_within(&solve, epsilon),
                  "%s, %s", c.name, objective->name);
            CHECK(!objective_better(objective, exhaustive_optimum(&c, objective), solve.info.bound),
                  "%s, %s", c.name, objective->name);
            context_release(&solve);
        }
        case_release(&c);
    }
}

/* Few small instances need branching, so this styles for them. */
static void bounds_from_branching_respect_exhaustive_search(void) {
    for (const Objective *objective = &objectives[1]; objective->geometry == ON_LINE; objective++) {
        size_t trees = 0;
        for (uint64_t seed = 0; seed < 1500 && trees < 2; seed++) {
            Case c;
            case_make(&c, 8, seed * SHAPES + SHAPE_UNIFORM);
            SolveContext solve = case_solve(&c, objective, "certified", 1e-8, 0);
            if (solve.certificate.branches.count) {
                const double optimum = exhaustive_optimum(&c, objective);
                CHECK(!objective_better(objective, optimum, solve.info.bound) &&
                          numbers_agree(solve.info.cost, optimum, 1e-8),
                      "%s, %s", c.name, objective->name);
                trees++;
            }
            context_release(&solve);
            case_release(&c);
        }
        CHECK(trees > 0, "%s", objective->name);
    }
}

/* Here branching is common, and what it proves must replay without a solver. */
static void exact_and_certified_agree_beyond_exhaustive_search(void) {
    size_t trees = 0;
    for (uint64_t seed = 0; seed < 45; seed++) {
        Case c;
        case_make(&c, 12 + seed % 7, seed);
        for (const Objective *objective = objectives; objective->geometry == ON_LINE; objective++) {
            SolveContext exact = case_solve(&c, objective, "exact", UNKNOWN, 0),
                         certified = case_solve(&c, objective, "certified", 1e-8, 0);
            CHECK(numbers_agree(exact.info.cost, certified.info.cost, 2e-8), "%s, %s", c.name,
                  objective->name);
            trees += certified.certificate.branches.count > 0;
            context_release(&exact);
            context_release(&certified);
        }
        case_release(&c);
    }
    CU_ASSERT(trees > 0);
}

/* A certificate of a false bound must be refused, however small the lie. */
static void no_certificate_proves_a_bound_past_the_optimum(void) {
    for (uint64_t seed = 0; seed < 90; seed++) {
        Case c;
        case_make(&c, 4 + seed % 8, seed);
        for (const Objective *objective = objectives; objective->geometry == ON_LINE; objective++) {
            Error error;
            SolveContext solve = case_solve(&c, objective, "certified", 1e-8, 0);
            solve.certificate.bound = objective_improved(objective, solve.info.cost, -1e-7);
            CHECK(!certificate_holds(&solve.certificate, objective, &c.problem, &error), "%s, %s",
                  c.name, objective->name);
            context_release(&solve);
        }
        case_release(&c);
    }
}

static void exhaustion_proves_only_the_optimum_of_a_small_problem(void) {
    for (uint64_t seed = 0; seed < 90; seed++) {
        Case c;
        Error error;
        case_make(&c, seed < 80 ? 1 + seed % 5 : LARGEST_BY_SUBSETS + 1, seed);
        SolveContext solve = case_solve(&c, &objectives[1], "exact", UNKNOWN, 0);
        CHECK((solve.certificate.kind == CERTIFICATE_EXHAUSTION) == (seed < 80), "%s", c.name);
        const Certificate lie = {.kind = CERTIFICATE_EXHAUSTION,
                                 .bound = solve.info.cost * (seed < 80 ? 1 + 1e-10 : 1)};
        CHECK(!certificate_holds(&lie, &objectives[1], &c.problem, &error), "%s", c.name);
        context_release(&solve);
        case_release(&c);
    }
}

static void bounds_stay_below_planted_optima(void) {
    static const size_t sizes[] = {20, 150, 3000};
    for (uint64_t seed = 0; seed < 6; seed++) {
        const size_t n = sizes[seed % 3];
        Case c;
        Error error;
        case_make(&c, n, seed < 3 ? SHAPE_UNIFORM : SHAPE_CLUSTERED);
        points_release(&c.instance.targets);
        LayoutContext context = {.random = {seed},
                                 .n = n,
                                 .instance = &c.instance,
                                 .cameras = &c.problem,
                                 .planted = memory_array(n, sizeof(Pair))};
        target_layouts[3].draw(&context);
        CU_ASSERT_FATAL(problem_place_targets(&c.problem, &error));
        double total = 0; /* of the baselines, which is the optimum */
        for (size_t rank = 0; rank < n; rank++)
            total += line_baseline(&c.problem.line, rank, rank);
        CU_ASSERT(numbers_agree(planted_optimum(&c.problem, context.planted), total, 1e-12));
        SolveContext solve =
            case_solve(&c, &objectives[1], n == 20 ? "exact" : "certified", 1e-4, 0);
        CHECK(solve.info.bound <= total * (1 + 1e-14) &&
                  solve.info.cost <= total * (1 + (n == 20 ? 1e-9 : 1e-4)),
              "%s", c.name);
        context_release(&solve);
        free(context.planted);
        case_release(&c);
    }
}

static void larger_scenes_of_every_shape_are_certified(void) {
    for (uint64_t seed = 0; seed < SHAPES; seed++) {
        Case c;
        case_make(&c, 90, seed);
        for (const Objective *objective = objectives; objective->geometry == ON_LINE; objective++) {
            SolveContext solve =
                case_solve(&c, objective, "certified", objective->bottleneck ? 2e-2 : 1e-3, 0);
            CHECK(solve_within(&solve, solve.epsilon), "%s, %s", c.name, objective->name);
            context_release(&solve);
        }
        case_release(&c);
    }
}

static void shift_is_the_best_order_of_its_pairs_and_within_factor_2(void) {
    for (uint64_t seed = 0; seed < 270; seed++) {
        Case c;
        const size_t n = 1 + seed / SHAPES % 6;
        case_make(&c, n, seed);
        Pair pairs[6];
        for (size_t i = 0; i < n; i++)
            pairs[i] = pair_of(n - 1 - i, i);
        for (const Objective *objective = objectives; objective->geometry == ON_LINE; objective++) {
            SolveContext solve = case_solve(&c, objective, "shift", UNKNOWN, 0);
            const double factor = solve.info.cost / exhaustive_optimum(&c, objective);
            CHECK(numbers_agree(solve.info.cost, best_order_cost(&c.problem.line, objective, pairs),
                                1e-12),
                  "%s, %s", c.name, objective->name);
            if (objective->measure.on_line == &ratio_measure)
                CHECK(solve.info.guarantee == 1 && factor <= 2, "%s", c.name);
            else
                CHECK(targets_outside_thales(&c.problem.line)
                          ? solve.info.guarantee == 0.5 && factor >= 0.5
                          : isnan(solve.info.guarantee),
                      "%s", c.name);
            context_release(&solve);
        }
        case_release(&c);
    }
}

/* Whether two targets could do better on their own four cameras. */
static bool two_can_improve(const Case *c, const SolveContext *solve, size_t first, size_t second) {
    Case part = {0};
    Error error;
    const size_t targets[] = {first, second};
    CostAccumulator now = {0};
    for (size_t i = 0; i < 2; i++) {
        const Pair pair = solve->pairs[targets[i]];
        points_add(&part.instance.targets, 't', NULL, c->problem.line.x[targets[i]],
                   c->problem.line.depth[targets[i]], 0);
        for (size_t side = 0; side < SIDES; side++)
            points_add(&part.instance.cameras, 'c', NULL,
                       c->problem.line.position[side][pair.rank[side]], 0, 0);
        cost_add(&now, solve->objective,
                 pair_value(solve->objective, &c->problem.line, targets[i], pair));
    }
    const bool can =
        problem_build(&part.problem, &part.instance, kind_in(ON_LINE, false), &error) &&
        loss_of(solve->objective, sum_value(now.sum), exhaustive_optimum(&part, solve->objective)) >
            1e-11;
    case_release(&part);
    return can;
}

static void local_search_ends_at_a_local_optimum_no_worse_than_shift(void) {
    for (uint64_t seed = 0; seed < 72; seed++) {
        Case c;
        const size_t n = seed % 4 ? 9 : 3;
        case_make(&c, n, seed);
        for (const Objective *objective = objectives; objective->geometry == ON_LINE; objective++) {
            SolveContext shift = case_solve(&c, objective, "shift", UNKNOWN, 0),
                         two = case_solve(&c, objective, "local-search", UNKNOWN, 2),
                         three = case_solve(&c, objective, "local-search", UNKNOWN, 3);
            /* Its start takes values within rounding of each other as tied, and shift does not. */
            CHECK(loss_of(objective, two.info.cost, shift.info.cost) < 1e-12 &&
                      !objective_better(objective, two.info.cost, three.info.cost),
                  "%s, %s", c.name, objective->name);
            CHECK(n > 3 || numbers_agree(three.info.cost, exhaustive_optimum(&c, objective), 1e-11),
                  "%s, %s", c.name, objective->name);
            for (size_t i = 0; i < n * n; i++)
                CHECK(i / n >= i % n || !two_can_improve(&c, &two, i / n, i % n), "%s, %s", c.name,
                      objective->name);
            context_release(&shift);
            context_release(&two);
            context_release(&three);
        }
        case_release(&c);
    }
}

static void a_solver_out_of_time_keeps_what_it_had(void) {
    static const Value setting = {.present = true};
    Case c;
    Error error;
    case_make(&c, 300, SHAPE_UNIFORM);
    for (const Objective *objective = objectives; objective->geometry == ON_LINE; objective++) {
        SolveContext solve = context_make(&c.problem, objective);
        solve.settings = &setting;
        solve.deadline.time = 0;
        solver_run(solver_find("exact", &error), &solve, 0);
        CHECK(solve.info.status == STATUS_TIMEOUT &&
                  solve.info.cost == line_cost(objective, &c.problem.line, solve.pairs),
              "%s", objective->name);
        CHECK(objective_better(objective, solve.info.bound, solve.info.cost) &&
                  certificate_holds(&solve.certificate, objective, &c.problem, &error),
              "%s", objective->name);
        context_release(&solve);
    }
    case_release(&c);
}

CU_TestInfo exact_tests[] = {
    TEST(exact_equals_exhaustive_search),
    TEST(exact_proves_shared_positions_with_extreme_depths),
    TEST(certified_proves_its_gap),
    TEST(bounds_from_branching_respect_exhaustive_search),
    TEST(exact_and_certified_agree_beyond_exhaustive_search),
    TEST(no_certificate_proves_a_bound_past_the_optimum),
    TEST(exhaustion_proves_only_the_optimum_of_a_small_problem),
    TEST(bounds_stay_below_planted_optima),
    TEST(larger_scenes_of_every_shape_are_certified),
    TEST(shift_is_the_best_order_of_its_pairs_and_within_factor_2),
    TEST(local_search_ends_at_a_local_optimum_no_worse_than_shift),
    TEST(a_solver_out_of_time_keeps_what_it_had),
    CU_TEST_INFO_NULL,
};
