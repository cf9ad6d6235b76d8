/* A table of costs: the triples that are allowed, and what each costs. */
#pragma once

#include "model/pair.h"

#include <stdbool.h>
#include <stddef.h>

/* They take 16 bytes each, and 24 more while a table is made. A cube of n = 215 is within it. */
enum { MAX_TABLE_ENTRIES = 10000000 };

/* Sums of a million costs within this of 0 stay finite, and so do their squares. */
#define LARGEST_COST 1e100

typedef struct {
    Pair pair; /* its cameras ascend */
    double cost;
} TableEntry;

/* Zero it for an instance that has coordinates instead. */
typedef struct {
    /* Target k has entries[first[k]] up to, but without, entries[first[k + 1]], in the order of
     * their pairs. */
    size_t *first;
    TableEntry *entries;
} CostTable;

/* For cameras in either order. Infinite if the triple is not listed. */
double table_cost(const CostTable *table, size_t target, Pair pair);

/* Infinite if the target has no entry. */
double table_least_cost(const CostTable *table, size_t target);

void cost_table_copy(CostTable *copy, const CostTable *table, size_t n);
void cost_table_release(CostTable *table);
