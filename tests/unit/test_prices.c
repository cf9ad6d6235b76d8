/* The general solver at scale: each search that skips pairs against one that reads them all. */
#include "plane_support.h"

#include "check/plane/limits_check.h"
#include "solve/general/annealed.h"
#include "solve/general/core.h"
#include "solve/general/floor.h"
#include "solve/general/improve.h"
#include "solve/general/method.h"
#include "solve/general/prices/column_pool.h"
#include "solve/general/prices/exponential.h"

#include <stdlib.h>
#include <string.h>

static const char *const objective_names[] = {"sum-inverse-sine", "sum-uncertainty", "sum-error",
                                              "max-inverse-sine", "max-uncertainty", "max-error"};

enum {
    TARGETS = 3,
    SPARES = 130,
    CAMERAS = 2 * TARGETS + SPARES,
    PAIRS = CAMERAS * (CAMERAS - 1) / 2
};

/* A scene with prices, and a threshold if its objective is a maximum. */
typedef struct {
    Case c;
    SolveContext solve;
    ColumnPool *pool;
    double charges[TARGETS][PAIRS]; /* ascending */
} PricedScene;

/* From the model's own costs. */
static void list_charges(PricedScene *scene, size_t target) {
    const double *price = scene->pool->price, limit = scene->pool->costs.limit;
    double *charge = scene->charges[target];
    for (size_t b = 1; b < CAMERAS; b++)
        for (size_t a = 0; a < b; a++) {
            const double cost = solve_cost(&scene->solve, target, pair_of(a, b));
            *charge++ = (isnan(limit) ? cost : cost <= limit ? 0 : UNBOUNDED) + price[a] + price[b];
        }
    sort_doubles(scene->charges[target], PAIRS);
}

/* Like optimal prices, these pay for what a camera is worth to the first target. So its charges are
 * nearly flat, and a bound that is a little too high would show. */
static void set_prices(PricedScene *scene, Random *random, double size) {
    const double noise = random_below(random, 2) ? 0 : random_log_between(random, 1e-6, 1);
    const size_t partner = random_below(random, CAMERAS);
    for (size_t c = 0; c < CAMERAS; c++) {
        const double cost = solve_cost(&scene->solve, 0, pair_of(c, partner));
        scene->pool->price[c] = (scene->solve.objective->bottleneck ? 1 : size) *
                                (noise * random_between(random, 0, 1) - real_min(cost / size, 3));
    }
}

static PricedScene *priced_scene_make(uint64_t seed, bool portable) {
    PricedScene *scene = memory_array(1, sizeof *scene);
    Random random = {seed};
    field_make(&scene->c, TARGETS, SPARES, seed);
    scene->solve =
        context_make(&scene->c.problem, objective_named(objective_names[seed / FIELDS % 6]));
    scene->pool = column_pool_make(&scene->solve, portable);
    list_charges(scene, 0);
    const double typical = scene->charges[0][random_below(&random, PAIRS / 4)],
                 size = isfinite(typical) ? typical : 1;
    scene->pool->costs.limit = scene->solve.objective->bottleneck ? size * (1 + 1e-7) : UNKNOWN;
    set_prices(scene, &random, size);
    camera_tree_set_prices(&scene->pool->tree, scene->pool->price);
    for (size_t k = 0; k < TARGETS; k++)
        list_charges(scene, k);
    return scene;
}

static void priced_scene_release(PricedScene *scene) {
    column_pool_release(scene->pool);
    context_release(&scene->solve);
    case_release(&scene->c);
    free(scene);
}

static double rounding_of(const PricedScene *scene, double charge) {
    double largest = 0;
    for (size_t c = 0; c < CAMERAS; c++)
        largest = real_max(largest, fabs(scene->pool->price[c]));
    return 1e-11 * (fabs(charge) + 2 * largest) + DBL_MIN;
}

static void the_tree_finds_the_cheapest_columns_of_all_pairs(void) {
    for (uint64_t seed = 0; seed < (uint64_t)FIELDS * 12; seed++) {
        PricedScene *scene = priced_scene_make(seed, seed % 2);
        CheapestSearch *search = scene->pool->searches;
        for (size_t k = 0; k < TARGETS; k++) {
            const double *all = scene->charges[k];
            CheapestQuery query = {.target = k, .wanted = MAX_CHEAPEST, .ceiling = UNBOUNDED};
            CU_ASSERT(search->tree && cheapest_find(search, &query));
            /* The search gives a pair in line a finite charge, and lowers one that is nearly so. */
            for (size_t j = 0; j < MAX_CHEAPEST && isfinite(all[j]); j++)
                CHECK(j < query.count && query.charges[j] <= all[j] + rounding_of(scene, all[j]) &&
                          query.charges[j] >= all[j] - 1e5 * rounding_of(scene, all[j]),
                      "%s, column %zu: %.17g, not %.17g", scene->c.name, j, query.charges[j],
                      all[j]);
            if (isinf(*all))
                continue;
            const double tolerance = 1e9 * rounding_of(scene, *all);
            query = (CheapestQuery){
                .target = k, .wanted = 1, .ceiling = UNBOUNDED, .tolerance = tolerance};
            cheapest_find(search, &query);
            CHECK(query.cutoff <= *all + rounding_of(scene, *all) &&
                      query.cutoff >= *all - 1.001 * tolerance,
                  "%s: %.17g for %.17g", scene->c.name, query.cutoff, *all);
        }
        priced_scene_release(scene);
    }
}

static void list_batch(const TargetBatch *batch) {
    for (size_t i = 0; i < batch->count; i++)
        column_pool_list(batch, batch->targets[i]);
}

/* Within a threshold, and at prices of 0, all charges are 0. */
static void a_list_of_equal_charges_stays_full(void) {
    PricedScene *scene = priced_scene_make((uint64_t)FIELDS * 5, false);
    ColumnPool *pool = scene->pool;
    pool->costs.limit = 1e9;
    memset(pool->price, 0, CAMERAS * sizeof *pool->price);
    for (int round = 0; round < 4; round++) {
        pool->tolerance = round / 1000.0;
        column_pool_visit(pool, list_batch, NULL);
        for (size_t k = 0; k < TARGETS; k++)
            CHECK(pool->targets[k].count == POOL_WIDTH, "round %d, target %zu", round, k);
    }
    priced_scene_release(scene);
}

static void the_checker_accepts_a_limit_exactly_if_no_pair_is_below_it(void) {
    size_t refused = 0;
    for (uint64_t seed = 0; seed < (uint64_t)FIELDS * 12; seed++) {
        PricedScene *scene = priced_scene_make(seed, false);
        const BoundClaim claim = {&(Certificate){.bound = scene->pool->costs.limit},
                                  scene->solve.objective, &scene->c.problem,
                                  &scene->solve.deadline};
        double limits[TARGETS];
        for (size_t k = 0; k < TARGETS; k++)
            limits[k] = isinf(*scene->charges[k])
                            ? 1
                            : *scene->charges[k] - rounding_of(scene, *scene->charges[k]);
        CHECK(limits_can_be_checked(&claim) && limits_hold(&claim, scene->pool->price, limits),
              "%s", scene->c.name);
        for (size_t k = 0; k < TARGETS; k++) {
            const double sound = limits[k];
            if (isinf(*scene->charges[k]))
                continue;
            limits[k] += 2 * rounding_of(scene, sound);
            CHECK(!limits_hold(&claim, scene->pool->price, limits), "%s, target %zu", scene->c.name,
                  k);
            limits[k] = sound;
            refused++;
        }
        priced_scene_release(scene);
    }
    CU_ASSERT(refused > 250);
}

static SolveContext certify(const Case *c, const char *name, size_t threads, bool portable) {
    SolveContext solve = context_make(&c->problem, objective_named(name));
    solve.threads = threads;
    general_prove(&solve, (SolveOptions){.gap = 0.05, .checkable = true, .portable = portable});
    return solve;
}

static void an_annealed_answer_is_proved_and_the_same_on_any_machine(void) {
    enum { N = 104 };
    for (uint64_t seed = 0; seed < COUNT_OF(objective_names); seed++) {
        static const Field fields[] = {FIELD_STRIP, FIELD_SQUARE, FIELD_CIRCLE,
                                       FIELD_STRIP, FIELD_CIRCLE, FIELD_FAR_OFF};
        Case c;
        Error error;
        field_make(&c, N, seed % 3 == 2 ? 9 : 0, fields[seed]);
        SolveContext one = certify(&c, objective_names[seed], 1, true),
                     two = certify(&c, objective_names[seed], 2, false);
        CHECK(one.info.cost == two.info.cost && one.info.bound == two.info.bound &&
                  memcmp(one.pairs, two.pairs, N * sizeof(Pair)) == 0,
              "%s", objective_names[seed]);
        CHECK(solve_within(&one, 0.05) &&
                  certificate_holds(&one.certificate, one.objective, &c.problem, &error),
              "%s: %g, %g", objective_names[seed], one.info.cost, one.info.bound);
        if (!one.objective->bottleneck) {
            DualValue *last = &one.certificate.prices.items[one.certificate.prices.count - 1];
            CU_ASSERT_EQUAL(last->rank, c.instance.cameras.count + N - 1);
            last->price += one.info.cost / N;
            one.certificate.bound += one.info.cost / N;
            CU_ASSERT(!certificate_holds(&one.certificate, one.objective, &c.problem, &error));
        }
        context_release(&one);
        context_release(&two);
        case_release(&c);
    }
}

static void prove_core(Lns *core) {
    anneal_bottleneck(core, 1);
}

/* Some targets crowd around the first, and so are short of cameras. */
static void the_bound_of_a_core_holds_for_the_whole_scene(void) {
    enum { N = 600, CROWD = 12 };
    Case c;
    Error error;
    bool marked[N] = {0};
    field_make(&c, N, 0, FIELD_SQUARE);
    Point *targets = c.instance.targets.items;
    for (size_t k = 1; k < CROWD; k++) {
        targets[k].x = targets[0].x + (targets[k].x - targets[0].x) / 100;
        targets[k].y = targets[0].y + (targets[k].y - targets[0].y) / 100;
    }
    SolveContext solve = context_make(&c.problem, objective_named("max-error"));
    general_start(&solve);
    Certificate floor = floor_certificate(solve.objective, &c.problem);
    solve_offer_bound(&solve, &floor);
    Lns *lns = lns_make(&solve, (SolveOptions){.gap = 0.05, .checkable = true});
    lns_guide(lns, NULL, solve.info.cost);
    lns_from_best(lns);
    for (size_t k = 0; k < N; k++)
        marked[k] = k > 0;
    CU_ASSERT(cores_raise_bound(&(Cores){lns, prove_core, marked, false}, 0.05, 1));
    CU_ASSERT(certificate_holds(&solve.certificate, solve.objective, &c.problem, &error));
    for (size_t k = 0; k < CROWD; k++)
        CU_ASSERT(solve_cost(&solve, k, lns->first_choice[k]) <= 1.05 * solve.info.bound);

    /* The core has an assignment within the gap, so its prices cannot refute that much. */
    solve.certificate.bound *= 1.05;
    CU_ASSERT(!certificate_holds(&solve.certificate, solve.objective, &c.problem, &error));
    lns_release(lns);
    context_release(&solve);
    case_release(&c);
}

static void the_rough_functions_are_near_those_of_the_library(void) {
    for (int step = -690; step <= 690; step++) {
        const double x = step * 1.001;
        CHECK(numbers_agree(rough_exp(x), exp(x), 3e-7) && fabs(rough_log(exp(x)) - x) < 1e-7, "%g",
              x);
    }
}

CU_TestInfo price_tests[] = {
    TEST(the_tree_finds_the_cheapest_columns_of_all_pairs),
    TEST(a_list_of_equal_charges_stays_full),
    TEST(the_checker_accepts_a_limit_exactly_if_no_pair_is_below_it),
    TEST(an_annealed_answer_is_proved_and_the_same_on_any_machine),
    TEST(the_bound_of_a_core_holds_for_the_whole_scene),
    TEST(the_rough_functions_are_near_those_of_the_library),
    CU_TEST_INFO_NULL,
};
