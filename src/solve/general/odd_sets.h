/* The odd-set cuts of Edmonds: 2k + 1 cameras make at most k pairs. Where targets abound, the
 * problem is nearly a matching of cameras. Without the cuts, the LP then takes half of each pair
 * around an odd cycle, and branching needs an exponential number of nodes to rule that out.
 *
 * Any two sets are disjoint or nested. Each is one more item, after the cameras, and a column
 * covers the innermost set that holds both its cameras. A set's price is its own multiplier plus
 * its parent's price, so a column pays for all its sets at once. */
#pragma once

#include "solve/general/triple.h"

#define NO_SET UINT32_MAX

typedef struct {
    size_t count;
    size_t first_item;
    uint32_t *parent, *size; /* by set; a parent comes after its children */
    uint32_t *innermost;     /* by camera, if there are any sets */
    Pool pool;
} OddSets;

static inline OddSets odd_sets_none(const SolveContext *solve) {
    return (OddSets){.first_item = item_count(solve)};
}

/* The number of items with the sets, and the most that there can be. */
static inline size_t price_count(const OddSets *sets) {
    return sets->first_item + sets->count;
}

static inline size_t most_prices(const SolveContext *solve) {
    return item_count(solve) + camera_count(solve) / 2;
}

static inline double set_capacity(const OddSets *sets, size_t set) {
    return (sets->size[set] - 1.0) / 2;
}

static inline double enclosing_price(const OddSets *sets, const double *price, size_t set) {
    return sets->parent[set] == NO_SET ? 0 : price[sets->first_item + sets->parent[set]];
}

static inline double set_multiplier(const OddSets *sets, const double *price, size_t set) {
    return price[sets->first_item + set] - enclosing_price(sets, price, set);
}

/* The item of the innermost set that holds both cameras, or 0. */
static inline uint32_t set_item_of(const OddSets *sets, Pair pair) {
    if (!sets->count || pair_is_none(pair))
        return 0;
    uint32_t a = sets->innermost[pair.camera[0]], b = sets->innermost[pair.camera[1]];
    while (a != b && a != NO_SET && b != NO_SET) {
        if (a < b)
            a = sets->parent[a];
        else
            b = sets->parent[b];
    }
    return a != b || a == NO_SET ? 0 : (uint32_t)sets->first_item + a;
}

/* Adds sets that the master's last solution violates, and drops those with no multiplier. It
 * renumbers the sets in `price`, whose bound stays the same. If it finds none, it changes nothing
 * and returns false. */
bool odd_sets_separate(OddSets *sets, const MasterLp *master, double *price);
