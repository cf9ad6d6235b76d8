/* Cuts a side into classes of cameras by the leading bits of their distance from M, so that the
 * class which a distance needs is found in O(1). A class stands at its outermost camera. */
#pragma once

#include "model/line_problem.h"

#include <string.h>

typedef struct {
    size_t count;
    size_t *first; /* rank of each class's innermost camera; then n */
    double *outer; /* distance of its outermost; then infinity */
    double floor;  /* added to distances, so that cells stop shrinking near M */
    double beyond; /* a distance that no camera has */
    unsigned shift;
    uint64_t first_cell;
    uint32_t *class_from; /* the first class in each cell or after it */
} Grid;

/* A class spans at most 2^-bits of its distance plus the floor, which is above 0. */
Grid grid_make(Pool *pool, const LineProblem *problem, size_t side, unsigned bits, double floor);

static inline uint64_t grid_cell(const Grid *grid, double distance) {
    const double key = distance + grid->floor;
    uint64_t bits = 0;
    memcpy(&bits, &key, sizeof bits);
    return (bits >> grid->shift) - grid->first_cell;
}

/* The first class that reaches a distance from 0 to `beyond`, or `count` if none does. */
static inline size_t grid_class(const Grid *grid, double distance) {
    const size_t found = grid->class_from[grid_cell(grid, distance)];
    return found + (distance > grid->outer[found]);
}
