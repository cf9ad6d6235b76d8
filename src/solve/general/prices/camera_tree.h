/* A k-d tree of the cameras, with a plane below the prices of each node's cameras. */
#pragma once

#include "model/instance.h"

enum { TREE_LEAF = 8 }; /* the most cameras in a leaf */

typedef struct {
    uint32_t first, count; /* its cameras, in the tree's order */
    /* A rectangle around them: its centre, its first axis as a unit vector, and half its sides.
     * Cameras along a slanted wall or an arc get a thin one. */
    double x, y, axis[2], half[2];
    double radius; /* from the centre to the farthest camera */
    /* No price is below `least`, or below `base` + rise[0] s + rise[1] t for a camera at the shares
     * s and t, from -1 to 1, of the half sides. */
    double least, base, rise[2];
} CameraNode;

/* Node 1 is the root, and node i has the children 2i and 2i + 1. */
typedef struct {
    CameraNode *nodes;
    size_t leaves;         /* which is also the number of the first leaf */
    const uint32_t *order; /* of the cameras */
    double *x, *y, *price; /* in that order */
} CameraTree;

CameraTree camera_tree_make(const Points *cameras, Pool *pool);

/* Takes a price for each camera of the instance. O(m log m). */
void camera_tree_set_prices(const CameraTree *tree, const double *price);
