/* The paper's two algorithms, line by line, with no cache, no formula and no pruning. They share no
 * code with src/solve, and are slow beyond n = 5. */
#pragma once

#include "support.h"

enum { LITERAL_MOST = 6 };

typedef struct {
    int64_t candidates;
    double cost;
    bool saw_wanted; /* Algorithm 1 only: some candidate pairs the cameras as `wanted` does */
} Literal;

Literal literal_angles(const LineProblem *problem, double delta, bool nested, const Pair *wanted);
Literal literal_ratios(const LineProblem *problem, double delta);

/* Edges of buckets, as distances from M, ascending from 0. */
typedef LIST(double) Edges;

void edges_add_range(Edges *edges, double length, double parts);

/* The bucket with low < distance <= high, from 0. On an edge but for rounding counts as on it. */
int edges_bucket(const Edges *edges, double distance);
