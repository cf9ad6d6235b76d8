/* The branching rule of the general problem, which generalises that of Ryan and Foster. One child
 * makes an item share its triple with one of a set of other items, and the other child forbids
 * that. */
#pragma once

#include "solve/general/triple.h"

typedef struct {
    uint32_t item;
    bool *member; /* by item: whether it is in the set */
    bool joined_first;
} Split;

/* Whether child 0 or 1 keeps a triple. */
bool split_keeps(const Split *split, size_t child, const Triple *triple);

/* What the rule reads of a node. */
typedef struct {
    const MasterLp *master; /* just solved */
    const Triples *triples;
    const uint32_t *column; /* of each triple, if it has one */
    const uint32_t *live;   /* the triples that the node has */
    size_t count;
    const double *price;
    double gap; /* the cutoff less the node's bound */
} BranchingNode;

/* The split is zeroed to start, with `member` all false. Each child loses a triple. Returns false
 * if each target has only one. */
bool split_choose(const BranchingNode *node, Split *split);
