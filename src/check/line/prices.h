/* The prices of a certificate on a line. A row prices a class of cameras: its own rank, and those
 * above it up to the next row. */
#pragma once

#include "check/claim.h"
#include "model/line_measure.h"

/* Whether each node lists left and then right, each from rank 0 upwards, with prices of 0 or more.
 * The other functions here need that. */
bool line_prices_are_well_formed(const BoundClaim *claim);

/* One past the last rank of the class of a row, among `count` rows. */
size_t class_end(const DualValue *rows, size_t count, size_t index, size_t n);

/* The classes of one side, in a certificate of one node. */
typedef struct {
    size_t count;
    double *position; /* of the outermost camera of each */
    double *price;
} PricedSide;

PricedSide priced_side(Pool *pool, const BoundClaim *claim, size_t side);

/* The sum of all cameras' prices there. */
double price_of_all(const BoundClaim *claim);
