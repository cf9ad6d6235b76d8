/* It is an exact cover, by Knuth's rule: take the item with the fewest triples, and try each. The
 * time of such a search has a long tail, so it starts again with other random choices, each time
 * with more room. */
#include "solve/general/floor_cover.h"

#include "base/random.h"
#include "solve/general/triple.h"

enum {
    WORK_AN_ENTRY = 100,   /* triples that are read, for each entry of the table */
    FIRST_NODES = 2000,    /* of one search */
    MOST_TRIPLES = 100000, /* with so many, the other heuristics do well */
    MOST_TARGETS = 300,    /* which limits the depth, and so the memory */
};

typedef struct {
    uint32_t item[3];
} Items;

typedef struct {
    SolveContext *solve;
    size_t needed;     /* the items below this must all be covered */
    LIST(Items) stack; /* the triples that are left at each depth, one depth after another */
    uint32_t *holders; /* by item; all 0 between uses */
    Pair *pairs;
    Random random;
    double work, nodes; /* that are left, in all and for this search */
} CoverSearch;

static void list_cheapest(CoverSearch *search) {
    const SolveContext *solve = search->solve;
    const Objective *objective = solve->objective;
    const CostTable *table = &solve->problem->instance->table;
    const uint32_t n = (uint32_t)solve->problem->n;
    for (uint32_t k = 0; k < n && search->stack.count <= MOST_TRIPLES; k++) {
        const size_t first = search->stack.count;
        double least = DBL_MAX;
        for (const TableEntry *at = table->entries + table->first[k];
             at < table->entries + table->first[k + 1]; at++) {
            const double cost =
                objective_sense(objective) * objective_value(objective, k, at->pair, at->cost);
            search->stack.count = cost < least ? first : search->stack.count;
            least = real_min(least, cost);
            if (cost == least)
                LIST_PUSH(search->stack,
                          ((Items){{k, n + at->pair.camera[0], n + at->pair.camera[1]}}));
        }
    }
}

/* NO_ITEM if one that is still needed has no triple. */
static uint32_t scarcest_item(const CoverSearch *search, size_t first, size_t depth) {
    const size_t n = search->solve->problem->n;
    const Items *end = search->stack.items + search->stack.count;
    uint32_t *holders = search->holders, best = NO_ITEM, fewest = UINT32_MAX;
    size_t held = 0;
    for (const Items *at = search->stack.items + first; at < end; at++)
        for (size_t e = 0; e < 3; e++)
            holders[at->item[e]]++;
    for (const Items *at = search->stack.items + first; at < end; at++)
        for (size_t e = 0; e < 3; e++) {
            const uint32_t item = at->item[e], count = item < search->needed ? holders[item] : 0;
            holders[item] = 0;
            held += count > 0;
            best = count && count < fewest ? item : best;
            fewest = count && count < fewest ? count : fewest;
        }
    return held == search->needed / n * (n - depth) ? best : NO_ITEM;
}

static bool holds(const Items *triple, uint32_t item) {
    return triple->item[0] == item || triple->item[1] == item || triple->item[2] == item;
}

/* The triples from `first` on are those that are left. */
static bool cover(CoverSearch *search, size_t first, size_t depth) {
    const size_t n = search->solve->problem->n, end = search->stack.count, count = end - first;
    const uint32_t item = depth < n ? scarcest_item(search, first, depth) : NO_ITEM;
    if (item == NO_ITEM)
        return depth == n;
    search->stack.items =
        memory_reserve(search->stack.items, &search->stack.capacity, end + count, sizeof(Items));
    const size_t start = random_below(&search->random, count);
    for (size_t i = 0; i < count && search->nodes > 0 && !solve_poll(search->solve); i++) {
        const Items taken =
            search->stack.items[first + (start + i < count ? start + i : start + i - count)];
        if (!holds(&taken, item))
            continue;
        Items *kept = search->stack.items + end;
        for (const Items *at = search->stack.items + first; at < search->stack.items + end; at++) {
            *kept = *at;
            kept += !(at->item[0] == taken.item[0] || holds(at, taken.item[1]) ||
                      holds(at, taken.item[2]));
        }
        search->stack.count = (size_t)(kept - search->stack.items);
        search->pairs[taken.item[0]] = pair_of(taken.item[1] - n, taken.item[2] - n);
        search->nodes--;
        search->work -= (double)count;
        if (cover(search, end, depth + 1))
            return true;
    }
    search->stack.count = end;
    return false;
}

void cover_at_floor(SolveContext *solve) {
    const size_t n = solve->problem->n;
    CoverSearch search = {.solve = solve,
                          .needed = camera_count(solve) == 2 * n ? 3 * n : n,
                          .holders = memory_array(item_count(solve), sizeof(uint32_t)),
                          .pairs = memory_array(n, sizeof(Pair)),
                          .work = WORK_AN_ENTRY * (double)solve->problem->instance->table.first[n]};
    list_cheapest(&search);
    const size_t count = search.stack.count;
    /* A search that has nodes left at its end has tried everything. */
    for (size_t turn = 0; count <= MOST_TRIPLES && n <= MOST_TARGETS && search.work > 0 &&
                          search.nodes <= 0 && !solve_expired(solve);
         turn++) {
        search.nodes = FIRST_NODES * (1 + (double)turn / 8);
        if (cover(&search, 0, 0)) {
            solve_offer(solve, search.pairs);
            break;
        }
    }
    memory_free(search.stack.items);
    memory_free(search.holders);
    memory_free(search.pairs);
}
