/* Brings the lengths closer while the gap stays. Bisections on groups of lengths go first, since a
 * slow solver has no time for more. Simulated annealing then finds the lengths that can only move
 * together. */
#include "hunt/line/narrow.h"

#include "hunt/line/mutation.h"

#include <stdlib.h>

enum { IDLE_MOVES = 600 }; /* for each target: after so many without a gain, the search ends */

/* The weight of the logarithm of the slack, against that of the range. It keeps the search off the
 * floor, where no move would pass, and leaves about a third of the slack for rounding. */
#define BARRIER 0.5

typedef struct {
    Simplifier *simplifier;
    LineEncoding lengths, changed;
} Work;

/* Multiplies the lengths from `first` to before `end` that are from `low` to `high`. */
typedef struct {
    size_t first, end;
    double low, high;
} Band;

static bool offer_scaled(Work *work, Band band, double factor) {
    line_encoding_copy(work->changed, work->lengths);
    for (size_t i = band.first; i < band.end; i++)
        if (work->changed.length[i] >= band.low && work->changed.length[i] <= band.high)
            work->changed.length[i] *= factor;
    line_encoding_draw(work->changed, work->simplifier->kept.space->outside_thales,
                       work->simplifier->trial);
    return simplifier_can_go_on(work->simplifier) && simplifier_offer(work->simplifier);
}

/* By the whole factor if it can, and else by as much as a bisection of its logarithm finds. */
static void scale_towards(Work *work, Band band, double factor) {
    double good = 0, bad = log(factor);
    line_encoding_read(work->lengths, work->simplifier->kept);
    if (!(fabs(bad) > log(2)) || isinf(bad) || offer_scaled(work, band, factor))
        return;
    while (fabs(bad - good) > log(2) && simplifier_can_go_on(work->simplifier)) {
        const double middle = (good + bad) / 2;
        *(offer_scaled(work, band, exp(middle)) ? &good : &bad) = middle;
    }
}

static double middle_length(const Work *work, size_t first, size_t end) {
    double *sorted = memory_copy(work->lengths.length + first, end - first, sizeof *sorted);
    sort_doubles(sorted, end - first);
    size_t zeros = 0;
    while (zeros + 1 < end - first && sorted[zeros] == 0)
        zeros++;
    const double middle = sorted[(zeros + end - first) / 2];
    free(sorted);
    return middle;
}

static void part_cameras(Work *work) {
    const size_t spaces = line_encoding_spaces(work->simplifier->kept.n);
    for (int power = 0; power >= -9; power -= 3) {
        line_encoding_read(work->lengths, work->simplifier->kept);
        const double space = middle_length(work, 0, spaces) * pow(10, power);
        bool shared = false;
        for (size_t i = 0; i < spaces; i++) {
            shared = shared || work->lengths.length[i] == 0;
            work->lengths.length[i] =
                work->lengths.length[i] == 0 ? space : work->lengths.length[i];
        }
        if (!shared || offer_scaled(work, (Band){0}, 1))
            return;
    }
}

/* Where no length lies between two that are far apart, brings up all that are shorter. */
static void close_voids(Work *work) {
    const size_t all = line_encoding_lengths(work->simplifier->kept.n),
                 sized = all - work->simplifier->kept.n;
    double *sorted = memory_array(sized, sizeof *sorted);
    for (size_t i = 1; i < sized && simplifier_can_go_on(work->simplifier); i++) {
        line_encoding_read(work->lengths, work->simplifier->kept);
        for (size_t j = 0; j < sized; j++)
            sorted[j] = work->lengths.length[j];
        sort_doubles(sorted, sized);
        if (sorted[i] > 10 * sorted[i - 1])
            scale_towards(work, (Band){0, all, 0, sorted[i - 1]}, sorted[i] / sorted[i - 1] / 2);
    }
    free(sorted);
}

static void narrow(Work *work) {
    const size_t n = work->simplifier->kept.n, spaces = line_encoding_spaces(n);
    line_encoding_read(work->lengths, work->simplifier->kept);
    scale_towards(work, (Band){spaces, spaces + n, 0, UNBOUNDED},
                  middle_length(work, 0, spaces) / middle_length(work, spaces, spaces + n));
    close_voids(work);
    line_encoding_read(work->lengths, work->simplifier->kept);
    const double middle = middle_length(work, 0, spaces + n);
    for (size_t i = 0; i < line_encoding_lengths(n) && simplifier_can_go_on(work->simplifier);
         i++) {
        line_encoding_read(work->lengths, work->simplifier->kept);
        /* A short offset widens no range: it is rounded away. */
        if (i < spaces + n || work->lengths.length[i] > middle)
            scale_towards(work, (Band){i, i + 1, 0, UNBOUNDED}, middle / work->lengths.length[i]);
    }
}

/* The logarithm of the range, and a little for each length that is far from the middle of it. A
 * target that stands far to one side counts too. */
static double breadth_of(LineEncoding lengths, Candidate candidate) {
    const size_t sized = line_encoding_lengths(lengths.n) - lengths.n;
    double low = UNBOUNDED, high = -UNBOUNDED, squares = 0;
    line_encoding_read(lengths, candidate);
    for (size_t i = 0; i < line_encoding_lengths(lengths.n); i++) {
        lengths.length[i] = log(lengths.length[i]);
        low = i < sized && isfinite(lengths.length[i]) ? real_min(low, lengths.length[i]) : low;
        high = real_max(high, lengths.length[i]);
    }
    for (size_t i = 0; i < line_encoding_lengths(lengths.n); i++) {
        const double away = lengths.length[i] - (low + high) / 2;
        squares += isfinite(away) && (i < sized || away > 0) ? away * away : 0;
    }
    return high - low + sqrt(squares / (double)sized) / 2;
}

static void squeeze(Work *work, LineEncoding scratch) {
    Simplifier *simplifier = work->simplifier;
    const SearchTarget *search_target = simplifier->evaluator->search_target;
    line_encoding_read(work->lengths, simplifier->kept);
    double score = breadth_of(scratch, simplifier->kept) - BARRIER * log(0.5), reached = score;
    for (size_t idle = 0;
         idle < IDLE_MOVES * size_min(search_target->n, 10) && simplifier_can_go_on(simplifier);
         idle++) {
        line_encoding_copy(work->changed, work->lengths);
        moves_make(work->changed, 0.01, true, &simplifier->random);
        line_encoding_draw(work->changed, search_target->space->outside_thales, simplifier->trial);
        const double breadth = breadth_of(scratch, simplifier->trial),
                     allowed = score - 0.02 * log(random_between(&simplifier->random, 1e-9, 1)),
                     slack = breadth <= allowed ? simplifier_slack(simplifier) : -1;
        if (slack <= 0 || breadth - BARRIER * log(slack) > allowed)
            continue;
        score = breadth - BARRIER * log(slack);
        line_encoding_copy(work->lengths, work->changed);
        if (score < reached - 0.05) {
            candidate_copy(simplifier->kept, simplifier->trial);
            reached = score;
            idle = 0;
        }
    }
}

/* The first bisection would use up all the gap that may be lost, so each step gets only a part of
 * it. */
void narrow_scales(Simplifier *simplifier) {
    Pool pool = {0};
    const size_t n = simplifier->kept.n;
    Work work = {simplifier, line_encoding_make(&pool, n), line_encoding_make(&pool, n)};
    for (int pass = 0; pass < 2; pass++) {
        simplifier_allow(simplifier, pass ? 0.5 : 0.1);
        part_cameras(&work);
        narrow(&work);
    }
    simplifier_allow(simplifier, 1);
    squeeze(&work, line_encoding_make(&pool, n));
    pool_release(&pool);
}
