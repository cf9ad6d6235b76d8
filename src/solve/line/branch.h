/* Branch and bound over a list of demands, with the relaxation at each node. It serves the sum of
 * ratios, and the thresholds of the bottleneck objectives, whose demands cost nothing. A node takes
 * a millisecond or two, and their number may be exponential. */
#pragma once

#include "solve/line/pairs.h"
#include "solve/line/relaxation.h"

typedef enum {
    SEARCH_CLOSED,  /* no assignment from these demands costs `cutoff` or less */
    SEARCH_STOPPED, /* `consider` asked to stop */
    SEARCH_OPEN,    /* out of nodes or time */
    SEARCH_STUCK,   /* rounding leaves a node that can be neither closed nor split */
} SearchEnd;

typedef struct Search {
    SolveContext *solve;
    double cutoff;  /* `consider` may lower it */
    double penalty; /* for the relaxation */
    double scale;   /* for the relaxation; 0 to follow the room under the cutoff */
    size_t max_nodes;
    size_t max_rows;  /* a longer certificate is dropped */
    bool priced_root; /* the given prices are the root's, as the check of a sum requires */
    /* Sees the assignment nearest to each node's relaxation, and may change it. True to stop. */
    bool (*consider)(struct Search *search, Pair *pairs);
    void *context;

    size_t nodes;
    Certificate certificate; /* the caller sets its bound, and releases it */
} Search;

/* `price` is where the root starts from. The root's basis is left in `columns`. */
SearchEnd search_run(Search *search, WarmStart *columns, double *const price[SIDES]);
