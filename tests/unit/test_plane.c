#include "plane_support.h"

#include "base/clock.h"
#include "check/check.h"
#include "model/feasibility.h"
#include "model/triple_geometry.h"
#include "solve/general/best_pair.h"
#include "solve/general/floor.h"

#include <string.h>

static bool admits(const Case *c, const Objective *objective) {
    Error error;
    return problem_admits(&c->problem, objective, &error);
}

static void values_follow_their_definitions(void) {
    for (uint64_t seed = 0; seed < 90; seed++) {
        Case c;
        field_make(&c, 4, 0, seed);
        for (const Objective *objective = plane_objectives(); !objective->counts; objective++)
            for (size_t i = 0; i < 256; i++) {
                const size_t k = i / 64, a = i / 8 % 8, b = i % 8;
                const double defined = defined_plane_value(objective, &c.instance, k, a, b),
                             value = triple_measure(objective, &c.instance, k, pair_of(a, b));
                /* Cameras that are nearer in line than rounding can tell count as in line. */
                const bool flat = isinf(value) && defined_plane_value(plane_objectives(),
                                                                      &c.instance, k, a, b) > 1e13;
                CHECK(flat || value == defined ||
                          fabs(value - defined) <=
                              VALUE_ERROR * defined + 1e-18 * (objective->negligible > 0),
                      "%s, %s: %.17g, not %.17g", c.name, objective->name, value, defined);
            }
        case_release(&c);
    }
}

/* Those that are in line to within rounding would cost over 1e13 by the definition. */
static void check_exact(const Case *c, const Objective *objective, size_t *refused) {
    const double optimum = exhaustive_plane_optimum(objective, &c->instance);
    if (!admits(c, objective)) {
        CHECK(isinf(optimum) || exhaustive_plane_optimum(plane_objectives(), &c->instance) > 1e13,
              "%s, %s is refused, but costs %g", c->name, objective->name, optimum);
        ++*refused;
        return;
    }
    SolveContext solve = case_solve(c, objective, "exact", UNKNOWN, 0);
    CHECK(solve.info.status == STATUS_OPTIMAL && costs_agree(objective, solve.info.cost, optimum),
          "%s, %s: %.15g, not %.15g", c->name, objective->name, solve.info.cost, optimum);
    CHECK(solve.info.bound <= optimum && solve.info.bound == solve.certificate.bound,
          "%s, %s: the bound %.17g passes %.17g", c->name, objective->name, solve.info.bound,
          optimum);
    if (c->instance.cameras.count == 2 * c->problem.n)
        CHECK(costs_agree(objective, exhaustion_optimum(objective, &c->problem), optimum),
              "%s, %s: by exhaustion", c->name, objective->name);
    context_release(&solve);
}

static void exact_equals_exhaustive_search(void) {
    size_t refused = 0;
    for (uint64_t seed = 0; seed < 405; seed++) {
        Case c;
        field_make(&c, 1 + seed / FIELDS % 5, seed / FIELDS / 5 % 3, seed);
        for (const Objective *objective = plane_objectives(); !objective->counts; objective++)
            check_exact(&c, objective, &refused);
        case_release(&c);
    }
    CHECK(refused > 50 && refused < 400, "%zu scenes had no finite cost", refused);
}

/* Few places, so that most pairs fail most targets. */
static void a_problem_is_admitted_if_any_assignment_is_finite(void) {
    size_t admitted = 0;
    for (uint64_t seed = 0; seed < 3000; seed++) {
        Random random = {seed};
        Case c = {.instance = {.cameras.source = "test", .targets.source = "test"}};
        Error error;
        const size_t n = 2 + seed % 3, m = 2 * n + seed % 2;
        for (size_t i = 0; i < m + n; i++) {
            const double x = (double)random_below(&random, 3);
            points_add(i < m ? &c.instance.cameras : &c.instance.targets, 'p', NULL, x,
                       random_below(&random, 3) == 0, 0);
        }
        CU_ASSERT(problem_build(&c.problem, &c.instance, kind_in(IN_PLANE, false), &error));
        for (size_t o = 0; o < 3; o += 2) {
            const Objective *objective = plane_objectives() + o;
            CHECK(admits(&c, objective) ==
                      isfinite(exhaustive_plane_optimum(objective, &c.instance)),
                  "seed %zu, %s", (size_t)seed, objective->name);
        }
        admitted += admits(&c, plane_objectives());
        case_release(&c);
    }
    CHECK(admitted > 600 && admitted < 2400, "%zu were admitted", admitted);
}

/* By the values as foadb has them, since the definition knows nothing of rounding. */
static bool can_be_served(const Instance *instance, size_t target, unsigned used) {
    bool served = target == instance->targets.count;
    for (size_t a = 0; !served && a < instance->cameras.count; a++)
        for (size_t b = 0; !served && b < a; b++)
            served =
                !(used & (1U << a | 1U << b)) &&
                isfinite(triple_measure(plane_objectives(), instance, target, pair_of(a, b))) &&
                can_be_served(instance, target + 1, used | 1U << a | 1U << b);
    return served;
}

/* A thin strip far from the origin, where a is often in line with b, and b with c, but not a with
 * c.
 */
static void admission_does_not_take_in_line_to_be_transitive(void) {
    size_t admitted = 0;
    for (uint64_t seed = 0; seed < 4000; seed++) {
        Random random = {seed};
        Instance instance = {.cameras.source = "test", .targets.source = "test"};
        const size_t n = 2 + seed % 3, m = 2 * n + seed % 2;
        const double width = pow(10, random_between(&random, -5.7, -4));
        for (size_t i = 0; i < m + n; i++) {
            Point at = {.x = 1e9 + random_between(&random, 0, 1)};
            at.y = 1e9 + width * pow(random_between(&random, 0, 1), (double)(1 + seed % 5));
            if (i >= m && random_below(&random, 4) == 0)
                at = instance.cameras.items[random_below(&random, m)];
            points_add(i < m ? &instance.cameras : &instance.targets, 'p', NULL, at.x, at.y, 0);
        }
        Pair pairs[4];
        Error error;
        const Problem problem = {.instance = &instance, .n = n};
        first_pairs(&problem, pairs);
        const bool found = find_finite_pairs(plane_objectives(), &problem, pairs, &error);
        unsigned used = 0;
        for (size_t k = 0; found && k < n; k++)
            if (isfinite(triple_measure(plane_objectives(), &instance, k, pairs[k])))
                used |= 1U << pairs[k].camera[0] | 1U << pairs[k].camera[1];
        CHECK(found == can_be_served(&instance, 0, 0) &&
                  (!found || (size_t)__builtin_popcount(used) == 2 * n),
              "seed %zu", (size_t)seed);
        admitted += found;
        instance_release(&instance);
    }
    CHECK(admitted > 800 && admitted < 3200, "%zu were admitted", admitted);
}

static void certified_proves_its_gap_and_agrees_with_exact(void) {
    static const double epsilons[] = {0.3, 1e-2, 1e-5};
    size_t trees = 0;
    for (uint64_t seed = 0; seed < 27; seed++) {
        Case c;
        field_make(&c, 8 + seed % 4, seed % 2, seed);
        for (const Objective *objective = plane_objectives(); !objective->counts; objective++) {
            if (!admits(&c, objective))
                continue;
            const double epsilon = epsilons[seed / FIELDS];
            SolveContext near = case_solve(&c, objective, "certified", epsilon, 0),
                         exact = case_solve(&c, objective, "exact", UNKNOWN, 0);
            CHECK(near.certificate.bound == near.info.bound && solve_within(&near, epsilon) &&
                      near.info.bound <= exact.info.cost && exact.info.bound <= near.info.cost,
                  "%s, %s", c.name, objective->name);
            trees += exact.certificate.branches.count > 0;
            context_release(&near);
            context_release(&exact);
        }
        case_release(&c);
    }
    CHECK(trees >= 10, "only %zu searches branched", trees);
}

static void spoil(Certificate *lie, Random *random) {
    if (lie->prices.count && random_below(random, 2))
        lie->prices.items[random_below(random, lie->prices.count)].price *=
            random_between(random, -1, 3);
    if (lie->branches.count && random_below(random, 2)) {
        Branch *branch = &lie->branches.items[random_below(random, lie->branches.count)];
        *(random_below(random, 2) ? &branch->rank : &branch->target) =
            (uint32_t)random_below(random, 30);
    }
    if (lie->branches.count && random_below(random, 8) == 0)
        lie->branches.count--;
}

static void no_certificate_proves_a_bound_past_the_optimum(void) {
    for (uint64_t seed = 0; seed < 54; seed++) {
        Case c;
        Random random = {seed};
        Error error;
        field_make(&c, 6, seed % 2, seed / 3 * FIELDS + seed % 3);
        for (const Objective *objective = plane_objectives(); !objective->counts; objective++) {
            SolveContext solve = case_solve(&c, objective, "exact", UNKNOWN, 0);
            solve.certificate.bound = solve.info.cost * (1 + 1e-8);
            for (int turn = 0; turn < 12; turn++, spoil(&solve.certificate, &random))
                CHECK(!certificate_holds(&solve.certificate, objective, &c.problem, &error),
                      "%s, %s", c.name, objective->name);
            context_release(&solve);
        }
        case_release(&c);
    }
}

/* case_solve has the checker confirm each optimum. Multiscale sums have too many near ties. */
static void covers_prove_optima_and_nothing_more(void) {
    size_t covers = 0;
    for (uint64_t seed = 0; seed < 2 * (uint64_t)FIELDS; seed++) {
        Case c;
        Random random = {seed};
        Error error;
        field_make(&c, 10 + seed % 4, 0, seed);
        for (const Objective *objective = plane_objectives(); !objective->counts; objective++) {
            if (objective->bottleneck || seed % FIELDS == FIELD_MULTISCALE ||
                !admits(&c, objective))
                continue;
            SolveContext solve = case_solve(&c, objective, "exact", UNKNOWN, 0);
            const bool cover = solve.certificate.kind == CERTIFICATE_COVER;
            CHECK(solve.info.status == STATUS_OPTIMAL, "%s, %s", c.name, objective->name);
            covers += cover && solve.certificate.branches.count > 0;
            solve.certificate.bound = solve.info.cost * (1 + 1e-8);
            for (int turn = 0; cover && turn < 6; turn++, spoil(&solve.certificate, &random))
                CHECK(!certificate_holds(&solve.certificate, objective, &c.problem, &error),
                      "%s, %s", c.name, objective->name);
            context_release(&solve);
        }
        case_release(&c);
    }
    CHECK(covers >= 10, "only %zu covers branched", covers);
}

/* A cover's check takes the last column of a camera to be used. */
static void a_cover_is_refused_if_a_camera_may_be_idle(void) {
    for (size_t spares = 0; spares < 2; spares++) {
        Case c;
        Error error;
        field_make(&c, 3, spares, FIELD_SQUARE);
        const Certificate trivial = {.kind = CERTIFICATE_COVER, .bound = 1};
        CU_ASSERT(certificate_holds(&trivial, objective_named("sum-inverse-sine"), &c.problem,
                                    &error) == !spares);
        case_release(&c);
    }
}

/* A price below 0 on a camera that may stay idle would add to the bound for nothing. */
static void a_spare_camera_has_no_price_below_zero(void) {
    Case c;
    Error error;
    field_make(&c, 2, 3, FIELD_SQUARE);
    const Objective *objective = objective_named("max-inverse-sine");
    Certificate lie = {.kind = CERTIFICATE_PRICES, .bound = 1e6};
    for (uint32_t camera = 0; camera < 7; camera++)
        LIST_PUSH(lie.prices, ((DualValue){0, 0, camera, -1}));
    CU_ASSERT(!certificate_holds(&lie, objective, &c.problem, &error));
    certificate_release(&lie);
    case_release(&c);
}

/* Two targets, on their own cameras. One target, on its own and the idle ones. */
static bool can_improve(const Case *c, const Objective *objective, const Pair *pairs, size_t first,
                        size_t second) {
    Instance part = {0};
    double cost = 0;
    for (size_t camera = 0; camera < c->instance.cameras.count; camera++) {
        size_t owner = 0;
        while (owner < c->problem.n && pairs[owner].camera[0] != camera &&
               pairs[owner].camera[1] != camera)
            owner++;
        const Point *at = &c->instance.cameras.items[camera];
        if (owner == first || owner == second || (first == second && owner == c->problem.n))
            points_add(&part.cameras, 'c', NULL, at->x, at->y, 0);
    }
    for (size_t k = 0; k < c->problem.n; k++)
        if (k == first || k == second) {
            const Point *at = &c->instance.targets.items[k];
            points_add(&part.targets, 't', NULL, at->x, at->y, 0);
            cost = objective_joined(objective, cost,
                                    triple_measure(objective, &c->instance, k, pairs[k]));
        }
    const double optimum = exhaustive_plane_optimum(objective, &part);
    instance_release(&part);
    return !costs_agree(objective, optimum, cost);
}

static void local_search_ends_at_a_local_optimum(void) {
    for (uint64_t seed = 0; seed < 54; seed++) {
        Case c;
        field_make(&c, seed < 27 ? 9 : 4, seed % 4, seed);
        for (const Objective *objective = plane_objectives(); !objective->counts; objective++) {
            if (!admits(&c, objective))
                continue;
            SolveContext solve =
                case_solve(&c, objective, "local-search", UNKNOWN, seed < 27 ? 2 : 4);
            for (size_t i = 0; i < c.problem.n * c.problem.n; i++)
                CHECK(!can_improve(&c, objective, solve.pairs, i / c.problem.n, i % c.problem.n),
                      "%s, %s", c.name, objective->name);
            CHECK(seed < 27 || seed % 4 ||
                      costs_agree(objective, solve.info.cost,
                                  exhaustive_plane_optimum(objective, &c.instance)),
                  "%s, %s: all four targets at once", c.name, objective->name);
            context_release(&solve);
        }
        case_release(&c);
    }
}

static void no_idle_camera_betters_a_pair_of_a_bottleneck(void) {
    for (uint64_t seed = 0; seed < 90; seed++) {
        Case c;
        field_make(&c, 1 + seed % 5, 1 + seed % 7, seed);
        for (const Objective *objective = plane_objectives(); !objective->counts; objective++) {
            if (!objective->bottleneck || !admits(&c, objective))
                continue;
            SolveContext solve =
                case_solve(&c, objective, seed % 2 ? "exact" : "certified", 0.5, 0);
            for (size_t k = 0; k < c.problem.n; k++)
                CHECK(!can_improve(&c, objective, solve.pairs, k, k), "%s, %s", c.name,
                      objective->name);
            context_release(&solve);
        }
        case_release(&c);
    }
}

static void the_best_pair_is_that_of_trying_all(void) {
    enum { CAMERAS = 40 };
    uint32_t cameras[CAMERAS];
    for (uint64_t seed = 0; seed < 180; seed++) {
        Case c;
        Pool pool = {0};
        field_make(&c, 4, CAMERAS - 8, seed);
        random_permutation(&(Random){seed}, cameras, CAMERAS);
        for (const Objective *objective = plane_objectives(); !objective->counts; objective++) {
            SolveContext solve = {.problem = &c.problem, .objective = objective};
            const PairSearch search = pair_search_make(&solve, &pool, CAMERAS);
            for (size_t k = 0, count = CAMERAS; k < 4; k++, count /= 2) {
                double value = UNBOUNDED, least = UNBOUNDED;
                Pair best = {{0}}, expected = {{0}};
                pair_search_run(&search, k, cameras, count, &value, &best);
                for (size_t b = count; b-- > 1;)
                    for (size_t a = 0; a < b; a++) {
                        const double tried = solve_cost(&solve, k, pair_of(cameras[a], cameras[b]));
                        if (tried < clearly_below(objective, least)) {
                            least = tried;
                            expected = pair_of(a, b);
                        }
                    }
                CHECK(value == least && memcmp(&best, &expected, sizeof best) == 0, "%s, %s",
                      c.name, objective->name);
            }
        }
        pool_release(&pool);
        case_release(&c);
    }
}

/* At the first gain after there is a bound. */
static void stop_soon(void *context) {
    SolveContext *own = context;
    if (own->certificate.kind && own->info.evaluated++ >= 0)
        own->deadline.time = 0;
}

static void a_solver_out_of_time_keeps_an_assignment_and_a_bound(void) {
    Case c;
    Error error;
    field_make(&c, 40, 0, FIELD_STRIP);
    for (const Objective *objective = plane_objectives(); !objective->counts; objective++)
        for (int at_once = 0; at_once < 2; at_once++) {
            SolveContext solve = context_make(&c.problem, objective);
            solve.settings = &(Value){0};
            solve.deadline.time = at_once ? 0 : clock_now() + 120;
            solve.on_progress = stop_soon;
            solve.context = &solve;
            solver_run(solvers, &solve, 0);
            CHECK(solve.info.status == STATUS_TIMEOUT && solve.info.bound < solve.info.cost &&
                      solve.info.cost == assignment_cost(objective, &c.problem, solve.pairs) &&
                      certificate_holds(&solve.certificate, objective, &c.problem, &error),
                  "%s", objective->name);
            context_release(&solve);
        }
    case_release(&c);
}

static void count_answers_within_gap(void *context) {
    SolveContext *own = context;
    own->info.evaluated += solve_within(own, own->epsilon);
}

static void certified_stops_at_its_gap_and_is_not_ok_past_its_limit(void) {
    Error error;
    for (uint64_t seed = FIELD_CIRCLE; seed < 36; seed += FIELDS) {
        Case c;
        field_make(&c, 60, 0, seed);
        SolveContext solve = context_make(&c.problem, objective_named("sum-inverse-sine"));
        solve.epsilon = 0.05;
        solve.info.evaluated = 0;
        solve.on_progress = count_answers_within_gap;
        solve.context = &solve;
        solver_run(solver_find("certified", &error), &solve, 0);
        CHECK(solve.info.status == STATUS_OK && solve.info.evaluated == 1, "%s", c.name);
        solve.info.status = STATUS_TIMEOUT; /* as when the limit ends a step that meets the gap */
        solver_run(solver_find("certified", &error), &solve, 0);
        CHECK(solve.info.status == STATUS_TIMEOUT, "%s", c.name);
        context_release(&solve);
        case_release(&c);
    }
}

/* Too large to read each camera for each target. */
static void a_large_problem_has_a_floor_at_once(void) {
    Case c;
    field_make(&c, 8000, 0, FIELD_STRIP);
    double squares = 0;
    for (size_t k = 0; k < c.problem.n; k++)
        squares += pow(c.instance.targets.items[k].y - 10, 2);
    const double floor = floor_certificate(objective_named("sum-uncertainty"), &c.problem).bound;
    CU_ASSERT(floor > squares && floor < 1.03 * squares);
    CU_ASSERT(numbers_agree(floor_certificate(plane_objectives(), &c.problem).bound, 8000, 1e-12));
    case_release(&c);
}

CU_TestInfo plane_tests[] = {
    TEST(a_large_problem_has_a_floor_at_once),
    TEST(values_follow_their_definitions),
    TEST(exact_equals_exhaustive_search),
    TEST(a_problem_is_admitted_if_any_assignment_is_finite),
    TEST(admission_does_not_take_in_line_to_be_transitive),
    TEST(certified_proves_its_gap_and_agrees_with_exact),
    TEST(no_certificate_proves_a_bound_past_the_optimum),
    TEST(covers_prove_optima_and_nothing_more),
    TEST(a_cover_is_refused_if_a_camera_may_be_idle),
    TEST(a_spare_camera_has_no_price_below_zero),
    TEST(local_search_ends_at_a_local_optimum),
    TEST(no_idle_camera_betters_a_pair_of_a_bottleneck),
    TEST(the_best_pair_is_that_of_trying_all),
    TEST(a_solver_out_of_time_keeps_an_assignment_and_a_bound),
    TEST(certified_stops_at_its_gap_and_is_not_ok_past_its_limit),
    CU_TEST_INFO_NULL,
};
