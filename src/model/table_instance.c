#include "model/table_instance.h"

#include "base/number.h"

#include <stdio.h>
#include <stdlib.h>

static int compare_triples(const TableRow *a, const TableRow *b) {
    const uint32_t first[] = {a->target, a->pair.camera[0], a->pair.camera[1]},
                   second[] = {b->target, b->pair.camera[0], b->pair.camera[1]};
    for (size_t i = 0; i < COUNT_OF(first); i++)
        if (first[i] != second[i])
            return first[i] < second[i] ? -1 : 1;
    return 0;
}

static int compare_rows(const void *first, const void *second) {
    const TableRow *a = first, *b = second;
    const int order = compare_triples(a, b);
    return order ? order : (a->line > b->line) - (a->line < b->line);
}

static bool refuse(const Instance *instance, const TableRow *row, const char *cause, Error *error) {
    return fail_at(error, instance->targets.source, row->line,
                   "target '%.60s' with the cameras '%.60s' and '%.60s' %s",
                   points_name(&instance->targets, row->target),
                   points_name(&instance->cameras, row->pair.camera[0]),
                   points_name(&instance->cameras, row->pair.camera[1]), cause);
}

static bool check_row(const Instance *instance, const TableRow *row, Error *error) {
    if (row->pair.camera[0] == row->pair.camera[1])
        return refuse(instance, row, "pairs a camera with itself", error);
    if (isnan(row->cost))
        return refuse(instance, row, "has a cost that is not a number", error);
    return fabs(row->cost) <= LARGEST_COST || row->cost == UNBOUNDED ||
           refuse(instance, row, "has a cost that is not within 1e100 of 0, nor inf", error);
}

static bool refuse_repeat(const Instance *instance, const TableRow *row, Error *error) {
    refuse(instance, row, "is listed twice", error);
    if (row[-1].line)
        error_append(error, "; it is also on line %u", row[-1].line);
    return false;
}

static int compare_cameras(const void *a, const void *b) {
    return (*(const uint32_t *)a > *(const uint32_t *)b) -
           (*(const uint32_t *)a < *(const uint32_t *)b);
}

static void list_seers(Instance *instance) {
    const size_t n = instance->targets.count;
    const CostTable *table = &instance->table;
    LIST(uint32_t) seers = {0};
    size_t *first = memory_array(n + 1, sizeof *first),
           *listed_for = memory_array(instance->cameras.count, sizeof *listed_for);
    LIST_PUSH(seers, 0); /* so that the array exists, even if it stays empty */
    seers.count = 0;
    for (size_t k = 0; k < n; k++) {
        for (size_t i = 2 * table->first[k]; i < 2 * table->first[k + 1]; i++) {
            const uint32_t camera = table->entries[i / 2].pair.camera[i % 2];
            if (listed_for[camera] != k + 1)
                LIST_PUSH(seers, camera);
            listed_for[camera] = k + 1;
        }
        first[k + 1] = seers.count;
        qsort(seers.items + first[k], seers.count - first[k], sizeof(uint32_t), compare_cameras);
    }
    memory_free(listed_for);
    instance->sight = (Sight){first, seers.items, .listed = true};
}

static CostTable *begin_table(Instance *instance, size_t most) {
    instance->table.first = memory_array(instance->targets.count + 1, sizeof(size_t));
    instance->table.entries = memory_array(most, sizeof(TableEntry));
    return &instance->table;
}

/* Rows come in order. Until end_table, first[0] counts all entries, and the others a target's. */
static void add_row(CostTable *table, const TableRow *row) {
    if (row->cost == UNBOUNDED)
        return;
    table->entries[table->first[0]++] = (TableEntry){row->pair, row->cost + 0.0};
    table->first[row->target + 1]++;
}

static void end_table(Instance *instance) {
    size_t *first = instance->table.first;
    first[0] = 0;
    for (size_t k = 0; k < instance->targets.count; k++)
        first[k + 1] += first[k];
    list_seers(instance);
}

bool instance_set_table(Instance *instance, TableRows *rows, Error *error) {
    bool sorted = true;
    for (size_t i = 0; i < rows->count; i++) {
        TableRow *row = &rows->items[i];
        if (!check_row(instance, row, error))
            return false;
        if (row->pair.camera[0] > row->pair.camera[1])
            row->pair = pair_of(row->pair.camera[1], row->pair.camera[0]);
        sorted = sorted && (!i || compare_triples(row - 1, row) <= 0);
    }
    if (!sorted)
        qsort(rows->items, rows->count, sizeof *rows->items, compare_rows);
    for (size_t i = 1; i < rows->count; i++)
        if (compare_triples(&rows->items[i - 1], &rows->items[i]) == 0)
            return refuse_repeat(instance, &rows->items[i], error);
    CostTable *table = begin_table(instance, rows->count);
    for (size_t i = 0; i < rows->count; i++)
        add_row(table, &rows->items[i]);
    end_table(instance);
    return true;
}

bool cube_check_size(uint64_t n, Error *error) {
    return (n && (double)n * (double)n * (double)n <= MAX_TABLE_ENTRIES) ||
           fail_input(error,
                      "a cube must have n from 1 to 215, since a table may have 10,000,000 "
                      "triples, and this one has n = %llu",
                      (unsigned long long)n);
}

bool instance_set_cube(Instance *instance, const double *costs, size_t n, Error *error) {
    for (size_t i = 0; i < 2 * n; i++) {
        char name[24];
        snprintf(name, sizeof name, "%c%zu", i < n ? 'a' : 'b', (i < n ? i : i - n) + 1);
        points_add(&instance->cameras, 'c', name, 0, 0, 0);
        if (i < n)
            points_add(&instance->targets, 't', NULL, 0, 0, 0);
    }
    CostTable *table = begin_table(instance, n * n * n);
    for (uint32_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++)
            for (size_t k = 0; k < n; k++) {
                const TableRow row = {i, pair_of(j, n + k), 0, *costs++};
                if (!check_row(instance, &row, error))
                    return false;
                add_row(table, &row);
            }
    end_table(instance);
    return true;
}
