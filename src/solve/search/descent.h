/* The passes of a first-improvement local search over sets of targets. A pass looks at about
 * n^size sets, and skips those in which no target has moved since it last looked. */
#pragma once

#include "solve/context.h"

/* Five targets already have up to 113,400 assignments of their ten cameras. */
enum { MAX_NEIGHBOURHOOD = 5 };

/* Passes over all sets of `size` targets. */
typedef struct LocalSearch {
    SolveContext *solve;
    Pair *pairs;
    /* Gives the targets of the set better pairs if it can, and says whether it did. */
    bool (*resolve)(struct LocalSearch *search);
    /* May be NULL. In sets of two: the first target in that range that may gain with target[0], or
     * else `end`. */
    size_t (*next_partner)(const struct LocalSearch *search, size_t from, size_t end);
    size_t size;
    size_t target[MAX_NEIGHBOURHOOD]; /* the set, ascending */

    uint64_t *moved_in; /* the pass in which each target last moved */
    uint64_t pass;
    size_t moves;
    bool improved;
} LocalSearch;

/* Goes on until a pass improves no set, and offers the pairs after each. Returns whether any did.
 */
bool local_search_descend(LocalSearch *search);
