/* The parts of an instance with limited sight that share no camera. A target that fewer than two
 * cameras see can have no pair, so it joins nothing and is in no part. */
#pragma once

#include "model/problem.h"

/* Part p has the members from first[p] up to first[p + 1], in ascending order. */
typedef struct {
    uint32_t *members, *first;
} Partition;

/* They are numbered in the order of their first targets. */
typedef struct {
    size_t count;
    Partition targets, cameras;
    uint32_t *place; /* of each camera within its part */
    Pool pool;
} Parts;

Parts parts_find(const Instance *instance);

/* One part as a problem of its own. */
typedef struct {
    const uint32_t *targets, *cameras; /* their indices in the whole */
    Instance instance;
    Problem problem;
    Objective objective;
    Pool pool; /* holds all of it */
} Part;

/* The part points into itself, so it must not be moved. */
void part_make(Part *part, const Parts *parts, size_t index, const Problem *whole,
               const Objective *objective);

/* A pair of the whole in the part's numbers. A camera of another part becomes NO_CAMERA. */
Pair part_pair(const Part *part, const Parts *parts, Pair pair);
