/* The key `bin`, which brings rows that were timed by different clocks into common groups. */
#pragma once

#include "base/hash.h"
#include "base/number.h"

/* The row that an id keeps in a bin so far. */
typedef struct {
    size_t point; /* its index in the group */
    double value; /* of `group_by` */
} BinnedRow;

/* Start it as {width}. */
typedef struct {
    double width;
    double middle;    /* of the bin that was found last */
    NumberText label; /* the same, as text */
    Map places;       /* in `rows`, by bin and id */
    LIST(BinnedRow) rows;
} Bins;

/* Finds the multiple of the width that is nearest to the value, the greater of two that tie. */
void bins_find(Bins *bins, double value);

/* Offers a row to the bin that was found last. Returns false if its id has a nearer row there, or
 * an earlier one as near. Otherwise `point`, which comes in as the index for a new point, is the
 * index that the row takes. */
bool bins_offer(Bins *bins, const char *id, double value, size_t *point);
void bins_release(Bins *bins);
