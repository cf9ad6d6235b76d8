/* The LP relaxation on all triples, by stabilised column generation. A round solves the master and
 * prices every triple. */
#pragma once

#include "solve/general/pricer.h"
#include "solve/general/prices/column_pool.h"
#include "solve/general/relaxation.h"

typedef struct {
    Pricer pricer;
    MasterLp master;
    double gap;    /* that the caller wants between cost and bound */
    double *price; /* the best so far, which is the centre of the box */
    double bound;  /* of those, times the objective's sense */
    double box;    /* how far a price may fall in one round */
} RootLp;

/* Its prices start at 0. */
RootLp root_lp_make(SolveContext *solve, double gap);
void root_lp_release(RootLp *root);

/* Goes on from its prices and columns, from the incumbent, and from the cheapest columns of a
 * pool that may be NULL. For a sum, it offers each round's
 * bound, until more rounds could not matter to the gap. If the pricer has a threshold, it goes on
 * until the bound is above REFUTING_BOUND or cannot get there. */
void root_lp_solve(RootLp *root, const ColumnPool *pool);

/* For the sum of a network: adds the odd-set cuts that the last solution violates, and solves
 * again. Returns whether there were any. */
bool root_lp_add_cuts(RootLp *root);
