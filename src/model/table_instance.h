/* Makes an instance from triples and their costs. Its points have ids, and all stand at (0, 0). A
 * camera sees the targets with which it is in some entry. */
#pragma once

#include "model/instance.h"

/* A triple as it was given. Its cameras may be in either order, and an infinite cost forbids it. */
typedef struct {
    uint32_t target;
    Pair pair;
    uint32_t line; /* in the file that it came from, or 0 */
    double cost;
} TableRow;

typedef LIST(TableRow) TableRows;

/* Gives the table to an instance that has its targets and cameras. It refuses a triple that is
 * repeated or has one camera twice, and a cost that is NaN or too large. It may reorder the rows.
 */
bool instance_set_table(Instance *instance, TableRows *rows, Error *error);

/* Refuses a cube with no entry, or with more than a table may have. */
bool cube_check_size(uint64_t n, Error *error);

/* Makes the targets t1 to tn, and the cameras a1 to an and b1 to bn. Entry (i, j, k) of the costs
 * is for target i with the cameras aj and bk. */
bool instance_set_cube(Instance *instance, const double *costs, size_t n, Error *error);
