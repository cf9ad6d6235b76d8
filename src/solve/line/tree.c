#include "solve/line/tree.h"

#include "solve/line/pairs.h"
#include "solve/line/relaxation.h"

#include <assert.h>
#include <string.h>

#define WELL_SPREAD 0.3 /* in ranks: more than this is no further reason to branch */

/* A target's score is a running mean of 1 / (1 + nodes under its branches), which plays the part of
 * a pseudocost. It starts as that of a branch which closes in two nodes, so that each target is
 * tried, and it follows about the last five branches. */
#define FIRST_SCORE 0.3
#define LEARNING_RATE 0.2

typedef struct {
    Node node;
    Columns columns; /* one of infinite cost is fixed to 0, and is kept only for the basis */
    Basis basis;
    Branch branch;
} LineNode;

typedef struct {
    TreeSearch *search;
    const Columns *columns;
    size_t n;
    Relaxation relaxation;
    double *least;                       /* of each target, at the node that was last evaluated */
    double *mean[SIDES], *spread[SIDES]; /* of each target's ranks, in the LP solution */
    double *score;
    Pair *pairs;
} LineTree;

/* A node keeps the left prices and then the right ones in one array. */
#define PRICES_OF(tree, node) ((double *const[SIDES]){(node)->price, (node)->price + (tree)->n})

static void evaluate(void *context, Node *node) {
    const LineTree *tree = context;
    node->bound =
        columns_bound(&((LineNode *)node)->columns, tree->n, PRICES_OF(tree, node), tree->least);
}

static bool branch_keeps(const Branch *branch, size_t child, const Column *column) {
    const bool below = column->pair.rank[branch->side] < branch->rank;
    return column->target != branch->target ||
           below == ((child == 0) == (branch->below_first != 0));
}

static void enter(void *context, Node *node, size_t which) {
    const LineTree *tree = context;
    LineNode *own = (LineNode *)node;
    const LineNode *parent = (const LineNode *)node->parent;
    if (!parent) {
        own->columns = *tree->columns;
        return;
    }
    evaluate(context, node->parent);
    const double gap = tree->search->cutoff - parent->node.bound;
    own->columns.items = pool_array(&node->pool, parent->columns.count, sizeof(Column));
    own->basis = (Basis){0, pool_array(&node->pool, parent->columns.count, 1), parent->basis.frame};
    for (size_t i = 0; i < parent->columns.count; i++) {
        Column column = parent->columns.items[i];
        const bool basic = parent->basis.column[i] == LP_BASIC,
                   stays =
                       branch_keeps(&parent->branch, which, &column) &&
                       column_charge(&column, PRICES_OF(tree, node)) - tree->least[column.target] <=
                           gap;
        if (!stays && !basic)
            continue;
        column.cost = stays ? column.cost : UNBOUNDED;
        own->columns.items[own->columns.count++] = column;
        own->basis.column[own->basis.columns++] = basic ? LP_BASIC : LP_AT_LOWER_BOUND;
    }
}

static bool relax(void *context, Node *node) {
    LineTree *tree = context;
    LineNode *own = (LineNode *)node;
    const TreeSearch *search = tree->search;
    MasterLp *master = &tree->relaxation.master;
    const double scale = search->scale > 0
                             ? search->scale
                             : real_max(search->cutoff - node->bound, 1e-12 * search->cutoff);
    master_clear(master);
    for (size_t i = 0; i < own->columns.count; i++)
        master_add(master, relaxation_triple(&tree->relaxation, &own->columns.items[i]));
    relaxation_centre(&tree->relaxation, scale, PRICES_OF(tree, node), tree->least);
    master_restore(master, own->basis);
    master_solve(master, SIMPLEX_DUAL);
    own->basis = master_save(master, &node->pool);
    /* The root of a sum keeps the prices that chose its columns, so that the checker can list them.
     */
    if (node->parent || search->solve->objective->bottleneck)
        relaxation_read(&tree->relaxation, PRICES_OF(tree, node), tree->least);
    evaluate(tree, node);
    return false;
}

/* By Hall's theorem, the columns can all be met unless more targets need some rank or a higher one
 * than there are such cameras. */
static Pair *price_fixed(void *context, Node *node) {
    const LineTree *tree = context;
    const Columns *columns = &((LineNode *)node)->columns;
    for (size_t i = 0; i < columns->count; i++)
        for (size_t side = 0; side < SIDES && isfinite(columns->items[i].cost); side++)
            tree->mean[side][columns->items[i].target] = columns->items[i].pair.rank[side];
    pairs_from_keys(tree->n, tree->mean, tree->pairs);
    for (size_t side = 0; side < SIDES; side++) {
        double overloaded = UNBOUNDED;
        for (size_t k = 0; k < tree->n; k++)
            if (tree->pairs[k].rank[side] < tree->mean[side][k])
                overloaded = tree->mean[side][k];
        for (size_t rank = 0; rank < tree->n; rank++)
            PRICES_OF(tree, node)
        [side][rank] = (double)rank >= overloaded ? 2 * tree->search->cutoff : 0;
    }
    return tree->pairs;
}

/* Deals out the cameras in the order of the targets' mean ranks. It runs at every node that
 * branches, and the branching rule uses its means and spreads. */
static Pair *round_primal(void *context, const Node *node) {
    const LineTree *tree = context;
    const Columns *columns = &((const LineNode *)node)->columns;
    const double *primal = master_primals(&tree->relaxation.master);
    for (size_t side = 0; side < SIDES; side++) {
        double *mean = tree->mean[side], *spread = tree->spread[side];
        memset(mean, 0, tree->n * sizeof *mean);
        memset(spread, 0, tree->n * sizeof *spread);
        for (size_t i = 0; i < columns->count; i++)
            if (primal[i] > MIN_PRIMAL)
                mean[columns->items[i].target] += primal[i] * columns->items[i].pair.rank[side];
        for (size_t i = 0; i < columns->count; i++) {
            const Column *column = &columns->items[i];
            if (primal[i] > MIN_PRIMAL)
                spread[column->target] +=
                    primal[i] * fabs(column->pair.rank[side] - mean[column->target]);
        }
    }
    pairs_from_keys(tree->n, tree->mean, tree->pairs);
    return tree->pairs;
}

/* Whether both children would lose a column. It puts the child with more of the LP solution first.
 */
static bool splits(const LineTree *tree, const Columns *columns, Branch *branch) {
    const double *primal = master_primals(&tree->relaxation.master);
    double share[2] = {0, 0};
    bool any[2] = {false, false};
    for (size_t i = 0; i < columns->count; i++) {
        const Column *column = &columns->items[i];
        if (column->target == branch->target && isfinite(column->cost)) {
            const bool below = column->pair.rank[branch->side] < branch->rank;
            any[below] = true;
            share[below] += primal[i];
        }
    }
    branch->below_first = share[1] >= share[0];
    return any[0] && any[1];
}

/* Of the targets that the LP spreads over several ranks, it takes the one with the best score, and
 * splits its ranks at their mean. That halves its columns, where fixing a single one would leave a
 * neighbour that is nearly as good. */
static void branch(void *context, Node *node) {
    const LineTree *tree = context;
    LineNode *own = (LineNode *)node;
    const uint32_t number = (uint32_t)node->number;
    double best = -1;
    for (uint32_t side = 0; side < SIDES; side++)
        for (uint32_t k = 0; k < tree->n; k++)
            if (real_min(tree->spread[side][k], WELL_SPREAD) * tree->score[k] > best) {
                best = real_min(tree->spread[side][k], WELL_SPREAD) * tree->score[k];
                own->branch = (Branch){number, k, side, (uint32_t)tree->mean[side][k] + 1, 0};
            }
    if (splits(tree, &own->columns, &own->branch))
        return;
    for (size_t i = 0; i < own->columns.count; i++)
        for (uint32_t side = 0; side < SIDES; side++) {
            const Column *column = &own->columns.items[i];
            own->branch = (Branch){number, column->target, side, column->pair.rank[side], 0};
            if (splits(tree, &own->columns, &own->branch))
                return;
        }
    own->branch = (Branch){.node = number}; /* no rank is below 0 */
    node->fixed = true;
}

static void record(void *context, const Node *node, bool branched, Certificate *certificate) {
    const LineTree *tree = context;
    certificate_add_prices(certificate, node->number, tree->n, PRICES_OF(tree, node));
    if (branched)
        LIST_PUSH(certificate->branches, ((const LineNode *)node)->branch);
}

static void learn(void *context, const Node *parent, size_t nodes) {
    double *score = &((LineTree *)context)->score[((const LineNode *)parent)->branch.target];
    *score += LEARNING_RATE * (1 / (double)(1 + nodes) - *score);
}

SearchEnd line_tree_search(TreeSearch *search, const Columns *columns, double *const price[SIDES]) {
    const size_t n = search->solve->line->n;
    Pool pool = {0};
    double *reals = pool_array(&pool, 8 * n, sizeof *reals), *both = reals + 6 * n;
    LineTree tree = {.search = search,
                     .columns = columns,
                     .n = n,
                     .relaxation = relaxation_make(search->solve, (size_t[]){n, n, n}),
                     .least = reals,
                     .mean = {reals + n, reals + 2 * n},
                     .spread = {reals + 3 * n, reals + 4 * n},
                     .score = reals + 5 * n,
                     .pairs = pool_array(&pool, n, sizeof(Pair))};
    for (size_t k = 0; k < n; k++) {
        assert(!k ||
               (price[LEFT][k - 1] <= price[LEFT][k] && price[RIGHT][k - 1] <= price[RIGHT][k]));
        tree.score[k] = FIRST_SCORE;
        both[k] = price[LEFT][k];
        both[n + k] = price[RIGHT][k];
    }
    search->nodes = 0;
    search->certificate = (Certificate){.kind = CERTIFICATE_TREE};
    const TreePlugin plugin = {sizeof(LineNode), 2 * n,        1,      enter,  evaluate, relax,
                               price_fixed,      round_primal, branch, record, learn};
    const SearchEnd end = tree_search(search, &plugin, &tree, both);
    master_release(&tree.relaxation.master);
    pool_release(&pool);
    return end;
}
