/* The cameras form n/2 squares. From inside the circle, a side of a square is seen at over 45
 * degrees, and at over 135 only from a lens along that side. The four lenses are disjoint. So of
 * the four ways to give two targets opposite sides, each target rules out at most one, and in the
 * others every 1 / sin is at most the root of 2. The pairs are then matched to the targets again,
 * in O(n REMATCHED^2) at worst. */
#include "solve/general/quarter.h"

#include "solve/assignment/hungarian.h"
#include "solve/general/circle.h"
#include "solve/general/triple.h"

/* Cameras that are off by e move the arcs in the proof by less than this many e, and make the
 * lenses overlap no further than that from a corner. */
#define MARGIN 8

enum { REMATCHED = 500 }; /* targets at a time, which takes a tenth of a second */

/* Returns why the method does not apply, or NULL. */
static const char *obstacle(const SolveContext *solve) {
    const Instance *instance = solve->problem->instance;
    Circle circle;
    if (solve->objective->measure.in_plane != inverse_sine)
        return "one of the inverse-sine objectives";
    if (solve->problem->n % 2 || has_spare_cameras(solve))
        return "an even n, and exactly 2n cameras";
    if (!circle_find(&instance->cameras, &circle, NULL))
        return "cameras that are equally spaced on a circle";
    for (size_t k = 0; k < solve->problem->n; k++) {
        const Point at = circle_relative(&circle, &instance->targets.items[k]);
        if (!(sqrt(at.x * at.x + at.y * at.y) < 1 - MARGIN * circle.error / circle.radius))
            return "every target strictly inside the cameras' circle";
    }
    return NULL;
}

bool quarter_applies(SolveContext *solve) {
    const char *missing = obstacle(solve);
    if (missing)
        solve_conclude(solve, STATUS_NOT_APPLICABLE, "quarter needs %s", missing);
    return !missing;
}

double quarter_promise(const SolveContext *solve) {
    (void)solve;
    return M_SQRT2 - 1;
}

static Pair side_of(const uint32_t *order, size_t n, size_t square, size_t side) {
    return pair_of(order[square + side % 4 * (n / 2)], order[square + (side + 1) % 4 * (n / 2)]);
}

/* Targets 2s and 2s + 1 go to square s. */
static void serve_square(const SolveContext *solve, const uint32_t *order, size_t square,
                         Pair *pairs) {
    const size_t n = solve->problem->n, k = 2 * square;
    double least = UNKNOWN;
    for (size_t side = 0; side < 4; side++) {
        const Pair one = side_of(order, n, square, side),
                   other = side_of(order, n, square, side + 2);
        const double cost = costs_joined(solve->objective, solve_cost(solve, k, one),
                                         solve_cost(solve, k + 1, other));
        if (objective_better(solve->objective, cost, least)) {
            least = cost;
            pairs[k] = one;
            pairs[k + 1] = other;
        }
    }
}

/* An entry of twice the number of targets is above their whole cost, so the cap changes no answer.
 */
static void rematch(const SolveContext *solve, Hungarian *matrix, size_t first, size_t count,
                    Pair *pairs) {
    Pair given[REMATCHED];
    for (size_t j = 0; j < count; j++) {
        given[j] = pairs[first + j];
        for (size_t i = 0; i < count; i++)
            matrix->cost[i * count + j] =
                real_min(solve_cost(solve, first + i, given[j]), 2 * (double)count);
    }
    (solve->objective->bottleneck ? hungarian_solve_worst : hungarian_solve)(matrix, count);
    for (size_t i = 0; i < count; i++)
        pairs[first + i] = given[matrix->column_of[i]];
}

void quarter_run(SolveContext *solve) {
    const size_t n = solve->problem->n;
    Pool pool = {0};
    Circle circle;
    uint32_t *order = pool_array(&pool, 2 * n, sizeof *order);
    Pair *pairs = pool_array(&pool, n, sizeof *pairs);
    circle_find(&solve->problem->instance->cameras, &circle, order);
    for (size_t square = 0; square < n / 2; square++)
        serve_square(solve, order, square, pairs);
    solve_offer(solve, pairs);
    Hungarian matrix = hungarian_make(&pool, size_min(n, REMATCHED));
    for (size_t first = 0; first < n && !solve_expired(solve); first += REMATCHED)
        rematch(solve, &matrix, first, size_min(REMATCHED, n - first), pairs);
    solve_offer(solve, pairs);
    solve->info.evaluated = 1;
    pool_release(&pool);
}
