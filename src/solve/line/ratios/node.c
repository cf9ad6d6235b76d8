#include "solve/line/ratios/node.h"

#include "base/number.h"

#include <string.h>

Stem stem_make(Pool *pool, size_t n, size_t most) {
    return (Stem){.entries = pool_array(pool, most, sizeof(Entry)),
                  .taken = pool_array(pool, n, sizeof(Entry)),
                  .price = pool_array(pool, 3 * n, sizeof(double))};
}

typedef struct {
    uint16_t triples[MAX_ITEMS];
    double least[LARGEST_COVERED];
    bool used[MAX_ITEMS];
    bool forced; /* some item has one triple */
} Census;

static double charge_of(const Stem *stem, const double *cost, const Entry *entry) {
    return cost[entry->id] + stem->price[entry->item[1]] + stem->price[entry->item[2]];
}

/* Infinite if an item has lost its last triple. */
static double appraise(const Stem *stem, size_t n, const double *cost, Census *census) {
    memset(census->triples, 0, 3 * n * sizeof *census->triples);
    for (size_t k = 0; k < n; k++)
        census->least[k] = UNBOUNDED;
    for (const Entry *entry = stem->entries; entry < stem->entries + stem->count; entry++) {
        census->least[entry->item[0]] =
            real_min(census->least[entry->item[0]], charge_of(stem, cost, entry));
        for (size_t e = 0; e < 3; e++)
            census->triples[entry->item[e]]++;
    }
    double bound = stem->taken_cost;
    size_t covered = 3 * stem->taken_count;
    census->forced = false;
    for (size_t item = 0; item < 3 * n; item++)
        if (census->triples[item]) {
            bound += item < n ? census->least[item] : -stem->price[item];
            covered++;
            census->forced |= census->triples[item] == 1;
        }
    return covered == 3 * n ? bound : UNBOUNDED;
}

static bool is_blocked(const Census *census, const Entry *entry) {
    return census->used[entry->item[0]] | census->used[entry->item[1]] |
           census->used[entry->item[2]];
}

static void take_forced(Stem *stem, const double *cost, Census *census) {
    for (const Entry *entry = stem->entries; entry < stem->entries + stem->count; entry++) {
        const uint16_t *item = entry->item, *triples = census->triples;
        if ((triples[item[0]] == 1 || triples[item[1]] == 1 || triples[item[2]] == 1) &&
            !is_blocked(census, entry)) {
            census->used[item[0]] = census->used[item[1]] = census->used[item[2]] = true;
            stem->taken[stem->taken_count++] = *entry;
            stem->taken_cost += cost[entry->id];
        }
    }
}

bool stem_settle(Stem *stem, size_t n, const double *cost, double ceiling) {
    Census census;
    memset(census.used, 0, 3 * n * sizeof *census.used);
    for (size_t before = SIZE_MAX; stem->count < before;) {
        stem->bound = appraise(stem, n, cost, &census);
        if (stem->bound > ceiling)
            return false;
        if (census.forced)
            take_forced(stem, cost, &census);
        before = stem->count;
        stem->count = 0;
        for (size_t i = 0; i < before; i++) {
            Entry entry = stem->entries[i];
            const double reduced = charge_of(stem, cost, &entry) - census.least[entry.item[0]];
            entry.reduced = (float)reduced;
            stem->entries[stem->count] = entry;
            stem->count +=
                (size_t)(reduced <= ceiling - stem->bound) & (size_t)!is_blocked(&census, &entry);
        }
    }
    return true;
}
