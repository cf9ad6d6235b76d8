/* Cameras on a line, with targets anywhere above it or only outside the Thales circle. */
#include "hunt/line/mutation.h"
#include "hunt/line/narrow.h"
#include "model/line_measure.h"

static void example(Candidate candidate) {
    const size_t n = candidate.n;
    for (size_t i = 0; i < 2 * n; i++)
        candidate.number[i] = (double)i - (double)n + 0.5;
    for (size_t k = 0; k < n; k++)
        candidate_depths(candidate)[k] = (candidate.space->outside_thales ? 2 : 0.1) * (double)n;
}

/* Lays the line along the axis. */
static bool from_problem(Candidate candidate, const Problem *problem) {
    const size_t n = candidate.n;
    for (size_t k = 0; k < n; k++) {
        candidate.number[n - 1 - k] = problem->line.position[LEFT][k];
        candidate.number[n + k] = problem->line.position[RIGHT][k];
        candidate_x(candidate)[k] = problem->line.x[k];
        candidate_depths(candidate)[k] = problem->line.depth[k];
    }
    return true;
}

static void to_instance(Candidate candidate, Instance *instance) {
    for (size_t i = 0; i < 2 * candidate.n; i++)
        candidate_place(&instance->cameras, 'c', i, candidate.number[i], 0);
    for (size_t k = 0; k < candidate.n; k++)
        candidate_place(&instance->targets, 't', k, candidate_x(candidate)[k],
                        candidate_depths(candidate)[k]);
}

/* Among depths and the spaces between cameras. */
static double range(Candidate candidate) {
    double shortest = UNBOUNDED, longest = 0;
    for (size_t i = 1; i < 3 * candidate.n; i++) {
        const double length = i < 2 * candidate.n
                                  ? candidate.number[i] - candidate.number[i - 1]
                                  : candidate_depths(candidate)[i - 2 * candidate.n];
        shortest = length > 0 ? real_min(shortest, length) : shortest;
        longest = real_max(longest, length);
    }
    return longest / shortest;
}

/* The lengths, and then the anchors. */
static LineEncoding line_encoding_of(Encoding encoding) {
    double *lengths = encoding.bytes;
    return (LineEncoding){encoding.n, lengths,
                          (struct Anchor *)(lengths + line_encoding_lengths(encoding.n))};
}

static void read_encoding(Encoding encoding, Candidate candidate) {
    line_encoding_read(line_encoding_of(encoding), candidate);
}

static void start(Encoding encoding, Random *random) {
    moves_start(line_encoding_of(encoding), random);
}

static void grow(Encoding encoding, Candidate smaller, Random *random) {
    Pool pool = {0};
    const LineEncoding lengths = line_encoding_make(&pool, smaller.n);
    line_encoding_read(lengths, smaller);
    moves_grow(line_encoding_of(encoding), lengths, random);
    pool_release(&pool);
}

/* An outside program may look at where a target is along the line, whatever the objective. */
static void move(Encoding encoding, const SearchTarget *search_target, double finest,
                 Random *random) {
    const bool sideways =
        search_target->definitions[HUNTED].objective->measure.on_line->depends_on_x ||
        !search_target_is_built_in(search_target);
    moves_make(line_encoding_of(encoding), finest, sideways, random);
}

static void draw(Encoding encoding, Candidate candidate) {
    line_encoding_draw(line_encoding_of(encoding), candidate.space->outside_thales, candidate);
}

/* Moves the origin, and takes a unit in which number `index` is `digit` times a power of ten, and
 * the shortest length is about as far below 10 as the longest is above. An outside program may not
 * take that for the same scene. */
static bool reframe_by(Simplifier *simplifier, double origin, size_t index, double digit) {
    const Candidate kept = simplifier->kept, trial = simplifier->trial;
    double longest = 0;
    for (size_t i = 0; i < candidate_numbers(kept); i++) {
        trial.number[i] = kept.number[i] - (i < 3 * kept.n ? origin : 0);
        longest = real_max(longest, fabs(trial.number[i]));
    }
    if (trial.number[index] == 0)
        return false;
    double unit = fabs(trial.number[index]) / digit;
    unit *= pow(10, round(log10(longest / sqrt(range(kept)) / unit / 10)));
    for (size_t i = 0; i < candidate_numbers(kept); i++)
        trial.number[i] /= unit;
    return true;
}

static bool reframe(Simplifier *simplifier, bool at_random) {
    const Candidate kept = simplifier->kept;
    Random *random = &simplifier->random;
    if (!at_random)
        return reframe_by(simplifier, kept.number[kept.n - 1], kept.n, 1);
    const double origin = random_below(random, 3)
                              ? kept.number[random_below(random, 2 * kept.n)]
                              : (kept.number[kept.n - 1] + kept.number[kept.n]) / 2;
    const size_t index = random_below(random, candidate_numbers(kept));
    return reframe_by(simplifier, origin, index, (double)(1 + random_below(random, 9)));
}

/* A target that is left inside the Thales circle goes up, by its last digit. */
static bool mend(Simplifier *simplifier) {
    const Candidate trial = simplifier->trial;
    for (size_t k = 0; k < trial.n; k++) {
        double *depth = &candidate_depths(trial)[k];
        const double least = trial.space->outside_thales ? candidate_thales_depth(trial, k) : 0;
        if (*depth <= 0)
            return false;
        if (*depth >= least)
            continue;
        const int digits = (int)real_min(15, real_max(1, number_digits(*depth)));
        *depth = number_rounded(least, digits, number_rounded(least, digits, 0) < least);
    }
    return true;
}

/* Cameras keep their order, and those that stand apart stay so. */
static bool may_become(Candidate kept, Candidate trial) {
    for (size_t i = 1; i < 2 * kept.n; i++)
        if (trial.number[i] < trial.number[i - 1] ||
            (trial.number[i] == trial.number[i - 1] && kept.number[i] > kept.number[i - 1]))
            return false;
    return true;
}

#define ALONG_A_LINE(thales)                                                                       \
    {                                                                                              \
        ON_LINE, 4, 4 * sizeof(double) + sizeof(struct Anchor), example, from_problem,             \
            to_instance, range, read_encoding, start, grow, move, draw, narrow_scales, reframe,    \
            mend, may_become, thales                                                               \
    }

const SearchSpace line_space = ALONG_A_LINE(false), thales_space = ALONG_A_LINE(true);
