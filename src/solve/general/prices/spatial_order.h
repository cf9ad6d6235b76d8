/* An order of points in which neighbours tend to be near each other. */
#pragma once

#include "model/instance.h"

/* The order of the leaves of a k-d tree: each range is split at its middle, count / 2, across its
 * longer side. The tree's axes are turned so that (x, y), a unit vector, is the first. */
uint32_t *spatial_order(const Points *points, double x, double y, Pool *pool);
