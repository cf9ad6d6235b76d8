#include "hunt/simplifier.h"

#include "base/clock.h"

#define SECONDS_AFTER_INTERRUPT 0.5 /* seconds after an interruption */

/* Half of what KEPT_SHARE allows, so that a gap that reaches its promise still rounds to it. */
#define MAX_LOST 0.0045

bool simplifier_can_go_on(Simplifier *simplifier) {
    const SearchState *state = simplifier->evaluator->state;
    if (state->stopping)
        simplifier->stop_at = real_min(simplifier->stop_at, clock_now() + SECONDS_AFTER_INTERRUPT);
    return simplifier->left.evaluations > 0 && !*state->prevented &&
           clock_now() < real_min(simplifier->left.seconds, simplifier->stop_at);
}

/* A gap that is above the promise must stay above it. */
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
