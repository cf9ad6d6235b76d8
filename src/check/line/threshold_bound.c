#include "check/line/threshold_bound.h"

typedef struct {
    const Objective *objective;
    PricedSide left, right;
    double lenient; /* the threshold, with its slack */
    double x, depth, least;
} Staircase;

static bool meets(const Staircase *stairs, size_t left, size_t right) {
    const double value = stairs->objective->measure.on_line->value(
        stairs->x, stairs->depth, stairs->left.position[left], stairs->right.position[right]);
    return !objective_better(stairs->objective, stairs->lenient, value);
}

/* Tries the left classes from `first` to just before `end`. Each needs a right class from `low` to
 * `high`, where one past the last means that none will do. */
static void try_lefts(Staircase *stairs, size_t first, size_t end, size_t low, size_t high) {
    if (first == end || low == stairs->right.count ||
        stairs->left.price[first] + stairs->right.price[low] >= stairs->least)
        return;
    const size_t left = low == high ? first : (first + end) / 2;
    size_t right = low;
    for (size_t enough = high; right < enough;) {
        const size_t half = (right + enough) / 2;
        if (meets(stairs, left, half))
            enough = half;
        else
            right = half + 1;
    }
    if (right < stairs->right.count)
        stairs->least =
            real_min(stairs->least, stairs->left.price[left] + stairs->right.price[right]);
    try_lefts(stairs, first, left, right, high);
    try_lefts(stairs, left + 1, end, low, right);
}

static bool never_falls(const PricedSide *side) {
    size_t c = 1;
    while (c < side->count && side->price[c - 1] <= side->price[c])
        c++;
    return c == side->count;
}

double threshold_value(const BoundClaim *claim) {
    const LineProblem *problem = &claim->problem->line;
    Pool pool = {0};
    Staircase stairs = {.objective = claim->objective,
                        .left = priced_side(&pool, claim, LEFT),
                        .right = priced_side(&pool, claim, RIGHT),
                        .lenient = lenient_threshold(claim)};
    const bool sound = never_falls(&stairs.left) && never_falls(&stairs.right);
    Sum charges = {0};
    for (size_t k = 0; sound && k < problem->n && !deadline_passed(claim->deadline); k++) {
        stairs.x = problem->x[k];
        stairs.depth = problem->depth[k];
        stairs.least = UNBOUNDED;
        try_lefts(&stairs, 0, stairs.left.count, 0, stairs.right.count);
        sum_add(&charges, stairs.least);
    }
    pool_release(&pool);
    const double charged = sum_value(charges), all = price_of_all(claim);
    return !sound || deadline_passed(claim->deadline) ? UNKNOWN
           : isinf(charged)                           ? UNBOUNDED
                            : charged - all - 8 * DBL_EPSILON * (charged + all);
}
