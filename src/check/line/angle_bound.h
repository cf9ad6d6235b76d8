/* The bound on the sum of angles from prices. Each target's best class is found by halving, which
 * skips a run of classes when its two ends show that nothing between them can be better. That is
 * about O(log rows) angles a target. docs/certificates.md has the proof. */
#pragma once

#include "check/line/prices.h"

/* The prices must be well formed. Unknown once the deadline has passed. */
double angle_price_bound(const BoundClaim *claim);

/* What an upper bound on the sum of angles adds for rounding, given the sum of its terms' sizes. */
double angle_allowance(double size);
