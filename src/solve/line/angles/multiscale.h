/* A multiscale auction, as in optimal transport. It solves an assignment of items to targets on
 * ever larger even samples of both. The targets' profits in one sample price the items of the next
 * so well that few targets have far to move. The last level is the whole problem, and costs more
 * than all the others together. */
#pragma once

#include "solve/line/angles/auction.h"

/* Both lists are in the order of hilbert_order, or of position. */
typedef struct {
    size_t n;
    const double *a, *b;     /* of each item */
    const double *x, *depth; /* of each target */
    AngleKernel kernel;
    double gap;
    Deadline *deadline;
    bool two_sided; /* the items are pairs of cameras, and not one side's */
} AngleAssignment;

/* Set `input`, and zero the rest. On the last level, the auction has the input's own items and
 * targets.
 */
typedef struct {
    AngleAssignment input;
    Auction auction;
    Pool pool;
} MultiscaleAuction;

static inline bool multiscale_is_finest(const MultiscaleAuction *multiscale) {
    return multiscale->auction.index.n == multiscale->input.n;
}

/* Opens the first level, or the next after one that is settled. */
void multiscale_refine(MultiscaleAuction *multiscale);

/* Settles a lower level, or runs one round of the last. It allocates nothing, so any thread may. */
void multiscale_solve_level(MultiscaleAuction *multiscale);

/* From a settled level, prices for a sample of that many items. */
void multiscale_extend_prices(const MultiscaleAuction *multiscale, size_t count, const double *a,
                              const double *b, double *price);

void multiscale_release(MultiscaleAuction *multiscale);
