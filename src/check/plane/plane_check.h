/* The certificates of the general problem. Each check reads every column, apart from that of the
 * floor. */
#pragma once

#include "check/claim.h"

/* Whether the rows of each node ascend and name what exists, with prices that may be below 0 only
 * for a camera that must be used. The functions below need that, if the certificate has prices. */
bool plane_prices_are_well_formed(const BoundClaim *claim);

/* The cost if each target had the better of no pair and an ideal one. */
double plane_floor(const BoundClaim *claim);

/* The Lagrangian bound on a sum, not rounded. Unknown once the deadline has passed. */
double plane_price_bound(const BoundClaim *claim);

/* Whether the prices, or the tree, show that no assignment is as good as the claimed bound. */
bool plane_prices_refute(const BoundClaim *claim);
bool plane_tree_closes(const BoundClaim *claim);

/* The same for a tree that takes or bars one column, where every camera must be used. */
bool plane_cover_closes(const BoundClaim *claim);
