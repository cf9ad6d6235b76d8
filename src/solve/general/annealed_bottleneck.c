/* At each threshold that it tries, it anneals the prices of serving as many targets as can be. If
 * they show that some must go without, the threshold is refuted, and how many must tells how far to
 * go on. If not, they guide a search that serves them all.
 *
 * A level is the logarithm of a threshold times the objective's sense, so a lower one is harder. */
#include "solve/general/annealed.h"
#include "solve/general/prices/annealing.h"
#include "solve/general/prices/exponential.h"
#include "solve/search/threshold.h"

#include <string.h>

/* Temperatures, where a target that goes without costs 1. */
#define COLD_START 0.2
#define WARM_START 0.03
#define COLDEST 1e-4
#define ROUGH_VERDICT 4e-3 /* above which the LP is not taken to meet a level */
#define FINE_VERDICT 1e-3  /* the same for the level whose pool guides the last search */

/* Of the estimate: the tolerance of a proof, which is the slower the smaller that is. */
#define PROOF_SHARE 0.6
#define SURPRISE 6 /* temperatures by which a sample may miss a column without being mended */

#define LEAST_STRIDE 0.15
#define STRIDE_GROWTH 1.5
enum { BRIEF_PATIENCE = 2, LAST_PATIENCE = 30 };

typedef struct {
    double level, missing; /* how many targets must go without, about */
} Shortage;

typedef struct {
    Lns *lns;
    Annealing annealing;
    double gap;
    /* The last two levels that were refuted, or seemed to be too hard. `missing` is 0 for none. */
    Shortage last, before;
    double feasible; /* the lowest level at which the LP seemed to be so */
    double *saved;   /* the prices, while others are tried */
} Search;

static double level_of(const SolveContext *solve, double threshold) {
    return objective_sense(solve->objective) * rough_log(real_max(threshold, DBL_MIN));
}

static bool refute(Lns *lns, double tolerance, double surprise) {
    Certificate certificate = column_pool_certify(lns->pool, tolerance, surprise);
    const bool refuted = certificate.kind && certificate.bound > REFUTING_BOUND;
    certificate.bound = objective_sense(lns->solve->objective) * lns->pool->costs.limit;
    if (refuted)
        solve_offer_bound(lns->solve, &certificate);
    certificate_release(&certificate);
    return refuted;
}

/* Refutes all below the best value of the target that is worst off. Most targets are soon seen to
 * have a pair within the worst so far. */
static void refute_by_one_target(Lns *lns, double gap) {
    SolveContext *solve = lns->solve;
    ColumnPool *pool = lns->pool;
    const double floor = solve->info.bound, precision = gap / 8;
    double worst = isnan(floor) ? 0 : floor;
    camera_tree_set_prices(&pool->tree, pool->price);
    random_permutation(&lns->packing.random, lns->order, solve->problem->n);
    for (size_t i = 0; i < solve->problem->n && !solve_expired(solve); i++) {
        CheapestQuery query = {
            .target = lns->order[i], .wanted = 1, .ceiling = 1, .tolerance = 0.5};
        pool->costs.limit = worst * (1 + 2 * precision);
        if (!cheapest_find(pool->searches, &query) || query.count)
            continue;
        query = (CheapestQuery){query.target, 1, solve->info.cost * (1 + precision),
                                worst * precision, .count = 0};
        pool->costs.limit = UNKNOWN;
        cheapest_find(pool->searches, &query);
        worst = real_max(worst, query.cutoff * (1 - 1e-9));
    }
    pool->costs.limit = worst;
    if (!(worst <= floor))
        refute(lns, 0.5, UNBOUNDED);
}

/* With no patience, it is hasty. Unless it is final, a gap above the level will do. */
static void round_pool(Search *search, size_t patience, bool final) {
    Lns *lns = search->lns;
    SolveContext *solve = lns->solve;
    lns->goal = objective_sense(solve->objective) *
                objective_improved(solve->objective, solve->info.bound, -0.99 * search->gap);
    lns->width = search->gap;
    if (!final)
        lns->goal = real_max(lns->goal,
                             lns->pool->costs.limit + search->gap * fabs(lns->pool->costs.limit));
    lns_follow_pool(lns);
    lns_from_pool(lns, search->annealing.temperature, !patience);
    lns_run(lns, patience);
}

/* Takes one amount off every price, down to 0. */
static void lower_prices(const Search *search, double amount) {
    for (size_t c = 0; c < camera_count(search->lns->solve); c++)
        search->lns->pool->price[c] = real_max(0, search->saved[c] - amount);
}

/* How many targets the cameras could serve whose prices are clearly above the amount. */
static double count_priced(const Search *search, double amount) {
    double count = 0;
    for (size_t c = 0; c < camera_count(search->lns->solve); c++)
        count += search->saved[c] > amount + 2 * search->annealing.temperature;
    return count / 2;
}

/* Where few cameras are short, the noise in all the other prices would hide that. Returns the best
 * estimate that lowering them gives, and sets its amount. */
static double best_estimate(const Search *search, double *amount) {
    ColumnPool *pool = search->lns->pool;
    const size_t m = camera_count(search->lns->solve);
    double *sorted = memory_copy(pool->price, m, sizeof *sorted), best = column_pool_estimate(pool);
    memcpy(search->saved, pool->price, m * sizeof *sorted);
    sort_doubles(sorted, m);
    *amount = 0;
    for (size_t above = m - m / 4; above > 1; above = above / 2) {
        lower_prices(search, sorted[m - above]);
        const double estimate = column_pool_estimate(pool);
        *amount = estimate > best ? sorted[m - above] : *amount;
        best = real_max(estimate, best);
    }
    lower_prices(search, 0);
    memory_free(sorted);
    return best;
}

typedef enum { UNDECIDED, TOO_HARD, FEASIBLE } Verdict;

/* The estimate falls short by an amount that halves with the temperature, so the last one,
 * `before`, tells where it is going. A proof is tried once the estimate is clear of the prices'
 * noise. */
static Verdict judge(Search *search, double *before, double *missing) {
    const Annealing *annealing = &search->annealing;
    double amount = 0;
    const double temperature = annealing->temperature,
                 estimate = column_pool_estimate(search->lns->pool), gain = estimate - *before,
                 best = best_estimate(search, &amount);
    const bool last = temperature < COLDEST / annealing->effort;
    *missing = real_max(best, estimate + real_max(gain, 0));
    *before = estimate;
    bool refuted = false;
    if (best > 1e-3 + temperature * count_priced(search, amount) / 2 &&
        (amount > 0 || gain < estimate / 2 || last)) {
        lower_prices(search, amount);
        refuted = refute(search->lns, PROOF_SHARE * best, SURPRISE * temperature);
        lower_prices(search, 0);
    }
    if (refuted || (last && annealing->unserved > 0.5)) {
        *missing = real_max(isfinite(*missing) ? *missing : best, 0.1);
        return TOO_HARD;
    }
    return last || (best < 1e-3 + temperature / 10 && *missing < 0.3 - estimate / 10 &&
                    annealing->unserved < 0.01)
               ? FEASIBLE
               : UNDECIDED;
}

/* It goes on until the level is too hard, or the LP seems to meet it at a temperature below
 * `warmest`. The first level also gives rough assignments on the way. */
static void try_level(Search *search, double level, double warmest) {
    SolveContext *solve = search->lns->solve;
    Annealing *annealing = &search->annealing;
    const double sense = objective_sense(solve->objective);
    const bool first = !annealing->sampler.round;
    annealing_reheat(annealing, first ? COLD_START : WARM_START, sense * rough_exp(sense * level));
    for (double before = -UNBOUNDED, missing = 0;
         !solve_is_done(solve, search->lns->options.gap) && annealing_halve(annealing);) {
        const Verdict verdict = judge(search, &before, &missing);
        if (verdict == TOO_HARD) {
            search->before = search->last;
            search->last = (Shortage){level, missing};
            search->feasible = search->feasible > level ? search->feasible : UNBOUNDED;
            return;
        }
        if (verdict == FEASIBLE && annealing->temperature < warmest)
            break;
        if (first)
            round_pool(search, 0, false);
    }
    search->feasible = real_min(search->feasible, level);
}

/* Where the targets that must go without would come to 0. */
static double predicted_level(const Search *search) {
    const Shortage last = search->last, before = search->before;
    const double n = (double)search->lns->solve->problem->n;
    return before.missing > last.missing ? last.level + last.missing * (last.level - before.level) /
                                                            (before.missing - last.missing)
           : last.missing > 0
               ? last.level + real_min(0.3, real_max(2 * search->gap, 2 * last.missing / n))
               : -UNBOUNDED;
}

/* How far above the last level that was too hard to try next, where the LP seems to meet one that
 * is `open` above it. Until some level is met, the strides are long, so that an assignment comes
 * soon. */
static double next_step(const Search *search, double low, double open, double precision) {
    const double predicted = predicted_level(search) - low - precision / 5,
                 stride =
                     search->before.missing > 0 ? search->last.level - search->before.level : 0;
    if (isinf(search->feasible) && search->last.missing > 0 && open > 2 * LEAST_STRIDE)
        return real_min(real_max(predicted, real_max(STRIDE_GROWTH * stride, LEAST_STRIDE)),
                        open / 2);
    return predicted < 0.85 * open ? predicted : open / 2;
}

/* It closes in on the least level that the LP can meet, and ends with a long search for an
 * assignment from just above that. */
static void run_pass(Search *search) {
    SolveContext *solve = search->lns->solve;
    const double width = rough_log(1 + search->gap), precision = width / search->annealing.effort;
    search->feasible = UNBOUNDED;
    search->last.level = level_of(solve, solve->info.bound);
    search->before.missing = 0;
    for (bool ended = false; !ended && !solve_is_done(solve, search->lns->options.gap);) {
        const double low = real_max(level_of(solve, solve->info.bound), search->last.level),
                     met = level_of(solve, solve->info.cost),
                     open = real_min(search->feasible, met) - low,
                     step = next_step(search, low, open, precision);
        if (met - low <= width)
            return;
        const bool near = !(step > precision / 3 && open > precision / 2);
        const double level = low + (near ? width / 2 : step);
        try_level(search, level, near && search->last.missing > 0 ? FINE_VERDICT : ROUGH_VERDICT);
        const bool feasible = search->feasible <= level;
        ended = near && feasible;
        if (!solve_is_done(solve, search->lns->options.gap))
            round_pool(search,
                       ended      ? (size_t)(LAST_PATIENCE * search->annealing.effort)
                       : feasible ? BRIEF_PATIENCE
                                  : 0,
                       ended);
    }
}

void anneal_bottleneck(Lns *lns, size_t passes) {
    SolveContext *solve = lns->solve;
    Search search = {lns, .gap = real_max(FIRST_GAP, lns->options.gap),
                     .saved = memory_array(camera_count(solve), sizeof(double))};
    if (lns->pool->tree.nodes)
        refute_by_one_target(lns, search.gap);
    search.annealing = annealing_make(lns->pool, false);
    for (size_t pass = 0; pass < passes && !solve_is_done(solve, lns->options.gap); pass++) {
        run_pass(&search);
        search.gap = real_max(search.gap / 3, lns->options.gap);
        search.annealing.effort = real_min(2 * search.annealing.effort, MAX_EFFORT);
    }
    annealing_release(&search.annealing);
    memory_free(search.saved);
}
