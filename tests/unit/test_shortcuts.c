/* Checks and searches that skip most pairs, each against one that reads them all. */
#include "support.h"

#include "check/line/angle_bound.h"
#include "check/line/ratio_bound.h"
#include "check/line/threshold_bound.h"
#include "solve/line/bottleneck/bottleneck.h"
#include "solve/line/bottleneck/match_by_bisection.h"
#include "solve/line/bottleneck/multiplicative_weights.h"
#include "solve/line/improve.h"
#include "solve/line/pooling.h"
#include "solve/line/price_classes.h"
#include "solve/line/ratios/pricer.h"

#include <stdlib.h>
#include <string.h>

enum { N = 150, SUM_RATIOS = 1, MIN_ANGLE = 2, MAX_RATIO = 3 };

static Deadline never = {.time = UNBOUNDED};

typedef struct {
    double of[SIDES][N];
} Prices;

static Certificate listed(Prices *prices) {
    Certificate certificate = {.kind = CERTIFICATE_PRICES};
    certificate_add_prices(&certificate, 0, N,
                           (double *const[]){prices->of[LEFT], prices->of[RIGHT]});
    return certificate;
}

/* They follow one target's angles, so that many cameras nearly tie, with steps of any size. */
static Prices near_prices(const LineProblem *problem, Random *random, bool rising) {
    Prices prices;
    const size_t k = random_below(random, N), run = 1 + random_below(random, 4);
    const double noise = random_log_between(random, 1e-16, 0.1);
    for (size_t side = 0; side < SIDES; side++)
        for (size_t rank = 0; rank < N; rank++) {
            const double before = rank ? prices.of[side][rank - 1] : 0,
                         own = tracking_angle(problem->x[k], problem->depth[k], problem->middle,
                                              problem->position[side][rank]) *
                               (1 + random_between(random, 0, noise));
            prices.of[side][rank] = rank % run ? before : rising ? fmax(own, before) : own;
        }
    return prices;
}

static void the_check_of_angles_equals_reading_every_camera(void) {
    for (uint64_t seed = 0; seed < 6 * (uint64_t)SHAPES; seed++) {
        Case c;
        case_make(&c, N, seed);
        const LineProblem *problem = &c.problem.line;
        Random random = {seed};
        Prices prices = near_prices(problem, &random, seed % 2);
        Sum bound = {0};
        double size = 0;
        for (size_t side = 0; side < SIDES; side++)
            for (size_t k = 0; k < N; k++) {
                double best = -UNBOUNDED;
                for (size_t rank = 0; rank < N; rank++)
                    best =
                        fmax(best, tracking_angle(problem->x[k], problem->depth[k], problem->middle,
                                                  problem->position[side][rank]) -
                                       prices.of[side][rank]);
                sum_add(&bound, best);
                sum_add(&bound, prices.of[side][k]);
                size += fabs(best) + prices.of[side][k];
            }
        Certificate certificate = listed(&prices);
        const BoundClaim claim = {&certificate, objectives, &c.problem, &never};
        const double surplus = angle_price_bound(&claim) - sum_value(bound);
        CHECK(fabs(surplus / angle_allowance(size) - 1) < 0.25, "%s: %g", c.name, surplus);
        certificate_release(&certificate);
        case_release(&c);
    }
}

/* The solver's envelope and the checker's hull, on prices under which many pairs nearly tie. */
static void both_bounds_on_ratios_equal_reading_every_pair(void) {
    for (uint64_t seed = 0; seed < 2 * (uint64_t)SHAPES; seed++) {
        Case c;
        case_make(&c, N, seed);
        const LineProblem *problem = &c.problem.line;
        Random random = {seed};
        Prices prices = near_prices(problem, &random, seed % 2);
        double bound = 0, size = 0;
        for (size_t k = 0; k < N; k++) {
            double least = UNBOUNDED;
            for (size_t i = 0; i < N; i++)
                for (size_t j = 0; j < N; j++)
                    least = real_min(least, problem->depth[k] / line_baseline(problem, i, j) +
                                                prices.of[LEFT][i] + prices.of[RIGHT][j]);
            bound += least - prices.of[LEFT][k] - prices.of[RIGHT][k];
            size += least + prices.of[LEFT][k] + prices.of[RIGHT][k];
        }
        Certificate certificate = listed(&prices);
        const BoundClaim claim = {&certificate, &objectives[SUM_RATIOS], &c.problem, &never};
        const double found[] = {ratio_price_bound(&claim), ratio_dual_bound(&certificate, problem)};
        for (size_t i = 0; i < COUNT_OF(found); i++)
            CHECK(found[i] <= bound && found[i] > bound - 1e-12 * size, "%s: %.17g, not %.17g",
                  c.name, found[i], bound);
        certificate_release(&certificate);
        case_release(&c);
    }
}

/* Equal depths and spacings make the solver's plain sums drift the most. */
static void the_pooling_bound_of_a_large_instance_passes_its_check(void) {
    for (uint64_t seed = 0; seed < SHAPES; seed++) {
        Case c;
        case_make(&c, seed == SHAPE_GRID ? 200000 : 2000, seed);
        for (size_t row = SUM_RATIOS; row <= MAX_RATIO; row += MAX_RATIO - SUM_RATIOS) {
            Error error = {0};
            Certificate pooling = pooling_certificate(&objectives[row], &c.problem.line);
            CHECK(certificate_holds(&pooling, &objectives[row], &c.problem, &error), "%s: %s",
                  c.name, error.text);
            pooling.bound *= 1 + 3e-10;
            CHECK(!certificate_holds(&pooling, &objectives[row], &c.problem, &error), "%s", c.name);
        }
        case_release(&c);
    }
}

/* By the definition. Infinite if some target has no pair. */
static double cheapest_pairs(const Case *c, const Objective *objective, double threshold,
                             const Prices *prices) {
    double total = 0;
    for (size_t k = 0; k < N; k++) {
        double least = UNBOUNDED;
        for (size_t i = 0; i < N; i++)
            for (size_t j = 0; j < N && prices->of[LEFT][i] + prices->of[RIGHT][j] < least; j++)
                if (!objective_better(objective, threshold,
                                      pair_value(objective, &c->problem.line, k, pair_of(i, j))))
                    least = prices->of[LEFT][i] + prices->of[RIGHT][j];
        total += least;
    }
    return total;
}

/* From a little beyond what the hardest target can have, to far easier. */
static double some_threshold(const Case *c, const Objective *objective, Random *random) {
    Pair outermost[N];
    for (size_t k = 0; k < N; k++)
        outermost[k] = pair_of(N - 1, N - 1);
    const double easier = random_log_between(random, 0.9, 3);
    return line_cost(objective, &c->problem.line, outermost) *
           (objective->maximise ? 1 / easier : easier);
}

static void the_check_of_a_threshold_equals_reading_every_pair(void) {
    for (uint64_t seed = 0; seed < 4 * (uint64_t)SHAPES; seed++) {
        const Objective *objective = &objectives[MIN_ANGLE + seed / SHAPES % 2];
        Case c;
        case_make(&c, N, seed);
        Random random = {seed};
        Prices prices = near_prices(&c.problem.line, &random, true);
        Certificate certificate = listed(&prices);
        certificate.bound = some_threshold(&c, objective, &random);
        const BoundClaim claim = {&certificate, objective, &c.problem, &never};
        const double all = price_of_all(&claim),
                     full = cheapest_pairs(&c, objective, certificate.bound, &prices) - all,
                     quick = threshold_value(&claim);
        CHECK(quick == full || (quick < full && quick > full - 1e-13 * (full + 2 * all)) ||
                  fabs(quick - full) < 1e-13 * all,
              "%s: %.17g, not %.17g", c.name, quick, full);
        certificate.prices.items[0].price = 2 * prices.of[LEFT][N - 1] + 1;
        CHECK(certificate.prices.items[1].side == RIGHT || isnan(threshold_value(&claim)),
              "%s: falling prices", c.name);
        certificate_release(&certificate);
        case_release(&c);
    }
}

static void the_weights_find_each_cheapest_pair(void) {
    for (uint64_t seed = 0; seed < 2 * (uint64_t)SHAPES; seed++) {
        const Objective *objective = &objectives[MIN_ANGLE + seed / SHAPES];
        Case c;
        case_make(&c, N, seed);
        const LineProblem *problem = &c.problem.line;
        SolveContext solve = context_make(&c.problem, objective);
        Random random = {seed};
        double foot[N];
        Pair held[N];
        for (size_t k = 0; k < N; k++) {
            foot[k] = problem->x[k] - problem->middle;
            solve.pairs[k] = pair_of(k, k);
        }
        MultiplicativeWeights weights = {
            .solve = &solve, .n = N, .foot = foot, .depth = problem->depth, .held = held};
        weights_cut(&weights, 3 + (unsigned)seed % 6, 0.01, solve.pairs);
        const double threshold = some_threshold(&c, objective, &random);
        weights_sweep(&weights, threshold);
        Prices prices = {0};
        for (size_t side = 0; side < SIDES; side++)
            for (size_t rank = 0, i = 0; rank < N; rank++) {
                i += rank == weights.sides[side].grid.first[i + 1];
                prices.of[side][rank] = weights.sides[side].price[i];
            }
        CHECK(numbers_agree(weights_charge(&weights, threshold),
                            cheapest_pairs(&c, objective, threshold, &prices), 1e-12),
              "%s", c.name);
        pool_release(&weights.pool);
        context_release(&solve);
        case_release(&c);
    }
}

static void halving_matches_as_well_as_the_widest_paths(void) {
    const Objective *objective = &objectives[MIN_ANGLE];
    for (uint64_t seed = 0; seed < 6 * (uint64_t)SHAPES; seed++) {
        const size_t n = 1 + 5 * (size_t)seed;
        Case c;
        case_make(&c, n, seed);
        Pool pool = {0};
        SolveContext solve = context_make(&c.problem, objective);
        Pair *pairs = random_pairs(&pool, n, seed);
        if (seed % 2)
            shifted_pairs(&solve, pairs);
        Pair *plain = pool_copy(&pool, pairs, n, sizeof *pairs);
        uint32_t *partner = pool_array(&pool, n, sizeof *partner);
        for (size_t k = 0; k < n; k++)
            partner[pairs[k].rank[LEFT]] = 1 + pairs[k].rank[RIGHT];
        match_by_bisection(&solve, pairs);
        match_by_widest_paths(&solve, plain);
        CHECK(numbers_agree(line_cost(objective, &c.problem.line, pairs),
                            line_cost(objective, &c.problem.line, plain), 2e-14),
              "%s", c.name);
        for (size_t k = 0; k < n; k++) {
            CHECK(partner[pairs[k].rank[LEFT]] == 1 + pairs[k].rank[RIGHT], "%s", c.name);
            partner[pairs[k].rank[LEFT]] = 0;
        }
        context_release(&solve);
        pool_release(&pool);
        case_release(&c);
    }
}

static void the_filter_changes_no_move_of_the_local_search(void) {
    for (uint64_t seed = 0; seed < 2 * (uint64_t)SHAPES; seed++) {
        const size_t n = 20 + 4 * (size_t)seed;
        Case c;
        case_make(&c, n, seed);
        for (const Objective *objective = objectives; objective <= &objectives[MAX_RATIO];
             objective++) {
            SolveContext filtered = context_make(&c.problem, objective),
                         plain = context_make(&c.problem, objective);
            line_improve_by(&filtered, 2, true);
            line_improve_by(&plain, 2, false);
            CHECK(memcmp(filtered.pairs, plain.pairs, n * sizeof(Pair)) == 0, "%s, %s", c.name,
                  objective->name);
            context_release(&filtered);
            context_release(&plain);
        }
        case_release(&c);
    }
}

static void classes_of_prices_keep_to_their_loss_or_their_number(void) {
    Random random = {1};
    for (int round = 0; round < 300; round++) {
        double given[N], price[N], rise = 0;
        for (size_t rank = 0; rank < N; rank++)
            given[rank] = price[rank] = rise +=
                random_below(&random, 3) ? random_log_between(&random, 1e-4, 1) : 0;
        const double loss = random_log_between(&random, 1e-3, 1e3);
        const size_t most = round % 2 ? N : 1 + random_below(&random, 40);
        prices_into_classes(price, N, loss, most);
        size_t classes = 0;
        double lost = 0;
        for (size_t rank = 0; rank < N; rank++) {
            const bool outermost = rank + 1 == N || price[rank + 1] != price[rank];
            CHECK(price[rank] == (outermost ? given[rank] : price[rank + 1]), "round %d", round);
            classes += outermost;
            lost += price[rank] - given[rank];
        }
        CHECK(classes <= most && (most < N || lost <= loss * (1 + 1e-12)), "round %d", round);
        CHECK(loss < 100 || classes < N / 4, "round %d", round);
    }
}

CU_TestInfo shortcut_tests[] = {
    TEST(the_check_of_angles_equals_reading_every_camera),
    TEST(both_bounds_on_ratios_equal_reading_every_pair),
    TEST(the_pooling_bound_of_a_large_instance_passes_its_check),
    TEST(the_check_of_a_threshold_equals_reading_every_pair),
    TEST(the_weights_find_each_cheapest_pair),
    TEST(halving_matches_as_well_as_the_widest_paths),
    TEST(the_filter_changes_no_move_of_the_local_search),
    TEST(classes_of_prices_keep_to_their_loss_or_their_number),
    CU_TEST_INFO_NULL,
};
