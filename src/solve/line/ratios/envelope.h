/* The lower envelope of lines y = slope * x + offset, at a fixed ascending set of x (a Li Chao
 * tree). Adding a line and reading a point each take O(log count). */
#pragma once

#include "model/line_problem.h"

typedef struct {
    double slope, offset;
    Pair owner;
} EnvelopeLine;

typedef struct {
    const double *x; /* not owned */
    size_t count;
    EnvelopeLine *lines;
} Envelope;

/* Starts empty. Its memory belongs to the pool. */
Envelope envelope_make(Pool *pool, const double *x, size_t count);
void envelope_add(Envelope *envelope, EnvelopeLine line);

/* The lowest line at x[index]. */
EnvelopeLine envelope_lowest(const Envelope *envelope, size_t index);

static inline double envelope_height(const EnvelopeLine *line, double x) {
    return line->slope * x + line->offset;
}
