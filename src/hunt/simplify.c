#include "base/clock.h"
#include "hunt/simplifier.h"

/* Enough to try rounding each number of a small scene a few times. */
enum { MIN_EVALUATIONS = 100 };

static void simplify(Simplifier *simplifier, Budget share) {
    const double started = clock_now();
    simplifier->left = (Budget){started + share.seconds / 2, share.evaluations / 2};
    simplifier->kept.space->narrow(simplifier);
    simplifier->left =
        (Budget){started + share.seconds, simplifier->left.evaluations + share.evaluations / 2};
    round_numbers(simplifier);
}

void simplify_finds(Evaluator *evaluator, Random random) {
    SearchState *state = evaluator->state;
    Pool pool = {0};
    Simplifier simplifier = {.evaluator = evaluator,
                             .random = random,
                             .trial = candidate_make(&pool, state->space, state->n),
                             .gap = state->gap,
                             .stop_at = UNBOUNDED};
    size_t finds[1 + MAX_FAULTS], count = 0;
    if (!isnan(state->gap))
        finds[count++] = CANDIDATE_SIMPLEST;
    for (size_t i = 0; i < state->fault_count; i++)
        if (state->faults[i].status == STATUS_FAILED)
            finds[count++] = CANDIDATE_FAULTS + i;
    const double evaluations =
        evaluator->budget.evaluations *
        (search_target_is_built_in(evaluator->search_target) ? 1 : SIMPLIFYING_SHARE);
    for (size_t i = 0; i < count; i++) {
        const Budget share = {
            (state->started + evaluator->budget.seconds - clock_now()) / (double)(count - i),
            real_max(MIN_EVALUATIONS, real_min(evaluations, simplifying_evaluations(state->n)))};
        simplifier.kept = search_state_candidate(state, finds[i]);
        simplifier.fault =
            finds[i] < CANDIDATE_FAULTS ? 0 : state->faults[finds[i] - CANDIDATE_FAULTS].kind;
        simplify(&simplifier, share);
    }
    pool_release(&pool);
}
