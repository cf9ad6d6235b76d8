/* A value is least at a right angle, and never falls with a distance. So the cameras are sorted by
 * direction, modulo a half turn. Each tries partners from its perpendicular onwards, until even the
 * nearest camera could not gain at that angle. A pair that is short of a right angle from one
 * camera is past it from the other, so going one way finds all. */
#include "solve/general/best_pair.h"

/* More than rounding can move a key, a sine or a cosine. */
#define ANGLE_SLACK 1e-14

PairSearch pair_search_make(const SolveContext *solve, Pool *pool, size_t most) {
    return (PairSearch){
        solve, pool_array(pool, most, sizeof(Ray)), pool_array(pool, most, sizeof(double)),
        pool_array(pool, most, sizeof(uint32_t)), pool_array(pool, most, sizeof(uint32_t))};
}

/* It rises from -1 to 1 over a half turn, and needs no arctangent. */
static double direction_key(double x, double y) {
    return (y < 0 ? x : -x) / (fabs(x) + fabs(y));
}

static size_t first_at_or_after(const PairSearch *search, size_t count, double key) {
    size_t low = 0;
    for (size_t high = count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (search->keys[search->order[middle]] < key)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* At the angle between the two, with the second as near as any camera is. */
static double least_value(const Objective *objective, const Ray *a, const Ray *b, double nearest) {
    const double both = a->length * b->length;
    return objective->measure.in_plane(
        &(TripleGeometry){{a->length, nearest},
                          fabs(a->x * b->y - a->y * b->x) / both + ANGLE_SLACK,
                          real_max(0, fabs(a->x * b->x + a->y * b->y) / both - ANGLE_SLACK),
                          false});
}

static bool comes_first(Pair a, Pair b) {
    return a.camera[1] != b.camera[1] ? a.camera[1] > b.camera[1] : a.camera[0] < b.camera[0];
}

void pair_search_run(const PairSearch *search, size_t target, const uint32_t *cameras, size_t count,
                     double *value, Pair *best) {
    const Objective *objective = search->solve->objective;
    const Instance *instance = search->solve->problem->instance;
    const double needed = clearly_below(objective, *value);
    double nearest = UNBOUNDED;
    size_t near = 0;
    for (size_t i = 0; i < count; i++) {
        search->rays[i] =
            ray_between(&instance->targets.items[target], &instance->cameras.items[cameras[i]]);
        if (!ray_is_void(&search->rays[i]))
            nearest = real_min(nearest, search->rays[i].length);
    }
    for (uint32_t i = 0; i < count; i++) {
        const Ray *ray = &search->rays[i];
        if (!ray_is_void(ray) && right_angle_value(objective, nearest, ray->length) < needed) {
            search->keys[near] = direction_key(ray->x, ray->y);
            search->near[near++] = i;
        }
    }
    sort_order(search->keys, near, search->order);
    for (size_t i = 0; i < near; i++) {
        const uint32_t a = search->near[i];
        const Ray *first = &search->rays[a];
        const size_t from =
            first_at_or_after(search, near, direction_key(-first->y, first->x) - ANGLE_SLACK);
        for (size_t step = 0; step < near; step++) {
            const uint32_t b = search->near[search->order[(from + step) % near]];
            const Ray *second = &search->rays[b];
            if (clearly_below(objective, least_value(objective, first, second, nearest)) > *value)
                break;
            const Pair pair = pair_of(size_min(a, b), size_max(a, b));
            const double tried = a == b ? UNBOUNDED : rays_value(objective, first, second);
            if (tried < clearly_below(objective, *value) ||
                (tried < needed && clearly_below(objective, tried) <= *value &&
                 comes_first(pair, *best))) {
                *value = tried;
                *best = pair;
            }
        }
    }
}
