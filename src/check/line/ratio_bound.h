/* The bounds on the ratio objectives that need no tree. */
#pragma once

#include "check/line/prices.h"

/* The Lagrangian bound on the sum. Each pair of classes charges a line in the depth, and the lowest
 * lines are a convex hull, which Andrew's monotone chain finds. With c classes a side that takes
 * O(c^2 log c + n) at worst. Unknown once the deadline has passed. */
double ratio_price_bound(const BoundClaim *claim);

/* The optimum of the relaxation that docs/certificates.md calls pooling. O(n). */
double pooling_optimum(const Objective *objective, const LineProblem *problem);
