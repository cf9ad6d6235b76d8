/* How far out a target needs its camera on one side to meet a threshold, given the other side's.
 * Distances are from M. With the other camera at u, it is (top - u * fall) / (base + u * rise):
 *
 * - for a ratio, Z / threshold - u;
 * - for an angle, what cross / dot = tan(threshold) gives, since both are linear in each distance.
 */
#pragma once

#include "model/line_measure.h"

typedef struct {
    double top, fall, base, rise;
} MinDistance;

/* The same with each coefficient moved by its rounding error, so that no distance comes out too
 * long. Cancellation in `fall` and `base` can otherwise lose most digits. */
static inline MinDistance min_distance_lowered(MinDistance need) {
    const double error = 16 * DBL_EPSILON, moved = error * (fabs(need.fall) + fabs(need.base));
    return (MinDistance){need.top * (1 - error), need.fall + moved, need.base + moved,
                         need.rise * (1 + error)};
}

/* Below 0 if a camera at M would do, and huge if none would. */
static inline double min_distance_at(MinDistance need, double other) {
    return (need.top - other * need.fall) / real_max(need.base + other * need.rise, 1e-150);
}
