/* The pairs in which two assignments of one instance differ. */
#pragma once

#include "report/charts/drawing.h"

enum { MAX_MARKED = 12 };

typedef struct {
    size_t all;                  /* targets whose cameras differ */
    size_t marked;               /* of those, that stand out */
    uint32_t target[MAX_MARKED]; /* the one that matters most comes first */
} Differences;

Differences differences_find(const Instance *instance, Rays solution, Rays reference);

/* The two values of a target, as in "0.52 vs 0.41". */
const char *differences_values(const Pairing *own, const Pairing *other, Pool *pool);

/* Appends sentences that give the cameras and values of the marked targets. */
void differences_describe(const Differences *differences, const Instance *instance, Rays solution,
                          Rays reference, Buffer *text);
