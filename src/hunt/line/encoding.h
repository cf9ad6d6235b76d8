/* A scene as lengths, which a search multiplies. Bad scenes have lengths many powers of ten apart,
 * and a step that is added to a coordinate would be too small or too large for nearly all of them.
 */
#pragma once

#include "base/random.h"
#include "hunt/candidate.h"

/* A sketch on a line has 4n numbers. First are the cameras' places on the x axis, from left to
 * right. The targets are above it. */
static inline double *sketch_x(Sketch sketch) {
    return sketch.number + 2 * sketch.n;
}

static inline double *sketch_depths(Sketch sketch) {
    return sketch.number + 3 * sketch.n;
}

/* The least depth at which a target is outside the Thales circle, by more than rounding. */
double sketch_thales_depth(Sketch sketch, size_t target);

/* The lengths are the 2n - 1 spaces between cameras, the n depths, and the n offsets of the targets
 * from their anchors along the line. A space may be 0, but not the one in the middle. */
typedef struct {
    size_t n;
    double *length;
    struct Anchor {
        uint32_t camera;
        bool leftwards;
    } * anchor;
} Genome;

static inline size_t genome_spaces(size_t n) {
    return 2 * n - 1;
}

static inline size_t genome_lengths(size_t n) {
    return 4 * n - 1;
}

static inline double *genome_depths(Genome genome) {
    return genome.length + genome_spaces(genome.n);
}

static inline double *genome_offsets(Genome genome) {
    return genome_depths(genome) + genome.n;
}

Genome genome_make(Pool *pool, size_t n);
void genome_copy(Genome to, Genome from);

/* Anchors each target at its nearest camera. */
void genome_read(Genome genome, Sketch sketch);

/* Brings the lengths within limits, and draws a scene that can be solved, with M at 0. With
 * `thales`, a target that would be inside the circle is drawn on it. */
void genome_draw(Genome genome, bool thales, Sketch sketch);
