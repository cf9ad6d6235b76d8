/* Whether an instance in the plane has an assignment of finite cost, and one that has. */
#pragma once

#include "model/triple_geometry.h"

/* Fills n pairs. With m cameras, target k keeps cameras k and n + k if they will do. The error
 * names a target that cannot be served. O(n + m) unless many pairs will not do. */
bool find_finite_pairs(const Objective *objective, const Instance *instance, Pair *pairs,
                       Error *error);
