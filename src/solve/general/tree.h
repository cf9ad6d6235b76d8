/* Branch and price over a list of triples of the general problem. */
#pragma once

#include "solve/general/lagrangian.h"
#include "solve/general/lns/lns.h"
#include "solve/search/tree.h"

/* The triples are all those that these prices leave under the cutoff. The search needs a scale. It
 * shows its roundings to `consider` as the assignment of `lns`. */
SearchEnd general_tree_search(TreeSearch *search, const Triples *triples, const OddSets *sets,
                              const double *price, Lns *lns);
