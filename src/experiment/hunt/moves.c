#include "experiment/hunt/moves.h"

#define WIDEST_STEP 10

static bool one_in(Random *random, size_t count) {
    return random_below(random, count) == 0;
}

/* Uniform in the logarithm, over this many powers of ten around 1. */
static double spread(Random *random, double decades) {
    return pow(10, random_between(random, -decades / 2, decades / 2));
}

static double some_decades(Random *random) {
    static const double decades[] = {0.5, 1, 2, 3, 5, 8, 12};
    return decades[random_below(random, COUNT_OF(decades))];
}

static void anchor_anywhere(Genome genome, size_t target, Random *random) {
    genome.anchor[target] =
        (struct Anchor){(uint32_t)random_below(random, 2 * genome.n), one_in(random, 2)};
}

void moves_start(Genome genome, Random *random) {
    const size_t n = genome.n;
    const double decades = one_in(random, 12) ? 0 : some_decades(random),
                 lean = one_in(random, 3) ? spread(random, some_decades(random)) : 1;
    const bool shared = one_in(random, 12);
    double span = 0;
    for (size_t i = 0; i < genome_spaces(n); i++) {
        genome.length[i] = spread(random, decades) * (i < n ? 1 : lean);
        if (shared && i != n - 1 && one_in(random, 3))
            genome.length[i] = 0;
        span += genome.length[i];
    }
    const double depth = span * spread(random, some_decades(random)),
                 depth_decades = one_in(random, 20) ? 0 : some_decades(random),
                 offset = one_in(random, 2) ? span / (double)n : span * spread(random, decades),
                 offset_decades = some_decades(random);
    for (size_t k = 0; k < n; k++) {
        genome_depths(genome)[k] = depth * spread(random, depth_decades);
        genome_offsets(genome)[k] = offset * spread(random, offset_decades);
        anchor_anywhere(genome, k, random);
    }
}

typedef struct {
    Genome genome;
    Random *random;
    double factor;
} Move;

static size_t any_length(const Move *move) {
    return random_below(move->random, genome_lengths(move->genome.n));
}

static size_t any_space(const Move *move) {
    return random_below(move->random, genome_spaces(move->genome.n));
}

static size_t any_target(const Move *move) {
    return random_below(move->random, move->genome.n);
}

static void scale_one(const Move *move) {
    double *length = &move->genome.length[any_length(move)];
    *length = (*length > 0 ? *length : move->genome.length[any_length(move)]) * move->factor;
}

/* A gap that nears its limit as two scales part needs all of one scale to move together. */
static void scale_longer(const Move *move) {
    const double edge = move->genome.length[any_length(move)];
    const bool longer = one_in(move->random, 2);
    for (size_t i = 0; i < genome_lengths(move->genome.n); i++)
        if ((move->genome.length[i] >= edge) == longer)
            move->genome.length[i] *= move->factor;
}

/* Neighbouring spaces, or depths, or offsets. In a large scene, one length alone changes little. */
static void scale_stretch(const Move *move) {
    const size_t first = any_length(move), n = move->genome.n,
                 end = first < genome_spaces(n)       ? genome_spaces(n)
                       : first < genome_spaces(n) + n ? genome_spaces(n) + n
                                                      : genome_lengths(n),
                 last = first + random_below(move->random, end - first);
    for (size_t i = first; i <= last; i++)
        move->genome.length[i] *= move->factor;
}

/* Moves a camera between its neighbours, which stay. */
static void slide_camera(const Move *move) {
    double *space = &move->genome.length[any_space(move)];
    if (space == move->genome.length || *space + space[-1] == 0)
        return;
    const double both = space[-1] + *space, weight = space[-1] + *space * move->factor;
    space[-1] *= both / weight;
    *space *= move->factor * both / weight;
}

static void scale_target(const Move *move) {
    const size_t target = any_target(move);
    genome_depths(move->genome)[target] *= move->factor;
    genome_offsets(move->genome)[target] *= move->factor;
}

static void swap_spaces(const Move *move) {
    double *a = &move->genome.length[any_space(move)], *b = &move->genome.length[any_space(move)];
    const double held = *a;
    *a = *b;
    *b = held;
}

static void copy_length(const Move *move) {
    const double length = move->genome.length[any_length(move)];
    move->genome.length[any_length(move)] = length * (one_in(move->random, 2) ? 1 : move->factor);
}

static void copy_target(const Move *move) {
    const size_t from = any_target(move), to = any_target(move);
    genome_depths(move->genome)[to] = genome_depths(move->genome)[from];
    genome_offsets(move->genome)[to] = genome_offsets(move->genome)[from];
    move->genome.anchor[to] = move->genome.anchor[from];
}

static void move_anchor(const Move *move) {
    anchor_anywhere(move->genome, any_target(move), move->random);
}

/* Each is listed as often as it should be made. */
static void (*const moves[])(const Move *move) = {
    scale_one,    scale_one,    scale_one,     scale_one,    scale_one,    scale_one,
    scale_longer, scale_longer, scale_stretch, slide_camera, slide_camera, scale_target,
    swap_spaces,  copy_length,  copy_target,   move_anchor};

void moves_make(Genome genome, double finest, Random *random) {
    const double step = finest * pow(WIDEST_STEP / finest, random_between(random, 0, 1));
    for (size_t count = 1 + random_below(random, 1 + random_below(random, 4)); count; count--) {
        const Move move = {genome, random, exp(step * random_between(random, -1, 1))};
        moves[random_below(random, COUNT_OF(moves))](&move);
    }
}
