/* The relaxation on all triples, by generating columns. */
#pragma once

#include "solve/general/master.h"
#include "solve/general/pricer.h"

typedef struct {
    Pricer *pricer;
    Cover cover;
    double *price; /* the best so far */
    double bound;  /* of those */
    double reach;  /* how far a price may fall in one round */
} Generator;

/* It starts from the task's assignment, and from prices of 0. */
Generator generator_make(Pricer *pricer);
void generator_release(Generator *generator);

/* Takes up the pricer's present threshold, from the prices that it has. False if time ran out.
 */
bool generator_start(Generator *generator);
/* One round. Returns whether another could raise the bound by more than `precision`. */
bool generator_step(Generator *generator, double precision);
