/* exp and log to about seven digits. Those of the C library may differ between processors in their
 * last bit, and a search that rests on them would then take another course. */
#pragma once

#include <math.h>
#include <stdint.h>
#include <string.h>

/* 0 below -700, and for a number that is unknown. x must be below 700. */
static inline double rough_exp(double x) {
    if (!(x > -700))
        return 0;
    const int64_t power = (int64_t)(x * M_LOG2E + 1100.5) - 1100;
    const double r = x - (double)power * M_LN2;
    const uint64_t bits = (uint64_t)(power + 1023) << 52;
    double scale = 0;
    memcpy(&scale, &bits, sizeof scale);
    return scale *
           (1 + r * (1 + r * (1 / 2.0 +
                              r * (1 / 6.0 + r * (1 / 24.0 + r * (1 / 120.0 + r * (1 / 720.0)))))));
}

/* For x above 0. */
static inline double rough_log(double x) {
    int power = 0;
    const double fraction = frexp(x * M_SQRT1_2, &power) * M_SQRT2,
                 z = (fraction - 1) / (fraction + 1), square = z * z;
    return power * M_LN2 +
           2 * z * (1 + square * (1 / 3.0 + square * (1 / 5.0 + square * (1 / 7.0))));
}
