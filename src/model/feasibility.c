/* Two cameras fail a target when they lie in one line with it, and that sorts the cameras into
 * classes for each target. So this is a partition into sets that are independent in n matroids, and
 * Edmonds' method decides it: give a target one more camera along a shortest chain of exchanges.
 *
 * But "in line to within rounding" is not quite transitive. So both verdicts are checked: a success
 * by its pairs, and a failure by the Hall violator that the last search leaves. If the check fails,
 * it names a target and a camera, and a depth-first search tries without that camera, then with. */
#include "model/feasibility.h"

#define NONE UINT32_MAX
#define PINNED (NONE - 1)

/* Among more cameras than this, each is compared only with the farthest, whose direction is the
 * most precise. All pairs would take minutes on a long row of cameras in line with a target. */
enum { MAX_COMPARED = 256 };
/* The branching gives up after valuing this many pairs, which takes a few seconds. On random scenes
 * that lie along a line to within rounding, an assignment that exists is found far sooner. */
enum { MAX_VALUED = 50000000 };

/* The target must use the camera, or must not. */
typedef struct {
    uint32_t target, camera;
    bool uses;
} Branch;

typedef struct {
    const Objective *objective;
    const Instance *instance;
    Pair *pairs;     /* an end that is not filled yet is NONE */
    uint32_t *place; /* of each camera: 2 x its target + its end, or NONE */
    uint32_t *free, *queue;
    size_t free_count;
    /* Of each camera that the search has reached: the place that wants it. PINNED if a branch gives
     * it to a target, as its first end. */
    uint32_t *wanted_at;
    LIST(Branch) branches;
    uint64_t valued; /* pairs so far */
} Exchange;

static Ray ray_to(const Exchange *exchange, size_t target, size_t camera) {
    return ray_between(&exchange->instance->targets.items[target],
                       &exchange->instance->cameras.items[camera]);
}

static bool may_serve(const Exchange *exchange, size_t target, size_t camera) {
    for (size_t i = 0; i < exchange->branches.count; i++) {
        const Branch *branch = &exchange->branches.items[i];
        if (!branch->uses && branch->target == target && branch->camera == camera)
            return false;
    }
    const Ray ray = ray_to(exchange, target, camera);
    return !ray_is_void(&ray);
}

static bool is_finite_pair(Exchange *exchange, size_t target, Pair pair) {
    exchange->valued++;
    return isfinite(triple_value(exchange->objective, exchange->instance, target, pair));
}

static bool fits(Exchange *exchange, uint32_t place, uint32_t camera) {
    const uint32_t target = place / 2, other = exchange->pairs[target].camera[1 - place % 2];
    return (other == NONE || is_finite_pair(exchange, target, pair_of(camera, other))) &&
           may_serve(exchange, target, camera);
}

/* Each camera of the chain moves to the place that wants it. */
static void pass_along(Exchange *exchange, uint32_t place, uint32_t camera) {
    while (camera != NONE) {
        uint32_t *end = &exchange->pairs[place / 2].camera[place % 2];
        const uint32_t displaced = *end;
        *end = camera;
        exchange->place[camera] = place;
        camera = displaced;
        place = camera == NONE ? NONE : exchange->wanted_at[camera];
    }
}

static bool take_free_camera(Exchange *exchange, uint32_t place) {
    for (size_t i = exchange->free_count; i-- > 0;)
        if (fits(exchange, place, exchange->free[i])) {
            pass_along(exchange, place, exchange->free[i]);
            exchange->free[i] = exchange->free[--exchange->free_count];
            return true;
        }
    return false;
}

/* A breadth-first search among the cameras that are in use. A failure leaves its marks. */
static bool fill(Exchange *exchange, uint32_t empty) {
    size_t count = 0;
    bool filled = take_free_camera(exchange, empty);
    for (size_t next = 0; !filled && next <= count; next++) {
        const uint32_t place = next ? exchange->place[exchange->queue[next - 1]] : empty;
        for (uint32_t camera = 0; !filled && camera < exchange->instance->cameras.count; camera++) {
            const uint32_t held = exchange->place[camera];
            if (held == NONE || held / 2 == place / 2 || exchange->wanted_at[camera] != NONE ||
                !fits(exchange, place, camera))
                continue;
            exchange->wanted_at[camera] = place;
            exchange->queue[count++] = camera;
            filled = take_free_camera(exchange, held);
        }
    }
    while (filled && count)
        exchange->wanted_at[exchange->queue[--count]] = NONE;
    return filled;
}

static void hold(Exchange *exchange, size_t target, size_t end, size_t camera) {
    exchange->pairs[target].camera[end] = (uint32_t)camera;
    exchange->place[camera] = (uint32_t)(2 * target + end);
}

static void start(Exchange *exchange) {
    const size_t n = exchange->instance->targets.count, m = exchange->instance->cameras.count;
    for (size_t k = 0; k < n; k++)
        exchange->pairs[k] = pair_of(NONE, NONE);
    for (size_t camera = 0; camera < m; camera++)
        exchange->place[camera] = exchange->wanted_at[camera] = NONE;
    for (size_t i = 0; i < exchange->branches.count; i++) {
        const Branch *branch = &exchange->branches.items[i];
        if (branch->uses) {
            hold(exchange, branch->target, 0, branch->camera);
            exchange->wanted_at[branch->camera] = PINNED;
        }
    }
    for (size_t k = 0; k < n && !exchange->branches.count; k++)
        if (is_finite_pair(exchange, k, pair_of(k, n + k))) {
            hold(exchange, k, 0, k);
            hold(exchange, k, 1, n + k);
        }
    exchange->free_count = 0;
    for (size_t camera = m; camera-- > 0;)
        if (exchange->place[camera] == NONE)
            exchange->free[exchange->free_count++] = (uint32_t)camera;
}

/* Whether the cameras that the failed search did not reach have one for the target, or a pair. */
static bool unreached_can_serve(Exchange *exchange, size_t target, bool pair) {
    uint32_t *usable = exchange->queue;
    size_t count = 0, farthest = 0;
    for (uint32_t camera = 0; camera < exchange->instance->cameras.count; camera++)
        if (exchange->wanted_at[camera] == NONE && may_serve(exchange, target, camera)) {
            usable[count] = camera;
            if (ray_to(exchange, target, camera).length >
                ray_to(exchange, target, usable[farthest]).length)
                farthest = count;
            count++;
        }
    for (size_t a = 0; pair && a < count; a++)
        for (size_t b = 0; b < count && (count <= MAX_COMPARED || a == farthest); b++)
            if ((b < a || a == farthest) &&
                is_finite_pair(exchange, target, pair_of(usable[a], usable[b])))
                return true;
    return !pair && count;
}

/* The failed search claims that the empty place, and the place of each camera that it reached, can
 * be filled only from those cameras, which are one too few. Returns a branch on a target for which
 * that is false, or else one with no camera. */
static Branch check_failure(Exchange *exchange, uint32_t empty) {
    for (uint32_t k = 0; k < exchange->instance->targets.count; k++) {
        const uint32_t *held = exchange->pairs[k].camera;
        size_t claimed = k == empty / 2;
        for (size_t end = 0; end < 2; end++)
            claimed += held[end] != NONE && exchange->wanted_at[held[end]] != NONE;
        if (claimed && held[0] != NONE && exchange->wanted_at[held[0]] != PINNED &&
            unreached_can_serve(exchange, k, claimed == 1))
            return (Branch){k, held[exchange->wanted_at[held[0]] != NONE && claimed == 1], false};
    }
    return (Branch){empty / 2, NONE, false};
}

/* Edmonds' method under the branches so far. The result has no target if all are served. Else it is
 * the next branch, or has no camera if these branches allow no assignment. */
static Branch assign(Exchange *exchange) {
    const size_t n = exchange->instance->targets.count;
    start(exchange);
    for (uint32_t place = 0; place < 2 * n; place++)
        if (exchange->pairs[place / 2].camera[place % 2] == NONE && !fill(exchange, place))
            return check_failure(exchange, place);
    for (uint32_t k = 0; k < n; k++)
        if (!is_finite_pair(exchange, k, exchange->pairs[k]))
            return (Branch){k, exchange->pairs[k].camera[0], false};
    return (Branch){NONE, NONE, false};
}

/* Turns to the last branch that has been tried only one way. Returns whether there is one. */
static bool backtrack(Exchange *exchange) {
    for (; exchange->branches.count; exchange->branches.count--) {
        Branch *last = &exchange->branches.items[exchange->branches.count - 1];
        if (!last->uses) {
            last->uses = true;
            return true;
        }
    }
    return false;
}

bool find_finite_pairs(const Objective *objective, const Instance *instance, Pair *pairs,
                       Error *error) {
    const Points *targets = &instance->targets;
    const size_t m = instance->cameras.count;
    uint32_t *indices = memory_array(4 * m, sizeof *indices);
    Exchange exchange = {.objective = objective,
                         .instance = instance,
                         .pairs = pairs,
                         .place = indices,
                         .free = indices + m,
                         .queue = indices + 2 * m,
                         .wanted_at = indices + 3 * m};
    Branch next = assign(&exchange);
    const uint32_t unserved = next.target;
    const uint64_t limit = exchange.valued + MAX_VALUED;
    while (next.target != NONE && exchange.valued < limit &&
           (next.camera != NONE || backtrack(&exchange))) {
        if (next.camera != NONE)
            LIST_PUSH(exchange.branches, next);
        next = assign(&exchange);
    }
    memory_free(exchange.branches.items);
    memory_free(indices);
    return next.target == NONE ||
           fail_at(error, targets->source, targets->items[unserved].line,
                   "%s for %s: target '%.60s' is in line with, or on top of, all cameras that can "
                   "be spared for it",
                   exchange.valued < limit ? "no assignment has a finite cost"
                                           : "a long search found no assignment of finite cost",
                   objective->name, points_name(targets, unserved));
}
