/* Finds near-optimal prices without solving an LP. It smooths the Lagrangian bound by entropy, and
 * lowers the temperature in rounds. Each round samples columns, and balances the prices on them. A
 * round takes time linear in n, and the bound ends about a temperature for each target short of the
 * LP's. */
#pragma once

#include "solve/general/prices/sampler.h"
#include "solve/general/prices/sinkhorn.h"

typedef struct {
    Sinkhorn sinkhorn;
    Sampler sampler;
    double temperature;
    double *earlier; /* the prices at twice that */
    size_t halvings; /* since it was last heated */
    double unserved; /* how many targets went without a pair in the last round */
    bool light;      /* the LP is to follow, and needs only a good start */
    double effort;   /* from 1: it multiplies the number of rounds */
    Pool memory;
} Annealing;

/* Fills the pool with random columns, and starts at a temperature that suits their costs. That is 0
 * if they are all equal. */
Annealing annealing_make(ColumnPool *pool, bool light);
void annealing_release(Annealing *annealing);

/* Runs rounds until the temperature has halved. Returns false if time ran out. */
bool annealing_halve(Annealing *annealing);

/* Goes back to a higher temperature. Unless the limit is unknown, the pool's costs get that one. */
void annealing_reheat(Annealing *annealing, double temperature, double limit);
