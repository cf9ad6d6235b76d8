/* Checks a bottleneck's tree of one node without listing its columns, which would take O(n^2).
 * Prices are equal within a class, so only each class's outermost camera counts. The pairs of
 * classes that meet the threshold lie beyond a staircase, and divide and conquer finds the
 * cheapest. That takes O(classes) values a target at worst, and about the root of that where few
 * pairs are nearly as cheap. docs/certificates.md has the proof. */
#pragma once

#include "check/line/prices.h"

/* The worst value that counts as meeting the claimed bound. */
static inline double lenient_threshold(const BoundClaim *claim) {
    return objective_improved(claim->objective, claim->certificate->bound, -THRESHOLD_SLACK);
}

/* The sum of the targets' cheapest pairs that meet the bound, less the sum of all prices. Above 0,
 * it shows that no assignment meets the bound. Unknown if prices fall with rank, or once the
 * deadline has passed. */
double threshold_value(const BoundClaim *claim);
