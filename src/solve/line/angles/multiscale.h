/* Solves an assignment of items to targets on ever larger even samples of both. The targets'
 * profits in one sample price the items of the next so well that few targets have far to move. The
 * last rung is the whole problem, and costs more than all the others together. */
#pragma once

#include "solve/line/angles/auction.h"

/* Both lists are in the order of curve_order, or of position. */
typedef struct {
    size_t n;
    const double *a, *b;     /* of each item */
    const double *x, *depth; /* of each target */
    AngleKernel kernel;
    double gap, deadline;
} Sale;

/* Set `sale`, and zero the rest. The auction's items and targets are the sale's on the last rung.
 */
typedef struct {
    Sale sale;
    Auction auction;
    Pool pool;
} Ladder;

static inline bool ladder_at_top(const Ladder *ladder) {
    return ladder->auction.market.n == ladder->sale.n;
}

/* Opens the first rung, or the next after one that is settled. */
void ladder_climb(Ladder *ladder);

/* Settles a lower rung, or runs one round of the last. It allocates nothing, so any thread may. */
void ladder_work(Ladder *ladder);

/* From a settled rung, prices for a sample of that many items. */
void ladder_extend(const Ladder *ladder, size_t count, const double *a, const double *b,
                   double *price);

void ladder_release(Ladder *ladder);
