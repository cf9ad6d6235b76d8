#include "solve/line/branch.h"

#include <string.h>

#define MIN_PRIMAL 1e-6 /* ten times the tolerance of Clp */
#define WELL_SPREAD 0.3 /* in ranks: more than this is no further reason to branch */
#define FIRST_MERIT                                                                                \
    0.3              /* that of a branch which closes in two nodes, so that each target is tried */
#define LEARNING 0.2 /* merit follows a target's last five branches */

typedef struct {
    Search *search;
    size_t n;
    Relaxation relaxation;
    double *least;
    double *mean[SIDES], *spread[SIDES]; /* of each target's ranks, under the flow */
    double *merit; /* of each target: a running mean of 1 / (1 + nodes under its branches) */
    Pair *pairs;
} Tree;

/* Whether child 0 or 1 keeps a column. */
static bool branch_keeps(const Branch *branch, size_t child, const Column *column) {
    const bool below = column->pair.rank[branch->side] < branch->rank;
    return column->target != branch->target ||
           below == ((child == 0) == (branch->below_first != 0));
}

static void record_node(Tree *tree, size_t node, double *const price[SIDES]) {
    Certificate *certificate = &tree->search->certificate;
    if (certificate->prices.count > tree->search->max_rows)
        certificate_release(certificate);
    if (certificate->kind == CERTIFICATE_TREE)
        certificate_add_prices(certificate, node, tree->n, price);
}

static void measure_primal(Tree *tree, const Columns *demands) {
    const double *primal = tree->relaxation.primal.items;
    for (size_t side = 0; side < SIDES; side++) {
        memset(tree->mean[side], 0, tree->n * sizeof(double));
        memset(tree->spread[side], 0, tree->n * sizeof(double));
        for (size_t i = 0; i < demands->count; i++)
            if (primal[i] > MIN_PRIMAL)
                tree->mean[side][demands->items[i].target] +=
                    primal[i] * demands->items[i].pair.rank[side];
        for (size_t i = 0; i < demands->count; i++)
            if (primal[i] > MIN_PRIMAL) {
                const Column *demand = &demands->items[i];
                tree->spread[side][demand->target] +=
                    primal[i] * fabs(demand->pair.rank[side] - tree->mean[side][demand->target]);
            }
    }
}

/* Whether both children would lose a demand. Also puts the child with more flow first. */
static bool splits(const Tree *tree, const Columns *demands, Branch *branch) {
    double primal[2] = {0, 0};
    bool any[2] = {false, false};
    for (size_t i = 0; i < demands->count; i++) {
        const Column *demand = &demands->items[i];
        if (demand->target == branch->target && isfinite(demand->cost)) {
            const bool below = demand->pair.rank[branch->side] < branch->rank;
            any[below] = true;
            primal[below] += tree->relaxation.primal.items[i];
        }
    }
    branch->below_first = primal[1] >= primal[0];
    return any[0] && any[1];
}

/* Of the targets whose flow is spread out, takes the one whose branches have closed soonest, and
 * splits its ranks at their mean. That halves its demands, where fixing a single demand would leave
 * a neighbour that is nearly as good. */
static bool choose_branch(const Tree *tree, const Columns *demands, Branch *branch) {
    double widest = -1;
    for (uint32_t side = 0; side < SIDES; side++)
        for (uint32_t k = 0; k < tree->n; k++)
            if (real_min(tree->spread[side][k], WELL_SPREAD) * tree->merit[k] > widest) {
                widest = real_min(tree->spread[side][k], WELL_SPREAD) * tree->merit[k];
                *branch = (Branch){branch->node, k, side, (uint32_t)tree->mean[side][k] + 1, 0};
            }
    if (splits(tree, demands, branch))
        return true;
    for (size_t i = 0; i < demands->count; i++)
        for (uint32_t side = 0; side < SIDES; side++) {
            *branch = (Branch){branch->node, demands->items[i].target, side,
                               demands->items[i].pair.rank[side], 0};
            if (splits(tree, demands, branch))
                return true;
        }
    return false;
}

static void record_branch(Tree *tree, Branch branch) {
    if (tree->search->certificate.kind == CERTIFICATE_TREE)
        LIST_PUSH(tree->search->certificate.branches, branch);
}

/* Decides a node where each target has one demand left, and Clp's prices are too rough to close it.
 * If the demands can all be met, that is an assignment, and prices of 0 give its cost. If not, more
 * targets want some rank or higher than there are such cameras, and a price on those shows it. The
 * new prices go in two children, one with every demand and one empty, since a root keeps its own.
 */
static SearchEnd close_by_counting(Tree *tree, const Columns *demands, uint32_t node,
                                   double *const price[SIDES]) {
    Search *search = tree->search;
    const size_t n = tree->n;
    for (size_t i = 0; i < demands->count; i++)
        for (size_t side = 0; side < SIDES && isfinite(demands->items[i].cost); side++)
            tree->mean[side][demands->items[i].target] = demands->items[i].pair.rank[side];
    pairs_from_keys(n, tree->mean, tree->pairs);
    for (size_t side = 0; side < SIDES; side++) {
        double crowded = UNBOUNDED;
        for (size_t k = 0; k < n; k++)
            if (tree->pairs[k].rank[side] < tree->mean[side][k])
                crowded = tree->mean[side][k];
        for (size_t rank = 0; rank < n; rank++)
            price[side][rank] = (double)rank >= crowded ? 2 * search->cutoff : 0;
    }
    if (search->consider(search, tree->pairs))
        return SEARCH_STOPPED;
    if (columns_bound(demands, n, price, tree->least) <= search->cutoff)
        return SEARCH_STUCK;
    record_branch(tree, (Branch){.node = node});
    for (size_t child = 0; child < 2; child++)
        record_node(tree, search->nodes++, price);
    return SEARCH_CLOSED;
}

static SearchEnd visit(Tree *tree, WarmStart *columns, double *const inherited[SIDES]);

/* A demand is dropped if taking it would lift the bound past the cutoff. */
static SearchEnd visit_children(Tree *tree, const WarmStart *columns, const Branch *branch,
                                double *const price[SIDES]) {
    SearchEnd end = SEARCH_CLOSED;
    for (size_t child = 0; child < 2 && end == SEARCH_CLOSED; child++) {
        const double room =
            tree->search->cutoff - columns_bound(&columns->demands, tree->n, price, tree->least);
        WarmStart kept;
        columns_start_from(&kept, columns, &tree->relaxation);
        for (size_t i = 0; i < columns->demands.count; i++) {
            const Column *demand = &columns->demands.items[i];
            columns_carry(&kept, columns, i,
                          branch_keeps(branch, child, demand) &&
                              column_charge(demand, price) - tree->least[demand->target] <= room);
        }
        const size_t before = tree->search->nodes;
        end = visit(tree, &kept, price);
        double *merit = &tree->merit[branch->target];
        *merit += LEARNING * (1 / (double)(1 + tree->search->nodes - before) - *merit);
        columns_release(&kept);
    }
    return end;
}

static SearchEnd visit(Tree *tree, WarmStart *columns, double *const inherited[SIDES]) {
    Search *search = tree->search;
    const size_t n = tree->n;
    if (search->nodes >= search->max_nodes || solve_expired(search->solve))
        return SEARCH_OPEN;
    Branch branch = {.node = (uint32_t)search->nodes++};
    Pool pool = {0};
    double *const price[SIDES] = {pool_copy(&pool, inherited[LEFT], n, sizeof(double)),
                                  pool_copy(&pool, inherited[RIGHT], n, sizeof(double))};
    double bound = columns_bound(&columns->demands, n, price, tree->least);
    const bool relaxed = bound <= search->cutoff;
    if (relaxed) {
        const double scale = search->scale > 0
                                 ? search->scale
                                 : real_max(search->cutoff - bound, 1e-12 * search->cutoff);
        relaxation_solve(&tree->relaxation, columns, true, scale, price, tree->least);
        for (size_t side = 0; side < SIDES && search->priced_root && branch.node == 0; side++)
            memcpy(price[side], inherited[side], n * sizeof(double));
        bound = columns_bound(&columns->demands, n, price, tree->least);
    }
    record_node(tree, branch.node, price);

    SearchEnd end = SEARCH_CLOSED;
    if (relaxed && bound <= search->cutoff) {
        measure_primal(tree, &columns->demands);
        pairs_from_keys(n, tree->mean, tree->pairs);
        end = search->consider(search, tree->pairs) ? SEARCH_STOPPED : SEARCH_CLOSED;
    }
    if (relaxed && end == SEARCH_CLOSED && bound <= search->cutoff) {
        if (choose_branch(tree, &columns->demands, &branch)) {
            record_branch(tree, branch);
            end = visit_children(tree, columns, &branch, price);
        } else {
            end = solve_expired(search->solve)
                      ? SEARCH_OPEN
                      : close_by_counting(tree, &columns->demands, branch.node, price);
        }
    }
    pool_release(&pool);
    return end;
}

SearchEnd search_run(Search *search, WarmStart *columns, double *const price[SIDES]) {
    const size_t n = search->solve->line->n;
    Pool pool = {0};
    double *reals = pool_array(&pool, 6 * n, sizeof *reals);
    Tree tree = {
        .search = search,
        .n = n,
        .relaxation = {.count = {n, n, n}, .penalty = search->penalty, .solve = search->solve},
        .least = reals,
        .mean = {reals + n, reals + 2 * n},
        .spread = {reals + 3 * n, reals + 4 * n},
        .merit = reals + 5 * n,
        .pairs = pool_array(&pool, n, sizeof(Pair))};
    for (size_t k = 0; k < n; k++)
        tree.merit[k] = FIRST_MERIT;
    search->nodes = 0;
    search->certificate = (Certificate){.kind = CERTIFICATE_TREE};
    const SearchEnd end = visit(&tree, columns, price);
    relaxation_release(&tree.relaxation);
    pool_release(&pool);
    return end;
}
