/* The left camera of rank r is number r, and the right one is n + r. */
#include "check/line/tree_check.h"

#include "check/line/threshold_bound.h"
#include "check/replay.h"

static size_t rank_of(const BoundClaim *claim, const ReplayColumn *column, size_t side) {
    return column->camera[side] - side * claim->problem->n;
}

/* In a `tree`, a column stands for its ranks and all higher ones. So of cameras that share a
 * position, only the first has columns. */
static bool list_ratios(const BoundClaim *claim, uint32_t target, double *costs, Replay *replay) {
    const LineProblem *problem = &claim->problem->line;
    const double *lefts = problem->position[LEFT], *rights = problem->position[RIGHT];
    const bool all = claim->certificate->kind == CERTIFICATE_COVER;
    for (size_t left = 0; left < problem->n; left++) {
        if (!all && left && lefts[left] == lefts[left - 1])
            continue;
        for (size_t right = 0; right < problem->n; right++)
            costs[right] = problem->depth[target] / (rights[right] - lefts[left]);
        for (size_t right = 1; !all && right < problem->n; right++)
            costs[right] = rights[right] == rights[right - 1] ? UNBOUNDED : costs[right];
        if (!replay_read(replay, target, left, problem->n, problem->n, costs))
            return false;
    }
    return true;
}

/* The pairs that meet the bound, and would not with a lower rank on either side. */
static bool list_least_pairs(const BoundClaim *claim, uint32_t target, double *costs,
                             Replay *replay) {
    const LineProblem *problem = &claim->problem->line;
    const double lenient = lenient_threshold(claim);
    costs[0] = 0;
    for (size_t left = 0, least_right = problem->n; left < problem->n; left++) {
        size_t right = least_right;
        while (right && !objective_better(claim->objective, lenient,
                                          pair_value(claim->objective, problem, target,
                                                     pair_of(left, right - 1))))
            right--;
        if (right < least_right && !replay_read(replay, target, left, problem->n + right, 1, costs))
            return false;
        least_right = right;
    }
    return true;
}

static bool load_classes(const BoundClaim *claim, const NodeRows *rows, double *price) {
    const size_t n = claim->problem->n;
    for (size_t i = 0; i < rows->price_count; i++) {
        const DualValue *row = &rows->prices[i];
        const size_t end = class_end(rows->prices, rows->price_count, i, n);
        for (size_t rank = row->rank; rank < end; rank++)
            price[row->side * n + rank] = row->price;
    }
    return rows->price_count > 0;
}

/* Since a column stands for higher ranks too, prices must not fall with rank. */
static bool load_tree_node(const BoundClaim *claim, const NodeRows *rows, double *price) {
    for (size_t i = 1; i < rows->price_count; i++)
        if (rows->prices[i].rank && rows->prices[i].price < rows->prices[i - 1].price)
            return false;
    return load_classes(claim, rows, price) &&
           (!rows->branch_count || (rows->branch_count == 1 && rows->branches->side < SIDES));
}

static bool tree_keeps(const BoundClaim *claim, const NodeRows *rows, bool below,
                       const ReplayColumn *column) {
    const Branch *branch = rows->branches;
    return column->target != branch->target ||
           below == (rank_of(claim, column, branch->side) < branch->rank);
}

static bool load_cover_node(const BoundClaim *claim, const NodeRows *rows, double *price) {
    const Branch *row = rows->branches;
    return load_classes(claim, rows, price) &&
           (!rows->branch_count ||
            (rows->branch_count == SIDES && row[LEFT].side == LEFT && row[RIGHT].side == RIGHT &&
             row[LEFT].target == row[RIGHT].target &&
             row[LEFT].below_first == row[RIGHT].below_first));
}

static bool cover_keeps(const BoundClaim *claim, const NodeRows *rows, bool taking,
                        const ReplayColumn *column) {
    size_t shared = column->target == rows->branches->target;
    for (size_t side = 0; side < SIDES; side++)
        shared += rank_of(claim, column, side) == rows->branches[side].rank;
    return shared == 3 ? taking : !taking || !shared;
}

bool ratio_tree_closes(const BoundClaim *claim) {
    return replay_closes(claim, &(TreeRules){2 * claim->problem->n, list_ratios, load_tree_node,
                                             .keeps = tree_keeps});
}

bool threshold_tree_closes(const BoundClaim *claim) {
    const Certificate *certificate = claim->certificate;
    if (!certificate->branches.count &&
        certificate->prices.items[certificate->prices.count - 1].node == 0)
        return threshold_value(claim) > 0;
    return replay_closes(claim, &(TreeRules){2 * claim->problem->n, list_least_pairs,
                                             load_tree_node, .keeps = tree_keeps});
}

bool ratio_cover_closes(const BoundClaim *claim) {
    return replay_closes(claim, &(TreeRules){2 * claim->problem->n, list_ratios, load_cover_node,
                                             cover_keeps, .exact_cover = true});
}
