/* The certificates of the objectives in the plane. Each check reads every column, in O(n m^2),
 * apart from that of the floor. */
#pragma once

#include "check/claim.h"

/* Whether each node lists cameras in ascending order, with prices that may be below 0 only if no
 * camera is spare. The functions below need that, if the certificate has prices. */
bool plane_prices_are_well_formed(const BoundClaim *claim);

/* The cost if each target's two nearest cameras stood at a right angle. O(n m). */
double plane_floor(const BoundClaim *claim);

/* The Lagrangian bound on a sum. Unknown once the deadline has passed. */
double plane_price_bound(const BoundClaim *claim);

/* Whether the prices, or the tree, show that no assignment is as good as the claimed bound. */
bool plane_prices_refute(const BoundClaim *claim);
bool plane_tree_closes(const BoundClaim *claim);
