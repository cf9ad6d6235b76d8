#include "model/cost_table.h"

#include "base/memory.h"
#include "base/number.h"

static uint64_t pair_key(size_t low, size_t high) {
    return (uint64_t)low << 32 | high;
}

static uint64_t entry_key(const TableEntry *entry) {
    return pair_key(entry->pair.camera[0], entry->pair.camera[1]);
}

double table_cost(const CostTable *table, size_t target, Pair pair) {
    const uint64_t key = pair_key(size_min(pair.camera[0], pair.camera[1]),
                                  size_max(pair.camera[0], pair.camera[1]));
    const TableEntry *at = table->entries + table->first[target];
    size_t count = table->first[target + 1] - table->first[target];
    for (; count > 1; count -= count / 2)
        at += entry_key(at + count / 2) <= key ? count / 2 : 0;
    return count && entry_key(at) == key ? at->cost : UNBOUNDED;
}

double table_least_cost(const CostTable *table, size_t target) {
    double least = UNBOUNDED;
    for (size_t i = table->first[target]; i < table->first[target + 1]; i++)
        least = real_min(least, table->entries[i].cost);
    return least;
}

void cost_table_copy(CostTable *copy, const CostTable *table, size_t n) {
    *copy = (CostTable){0};
    if (!table->first)
        return;
    copy->first = memory_copy(table->first, n + 1, sizeof *table->first);
    copy->entries = memory_copy(table->entries, table->first[n], sizeof *table->entries);
}

void cost_table_release(CostTable *table) {
    memory_free(table->first);
    memory_free(table->entries);
    *table = (CostTable){0};
}
