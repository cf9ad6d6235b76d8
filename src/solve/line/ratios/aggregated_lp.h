/* The relaxation of the sum of ratios on classes of neighbouring cameras and of targets of like
 * depth, solved by generating columns. With a class for each point it is the full relaxation. It
 * takes about ten rounds, each of which reads every triple of classes and calls Clp. */
#pragma once

#include "base/random.h"
#include "solve/line/pairs.h"
#include "solve/line/relaxation.h"

typedef struct {
    size_t count;
    size_t *first; /* rank, or place by depth, of each class's first member; then n */
    double *mass;
    double *mean; /* distance from M, or depth */
} Classes;

typedef struct {
    SolveContext *solve;
    Classes classes[AXES];
    double *price[SIDES], *charge;
    Relaxation relaxation;
    Pool pool;
} AggregatedLp;

/* Solves the relaxation on about `count` classes an axis, to within `gap` or until time is up. It
 * starts from the incumbent, and from these prices of single cameras. */
void aggregated_lp_solve(AggregatedLp *lp, SolveContext *solve, size_t count, double gap,
                         double *const price[SIDES]);

/* Prices for single cameras, which do not fall with rank. */
void aggregated_lp_spread_prices(const AggregatedLp *lp, double *const price[SIDES]);

/* A random assignment that is a randomised rounding of the LP solution. */
void aggregated_lp_round(const AggregatedLp *lp, Random *random, Pair *pairs);
void aggregated_lp_release(AggregatedLp *lp);
