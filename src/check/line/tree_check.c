#include "check/line/tree_check.h"

#include "check/checker.h"
#include "check/line/threshold_bound.h"
#include "solve/line/ratios/envelope.h"

enum { DEEPEST = 20000 };

void ratio_cheapest_columns(const LineProblem *problem, double *const price[SIDES],
                            Column *cheapest) {
    const size_t n = problem->n;
    Pool pool = {0};
    double *depths = pool_array(&pool, n, sizeof *depths);
    for (size_t k = 0; k < n; k++)
        depths[k] = problem->depth[problem->by_depth[k]];
    Envelope envelope = envelope_make(&pool, depths, n);
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++)
            envelope_add(&envelope,
                         (EnvelopeLine){1 / line_baseline(problem, i, j),
                                        price[LEFT][i] + price[RIGHT][j], pair_of(i, j)});
    for (size_t k = 0; k < n; k++) {
        const Pair pair = envelope_lowest(&envelope, k).owner;
        cheapest[problem->by_depth[k]] =
            (Column){problem->by_depth[k], pair, depths[k] / pair_baseline(problem, pair)};
    }
    pool_release(&pool);
}

bool ratio_columns_within(const LineProblem *problem, double *const price[SIDES], double room,
                          size_t most, Columns *demands) {
    const size_t n = problem->n;
    Column *cheapest = memory_array(n, sizeof *cheapest);
    ratio_cheapest_columns(problem, price, cheapest);
    const double greatest = column_charge(&cheapest[problem->by_depth[n - 1]], price);
    for (size_t k = 0; k < n && demands->count <= most; k++) {
        /* The second term covers rounding in the envelope. */
        const double ceiling = column_charge(&cheapest[k], price) + 1e-13 * greatest + room;
        for (size_t i = 0; i < n; i++)
            for (size_t j = 0; j < n && is_first_at_position(problem, LEFT, i); j++) {
                const Column demand = {(uint32_t)k, pair_of(i, j),
                                       problem->depth[k] / line_baseline(problem, i, j)};
                if (column_charge(&demand, price) <= ceiling && isfinite(demand.cost) &&
                    is_first_at_position(problem, RIGHT, j))
                    LIST_PUSH(*demands, demand);
            }
    }
    memory_free(cheapest);
    return demands->count <= most;
}

typedef struct {
    const Certificate *certificate;
    size_t n;
    double cutoff; /* a node is closed when its bound passes this */
    size_t node, next_price, next_branch;
    double *price[SIDES], *least;
} Replay;

/* Reads the next node's prices, which must not fall with rank. */
static bool load_prices(Replay *replay) {
    const DualValue *rows = replay->certificate->prices.items;
    const size_t count = replay->certificate->prices.count;
    if (replay->next_price == count)
        return false;
    for (size_t side = 0; side < SIDES; side++) {
        double price = 0;
        for (size_t rank = 0; rank < replay->n; rank++) {
            const DualValue *row = &rows[replay->next_price];
            if (replay->next_price < count && row->side == side && row->rank == rank) {
                if (row->price < price)
                    return false;
                price = row->price;
                replay->next_price++;
            }
            replay->price[side][rank] = price;
        }
    }
    return true;
}

/* Shows that no assignment that meets these demands costs `cutoff` or less. */
static bool close_node(Replay *replay, const Columns *demands, size_t depth) {
    if (depth > DEEPEST || !load_prices(replay))
        return false;
    const size_t node = replay->node++;
    const Certificate *certificate = replay->certificate;
    const double bound = columns_bound(demands, replay->n, replay->price, replay->least);
    if (replay->next_branch == certificate->branches.count ||
        certificate->branches.items[replay->next_branch].node != node)
        return bound > replay->cutoff;

    const Branch branch = certificate->branches.items[replay->next_branch++];
    if (branch.side >= SIDES)
        return false;
    Columns children[2] = {{0}};
    for (size_t i = 0; i < demands->count; i++) {
        const Column demand = demands->items[i];
        if (bound + (column_charge(&demand, replay->price) - replay->least[demand.target]) >
            replay->cutoff)
            continue; /* taking it would lift the bound past the goal */
        for (size_t child = 0; child < 2; child++)
            if (branch_keeps(&branch, child, &demand))
                LIST_PUSH(children[child], demand);
    }
    const bool closed =
        close_node(replay, &children[0], depth + 1) && close_node(replay, &children[1], depth + 1);
    memory_free(children[0].items);
    memory_free(children[1].items);
    return closed;
}

/* Of the n^3 demands of sum-ratios, lists those that the root's prices do not rule out. */
static void list_ratio_demands(Replay *replay, const LineProblem *problem, Columns *demands) {
    if (load_prices(replay)) {
        ratio_columns_within(problem, replay->price, 0, SIZE_MAX, demands);
        const double room =
            replay->cutoff - columns_bound(demands, problem->n, replay->price, replay->least);
        demands->count = 0;
        ratio_columns_within(problem, replay->price, real_max(room, 0), SIZE_MAX, demands);
    }
    replay->next_price = 0;
}

static bool replay_tree(const Certificate *certificate, const Objective *objective,
                        const LineProblem *problem) {
    const size_t n = problem->n;
    double *numbers = memory_array(3 * n, sizeof *numbers);
    Replay replay = {.certificate = certificate,
                     .n = n,
                     .cutoff = objective->bottleneck ? 0 : certificate->bound,
                     .price = {numbers, numbers + n},
                     .least = numbers + 2 * n};
    Columns demands = {0};
    if (objective->bottleneck)
        columns_for_threshold(objective, problem, certificate->bound, &demands, NULL);
    else
        list_ratio_demands(&replay, problem, &demands);
    const bool closed = close_node(&replay, &demands, 0);
    memory_free(demands.items);
    memory_free(numbers);
    return closed;
}

bool tree_check(const Certificate *certificate, const Objective *objective,
                const LineProblem *problem, Error *error) {
    if (!(certificate->bound > 0 && isfinite(certificate->bound)))
        return fail_runtime(error, "its certificate has no bound");
    const bool one_node = !certificate->branches.count &&
                          certificate->prices.items[certificate->prices.count - 1].node == 0;
    const bool closed = objective->bottleneck && one_node
                            ? threshold_value(certificate, objective, problem) > 0
                            : replay_tree(certificate, objective, problem);
    return certificate_closes(certificate, closed, error);
}
