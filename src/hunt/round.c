/* Takes digits off a find's coordinates. How many must stay depends on the origin and the unit, so
 * it tries many of those, and keeps the shortest result. */
#include "hunt/simplifier.h"

/* A later pass over the numbers rounds only what an earlier one has made possible, so few are
 * needed. FRAMES is how many choices of origin and unit are tried, if the budget lasts. */
enum { PASSES = 3, FRAMES = 150 };

static bool offer_rounded(Simplifier *simplifier) {
    return simplifier->trial.space->mend(simplifier) && simplifier_offer(simplifier);
}

static bool round_one(Simplifier *simplifier, size_t index) {
    const double value = simplifier->kept.number[index];
    for (int digits = 0, most = number_digits(value); digits < most; digits++) {
        const double nearest = number_rounded(value, digits, 0),
                     both[] = {nearest, number_rounded(value, digits, nearest < value ? 1 : -1)};
        for (size_t way = 0; way < (digits ? 2U : 1U) && simplifier_can_go_on(simplifier); way++) {
            candidate_copy(simplifier->trial, simplifier->kept);
            simplifier->trial.number[index] = both[way];
            if (offer_rounded(simplifier))
                return true;
        }
    }
    return false;
}

/* These few evaluations do the most, so they are made whatever is left of the budget. */
static bool can_begin(Simplifier *simplifier) {
    return simplifier_can_go_on(simplifier) || !evaluator_is_stopped(simplifier->evaluator);
}

static void round_all(Simplifier *simplifier) {
    static const int tried[] = {2, 3, 5, 8, 12};
    for (size_t t = 0; t < COUNT_OF(tried) && can_begin(simplifier); t++) {
        for (size_t i = 0; i < candidate_numbers(simplifier->kept); i++)
            simplifier->trial.number[i] = number_rounded(simplifier->kept.number[i], tried[t], 0);
        if (offer_rounded(simplifier))
            break;
    }
    for (int pass = 0, changes = 1; pass < PASSES && changes; pass++) {
        changes = 0;
        for (size_t i = 0;
             i < candidate_numbers(simplifier->kept) && simplifier_can_go_on(simplifier); i++)
            changes += round_one(simplifier, i);
    }
}

static int length_of(Candidate candidate) {
    int total = 0, most = 0;
    for (size_t i = 0; i < candidate_numbers(candidate); i++) {
        const int digits = number_digits(candidate.number[i]);
        total += digits;
        most = digits > most ? digits : most;
    }
    return total + 2 * most;
}

void round_numbers(Simplifier *simplifier) {
    Pool pool = {0};
    const Candidate best = simplifier->kept, base = candidate_make(&pool, best.space, best.n);
    candidate_copy(base, best);
    simplifier->kept = candidate_make(&pool, best.space, best.n);
    for (size_t frame = 0; frame < FRAMES && (frame ? simplifier_can_go_on : can_begin)(simplifier);
         frame++) {
        candidate_copy(simplifier->kept, base);
        if (base.space->reframe(simplifier, frame > 0))
            offer_rounded(simplifier);

        round_all(simplifier);
        if (length_of(simplifier->kept) < length_of(best))
            candidate_copy(best, simplifier->kept);
    }
    simplifier->kept = best;
    pool_release(&pool);
}
