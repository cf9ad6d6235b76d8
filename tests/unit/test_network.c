/* Limited sight, tables, untracked targets and switching, against exhaustive search from the
 * definitions. */
#include "plane_support.h"

#include "model/objective_settings.h"
#include "model/table_instance.h"
#include "model/table_objective.h"
#include "model/visibility.h"
#include "solve/general/floor.h"
#include "solve/general/improve.h"
#include "solve/general/sum.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_N = 12, MAX_M = 15 };

static const char *const names[] = {"sum-error",
                                    "max-error",
                                    "sum-error(untracked=0.4)",
                                    "sum-error(noise=2,untracked=1000000)",
                                    "sum-error(untracked=0)",
                                    "sum-inverse-sine(untracked=1.2)",
                                    "sum-deviation(untracked=0.3)",
                                    "sum-uncertainty(untracked=80)",
                                    "max-inverse-sine",
                                    "most-tracked",
                                    "most-tracked(measure=inverse-sine,threshold=1.1)",
                                    "most-tracked(threshold=0.15)",
                                    "most-tracked(measure=deviation,threshold=0)",
                                    "sum-angles",
                                    "sum-ratios",
                                    "min-angle",
                                    "max-ratio",
                                    "sum-angles(untracked=0)",
                                    "sum-angles(untracked=0.4)",
                                    "sum-ratios(untracked=2)",
                                    "sum-perimeter",
                                    "sum-area",
                                    "sum-perimeter(halves=true)",
                                    "sum-area(halves=true,untracked=9)",
                                    "sum-observability",
                                    "sum-observability(untracked=0)",
                                    "sum-observability(speed=0,untracked=0.5)"};

/* A scene, and an objective that is the test's own to change. */
typedef struct {
    Case c;
    Objective objective;
    double untracked[MAX_N];
    Pair previous[MAX_N];
    double table[MAX_N][MAX_M][MAX_M]; /* for cameras in ascending order */
    Pool pool;
} Network;

static Point network_point(bool on_line, bool camera, bool whole, Random *random) {
    const double x = random_between(random, 0, 20), y = random_between(random, 1, 12);
    return (Point){.x = whole ? 4 * round(x / 4) : x,
                   .y = on_line && camera ? 0
                        : whole           ? 3 * ceil(y / 3)
                                          : y};
}

/* A third of the scenes have rooms that share no camera, and some have nobody who can be tracked.
 */
static void limit_sight(Instance *instance, uint64_t seed, Random *random) {
    static const double shares[] = {1, 0.85, 0.7, 0.5, 0.9, 0.05, 0.75};
    const uint32_t rooms = seed % 3 ? 1 : 2 + seed % 2;
    SightLines lines = {0};
    for (uint32_t k = 0; k < instance->targets.count; k++)
        for (uint32_t c = 0; c < instance->cameras.count; c++)
            if (k % rooms == c % rooms &&
                random_between(random, 0, 1) < shares[seed % COUNT_OF(shares)])
                LIST_PUSH(lines, ((SightLine){k, c}));
    sight_limit_to_lines(instance, &lines);
    memory_free(lines.items);
}

/* Returns false if the geometry does not take the points. Release the network either way. */
static bool network_make(Network *network, const char *name, size_t n, size_t m, uint64_t seed) {
    Random random = {seed};
    Error error;
    *network = (Network){.c.instance = {.cameras.source = "test", .targets.source = "test"}};
    network->objective = *objective_parse(name, &network->pool, &error);
    Instance *instance = &network->c.instance;
    for (size_t i = 0; i < m + n; i++) {
        const Point at =
            network_point(network->objective.geometry == ON_LINE, i < m, seed % 4 == 1, &random);
        points_add(i < m ? &instance->cameras : &instance->targets, i < m ? 'c' : 't', NULL, at.x,
                   at.y, 0);
    }
    limit_sight(instance, seed, &random);
    snprintf(network->c.name, sizeof network->c.name, "n %zu m %zu seed %zu", n, m, (size_t)seed);
    return problem_build(&network->c.problem, instance, EVERY_OBJECTIVE, &error) &&
           !network->c.problem.refusal[network->objective.geometry];
}

/* Whole, real, of both signs, never positive, with a few that are huge, and of all sizes. */
static double table_entry(uint64_t kind, Random *random) {
    const double real = random_between(random, 0, 1);
    const double costs[] = {floor(9 * real),
                            real,
                            floor(9 * real) - 4,
                            (floor(9 * real) - 4) / 10,
                            real < 0.9 ? 0 : -real,
                            real < 0.3 ? 1e9 : floor(20 * real),
                            pow(10, 12 * real - 6),
                            real < 0.5 ? 0 : real,
                            real - 0.7};
    return costs[kind % COUNT_OF(costs)];
}

static void table_make(Network *network, const char *name, size_t n, size_t m, uint64_t seed) {
    static const double shares[] = {1, 0.5, 0.25, 0.12, 0.06};
    Random random = {seed};
    Error error;
    TableRows rows = {0};
    *network = (Network){.c.instance = {.cameras.source = "test", .targets.source = "test"}};
    network->objective = *objective_parse(name, &network->pool, &error);
    Instance *instance = &network->c.instance;
    for (size_t i = 0; i < m + n; i++)
        points_add(i < m ? &instance->cameras : &instance->targets, i < m ? 'c' : 't', NULL, 0, 0,
                   0);
    const size_t rooms = seed % 7 ? 1 : 2;
    for (size_t i = n * m * m; i-- > 0;) {
        const size_t k = i % n, a = i / n % m, b = i / n / m;
        const bool listed = a < b && a % rooms == k % rooms && b % rooms == k % rooms &&
                            random_between(&random, 0, 1) < shares[seed % COUNT_OF(shares)];
        network->table[k][a][b] = listed ? table_entry(seed, &random) : UNBOUNDED;
        if (listed)
            LIST_PUSH(rows, ((TableRow){(uint32_t)k, pair_of(b, a), 0, network->table[k][a][b]}));
    }
    snprintf(network->c.name, sizeof network->c.name, "n %zu m %zu seed %zu", n, m, (size_t)seed);
    CHECK(instance_set_table(instance, &rows, &error) &&
              problem_build(&network->c.problem, instance, EVERY_OBJECTIVE, &error),
          "%s", error.text);
    memory_free(rows.items);
    if (seed % 11 == 0)
        limit_sight(instance, seed, &random);
}

static void network_release(Network *network) {
    case_release(&network->c);
    pool_release(&network->pool);
}

/* From the sides, the cross product, and the eigenvalues of the matrix itself. */
static double defined_irregular(const char *name, const Instance *instance, size_t k, size_t a,
                                size_t b) {
    const Point *t = &instance->targets.items[k], *cameras = instance->cameras.items;
    const long double ax = cameras[a].x - t->x, ay = cameras[a].y - t->y, bx = cameras[b].x - t->x,
                      by = cameras[b].y - t->y, cross = ax * by - ay * bx, xx = ax * ax + bx * bx,
                      yy = ay * ay + by * by, spread = hypotl((xx - yy) / 2, ax * ay + bx * by);
    const size_t half = instance->cameras.count / 2;
    if (strstr(name, "halves") && (a < half) == (b < half))
        return UNBOUNDED;
    if (strstr(name, "perimeter"))
        return (double)(hypotl(ax, ay) + hypotl(bx, by) + hypotl(ax - bx, ay - by));
    if (strstr(name, "area") || cross == 0)
        return (double)fabsl(cross) / 2;
    return (double)sqrtl(((xx + yy) / 2 - spread) /
                         ((xx + yy) / 2 + spread + (strstr(name, "speed=0") ? 0 : 1)));
}

static double defined_measure(const Network *network, size_t k, size_t a, size_t b) {
    const Objective *objective = &network->objective;
    const Instance *instance = &network->c.instance;
    if (objective->geometry == ON_LINE)
        return defined_value(objective, instance->targets.items[k].x, instance->targets.items[k].y,
                             instance->cameras.items[a].x, instance->cameras.items[b].x);
    if (objective->geometry == IN_TABLE)
        return network->table[k][a][b];
    if (objective->irregular)
        return defined_irregular(objective->name, instance, k, a, b);
    const Objective plain = {.name = objective->counts && !strstr(objective->name, "measure")
                                         ? "error"
                                         : objective->name};
    return defined_plane_value(&plain, instance, k, a, b) *
           (strstr(objective->name, "noise=2") ? 2 : 1);
}

/* Less is better, and infinite is barred. */
static double defined_cost(const Network *network, size_t k, size_t a, size_t b) {
    const Objective *objective = &network->objective;
    const double measure = defined_measure(network, k, a, b);
    if (!camera_sees(&network->c.instance, a, k) || !camera_sees(&network->c.instance, b, k) ||
        !(measure < 1e13) || (objective->counts && measure > objective->threshold + 1e-14))
        return UNBOUNDED;
    const uint32_t *had = network->previous[k].camera;
    const int gained = (a != had[0] && a != had[1]) + (b != had[0] && b != had[1]);
    return (objective->counts     ? -1
            : objective->maximise ? -measure
                                  : measure) +
           gained * objective->switch_cost;
}

static double defined_alone(const Network *network, size_t k) {
    const Objective *objective = &network->objective;
    const double value = objective->untracked_each ? network->untracked[k] : objective->untracked;
    return !objective->optional || isinf(value) ? UNBOUNDED : objective->maximise ? -value : value;
}

typedef struct {
    const Network *network;
    size_t n, m;
    double cost[MAX_N][MAX_M][MAX_M];
    double *known; /* by target and cameras in use */
    bool *is_known;
} Oracle;

/* The best for the targets from k on, without the cameras that are used. */
static double best_from(Oracle *oracle, size_t k, unsigned used) {
    const bool bottleneck = oracle->network->objective.bottleneck;
    if (k == oracle->n)
        return bottleneck ? -UNBOUNDED : 0;
    const size_t state = k << oracle->m | used;
    if (oracle->is_known[state])
        return oracle->known[state];
    const double alone = defined_alone(oracle->network, k);
    double best = isinf(alone) ? alone : alone + best_from(oracle, k + 1, used);
    for (size_t a = 0; a < oracle->m; a++)
        for (size_t b = a + 1; !(used >> a & 1) && b < oracle->m; b++) {
            const double own = oracle->cost[k][a][b];
            if (used >> b & 1 || isinf(own))
                continue;
            const double rest = best_from(oracle, k + 1, used | 1U << a | 1U << b);
            best = real_min(best, bottleneck ? real_max(own, rest) : own + rest);
        }
    oracle->is_known[state] = true;
    return oracle->known[state] = best;
}

/* In the objective's own sense. Infinite if there is no assignment. */
static double network_optimum(const Network *network) {
    Oracle oracle = {network, network->c.instance.targets.count,
                     .m = network->c.instance.cameras.count};
    oracle.known = memory_array(oracle.n << oracle.m, sizeof *oracle.known);
    oracle.is_known = memory_array(oracle.n << oracle.m, sizeof *oracle.is_known);
    for (size_t k = 0; k < oracle.n; k++)
        for (size_t b = 0; b < oracle.m; b++)
            for (size_t a = 0; a < b; a++)
                oracle.cost[k][a][b] = defined_cost(network, k, a, b);
    const double best = best_from(&oracle, 0, 0);
    free(oracle.known);
    free(oracle.is_known);
    return network->objective.maximise ? -best : best;
}

static size_t kinds_seen[CERTIFICATE_KINDS], cuts_seen;

static void note_certificate(const Certificate *certificate) {
    kinds_seen[certificate->kind]++;
    for (size_t i = 0; i < certificate->prices.count; i++)
        if (certificate->prices.items[i].side == ROW_SET) {
            cuts_seen++;
            break;
        }
}

static bool is_no_better(const Objective *objective, double cost, double optimum) {
    return !objective_better(objective, cost, optimum) || costs_agree(objective, cost, optimum) ||
           fabs(cost - optimum) < 1e-12;
}

/* On a line, an assignment with a baseline of 0 does not make an instance solvable. */
static bool is_admitted(const Network *network, double optimum) {
    Error error;
    const bool admitted = problem_admits(&network->c.problem, &network->objective, &error);
    CHECK(admitted == (isfinite(optimum) != 0) ||
              (!admitted && network->objective.geometry == ON_LINE && network->objective.maximise),
          "%s, %s: %s", network->c.name, network->objective.name,
          admitted ? "admitted" : error.text);
    CHECK(admitted || strstr(error.text, "untracked") || strstr(error.text, "baselines"), "%s",
          error.text);
    return admitted;
}

static const char *const solver_names[] = {"exact", "certified", "local-search", "greedy"};

static SolveContext solve_unchecked(const Network *network, const char *name) {
    Error error;
    Value settings[MAX_SETTINGS];
    const Solver *solver = solver_find(name, &error);
    SolveContext solve = context_make(&network->c.problem, &network->objective);
    solver_defaults(solver, &network->objective, settings);
    solve.settings = settings;
    solve.epsilon = 0.1;
    solver_run(solver, &solve, 0);
    solve.settings = NULL;
    return solve;
}

static size_t dead_ends;

static bool greedy_gives_up(const Network *network) {
    SolveContext solve = solve_unchecked(network, "greedy");
    const bool gave_up = solve.info.status == STATUS_NOT_APPLICABLE;
    dead_ends += gave_up;
    context_release(&solve);
    return gave_up;
}

static void check_solvers(const Network *network, double optimum, double epsilon) {
    const Objective *objective = &network->objective;
    const size_t count =
        COUNT_OF(solver_names) - (objective->geometry == IN_TABLE && greedy_gives_up(network));
    for (size_t s = 0; s < count; s++) {
        SolveContext solve =
            case_solve(&network->c, objective, solver_names[s], epsilon, s == 2 ? 3 : 0);
        const SolveInfo *info = &solve.info;
        CHECK(is_no_better(objective, info->cost, optimum) &&
                  (isnan(info->bound) || is_no_better(objective, optimum, info->bound)) &&
                  !(fabs(info->cost - optimum) > (info->guarantee + 1e-9) * fabs(optimum) + 1e-9) &&
                  (s || info->status == STATUS_OPTIMAL) &&
                  (s > 1 || info->bound == solve.certificate.bound),
              "%s, %s, %s: cost %.17g, bound %.17g, optimum %.17g", network->c.name,
              objective->name, solver_names[s], info->cost, info->bound, optimum);
        note_certificate(&solve.certificate);
        context_release(&solve);
    }
}

static size_t scale(void) {
    const char *times = getenv("FOADB_TEST_SCALE");
    return times ? strtoul(times, NULL, 10) : 1;
}

static void every_solver_agrees_with_exhaustive_search(void) {
    size_t solved = 0, refused = 0, zeros = 0;
    for (uint64_t seed = 0; seed < 1200 * scale(); seed++) {
        Random random = {~seed};
        Network network;
        const char *name = names[random_below(&random, COUNT_OF(names))];
        const bool optional = strstr(name, "tracked");
        const size_t m = 1 + random_below(&random, seed % 10 ? 9 : 13),
                     n = 1 + random_below(&random, optional ? 8 : size_max(1, m / 2));
        if (network_make(&network, name, n, m, seed)) {
            const double optimum = network_optimum(&network);
            const bool admitted = is_admitted(&network, optimum);
            if (admitted)
                check_solvers(&network, optimum, seed % 2 ? 0.3 : 1e-3);
            solved += admitted;
            refused += !admitted;
            zeros += optimum == 0;
        }
        network_release(&network);
    }
    CHECK(solved > 700 && refused > 100 && zeros > 50, "%zu, %zu, %zu", solved, refused, zeros);
    CU_ASSERT(kinds_seen[CERTIFICATE_EXHAUSTION] && kinds_seen[CERTIFICATE_PARTS] &&
              kinds_seen[CERTIFICATE_PRICES] && kinds_seen[CERTIFICATE_FLOOR]);
}

/* So few cameras are enumerated, so this goes straight to the LP, the cuts and the tree. */
static void the_tree_and_its_cuts_agree_with_exhaustive_search(void) {
    cuts_seen = kinds_seen[CERTIFICATE_TREE] = 0;
    for (uint64_t seed = 0; seed < 300 * scale(); seed++) {
        Random random = {~seed};
        Network network;
        Error error;
        const char *name = names[random_below(&random, COUNT_OF(names))];
        const size_t m = 6 + random_below(&random, 6), n = 2 + random_below(&random, m - 3);
        if (network_make(&network, name, n, m, seed) && network.objective.optional) {
            const Objective *objective = &network.objective;
            SolveContext solve = context_make(&network.c.problem, objective);
            general_start(&solve);
            Certificate first = floor_certificate(objective, solve.problem);
            solve_offer_bound(&solve, &first);
            const SolveOptions options = {.gap = SEARCH_GAP, .checkable = true};
            Lns *lns = lns_make(&solve, options);
            general_prove_sum(&solve, options, lns);
            lns_release(lns);
            const double optimum = network_optimum(&network);
            CHECK(costs_agree(objective, solve.info.cost, optimum) &&
                      solve_within(&solve, OPTIMAL_GAP),
                  "%s, %s: %.17g, %.17g, %.17g", network.c.name, name, solve.info.cost,
                  solve.info.bound, optimum);
            CHECK(certificate_holds(&solve.certificate, objective, solve.problem, &error),
                  "%s, %s: %s", network.c.name, name, error.text);
            note_certificate(&solve.certificate);
            context_release(&solve);
        }
        network_release(&network);
    }
    CHECK(cuts_seen >= 10 && kinds_seen[CERTIFICATE_TREE] >= 3, "%zu, %zu", cuts_seen,
          kinds_seen[CERTIFICATE_TREE]);
}

/* Some previous pairs are half gone, and some no longer see their target. */
static void give_history(Network *network, size_t n, size_t m, uint64_t seed, Random *random) {
    Objective *objective = &network->objective;
    uint32_t order[2 * MAX_N + MAX_M];
    random_permutation(random, order, size_max(m, 2 * n));
    for (size_t i = 0; i < 2 * n; i++) {
        network->previous[i / 2].camera[i % 2] =
            order[i] < m && random_below(random, 8) ? order[i] : NO_CAMERA;
        network->untracked[i / 2] =
            random_below(random, 4) ? random_between(random, 0, 2) : UNBOUNDED;
    }
    objective->previous = network->previous;
    objective->switch_cost = objective->bottleneck ? 0 : (double[]){0, 0.05, 0.5, 3}[seed / 2 % 4];
    objective->negligible =
        objective->maximise && objective->switch_cost > 0 ? 1e-9 : objective->negligible;
    if (seed % 5 < 2 && !objective->bottleneck && !objective->counts) {
        objective->optional = true;
        objective->untracked_each = network->untracked;
    }
}

static void switching_and_each_targets_own_value_agree_with_exhaustive_search(void) {
    size_t solved = 0;
    for (uint64_t seed = 0; seed < 800 * scale(); seed++) {
        Random random = {~seed};
        Network network;
        const char *name = names[random_below(&random, COUNT_OF(names))];
        const size_t m = 2 + random_below(&random, 9),
                     n = 1 + random_below(&random, strstr(name, "tracked") ? 7 : m / 2);
        if (network_make(&network, name, n, m, seed)) {
            give_history(&network, n, m, seed, &random);
            const double optimum = network_optimum(&network);
            if (is_admitted(&network, optimum)) {
                check_solvers(&network, optimum, 0.05);
                solved++;
            }
        }
        network_release(&network);
    }
    CHECK(solved > 450, "%zu", solved);
}

static void check_infeasible(const Network *network) {
    for (size_t s = 0; s < COUNT_OF(solver_names); s++) {
        Error error = {0};
        SolveContext solve = solve_unchecked(network, solver_names[s]);
        CHECK(isnan(solve.info.cost) &&
                  (s == 3 ? solve.info.status == STATUS_NOT_APPLICABLE
                          : solve.info.status == STATUS_INFEASIBLE &&
                                certificate_holds(&solve.certificate, solve.objective,
                                                  solve.problem, &error)),
              "%s, %s: %s", network->c.name, solver_names[s], error.text);
        context_release(&solve);
    }
}

/* No certificate of a table that has an assignment may pass for a proof of more. */
static void check_false_claims(const Network *network, double optimum) {
    const Objective *objective = &network->objective;
    SolveContext solve = case_solve(&network->c, objective, "exact", UNKNOWN, 0);
    const double claims[] = {
        UNBOUNDED, optimum + objective_sense(objective) *
                                 (objective_is_whole(objective)
                                      ? 1
                                      : 1e-6 * (fabs(optimum) + objective->negative + 1))};
    for (size_t i = 0; i < COUNT_OF(claims); i++) {
        Error error;
        solve.certificate.bound = claims[i];
        CHECK(!certificate_holds(&solve.certificate, objective, solve.problem, &error),
              "%s, %s: %g", network->c.name, objective->name, claims[i]);
    }
    context_release(&solve);
}

static void tables_agree_with_exhaustive_search(void) {
    static const char *const on_tables[] = {"sum-cost",
                                            "sum-cost",
                                            "max-cost",
                                            "sum-cost(untracked=2)",
                                            "sum-cost(untracked=0.25)",
                                            "most-tracked(measure=cost,threshold=0.5)"};
    size_t solved = 0, infeasible = 0, negative = 0;
    for (uint64_t seed = 0; seed < 1200 * scale(); seed++) {
        Random random = {~seed};
        Network network;
        const char *name = on_tables[random_below(&random, COUNT_OF(on_tables))];
        const size_t m = 2 + random_below(&random, seed % 8 ? 9 : 13),
                     n = size_max(1, m / 2 +
                                         random_below(&random, strstr(name, "tracked") ? 4 : 1) -
                                         (seed % 4 == 0));
        table_make(&network, name, n + (seed % 50 == 0), m, seed);
        if (seed % 13 < 3 && !network.objective.counts)
            give_history(&network, network.c.problem.n, m, seed, &random);
        network.objective = table_objective(&network.objective, &network.c.instance);
        const double optimum = network_optimum(&network);
        if (isinf(optimum)) {
            check_infeasible(&network);
        } else {
            check_solvers(&network, optimum, seed % 2 ? 0.3 : 1e-3);
            check_false_claims(&network, optimum);
        }
        *(isinf(optimum) ? &infeasible : &solved) += 1;
        negative += optimum < 0;
        network_release(&network);
    }
    CHECK(solved > 700 && infeasible > 150 && negative > 100 && dead_ends < solved / 50,
          "%zu, %zu, %zu, %zu", solved, infeasible, negative, dead_ends);
}

/* Takes the best triple that is left, by looking at all of them each time. */
static double defined_greedy(const Network *network) {
    const size_t n = network->c.problem.n, m = network->c.instance.cameras.count;
    double total = 0;
    for (unsigned served = 0, used = 0; served != (1U << n) - 1;) {
        double least = UNBOUNDED;
        size_t best[3] = {0};
        for (size_t i = 0; i < n * m * m; i++) {
            const size_t k = i / m / m, a = i / m % m, b = i % m;
            if (a < b && !(served >> k & 1) && !(used & (1U << a | 1U << b)) &&
                defined_cost(network, k, a, b) < real_min(least, defined_alone(network, k))) {
                least = defined_cost(network, k, a, b);
                memcpy(best, (size_t[]){k, a, b}, sizeof best);
            }
        }
        if (isinf(least))
            return total +
                   (double)(n - (size_t)__builtin_popcount(served)) * defined_alone(network, 0);
        total += least;
        served |= 1U << best[0];
        used |= 1U << best[1] | 1U << best[2];
    }
    return total;
}

static void greedy_takes_the_best_triple_that_is_left(void) {
    size_t compared = 0, repaired = 0;
    for (uint64_t seed = 0; seed < 1500; seed += 2) {
        Random random = {~seed};
        Network network;
        Error error;
        const char *name = names[random_below(&random, COUNT_OF(names))];
        const size_t m = 4 + random_below(&random, 10), n = strstr(name, "tracked") ? 9 : m / 2;
        if (network_make(&network, name, n, m, seed) && !network.objective.counts &&
            !network.objective.bottleneck &&
            problem_admits(&network.c.problem, &network.objective, &error)) {
            SolveContext solve = case_solve(&network.c, &network.objective, "greedy", UNKNOWN, 0);
            const double expected = defined_greedy(&network);
            CHECK(isinf(expected) || numbers_agree(incumbent_cost(&solve), expected, 1e-9),
                  "%s, %s: %.17g against %.17g", network.c.name, name, solve.info.cost, expected);
            *(isinf(expected) ? &repaired : &compared) += 1;
            context_release(&solve);
        }
        network_release(&network);
    }
    CHECK(compared > 250 && repaired > 10, "%zu, %zu", compared, repaired);
}

/* Each change would make the bound too good, or the rows meaningless. */
static void a_changed_certificate_fails(void) {
    size_t tried[CERTIFICATE_KINDS] = {0};
    for (uint64_t seed = 0; seed < 84; seed++) {
        Network network;
        Error error;
        network_make(&network, seed % 2 ? "sum-error(untracked=2)" : "most-tracked(threshold=0.2)",
                     12, seed % 5 ? MAX_M : 7, seed);
        const Objective *objective = &network.objective;
        SolveContext solve = case_solve(&network.c, objective, "exact", UNKNOWN, 0);
        Certificate *certificate = &solve.certificate;
        const double bound = certificate->bound;
        certificate->bound = objective->counts ? bound - 1 : bound * (1 + 1e-6);
        CHECK(!certificate_holds(certificate, objective, solve.problem, &error), "%s",
              network.c.name);
        certificate->bound = bound;
        for (size_t i = 0; i < size_min(certificate->prices.count, 40); i++) {
            DualValue *row = &certificate->prices.items[i];
            const DualValue kept = *row;
            row->price = row->side == ROW_PART ? row->price + objective_sense(objective) : -1;
            CHECK(!certificate_holds(certificate, objective, solve.problem, &error), "%s, row %zu",
                  network.c.name, i);
            *row = (DualValue){kept.node, kept.side,
                               kept.side == ROW_PART ? CERTIFICATE_PARTS : MAX_M, kept.price};
            CHECK(!certificate_holds(certificate, objective, solve.problem, &error), "%s, row %zu",
                  network.c.name, i);
            *row = kept;
        }
        tried[certificate->kind]++;
        context_release(&solve);
        network_release(&network);
    }
    CU_ASSERT(tried[CERTIFICATE_PARTS] && tried[CERTIFICATE_PRICES] &&
              tried[CERTIFICATE_EXHAUSTION]);
}

static void names_of_objectives_are_canonical(void) {
    static const char *const cases[][2] = {
        {"sum-error( untracked = 2.50, noise=1.0 )", "sum-error(untracked=2.5)"},
        {"sum-error(noise=1)", "sum-error"},
        {"sum-ratios(untracked=-0)", "sum-ratios(untracked=0)"},
        {"most-tracked(threshold=2e0,measure=inverse-sine)",
         "most-tracked(measure=inverse-sine,threshold=2)"},
        {"most-tracked(measure=error)", "most-tracked"},
        {"sum-area(halves=yes)", "sum-area(halves=true)"},
        {"sum-area(halves=false)", "sum-area"},
        {"sum-observability(halves=true)", NULL},
        {"sum-area(speed=2)", NULL},
        {"max-error(untracked=1)", NULL},
        {"most-tracked(untracked=1)", NULL},
        {"sum-angles(noise=2)", NULL},
        {"sum-error(threshold=2)", NULL},
        {"sum-error(untracked=1,untracked=1)", NULL},
        {"sum-error(untracked=-1)", NULL},
        {"sum-error(untracked)", NULL},
        {"sum-error(untracked=1", NULL},
        {"(", NULL}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Pool pool = {0};
        Error error;
        const Objective *objective = objective_parse(cases[i][0], &pool, &error);
        CHECK(cases[i][1] ? objective && strcmp(objective->name, cases[i][1]) == 0 : !objective,
              "%s", cases[i][0]);
        pool_release(&pool);
    }
}

CU_TestInfo network_tests[] = {
    TEST(every_solver_agrees_with_exhaustive_search),
    TEST(the_tree_and_its_cuts_agree_with_exhaustive_search),
    TEST(switching_and_each_targets_own_value_agree_with_exhaustive_search),
    TEST(tables_agree_with_exhaustive_search),
    TEST(greedy_takes_the_best_triple_that_is_left),
    TEST(a_changed_certificate_fails),
    TEST(names_of_objectives_are_canonical),
    CU_TEST_INFO_NULL};
