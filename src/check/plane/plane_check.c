#include "check/plane/plane_check.h"

#include "check/plane/limits_check.h"
#include "check/replay.h"
#include "model/line_measure.h"
#include "model/triple_cost.h"

/* The sets are numbered from 0, and node 0 lists their members. */
static size_t count_sets(const Certificate *certificate) {
    size_t count = 0;
    for (size_t i = 0; i < certificate->prices.count && !certificate->prices.items[i].node; i++)
        count += certificate->prices.items[i].side == ROW_MEMBER + count;
    return count;
}

static bool is_possible(const BoundClaim *claim, const DualValue *row, size_t sets) {
    const size_t m = claim->problem->instance->cameras.count;
    if (row->side == ROW_CAMERA && row->rank >= m)
        return row->rank - m < claim->problem->n && !sets &&
               claim->certificate->kind == CERTIFICATE_PRICES;
    if (row->side == ROW_CAMERA)
        return (row->price >= 0 || !cameras_may_idle(claim->objective, claim->problem));
    if (row->side == ROW_SET)
        return row->rank < sets && row->price >= 0;
    return row->side >= ROW_MEMBER && row->side - ROW_MEMBER < sets && row->rank < m &&
           !row->node && row->price == 0;
}

bool plane_prices_are_well_formed(const BoundClaim *claim) {
    const Certificate *certificate = claim->certificate;
    const DualValue *rows = certificate->prices.items;
    const size_t sets = count_sets(certificate);
    for (size_t i = 0; i < certificate->prices.count; i++) {
        const DualValue *row = &rows[i];
        if (!is_possible(claim, row, sets) || !(fabs(row->price) < 1e200) ||
            (row->node && !certificate_has_nodes(certificate->kind)) ||
            (i && row->node == row[-1].node &&
             (row->side != row[-1].side ? row->side < row[-1].side : row->rank <= row[-1].rank)))
            return false;
    }
    return isfinite(certificate->bound);
}

/* The measure of a target's two nearest cameras at a right angle, or else infinite. */
static double nearest_at_right_angle(const BoundClaim *claim, size_t target) {
    const Instance *instance = claim->problem->instance;
    const Seers seers = seers_of(instance, target);
    double distance[2] = {UNBOUNDED, UNBOUNDED};
    for (size_t i = 0; i < seers.count; i++) {
        const Ray ray = ray_between(&instance->targets.items[target],
                                    &instance->cameras.items[seer_at(seers, i)]);
        if (ray.length >= distance[1] || ray_is_void(&ray))
            continue;
        const bool first = ray.length < distance[0];
        distance[1] = first ? distance[0] : ray.length;
        distance[0] = first ? ray.length : distance[0];
    }
    return isinf(distance[1]) ? UNBOUNDED
                              : right_angle_measure(claim->objective, distance[0], distance[1]);
}

/* The measure of the whole stretch of a line that a target's cameras stand on. */
static double widest_on_line(const BoundClaim *claim, size_t target) {
    const Instance *instance = claim->problem->instance;
    const Line *line = &claim->problem->line_frame.line;
    const Point *at = &instance->targets.items[target];
    const Seers seers = seers_of(instance, target);
    double low = UNBOUNDED, high = -UNBOUNDED;
    for (size_t i = 0; i < seers.count; i++) {
        const double position = line_position(line, &instance->cameras.items[seer_at(seers, i)]);
        low = real_min(low, position);
        high = real_max(high, position);
    }
    return claim->objective->measure.on_line->value(line_position(line, at),
                                                    fabs(line_offset(line, at)), low, high);
}

static double least_listed(const Instance *instance, size_t target) {
    const CostTable *table = &instance->table;
    double least = UNBOUNDED;
    for (size_t i = table->first[target + 1]; i-- > table->first[target];)
        least = table->entries[i].cost < least ? table->entries[i].cost : least;
    return least;
}

/* The best value that a target could have, if no pair's measure is better than this. */
static double best_value(const Objective *objective, size_t target, double measure) {
    const double alone = untracked_value(objective, target),
                 paired = objective->counts ? 1 : measure;
    const bool can_pair =
        isfinite(measure) &&
        (!objective->counts || objective_allows(objective, measure, 2 * VALUE_ERROR));
    return can_pair && objective_better(objective, paired, alone) ? paired : alone;
}

double plane_floor(const BoundClaim *claim) {
    const Objective *objective = claim->objective;
    const Instance *instance = claim->problem->instance;
    const Points *cameras = &instance->cameras, *targets = &instance->targets;
    const bool by_box = !sight_is_limited(&instance->sight) &&
                        (double)cameras->count * (double)targets->count > MAX_FLOOR_DISTANCES;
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
        const double to_box = ray_between(at, &in_box).length,
                     measure = seers_of(instance, k).count < 2   ? UNBOUNDED
                               : objective->geometry == IN_TABLE ? least_listed(instance, k)
                               : objective->irregular            ? objective->ideal
                               : objective->geometry == ON_LINE  ? widest_on_line(claim, k)
                               : by_box ? right_angle_measure(objective, to_box, to_box)
                                        : nearest_at_right_angle(claim, k);
        cost_add(&floor, objective, best_value(objective, k, measure));
    }
    return objective_improved(objective, sum_value(floor.sum), VALUE_ERROR);
}

/* For a sum, a column has its own cost. For a bottleneck it costs 0, if it meets the bound. */
static bool list_columns(const BoundClaim *claim, uint32_t target, double *costs, Replay *replay) {
    const Objective *objective = claim->objective;
    const Instance *instance = claim->problem->instance;
    const Seers seers = seers_of(instance, target);
    const double limit = objective_sense(objective) * claim->certificate->bound;
    Ray *rays = memory_array(seers.count, sizeof *rays);
    bool more = true;
    replay_read_column(replay, (ReplayColumn){target,
                                              {NO_CAMERA, NO_CAMERA},
                                              cost_lowered(untracked_cost(objective, target))});
    for (size_t b = 0; more && b < seers.count; b++) {
        const uint32_t camera = seer_at(seers, b);
        rays[b] = ray_between(&instance->targets.items[target], &instance->cameras.items[camera]);
        for (size_t a = 0; a < b; a++) {
            const double cost =
                cost_lowered(rays_cost(objective, claim->problem, &rays[a], &rays[b]));
            costs[a] = !objective->bottleneck ? cost : cost <= limit ? 0 : UNBOUNDED;
        }
        for (size_t a = 0; seers.cameras && a < b; a++)
            replay_read_column(replay,
                               (ReplayColumn){target, {camera, seers.cameras[a]}, costs[a]});
        more = replay_read(replay, target, camera, 0, seers.cameras ? 0 : b, costs);
    }
    memory_free(rays);
    return more;
}

static bool load_changes(const BoundClaim *claim, const NodeRows *rows, double *price) {
    const size_t m = claim->problem->instance->cameras.count;
    for (const DualValue *row = rows->prices; row && row < rows->prices + rows->price_count; row++)
        if (row->side == ROW_CAMERA ? row->rank < m : row->side == ROW_SET)
            price[row->rank + (row->side ? m : 0)] = row->price;
    return true;
}

/* Target k is item k, and camera c is item n + c. */
static bool has_item(const BoundClaim *claim, const ReplayColumn *column, uint32_t item) {
    const size_t n = claim->problem->n;
    return column->target == item ||
           (column->camera[0] != NO_CAMERA &&
            (n + column->camera[0] == item || n + column->camera[1] == item));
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

/* A cover's branch names a target, and then each of two cameras. */
static bool load_cover_node(const BoundClaim *claim, const NodeRows *rows, double *price) {
    const Branch *row = rows->branches;
    return load_changes(claim, rows, price) &&
           (!rows->branch_count || (rows->branch_count == 2 && row[0].rank != row[1].rank));
}

static bool cover_keeps(const BoundClaim *claim, const NodeRows *rows, bool taking,
                        const ReplayColumn *column) {
    size_t shared = column->target == rows->branches->target;
    (void)claim;
    for (size_t i = 0; i < 2; i++)
        shared += column->camera[0] == rows->branches[i].rank ||
                  column->camera[1] == rows->branches[i].rank;
    return shared == 3 ? taking : !taking || !shared;
}

static CameraSets read_sets(const BoundClaim *claim, Pool *pool) {
    const size_t m = claim->problem->instance->cameras.count,
                 count = claim->certificate->prices.count;
    const DualValue *rows = claim->certificate->prices.items;
    CameraSets sets = {.count = count_sets(claim->certificate)};
    if (!sets.count)
        return sets;
    sets.size = pool_array(pool, sets.count, sizeof *sets.size);
    sets.first = pool_array(pool, m + 1, sizeof *sets.first);
    for (size_t i = 0; i < count; i++)
        if (rows[i].side >= ROW_MEMBER) {
            sets.size[rows[i].side - ROW_MEMBER]++;
            sets.first[rows[i].rank]++;
        }
    for (size_t c = 0; c < m; c++)
        sets.first[c + 1] += sets.first[c];
    sets.holding = pool_array(pool, sets.first[m], sizeof *sets.holding);
    for (size_t i = count; i-- > 0;)
        if (rows[i].side >= ROW_MEMBER)
            sets.holding[--sets.first[rows[i].rank]] = rows[i].side - ROW_MEMBER;
    return sets;
}

static TreeRules rules_of(const BoundClaim *claim, Pool *pool) {
    return (TreeRules){claim->problem->instance->cameras.count,
                       list_columns,
                       load_changes,
                       keeps,
                       .root_only_fixes = true,
                       .signed_prices = true,
                       .sets = read_sets(claim, pool)};
}

static double bound_from_all_columns(const BoundClaim *claim) {
    Pool pool = {0};
    const TreeRules rules = rules_of(claim, &pool);
    const double bound = replay_root_bound(claim, &rules);
    pool_release(&pool);
    return bound;
}

/* The limits' sum less the prices', if no column is below its limit. Without a way to skip columns,
 * it is enough that their own bound is no lower. */
static double bound_from_limits(const BoundClaim *claim) {
    const Certificate *certificate = claim->certificate;
    const size_t m = claim->problem->instance->cameras.count;
    double *numbers = memory_array(m + claim->problem->n, sizeof *numbers), size = 0;
    Sum sum = {0};
    for (const DualValue *row = certificate->prices.items;
         row < certificate->prices.items + certificate->prices.count; row++) {
        numbers[row->rank] = row->price;
        sum_add(&sum, row->rank < m ? -row->price : row->price);
        size += fabs(row->price);
    }
    const double bound = sum_value(sum) - 4 * DBL_EPSILON * size;
    const bool holds = limits_can_be_checked(claim) ? limits_hold(claim, numbers, numbers + m)
                                                    : bound_from_all_columns(claim) >= bound;
    memory_free(numbers);
    return holds ? bound : UNKNOWN;
}

static double root_bound(const BoundClaim *claim) {
    const size_t count = claim->certificate->prices.count;
    const DualValue *last = count ? &claim->certificate->prices.items[count - 1] : NULL;
    return last && last->side == ROW_CAMERA && last->rank >= claim->problem->instance->cameras.count
               ? bound_from_limits(claim)
               : bound_from_all_columns(claim);
}

double plane_price_bound(const BoundClaim *claim) {
    return objective_sense(claim->objective) * root_bound(claim);
}

bool plane_prices_refute(const BoundClaim *claim) {
    return root_bound(claim) > 0;
}

bool plane_tree_closes(const BoundClaim *claim) {
    Pool pool = {0};
    const TreeRules rules = rules_of(claim, &pool);
    const bool closes = replay_closes(claim, &rules);
    pool_release(&pool);
    return closes;
}

bool plane_cover_closes(const BoundClaim *claim) {
    return !cameras_may_idle(claim->objective, claim->problem) && !count_sets(claim->certificate) &&
           replay_closes(claim, &(TreeRules){claim->problem->instance->cameras.count, list_columns,
                                             load_cover_node, cover_keeps, .signed_prices = true,
                                             .exact_cover = true});
}
