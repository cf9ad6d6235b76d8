/* Large-neighbourhood search for the general problem. A move frees one camera of each pair and
 * reassigns those by the Hungarian method, or reassigns the whole pairs. It works on random windows
 * of up to 256 targets, so a round takes O(n window^2). Where targets may go without a pair, the
 * greedy method then hands out the idle cameras. */
#pragma once

#include "base/random.h"
#include "solve/assignment/hungarian.h"
#include "solve/general/triple.h"

typedef struct {
    SolveContext *solve;
    SolveOptions options;
    Random random;
    Pair *pairs; /* the assignment that it works on, which need not have a finite cost */
    /* Unknown for a sum. Else a target costs the excess of its value over this, times its weight,
     * and a weight grows while its target stays over. */
    double threshold;
    double *weight;

    Hungarian matrix;
    size_t window;
    uint32_t *order, *spare;
    size_t spares;
    Pool pool;
} Lns;

Lns lns_make(SolveContext *solve, SolveOptions options);
void lns_release(Lns *lns);

/* The first starts it from the incumbent. The second rounds an LP solution: it takes disjoint
 * triples in the order of their primal values, and serves the other targets from what is left. */
void lns_from_best(Lns *lns);
void lns_from_primal(Lns *lns, const Triples *triples, const double *primal);

/* lns_from_primal with the last solution of a master. */
void lns_from_master(Lns *lns, const MasterLp *master);

enum { SHORT_PATIENCE = 4 }; /* a patience that reaches a local optimum, and little more */

/* Goes on until that many rounds in a row gain nothing, or the threshold or the gap is met.
 * Offers the result. */
void lns_run(Lns *lns, size_t patience);
