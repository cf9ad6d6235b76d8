#include "hunt/line/encoding.h"

#include <string.h>

/* Algorithm 1 at epsilon 0.01 has lengths 1e6 apart within its buckets, and a bad scene needs some
 * that are far longer and far shorter than all of those. */
#define SHORTEST 1e-10
#define LONGEST 1e10

/* Of a camera's position. With a smaller space, rounding would decide its length. */
#define MIN_SPACE 1e-9

double sketch_thales_depth(Sketch sketch, size_t target) {
    const double x = sketch_x(sketch)[target];
    return sqrt(real_max(0, (x - sketch.number[0]) * (sketch.number[2 * sketch.n - 1] - x))) *
           (1 + 1e-9);
}

Genome genome_make(Pool *pool, size_t n) {
    return (Genome){n, pool_array(pool, genome_lengths(n), sizeof(double)),
                    pool_array(pool, n, sizeof(struct Anchor))};
}

void genome_copy(Genome to, Genome from) {
    memcpy(to.length, from.length, genome_lengths(from.n) * sizeof *from.length);
    memcpy(to.anchor, from.anchor, from.n * sizeof *from.anchor);
}

static uint32_t nearest_camera(Sketch sketch, double x) {
    size_t low = 0, high = 2 * sketch.n - 1;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        *(sketch.number[middle] < x ? &low : &high) = middle;
    }
    return (uint32_t)(x - sketch.number[low] < sketch.number[high] - x ? low : high);
}

void genome_read(Genome genome, Sketch sketch) {
    for (size_t i = 0; i < genome_spaces(genome.n); i++)
        genome.length[i] = sketch.number[i + 1] - sketch.number[i];
    for (size_t k = 0; k < genome.n; k++) {
        const uint32_t camera = nearest_camera(sketch, sketch_x(sketch)[k]);
        genome.anchor[k] = (struct Anchor){camera, sketch_x(sketch)[k] < sketch.number[camera]};
        genome_offsets(genome)[k] = fabs(sketch_x(sketch)[k] - sketch.number[camera]);
        genome_depths(genome)[k] = sketch_depths(sketch)[k];
    }
}

static double space_after(double position, double space) {
    return space > 0 ? real_max(space, MIN_SPACE * fabs(position)) : 0;
}

void genome_draw(Genome genome, bool thales, Sketch sketch) {
    const size_t n = genome.n;
    for (size_t i = 0; i < genome_lengths(n); i++)
        if (genome.length[i] != 0 || i == n - 1 || i >= genome_spaces(n))
            genome.length[i] = real_max(SHORTEST, real_min(genome.length[i], LONGEST));
    double right = genome.length[n - 1] / 2, left = -right;
    for (size_t rank = 0; rank < n; rank++) {
        left -= rank ? space_after(left, genome.length[n - 1 - rank]) : 0;
        right += rank ? space_after(right, genome.length[n - 1 + rank]) : 0;
        sketch.number[n - 1 - rank] = left;
        sketch.number[n + rank] = right;
    }
    for (size_t k = 0; k < n; k++) {
        const struct Anchor anchor = genome.anchor[k];
        sketch_x(sketch)[k] =
            sketch.number[anchor.camera] + (anchor.leftwards ? -1 : 1) * genome_offsets(genome)[k];
        sketch_depths(sketch)[k] =
            real_max(genome_depths(genome)[k], thales ? sketch_thales_depth(sketch, k) : 0);
    }
}
