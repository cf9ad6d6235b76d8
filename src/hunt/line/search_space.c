/* Cameras on a line, with targets anywhere above it or only outside the Thales circle. */
#include "hunt/line/mutation.h"
#include "hunt/line/narrow.h"
#include "model/line_measure.h"

static void example(Sketch sketch) {
    const size_t n = sketch.n;
    for (size_t i = 0; i < 2 * n; i++)
        sketch.number[i] = (double)i - (double)n + 0.5;
    for (size_t k = 0; k < n; k++)
        sketch_depths(sketch)[k] = (sketch.terrain == &thales_terrain ? 2 : 0.1) * (double)n;
}

/* Lays the line along the axis. */
static bool from_problem(Sketch sketch, const Problem *problem) {
    const size_t n = sketch.n;
    for (size_t k = 0; k < n; k++) {
        sketch.number[n - 1 - k] = problem->line.position[LEFT][k];
        sketch.number[n + k] = problem->line.position[RIGHT][k];
        sketch_x(sketch)[k] = problem->line.x[k];
        sketch_depths(sketch)[k] = problem->line.depth[k];
    }
    return true;
}

static void to_instance(Sketch sketch, Instance *instance) {
    for (size_t i = 0; i < 2 * sketch.n; i++)
        sketch_place(&instance->cameras, 'c', i, sketch.number[i], 0);
    for (size_t k = 0; k < sketch.n; k++)
        sketch_place(&instance->targets, 't', k, sketch_x(sketch)[k], sketch_depths(sketch)[k]);
}

/* Among depths and the spaces between cameras. */
static double range(Sketch sketch) {
    double shortest = UNBOUNDED, longest = 0;
    for (size_t i = 1; i < 3 * sketch.n; i++) {
        const double length = i < 2 * sketch.n ? sketch.number[i] - sketch.number[i - 1]
                                               : sketch_depths(sketch)[i - 2 * sketch.n];
        shortest = length > 0 ? real_min(shortest, length) : shortest;
        longest = real_max(longest, length);
    }
    return longest / shortest;
}

/* The lengths, and then the anchors. */
static Genome genome_of(Genes genes) {
    double *lengths = genes.bytes;
    return (Genome){genes.n, lengths, (struct Anchor *)(lengths + genome_lengths(genes.n))};
}

static void read_genes(Genes genes, Sketch sketch) {
    genome_read(genome_of(genes), sketch);
}

static void start(Genes genes, Random *random) {
    moves_start(genome_of(genes), random);
}

static void grow(Genes genes, Sketch smaller, Random *random) {
    Pool pool = {0};
    const Genome genome = genome_make(&pool, smaller.n);
    genome_read(genome, smaller);
    moves_grow(genome_of(genes), genome, random);
    pool_release(&pool);
}

/* An outside program may look at where a target is along the line, whatever the objective. */
static void move(Genes genes, const Quarry *quarry, double finest, Random *random) {
    const bool sideways = !quarry->recipes[HUNTED].objective->measure.on_line->by_depth ||
                          !quarry_is_built_in(quarry);
    moves_make(genome_of(genes), finest, sideways, random);
}

static void draw(Genes genes, Sketch sketch) {
    genome_draw(genome_of(genes), sketch.terrain == &thales_terrain, sketch);
}

/* Moves the origin, and takes a unit in which number `index` is `digit` times a power of ten, and
 * the shortest length is about as far below 10 as the longest is above. An outside program may not
 * take that for the same scene. */
static bool reframe_by(Revision *revision, double origin, size_t index, double digit) {
    const Sketch kept = revision->kept, trial = revision->trial;
    double longest = 0;
    for (size_t i = 0; i < sketch_numbers(kept); i++) {
        trial.number[i] = kept.number[i] - (i < 3 * kept.n ? origin : 0);
        longest = real_max(longest, fabs(trial.number[i]));
    }
    if (trial.number[index] == 0)
        return false;
    double unit = fabs(trial.number[index]) / digit;
    unit *= pow(10, round(log10(longest / sqrt(range(kept)) / unit / 10)));
    for (size_t i = 0; i < sketch_numbers(kept); i++)
        trial.number[i] /= unit;
    return true;
}

static bool reframe(Revision *revision, bool at_random) {
    const Sketch kept = revision->kept;
    Random *random = &revision->random;
    if (!at_random)
        return reframe_by(revision, kept.number[kept.n - 1], kept.n, 1);
    const double origin = random_below(random, 3)
                              ? kept.number[random_below(random, 2 * kept.n)]
                              : (kept.number[kept.n - 1] + kept.number[kept.n]) / 2;
    const size_t index = random_below(random, sketch_numbers(kept));
    return reframe_by(revision, origin, index, (double)(1 + random_below(random, 9)));
}

/* A target that is left inside the Thales circle goes up, by its last digit. */
static bool mend(Revision *revision) {
    const Sketch trial = revision->trial;
    for (size_t k = 0; k < trial.n; k++) {
        double *depth = &sketch_depths(trial)[k];
        const double least = trial.terrain == &thales_terrain ? sketch_thales_depth(trial, k) : 0;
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
static bool may_become(Sketch kept, Sketch trial) {
    for (size_t i = 1; i < 2 * kept.n; i++)
        if (trial.number[i] < trial.number[i - 1] ||
            (trial.number[i] == trial.number[i - 1] && kept.number[i] > kept.number[i - 1]))
            return false;
    return true;
}

#define ALONG_A_LINE                                                                               \
    {                                                                                              \
        ON_LINE, 4, 4 * sizeof(double) + sizeof(struct Anchor), example, from_problem,             \
            to_instance, range, read_genes, start, grow, move, draw, narrow_scales, reframe, mend, \
            may_become                                                                             \
    }

const Terrain line_terrain = ALONG_A_LINE, thales_terrain = ALONG_A_LINE;
