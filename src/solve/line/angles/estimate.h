/* An assignment and a bound for a whole side, from the solution of a sample. Its prices are
 * extended to classes of cameras, and each target finds its best class. That gives the bound, and
 * dealing out the cameras in the order of those classes gives the assignment. O(n log classes). */
#pragma once

#include "solve/line/angles/multiscale.h"

typedef struct {
    const AngleAssignment *input;
    double *price;      /* of each camera */
    double *choice;     /* of each target: its best class */
    double bound, size; /* as an Auction's */
    bool completed;     /* false if time ran out */
    BidIndex classes;
} Estimate;

/* The multiscale auction's present level is solved, and its items are one side's cameras. Classes
 * lose that share of the sum. */
void estimate_prepare(Estimate *estimate, Pool *pool, const MultiscaleAuction *multiscale,
                      double loss);

/* Sets the choices and the bound. It allocates nothing, so any thread may. */
void estimate_work(Estimate *estimate);
