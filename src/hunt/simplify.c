#include "base/clock.h"
#include "hunt/simplifier.h"

enum { MIN_EVALUATIONS = 100 };

#define HURRIED 0.5 /* seconds after an interruption */

/* Half of what KEPT_SHARE allows, so that a gap that reaches its promise still rounds to it. */
#define MAX_LOST 0.0045

bool simplifier_can_go_on(Simplifier *simplifier) {
    const SearchState *state = simplifier->evaluator->state;
    if (state->stopping)
        simplifier->stop_at = real_min(simplifier->stop_at, clock_now() + HURRIED);
    return simplifier->left.evaluations > 0 && !*state->prevented &&
           clock_now() < real_min(simplifier->left.seconds, simplifier->stop_at);
}

/* A broken promise stays broken. */
void simplifier_allow(Simplifier *simplifier, double share) {
    const double gap = simplifier->gap,
                 excess = gap - simplifier->evaluator->search_target->promise;
    simplifier->floor = gap - share * real_min(MAX_LOST * fabs(gap),
                                               excess > 2 * OPTIMAL_GAP ? excess / 2 : UNBOUNDED);
}

static bool is_new_and_sound(const Simplifier *simplifier) {
    const Candidate kept = simplifier->kept, trial = simplifier->trial;
    bool changed = false;
    for (size_t i = 0; i < candidate_numbers(kept); i++)
        changed = changed || trial.number[i] != kept.number[i];
    return changed && kept.space->may_become(kept, trial);
}

double simplifier_slack(Simplifier *simplifier) {
    if (!is_new_and_sound(simplifier))
        return -1;
    Evaluator *evaluator = simplifier->evaluator;
    const double floor = simplifier->floor;
    simplifier->left.evaluations--;
    double gap =
        evaluator_gap(evaluator, simplifier->trial, simplifier->fault ? -UNBOUNDED : floor);
    if (simplifier->fault)
        return evaluator->fault == simplifier->fault ? 1 : -1;
    if (gap >= floor)
        gap = evaluator_confirmed_gap(evaluator, simplifier->trial, gap);
    return gap >= simplifier->gap ? 1
           : gap >= floor         ? (gap - floor) / (simplifier->gap - floor)
                                  : -1;
}

bool simplifier_offer(Simplifier *simplifier) {
    const bool holds = simplifier_slack(simplifier) >= 0;
    if (holds)
        candidate_copy(simplifier->kept, simplifier->trial);
    return holds;
}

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
