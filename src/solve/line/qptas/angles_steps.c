#include "solve/line/qptas/angles_steps.h"

#include "solve/line/qptas/qptas.h"

static BucketGrid side_ruler(const LineProblem *problem, double delta, size_t side) {
    return angles_grid(problem, delta, side == LEFT ? 1 : 1 / (delta * delta));
}

Guess angles_start(Pool *pool, const LineProblem *problem, double delta) {
    const size_t n = problem->n;
    Guess guess = guess_make(pool, n);
    /* Sides that differ only by rounding are equal. */
    const Length left = noisy_distance(problem, LEFT, n - 1),
                 right = noisy_distance(problem, RIGHT, n - 1);
    guess.mirrored = left.value - left.noise > (right.value + right.noise) * (1 + 1e-13);
    uint32_t *ranks = pool_array(pool, n, sizeof *ranks);
    for (uint32_t rank = 0; rank < n; rank++)
        ranks[rank] = rank;
    for (size_t side = 0; side < SIDES; side++) {
        BucketGrid grid = side_ruler(problem, delta, side);
        grid.reach = side == LEFT ? UNBOUNDED : grid.reach;
        guess.side[side] = buckets_make(pool, problem, side ^ guess.mirrored, ranks, n, &grid);
    }
    return guess;
}

void angles_take_sensitive(Guess *guess, size_t side, size_t bucket) {
    if (side == LEFT)
        guess_pair(guess, bucket, FAR, buckets_innermost(&guess->side[RIGHT]), NEAR);
    else
        guess_pair(guess, buckets_innermost(&guess->side[LEFT]), NEAR, bucket, FAR);
}

void angles_finish(Guess *guess) {
    for (size_t b = guess->side[LEFT].count; b-- > 0;)
        while (bucket_size(&guess->side[LEFT], b))
            angles_take_sensitive(guess, LEFT, b);
}

static void reverse_right_cameras(Guess *guess, size_t begin, size_t end) {
    const size_t side = RIGHT ^ guess->mirrored;
    for (; begin + 1 < end; begin++, end--) {
        const uint32_t rank = guess->pairs[begin].rank[side];
        guess->pairs[begin].rank[side] = guess->pairs[end - 1].rank[side];
        guess->pairs[end - 1].rank[side] = rank;
    }
}

void angles_nest(Guess *guess, size_t first, size_t lambda) {
    reverse_right_cameras(guess, first, first + lambda);
    reverse_right_cameras(guess, first + lambda, guess->paired);
}

/* Each of the k values of sigma, j of pi, (k + 1)(j + 1) of mu and one of lambda is from 0 to n. */
double angles_bound_log10(const LineProblem *problem, double delta) {
    double buckets[SIDES];
    for (size_t side = 0; side < SIDES; side++) {
        const BucketGrid grid = side_ruler(problem, delta, side);
        buckets[side] = grid.parts * (double)(grid_ranges(&grid) - 1);
    }
    const double k = buckets[LEFT], j = buckets[RIGHT];
    return (k + j + (k + 1) * (j + 1) + 1) * log10((double)problem->n + 1);
}
