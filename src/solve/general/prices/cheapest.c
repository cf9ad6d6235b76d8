#include "solve/general/prices/cheapest.h"

#include "solve/general/prices/blocks.h"
#include "solve/general/prices/tree_search.h"

enum {
    FEW_CAMERAS = 64, /* reading all their pairs takes about as long as a search of a tree */
    LONG_ROW = 256,   /* of pairs, which takes far longer than reading the clock */
};

bool cheapest_has_tree(const Costs *costs) {
    return costs->form != FORM_OTHER && camera_count(costs->solve) > FEW_CAMERAS &&
           !sight_is_limited(&costs->solve->problem->instance->sight);
}

CheapestSearch cheapest_search_make(const Costs *costs, const double *price, const CameraTree *tree,
                                    bool portable, Pool *pool) {
    const size_t blocks = tree ? tree->leaves : camera_count(costs->solve) / TREE_LEAF + 1;
    return (CheapestSearch){costs,
                            price,
                            tree,
                            block_kernel(portable),
                            pool_array(pool, blocks, sizeof(RayBlock)),
                            pool_array(pool, tree ? 2 * blocks : 0, sizeof(NodeView)),
                            pool_array(pool, blocks, sizeof(uint32_t)),
                            0};
}

static bool is_late(const CheapestSearch *search, size_t row) {
    return row >= LONG_ROW && deadline_passed(&search->costs->solve->deadline);
}

static bool read_blocks(const CheapestSearch *search, Seers seers, CheapestQuery *query) {
    for (size_t b = 0; b * TREE_LEAF < seers.count; b++) {
        RayBlock *block = &search->blocks[b];
        const size_t count = size_min(TREE_LEAF, seers.count - b * TREE_LEAF);
        for (size_t i = 0; i < count; i++)
            block->camera[i] = seer_at(seers, b * TREE_LEAF + i);
        block_aim(block, count, search, query->target);
        for (size_t a = 0; a <= b; a++)
            block_offer_pairs(search, &search->blocks[a], block, query);
        if (is_late(search, b * TREE_LEAF))
            return false;
    }
    return true;
}

static void offer_cost(const CheapestSearch *search, Pair pair, double cost, CheapestQuery *query) {
    const double charge = pair_charge(
        &(PairColumn){pair, costs_limited(search->costs, cost_lowered(cost))}, search->price);
    if (charge < query->cutoff)
        cheapest_offer(query, pair, charge);
}

static bool read_pairs(const CheapestSearch *search, Seers seers, CheapestQuery *query) {
    for (size_t b = 1; b < seers.count; b++) {
        for (size_t a = 0; a < b; a++) {
            const Pair pair = pair_of(seer_at(seers, a), seer_at(seers, b));
            offer_cost(search, pair, solve_cost(search->costs->solve, query->target, pair), query);
        }
        if (is_late(search, b))
            return false;
    }
    return true;
}

static void read_entries(const CheapestSearch *search, CheapestQuery *query) {
    const SolveContext *solve = search->costs->solve;
    const Objective *objective = solve->objective;
    const CostTable *table = &solve->problem->instance->table;
    for (size_t i = table->first[query->target]; i < table->first[query->target + 1]; i++) {
        const TableEntry *entry = &table->entries[i];
        offer_cost(search, entry->pair,
                   objective_sense(objective) *
                       objective_value(objective, query->target, entry->pair, entry->cost),
                   query);
    }
}

bool cheapest_find(CheapestSearch *search, CheapestQuery *query) {
    const SolveContext *solve = search->costs->solve;
    const Seers seers = seers_of(solve->problem->instance, query->target);
    query->count = 0;
    query->cutoff = query->ceiling - query->tolerance;
    if (search->tree)
        camera_tree_search(search, query);
    else if (solve->objective->geometry == IN_TABLE)
        read_entries(search, query);
    else
        return (search->costs->form == FORM_OTHER ? read_pairs : read_blocks)(search, seers, query);
    return query->cutoff > -UNBOUNDED;
}
