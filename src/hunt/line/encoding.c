#include "hunt/line/encoding.h"

#include <string.h>

/* Algorithm 1 at epsilon 0.01 has lengths 1e6 apart within its buckets, and a bad scene needs some
 * that are far longer and far shorter than all of those. */
#define SHORTEST 1e-10
#define LONGEST 1e10

/* Of a camera's position. With a smaller space, rounding would decide its length. */
#define MIN_SPACE 1e-9

double candidate_thales_depth(Candidate candidate, size_t target) {
    const double x = candidate_x(candidate)[target];
    return sqrt(real_max(0,
                         (x - candidate.number[0]) * (candidate.number[2 * candidate.n - 1] - x))) *
           (1 + 1e-9);
}

LineEncoding line_encoding_make(Pool *pool, size_t n) {
    return (LineEncoding){n, pool_array(pool, line_encoding_lengths(n), sizeof(double)),
                          pool_array(pool, n, sizeof(struct Anchor))};
}

void line_encoding_copy(LineEncoding to, LineEncoding from) {
    memcpy(to.length, from.length, line_encoding_lengths(from.n) * sizeof *from.length);
    memcpy(to.anchor, from.anchor, from.n * sizeof *from.anchor);
}

static uint32_t nearest_camera(Candidate candidate, double x) {
    size_t low = 0, high = 2 * candidate.n - 1;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        *(candidate.number[middle] < x ? &low : &high) = middle;
    }
    return (uint32_t)(x - candidate.number[low] < candidate.number[high] - x ? low : high);
}

void line_encoding_read(LineEncoding lengths, Candidate candidate) {
    for (size_t i = 0; i < line_encoding_spaces(lengths.n); i++)
        lengths.length[i] = candidate.number[i + 1] - candidate.number[i];
    for (size_t k = 0; k < lengths.n; k++) {
        const uint32_t camera = nearest_camera(candidate, candidate_x(candidate)[k]);
        lengths.anchor[k] =
            (struct Anchor){camera, candidate_x(candidate)[k] < candidate.number[camera]};
        line_encoding_offsets(lengths)[k] =
            fabs(candidate_x(candidate)[k] - candidate.number[camera]);
        line_encoding_depths(lengths)[k] = candidate_depths(candidate)[k];
    }
}

static double space_after(double position, double space) {
    return space > 0 ? real_max(space, MIN_SPACE * fabs(position)) : 0;
}

void line_encoding_draw(LineEncoding lengths, bool thales, Candidate candidate) {
    const size_t n = lengths.n;
    for (size_t i = 0; i < line_encoding_lengths(n); i++)
        if (lengths.length[i] != 0 || i == n - 1 || i >= line_encoding_spaces(n))
            lengths.length[i] = real_max(SHORTEST, real_min(lengths.length[i], LONGEST));
    double right = lengths.length[n - 1] / 2, left = -right;
    for (size_t rank = 0; rank < n; rank++) {
        left -= rank ? space_after(left, lengths.length[n - 1 - rank]) : 0;
        right += rank ? space_after(right, lengths.length[n - 1 + rank]) : 0;
        candidate.number[n - 1 - rank] = left;
        candidate.number[n + rank] = right;
    }
    for (size_t k = 0; k < n; k++) {
        const struct Anchor anchor = lengths.anchor[k];
        candidate_x(candidate)[k] = candidate.number[anchor.camera] +
                                    (anchor.leftwards ? -1 : 1) * line_encoding_offsets(lengths)[k];
        candidate_depths(candidate)[k] = real_max(
            line_encoding_depths(lengths)[k], thales ? candidate_thales_depth(candidate, k) : 0);
    }
}
