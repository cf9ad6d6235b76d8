/* A node of the search for an exact cover. Target k is item k, and the cameras are the items from n
 * to 3n - 1. A triple has a target and two cameras in ascending order, and an assignment is n
 * triples that share no item. */
#pragma once

#include "base/memory.h"

#include <stdbool.h>
#include <stdint.h>

/* A search keeps n nodes of up to 100 n triples: 100 MB of address space at this n. */
enum { LARGEST_COVERED = 256, MAX_ITEMS = 3 * LARGEST_COVERED };

typedef struct {
    uint16_t item[3];
    uint16_t id;   /* its place in the search's list of costs */
    float primal;  /* its share in the relaxation, roughly */
    float reduced; /* its cost at the node's prices, above its target's least */
} CoverColumn;

typedef struct {
    CoverColumn *columns; /* the triples that are still open to it */
    size_t count;
    CoverColumn *taken; /* those that are fixed to 1, whose items no open column has */
    size_t taken_count;
    double taken_cost;
    double *price; /* by item; those of targets are not used */
    double bound;
} CoverNode;

/* With room for that many columns. */
CoverNode cover_node_make(Pool *pool, size_t n, size_t most);

/* How many items two triples share. */
static inline int column_overlap(const CoverColumn *a, const CoverColumn *b) {
    return (a->item[0] == b->item[0]) + (a->item[1] == b->item[1]) + (a->item[2] == b->item[2]) +
           (a->item[1] == b->item[2]) + (a->item[2] == b->item[1]);
}

/* Whether a triple stays, in the child that takes the candidate or in the one that bars it. */
static inline bool column_stays(const CoverColumn *column, const CoverColumn *candidate,
                                bool taking) {
    const int overlap = column_overlap(column, candidate);
    return taking ? overlap % 3 == 0 : overlap != 3;
}

/* Reduced-cost fixing and unit propagation. It sets the bound, drops each triple that would lift it
 * past the cutoff, and takes each that is an item's last, until neither is left to do. Returns
 * false if no assignment stays under the cutoff. A pass takes O(columns). */
bool cover_node_propagate(CoverNode *node, size_t n, const double *cost, double cutoff);
