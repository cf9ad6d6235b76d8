/* A hill climb with restarts. Most scenes have a gap of 0, so it also walks on the level. Most
 * hills are low, so it leaves one as soon as it stops gaining, and comes back now and then to the
 * highest with finer steps. */
#include "experiment/hunt/climb.h"

#include "base/clock.h"
#include "experiment/hunt/moves.h"
#include "experiment/hunt/simplify.h"

enum {
    STARTS = 30,         /* a climb begins at the best of this many scenes */
    SAMPLED_STARTS = 10, /* of which these are the config's, while it has any */
    IDLE_MOVES = 60,     /* for each target: after so many without a gain, a climb ends */
    RETURN_EVERY = 4,    /* climbs */
    HOPELESS = 100,      /* a search ends if its first evaluations all fail */
    HOPELESS_HANGS = 8,
};

#define LEAST_GAIN 1e-3 /* of a gap, for a climb to be going somewhere */

typedef struct {
    Probe *probe;
    const Sketches *samples;
    size_t sampled;
    Random random;
    Genome here, trial, best;
    double gap; /* of `here` */
    Sketch sketch;
} Climb;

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
    const double kept_back = lesser(SIMPLIFYING_SHARE * budget.seconds,
                                    simplifying_evaluations(trail->n) * spent / evaluations);
    return evaluations > 0 && spent + kept_back >= budget.seconds;
}

/* Moves to the trial unless it is less bad. */
static void try_trial(Climb *at) {
    Trail *trail = at->probe->trail;
    genome_draw(at->trial, at->probe->quarry->thales, at->sketch);
    trail->evaluations++;
    double gap = probe_gap(at->probe, at->sketch, at->gap);
    if (!isnan(gap) && !(gap <= trail->gap))
        gap = probe_firm_gap(at->probe, at->sketch, gap);
    if (isnan(gap) || gap < at->gap)
        return;
    genome_copy(at->here, at->trial);
    at->gap = gap;
    if (gap <= trail->gap)
        return;
    genome_copy(at->best, at->trial);
    sketch_copy(trail_sketch(trail, SKETCH_WORST), at->sketch);
    sketch_copy(trail_sketch(trail, SKETCH_SIMPLEST), at->sketch);
    trail->gap = gap;
}

static void start_afresh(Climb *at) {
    at->gap = -UNBOUNDED;
    for (size_t i = 0; (i < STARTS || isinf(at->gap)) && !is_over(at); i++) {
        if (i < SAMPLED_STARTS && at->sampled < at->samples->count)
            genome_read(at->trial, at->samples->items[at->sampled++]);
        else
            moves_start(at->trial, &at->random);
        try_trial(at);
    }
}

/* A slow solver gets few evaluations, and none of those should go on a small step. */
static double finest_step(const Climb *at, bool returned) {
    return greater(returned ? 1e-6 : 1e-2, lesser(1, 100 / (double)at->probe->trail->evaluations));
}

static void ascend(Climb *at, bool returned) {
    const size_t most_idle = IDLE_MOVES * at->here.n;
    double reached = at->gap;
    for (size_t idle = 0; idle < most_idle && !is_over(at); idle++) {
        genome_copy(at->trial, at->here);
        /* On the level, a new scene is as good a guess as a neighbour. */
        if (at->gap == 0 && idle % 2)
            moves_start(at->trial, &at->random);
        else
            moves_make(at->trial, at->gap == 0 ? 1 : finest_step(at, returned), &at->random);
        try_trial(at);
        if (at->gap > reached + LEAST_GAIN * fabs(reached)) {
            reached = at->gap;
            idle = 0;
        }
    }
}

void climb(Probe *probe, const Sketches *samples, Random random) {
    Trail *trail = probe->trail;
    Pool pool = {0};
    Climb at = {.probe = probe,
                .samples = samples,
                .sampled = trail->evaluations ? samples->count : 0,
                .random = random,
                .here = genome_make(&pool, trail->n),
                .trial = genome_make(&pool, trail->n),
                .best = genome_make(&pool, trail->n),
                .sketch = sketch_make(&pool, trail->n)};
    genome_read(at.best, trail_sketch(trail, SKETCH_WORST));
    for (size_t round = 1; !is_over(&at); round++) {
        const bool returned = round % RETURN_EVERY == 0 && !isnan(trail->gap);
        if (returned) {
            genome_copy(at.here, at.best);
            at.gap = trail->gap;
        } else {
            start_afresh(&at);
        }
        ascend(&at, returned);
    }
    pool_release(&pool);
}
