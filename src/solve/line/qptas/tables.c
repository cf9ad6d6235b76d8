#include "solve/line/qptas/tables.h"

/* Entries, which keep the table to some hundreds of megabytes. */
enum { MAX_REMEMBERED = 6000000 };

Sizes sizes_packed(const Sizes *sizes, size_t start, bool sorted) {
    Sizes packed = {0};
    for (size_t b = 0; b < sizes->count; b++) {
        if (b >= start && !sizes->of[b])
            continue;
        size_t at = packed.count++;
        for (; sorted && at > start && packed.of[at - 1] < sizes->of[b]; at--)
            packed.of[at] = packed.of[at - 1];
        packed.of[at] = sizes->of[b];
    }
    return packed;
}

/* Draws `total` from the buckets below `end`, the lowest first. */
static bool draw_lowest(Sizes *draw, const Sizes *sizes, size_t end, size_t total) {
    for (size_t b = 0; b < end; b++) {
        draw->of[b] = (uint8_t)size_min(total, sizes->of[b]);
        total -= draw->of[b];
    }
    return total == 0;
}

bool draw_first(Sizes *draw, const Sizes *sizes, size_t total) {
    *draw = (Sizes){.count = sizes->count};
    return draw_lowest(draw, sizes, sizes->count, total);
}

bool draw_next(Sizes *draw, const Sizes *sizes) {
    size_t below = 0;
    for (size_t b = 0; b < sizes->count; b++) {
        if (below && draw->of[b] < sizes->of[b]) {
            draw->of[b]++;
            return draw_lowest(draw, sizes, b, below - 1);
        }
        below += draw->of[b];
    }
    return false;
}

void memo_put(Map *memo, Hash key, uint64_t value) {
    if (memo->count >= MAX_REMEMBERED)
        map_release(memo);
    map_put(memo, key, value);
}

uint64_t tables_count(Tables *tables, const Sizes *rows, const Sizes *columns) {
    uint64_t total = 0;
    if (!rows->count) {
        for (size_t b = 0; b < columns->count; b++)
            total += columns->of[b];
        return total + 1;
    }
    const Sizes both[2] = {*rows, *columns};
    const Hash key = hash_bytes(both, sizeof both);
    if (map_find(&tables->memo, key, &total))
        return total;
    Sizes others = *rows, draw;
    const size_t row = others.of[--others.count];
    others.of[others.count] = 0;
    for (size_t sum = tables->partial ? 0 : row; sum <= row; sum++)
        for (bool more = draw_first(&draw, columns, sum);
             more && total < UINT64_MAX && !solve_poll(tables->solve);
             more = draw_next(&draw, columns)) {
            Sizes room = *columns;
            for (size_t b = 0; b < room.count; b++)
                room.of[b] -= draw.of[b];
            room = sizes_packed(&room, 0, true);
            total = count_add(total, tables_count(tables, &others, &room));
        }
    memo_put(&tables->memo, key, total);
    return total;
}
