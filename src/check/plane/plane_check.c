#include "check/plane/plane_check.h"

#include "check/checker.h"
#include "check/plane/subsets.h"
#include "system/interrupt.h"

enum { DEEPEST = 20000 };

/* Distances that a floor may take, which is a tenth of a second. Stored floors depend on it. */
#define MAX_DISTANCES 1e8

static double target_floor(const Objective *objective, const Instance *instance, size_t target) {
    const Point *from = &instance->targets.items[target], *cameras = instance->cameras.items;
    double nearest = UNBOUNDED, next = UNBOUNDED; /* squared */
    for (const Point *to = cameras; to < cameras + instance->cameras.count; to++) {
        const double x = to->x - from->x, y = to->y - from->y, square = x * x + y * y;
        if (square < next && sqrt(square) >= 1 / LARGEST_COORDINATE) {
            next = real_max(square, nearest);
            nearest = real_min(square, nearest);
        }
    }
    return right_angle_value(objective, sqrt(nearest), sqrt(next)) * (1 - VALUE_ERROR);
}

static double outside_by(double value, double low, double high) {
    return real_max(0, real_max(low - value, value - high));
}

double floor_bound(const Objective *objective, const Instance *instance) {
    const Points *cameras = &instance->cameras, *targets = &instance->targets;
    Point low = cameras->items[0], high = low;
    for (const Point *at = cameras->items; at < cameras->items + cameras->count; at++) {
        low = (Point){.x = real_min(low.x, at->x), .y = real_min(low.y, at->y)};
        high = (Point){.x = real_max(high.x, at->x), .y = real_max(high.y, at->y)};
    }
    const bool rough = (double)cameras->count * (double)targets->count > MAX_DISTANCES;
    CostAccumulator tally = {0};
    for (size_t k = 0; k < targets->count; k++) {
        const double x = outside_by(targets->items[k].x, low.x, high.x),
                     y = outside_by(targets->items[k].y, low.y, high.y),
                     to_box = sqrt(x * x + y * y);
        cost_add(&tally, objective,
                 rough ? right_angle_value(objective, to_box, to_box) * (1 - VALUE_ERROR)
                       : target_floor(objective, instance, k));
    }
    return sum_value(tally.sum);
}

typedef struct {
    uint32_t item[3];
    double cost;
} Entry;

typedef LIST(Entry) Entries;

typedef struct {
    const Certificate *certificate;
    const Objective *objective;
    const Instance *instance;
    size_t n, m;
    double cutoff; /* a node is closed when its bound passes this */
    uint32_t node;
    size_t next_price, next_branch;
    double *least; /* of each target: its cheapest triple, prices included */
    Ray *rays;
} Replay;

/* Changes the prices to those of the next node. With no spare camera, they may be below 0. */
static bool load_prices(Replay *replay, double *price) {
    const DualValue *rows = replay->certificate->prices.items;
    for (size_t first = 0; replay->next_price < replay->certificate->prices.count &&
                           rows[replay->next_price].node == replay->node;) {
        const DualValue *row = &rows[replay->next_price++];
        if (row->side || row->rank < first || row->rank >= replay->m ||
            !(fabs(row->price) < 1e200) || (row->price < 0 && replay->m > 2 * replay->n))
            return false;
        price[row->rank] = row->price;
        first = row->rank + 1;
    }
    replay->node++;
    return true;
}

/* The sum of `least` less that of the prices, less an allowance for rounding. Infinite if a target
 * has no triple. */
static double bound_at(const Replay *replay, const double *price) {
    Sum bound = {0};
    double size = 0, dearest = 0;
    for (size_t c = 0; c < replay->m; c++) {
        sum_add(&bound, -price[c]);
        dearest = real_max(dearest, fabs(price[c]));
    }
    for (size_t k = 0; k < replay->n; k++) {
        if (isinf(replay->least[k]))
            return UNBOUNDED;
        sum_add(&bound, replay->least[k]);
        size += fabs(replay->least[k]);
    }
    return sum_value(bound) - PRICE_ERROR * (size + (double)replay->m * dearest);
}

/* For a sum that is the value. For a bottleneck it is 0 if the value is as good as the bound. */
static double cost_of(const Replay *replay, size_t a, size_t b) {
    const double value =
        rays_value(replay->objective, &replay->rays[a], &replay->rays[b]) * (1 - VALUE_ERROR);
    return !replay->objective->bottleneck        ? value
           : value <= replay->certificate->bound ? 0
                                                 : UNBOUNDED;
}

/* Reads every triple. With no list it sets `least`. With one, it appends those that exceed their
 * target's least by at most `room`. */
static bool read_triples(Replay *replay, const double *price, double room, Entries *entries) {
    const uint32_t n = (uint32_t)replay->n;
    for (uint32_t k = 0; k < n; k++) {
        double least = UNBOUNDED;
        for (uint32_t b = 0; b < replay->m; b++) {
            if (interrupted() || (entries && entries->count > MAX_TRIPLES))
                return false;
            replay->rays[b] = ray_between(&replay->instance->targets.items[k],
                                          &replay->instance->cameras.items[b]);
            for (uint32_t a = 0; a < b; a++) {
                const double cost = cost_of(replay, a, b), charge = cost + price[b] + price[a];
                least = real_min(least, charge);
                if (entries && charge - replay->least[k] <= room)
                    LIST_PUSH(*entries, ((Entry){{k, n + a, n + b}, cost}));
            }
        }
        replay->least[k] = least;
    }
    return true;
}

static double charge_of(const Replay *replay, const Entry *entry, const double *price) {
    return entry->cost + price[entry->item[1] - replay->n] + price[entry->item[2] - replay->n];
}

static bool holds(const Entry *entry, uint32_t item) {
    return entry->item[0] == item || entry->item[1] == item || entry->item[2] == item;
}

/* Whether child 0 or 1 keeps a triple. */
static bool keeps(const Branch *rows, size_t count, size_t child, const Entry *entry) {
    if (!holds(entry, rows->target))
        return true;
    bool joined = false;
    for (size_t i = 0; i < count; i++)
        joined = joined || holds(entry, rows[i].rank);
    return joined == ((child == 0) == (rows->below_first != 0));
}

/* Takes the rows of the branch at a node, and returns how many there are. */
static size_t take_branch(Replay *replay, uint32_t node) {
    const Branch *rows = replay->certificate->branches.items;
    const size_t first = replay->next_branch;
    while (replay->next_branch < replay->certificate->branches.count &&
           rows[replay->next_branch].node == node)
        replay->next_branch++;
    return replay->next_branch - first;
}

/* Shows that no assignment of these triples costs `cutoff` or less. */
static bool close_node(Replay *replay, const Entries *entries, const double *inherited,
                       size_t depth) {
    double *price = memory_copy(inherited, replay->m, sizeof *price);
    const size_t first = replay->next_branch, rows = take_branch(replay, replay->node);
    const bool sound = load_prices(replay, price) && depth <= DEEPEST && !interrupted();
    for (size_t k = 0; k < replay->n; k++)
        replay->least[k] = UNBOUNDED;
    for (size_t i = 0; i < entries->count; i++) {
        double *least = &replay->least[entries->items[i].item[0]];
        *least = real_min(*least, charge_of(replay, &entries->items[i], price));
    }
    const double bound = bound_at(replay, price);
    Entries children[2] = {{0}};
    for (size_t i = 0; rows && i < entries->count; i++) {
        const Entry *entry = &entries->items[i];
        /* Any other would lift the bound past the goal. */
        const bool affordable = charge_of(replay, entry, price) - replay->least[entry->item[0]] <=
                                replay->cutoff - bound;
        for (size_t child = 0; child < 2 && affordable; child++)
            if (keeps(&replay->certificate->branches.items[first], rows, child, entry))
                LIST_PUSH(children[child], *entry);
    }
    const bool closed = sound && (rows ? close_node(replay, &children[0], price, depth + 1) &&
                                             close_node(replay, &children[1], price, depth + 1)
                                       : bound > replay->cutoff);
    memory_free(children[0].items);
    memory_free(children[1].items);
    memory_free(price);
    return closed;
}

/* The prices of node 0 bound a sum, refute a threshold, or choose the triples of a tree. */
static bool check_prices(Replay *replay, double *price, Error *error) {
    const Certificate *certificate = replay->certificate;
    const bool tree = certificate->kind == CERTIFICATE_TREE;
    if (!load_prices(replay, price) || !(certificate->bound > 0 && isfinite(certificate->bound)) ||
        (!tree && replay->next_price < certificate->prices.count))
        return fail_runtime(error, "the prices of its certificate are missing or malformed");
    const double bound = read_triples(replay, price, 0, NULL) ? bound_at(replay, price) : UNKNOWN;
    if (!tree && !replay->objective->bottleneck)
        return certificate_gives(certificate, bound, error);
    Entries entries = {0};
    const bool closed = tree ? read_triples(replay, price, replay->cutoff - bound, &entries) &&
                                   close_node(replay, &entries, price, 0) &&
                                   replay->next_price == certificate->prices.count &&
                                   replay->next_branch == certificate->branches.count
                             : bound > replay->cutoff;
    memory_free(entries.items);
    return certificate_closes(certificate, closed, error);
}

static bool check(const Certificate *certificate, const Objective *objective,
                  const Problem *problem, Error *error) {
    if (certificate->kind == CERTIFICATE_FLOOR)
        return certificate_gives(certificate, floor_bound(objective, problem->instance), error);
    if (certificate->kind != CERTIFICATE_PRICES && certificate->kind != CERTIFICATE_TREE)
        return certificate_misfits(objective, problem->n, error);
    const size_t m = problem->instance->cameras.count;
    Pool pool = {0};
    Replay replay = {.certificate = certificate,
                     .objective = objective,
                     .instance = problem->instance,
                     .n = problem->n,
                     .m = m,
                     .cutoff = objective->bottleneck ? 0 : certificate->bound,
                     .least = pool_array(&pool, problem->n, sizeof(double)),
                     .rays = pool_array(&pool, m, sizeof(Ray))};
    const bool ok = check_prices(&replay, pool_array(&pool, m, sizeof(double)), error);
    pool_release(&pool);
    return ok;
}

static size_t reach(const Objective *objective) {
    (void)objective;
    return LARGEST_EXHAUSTED;
}

static double optimum(const Objective *objective, const Problem *problem) {
    return exhaust_cameras(objective, problem->instance);
}

const Checker plane_checker = {check, reach, optimum};
