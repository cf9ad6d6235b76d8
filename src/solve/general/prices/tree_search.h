/* Branch and bound on pairs of nodes of the camera tree, for one target's cheapest columns. */
#pragma once

#include "solve/general/prices/cheapest.h"

/* A node as the present target sees it. */
typedef struct NodeView {
    double x, y, length; /* the unit vector and the distance to its centre */
    double share;        /* its radius over that distance */
    double nearest;      /* none of its cameras that can serve is nearer */
    /* To first order, what each half side adds to the logarithm of the distance and to the bearing.
     * The rest of the two, as a vector, is no longer than `remainder`. */
    double radial[2], angular[2], remainder;
    uint32_t stamp;
} NodeView;

void camera_tree_search(CheapestSearch *search, CheapestQuery *query);
