/* A value is least at a right angle, and never falls with a distance. So the cameras are sorted by
 * direction, modulo a half turn. Each tries partners from its perpendicular onwards, until even the
 * nearest camera could not gain at that angle. A pair that is short of a right angle from one
 * camera is past it from the other, so going one way finds all. */
#include "solve/general/best_pair.h"

/* More than rounding can move a key, a sine or a cosine. */
#define ANGLE_SLACK 1e-14

PairSearch pair_search_make(SolveContext *solve, Pool *pool, size_t most) {
    return (PairSearch){solve,
                        pool_array(pool, most, sizeof(Ray)),
                        pool_array(pool, most, sizeof(double)),
                        pool_array(pool, most, sizeof(uint32_t)),
                        pool_array(pool, most, sizeof(uint32_t)),
                        solve->objective->geometry == IN_TABLE
                            ? pool_array(pool, camera_count(solve), sizeof(uint32_t))
                            : NULL};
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
        objective,
        &(TripleGeometry){{a->length, nearest},
                          fabs(a->x * b->y - a->y * b->x) / both + ANGLE_SLACK,
                          real_max(0, fabs(a->x * b->x + a->y * b->y) / both - ANGLE_SLACK),
                          false});
}

static bool comes_first(Pair a, Pair b) {
    return a.camera[1] != b.camera[1] ? a.camera[1] > b.camera[1] : a.camera[0] < b.camera[0];
}

/* Goes by the cost, which is no less than the measure, or for `counts` by the measure itself. */
static void sweep(const PairSearch *search, size_t count, double *value, Pair *best) {
    const Objective *objective = search->solve->objective;
    const double needed = clearly_below(objective, *value);
    double nearest = UNBOUNDED;
    size_t near = 0;
    for (size_t i = 0; i < count; i++)
        if (!ray_is_void(&search->rays[i]))
            nearest = real_min(nearest, search->rays[i].length);
    for (uint32_t i = 0; i < count; i++) {
        const Ray *ray = &search->rays[i];
        if (!ray_is_void(ray) && right_angle_measure(objective, nearest, ray->length) < needed) {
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
            const double tried = a == b ? UNBOUNDED
                                 : objective->counts
                                     ? rays_measure(objective, first, second)
                                     : rays_cost(objective, search->solve->problem, first, second);
            if (tried < clearly_below(objective, *value) ||
                (tried < needed && clearly_below(objective, tried) <= *value &&
                 comes_first(pair, *best))) {
                *value = tried;
                *best = pair;
            }
        }
    }
}

static bool may_serve(const PairSearch *search, const Ray *ray) {
    return ray->to != ray->from && ray_may_serve(search->solve->objective, ray);
}

static void try_pair(const PairSearch *search, size_t a, size_t b, double *cost, Pair *best) {
    const SolveContext *solve = search->solve;
    if (a == b || !may_serve(search, &search->rays[a]) || !may_serve(search, &search->rays[b]))
        return;
    const double tried =
        rays_cost(solve->objective, solve->problem, &search->rays[a], &search->rays[b]);
    if (tried < clearly_below(solve->objective, *cost)) {
        *cost = tried;
        *best = pair_of(size_min(a, b), size_max(a, b));
    }
}

/* On a line, no pair is better than the outermost. One with no baseline is of no use. */
static void try_outermost(const PairSearch *search, size_t count, double *cost, Pair *best) {
    const Line *line = &search->solve->problem->line_frame.line;
    size_t left = 0, right = 0;
    double least = UNBOUNDED, most = -UNBOUNDED;
    for (size_t i = 0; i < count; i++) {
        const double position = line_position(line, search->rays[i].to);
        if (ray_is_void(&search->rays[i]))
            continue;
        left = position < least ? i : left;
        right = position >= most ? i : right;
        least = real_min(least, position);
        most = real_max(most, position);
    }
    if (least < most)
        try_pair(search, left, right, cost, best);
}

/* Where pairs are only counted, it goes by their entries. */
static void read_entries(const PairSearch *search, size_t target, double *cost, Pair *best) {
    const Objective *objective = search->solve->objective;
    const CostTable *table = &search->solve->problem->instance->table;
    const double needed = clearly_below(objective, *cost);
    double least = UNBOUNDED;
    for (size_t i = table->first[target]; i < table->first[target + 1]; i++) {
        const TableEntry *entry = &table->entries[i];
        const uint32_t a = search->place[entry->pair.camera[0]],
                       b = search->place[entry->pair.camera[1]];
        if (!a || !b || (objective->switch_cost == 0 && entry->cost >= least))
            continue;
        const double tried = objective_sense(objective) *
                             objective_value(objective, target, entry->pair, entry->cost);
        if (tried < needed && (objective->switch_cost == 0 || tried < *cost)) {
            least = entry->cost;
            *cost = tried;
            *best = pair_of(size_min(a, b) - 1, size_max(a, b) - 1);
        }
    }
}

void pair_search_run(const PairSearch *search, size_t target, const uint32_t *cameras, size_t count,
                     double *cost, Pair *best) {
    const Objective *objective = search->solve->objective;
    const Instance *instance = search->solve->problem->instance;
    const Point *from = &instance->targets.items[target];
    if (search->place) {
        for (uint32_t i = 0; i < count; i++)
            search->place[cameras[i]] = camera_sees(instance, cameras[i], target) ? i + 1 : 0;
        read_entries(search, target, cost, best);
        for (size_t i = 0; i < count; i++)
            search->place[cameras[i]] = 0;
        return;
    }
    for (size_t i = 0; i < count; i++) /* a camera that does not see it gets a void ray */
        search->rays[i] = ray_between(from, camera_sees(instance, cameras[i], target)
                                                ? &instance->cameras.items[cameras[i]]
                                                : from);
    if (objective->geometry == IN_PLANE && !objective->maximise && !objective->irregular) {
        sweep(search, count, cost, best);
    } else if (objective->switch_cost > 0 || objective->irregular) {
        for (size_t b = 1; b < count && !solve_poll(search->solve); b++)
            for (size_t a = 0; a < b; a++)
                try_pair(search, a, b, cost, best);
    } else if (objective->geometry == ON_LINE) {
        try_outermost(search, count, cost, best);
    } else if (*cost > -1) {
        double measure = objective->threshold * (1 + 1e-9) + DBL_MIN;
        Pair found = pair_of(0, 0);
        sweep(search, count, &measure, &found);
        try_pair(search, found.camera[0], found.camera[1], cost, best);
    }
}
