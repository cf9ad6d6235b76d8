/* The multiplicative weights method. It finds prices for the classes of two grids, at which the
 * targets' cheapest pairs of classes fit the cameras.
 *
 * They fit if Hall's conditions hold: on each side, no more targets take a class or one beyond it
 * than there are such cameras. Each condition has a weight that grows exponentially with its
 * excess, and a class's price is the sum of the weights up to it. In a sweep each target moves to
 * its cheapest pair, and the prices follow. Between sweeps the weights keep part of what they have
 * gained, as in the method of multipliers, so that excesses tend to 0. A sweep takes O(n classes)
 * at worst, and about O(n sqrt classes) where few pairs are nearly as cheap. */
#pragma once

#include "base/random.h"
#include "solve/context.h"
#include "solve/line/bottleneck/grid.h"
#include "solve/line/bottleneck/measure.h"

/* One side. A class's weight is step * exp(exponent), and its exponent is memory + excess /
 * temperature.
 */
typedef struct {
    Grid grid;
    double *price; /* of each class; then infinity */
    double *load;  /* targets in each class */
    double *step, *exponent, *memory, *temperature;
    double *mean_price, *mean_gain; /* over the sweep; the gain is exponent - memory */
} SideWeights;

/* Zero what is after `held` to start, and release the pool. */
typedef struct {
    SolveContext *solve;
    size_t n;
    const uint32_t *target;     /* in a random order, which the arrays below follow */
    const double *foot, *depth; /* feet are measured from M to the right */
    Pair *held;                 /* classes */
    SideWeights sides[SIDES];
    double *ends, *scratch; /* by runs of left classes */
    Pool pool;
} MultiplicativeWeights;

/* Cuts the sides anew, and keeps what the weights have learnt. `ranks` has each target's cameras.
 */
void weights_cut(MultiplicativeWeights *weights, unsigned bits, double floor, const Pair *ranks);

/* Leaves the mean of the prices over the sweep, which proves far more than the last of them. */
void weights_sweep(MultiplicativeWeights *weights, double threshold);

/* The sum of the targets' cheapest pairs, where any pair that rounding could let meet the threshold
 * counts. It may be infinite, and means nothing once time is up. */
double weights_charge(MultiplicativeWeights *weights, double threshold);

double weights_price_of_all(const MultiplicativeWeights *weights);
