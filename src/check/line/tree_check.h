/* The three kinds of tree on a line, as rules for the replay. The prices must be well formed. */
#pragma once

#include "check/line/prices.h"

/* A tree that splits a target's ranks, for the sum of ratios and for a bottleneck. */
bool ratio_tree_closes(const BoundClaim *claim);
bool threshold_tree_closes(const BoundClaim *claim);

/* A tree that takes or bars one column, for the sum of ratios. */
bool ratio_cover_closes(const BoundClaim *claim);
