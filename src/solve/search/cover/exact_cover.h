/* Branch and bound for a sum in which every camera is used, on the triples that the prices leave
 * under a cutoff. One worker records the certificate. Once that is too long to keep, a second joins
 * it. They take turns of a fixed length, so the answer is the same with one thread and with two.
 *
 * This is the one search that is kept beside search/tree.h, because it pays: a node takes a few
 * dozen steps of a first-order method in place of an LP. Without it, `exact` for `sum-ratios` took
 * 4 times as long at n = 30 and over 40 times at n = 50, as geometric means over five uniform
 * scenes. */
#pragma once

#include "base/random.h"
#include "solve/search/master.h"
#include "solve/search/tree.h"

typedef struct {
    bool on_line; /* the left camera of rank r is item n + r, and the right one is 2n + r */
    bool portable;
    Random *random;
} CoverOptions;

/* How many triples this search takes, and is quicker with than one by LPs. It is 0 for a large
 * scene. */
size_t cover_max_triples(size_t n);

/* The triples are all those that `price`, which goes by item, leaves under the cutoff. `bound` is
 * what those prices prove. Only assignments are shown to `consider`. */
SearchEnd cover_run(TreeSearch *search, const Triples *triples, const double *price, double bound,
                    CoverOptions options);
