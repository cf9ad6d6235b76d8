#include "solve/line/qptas/standard.h"

/* Few enough that noise seldom decides the last, and enough to keep the order of most costs. */
enum { KEPT_BITS = 21 };

/* The simple fraction within `noise` of the value, as a point of a grid is; else the value. Up to
 * this denominator, about one number in a hundred is that near to a fraction by chance. */
static double nearby_fraction(double value, double noise) {
    const double largest = 0.1 / sqrt(noise);
    double p[2] = {0, 1}, q[2] = {1, 0}; /* the last two convergents of the continued fraction */
    double rest = value;
    while (q[1] <= largest) {
        if (q[1] > 0 && fabs(p[1] / q[1] - value) <= noise)
            return p[1] / q[1];
        const double next_p = floor(rest) * p[1] + p[0], next_q = floor(rest) * q[1] + q[0];
        if (!isfinite(next_q))
            break;
        p[0] = p[1], p[1] = next_p;
        q[0] = q[1], q[1] = next_q;
        rest = 1 / (rest - floor(rest));
    }
    return value;
}

static double rounded(double value) {
    int exponent = 0;
    const double mantissa = frexp(value, &exponent);
    return ldexp(round(ldexp(mantissa, KEPT_BITS)), exponent - KEPT_BITS);
}

/* A length in spans, whose own noise is added to what the span's gives it. */
static double settled(const LineProblem *problem, Length length) {
    const double span = line_span(problem), value = fabs(length.value) / span;
    return copysign(
        rounded(nearby_fraction(value, length.noise / span + value * cost_noise(problem))),
        length.value);
}

LineProblem line_standardised(const LineProblem *problem) {
    const size_t n = problem->n;
    LineProblem copy = {.n = n, .line = {.dx = 1}};
    for (size_t side = 0; side < SIDES; side++) {
        copy.position[side] = pool_array(&copy.pool, n, sizeof(double));
        for (size_t rank = 0; rank < n; rank++) {
            const double distance = settled(problem, noisy_distance(problem, side, rank)),
                         inner = rank ? fabs(copy.position[side][rank - 1]) : 0;
            copy.position[side][rank] = (side == LEFT ? -1 : 1) * real_max(distance, inner);
        }
    }
    copy.x = pool_array(&copy.pool, n, sizeof *copy.x);
    copy.depth = pool_array(&copy.pool, n, sizeof *copy.depth);
    copy.by_depth = pool_array(&copy.pool, n, sizeof *copy.by_depth);
    for (size_t k = 0; k < n; k++) {
        /* Noise in the line's direction moves a far target sideways. */
        const double depth = problem->depth[k],
                     noise = cost_noise(problem) * (line_span(problem) + depth);
        copy.x[k] = settled(problem, (Length){problem->x[k] - problem->middle, noise});
        copy.depth[k] = settled(problem, (Length){depth, real_min(noise, 1e-6 * depth)});
    }
    sort_order(copy.depth, n, copy.by_depth);
    return copy;
}
