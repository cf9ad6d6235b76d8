/* The search for exact covers, against exhaustion and against the search by Clp. */
#include "support.h"

#include "solve/line/ratios/pricer.h"
#include "solve/line/ratios/search.h"
#include "solve/line/ratios/sum_ratios.h"

#include <stdlib.h>

enum { SUM_RATIOS = 1, LARGEST = 10 };

static bool keep_best(TreeSearch *search, Pair *pairs) {
    solve_offer(search->solve, pairs);
    search->cutoff = fmin(search->cutoff, search->solve->info.cost * (1 - 1e-10));
    return false;
}

/* With no prices to go by, and from a poor assignment, so that the search has it all to do. */
static TreeSearch search_everything(SolveContext *solve, size_t max_rows, bool portable) {
    const size_t n = solve->line->n;
    double zeros[LARGEST] = {0}, *const price[SIDES] = {zeros, zeros};
    Pair pairs[LARGEST];
    shifted_pairs(solve, pairs);
    solve_offer(solve, pairs);
    TreeSearch search = {.solve = solve,
                         .cutoff = solve->info.cost * (1 - 1e-10),
                         .max_nodes = SIZE_MAX,
                         .max_rows = max_rows,
                         .consider = keep_best};
    Columns triples = {0};
    CU_ASSERT(ratio_columns_within(solve->line, price, search.cutoff, 100 * n, &triples));
    CU_ASSERT(ratios_search_covers(&search, &triples, price,
                                   (CoverOptions){true, portable, &(Random){1}}) == SEARCH_CLOSED);
    search.certificate.bound = search.cutoff * (1 - 1e-12);
    free(triples.items);
    return search;
}

static void a_search_from_no_prices_finds_and_proves_the_optimum(void) {
    const Objective *objective = &objectives[SUM_RATIOS];
    size_t branched = 0;
    for (uint64_t seed = 0; seed < 14 * (uint64_t)SHAPES; seed++) {
        Case c;
        Error error = {0};
        case_make(&c, 1 + seed / SHAPES % 7, seed);
        if (ratios_can_cover(&c.problem.line)) {
            SolveContext solve = context_make(&c.problem, objective);
            TreeSearch search = search_everything(&solve, MAX_PRICES, false);
            CHECK(numbers_agree(solve.info.cost, exhaustive_optimum(&c, objective), 2e-10), "%s",
                  c.name);
            CHECK(certificate_holds(&search.certificate, objective, &c.problem, &error), "%s: %s",
                  c.name, error.text);
            branched += search.certificate.branches.count > 0;
            certificate_release(&search.certificate);
            context_release(&solve);
        }
        case_release(&c);
    }
    CU_ASSERT(branched > 30);
}

static bool same_prices(const Certificate *a, const Certificate *b) {
    bool same = a->prices.count == b->prices.count;
    for (size_t i = 0; same && i < a->prices.count; i++)
        same = a->prices.items[i].price == b->prices.items[i].price;
    return same;
}

/* A search that may record nothing takes a second worker after its first turn. */
static void kernels_and_threads_take_the_same_steps(void) {
    size_t shared = 0;
    for (uint64_t seed = 0; seed < 3; seed++) {
        Case c;
        case_make(&c, LARGEST, seed * SHAPES + SHAPE_UNIFORM);
        SolveContext solves[4];
        TreeSearch searches[4];
        for (size_t way = 0; way < 4; way++) {
            solves[way] = context_make(&c.problem, &objectives[SUM_RATIOS]);
            solves[way].threads = 1 + way % 2;
            searches[way] = search_everything(&solves[way], way < 2 ? MAX_PRICES : 0, way == 1);
        }
        CHECK(same_prices(&searches[0].certificate, &searches[1].certificate), "%s", c.name);
        CHECK(searches[2].nodes == searches[3].nodes, "%s", c.name);
        shared += searches[2].certificate.kind == CERTIFICATE_NONE;
        for (size_t way = 4; way-- > 0;) {
            CHECK(numbers_agree(solves[way].info.cost, solves[0].info.cost, 2e-10), "%s", c.name);
            certificate_release(&searches[way].certificate);
            context_release(&solves[way]);
        }
        case_release(&c);
    }
    CU_ASSERT(shared > 0);
}

/* The option `brief` keeps to the search by Clp. */
static void both_searches_reach_one_optimum(void) {
    const Objective *objective = &objectives[SUM_RATIOS];
    size_t covers = 0;
    for (uint64_t seed = 0; seed < 6 * (uint64_t)SHAPES; seed++) {
        Case c;
        case_make(&c, 14 + seed % 11, seed % 2 ? seed : seed * SHAPES + SHAPE_UNIFORM);
        SolveContext exact = case_solve(&c, objective, "exact", UNKNOWN, 0),
                     tree = context_make(&c.problem, objective);
        sum_ratios_prove(&tree,
                         (SolveOptions){.gap = SEARCH_GAP, .checkable = true, .brief = true});
        CHECK(tree.certificate.kind != CERTIFICATE_COVER &&
                  exact.info.cost <= tree.info.cost * (1 + OPTIMAL_GAP) &&
                  exact.info.bound <= tree.info.cost && tree.info.bound <= exact.info.cost,
              "%s", c.name);
        covers += exact.certificate.kind == CERTIFICATE_COVER && solve_within(&tree, OPTIMAL_GAP);
        context_release(&exact);
        context_release(&tree);
        case_release(&c);
    }
    CU_ASSERT(covers > 10);
}

static void damage(Certificate *certificate, size_t n, Random *random) {
    DualValue *price = &certificate->prices.items[random_below(random, certificate->prices.count)];
    Branch *rows =
        &certificate->branches.items[random_below(random, certificate->branches.count / 2) * 2];
    const size_t how = random_below(random, 4);
    if (how == 0)
        price->price *= 1 + random_log_between(random, 1e-9, 10);
    else if (how == 1)
        rows[0].target = rows[1].target = (uint32_t)random_below(random, n + 2);
    else if (how == 2)
        rows[random_below(random, 2)].rank = (uint32_t)random_below(random, n + 2);
    else
        rows[0].below_first = rows[1].below_first = !rows[0].below_first;
}

static void no_cover_proves_a_bound_past_the_optimum(void) {
    const Objective *objective = &objectives[SUM_RATIOS];
    for (uint64_t seed = 0; seed < 20; seed++) {
        Case c;
        Error error;
        case_make(&c, 5 + seed % 2, seed * SHAPES + SHAPE_UNIFORM);
        SolveContext solve = context_make(&c.problem, objective);
        Certificate state = search_everything(&solve, MAX_PRICES, false).certificate;
        CU_ASSERT_FATAL(state.branches.count > 0);
        for (size_t cut = 1; cut <= SIDES; cut++) {
            Certificate short_of_rows = state;
            short_of_rows.branches.count -= cut;
            CHECK(!certificate_holds(&short_of_rows, objective, &c.problem, &error), "%s", c.name);
        }
        state.bound = solve.info.cost * (1 + 1e-12);
        Random random = {seed};
        for (size_t i = 0; i < 30; i++) {
            CHECK(!certificate_holds(&state, objective, &c.problem, &error), "%s", c.name);
            damage(&state, c.problem.n, &random);
        }
        certificate_release(&state);
        context_release(&solve);
        case_release(&c);
    }
}

static void a_cover_of_a_large_problem_is_refused_unread(void) {
    Case c;
    Error error;
    case_make(&c, 1001, SHAPE_UNIFORM);
    DualValue rows[] = {{0, LEFT, 0, 0}, {0, RIGHT, 0, 0}};
    const Certificate trivial = {
        .kind = CERTIFICATE_COVER, .bound = 1e-9, .prices = {.items = rows, .count = SIDES}};
    CU_ASSERT(!certificate_holds(&trivial, &objectives[SUM_RATIOS], &c.problem, &error));
    case_release(&c);
}

CU_TestInfo cover_tests[] = {
    TEST(a_search_from_no_prices_finds_and_proves_the_optimum),
    TEST(kernels_and_threads_take_the_same_steps),
    TEST(both_searches_reach_one_optimum),
    TEST(no_cover_proves_a_bound_past_the_optimum),
    TEST(a_cover_of_a_large_problem_is_refused_unread),
    CU_TEST_INFO_NULL,
};
