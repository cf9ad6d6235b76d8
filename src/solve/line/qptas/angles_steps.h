/* The steps of Algorithm 1, which the search and the replay of the proof share. */
#pragma once

#include "solve/line/qptas/buckets.h"

/* Lines 1 and 4: the buckets, with the instance mirrored if a > d. */
Guess angles_start(Pool *pool, const LineProblem *problem, double delta);

/* The first bucket that sigma (left) or pi (right) may draw on, which is any but B0. */
static inline size_t angles_first_sensitive(const Buckets *buckets) {
    return buckets->count && buckets->low[0] == 0;
}

/* Lines 3 and 6, one unit of sigma (left) or pi (right): the farthest camera of the bucket, with
 * the nearest of the other side. Buckets go outermost first, which pairs from left to right. */
void angles_take_sensitive(Guess *guess, size_t side, size_t bucket);

/* Lines 10 and 11: pairs all that remain from left to right, which is the same for every lambda. */
void angles_finish(Guess *guess);

/* Turns the pairs of angles_finish, which begin at `first`, into the other reading: the first
 * lambda of them are nested, and so are the rest. A second call turns them back. */
void angles_nest(Guess *guess, size_t first, size_t lambda);
