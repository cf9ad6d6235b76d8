/* Strong branching on four candidates at once: eight children, one in each lane of a vector.
 *
 * A child's prices come from a few dozen steps of the primal-dual method of Chambolle and Pock,
 * which go on from where its parent's ended. A step is one pass over the triples. That gives nearly
 * the bounds of the linear program, where a solve by Clp takes as long as some 80 children here.
 * Only prices are taken from it, so its single precision can make no bound wrong. Both kernels do
 * the same operations, and agree bit for bit. */
#pragma once

#include "solve/search/cover/node.h"

/* Lane 2i bars candidate i, and lane 2i + 1 takes it. */
enum { CANDIDATES = 4, LANES = 2 * CANDIDATES };

typedef float Lanes __attribute__((vector_size(LANES * sizeof(float))));

typedef struct {
    size_t n;
    bool two_sided; /* a triple has one camera below item 2n, and one from there on */
    bool portable;
    CoverColumn candidate[CANDIDATES];

    /* The answer. */
    float gain[LANES]; /* over the parent's bound */
    Lanes *discount;   /* off each item's price */
    Lanes *primal;     /* of each column */

    Lanes *cost, *dual, *load, *slack;
    float *step_size; /* of each item's dual */
} StrongBranching;

StrongBranching strong_branching_make(Pool *pool, size_t n, size_t most, bool two_sided,
                                      bool portable);

/* The node has been propagated, and costs are in units of the root's gap. A gain of `gap` closes a
 * child. It allocates nothing. */
void strong_branching_run(StrongBranching *strong_branching, const CoverNode *node, float gap);
