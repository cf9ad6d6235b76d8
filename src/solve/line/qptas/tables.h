/* Counting without listing: the maps mu with given margins, and the ways to draw from buckets. */
#pragma once

#include "solve/line/qptas/qptas.h"

/* Counts stick at UINT64_MAX. */
static inline uint64_t count_add(uint64_t a, uint64_t b) {
    uint64_t sum = 0;
    return __builtin_add_overflow(a, b, &sum) ? UINT64_MAX : sum;
}

static inline uint64_t count_times(uint64_t a, uint64_t b) {
    uint64_t product = 0;
    return __builtin_mul_overflow(a, b, &product) ? UINT64_MAX : product;
}

/* A number of cameras for each bucket. Entries past `count` are zero, so it can be hashed whole. */
typedef struct {
    uint8_t count;
    uint8_t of[LARGEST_ENUMERATED];
} Sizes;

/* Drops the zeros among the entries from `start` on, and sorts those if asked. */
Sizes sizes_packed(const Sizes *sizes, size_t start, bool sorted);

/* Step through every way to draw `total` cameras from buckets of the given sizes. */
bool draw_first(Sizes *draw, const Sizes *sizes, size_t total);
bool draw_next(Sizes *draw, const Sizes *sizes);

/* Remembers a value, forgetting all others now and then so that memory stays bounded. */
void memo_put(Map *memo, Hash key, uint64_t value);

typedef struct {
    SolveContext *solve;
    bool partial;
    Map memo;
} Tables;

/* Counts the matrices with these row and column sums. With `partial`, the sums are upper limits,
 * and each matrix counts once more than the room that it leaves in the columns. Both margins must
 * be packed and sorted. */
uint64_t tables_count(Tables *tables, const Sizes *rows, const Sizes *columns);
