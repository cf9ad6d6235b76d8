/* A few bisections go first, since a slow solver gets no
 * further. Then a random search finds what they cannot: lengths that only move together. */
#include "hunt/line/narrow.h"

#include "hunt/line/mutation.h"

#include <stdlib.h>

enum { IDLE_MOVES = 600 }; /* for each target: after so many without a gain, the search ends */

/* The weight of the logarithm of the slack, against that of the range. It keeps the search off the
 * floor, where no move would pass, and leaves about a third of the slack for rounding. */
#define BARRIER 0.5

typedef struct {
    Revision *revision;
    Genome genome, changed;
} Work;

/* Multiplies the lengths from `first` to before `end` that are from `low` to `high`. */
typedef struct {
    size_t first, end;
    double low, high;
} Band;

static bool offer_scaled(Work *work, Band band, double factor) {
    genome_copy(work->changed, work->genome);
    for (size_t i = band.first; i < band.end; i++)
        if (work->changed.length[i] >= band.low && work->changed.length[i] <= band.high)
            work->changed.length[i] *= factor;
    genome_draw(work->changed, work->revision->kept.terrain == &thales_terrain,
                work->revision->trial);
    return revision_can_go_on(work->revision) && revision_offer(work->revision);
}

/* By the whole factor if it can, and else by as much as a bisection of its logarithm finds. */
static void scale_towards(Work *work, Band band, double factor) {
    double good = 0, bad = log(factor);
    genome_read(work->genome, work->revision->kept);
    if (!(fabs(bad) > log(2)) || isinf(bad) || offer_scaled(work, band, factor))
        return;
    while (fabs(bad - good) > log(2) && revision_can_go_on(work->revision)) {
        const double middle = (good + bad) / 2;
        *(offer_scaled(work, band, exp(middle)) ? &good : &bad) = middle;
    }
}

static double middle_length(const Work *work, size_t first, size_t end) {
    double *sorted = memory_copy(work->genome.length + first, end - first, sizeof *sorted);
    sort_doubles(sorted, end - first);
    size_t zeros = 0;
    while (zeros + 1 < end - first && sorted[zeros] == 0)
        zeros++;
    const double middle = sorted[(zeros + end - first) / 2];
    free(sorted);
    return middle;
}

static void part_cameras(Work *work) {
    const size_t spaces = genome_spaces(work->revision->kept.n);
    for (int power = 0; power >= -9; power -= 3) {
        genome_read(work->genome, work->revision->kept);
        const double space = middle_length(work, 0, spaces) * pow(10, power);
        bool shared = false;
        for (size_t i = 0; i < spaces; i++) {
            shared = shared || work->genome.length[i] == 0;
            work->genome.length[i] = work->genome.length[i] == 0 ? space : work->genome.length[i];
        }
        if (!shared || offer_scaled(work, (Band){0}, 1))
            return;
    }
}

/* Where no length lies between two that are far apart, brings up all that are shorter. */
static void close_voids(Work *work) {
    const size_t all = genome_lengths(work->revision->kept.n), sized = all - work->revision->kept.n;
    double *sorted = memory_array(sized, sizeof *sorted);
    for (size_t i = 1; i < sized && revision_can_go_on(work->revision); i++) {
        genome_read(work->genome, work->revision->kept);
        for (size_t j = 0; j < sized; j++)
            sorted[j] = work->genome.length[j];
        sort_doubles(sorted, sized);
        if (sorted[i] > 10 * sorted[i - 1])
            scale_towards(work, (Band){0, all, 0, sorted[i - 1]}, sorted[i] / sorted[i - 1] / 2);
    }
    free(sorted);
}

static void narrow(Work *work) {
    const size_t n = work->revision->kept.n, spaces = genome_spaces(n);
    genome_read(work->genome, work->revision->kept);
    scale_towards(work, (Band){spaces, spaces + n, 0, UNBOUNDED},
                  middle_length(work, 0, spaces) / middle_length(work, spaces, spaces + n));
    close_voids(work);
    genome_read(work->genome, work->revision->kept);
    const double middle = middle_length(work, 0, spaces + n);
    for (size_t i = 0; i < genome_lengths(n) && revision_can_go_on(work->revision); i++) {
        genome_read(work->genome, work->revision->kept);
        /* A short offset widens no range: it is rounded away. */
        if (i < spaces + n || work->genome.length[i] > middle)
            scale_towards(work, (Band){i, i + 1, 0, UNBOUNDED}, middle / work->genome.length[i]);
    }
}

/* The logarithm of the range, and a little for each length that is far from the middle of it. A
 * target that stands far to one side counts too. */
static double breadth_of(Genome genome, Sketch sketch) {
    const size_t sized = genome_lengths(genome.n) - genome.n;
    double low = UNBOUNDED, high = -UNBOUNDED, squares = 0;
    genome_read(genome, sketch);
    for (size_t i = 0; i < genome_lengths(genome.n); i++) {
        genome.length[i] = log(genome.length[i]);
        low = i < sized && isfinite(genome.length[i]) ? real_min(low, genome.length[i]) : low;
        high = real_max(high, genome.length[i]);
    }
    for (size_t i = 0; i < genome_lengths(genome.n); i++) {
        const double away = genome.length[i] - (low + high) / 2;
        squares += isfinite(away) && (i < sized || away > 0) ? away * away : 0;
    }
    return high - low + sqrt(squares / (double)sized) / 2;
}

static void squeeze(Work *work, Genome scratch) {
    Revision *revision = work->revision;
    const Quarry *quarry = revision->probe->quarry;
    genome_read(work->genome, revision->kept);
    double score = breadth_of(scratch, revision->kept) - BARRIER * log(0.5), reached = score;
    for (size_t idle = 0;
         idle < IDLE_MOVES * size_min(quarry->n, 10) && revision_can_go_on(revision); idle++) {
        genome_copy(work->changed, work->genome);
        moves_make(work->changed, 0.01, true, &revision->random);
        genome_draw(work->changed, quarry->terrain == &thales_terrain, revision->trial);
        const double breadth = breadth_of(scratch, revision->trial),
                     allowed = score - 0.02 * log(random_between(&revision->random, 1e-9, 1)),
                     slack = breadth <= allowed ? revision_slack(revision) : -1;
        if (slack <= 0 || breadth - BARRIER * log(slack) > allowed)
            continue;
        score = breadth - BARRIER * log(slack);
        genome_copy(work->genome, work->changed);
        if (score < reached - 0.05) {
            sketch_copy(revision->kept, revision->trial);
            reached = score;
            idle = 0;
        }
    }
}

/* The first bisection would take all that may be lost, so that is let out in parts. */
void narrow_scales(Revision *revision) {
    Pool pool = {0};
    const size_t n = revision->kept.n;
    Work work = {revision, genome_make(&pool, n), genome_make(&pool, n)};
    for (int pass = 0; pass < 2; pass++) {
        revision_allow(revision, pass ? 0.5 : 0.1);
        part_cameras(&work);
        narrow(&work);
    }
    revision_allow(revision, 1);
    squeeze(&work, genome_make(&pool, n));
    pool_release(&pool);
}
