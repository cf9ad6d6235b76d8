#include "experiment/hunt/simplify.h"

#include "base/clock.h"
#include "experiment/hunt/genome.h"

#include <stdio.h>
#include <stdlib.h>

enum { ALL_DIGITS = 17, ROUNDING_PASSES = 3, LEAST_EVALUATIONS = 100 };

#define HURRIED 0.5 /* seconds after an interruption */
#define TIGHT                                                                                      \
    5e-5 /* a gap this close to its promise shows that the promise is tight, and stays so */

typedef struct {
    Probe *probe;
    Sketch kept, trial;
    Genome genome, changed;
    uint64_t fault; /* the kind that must recur, or 0 for a gap */
    double floor;   /* of the gap */
    Budget left;    /* a time on the clock, and a count */
    double hurried_until;
} Work;

static bool can_go_on(Work *work) {
    if (work->probe->trail->hurry)
        work->hurried_until = lesser(work->hurried_until, clock_now() + HURRIED);
    return work->left.evaluations > 0 && !*work->probe->trail->prevented &&
           clock_now() < lesser(work->left.seconds, work->hurried_until);
}

/* Cameras keep their order, and those that stand apart stay so. */
static bool is_new_and_sound(const Work *work) {
    const Sketch kept = work->kept, trial = work->trial;
    bool changed = false;
    for (size_t i = 0; i < sketch_numbers(kept.n); i++)
        changed = changed || trial.camera[i] != kept.camera[i];
    for (size_t i = 1; i < 2 * kept.n; i++)
        if (trial.camera[i] < trial.camera[i - 1] ||
            (trial.camera[i] == trial.camera[i - 1] && kept.camera[i] > kept.camera[i - 1]))
            return false;
    return changed;
}

/* Keeps the trial if it is still the find that it was. */
static bool offer(Work *work) {
    if (!is_new_and_sound(work))
        return false;
    work->left.evaluations--;
    const double gap = probe_gap(work->probe, work->trial, work->fault ? -UNBOUNDED : work->floor);
    const bool holds = work->fault ? work->probe->fault == work->fault
                                   : gap >= work->floor && probe_firm_gap(work->probe, work->trial,
                                                                          gap) >= work->floor;
    if (holds)
        sketch_copy(work->kept, work->trial);
    return holds;
}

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
    genome_draw(work->changed, work->probe->quarry->thales, work->trial);
    return can_go_on(work) && offer(work);
}

/* By the whole factor if it can, and else by as much as a bisection of its logarithm finds. */
static void scale_towards(Work *work, Band band, double factor) {
    double good = 0, bad = log(factor);
    genome_read(work->genome, work->kept);
    if (!(fabs(bad) > log(2)) || isinf(bad) || offer_scaled(work, band, factor))
        return;
    while (fabs(bad - good) > log(2) && can_go_on(work)) {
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
    const size_t spaces = genome_spaces(work->kept.n);
    for (int power = 0; power >= -9; power -= 3) {
        genome_read(work->genome, work->kept);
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
    const size_t all = genome_lengths(work->kept.n), sized = all - work->kept.n;
    double *sorted = memory_array(sized, sizeof *sorted);
    for (size_t i = 1; i < sized && can_go_on(work); i++) {
        genome_read(work->genome, work->kept);
        for (size_t j = 0; j < sized; j++)
            sorted[j] = work->genome.length[j];
        sort_doubles(sorted, sized);
        if (sorted[i] > 10 * sorted[i - 1])
            scale_towards(work, (Band){0, all, 0, sorted[i - 1]}, sorted[i] / sorted[i - 1] / 2);
    }
    free(sorted);
}

static void narrow(Work *work) {
    const size_t n = work->kept.n, spaces = genome_spaces(n);
    genome_read(work->genome, work->kept);
    scale_towards(work, (Band){spaces, spaces + n, 0, UNBOUNDED},
                  middle_length(work, 0, spaces) / middle_length(work, spaces, spaces + n));
    close_voids(work);
    genome_read(work->genome, work->kept);
    const double middle = middle_length(work, 0, spaces + n);
    for (size_t i = 0; i < genome_lengths(n) && can_go_on(work); i++) {
        genome_read(work->genome, work->kept);
        /* A short offset widens no range: it is rounded away. */
        if (i < spaces + n || work->genome.length[i] > middle)
            scale_towards(work, (Band){i, i + 1, 0, UNBOUNDED}, middle / work->genome.length[i]);
    }
}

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
static bool offer_rounded(Work *work) {
    const Sketch trial = work->trial;
    for (size_t k = 0; work->probe->quarry->thales && k < trial.n; k++) {
        const double least = sketch_thales_depth(trial, k);
        if (trial.depth[k] >= least)
            continue;
        const int digits = (int)lesser(15, greater(1, digits_of(trial.depth[k])));
        trial.depth[k] = rounded(least, digits, rounded(least, digits, 0) < least);
    }
    return offer(work);
}

/* Puts the two middle cameras at 0 and 1. An outside program may not take that for the same scene.
 */
static void choose_unit(Work *work) {
    const Sketch kept = work->kept;
    const double origin = kept.camera[kept.n - 1], unit = kept.camera[kept.n] - origin;
    for (size_t i = 0; i < sketch_numbers(kept.n); i++)
        work->trial.camera[i] = (kept.camera[i] - (i < 3 * kept.n ? origin : 0)) / unit;
    offer_rounded(work);
}

/* These few evaluations do the most, so they are made whatever is left. */
static void round_all(Work *work) {
    static const int tried[] = {2, 3, 5, 8, 12};
    for (size_t t = 0; t < COUNT_OF(tried) && (can_go_on(work) || !probe_is_stopped(work->probe));
         t++) {
        for (size_t i = 0; i < sketch_numbers(work->kept.n); i++)
            work->trial.camera[i] = rounded(work->kept.camera[i], tried[t], 0);
        if (offer_rounded(work))
            return;
    }
}

static bool round_one(Work *work, size_t index) {
    const double value = work->kept.camera[index];
    for (int digits = 0, most = digits_of(value); digits < most; digits++) {
        const double nearest = rounded(value, digits, 0),
                     both[] = {nearest, rounded(value, digits, nearest < value ? 1 : -1)};
        for (size_t way = 0; way < (digits ? 2U : 1U) && can_go_on(work); way++) {
            sketch_copy(work->trial, work->kept);
            work->trial.camera[index] = both[way];
            if ((both[way] > 0 || index < 3 * work->kept.n) && offer_rounded(work))
                return true;
        }
    }
    return false;
}

static double floor_for(const Work *work, double gap, double share) {
    const double promise = work->probe->quarry->promise;
    const double least = gap > promise + 2 * OPTIMAL_GAP ? (gap + promise) / 2
                         : gap >= promise * (1 - TIGHT)  ? promise * (1 - 2 * TIGHT)
                                                         : -UNBOUNDED;
    /* The last tenth is left for the rounding in another run of the same scene. */
    return gap - 0.9 * share * lesser(fabs(gap) * (1 - KEPT_SHARE), gap - least);
}

/* The first step would take all that may be lost, so that is let out in parts. */
static void simplify(Work *work, double gap, Budget share) {
    const double started = clock_now();
    work->left = (Budget){started + share.seconds / 2, share.evaluations / 2};
    work->floor = floor_for(work, gap, 0.1);
    part_cameras(work);
    narrow(work);
    work->floor = floor_for(work, gap, 0.6);
    part_cameras(work);
    narrow(work);
    work->left = (Budget){started + share.seconds, work->left.evaluations + share.evaluations / 2};
    work->floor = floor_for(work, gap, 0.8);
    if (can_go_on(work) || !probe_is_stopped(work->probe))
        choose_unit(work);
    round_all(work);
    work->floor = floor_for(work, gap, 1);
    for (int pass = 0, changes = 1; pass < ROUNDING_PASSES && changes; pass++) {
        changes = 0;
        for (size_t i = 0; i < sketch_numbers(work->kept.n) && can_go_on(work); i++)
            changes += round_one(work, i);
    }
}

void simplify_finds(Probe *probe) {
    Trail *trail = probe->trail;
    Pool pool = {0};
    Work work = {.probe = probe,
                 .trial = sketch_make(&pool, trail->n),
                 .genome = genome_make(&pool, trail->n),
                 .changed = genome_make(&pool, trail->n),
                 .hurried_until = UNBOUNDED};
    size_t finds[1 + MOST_FAULTS], count = 0;
    if (!isnan(trail->gap))
        finds[count++] = SKETCH_SIMPLEST;
    for (size_t i = 0; i < trail->fault_count; i++)
        if (trail->faults[i].status == STATUS_FAILED)
            finds[count++] = SKETCH_FAULTS + i;
    for (size_t i = 0; i < count; i++) {
        const Budget share = {
            (trail->started + probe->budget.seconds - clock_now()) / (double)(count - i),
            greater(LEAST_EVALUATIONS, SIMPLIFYING_SHARE * probe->budget.evaluations)};
        work.kept = trail_sketch(trail, finds[i]);
        work.fault = finds[i] < SKETCH_FAULTS ? 0 : trail->faults[finds[i] - SKETCH_FAULTS].kind;
        simplify(&work, trail->gap, share);
    }
    pool_release(&pool);
}
