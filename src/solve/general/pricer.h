/* The pricer of column generation for the general problem. A target that d cameras see has
 * d (d - 1) / 2 triples, and each function here scans those of every target. */
#pragma once

#include "solve/general/lagrangian.h"

typedef struct {
    SolveContext *solve;
    OddSets sets;
    /* Unknown for a sum. Else a triple is barred if it is worse than this. If not, it costs 0 or,
     * if `graded`, its value as a share of this. */
    double threshold;
    bool graded;
    /* The lowered cost of each triple, or NULL if there are too many to store. */
    double *stored;
    size_t *first_stored; /* by target */

    /* These are for one target, and go by the places of its cameras among those that see it. */
    double *row;     /* of costs, with one camera */
    double *through; /* the least charge with each camera */
    double *before;  /* the least with each camera and an earlier one, less the former's price */
    double *price;
    Ray *rays;
    Pool pool;
} Pricer;

/* It is of no use if time runs out. */
Pricer pricer_make(SolveContext *solve);
void pricer_release(Pricer *pricer);

/* Its cost is infinite if it is barred. It takes NO_PAIR too. */
Triple pricer_triple(const Pricer *pricer, size_t target, Pair pair);

/* Sets the targets' prices from the cameras', and returns the bound, or unknown if time ran out.
 * Unless `cheap` is NULL, appends the triples that are cheapest at the prices as they were given:
 * a few for each target, and one for each camera. */
double pricer_scan(Pricer *pricer, double *price, Triples *cheap);

/* Lists the triples whose reduced cost is at most `gap`. If there are more than `most`, it lowers
 * the gap. Returns the gap, or unknown if time ran out or ties leave too many. */
double pricer_list(Pricer *pricer, const double *price, double gap, size_t most, Triples *list);

/* The least lowered cost that is above this one. */
double pricer_next_cost(Pricer *pricer, double cost);
