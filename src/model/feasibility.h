/* Whether the general problem has an assignment of finite cost, and one that has. */
#pragma once

#include "model/triple_cost.h"

/* Ends each message that a target cannot be served. */
#define UNTRACKED_HINT "; with the setting `untracked`, a sum may leave a target without a pair"

/* Gives target k the cameras k and n + k, or NO_PAIR if there are not that many. */
void first_pairs(const Problem *problem, Pair *pairs);

/* Gives a pair to each target that must have one, and NO_PAIR to the others. It starts from the
 * pairs that it is given, which share no camera, and changes few of those that will do. On a line,
 * a pair needs a positive baseline. The error names a target that cannot be served. O(n + m) unless
 * many pairs will not do. */
bool find_finite_pairs(const Objective *objective, const Problem *problem, Pair *pairs,
                       Error *error);
