/* The fast paths for angles, each against its plain twin. */
#include "support.h"

#include "solve/line/angles/auction.h"
#include "solve/line/angles/hilbert.h"
#include "solve/line/angles/sum_angles.h"

#include <string.h>

static const Objective *const angles = &objectives[0];

static void kernels_agree_with_each_other_and_with_atan2(void) {
    enum { COUNT = 37 };
    Random random = {1};
    for (int round = 0; round < 2000; round++) {
        const double size = random_log_between(&random, 1e-9, 1e9);
        const double x = size * random_between(&random, -2, 2),
                     depth = size * random_log_between(&random, 1e-6, 1e6);
        double a[COUNT], b[COUNT], fast[COUNT], portable[COUNT];
        for (size_t i = 0; i < COUNT; i++) {
            a[i] = size * random_between(&random, -1, 1);
            b[i] = a[i] + (i ? size * random_log_between(&random, 1e-9, 10) : 0);
        }
        angle_kernel(false)(x, depth, a, b, COUNT, fast);
        angle_kernel(true)(x, depth, a, b, COUNT, portable);
        for (size_t i = 0; i < COUNT; i++)
            CHECK(fast[i] == portable[i] &&
                      numbers_agree(fast[i], tracking_angle(x, depth, a[i], b[i]), 1e-15),
                  "round %d item %zu", round, i);
    }
}

static void search_misses_no_item(const Case *c, BidIndex *index, size_t k) {
    const double x = c->problem.line.x[k], depth = c->problem.line.depth[k];
    Shortlist list = LOCAL_SHORTLIST;
    bid_index_search(index, x, depth, 0, &list);
    double best = -UNBOUNDED, unlisted = -UNBOUNDED;
    for (size_t i = 0; i < index->n; i++) {
        bool listed = false;
        for (size_t j = 0; j < list.count; j++)
            listed = listed || list.item[j] == i;
        const double profit =
            index->hidden[i] ? -UNBOUNDED
                             : tracking_angle(x, depth, index->a[i], index->b[i]) - index->price[i];
        best = fmax(best, profit);
        unlisted = listed ? unlisted : fmax(unlisted, profit);
    }
    CHECK(fabs(list.angle[0] - index->price[list.item[0]] - best) < 4e-15 &&
              unlisted <= list.rest + 4e-15,
          "%s target %zu", c->name, k);
}

/* Items are one side's cameras, the pairs of `shift`, or any pairs. */
static void the_block_search_misses_no_item(void) {
    enum { N = 700 };
    for (uint64_t seed = 0; seed < 3 * (uint64_t)SHAPES; seed++) {
        Case c;
        case_make(&c, N, seed);
        const LineProblem *problem = &c.problem.line;
        Pool pool = {0};
        Random random = {seed};
        double left[N], a[N], b[N];
        uint32_t order[N];
        for (size_t i = 0; i < N; i++)
            left[i] = seed < SHAPES
                          ? problem->middle
                          : problem->position[LEFT][seed / SHAPES == 1 ? N - 1 - i
                                                                       : random_below(&random, N)];
        hilbert_order(left, problem->position[RIGHT], N, order);
        for (size_t i = 0; i < N; i++) {
            CHECK(seed / SHAPES == 2 || order[i] == i, "%s", c.name);
            a[i] = left[order[i]];
            b[i] = problem->position[RIGHT][order[i]];
        }
        BidIndex index;
        bid_index_init(&index, &pool, N, a, b, angle_kernel(seed % 2));
        for (size_t i = 0; i < N; i++) /* a target's own angles, so that many items are close */
            index.price[i] = tracking_angle(problem->x[0], problem->depth[0], a[i], b[i]);
        bid_index_rebase(&index);
        for (size_t k = 0; k < N; k += 7) {
            bid_index_raise(&index, random_below(&random, N),
                            random_log_between(&random, 1e-12, 1e-2));
            bid_index_hide(&index, k, true);
            search_misses_no_item(&c, &index, k);
        }
        pool_release(&pool);
        case_release(&c);
    }
}

static void the_auction_equals_the_hungarian_method_on_every_path(void) {
    for (uint64_t seed = 0; seed < 3 * (uint64_t)SHAPES; seed++) {
        const size_t n = 65 + 9 * (size_t)seed;
        Case c;
        case_make(&c, n, seed);
        Pool pool = {0};
        Hungarian matrix = hungarian_make(&pool, n);
        Pair *pairs = pool_array(&pool, 2 * n, sizeof *pairs);
        for (size_t side = 0; side < SIDES; side++) {
            sum_angles_side_stored(&c.problem.line, side, &matrix);
            for (size_t k = 0; k < n; k++)
                pairs[k].rank[side] = matrix.column_of[k];
        }
        const double optimum = line_cost(angles, &c.problem.line, pairs);
        SolveContext fast = case_solve(&c, angles, "exact", UNKNOWN, 0),
                     portable = case_solve(&c, angles, "exact", UNKNOWN, 1);
        SolveContext threaded = context_make(&c.problem, angles);
        threaded.threads = 2;
        sum_angles_prove(&threaded, (SolveOptions){.gap = SEARCH_GAP});
        CHECK(numbers_agree(fast.info.cost, optimum, 2e-11) && fast.info.bound >= optimum,
              "%s: %.15g, not %.15g", c.name, fast.info.cost, optimum);
        CHECK(fast.info.cost == portable.info.cost && fast.info.cost == threaded.info.cost, "%s",
              c.name);

        SolveContext near = case_solve(&c, angles, "certified", 1e-5, 0);
        CHECK(near.info.bound >= optimum && near.info.cost >= optimum * (1 - 1e-5), "%s", c.name);
        context_release(&near);

        for (size_t i = 0; i < n; i++)
            pairs[i] = pair_of(n - 1 - i, i);
        sum_angles_match_stored(&c.problem.line, &matrix, pairs, pairs + n);
        SolveContext shift = case_solve(&c, angles, "shift", UNKNOWN, 0);
        CHECK(numbers_agree(shift.info.cost, line_cost(angles, &c.problem.line, pairs + n), 2e-11),
              "%s", c.name);
        context_release(&fast);
        context_release(&portable);
        context_release(&threaded);
        context_release(&shift);
        pool_release(&pool);
        case_release(&c);
    }
}

static void any_pairs_are_matched_as_on_a_stored_matrix(void) {
    for (uint64_t seed = 0; seed < 2 * (uint64_t)SHAPES; seed++) {
        const size_t n = 65 + 13 * (size_t)seed;
        Case c;
        case_make(&c, n, seed);
        Pool pool = {0};
        Hungarian matrix = hungarian_make(&pool, n);
        Pair *pairs = random_pairs(&pool, n, seed), *stored = pool_array(&pool, n, sizeof *stored);
        sum_angles_match_stored(&c.problem.line, &matrix, pairs, stored);
        SolveContext solve = context_make(&c.problem, angles);
        sum_angles_match(&solve, pairs);
        CHECK(numbers_agree(line_cost(angles, &c.problem.line, pairs),
                            line_cost(angles, &c.problem.line, stored), 2e-11),
              "%s", c.name);
        context_release(&solve);
        pool_release(&pool);
        case_release(&c);
    }
}

/* An auction that has stalled takes these, which no scene here makes it do. */
static void thorough_paths_leave_nobody_waiting(void) {
    enum { N = 120 };
    for (uint64_t seed = 0; seed < SHAPES; seed++) {
        Case c;
        case_make(&c, N, seed);
        const LineProblem *problem = &c.problem.line;
        Pool pool = {0};
        Auction auction = {.x = problem->x,
                           .depth = problem->depth,
                           .deadline = &(Deadline){.time = UNBOUNDED},
                           .gap = 1e-11};
        bid_index_init(&auction.index, &pool, N, problem->position[LEFT], problem->position[RIGHT],
                       angle_kernel(false));
        bid_index_rebase(&auction.index);
        auction_init(&auction, &pool, 1);
        auction.stalls = SIZE_MAX / 2;
        auction_round(&auction);
        CHECK(auction.completed && !auction.waiting_count && auction.bound - auction.total < 2e-11,
              "%s", c.name);
        pool_release(&pool);
        case_release(&c);
    }
}

CU_TestInfo angle_tests[] = {
    TEST(kernels_agree_with_each_other_and_with_atan2),
    TEST(the_block_search_misses_no_item),
    TEST(the_auction_equals_the_hungarian_method_on_every_path),
    TEST(any_pairs_are_matched_as_on_a_stored_matrix),
    TEST(thorough_paths_leave_nobody_waiting),
    CU_TEST_INFO_NULL,
};
