#include "check/plane/plane_check.h"

#include "check/replay.h"
#include "model/triple_geometry.h"

bool plane_prices_are_well_formed(const BoundClaim *claim) {
    const Certificate *certificate = claim->certificate;
    const DualValue *rows = certificate->prices.items;
    const size_t m = claim->problem->instance->cameras.count;
    for (size_t i = 0; i < certificate->prices.count; i++) {
        const DualValue *row = &rows[i];
        if (row->side || row->rank >= m || !(fabs(row->price) < 1e200) ||
            (row->price < 0 && m > 2 * claim->problem->n) ||
            (row->node && !certificate_has_nodes(certificate->kind)) ||
            (i && row->node == row[-1].node && row->rank <= row[-1].rank))
            return false;
    }
    return certificate->bound > 0 && isfinite(certificate->bound);
}

/* The two least distances from a point to a camera that it does not stand on. */
static void find_nearest(const Points *cameras, const Point *from, double distance[2]) {
    distance[0] = distance[1] = UNBOUNDED;
    for (size_t c = 0; c < cameras->count; c++) {
        const Ray ray = ray_between(from, &cameras->items[c]);
        if (ray.length >= distance[1] || ray_is_void(&ray))
            continue;
        const bool first = ray.length < distance[0];
        distance[1] = first ? distance[0] : ray.length;
        distance[0] = first ? ray.length : distance[0];
    }
}

double plane_floor(const BoundClaim *claim) {
    const Points *cameras = &claim->problem->instance->cameras,
                 *targets = &claim->problem->instance->targets;
    double left = UNBOUNDED, right = -UNBOUNDED, bottom = UNBOUNDED, top = -UNBOUNDED;
    for (size_t c = 0; c < cameras->count; c++) {
        left = real_min(left, cameras->items[c].x);
        right = real_max(right, cameras->items[c].x);
        bottom = real_min(bottom, cameras->items[c].y);
        top = real_max(top, cameras->items[c].y);
    }
    CostAccumulator floor = {0};
    for (size_t k = 0; k < targets->count; k++) {
        const Point *at = &targets->items[k],
                    in_box = {.x = real_min(real_max(at->x, left), right),
                              .y = real_min(real_max(at->y, bottom), top)};
        double distance[2];
        distance[0] = distance[1] = ray_between(at, &in_box).length;
        if ((double)cameras->count * (double)targets->count <= MAX_FLOOR_DISTANCES)
            find_nearest(cameras, at, distance);
        cost_add(&floor, claim->objective,
                 right_angle_value(claim->objective, distance[0], distance[1]));
    }
    return sum_value(floor.sum) * (1 - VALUE_ERROR);
}

/* For a sum, a column costs its value. For a bottleneck it costs 0, if it meets the bound. */
static bool list_columns(const BoundClaim *claim, uint32_t target, double *costs, Replay *replay) {
    const Instance *instance = claim->problem->instance;
    const bool bottleneck = claim->objective->bottleneck;
    Ray *rays = memory_array(instance->cameras.count, sizeof *rays);
    bool more = true;
    for (size_t b = 0; more && b < instance->cameras.count; b++) {
        rays[b] = ray_between(&instance->targets.items[target], &instance->cameras.items[b]);
        for (size_t a = 0; a < b; a++) {
            const double value =
                rays_value(claim->objective, &rays[a], &rays[b]) * (1 - VALUE_ERROR);
            costs[a] = !bottleneck ? value : value <= claim->certificate->bound ? 0 : UNBOUNDED;
        }
        more = replay_read(replay, target, b, 0, b, costs);
    }
    memory_free(rays);
    return more;
}

static bool load_changes(const BoundClaim *claim, const NodeRows *rows, double *price) {
    (void)claim;
    for (size_t i = 0; i < rows->price_count; i++)
        price[rows->prices[i].rank] = rows->prices[i].price;
    return true;
}

/* Target k is item k, and camera c is item n + c. */
static bool has_item(const BoundClaim *claim, const ReplayColumn *column, uint32_t item) {
    const size_t n = claim->problem->n;
    return column->target == item || n + column->camera[0] == item || n + column->camera[1] == item;
}

static bool keeps(const BoundClaim *claim, const NodeRows *rows, bool together,
                  const ReplayColumn *column) {
    if (!has_item(claim, column, rows->branches->target))
        return true;
    for (size_t i = 0; i < rows->branch_count; i++)
        if (has_item(claim, column, rows->branches[i].rank))
            return together;
    return !together;
}

static TreeRules rules_of(const BoundClaim *claim) {
    return (TreeRules){claim->problem->instance->cameras.count,
                       list_columns,
                       load_changes,
                       keeps,
                       .root_only_fixes = true,
                       .signed_prices = true};
}

double plane_price_bound(const BoundClaim *claim) {
    const TreeRules rules = rules_of(claim);
    return replay_root_bound(claim, &rules);
}

bool plane_prices_refute(const BoundClaim *claim) {
    return plane_price_bound(claim) > 0;
}

bool plane_tree_closes(const BoundClaim *claim) {
    const TreeRules rules = rules_of(claim);
    return replay_closes(claim, &rules);
}
