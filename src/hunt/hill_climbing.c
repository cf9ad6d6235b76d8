/* A hill climb with restarts. Most scenes have a gap of 0, so it also walks on the level. Most
 * hills are low, so it leaves one as soon as it stops gaining, and comes back now and then to the
 * highest with finer steps. A gap tends to grow right up to a cliff, where the solver changes its
 * answer. A strict climb sticks at such an edge, so this one may lose a little at each step, as
 * annealing does. The constants were tuned on the two hardest known cases: Algorithm 2 at n = 4,
 * and local search for angles at n = 3. */
#include "hunt/hill_climbing.h"

#include "base/clock.h"

#include "hunt/simplify.h"

#include <string.h>

enum {
    STARTS = 30,         /* a climb begins at the best of this many scenes */
    PADDED_STARTS = 300, /* or up to this many, until a padded one has kept most of its gap */
    IDLE_MOVES = 100,    /* for each target: after so many without a gain, a climb ends */
    RETURN_EVERY = 4,    /* climbs */
    HOPELESS = 100,      /* a search ends if its first evaluations all fail */
    HOPELESS_HANGS = 8,
};

/* Shares of the gap: what a climb must gain to be going somewhere, and the range of what a step of
 * one climb may lose on average. */
#define MIN_GAIN 1e-3
#define COOLEST 2e-3
#define HOTTEST 5e-2

typedef struct {
    Probe *probe;
    const Starts *starts;
    size_t sampled;
    Random random;
    const Terrain *terrain;
    Genes here, trial, best;
    double gap; /* of `here` */
    Sketch sketch;
} Climb;

static Genes genes_make(Pool *pool, const Trail *trail) {
    return (Genes){trail->terrain, trail->n,
                   pool_array(pool, trail->n, trail->terrain->gene_bytes)};
}

static void genes_copy(const Climb *at, Genes to, Genes from) {
    memcpy(to.bytes, from.bytes, from.n * at->terrain->gene_bytes);
}

static bool is_hopeless(const Trail *trail) {
    bool hangs = false;
    for (size_t i = 0; i < trail->fault_count; i++)
        hangs = hangs || trail->faults[i].status == STATUS_TIMEOUT;
    return !trail->finished && trail->evaluations >= (hangs ? HOPELESS_HANGS : HOPELESS);
}

static bool is_over(const Climb *at) {
    const Trail *trail = at->probe->trail;
    const Budget budget = at->probe->budget;
    const double evaluations = (double)trail->evaluations, spent = clock_now() - trail->started;
    if (probe_is_stopped(at->probe) || evaluations >= budget.evaluations || is_hopeless(trail))
        return true;
    /* Any scene will do to show that there is no gap. */
    const double share =
        trail->gap == 0 && !trail->fault_count ? SIMPLIFYING_SHARE / 10 : SIMPLIFYING_SHARE;
    const double kept_back =
        real_min(share * budget.seconds, simplifying_evaluations(trail->n) * spent / evaluations);
    return evaluations > 0 && spent + kept_back >= budget.seconds;
}

/* Moves to the trial if its gap is at least `least`. */
static void try_trial(Climb *at, double least) {
    Trail *trail = at->probe->trail;
    at->terrain->draw(at->trial, at->sketch);
    trail->evaluations++;
    double gap = probe_gap(at->probe, at->sketch, least);
    if (!isnan(gap) && !(gap <= trail->gap))
        gap = probe_firm_gap(at->probe, at->sketch, gap);
    if (isnan(gap) || gap < least)
        return;
    genes_copy(at, at->here, at->trial);
    at->gap = gap;
    if (gap <= trail->gap)
        return;
    genes_copy(at, at->best, at->trial);
    sketch_copy(trail_sketch(trail, SKETCH_WORST), at->sketch);
    sketch_copy(trail_sketch(trail, SKETCH_SIMPLEST), at->sketch);
    trail->gap = gap;
}

static void pad_smaller(Climb *at) {
    const Sketches *smaller = &at->starts->smaller;
    at->terrain->grow(at->trial, smaller->items[random_below(&at->random, smaller->count)],
                      &at->random);
}

/* A padded scene would win every time, and may not be the worst of the larger size. */
static void start_afresh(Climb *at, bool padded) {
    const Starts *starts = at->starts;
    at->gap = -UNBOUNDED;
    for (size_t i = 0; !is_over(at); i++) {
        const bool short_of =
            padded && starts->smaller.count && at->gap < 0.9 * starts->smaller_gap;
        if (i >= (short_of ? PADDED_STARTS : STARTS) && isfinite(at->gap))
            return;
        if (padded && starts->smaller.count && (i % 3 != 2 || i >= STARTS))
            pad_smaller(at);
        else if (i % 3 == 2 && at->sampled < starts->samples.count)
            at->terrain->read(at->trial, starts->samples.items[at->sampled++]);
        else
            at->terrain->start(at->trial, &at->random);
        try_trial(at, at->gap);
    }
}

/* A slow solver gets few evaluations, and none of those should go on a small step. */
static double finest_step(const Climb *at, bool returned) {
    const double evaluations = (double)at->probe->trail->evaluations;
    return at->gap == 0 ? 1 : real_max(returned ? 1e-4 : 0.1, real_min(1, 100 / evaluations));
}

/* On the level, a new scene is a better guess than a neighbour. An outside program gets too few
 * evaluations for many climbs, and its worst flaw may be far from the first hill. */
static bool wants_new_problem(const Climb *at) {
    const bool turn = at->probe->trail->evaluations % 4 == 0;
    return at->gap == 0 ? !turn : turn && !quarry_is_built_in(at->probe->quarry);
}

static void ascend(Climb *at, bool returned) {
    const size_t max_idle = IDLE_MOVES * at->here.n;

    const double heat = random_log_between(&at->random, returned ? COOLEST / 4 : COOLEST, HOTTEST);
    double reached = at->gap;
    for (size_t idle = 0; idle < max_idle && !is_over(at); idle++) {
        genes_copy(at, at->trial, at->here);
        if (wants_new_problem(at))
            at->terrain->start(at->trial, &at->random);
        else
            at->terrain->move(at->trial, at->probe->quarry, finest_step(at, returned), &at->random);
        const double cooled = heat * (1 - (double)idle / (double)max_idle);
        try_trial(at, at->gap + fabs(at->gap) * cooled * log(random_between(&at->random, 1e-9, 1)));
        if (at->gap > reached + MIN_GAIN * fabs(reached)) {
            reached = at->gap;
            idle = 0;
        }
    }
}

void climb(Probe *probe, const Starts *starts, Random random) {
    Trail *trail = probe->trail;
    Pool pool = {0};
    Climb at = {.probe = probe,
                .starts = starts,
                .sampled = trail->evaluations ? starts->samples.count : 0,
                .random = random,
                .terrain = trail->terrain,
                .here = genes_make(&pool, trail),
                .trial = genes_make(&pool, trail),
                .best = genes_make(&pool, trail),
                .sketch = sketch_make(&pool, trail->terrain, trail->n)};
    at.terrain->read(at.best, trail_sketch(trail, SKETCH_WORST));
    for (size_t round = 1; !is_over(&at); round++) {
        const bool returned = round % RETURN_EVERY == 0 && !isnan(trail->gap);
        if (returned) {
            genes_copy(&at, at.here, at.best);
            at.gap = trail->gap;
        } else {
            start_afresh(&at, round % 2);
        }
        ascend(&at, returned);
    }
    pool_release(&pool);
}
