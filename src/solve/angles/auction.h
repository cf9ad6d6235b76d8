/* Bertsekas's auction with a shrinking step, for the assignment of n items to n targets with the
 * largest sum of angles. After a round, each target is within the step of its best item. */
#pragma once

#include "solve/angles/market.h"

typedef struct {
    Market market;
    const double *x, *depth;
    double deadline;
    bool wants_bound;

    /* Set by each whole round. */
    uint32_t *item_of;
    double total;       /* of the angles */
    double bound, size; /* if wanted: prices plus best profits, and the sum of their sizes */
    bool whole;         /* false if time ran out */
    bool finest;        /* rounding would defeat a smaller step */

    double step, largest;
    Shortlist *lists;
    uint32_t *owner, *waiting;
} Auction;

/* The caller first initialises auction->market. The auction keeps x and depth. */
void auction_init(Auction *auction, Pool *pool, const double *x, const double *depth,
                  double deadline);

/* Runs one round. It allocates nothing, and has the form of a thread's start routine. */
void *auction_round(void *auction);
