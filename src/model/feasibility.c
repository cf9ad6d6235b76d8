/* Two cameras fail a target when they lie in one line with it, and that sorts the cameras into
 * classes for each target. A camera that does not see it is in none. So this is a partition into
 * sets that are independent in n matroids, and Edmonds' method decides it: give a target one more
 * camera along a shortest chain of exchanges.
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
/* A table may bar any triple, so there this is only a quick try, and the solvers have a search. */
enum { MAX_VALUED_IN_TABLE = 20000 };

/* The target must use the camera, or must not. */
typedef struct {
    uint32_t target, camera;
    bool uses;
} Branch;

typedef struct {
    const Objective *objective;
    const Problem *problem;
    const Instance *instance;
    Pair *pairs;     /* an end that is not filled yet is NONE */
    uint32_t *place; /* of each camera: 2 x its target + its end, or NONE */
    uint32_t *free;  /* only where every camera sees every target */
    uint32_t *queue;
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
    return ray_may_serve(exchange->objective, &ray);
}

static bool is_finite_pair(Exchange *exchange, size_t target, Pair pair) {
    exchange->valued++;
    const Line *line = &exchange->problem->line_frame.line;
    const Point *cameras = exchange->instance->cameras.items;
    return isfinite(triple_cost(exchange->objective, exchange->problem, target, pair)) &&
           (exchange->objective->geometry != ON_LINE ||
            line_position(line, &cameras[pair.camera[0]]) !=
                line_position(line, &cameras[pair.camera[1]]));
}

static bool needs_pair(const Exchange *exchange, size_t target) {
    return isinf(untracked_value(exchange->objective, target));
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
    const Seers seers = seers_of(exchange->instance, place / 2);
    for (size_t i = 0; seers.cameras && i < seers.count; i++)
        if (exchange->place[seers.cameras[i]] == NONE && fits(exchange, place, seers.cameras[i])) {
            pass_along(exchange, place, seers.cameras[i]);
            return true;
        }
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
        const Seers seers = seers_of(exchange->instance, place / 2);
        for (size_t i = 0; !filled && i < seers.count; i++) {
            const uint32_t camera = seer_at(seers, i), held = exchange->place[camera];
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
    for (size_t camera = 0; camera < m; camera++)
        exchange->place[camera] = exchange->wanted_at[camera] = NONE;
    for (size_t k = 0; k < n; k++) {
        const Pair given = exchange->pairs[k];
        const bool kept = !exchange->branches.count && needs_pair(exchange, k) &&
                          !pair_is_none(given) && is_finite_pair(exchange, k, given);
        exchange->pairs[k] = NO_PAIR;
        for (size_t end = 0; kept && end < 2; end++)
            hold(exchange, k, end, given.camera[end]);
    }
    for (size_t i = 0; i < exchange->branches.count; i++) {
        const Branch *branch = &exchange->branches.items[i];
        if (branch->uses) {
            hold(exchange, branch->target, 0, branch->camera);
            exchange->wanted_at[branch->camera] = PINNED;
        }
    }
    exchange->free_count = 0;
    for (size_t camera = m; !sight_is_limited(&exchange->instance->sight) && camera-- > 0;)
        if (exchange->place[camera] == NONE)
            exchange->free[exchange->free_count++] = (uint32_t)camera;
}

/* Whether the cameras that the failed search did not reach have one for the target, or a pair. */
static bool unreached_can_serve(Exchange *exchange, size_t target, bool pair) {
    uint32_t *usable = exchange->queue;
    size_t count = 0, farthest = 0;
    const Seers seers = seers_of(exchange->instance, target);
    for (size_t i = 0; i < seers.count; i++) {
        const uint32_t camera = seer_at(seers, i);
        if (exchange->wanted_at[camera] == NONE && may_serve(exchange, target, camera)) {
            usable[count] = camera;
            if (ray_to(exchange, target, camera).length >
                ray_to(exchange, target, usable[farthest]).length)
                farthest = count;
            count++;
        }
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
        if (exchange->pairs[place / 2].camera[place % 2] == NONE &&
            needs_pair(exchange, place / 2) && !fill(exchange, place))
            return check_failure(exchange, place);
    for (uint32_t k = 0; k < n; k++)
        if (needs_pair(exchange, k) && !is_finite_pair(exchange, k, exchange->pairs[k]))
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

void first_pairs(const Problem *problem, Pair *pairs) {
    const size_t n = problem->n;
    for (size_t k = 0; k < n; k++)
        pairs[k] = n + k < problem->instance->cameras.count ? pair_of(k, n + k) : NO_PAIR;
}

/* A target that is hardly seen is the plainest cause, so it is named if there is one. */
static bool refuse(const Exchange *exchange, size_t target, bool proved, Error *error) {
    const Instance *instance = exchange->instance;
    const Points *targets = &instance->targets;
    for (size_t k = targets->count; k-- > 0;)
        target = seers_of(instance, k).count < 2 && needs_pair(exchange, k) ? k : target;
    const size_t seers = seers_of(instance, target).count;
    error_set(error, ERROR_INPUT, "%s for %s: target '%.60s' ",
              proved ? "no assignment has a finite cost"
                     : "a long search found no assignment of finite cost",
              exchange->objective->name, points_name(targets, target));
    if (seers < 2)
        error_append(error, "is seen by %s, and %zu of the %zu targets by fewer than two",
                     seers ? "only one camera" : "no camera", instance_count_unseen(instance),
                     targets->count);
    else if (sight_is_limited(&instance->sight))
        error_append(error,
                     "is seen by %zu cameras, but they are needed for other targets or are in line "
                     "with it",
                     seers);
    else
        error_append(error, "is in line with, or on top of, all cameras that can be spared for it");
    error_append(error, UNTRACKED_HINT);
    error_locate(error, targets->source, targets->items[target].line);
    return false;
}

bool find_finite_pairs(const Objective *objective, const Problem *problem, Pair *pairs,
                       Error *error) {
    const Instance *instance = problem->instance;
    const size_t m = instance->cameras.count;
    uint32_t *indices = memory_array(4 * m, sizeof *indices);
    Exchange exchange = {.objective = objective,
                         .problem = problem,
                         .instance = instance,
                         .pairs = pairs,
                         .place = indices,
                         .free = indices + m,
                         .queue = indices + 2 * m,
                         .wanted_at = indices + 3 * m};
    Branch next = assign(&exchange);
    const uint32_t unserved = next.target;
    const uint64_t limit =
        exchange.valued + (instance_is_table(instance) ? MAX_VALUED_IN_TABLE : MAX_VALUED);
    while (next.target != NONE && exchange.valued < limit &&
           (next.camera != NONE || backtrack(&exchange))) {
        if (next.camera != NONE)
            LIST_PUSH(exchange.branches, next);
        next = assign(&exchange);
        exchange.valued += instance_is_table(instance) ? m : 0;
    }
    memory_free(exchange.branches.items);
    memory_free(indices);
    return next.target == NONE || refuse(&exchange, unserved, exchange.valued < limit, error);
}
