/* A depth-first search for an exact cover under a cutoff, which can be paused. A branch fixes one
 * column to 1 or to 0. Where the columns are few and scattered, that removes far more than
 * splitting a range of ranks does. Pseudocosts, fractionality and scarcity rank the candidates, and
 * strong branching chooses among the top four. A node takes O(columns), and the number of nodes
 * grows about as the sixth power of the gap under the cutoff. */
#pragma once

#include "solve/search/cover/exact_cover.h"
#include "solve/search/cover/strong_branching.h"

/* What both workers of a search share. Costs are reduced by `price`, in units of `unit`. */
typedef struct {
    size_t n, count;
    const double *cost;
    const double *price; /* by item */
    double unit;
    CoverOptions options;
} RootData;

typedef struct {
    float sum[2], count; /* of gains for a unit of primal value, when barred and when taken */
} Pseudocost;

typedef struct {
    const RootData *root;
    double cutoff;
    size_t max_nodes;         /* in one turn */
    Certificate *certificate; /* NULL, or where to record the nodes, which allocates */
    size_t nodes;

    CoverNode *stack; /* the nodes that wait; the first is the nearest to the root */
    size_t waiting;
    CoverNode current, trial;
    bool found; /* `current` is an assignment under the cutoff */
    StrongBranching strong_branching;
    Pseudocost *pseudocost; /* of each triple, and then of all */
} SearchWorker;

SearchWorker worker_make(Pool *pool, const RootData *root);

/* Goes on for a turn, or until it has found an assignment, or no node waits. */
void worker_work(SearchWorker *worker);

/* Moves the node that is nearest to the root, and so has most work under it, to an idle worker. */
void worker_share(SearchWorker *busy, SearchWorker *idle);
