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
#define QUICK_PROOF 0.05 /* an estimate for each target that leaves a wide tolerance */
#define SURPRISE 6       /* temperatures by which a sample may miss a column without being mended */

/* If random columns leave only this share of the targets above a level, it may need no prices. */
#define NEARLY_MET 0.1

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
    double feasible;     /* the lowest level at which the LP seemed to be so */
    double with_top[64]; /* the last round's estimates from clips with a top, widest first */
    double *saved;       /* the prices, while others are tried */
} Search;

static double level_of(const SolveContext *solve, double threshold) {
    return objective_sense(solve->objective) * rough_log(real_max(threshold, DBL_MIN));
}

static double limit_at(const SolveContext *solve, double level) {
    return objective_sense(solve->objective) * rough_exp(objective_sense(solve->objective) * level);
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

/* With no patience, it is hasty. It stops once no value is above the level `goal`, and returns
 * how many are. */
static size_t round_pool(Search *search, size_t patience, double goal) {
    Lns *lns = search->lns;
    lns->goal = limit_at(lns->solve, goal);
    lns->width = search->gap;
    lns_follow_pool(lns);
    lns_from_pool(lns, search->annealing.temperature, !patience);
    return lns_run(lns, patience);
}

/* A part of the range of the prices. Those below it become 0. If it has a top, those above that
 * become a half, at which two cameras cost as much as going without. */
typedef struct {
    double low, high;
} Clip;

#define NO_CLIP ((Clip){0, UNBOUNDED})

static void clip_prices(const Search *search, Clip clip) {
    const double scale = isinf(clip.high) ? 1 : 0.5 / (clip.high - clip.low);
    for (size_t c = 0; c < camera_count(search->lns->solve); c++)
        search->lns->pool->price[c] =
            scale * real_max(0, real_min(search->saved[c], clip.high) - clip.low);
}

/* How many targets the cameras could serve whose prices are clearly within the clip. */
static double count_priced(const Search *search, Clip clip) {
    double count = 0;
    for (size_t c = 0; c < camera_count(search->lns->solve); c++)
        count += search->saved[c] > clip.low + 2 * search->annealing.temperature &&
                 search->saved[c] < clip.high;
    return count / 2;
}

typedef struct {
    double best; /* of the estimates, */
    Clip clip;   /* and what gave it */
    double next; /* the best with a top, if those rise once more as they did in the last round */
} Estimates;

static double try_clip(const Search *search, Clip clip, Estimates *estimates) {
    clip_prices(search, clip);
    const double estimate = column_pool_estimate(search->lns->pool);
    if (estimate > estimates->best)
        *estimates = (Estimates){estimate, clip, estimates->next};
    return estimate;
}

/* Where a small region is short of cameras, or has more than can be used, the noise in all the
 * other prices would hide that. So it tries ever fewer of the highest prices, and of the lowest. */
static Estimates try_clips(Search *search, double unclipped) {
    const size_t m = camera_count(search->lns->solve);
    double *sorted = memory_copy(search->lns->pool->price, m, sizeof *sorted);
    memcpy(search->saved, sorted, m * sizeof *sorted);
    sort_doubles(sorted, m);
    Estimates estimates = {unclipped, NO_CLIP, -UNBOUNDED};
    double *before = search->with_top;
    for (size_t kept = m - m / 4; kept > 1; kept /= 2, before++) {
        try_clip(search, (Clip){sorted[m - kept], UNBOUNDED}, &estimates);
        if (sorted[kept] > sorted[0]) {
            const double estimate = try_clip(search, (Clip){sorted[0], sorted[kept]}, &estimates);
            estimates.next = real_max(estimates.next, estimate + real_max(0, estimate - *before));
            *before = estimate;
        }
    }
    clip_prices(search, NO_CLIP);
    memory_free(sorted);
    return estimates;
}

/* What a level is tried for: to see on which side of the LP's it is, to guide the last search for
 * an assignment as well, or to refute it. */
typedef enum { TO_LOCATE, TO_GUIDE, TO_REFUTE } Purpose;
typedef enum { UNDECIDED, TOO_HARD, FEASIBLE } Verdict;

/* The estimate falls short by an amount that halves with the temperature, so the last one,
 * `before`, tells where it is going. It counts once it is clear of the prices' noise. A proof is
 * slow if a small estimate is spread over most targets, and is then put off until it is needed. */
static Verdict judge(Search *search, Purpose purpose, double *before, double *missing) {
    const Annealing *annealing = &search->annealing;
    const double temperature = annealing->temperature,
                 estimate = column_pool_estimate(search->lns->pool), gain = estimate - *before;
    const Estimates estimates = try_clips(search, estimate);
    const double best = estimates.best, priced = count_priced(search, estimates.clip);
    const bool clipped = estimates.clip.low > 0 || isfinite(estimates.clip.high),
               last = temperature < COLDEST / annealing->effort,
               slow = !clipped && best < QUICK_PROOF * priced &&
                      priced > 0.9 * (double)search->lns->solve->problem->n,
               clear =
                   best > 1e-3 + temperature * priced * (slow && purpose == TO_REFUTE ? 3 : 0.5) &&
                   (clipped || gain < estimate / 2);
    *missing = real_max(best, estimate + real_max(gain, 0));
    *before = estimate;
    bool too_hard = clear && slow && purpose != TO_REFUTE;
    if (!too_hard && (clear || (last && best > 1e-3))) {
        clip_prices(search, estimates.clip);
        too_hard = refute(search->lns, PROOF_SHARE * best, SURPRISE * temperature);
        clip_prices(search, NO_CLIP);
    }
    if (too_hard || (last && annealing->unserved > 0.5)) {
        *missing = real_max(isfinite(*missing) ? *missing : best, 0.1);
        return TOO_HARD;
    }
    return last || (best < 1e-3 + temperature / 10 && *missing < 0.3 - estimate / 10 &&
                    estimates.next < 0.3 && annealing->unserved < 0.01 &&
                    temperature < (purpose == TO_LOCATE ? ROUGH_VERDICT : FINE_VERDICT))
               ? FEASIBLE
               : UNDECIDED;
}

/* Returns whether the LP seems to meet it. The first level also gives rough assignments on the way.
 */
static bool try_level(Search *search, double level, Purpose purpose) {
    SolveContext *solve = search->lns->solve;
    Annealing *annealing = &search->annealing;
    const bool first = !annealing->sampler.round;
    Verdict verdict = UNDECIDED;
    double before = -UNBOUNDED, missing = 0;
    annealing_reheat(annealing, first ? COLD_START : WARM_START, limit_at(solve, level));
    if (first && (double)round_pool(search, 0, level) <= NEARLY_MET * (double)solve->problem->n)
        lns_run(search->lns, BRIEF_PATIENCE);
    while (verdict == UNDECIDED && !solve_is_done(solve, search->lns->options.gap) &&
           annealing_halve(annealing))
        if ((verdict = judge(search, purpose, &before, &missing)) == UNDECIDED && first)
            round_pool(search, 0, level);
    if (verdict == TOO_HARD) {
        search->before = search->last;
        search->last = (Shortage){level, missing};
        search->feasible = search->feasible > level ? search->feasible : UNBOUNDED;
    } else {
        search->feasible = real_min(search->feasible, level);
    }
    return verdict != TOO_HARD;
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

/* It closes in on the least level that the LP can meet, and makes a long search for an assignment
 * from just above that. Last comes the proof of the bound, if that was put off. */
static void run_pass(Search *search) {
    SolveContext *solve = search->lns->solve;
    const double gap = search->lns->options.gap, width = 0.995 * rough_log(1 + search->gap),
                 precision = width / search->annealing.effort;
    search->feasible = UNBOUNDED;
    search->last.level = level_of(solve, solve->info.bound);
    search->before.missing = 0;
    for (bool ended = false; !ended && !solve_is_done(solve, gap);) {
        const double low = search->last.level, met = level_of(solve, solve->info.cost),
                     open = real_min(search->feasible, met) - low,
                     step = next_step(search, low, open, precision);
        if (met - low <= width)
            break;
        const bool near = !(step > precision / 3 && open > precision / 2);
        const double level = low + (near ? width / 2 : step);
        const bool feasible =
            try_level(search, level, near && search->last.missing > 0 ? TO_GUIDE : TO_LOCATE);
        ended = near && feasible;
        if (!solve_is_done(solve, gap))
            round_pool(search,
                       ended      ? (size_t)(LAST_PATIENCE * search->annealing.effort)
                       : feasible ? BRIEF_PATIENCE
                                  : 0,
                       (ended ? low : level) + width);
    }
    const double needed = real_min(search->last.level, level_of(solve, solve->info.cost) - width);
    if (!solve_is_done(solve, gap) && needed > level_of(solve, solve->info.bound) + width / 100)
        try_level(search, needed, TO_REFUTE);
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
