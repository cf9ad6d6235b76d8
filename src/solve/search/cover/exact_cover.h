/* Branch and bound for the sum of ratios, on the triples that the prices leave under a cutoff. One
 * worker records the certificate. Once that is too long to keep, a second joins it. They take turns
 * of a fixed length, so the answer is the same with one thread and with two.
 *
 * This is the one search that is kept beside search/tree.h, because it pays: a node takes a few
 * dozen steps of a first-order method in place of an LP. With cover_max_triples at 0, `exact` took
 * 4 times as long at n = 30 and over 40 times at n = 50, as geometric means over five uniform
 * scenes. */
#pragma once

#include "base/random.h"
#include "solve/line/tree.h"

/* How many triples this search takes, and is quicker with than line_tree_search. It is 0 for a
 * large scene, and where cameras share a position. */
size_t cover_max_triples(const LineProblem *problem);

/* As line_tree_search. The columns are all those that `price` leaves under the cutoff. Only
 * assignments are shown to `consider`. */
SearchEnd cover_run(TreeSearch *search, const Columns *columns, double *const price[SIDES],
                    Random *random, bool portable);
