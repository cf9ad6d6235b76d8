#include "solve/line/qptas/ratios_calls.h"

Call call_whole(const LineProblem *problem) {
    const uint64_t all = UINT64_MAX >> (64 - problem->n);
    const Length span = noisy_baseline(problem, pair_of(problem->n - 1, problem->n - 1));
    return (Call){{all, all}, 0, problem->n, 0, span.value + span.noise};
}

static size_t lowest_rank(uint64_t cameras) {
    return (size_t)__builtin_ctzll(cameras);
}

size_t call_betas(Pool *pool, const LineProblem *problem, const Call *call, Length **betas) {
    double *all = pool_array(pool, call->size * call->size, sizeof *all);
    uint32_t *order = pool_array(pool, call->size * call->size, sizeof *order);
    double *noise = pool_array(pool, call->size * call->size, sizeof *noise);
    size_t count = 0;
    for (uint64_t left = call->cameras[LEFT]; left; left &= left - 1)
        for (uint64_t right = call->cameras[RIGHT]; right; right &= right - 1) {
            const Length b =
                noisy_baseline(problem, pair_of(lowest_rank(left), lowest_rank(right)));
            if (b.value > b.noise && b.value + b.noise >= call->low &&
                b.value - b.noise <= call->high) {
                noise[count] = b.noise;
                all[count++] = b.value;
            }
        }
    /* Baselines that differ only by the rounding of coordinates, as on a grid of 0.1, are one. */
    sort_order(all, count, order);
    *betas = pool_array(pool, count, sizeof **betas);
    size_t distinct = 0;
    for (size_t i = 0; i < count; i++)
        if (!i || all[order[i]] - all[order[i - 1]] > noise[order[i]] + noise[order[i - 1]])
            (*betas)[distinct++] = (Length){all[order[i]], noise[order[i]]};
    return distinct;
}

Frame frame_make(Pool *pool, const LineProblem *problem, double delta, const Call *call,
                 Length beta) {
    const double twice_n = 2 * (double)problem->n;
    const BucketGrid grid = ratios_grid(problem->n, delta, beta);
    Frame frame = {.shorter = *call, .longer = *call};
    for (size_t side = 0; side < SIDES; side++) {
        uint32_t *ranks = pool_array(pool, call->size, sizeof *ranks);
        size_t count = 0;
        for (uint64_t cameras = call->cameras[side]; cameras; cameras &= cameras - 1)
            ranks[count++] = (uint32_t)lowest_rank(cameras);
        const Buckets buckets = frame.buckets[side] =
            buckets_make(pool, problem, side, ranks, count, &grid);
        frame.sizes[side].count = (uint8_t)buckets.count;
        for (size_t b = 0; b < buckets.count; b++)
            frame.sizes[side].of[b] = (uint8_t)bucket_size(&buckets, b);
        frame.outside[side] = bucket_size(&buckets, buckets.count);
    }
    frame.shorter.high = (1 + delta) * (beta.value + beta.noise) / twice_n;
    frame.longer.low = (1 - delta) * twice_n * (beta.value - beta.noise);
    frame.longer.high = call->high * (1 + delta);
    Length *unused = NULL;
    frame.shorter_has_beta = call_betas(pool, problem, &frame.shorter, &unused) > 0;
    frame.longer_has_beta = call_betas(pool, problem, &frame.longer, &unused) > 0;
    return frame;
}

static uint64_t cameras_between(const Buckets *buckets, size_t begin, size_t end) {
    uint64_t cameras = 0;
    for (size_t place = begin; place < end; place++)
        cameras |= (uint64_t)1 << buckets->rank[place];
    return cameras;
}

uint64_t frame_short_cameras(const Frame *frame, size_t side, const Sizes *shorts) {
    const Buckets *buckets = &frame->buckets[side];
    uint64_t cameras = 0;
    for (size_t b = 0; b < buckets->count; b++)
        cameras |= cameras_between(buckets, buckets->end[b] - shorts->of[b], buckets->end[b]);
    return cameras;
}

uint64_t frame_long_cameras(const Frame *frame, size_t side, const Sizes *shorts,
                            const Sizes *longs) {
    const Buckets *buckets = &frame->buckets[side];
    uint64_t cameras =
        cameras_between(buckets, buckets->begin[buckets->count], buckets->end[buckets->count]);
    for (size_t b = 0; b < buckets->count; b++) {
        const size_t end = buckets->end[b] - shorts->of[b];
        cameras |= cameras_between(buckets, end - longs->of[b], end);
    }
    return cameras;
}

Call frame_short_call(const Frame *frame, uint64_t left, uint64_t right) {
    const Call *all = &frame->shorter;
    return (Call){
        {left, right}, all->first, (uint64_t)__builtin_popcountll(left), all->low, all->high};
}

Call frame_long_call(const Frame *frame, uint64_t left, uint64_t right) {
    const Call *all = &frame->longer;
    const uint64_t size = (uint64_t)__builtin_popcountll(left);
    return (Call){{left, right}, all->first + all->size - size, size, all->low, all->high};
}

static void subtract(Sizes *result, const Sizes *whole, const Sizes *part) {
    *result = *whole;
    for (size_t b = 0; b < whole->count; b++)
        result->of[b] -= part->of[b];
}

static bool first_longs(Split *split, const Frame *frame, size_t side, size_t longs) {
    subtract(&split->not_short, &frame->sizes[side], &split->shorts);
    if (longs < frame->outside[side] ||
        !draw_first(&split->longs, &split->not_short, longs - frame->outside[side]))
        return false;
    subtract(&split->middles, &split->not_short, &split->longs);
    return true;
}

bool split_first(Split *split, const Frame *frame, size_t side, size_t shorts, size_t longs) {
    return draw_first(&split->shorts, &frame->sizes[side], shorts) &&
           first_longs(split, frame, side, longs);
}

bool split_next(Split *split, const Frame *frame, size_t side, size_t longs) {
    if (!draw_next(&split->longs, &split->not_short))
        return draw_next(&split->shorts, &frame->sizes[side]) &&
               first_longs(split, frame, side, longs);
    subtract(&split->middles, &split->not_short, &split->longs);
    return true;
}

/* A call makes at most G = n^2 (n + 1)^(K^2 + 2K) guesses, with K buckets a side, and each makes
 * two calls on at most half the targets. So d levels make fewer than (2G)^d. */
double ratios_bound_log10(const LineProblem *problem, double delta) {
    const BucketGrid grid = ratios_grid(problem->n, delta, (Length){1, 0});
    const double n = (double)problem->n, buckets = grid.parts * (double)grid_ranges(&grid);
    const double levels = 64 - __builtin_clzll(problem->n);
    return levels * (log10(2 * n * n) + (buckets * buckets + 2 * buckets) * log10(n + 1));
}
