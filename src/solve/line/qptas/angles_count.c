/* The number of (sigma, pi, mu, lambda) of Algorithm 1. What follows a partial guess depends only
 * on how many cameras each bucket has left, so equal remainders are counted once. */
#include "solve/line/qptas/angles_steps.h"
#include "solve/line/qptas/tables.h"

typedef struct {
    Tables tables;
    size_t first_sensitive[SIDES];
    Map memo;
} Counter;

/* Takes a camera from the innermost bucket that has one, or else from those in no bucket. */
static void take_innermost(Sizes *sizes) {
    for (size_t b = 0; b < sizes->count; b++)
        if (sizes->of[b]) {
            sizes->of[b]--;
            return;
        }
}

/* Counts the guesses that remain when the buckets of this side from `end` on have had their share
 * of sigma (left) or pi (right). Those buckets are packed; only on the left does their order still
 * matter, since pi takes the innermost left cameras. */
static uint64_t count_from(Counter *counter, size_t side, size_t end,
                           const Sizes remaining[SIDES]) {
    if (end <= counter->first_sensitive[side]) {
        if (side == LEFT)
            return count_from(counter, RIGHT, remaining[RIGHT].count, remaining);
        /* With the left buckets as columns, the room that mu leaves is the greatest lambda. */
        const Sizes rows = sizes_packed(&remaining[RIGHT], 0, true),
                    columns = sizes_packed(&remaining[LEFT], 0, true);
        return tables_count(&counter->tables, &rows, &columns);
    }
    Sizes state[SIDES + 1] = {
        remaining[LEFT], remaining[RIGHT], {2, {(uint8_t)side, (uint8_t)end}}};
    state[side] = sizes_packed(&state[side], end, side == RIGHT);
    if (side == RIGHT)
        state[LEFT] = sizes_packed(&state[LEFT], 0, false);
    const Hash key = hash_bytes(state, sizeof state);
    uint64_t total = 0;
    if (map_find(&counter->memo, key, &total))
        return total;
    while (total < UINT64_MAX && !solve_poll(counter->tables.solve)) {
        total = count_add(total, count_from(counter, side, end - 1, state));
        if (!state[side].of[end - 1])
            break;
        state[side].of[end - 1]--;
        take_innermost(&state[1 - side]);
    }
    memo_put(&counter->memo, key, total);
    return total;
}

uint64_t angles_count(SolveContext *solve, double delta) {
    Pool pool = {0};
    const Guess guess = angles_start(&pool, solve->line, delta);
    Counter counter = {.tables = {.solve = solve, .partial = true}};
    Sizes sizes[SIDES] = {{0}};
    for (size_t side = 0; side < SIDES; side++) {
        counter.first_sensitive[side] = angles_first_sensitive(&guess.side[side]);
        sizes[side].count = (uint8_t)guess.side[side].count;
        for (size_t b = 0; b < guess.side[side].count; b++)
            sizes[side].of[b] = (uint8_t)bucket_size(&guess.side[side], b);
    }
    const uint64_t total = count_from(&counter, LEFT, sizes[LEFT].count, sizes);
    map_release(&counter.memo);
    map_release(&counter.tables.memo);
    pool_release(&pool);
    return total;
}
