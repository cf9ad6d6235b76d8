/* A depth-first search for an exact cover under a ceiling, which can be paused. A node either takes
 * a triple or bars it. That removes far more than splitting a range of ranks does, where the
 * triples are few and scattered. The pivot is the best of four by a look ahead, and those are the
 * best by their past gains. A node takes O(triples), and their number grows about as the room to
 * the sixth power. */
#pragma once

#include "check/certificate.h"
#include "solve/line/ratios/strong_branching.h"

/* What both divers of a search share. Costs are reduced by `price`, in units of `unit`. */
typedef struct {
    size_t n, count;
    const double *cost;
    double *const *price; /* by side and rank */
    double unit;
} Cover;

typedef struct {
    float sum[2], count; /* of gains for a unit of flow, when barred and when taken */
} History;

typedef struct {
    const Cover *cover;
    double ceiling;
    size_t max_nodes;         /* in one turn */
    Certificate *certificate; /* NULL, or where to record the nodes, which allocates */
    size_t nodes;

    Stem *stack; /* the nodes that wait; the first is the nearest to the root */
    size_t waiting;
    Stem current, trial;
    bool found; /* `current` is an assignment under the ceiling */
    Lookahead lookahead;
    History *history; /* of each triple, and then of all */
    double *recorded[SIDES];
} Diver;

Diver diver_make(Pool *pool, const Cover *cover, bool portable);

/* Goes on for a turn, or until it has found an assignment, or no node waits. */
void diver_work(Diver *diver);

/* Moves the node that is nearest to the root, and so has most work under it, to an idle diver. */
void diver_share(Diver *busy, Diver *idle);
