/* Large-neighbourhood search for the general problem. A move takes the pairs from a few targets
 * that compete for cameras, and serves them again along augmenting paths. It works with the costs,
 * prices and columns of a pool, and is the better the nearer those prices are to optimal. Under a
 * threshold it minimises penalties for the values above that. */
#pragma once

#include "solve/general/lns/augment.h"

/* It points into itself, so it must not be moved. */
typedef struct {
    SolveContext *solve;
    SolveOptions options;
    ColumnPool *pool;
    Packing packing;
    Augmenter augmenter;
    double estimate; /* of the bound, from the pool */
    /* Under a threshold: a cost that will do though it is above that, or unknown, and the share of
     * the threshold by which an excess is measured. */
    double goal, width;
    Pair *pairs;        /* the assignment after each function below; a target may lack a pair */
    Pair *first_choice; /* by target, or NO_PAIR: lns_from_pool takes these before all others */
    uint32_t *order;
    Pool memory;
} Lns;

/* It has a pool of its own, with no columns. */
Lns *lns_make(SolveContext *solve, SolveOptions options);
void lns_release(Lns *lns);

/* Makes the pool lists of the cheapest columns at these prices of the cameras, or at 0 for NULL. An
 * unknown threshold stands for a sum. One of the functions `lns_from` must follow. */
void lns_guide(Lns *lns, const double *price, double threshold);

/* Takes up a pool that has been changed in another way. */
void lns_follow_pool(Lns *lns);

/* These start it from the incumbent, from the pool's cheapest columns, or from the disjoint triples
 * with the largest values in an LP solution. Each then serves the targets that are left. The second
 * is hasty if its paths are to be short. */
void lns_from_best(Lns *lns);
void lns_from_pool(Lns *lns, double unit, bool hasty);
void lns_from_primal(Lns *lns, const Triples *triples, const double *primal);

/* lns_from_primal with the last solution of a master. */
void lns_from_master(Lns *lns, const MasterLp *master);

/* Goes on until that many rounds in a row gain next to nothing, or the threshold or the gap is met.
 * Offers the result. Under a threshold, it returns how many targets are above the goal. */
size_t lns_run(Lns *lns, size_t patience);
