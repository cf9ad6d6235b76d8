/* The pricer of column generation in the plane. It scans the reduced costs of all n m (m - 1) / 2
 * triples, for m cameras, and so does each function here. */
#pragma once

#include "solve/general/triple.h"

typedef struct {
    SolveContext *solve;
    /* Unknown for a sum. Else a triple is barred if it is worse than this. If not, it costs 0 or,
     * if `graded`, its value as a share of this. */
    double threshold;
    bool graded;
    /* The value of each triple, or NULL if there are too many to store. */
    double *stored;
    double *row;     /* of costs, for one target and camera */
    double *through; /* by camera: the least charge of a target with it */
    Ray *rays;
    Pool pool;
} Pricer;

/* It is of no use if time runs out. */
Pricer pricer_make(SolveContext *solve);
void pricer_release(Pricer *pricer);

/* Infinite for one that is barred. */
Triple pricer_triple(const Pricer *pricer, size_t target, Pair pair);

/* Sets the targets' prices from the cameras', and returns the bound, or unknown if time ran out.
 * Unless `cheap` is NULL, appends the triples that are cheapest at the prices as they were given:
 * a few for each target, and one for each camera. */
double pricer_scan(Pricer *pricer, double *price, Triples *cheap);

/* Lists the triples whose reduced cost is at most `gap`. If there are more than `most`, it lowers
 * the gap. Returns the gap, or unknown if time ran out or ties leave too many. */
double pricer_list(Pricer *pricer, const double *price, double gap, size_t most, Triples *list);

/* The least value, as a threshold counts it, that is above this one. */
double pricer_next_value(Pricer *pricer, double threshold);
