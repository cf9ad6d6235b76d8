#include "literal.h"

#include "solve/line/qptas/qptas.h"

enum { THEOREM, RAW };
static const Objective *const angles = &objectives[0], *const ratios = &objectives[1];
static const double raw_epsilons[] = {0.49, 0.3, 0.15};

/* Baselines that differ only by rounding are one beta to qptas, and two to the transcription. */
static bool has_rounded_ties(uint64_t seed) {
    return seed % SHAPES == SHAPE_NEAR_TIES || seed % SHAPES == SHAPE_MULTISCALE;
}

static void qptas_equals_the_transcription(void) {
    for (uint64_t seed = 0; seed < 270; seed++) {
        Case c;
        case_make(&c, seed % 40 == 0 ? 5 : 1 + seed / SHAPES % 4, seed);
        const double epsilon = raw_epsilons[seed / 36 % 3];
        for (const Objective *objective = angles;
             objective <= (has_rounded_ties(seed) ? angles : ratios); objective++) {
            const Literal literal = objective == angles
                                        ? literal_angles(&c.problem.line, epsilon, false, NULL)
                                        : literal_ratios(&c.problem.line, epsilon);
            SolveContext solve = case_solve(&c, objective, "qptas", epsilon, RAW);
            CHECK(solve.info.candidates == literal.candidates &&
                      numbers_agree(solve.info.cost, literal.cost, 1e-12),
                  "%s, %s: %lld and %.15g, not %lld and %.15g", c.name, objective->name,
                  (long long)solve.info.candidates, solve.info.cost, (long long)literal.candidates,
                  literal.cost);
            CHECK(log10((double)literal.candidates) <= solve.info.candidates_bound_log10, "%s",
                  c.name);
            context_release(&solve);
        }
        case_release(&c);
    }
}

/* Most of the right cameras are far enough to be in no bucket, so the two readings often differ. */
static void nested_leftovers_equal_the_transcription(void) {
    size_t different = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        const size_t n = 3 + seed % 3;
        const double mirror = seed % 2 ? 1 : -1;
        Random random = {seed};
        Case c = {.name = "far right cameras"};
        Error error;
        for (size_t i = 0; i < 2 * n; i++)
            points_add(&c.instance.cameras, 'c', NULL,
                       mirror * (i <= n ? random_between(&random, -1, 0)
                                        : random_log_between(&random, 5, 50)),
                       0, 0);
        for (size_t k = 0; k < n; k++)
            points_add(&c.instance.targets, 't', NULL, random_between(&random, -9, 9),
                       random_log_between(&random, 1, 100), 0);
        CU_ASSERT_FATAL(problem_build(&c.problem, &c.instance, kind_in(ON_LINE, false), &error));
        const Literal literal = literal_angles(&c.problem.line, 0.49, true, NULL);
        SolveContext nested = case_solve(&c, angles, "qptas", 0.49, RAW + SECOND_SETTING),
                     shifted = case_solve(&c, angles, "qptas", 0.49, RAW);
        CHECK(nested.info.candidates == literal.candidates &&
                  numbers_agree(nested.info.cost, literal.cost, 1e-12),
              "seed %zu", (size_t)seed);
        different += !numbers_agree(nested.info.cost, shifted.info.cost, 1e-9);
        context_release(&nested);
        context_release(&shifted);
        case_release(&c);
    }
    CHECK(different > 10, "%zu", different);
}

/* Scales far apart are what make Algorithm 2 recurse. */
static void qptas_equals_the_transcription_when_it_recurses(void) {
    for (uint64_t seed = 0; seed < 40; seed++) {
        const size_t n = seed % 10 ? 2 + seed % 3 : 5;
        Random random = {seed};
        Case c = {.name = "six decades"};
        Error error;
        for (size_t i = 0; i < 2 * n; i++)
            points_add(&c.instance.cameras, 'c', NULL,
                       (i % 2 ? 1 : -1) * random_log_between(&random, 1e-3, 1e3), 0, 0);
        for (size_t k = 0; k < n; k++)
            points_add(&c.instance.targets, 't', NULL, 0, random_log_between(&random, 1e-4, 1e4),
                       0);
        CU_ASSERT_FATAL(problem_build(&c.problem, &c.instance, kind_in(ON_LINE, false), &error));
        const Literal literal = literal_ratios(&c.problem.line, 0.5 / 7.5);
        SolveContext solve = case_solve(&c, ratios, "qptas", 0.5, THEOREM);
        CHECK(solve.info.candidates == literal.candidates &&
                  numbers_agree(solve.info.cost, literal.cost, 1e-12),
              "seed %zu", (size_t)seed);
        context_release(&solve);
        case_release(&c);
    }
}

static void baselines_that_differ_by_rounding_are_one_beta(void) {
    int64_t counts[2] = {0};
    for (size_t tenths = 0; tenths < 2; tenths++) {
        Case c = {.name = "grid"};
        Error error;
        for (size_t i = 0; i < 8; i++)
            points_add(&c.instance.cameras, 'c', NULL, tenths ? 0.3 + 0.1 * (double)i : (double)i,
                       0, 0);
        for (size_t k = 0; k < 4; k++)
            points_add(&c.instance.targets, 't', NULL, 0, 1 + (double)k, 0);
        CU_ASSERT_FATAL(problem_build(&c.problem, &c.instance, kind_in(ON_LINE, false), &error));
        SolveContext solve = case_solve(&c, ratios, "qptas", 0.5, THEOREM);
        counts[tenths] = solve.info.candidates;
        context_release(&solve);
        case_release(&c);
    }
    CHECK(counts[0] == counts[1] && counts[0] > 0, "%lld and %lld", (long long)counts[0],
          (long long)counts[1]);
}

static void both_keep_their_promises(void) {
    for (uint64_t seed = 0; seed < 180; seed++) {
        Case c;
        case_make(&c, 2 + seed / SHAPES % 4, seed);
        const double epsilon = seed % 2 ? 0.9 : 0.2;
        for (const Objective *objective = angles; objective <= ratios; objective++) {
            const double optimum = exhaustive_optimum(&c, objective);
            SolveContext full = case_solve(&c, objective, "qptas", epsilon, THEOREM),
                         guided = case_solve(&c, objective, "qptas-guided", epsilon, THEOREM);
            const bool promised = objective == ratios || targets_outside_thales(&c.problem.line);
            CHECK(promised ? full.info.guarantee == epsilon && guided.info.guarantee == epsilon
                           : isnan(full.info.guarantee) && isnan(guided.info.guarantee),
                  "%s", c.name);
            CHECK(!promised || (loss_of(objective, full.info.cost, optimum) <= epsilon &&
                                loss_of(objective, guided.info.cost, optimum) <= epsilon),
                  "%s, %s", c.name, objective->name);
            CHECK(loss_of(objective, full.info.cost, optimum) > -1e-12, "%s", c.name);
            context_release(&full);
            context_release(&guided);
        }
        case_release(&c);
    }
}

static void the_proofs_candidate_is_one_that_algorithm_1_outputs(void) {
    for (uint64_t seed = 0; seed < 216; seed++) {
        Case c;
        const bool nested = seed >= 135;
        case_make(&c, 3 + seed % 2, seed);
        SolveContext guided =
            case_solve(&c, angles, "qptas-guided", 0.49, RAW + (nested ? SECOND_SETTING : 0));
        CHECK(literal_angles(&c.problem.line, 0.49, nested, guided.pairs).saw_wanted, "%s", c.name);
        context_release(&guided);
        case_release(&c);
    }
}

/* The proof's own claim, from any guide: each baseline keeps 1 - 5 delta of its length. */
static void the_replay_of_algorithm_2_keeps_each_baseline(void) {
    enum { N = 200 };
    for (uint64_t seed = 0; seed < 45; seed++) {
        Case c;
        case_make(&c, N, seed);
        Random random = {seed};
        Pair guide[N], pairs[N];
        uint32_t order[N];
        double before[N], after[N];
        random_permutation(&random, order, N);
        for (size_t k = 0; k < N; k++)
            guide[k] = seed % SHAPES == SHAPE_SHARED ? pair_of(N - 1 - k, k)
                                                     : pair_of(k, seed % 2 ? order[k] : k);
        ratios_replay(&(SolveContext){.problem = &c.problem, .line = &c.problem.line}, 0.1, guide,
                      pairs);
        for (size_t k = 0; k < N; k++) {
            before[k] = pair_baseline(&c.problem.line, guide[k]);
            after[k] = pair_baseline(&c.problem.line, pairs[k]);
        }
        sort_doubles(before, N);
        sort_doubles(after, N);
        for (size_t k = 0; k < N; k++)
            CHECK(after[k] >= 0.5 * before[k], "%s: baseline %zu", c.name, k);
        case_release(&c);
    }
}

static void a_count_past_2_to_the_63_is_unknown(void) {
    Case c;
    case_make(&c, 22, SHAPE_NEAR_TIES);
    SolveContext solve = context_make(&c.problem, angles);
    CU_ASSERT_EQUAL(angles_count(&solve, 0.01), UINT64_MAX);
    context_release(&solve);
    solve = case_solve(&c, angles, "qptas", 0.04, THEOREM);
    CU_ASSERT(solve.info.candidates == -1 && solve.info.cost > 0 && *solve.message);
    context_release(&solve);
    case_release(&c);
}

CU_TestInfo scheme_tests[] = {
    TEST(qptas_equals_the_transcription),
    TEST(nested_leftovers_equal_the_transcription),
    TEST(qptas_equals_the_transcription_when_it_recurses),
    TEST(baselines_that_differ_by_rounding_are_one_beta),
    TEST(both_keep_their_promises),
    TEST(the_proofs_candidate_is_one_that_algorithm_1_outputs),
    TEST(the_replay_of_algorithm_2_keeps_each_baseline),
    TEST(a_count_past_2_to_the_63_is_unknown),
    CU_TEST_INFO_NULL,
};
