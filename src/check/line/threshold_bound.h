/* Checks a tree of one node for a bottleneck, without listing its demands. Prices are level within
 * a class, so only each class's outermost camera counts. The pairs of classes that meet the
 * threshold lie beyond a staircase, and halving finds the cheapest: O(rows) values a target at
 * worst, and about the root of that where few pairs are nearly as cheap. docs/certificates.md has
 * the proof. */
#pragma once

#include "check/line/line_check.h"

/* What columns_bound gives for columns_for_threshold at the certificate's bound, so above 0 if it
 * is refuted. The prices must be well formed, and of one node. Unknown if they fall with rank, or
 * if the user interrupts. */
double threshold_value(const Certificate *certificate, const Objective *objective,
                       const LineProblem *problem);
