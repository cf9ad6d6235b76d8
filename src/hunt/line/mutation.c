#include "hunt/line/mutation.h"

#include <stdlib.h>

/* In the logarithm: one move can carry a length across four powers of ten, to another scale. */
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

static void anchor_anywhere(LineEncoding lengths, size_t target, Random *random) {
    lengths.anchor[target] =
        (struct Anchor){(uint32_t)random_below(random, 2 * lengths.n), one_in(random, 2)};
}

void moves_start(LineEncoding lengths, Random *random) {
    const size_t n = lengths.n;
    const double decades = one_in(random, 12) ? 0 : some_decades(random),
                 lean = one_in(random, 3) ? spread(random, some_decades(random)) : 1;
    const bool shared = one_in(random, 12), clustered = one_in(random, 5);
    double span = 0;
    for (size_t i = 0; i < line_encoding_spaces(n); i++) {
        lengths.length[i] = spread(random, decades) * (i < n ? 1 : lean);
        if (shared && i != n - 1 && one_in(random, 3))
            lengths.length[i] = 0;
        span += lengths.length[i];
    }
    const double depth = span * spread(random, some_decades(random)),
                 depth_decades = one_in(random, 20) ? 0 : some_decades(random),
                 offset = one_in(random, 2) ? span / (double)n : span * spread(random, decades),
                 offset_decades = some_decades(random);
    for (size_t k = 0; k < n; k++) {
        line_encoding_depths(lengths)[k] = depth * spread(random, depth_decades);
        line_encoding_offsets(lengths)[k] = offset * spread(random, offset_decades);
        anchor_anywhere(lengths, k, random);
        if (clustered)
            lengths.anchor[k] = lengths.anchor[0];
    }
}

/* The new cameras of a side stand right beside one old camera, or beside each in turn. Sets where
 * each old camera of the side ends up. */
static void grow_side(LineEncoding lengths, LineEncoding smaller, size_t side, Random *random,
                      uint32_t *place) {
    const size_t n = lengths.n, old = smaller.n, crowded = random_below(random, old + 1);
    double shortest = UNBOUNDED;
    for (size_t i = 0; i < line_encoding_spaces(old); i++)
        shortest = smaller.length[i] > 0 ? real_min(shortest, smaller.length[i]) : shortest;
    for (size_t rank = 0, at = 0; rank < old; rank++) {
        const size_t count =
                         crowded == old ? (n + rank) / old : 1 + (rank == crowded ? n - old : 0),
                     camera = side == LEFT ? old - 1 - rank : old + rank;
        place[camera] = (uint32_t)(side == LEFT ? n - 1 - at : n + at);
        for (size_t copy = 0; copy < count; copy++, at++)
            lengths.length[side == LEFT ? n - 1 - at : n - 1 + at] =
                copy ? 1e-3 * shortest / (double)n
                     : smaller.length[side == LEFT ? camera : camera - 1];
    }
}

/* The new cameras stand at M, where the old targets have no use for them. */
static void grow_middle(LineEncoding lengths, LineEncoding smaller, uint32_t *place) {
    const size_t old = smaller.n, added = 2 * (lengths.n - old);
    const double middle = smaller.length[old - 1];
    for (size_t i = 0; i < line_encoding_spaces(lengths.n); i++)
        lengths.length[i] = i < old - 1                            ? smaller.length[i]
                            : i >= old + added                     ? smaller.length[i - added]
                            : i == old - 1 || i == old - 1 + added ? middle / 2
                                                                   : 1e-3 * middle / (double)added;
    for (size_t camera = 0; camera < 2 * old; camera++)
        place[camera] = (uint32_t)(camera < old ? camera : camera + added);
}

/* The new targets are copies of the old ones in turn, or all copies of one at another depth. */
void moves_grow(LineEncoding lengths, LineEncoding smaller, Random *random) {
    uint32_t *place = memory_array(2 * smaller.n, sizeof *place);
    if (one_in(random, 3)) {
        grow_middle(lengths, smaller, place);
    } else {
        grow_side(lengths, smaller, LEFT, random, place);
        grow_side(lengths, smaller, RIGHT, random, place);
    }
    const bool in_turn = one_in(random, 4);
    const size_t model = random_below(random, smaller.n);
    const double factor = in_turn || one_in(random, 3) ? 1 : spread(random, 16);
    for (size_t k = 0, turn = 0; k < lengths.n; k++, turn = turn + 1 < smaller.n ? turn + 1 : 0) {
        const size_t from = k < smaller.n || in_turn ? turn : model;
        line_encoding_depths(lengths)[k] =
            line_encoding_depths(smaller)[from] * (k < smaller.n ? 1 : factor);
        line_encoding_offsets(lengths)[k] = line_encoding_offsets(smaller)[from];
        lengths.anchor[k] =
            (struct Anchor){place[smaller.anchor[from].camera], smaller.anchor[from].leftwards};
    }
    free(place);
}

typedef struct {
    LineEncoding lengths;
    Random *random;
    double factor;
    bool sideways;
} Move;

static size_t any_length(const Move *move) {
    return random_below(move->random, line_encoding_lengths(move->lengths.n) -
                                          (move->sideways ? 0 : move->lengths.n));
}

static size_t any_space(const Move *move) {
    return random_below(move->random, line_encoding_spaces(move->lengths.n));
}

static size_t any_target(const Move *move) {
    return random_below(move->random, move->lengths.n);
}

static void scale_one(const Move *move) {
    double *length = &move->lengths.length[any_length(move)];
    *length = (*length > 0 ? *length : move->lengths.length[any_length(move)]) * move->factor;
}

/* A gap that nears its limit as two scales part needs all of one scale to move together. */
static void scale_longer(const Move *move) {
    const double edge = move->lengths.length[any_length(move)];
    const bool longer = one_in(move->random, 2);
    for (size_t i = 0; i < line_encoding_lengths(move->lengths.n); i++)
        if ((move->lengths.length[i] >= edge) == longer)
            move->lengths.length[i] *= move->factor;
}

/* Neighbouring spaces, or depths, or offsets. In a large scene, one length alone changes little. */
static void scale_stretch(const Move *move) {
    const size_t first = any_length(move), n = move->lengths.n,
                 end = first < line_encoding_spaces(n)       ? line_encoding_spaces(n)
                       : first < line_encoding_spaces(n) + n ? line_encoding_spaces(n) + n
                                                             : line_encoding_lengths(n),
                 last = first + random_below(move->random, end - first);
    for (size_t i = first; i <= last; i++)
        move->lengths.length[i] *= move->factor;
}

/* Moves a camera between its neighbours, which stay. */
static void slide_camera(const Move *move) {
    const size_t camera = any_space(move);
    if (!camera)
        return;
    double *before = &move->lengths.length[camera - 1], *after = &move->lengths.length[camera];
    const double both = *before + *after, weight = *before + *after * move->factor;
    if (both > 0) {
        *before *= both / weight;
        *after *= move->factor * both / weight;
    }
}

static void scale_target(const Move *move) {
    const size_t target = any_target(move);
    line_encoding_depths(move->lengths)[target] *= move->factor;
    line_encoding_offsets(move->lengths)[target] *= move->factor;
}

static void swap_spaces(const Move *move) {
    double *a = &move->lengths.length[any_space(move)], *b = &move->lengths.length[any_space(move)];
    const double held = *a;
    *a = *b;
    *b = held;
}

static void copy_length(const Move *move) {
    const double length = move->lengths.length[any_length(move)];
    move->lengths.length[any_length(move)] = length * (one_in(move->random, 2) ? 1 : move->factor);
}

static void copy_target(const Move *move) {
    const size_t from = any_target(move), to = any_target(move);
    line_encoding_depths(move->lengths)[to] = line_encoding_depths(move->lengths)[from];
    line_encoding_offsets(move->lengths)[to] = line_encoding_offsets(move->lengths)[from];
    move->lengths.anchor[to] = move->lengths.anchor[from];
}

static void move_anchor(const Move *move) {
    if (move->sideways)
        anchor_anywhere(move->lengths, any_target(move), move->random);
    else
        copy_target(move);
}

/* A move is drawn uniformly from this list, so one that should be commoner is listed more often. */
static void (*const moves[])(const Move *move) = {
    scale_one,    scale_one,    scale_one,     scale_one,    scale_one,    scale_one,
    scale_longer, scale_longer, scale_stretch, slide_camera, slide_camera, scale_target,
    swap_spaces,  copy_length,  copy_target,   move_anchor};

void moves_make(LineEncoding lengths, double finest, bool sideways, Random *random) {
    const double step = finest * pow(WIDEST_STEP / finest, random_between(random, 0, 1));
    for (size_t count = 1 + random_below(random, 1 + random_below(random, 4)); count; count--) {
        const Move move = {lengths, random, exp(step * random_between(random, -1, 1)), sideways};
        moves[random_below(random, COUNT_OF(moves))](&move);
    }
}
