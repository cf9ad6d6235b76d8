/* All n m (m - 1) / 2 triples of a scene with m cameras. Each function here reads them all. */
#pragma once

#include "solve/general/triple.h"

typedef struct {
    SolveContext *solve;
    /* Unknown for a sum. Else a triple is barred if it is worse than this. If not, it costs 0 or,
     * if `graded`, its value as a share of this. */
    double threshold;
    bool graded;
    /* The values, or NULL if there are too many, and they are worked out each time. */
    double *stored;
    double *row, *through;
    Ray *rays;
    Pool pool;
} Catalogue;

/* It is of no use if time runs out. */
Catalogue catalogue_make(SolveContext *solve);
void catalogue_release(Catalogue *catalogue);

/* Infinite for one that is barred. */
Triple catalogue_triple(const Catalogue *catalogue, size_t target, Pair pair);

/* Sets the targets' prices from the cameras', and returns the bound, or unknown if time ran out.
 * Unless `cheap` is NULL, appends the triples that are cheapest at the prices as they were given:
 * a few for each target, and one for each camera. */
double catalogue_price(Catalogue *catalogue, double *price, Triples *cheap);

/* Lists the triples whose reduced cost is at most `room`. If there are more than `most`, it lowers
 * the room. Returns the room, or unknown if time ran out or ties leave too many. */
double catalogue_list(Catalogue *catalogue, const double *price, double room, size_t most,
                      Triples *list);

/* The least value, as a threshold counts it, that is above this one. */
double catalogue_next_value(Catalogue *catalogue, double threshold);
