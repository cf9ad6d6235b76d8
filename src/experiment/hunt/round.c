/* Takes digits off a find's coordinates. How many must stay depends on the origin and the unit, so
 * it tries many of those, and keeps the shortest result. */
#include "experiment/hunt/revision.h"

#include <stdio.h>
#include <stdlib.h>

enum { ALL_DIGITS = 17, PASSES = 3, FRAMES = 150 };

/* To so many significant digits, and then `steps` of the last digit further. No digit makes 0. */
static double rounded(double value, int digits, int steps) {
    char text[40];
    if (!digits || value == 0)
        return 0;
    const double unit = pow(10, floor(log10(fabs(value))) + 1 - digits);
    snprintf(text, sizeof text, "%.*e", digits - 1, value + steps * unit);
    return strtod(text, NULL);
}

static int digits_of(double value) {
    int digits = 0;
    while (digits < ALL_DIGITS && rounded(value, digits, 0) != value)
        digits++;
    return digits;
}

/* A target that the change has left inside the Thales circle goes up, by its last digit. */
static bool offer_rounded(Revision *revision) {
    const Sketch trial = revision->trial;
    for (size_t k = 0; revision->probe->quarry->thales && k < trial.n; k++) {
        const double least = sketch_thales_depth(trial, k);
        if (trial.depth[k] >= least)
            continue;
        const int digits = (int)lesser(15, greater(1, digits_of(trial.depth[k])));
        trial.depth[k] = rounded(least, digits, rounded(least, digits, 0) < least);
    }
    return revision_offer(revision);
}

static bool round_one(Revision *revision, size_t index) {
    const double value = revision->kept.camera[index];
    for (int digits = 0, most = digits_of(value); digits < most; digits++) {
        const double nearest = rounded(value, digits, 0),
                     both[] = {nearest, rounded(value, digits, nearest < value ? 1 : -1)};
        for (size_t way = 0; way < (digits ? 2U : 1U) && revision_can_go_on(revision); way++) {
            sketch_copy(revision->trial, revision->kept);
            revision->trial.camera[index] = both[way];
            if ((both[way] > 0 || index < 3 * revision->kept.n) && offer_rounded(revision))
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
        for (size_t i = 0; i < sketch_numbers(revision->kept.n); i++)
            revision->trial.camera[i] = rounded(revision->kept.camera[i], tried[t], 0);
        if (offer_rounded(revision))
            break;
    }
    for (int pass = 0, changes = 1; pass < PASSES && changes; pass++) {
        changes = 0;
        for (size_t i = 0; i < sketch_numbers(revision->kept.n) && revision_can_go_on(revision);
             i++)
            changes += round_one(revision, i);
    }
}

/* Moves the origin, and takes a unit in which number `index` is `digit` times a power of ten, and
 * the shortest length is about as far below 10 as the longest is above. An outside program may not
 * take that for the same scene. */
static void reframe(Revision *revision, double origin, size_t index, double digit) {
    const Sketch kept = revision->kept, trial = revision->trial;
    double longest = 0;
    for (size_t i = 0; i < sketch_numbers(kept.n); i++) {
        trial.camera[i] = kept.camera[i] - (i < 3 * kept.n ? origin : 0);
        longest = greater(longest, fabs(trial.camera[i]));
    }
    if (trial.camera[index] == 0)
        return;
    double unit = fabs(trial.camera[index]) / digit;
    unit *= pow(10, round(log10(longest / sqrt(sketch_range(kept)) / unit / 10)));
    for (size_t i = 0; i < sketch_numbers(kept.n); i++)
        trial.camera[i] /= unit;
    offer_rounded(revision);
}

static int length_of(Sketch sketch) {
    int total = 0, most = 0;
    for (size_t i = 0; i < sketch_numbers(sketch.n); i++) {
        const int digits = digits_of(sketch.camera[i]);
        total += digits;
        most = digits > most ? digits : most;
    }
    return total + 2 * most;
}

static void reframe_at_random(Revision *revision) {
    const Sketch kept = revision->kept;
    Random *random = &revision->random;
    const double origin = random_below(random, 3)
                              ? kept.camera[random_below(random, 2 * kept.n)]
                              : (kept.camera[kept.n - 1] + kept.camera[kept.n]) / 2;
    const size_t index = random_below(random, sketch_numbers(kept.n));
    reframe(revision, origin, index, (double)(1 + random_below(random, 9)));
}

void round_numbers(Revision *revision) {
    Pool pool = {0};
    const Sketch best = revision->kept, base = sketch_make(&pool, best.n);
    sketch_copy(base, best);
    revision->kept = sketch_make(&pool, best.n);
    for (size_t frame = 0; frame < FRAMES && (frame ? revision_can_go_on : can_begin)(revision);
         frame++) {
        sketch_copy(revision->kept, base);
        if (frame)
            reframe_at_random(revision);
        else
            reframe(revision, base.camera[base.n - 1], base.n, 1);
        round_all(revision);
        if (length_of(revision->kept) < length_of(best))
            sketch_copy(best, revision->kept);
    }
    revision->kept = best;
    pool_release(&pool);
}
