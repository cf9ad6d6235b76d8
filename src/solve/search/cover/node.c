#include "solve/search/cover/node.h"

#include "base/number.h"

#include <string.h>

CoverNode cover_node_make(Pool *pool, size_t n, size_t most) {
    return (CoverNode){.columns = pool_array(pool, most, sizeof(CoverColumn)),
                       .taken = pool_array(pool, n, sizeof(CoverColumn)),
                       .price = pool_array(pool, 3 * n, sizeof(double))};
}

typedef struct {
    uint16_t triples[MAX_ITEMS];
    double least[LARGEST_COVERED];
    bool used[MAX_ITEMS];
    bool forced; /* some item has one triple */
} ItemCounts;

static double charge_of(const CoverNode *node, const double *cost, const CoverColumn *column) {
    return cost[column->id] + node->price[column->item[1]] + node->price[column->item[2]];
}

/* Infinite if an item has lost its last triple. */
static double lagrangian_bound(const CoverNode *node, size_t n, const double *cost,
                               ItemCounts *counts) {
    memset(counts->triples, 0, 3 * n * sizeof *counts->triples);
    for (size_t k = 0; k < n; k++)
        counts->least[k] = UNBOUNDED;
    for (const CoverColumn *column = node->columns; column < node->columns + node->count;
         column++) {
        counts->least[column->item[0]] =
            real_min(counts->least[column->item[0]], charge_of(node, cost, column));
        for (size_t e = 0; e < 3; e++)
            counts->triples[column->item[e]]++;
    }
    double bound = node->taken_cost;
    size_t covered = 3 * node->taken_count;
    counts->forced = false;
    for (size_t item = 0; item < 3 * n; item++)
        if (counts->triples[item]) {
            bound += item < n ? counts->least[item] : -node->price[item];
            covered++;
            counts->forced |= counts->triples[item] == 1;
        }
    return covered == 3 * n ? bound : UNBOUNDED;
}

static bool is_blocked(const ItemCounts *counts, const CoverColumn *column) {
    return counts->used[column->item[0]] | counts->used[column->item[1]] |
           counts->used[column->item[2]];
}

static void take_forced(CoverNode *node, const double *cost, ItemCounts *counts) {
    for (const CoverColumn *column = node->columns; column < node->columns + node->count;
         column++) {
        const uint16_t *item = column->item, *triples = counts->triples;
        if ((triples[item[0]] == 1 || triples[item[1]] == 1 || triples[item[2]] == 1) &&
            !is_blocked(counts, column)) {
            counts->used[item[0]] = counts->used[item[1]] = counts->used[item[2]] = true;
            node->taken[node->taken_count++] = *column;
            node->taken_cost += cost[column->id];
        }
    }
}

bool cover_node_propagate(CoverNode *node, size_t n, const double *cost, double cutoff) {
    ItemCounts counts;
    memset(counts.used, 0, 3 * n * sizeof *counts.used);
    for (size_t before = SIZE_MAX; node->count < before;) {
        node->bound = lagrangian_bound(node, n, cost, &counts);
        if (node->bound > cutoff)
            return false;
        if (counts.forced)
            take_forced(node, cost, &counts);
        before = node->count;
        node->count = 0;
        for (size_t i = 0; i < before; i++) {
            CoverColumn column = node->columns[i];
            const double reduced = charge_of(node, cost, &column) - counts.least[column.item[0]];
            column.reduced = (float)reduced;
            node->columns[node->count] = column;
            node->count +=
                (size_t)(reduced <= cutoff - node->bound) & (size_t)!is_blocked(&counts, &column);
        }
    }
    return true;
}
