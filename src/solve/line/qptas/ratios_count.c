/* The number of (beta, mu, sigma) of Algorithm 2 at every depth, as if nothing were cached.
 *
 * A guess counts 1, plus its short call, plus its long call. Each of the three terms depends on
 * little of the guess, so each is summed on its own, over groups of splits that agree on it. */
#include "solve/line/qptas/ratios_calls.h"

typedef enum { TERM_GUESS, TERM_SHORT, TERM_LONG } Term;

typedef struct {
    Tables tables;
    double delta;
    Map memo;
} Counter;

typedef struct {
    Sizes margin;     /* of mu, packed and sorted */
    uint64_t cameras; /* of the term's call */
    uint64_t splits;
} SplitGroup;

typedef LIST(SplitGroup) SplitGroups;

static uint64_t count_call(Counter *counter, const Call *call);

static void group_splits(Counter *counter, const Frame *frame, size_t side, size_t shorts,
                         size_t longs, Term term, SplitGroups *groups) {
    Map index = {0};
    Split split;
    for (bool more = split_first(&split, frame, side, shorts, longs);
         more && !solve_poll(counter->tables.solve);
         more = split_next(&split, frame, side, longs)) {
        SplitGroup group = {.margin = sizes_packed(&split.middles, 0, true)};
        if (term != TERM_GUESS)
            group.cameras = term == TERM_SHORT
                                ? frame_short_cameras(frame, side, &split.shorts)
                                : frame_long_cameras(frame, side, &split.shorts, &split.longs);
        Hash key = hash_bytes(&group.margin, sizeof group.margin);
        key.low ^= hash_bytes(&group.cameras, sizeof group.cameras).low;
        uint64_t at = groups->count;
        map_find(&index, key, &at);
        if (at >= groups->count) {
            map_put(&index, key, at);
            LIST_PUSH(*groups, group);
        }
        groups->items[at].splits++;
    }
    map_release(&index);
}

static uint64_t count_term(Counter *counter, const Frame *frame, size_t shorts, size_t longs,
                           Term term) {
    SplitGroups lefts = {0}, rights = {0};
    group_splits(counter, frame, LEFT, shorts, longs, term, &lefts);
    group_splits(counter, frame, RIGHT, shorts, longs, term, &rights);
    uint64_t total = 0;
    for (size_t i = 0; i < lefts.count; i++)
        for (size_t j = 0; j < rights.count && !solve_poll(counter->tables.solve); j++) {
            const SplitGroup *left = &lefts.items[i], *right = &rights.items[j];
            uint64_t each = 1;
            if (term != TERM_GUESS) {
                const Call call = (term == TERM_SHORT ? frame_short_call : frame_long_call)(
                    frame, left->cameras, right->cameras);
                each = count_call(counter, &call);
            }
            if (each)
                each = count_times(each,
                                   tables_count(&counter->tables, &left->margin, &right->margin));
            total = count_add(total, count_times(each, count_times(left->splits, right->splits)));
        }
    memory_free(lefts.items);
    memory_free(rights.items);
    return total;
}

static uint64_t count_frame(Counter *counter, const Frame *frame, size_t size) {
    uint64_t total = 0;
    for (size_t shorts = 0; 2 * shorts <= size; shorts++) /* the size test of line 16 */
        for (size_t longs = 0; 2 * longs <= size; longs++) {
            total = count_add(total, count_term(counter, frame, shorts, longs, TERM_GUESS));
            if (shorts && frame->shorter_has_beta)
                total = count_add(total, count_term(counter, frame, shorts, longs, TERM_SHORT));
            if (longs && frame->longer_has_beta)
                total = count_add(total, count_term(counter, frame, shorts, longs, TERM_LONG));
        }
    return total;
}

static uint64_t count_call(Counter *counter, const Call *call) {
    SolveContext *solve = counter->tables.solve;
    Call anywhere = *call; /* the count does not depend on the targets */
    anywhere.first = 0;
    const Hash key = hash_bytes(&anywhere, sizeof anywhere);
    uint64_t total = 0;
    if (map_find(&counter->memo, key, &total))
        return total;
    Pool pool = {0};
    Length *betas = NULL;
    const size_t count = call_betas(&pool, solve->line, call, &betas);
    for (size_t i = 0; i < count && total < UINT64_MAX && !solve_poll(solve); i++) {
        const Frame frame = frame_make(&pool, solve->line, counter->delta, call, betas[i]);
        /* Without calls below it, a frame's count depends only on the sizes of its buckets. */
        const bool plain = call->size == 1 || (!frame.shorter_has_beta && !frame.longer_has_beta);
        const Sizes shape[] = {sizes_packed(&frame.sizes[LEFT], 0, true),
                               sizes_packed(&frame.sizes[RIGHT], 0, true),
                               {1, {(uint8_t)call->size}}};
        const Hash shape_key = hash_bytes(shape, sizeof shape);
        uint64_t guesses = 0;
        if (!plain || !map_find(&counter->memo, shape_key, &guesses))
            guesses = count_frame(counter, &frame, call->size);
        if (plain)
            memo_put(&counter->memo, shape_key, guesses);
        total = count_add(total, guesses);
    }
    pool_release(&pool);
    memo_put(&counter->memo, key, total);
    return total;
}

uint64_t ratios_count(SolveContext *solve, double delta) {
    Counter counter = {.tables = {.solve = solve}, .delta = delta};
    const Call call = call_whole(solve->line);
    const uint64_t total = count_call(&counter, &call);
    map_release(&counter.memo);
    map_release(&counter.tables.memo);
    return total;
}
