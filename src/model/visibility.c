#include "model/visibility.h"

#include "base/number.h"
#include "model/globe.h"

#include <stdlib.h>

typedef LIST(uint32_t) Cameras;

Cone cone_make(double range, double fov, double degrees) {
    Cone cone = {range + 0.0, fov + 0.0, 1, 0};
    degrees_sine_cosine(degrees, &cone.y, &cone.x);
    return cone;
}

/* The sine and the cosine of half a cone's angle. */
typedef struct {
    double sine, cosine;
} HalfAngle;

static bool cone_holds(const Cone *cone, HalfAngle half, const Point *camera, const Point *target) {
    const double x = target->x - camera->x, y = target->y - camera->y,
                 noise = ROUNDING *
                         (fabs(camera->x) + fabs(camera->y) + fabs(target->x) + fabs(target->y));
    if (x * x + y * y > (cone->range + noise) * (cone->range + noise))
        return false;
    const double along = x * cone->x + y * cone->y, across = fabs(x * cone->y - y * cone->x);
    /* The first is the target's distance beyond the nearer edge. The second keeps a cone of no
     * width from seeing backwards. */
    return cone->fov >= WHOLE_TURN || (across * half.cosine - along * half.sine <= noise &&
                                       (half.cosine <= 0 || along >= -noise));
}

/* 1 if p is on the left of the line from a to b, and -1 if it is on the right. 0 if it is within
 * `slack` of the line, or if the rounding of the coordinates could have put it off. */
static int side_of(Point a, Point b, Point p, double slack) {
    const double x = b.x - a.x, y = b.y - a.y, px = p.x - a.x, py = p.y - a.y,
                 cross = x * py - y * px,
                 noise = ROUNDING * ((fabs(a.x) + fabs(b.x) + fabs(p.x)) * (fabs(y) + fabs(py)) +
                                     (fabs(a.y) + fabs(b.y) + fabs(p.y)) * (fabs(x) + fabs(px)));
    return fabs(cross) <= noise + (slack > 0 ? slack * sqrt(x * x + y * y) : 0) ? 0
           : cross > 0                                                          ? 1
                                                                                : -1;
}

static Point end_of(const Wall *wall, size_t end) {
    return (Point){.x = wall->x[end], .y = wall->y[end]};
}

static bool are_apart(const double wall[2], double a, double b) {
    return real_max(wall[0], wall[1]) < real_min(a, b) ||
           real_min(wall[0], wall[1]) > real_max(a, b);
}

/* Whether some wall has an end at the corner, and its other end on that side of the line. */
static bool goes_on(const Walls *walls, Point corner, Point camera, Point target, int side) {
    for (const Wall *wall = walls->items; wall < walls->items + walls->count; wall++)
        for (size_t end = 0; end < 2; end++)
            if (fabs(wall->x[end] - corner.x) + fabs(wall->y[end] - corner.y) <=
                    ROUNDING * (fabs(corner.x) + fabs(corner.y)) &&
                side_of(camera, target, end_of(wall, 1 - end), 0) == side)
                return true;
    return false;
}

/* A line of sight may graze the end of a wall, but cannot pass through the joint of two. */
static bool walls_hide(const Walls *walls, Point camera, Point target) {
    for (size_t i = 0; i < walls->count; i++) {
        const Wall *wall = &walls->items[i];
        if (are_apart(wall->x, camera.x, target.x) || are_apart(wall->y, camera.y, target.y))
            continue;
        const Point a = end_of(wall, 0), b = end_of(wall, 1);
        if (side_of(a, b, camera, wall->slack) * side_of(a, b, target, wall->slack) >= 0)
            continue;
        const int first = side_of(camera, target, a, 0), second = side_of(camera, target, b, 0);
        if (first * second < 0 ||
            (!first != !second && goes_on(walls, first ? b : a, camera, target, -first - second)))
            return true;
    }
    return false;
}

typedef struct {
    const Instance *instance;
    const Cone *cones;
    HalfAngle *halves;
    Walls walls;
    double reach;   /* the longest range */
    double *x;      /* of the cameras, ascending, if that is finite */
    uint32_t *by_x; /* the cameras in that order */
} Rules;

static Rules rules_make(const Instance *instance, const Cone *cones, Walls walls, Pool *pool) {
    const size_t m = instance->cameras.count;
    Rules rules = {instance, cones, .walls = walls, .reach = cones ? 0 : UNBOUNDED};
    rules.halves = pool_array(pool, cones ? m : 0, sizeof *rules.halves);
    for (size_t c = 0; cones && c < m; c++) {
        degrees_sine_cosine(cones[c].fov / 2, &rules.halves[c].sine, &rules.halves[c].cosine);
        rules.reach = real_max(rules.reach, cones[c].range);
    }
    if (isinf(rules.reach) || sight_is_limited(&instance->sight))
        return rules;
    rules.x = pool_array(pool, m, sizeof *rules.x);
    rules.by_x = pool_array(pool, m, sizeof *rules.by_x);
    for (size_t c = 0; c < m; c++)
        rules.x[c] = instance->cameras.items[c].x;
    sort_order(rules.x, m, rules.by_x);
    for (size_t i = 0; i < m; i++)
        rules.x[i] = instance->cameras.items[rules.by_x[i]].x;
    return rules;
}

static size_t count_below(const double *ascending, size_t count, double limit) {
    size_t low = 0;
    while (low < count) {
        const size_t middle = (low + count) / 2;
        if (ascending[middle] < limit)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}

/* The cameras that may see the target, in no order. */
static Seers candidates_for(const Rules *rules, size_t target) {
    if (!rules->by_x)
        return seers_of(rules->instance, target);
    const Point *at = &rules->instance->targets.items[target];
    const size_t m = rules->instance->cameras.count;
    const double reach = rules->reach + 8 * ROUNDING * (rules->reach + fabs(at->x) + fabs(at->y));
    const size_t first = count_below(rules->x, m, at->x - reach);
    return (Seers){rules->by_x + first,
                   count_below(rules->x, m, nextafter(at->x + reach, UNBOUNDED)) - first};
}

static int by_index(const void *a, const void *b) {
    return (*(const uint32_t *)a > *(const uint32_t *)b) -
           (*(const uint32_t *)a < *(const uint32_t *)b);
}

static void add_seers(const Rules *rules, size_t target, Cameras *seers) {
    const Point *at = &rules->instance->targets.items[target];
    const Seers candidates = candidates_for(rules, target);
    const size_t before = seers->count;
    for (size_t i = 0; i < candidates.count; i++) {
        const uint32_t c = seer_at(candidates, i);
        const Point *camera = &rules->instance->cameras.items[c];
        if ((!rules->cones || cone_holds(&rules->cones[c], rules->halves[c], camera, at)) &&
            !walls_hide(&rules->walls, *camera, *at))
            LIST_PUSH(*seers, c);
    }
    if (rules->by_x)
        qsort(seers->items + before, seers->count - before, sizeof *seers->items, by_index);
}

static Cameras cameras_make(void) {
    Cameras cameras = {0};
    cameras.items = memory_reserve(NULL, &cameras.capacity, 1, sizeof *cameras.items);
    return cameras;
}

/* Takes over the lists. If they hold everything, the instance is the one with no limit. Only a
 * table can have had such lists before, and it keeps them. */
static void adopt_lists(Instance *instance, size_t *first, uint32_t *cameras) {
    Sight *sight = &instance->sight;
    const size_t n = instance->targets.count;
    const bool whole = !sight->first && first[n] == n * instance->cameras.count;
    memory_free(whole ? first : sight->first);
    memory_free(whole ? cameras : sight->cameras);
    sight->first = whole ? NULL : first;
    sight->cameras = whole ? NULL : cameras;
}

bool sight_limit_by_rules(Instance *instance, const Cone *cones, const Wall *walls,
                          size_t wall_count, Error *error) {
    const size_t n = instance->targets.count;
    Sight *sight = &instance->sight;
    Pool pool = {0};
    Sight made = {.first = memory_array(n + 1, sizeof *made.first),
                  .cones =
                      cones ? memory_copy(cones, instance->cameras.count, sizeof *cones) : NULL};
    for (size_t i = 0; i < wall_count; i++)
        LIST_PUSH(made.walls, walls[i]);
    const Rules rules = rules_make(instance, cones, made.walls, &pool);
    Cameras seers = cameras_make();
    for (size_t k = 0; k < n && seers.count <= MAX_SIGHT_LINES; k++) {
        add_seers(&rules, k, &seers);
        made.first[k + 1] = seers.count;
    }
    pool_release(&pool);
    made.cameras = seers.items;
    if (seers.count > MAX_SIGHT_LINES) {
        sight_release(&made);
        return fail_input(error, "its cameras and targets have more than the limit of 250,000,000 "
                                 "lines of sight; give the cameras a shorter range");
    }
    const bool listed = sight_is_limited(sight);
    sight_release(sight);
    *sight = (Sight){.cones = made.cones, .walls = made.walls, .listed = listed};
    adopt_lists(instance, made.first, made.cameras);
    return true;
}

static int by_target(const void *a, const void *b) {
    const SightLine *one = a, *other = b;
    return one->target != other->target ? by_index(&one->target, &other->target)
                                        : by_index(&one->camera, &other->camera);
}

void sight_limit_to_lines(Instance *instance, SightLines *lines) {
    const size_t n = instance->targets.count;
    bool sorted = true;
    for (size_t i = 1; sorted && i < lines->count; i++)
        sorted = by_target(&lines->items[i - 1], &lines->items[i]) <= 0;
    if (!sorted)
        qsort(lines->items, lines->count, sizeof *lines->items, by_target);
    size_t *first = memory_array(n + 1, sizeof *first);
    Cameras seers = cameras_make();
    for (size_t k = 0, i = 0; k < n; first[++k] = seers.count)
        for (; i < lines->count && lines->items[i].target == k; i++)
            if ((!i || by_target(&lines->items[i - 1], &lines->items[i])) &&
                camera_sees(instance, lines->items[i].camera, k))
                LIST_PUSH(seers, lines->items[i].camera);
    adopt_lists(instance, first, seers.items);
    instance->sight.listed = sight_is_limited(&instance->sight);
}
