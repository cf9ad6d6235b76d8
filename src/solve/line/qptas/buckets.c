#include "solve/line/qptas/buckets.h"

/* A camera that lies on an edge in exact arithmetic belongs to the bucket below, though rounding
 * may put it just above. The outermost camera often lies on one. This allows for the rounding in
 * the edges' own arithmetic, and least_distance for that of the coordinates. */
#define ON_EDGE (1 - 1e-13)

BucketGrid angles_grid(const LineProblem *problem, double delta, double reach) {
    const double n = (double)problem->n;
    const Length left = noisy_distance(problem, LEFT, problem->n - 1),
                 right = noisy_distance(problem, RIGHT, problem->n - 1),
                 a = left.value < right.value ? left : right;
    return (BucketGrid){delta * a.value / (100 * n * n), ceil(1 / (delta * delta) - 1e-9),
                        reach * a.value, true, a.noise / a.value};
}

BucketGrid ratios_grid(size_t n, double delta, Length beta) {
    return (BucketGrid){beta.value / (2 * (double)n), ceil(2 / delta - 1e-9),
                        2 * (double)n * beta.value, false, beta.noise / beta.value};
}

/* The least that a camera's distance from M can be, measured on this grid. */
static double least_distance(const LineProblem *problem, size_t side, size_t rank,
                             const BucketGrid *grid) {
    const Length distance = noisy_distance(problem, side, rank);
    return real_max(0, distance.value - distance.noise) / (1 + grid->relative_noise);
}

/* Finds the range that holds a distance, and returns its number from 0. */
static size_t find_range(const BucketGrid *grid, double distance, double *low, double *length) {
    size_t range = 0;
    *low = 0;
    *length = grid->first;
    for (; *length > 0 && distance * ON_EDGE > *low + *length; range++) {
        *low += *length;
        *length = grid->anchored ? *low : 2 * *length;
    }
    return range;
}

size_t grid_ranges(const BucketGrid *grid) {
    double low = 0, length = 0;
    return 1 + find_range(grid, grid->reach, &low, &length);
}

static double bucket_low(const BucketGrid *grid, double distance) {
    double low = 0, length = 0;
    if (find_range(grid, distance, &low, &length) == 0 && grid->anchored)
        return 0;
    const double width = length / grid->parts;
    return low + width * real_min(grid->parts - 1,
                                  real_max(0, ceil((distance * ON_EDGE - low) / width) - 1));
}

Buckets buckets_make(Pool *pool, const LineProblem *problem, size_t side, const uint32_t *ranks,
                     size_t count, const BucketGrid *grid) {
    uint32_t *indices = pool_array(pool, 3 * (count + 1), sizeof *indices);
    Buckets buckets = {0,
                       ranks,
                       indices,
                       indices + count + 1,
                       indices + 2 * (count + 1),
                       pool_array(pool, count + 1, sizeof(double))};
    uint32_t place = 0;
    for (; place < count; place++) {
        const double distance = least_distance(problem, side, ranks[place], grid);
        if (distance * ON_EDGE > grid->reach)
            break;
        const double low = bucket_low(grid, distance);
        if (!buckets.count || low != buckets.low[buckets.count - 1]) {
            buckets.low[buckets.count] = low;
            buckets.begin[buckets.count++] = place;
        }
        buckets.end[buckets.count - 1] = place + 1;
        buckets.bucket_at[place] = (uint32_t)buckets.count - 1;
    }
    buckets.begin[buckets.count] = place;
    buckets.end[buckets.count] = (uint32_t)count;
    for (; place < count; place++)
        buckets.bucket_at[place] = (uint32_t)buckets.count;
    return buckets;
}

size_t buckets_innermost(const Buckets *buckets) {
    size_t b = 0;
    while (b < buckets->count && !bucket_size(buckets, b))
        b++;
    return b;
}

Guess guess_make(Pool *pool, size_t n) {
    return (Guess){.pairs = pool_array(pool, n, sizeof(Pair)),
                   .taken = pool_array(pool, n, sizeof(struct Taken))};
}

void guess_pair(Guess *guess, size_t left, End left_end, size_t right, End right_end) {
    const struct Taken taken = {{(uint32_t)left, (uint32_t)right}, {left_end, right_end}};
    for (size_t side = 0; side < SIDES; side++) {
        Buckets *buckets = &guess->side[side];
        const size_t b = taken.bucket[side];
        const size_t place = taken.end[side] == NEAR ? buckets->begin[b]++ : --buckets->end[b];
        guess->pairs[guess->paired].rank[side ^ guess->mirrored] = buckets->rank[place];
    }
    guess->taken[guess->paired++] = taken;
}

void guess_undo(Guess *guess, size_t paired) {
    while (guess->paired > paired) {
        const struct Taken *taken = &guess->taken[--guess->paired];
        for (size_t side = 0; side < SIDES; side++) {
            if (taken->end[side] == NEAR)
                guess->side[side].begin[taken->bucket[side]]--;
            else
                guess->side[side].end[taken->bucket[side]]++;
        }
    }
}

void guess_apply_mu(Guess *guess, const Pair *units, size_t count) {
    Pool pool = {0};
    double *cell = pool_array(&pool, count, sizeof *cell);
    uint32_t *order = pool_array(&pool, count, sizeof *order);
    for (size_t i = 0; i < count; i++)
        cell[i] = (double)units[i].rank[LEFT] * (double)(guess->side[RIGHT].count + 1) +
                  units[i].rank[RIGHT];
    sort_order(cell, count, order);
    for (size_t i = 0; i < count; i++)
        guess_mu(guess, units[order[i]].rank[LEFT], units[order[i]].rank[RIGHT]);
    pool_release(&pool);
}
