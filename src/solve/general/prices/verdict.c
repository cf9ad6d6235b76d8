#include "solve/general/prices/verdict.h"

#include "solve/search/threshold.h"

#include <string.h>

/* Temperatures, where a target that goes without costs 1. */
#define COLDEST 1e-4
#define FINE_VERDICT 1e-3 /* as ROUGH_VERDICT, for a pool that is to guide the last search */

/* Of the estimate: the tolerance of a proof, which is the slower the smaller that is. */
#define PROOF_SHARE 0.6
#define QUICK_PROOF 0.05 /* an estimate for each target that leaves a wide tolerance */
#define SAMPLE_ERROR 2   /* temperatures by which the best of a sample is above the best of all */
#define SURPRISE 6       /* temperatures by which a sample may miss a column without being mended */

bool refute_limit(ColumnPool *pool, double tolerance, double surprise) {
    Certificate certificate = column_pool_certify(pool, tolerance, surprise);
    const bool refuted = certificate.kind && certificate.bound > REFUTING_BOUND;
    certificate.bound = objective_sense(pool->costs.solve->objective) * pool->costs.limit;
    if (refuted)
        solve_offer_bound(pool->costs.solve, &certificate);
    certificate_release(&certificate);
    return refuted;
}

/* A part of the range of the prices. Those below it become 0. If it has a top, those above that
 * become a half, at which two cameras cost as much as going without. */
typedef struct {
    double low, high;
} Clip;

#define NO_CLIP ((Clip){0, UNBOUNDED})

static void clip_prices(const Judge *judge, Clip clip) {
    const double scale = isinf(clip.high) ? 1 : 0.5 / (clip.high - clip.low);
    for (size_t c = 0; c < camera_count(judge->pool->costs.solve); c++)
        judge->pool->price[c] =
            scale * real_max(0, real_min(judge->saved[c], clip.high) - clip.low);
}

/* How many targets the cameras could serve whose prices are clearly within the clip. */
static double count_priced(const Judge *judge, Clip clip) {
    double count = 0;
    for (size_t c = 0; c < camera_count(judge->pool->costs.solve); c++)
        count += judge->saved[c] > clip.low + 2 * judge->annealing->temperature &&
                 judge->saved[c] < clip.high;
    return count / 2;
}

typedef struct {
    double best; /* of the estimates, */
    Clip clip;   /* and what gave it */
    double next; /* the best with a top, if those rise once more as they did in the last round */
} Estimates;

static double try_clip(const Judge *judge, Clip clip, Estimates *estimates) {
    clip_prices(judge, clip);
    const double estimate = column_pool_estimate(judge->pool);
    if (estimate > estimates->best)
        *estimates = (Estimates){estimate, clip, estimates->next};
    return estimate;
}

/* Where a small region is short of cameras, or has more than can be used, the noise in all the
 * other prices would hide that. So it tries ever fewer of the highest prices, and of the lowest. */
static Estimates try_clips(Judge *judge, double unclipped) {
    const size_t m = camera_count(judge->pool->costs.solve);
    double *sorted = memory_copy(judge->pool->price, m, sizeof *sorted);
    memcpy(judge->saved, sorted, m * sizeof *sorted);
    sort_doubles(sorted, m);
    Estimates estimates = {unclipped, NO_CLIP, -UNBOUNDED};
    double *before = judge->with_top;
    for (size_t kept = m - m / 4; kept > 1; kept /= 2, before++) {
        try_clip(judge, (Clip){sorted[m - kept], UNBOUNDED}, &estimates);
        if (sorted[kept] > sorted[0]) {
            const double estimate = try_clip(judge, (Clip){sorted[0], sorted[kept]}, &estimates);
            estimates.next = real_max(estimates.next, estimate + real_max(0, estimate - *before));
            *before = estimate;
        }
    }
    clip_prices(judge, NO_CLIP);
    memory_free(sorted);
    return estimates;
}

/* How many targets may seem to go without a pair at the last temperature, though the LP is
 * feasible. */
static double unserved_noise(const Judge *judge) {
    return real_max(0.1, real_min(0.5, (double)judge->pool->costs.solve->problem->n / 2000));
}

/* The estimate falls short by an amount that halves with the temperature, so the last one,
 * `before`, tells where it is going. It counts once it is clear of the prices' noise. A proof is
 * slow if a small estimate is spread over most targets, and is then put off until it is needed. */
Verdict judge_limit(Judge *judge, Purpose purpose, double *before, double *missing) {
    const Annealing *annealing = judge->annealing;
    const double temperature = annealing->temperature, estimate = column_pool_estimate(judge->pool),
                 gain = estimate - *before;
    const Estimates estimates = try_clips(judge, estimate);
    const double best = estimates.best, priced = count_priced(judge, estimates.clip);
    const bool clipped = estimates.clip.low > 0 || isfinite(estimates.clip.high),
               last = temperature < COLDEST / annealing->effort,
               slow = !clipped && best < QUICK_PROOF * priced &&
                      priced > 0.9 * (double)judge->pool->costs.solve->problem->n,
               clear =
                   best > 1e-3 + temperature * priced *
                                     (slow && purpose == TO_REFUTE ? 1.2 * SAMPLE_ERROR : 0.5) &&
                   (clipped || gain < estimate / 2);
    *missing = real_max(best, estimate + real_max(gain, 0));
    *before = estimate;
    bool too_hard = clear && slow && purpose != TO_REFUTE;
    if (!too_hard && (clear || (last && best > 1e-3))) {
        clip_prices(judge, estimates.clip);
        const double sure =
            slow ? real_max(best - SAMPLE_ERROR * temperature * priced, best / 8) : best;
        too_hard = refute_limit(judge->pool, PROOF_SHARE * sure, SURPRISE * temperature);
        clip_prices(judge, NO_CLIP);
    }
    if (too_hard || (last && annealing->unserved > unserved_noise(judge))) {
        *missing = real_max(isfinite(*missing) ? *missing : best, 0.1);
        return TOO_HARD;
    }
    /* With room to spare, the estimate settles below 0 while the unserved targets dwindle. */
    const bool served = (estimates.next < 0.3 && annealing->unserved < 0.01) ||
                        (gain < -estimate / 4 && annealing->unserved < judge->unserved / 2.5);
    judge->unserved = annealing->unserved;
    return last || (best < 1e-3 + temperature / 10 && *missing < 0.3 - estimate / 10 && served &&
                    temperature < (purpose == TO_LOCATE ? ROUGH_VERDICT : FINE_VERDICT))
               ? FEASIBLE
               : UNDECIDED;
}
