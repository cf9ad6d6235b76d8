/* Takes digits off a find's coordinates. How many must stay depends on the origin and the unit, so
 * it tries many of those, and keeps the shortest result. */
#include "hunt/simplifier.h"

enum { PASSES = 3, FRAMES = 150 };

static bool offer_rounded(Revision *revision) {
    return revision->trial.terrain->mend(revision) && revision_offer(revision);
}

static bool round_one(Revision *revision, size_t index) {
    const double value = revision->kept.number[index];
    for (int digits = 0, most = number_digits(value); digits < most; digits++) {
        const double nearest = number_rounded(value, digits, 0),
                     both[] = {nearest, number_rounded(value, digits, nearest < value ? 1 : -1)};
        for (size_t way = 0; way < (digits ? 2U : 1U) && revision_can_go_on(revision); way++) {
            sketch_copy(revision->trial, revision->kept);
            revision->trial.number[index] = both[way];
            if (offer_rounded(revision))
                return true;
        }
    }
    return false;
}

/* These few evaluations do the most, so they are made whatever is left of the budget. */
static bool can_begin(Revision *revision) {
    return revision_can_go_on(revision) || !probe_is_stopped(revision->probe);
}

static void round_all(Revision *revision) {
    static const int tried[] = {2, 3, 5, 8, 12};
    for (size_t t = 0; t < COUNT_OF(tried) && can_begin(revision); t++) {
        for (size_t i = 0; i < sketch_numbers(revision->kept); i++)
            revision->trial.number[i] = number_rounded(revision->kept.number[i], tried[t], 0);
        if (offer_rounded(revision))
            break;
    }
    for (int pass = 0, changes = 1; pass < PASSES && changes; pass++) {
        changes = 0;
        for (size_t i = 0; i < sketch_numbers(revision->kept) && revision_can_go_on(revision); i++)
            changes += round_one(revision, i);
    }
}

static int length_of(Sketch sketch) {
    int total = 0, most = 0;
    for (size_t i = 0; i < sketch_numbers(sketch); i++) {
        const int digits = number_digits(sketch.number[i]);
        total += digits;
        most = digits > most ? digits : most;
    }
    return total + 2 * most;
}

void round_numbers(Revision *revision) {
    Pool pool = {0};
    const Sketch best = revision->kept, base = sketch_make(&pool, best.terrain, best.n);
    sketch_copy(base, best);
    revision->kept = sketch_make(&pool, best.terrain, best.n);
    for (size_t frame = 0; frame < FRAMES && (frame ? revision_can_go_on : can_begin)(revision);
         frame++) {
        sketch_copy(revision->kept, base);
        if (base.terrain->reframe(revision, frame > 0))
            offer_rounded(revision);

        round_all(revision);
        if (length_of(revision->kept) < length_of(best))
            sketch_copy(best, revision->kept);
    }
    revision->kept = best;
    pool_release(&pool);
}
