/* Hill climbing with random restarts and simulated annealing.
 *
 * Most scenes have a gap of 0, so it accepts moves across a plateau. Most local optima are low, so
 * it restarts as soon as it stops gaining, and returns now and then to the best with finer steps. A
 * gap tends to grow right up to a discontinuity, where the solver changes its answer. Strict ascent
 * sticks there, so a step may lose a little, by a temperature that falls.
 *
 * The constants were tuned on the two hardest known cases: Algorithm 2 at n = 4, and local search
 * for angles at n = 3. */
#include "hunt/hill_climbing.h"

#include "base/clock.h"

#include "hunt/simplify.h"

#include <string.h>

enum {
    STARTS = 30,         /* a climb begins at the best of this many scenes */
    PADDED_STARTS = 300, /* or up to this many, until a padded one has kept most of its gap */
    IDLE_MOVES = 100,    /* for each target: after so many without a gain, a climb ends */
    RETURN_EVERY = 4,    /* every fourth climb starts from the best scene so far */
    MAX_FAILURES = 100,  /* a search ends if its first evaluations all fail */
    MAX_HANGS = 8,       /* or this many, if they time out, which takes far longer */
};

/* Shares of the gap: what a climb must gain to be going somewhere, and the range of what a step of
 * one climb may lose on average. */
#define MIN_GAIN 1e-3
#define MIN_TEMPERATURE 2e-3
#define MAX_TEMPERATURE 5e-2

typedef struct {
    Evaluator *evaluator;
    const Starts *starts;
    size_t sampled;
    Random random;
    const SearchSpace *space;
    Encoding here, trial, best;
    double gap; /* of `here` */
    Candidate candidate;
} HillClimber;

static Encoding encoding_make(Pool *pool, const SearchState *state) {
    return (Encoding){state->space, state->n,
                      pool_array(pool, state->n, state->space->encoding_bytes)};
}

static void encoding_copy(const HillClimber *at, Encoding to, Encoding from) {
    memcpy(to.bytes, from.bytes, from.n * at->space->encoding_bytes);
}

static bool is_hopeless(const SearchState *state) {
    bool hangs = false;
    for (size_t i = 0; i < state->fault_count; i++)
        hangs = hangs || state->faults[i].status == STATUS_TIMEOUT;
    return !state->finished && state->evaluations >= (hangs ? MAX_HANGS : MAX_FAILURES);
}

static bool is_over(const HillClimber *at) {
    const SearchState *state = at->evaluator->state;
    const Budget budget = at->evaluator->budget;
    const double evaluations = (double)state->evaluations, spent = clock_now() - state->started;
    if (evaluator_is_stopped(at->evaluator) || evaluations >= budget.evaluations ||
        is_hopeless(state))
        return true;
    /* Any scene will do to show that there is no gap. */
    const double share =
        state->gap == 0 && !state->fault_count ? SIMPLIFYING_SHARE / 10 : SIMPLIFYING_SHARE;
    const double kept_back =
        real_min(share * budget.seconds, simplifying_evaluations(state->n) * spent / evaluations);
    return evaluations > 0 && spent + kept_back >= budget.seconds;
}

/* Moves to the trial if its gap is at least `least`. */
static void try_trial(HillClimber *at, double least) {
    SearchState *state = at->evaluator->state;
    at->space->draw(at->trial, at->candidate);
    state->evaluations++;
    double gap = evaluator_gap(at->evaluator, at->candidate, least);
    if (!isnan(gap) && !(gap <= state->gap))
        gap = evaluator_confirmed_gap(at->evaluator, at->candidate, gap);
    if (isnan(gap) || gap < least)
        return;
    encoding_copy(at, at->here, at->trial);
    at->gap = gap;
    if (gap <= state->gap)
        return;
    encoding_copy(at, at->best, at->trial);
    candidate_copy(search_state_candidate(state, CANDIDATE_WORST), at->candidate);
    candidate_copy(search_state_candidate(state, CANDIDATE_SIMPLEST), at->candidate);
    state->gap = gap;
}

static void pad_smaller(HillClimber *at) {
    const Candidates *smaller = &at->starts->smaller;
    at->space->grow(at->trial, smaller->items[random_below(&at->random, smaller->count)],
                    &at->random);
}

/* A padded scene would win every time, and may not be the worst of the larger size. */
static void start_afresh(HillClimber *at, bool padded) {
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
            at->space->read(at->trial, starts->samples.items[at->sampled++]);
        else
            at->space->start(at->trial, &at->random);
        try_trial(at, at->gap);
    }
}

/* A slow solver gets few evaluations, and none of those should go on a small step. */
static double finest_step(const HillClimber *at, bool returned) {
    const double evaluations = (double)at->evaluator->state->evaluations;
    return at->gap == 0 ? 1 : real_max(returned ? 1e-4 : 0.1, real_min(1, 100 / evaluations));
}

/* On a plateau, a new scene is a better guess than a neighbour. An outside program gets too few
 * evaluations for many climbs, and its worst flaw may be far from the first local optimum. */
static bool wants_restart(const HillClimber *at) {
    const bool turn = at->evaluator->state->evaluations % 4 == 0;
    return at->gap == 0 ? !turn : turn && !search_target_is_built_in(at->evaluator->search_target);
}

static void ascend(HillClimber *at, bool returned) {
    const size_t max_idle = IDLE_MOVES * at->here.n;

    const double temperature = random_log_between(
        &at->random, returned ? MIN_TEMPERATURE / 4 : MIN_TEMPERATURE, MAX_TEMPERATURE);
    double reached = at->gap;
    for (size_t idle = 0; idle < max_idle && !is_over(at); idle++) {
        encoding_copy(at, at->trial, at->here);
        if (wants_restart(at))
            at->space->start(at->trial, &at->random);
        else
            at->space->move(at->trial, at->evaluator->search_target, finest_step(at, returned),
                            &at->random);
        const double cooled = temperature * (1 - (double)idle / (double)max_idle);
        try_trial(at, at->gap + fabs(at->gap) * cooled * log(random_between(&at->random, 1e-9, 1)));
        if (at->gap > reached + MIN_GAIN * fabs(reached)) {
            reached = at->gap;
            idle = 0;
        }
    }
}

void climb(Evaluator *evaluator, const Starts *starts, Random random) {
    SearchState *state = evaluator->state;
    Pool pool = {0};
    HillClimber at = {.evaluator = evaluator,
                      .starts = starts,
                      .sampled = state->evaluations ? starts->samples.count : 0,
                      .random = random,
                      .space = state->space,
                      .here = encoding_make(&pool, state),
                      .trial = encoding_make(&pool, state),
                      .best = encoding_make(&pool, state),
                      .candidate = candidate_make(&pool, state->space, state->n)};
    at.space->read(at.best, search_state_candidate(state, CANDIDATE_WORST));
    for (size_t round = 1; !is_over(&at); round++) {
        const bool returned = round % RETURN_EVERY == 0 && !isnan(state->gap);
        if (returned) {
            encoding_copy(&at, at.here, at.best);
            at.gap = state->gap;
        } else {
            start_afresh(&at, round % 2);
        }
        ascend(&at, returned);
    }
    pool_release(&pool);
}
