/* The assignment problem on a stored matrix, by shortest augmenting paths, in O(n^3). Every step
 * settles a column, so near ties cannot make it loop. */
#pragma once

#include "base/memory.h"

#include <stdbool.h>
#include <stdint.h>

/* In any matching: the partner of one that has none. */
#define UNMATCHED UINT32_MAX

typedef struct {
    double *cost;        /* row by row, n to a row; finite; filled by the caller */
    uint32_t *column_of; /* the answer, by row */
    double *price;       /* of each column: every row's column is its cheapest, prices included */
    double *distance;
    uint32_t *row_of, *from_row, *open;
} Hungarian;

/* Room for problems up to this size. */
Hungarian hungarian_make(Pool *pool, size_t largest);

/* Minimises the sum. */
void hungarian_solve(Hungarian *matrix, size_t n);
/* Minimises the largest entry, which may be infinite. It sets no prices. */
void hungarian_solve_worst(Hungarian *matrix, size_t n);
