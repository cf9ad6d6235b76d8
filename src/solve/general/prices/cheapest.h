/* The columns of one target that are cheapest at some prices. A column's charge is its cost and the
 * prices of its cameras. */
#pragma once

#include "solve/general/costs.h"
#include "solve/general/prices/camera_tree.h"

enum { MAX_CHEAPEST = 32 };

typedef struct {
    size_t target;
    size_t wanted;    /* up to MAX_CHEAPEST */
    double ceiling;   /* only charges below this are of interest */
    double tolerance; /* a column that would gain less than this may be passed over */

    /* The answer, cheapest first. No other column's charge is below `cutoff`, but for rounding. */
    size_t count;
    Pair pairs[MAX_CHEAPEST];
    double charges[MAX_CHEAPEST];
    double cutoff;
    size_t blocks; /* pairs of them that it has read */
} CheapestQuery;

/* Up to TREE_LEAF cameras as a target sees them: unit vectors, distances and prices. A place with
 * no camera has an infinite price. */
typedef struct {
    double x[TREE_LEAF], y[TREE_LEAF], length[TREE_LEAF], price[TREE_LEAF];
    uint32_t camera[TREE_LEAF];
} RayBlock;

/* Fills the charges of all pairs between two blocks, and returns the least. */
typedef double (*BlockKernel)(const Costs *costs, const RayBlock *a, const RayBlock *b,
                              double *charges);

/* What one thread needs. No query allocates. */
typedef struct {
    const Costs *costs;
    const double *price;    /* by camera */
    const CameraTree *tree; /* NULL unless cheapest_has_tree; it must have these prices */
    BlockKernel kernel;
    RayBlock *blocks;
    struct NodeView *views;
    uint32_t *block_stamps;
    uint32_t stamp; /* of the present query */
} CheapestSearch;

/* Whether a tree of the cameras can spare a query most pairs. Without one it reads them all. */
bool cheapest_has_tree(const Costs *costs);

CheapestSearch cheapest_search_make(const Costs *costs, const double *price, const CameraTree *tree,
                                    bool portable, Pool *pool);

/* Returns false if time ran out. */
bool cheapest_find(CheapestSearch *search, CheapestQuery *query);
