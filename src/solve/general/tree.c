/* One master serves all nodes. A node fixes to 0 the columns that it does not have, and generates
 * those of its triples that have a negative reduced cost. */
#include "solve/general/tree.h"

#include "solve/assignment/hungarian.h"
#include "solve/general/branching.h"
#include "solve/general/relaxation.h"

#include <assert.h>
#include <string.h>

#define BOX 30 /* in scales: wide, so that an infeasible node gets a high bound at once */

enum {
    HEURISTIC_EVERY = 20, /* nodes, which keeps rounding to a small share of the time */
    FIRST_COLUMNS = 5     /* for each item; pricing brings in the rest */
};

typedef struct {
    Node node;
    uint32_t *live; /* its triples, ascending */
    size_t count;
    Split split;
    Basis basis; /* at which it branched */
} GeneralNode;

typedef struct {
    TreeSearch *search;
    const Triples *triples;
    const OddSets *sets;
    Lns *lns;
    size_t n, items; /* the latter with the sets */
    MasterLp master;
    double centre_bound;
    uint32_t *column;    /* of each triple in the master, or UNMATCHED */
    GeneralNode *priced; /* the node whose columns are being generated */
    double *lp_price;    /* the master's own prices there */
} GeneralTree;

/* Sets the targets' prices too. */
static void evaluate(void *context, Node *node) {
    const GeneralTree *tree = context;
    const GeneralNode *own = (const GeneralNode *)node;
    double *price = node->price;
    for (size_t k = 0; k < tree->n; k++)
        price[k] = -UNBOUNDED;
    for (size_t i = 0; i < own->count; i++) {
        const Triple *triple = &tree->triples->items[own->live[i]];
        price[triple->item[0]] = real_max(price[triple->item[0]], -triple_charge(triple, price));
    }
    node->bound = prices_bound(tree->search->solve, tree->sets, price);
}

/* Gives the master, for each item, the triple of least reduced cost below `below` that it lacks.
 * Returns whether there was any. */
static bool add_columns(GeneralTree *tree, const GeneralNode *node, const double *price,
                        double below) {
    const Triple *triples = tree->triples->items;
    struct Wanted {
        uint32_t triple;
        double gain;
    } *wanted = memory_array(tree->items, sizeof *wanted);
    for (size_t i = 0; i < node->count; i++) {
        const uint32_t index = node->live[i];
        const double gain =
            tree->column[index] == UNMATCHED ? below - triple_reduced(&triples[index], price) : 0;
        for (size_t e = 0; gain > 0 && e < triple_size(&triples[index]); e++)
            if (gain > wanted[triples[index].item[e]].gain)
                wanted[triples[index].item[e]] = (struct Wanted){index, gain};
    }
    const size_t before = tree->master.columns.count;
    for (size_t item = 0; item < tree->items; item++)
        if (wanted[item].gain > 0 && tree->column[wanted[item].triple] == UNMATCHED)
            tree->column[wanted[item].triple] =
                (uint32_t)master_add(&tree->master, triples[wanted[item].triple]);
    memory_free(wanted);
    return tree->master.columns.count > before;
}

static void enter(void *context, Node *node, size_t which) {
    GeneralTree *tree = context;
    GeneralNode *own = (GeneralNode *)node;
    const GeneralNode *parent = (const GeneralNode *)node->parent;
    const size_t most = parent ? parent->count : tree->triples->count;
    own->live = pool_array(&node->pool, most, sizeof *own->live);
    for (uint32_t i = 0; i < most; i++)
        if (!parent || split_keeps(&parent->split, which, &tree->triples->items[parent->live[i]]))
            own->live[own->count++] = parent ? parent->live[i] : i;
    assert(!parent || parent->node.fixed || own->count < parent->count);
    for (int turn = 0; !parent && turn < FIRST_COLUMNS; turn++)
        add_columns(tree, own, node->price, 2 * tree->search->scale);
    if (parent && which)
        master_restore(&tree->master, parent->basis);
}

static bool price_node(void *context) {
    GeneralTree *tree = context;
    Node *node = &tree->priced->node;
    general_master_prices(&tree->master, tree->lp_price);
    memcpy(node->price, tree->lp_price, tree->items * sizeof *node->price);
    evaluate(tree, node);
    return !(node->bound > tree->search->cutoff) &&
           add_columns(tree, tree->priced, tree->lp_price, -1e-6 * tree->search->scale);
}

static bool relax(void *context, Node *node) {
    GeneralTree *tree = context;
    MasterLp *master = &tree->master;
    double *upper = master_uppers(master);
    tree->priced = (GeneralNode *)node;
    for (size_t j = 0; j < master->loaded; j++)
        upper[j] = 0;
    for (size_t i = 0; i < tree->priced->count; i++)
        if (tree->column[tree->priced->live[i]] < master->loaded)
            upper[tree->column[tree->priced->live[i]]] = 1;
    /* Clp goes a little past the cutoff, so that the bound from its prices is past it too. */
    master->objective_limit =
        tree->search->cutoff - tree->centre_bound + 1e-3 * tree->search->scale;
    master_generate(master, SIMPLEX_DUAL, SIMPLEX_DUAL, price_node, tree);
    const double *primal = master_primals(master);
    size_t taken = 0;
    for (size_t j = 0; j < master->loaded; j++)
        taken += primal[j] > 0.99;
    return taken == tree->n;
}

static Pair *price_fixed(void *context, Node *node) {
    const GeneralTree *tree = context;
    const GeneralNode *own = (const GeneralNode *)node;
    Triples triples = {pool_array(&node->pool, own->count, sizeof(Triple)), own->count, 0};
    double *ones = pool_array(&node->pool, own->count, sizeof *ones);
    bool *used = pool_array(&node->pool, tree->items, sizeof *used), disjoint = true;
    assert(own->count == tree->n);
    memset(node->price, 0, tree->items * sizeof *node->price);
    double enough = fabs(tree->search->cutoff); /* to lift the bound over the cutoff */
    for (size_t i = 0; i < own->count; i++)
        enough -= real_min(0, tree->triples->items[own->live[i]].cost);
    for (size_t i = 0; i < own->count; i++) {
        triples.items[i] = tree->triples->items[own->live[i]];
        ones[i] = 1;
        for (size_t e = 1; e < triple_size(&triples.items[i]); e++) {
            const uint32_t item = triples.items[i].item[e];
            node->price[item] = used[item] ? 2 * enough : 0;
            disjoint = disjoint && !used[item];
            used[item] = true;
        }
    }
    if (!disjoint)
        return NULL;
    lns_from_primal(tree->lns, &triples, ones);
    return tree->lns->pairs;
}

static Pair *round_primal(void *context, const Node *node) {
    const GeneralTree *tree = context;
    (void)node;
    lns_from_master(tree->lns, &tree->master);
    return tree->lns->pairs;
}

static void branch(void *context, Node *node) {
    const GeneralTree *tree = context;
    GeneralNode *own = (GeneralNode *)node;
    const double gap = tree->search->cutoff - node->bound;
    size_t kept = 0;
    for (size_t i = 0; i < own->count; i++) /* reduced-cost fixing */
        if (triple_reduced(&tree->triples->items[own->live[i]], node->price) <= gap)
            own->live[kept++] = own->live[i];
    own->count = kept;
    assert(kept >= tree->n);
    own->basis = master_save(&tree->master, &node->pool);
    own->split.member = pool_array(&node->pool, tree->items, sizeof(bool));
    const BranchingNode view = {&tree->master, tree->triples, tree->column, own->live,
                                own->count,    node->price,   gap};
    node->fixed = !split_choose(&view, &own->split);
    if (node->fixed) {
        const Triple *first = &tree->triples->items[own->live[0]];
        const bool paired = triple_size(first) > 1;
        own->split = (Split){.item = 0, .member = own->split.member, .joined_first = paired};
        own->split.member[paired ? first->item[1] : tree->n] = true;
    }
}

static void record(void *context, const Node *node, bool branched, Certificate *certificate) {
    const GeneralTree *tree = context;
    const Split *split = &((const GeneralNode *)node)->split;
    prices_record(tree->search->solve, tree->sets, node->price, node->inherited, node->number,
                  certificate);
    for (uint32_t item = 0; branched && item < tree->items; item++)
        if (split->member[item])
            LIST_PUSH(certificate->branches, ((Branch){(uint32_t)node->number, split->item, 0, item,
                                                       split->joined_first}));
}

SearchEnd general_tree_search(TreeSearch *search, const Triples *triples, const OddSets *sets,
                              const double *price, Lns *lns) {
    SolveContext *solve = search->solve;
    const size_t items = price_count(sets);
    Pool pool = {0};
    GeneralTree tree = {.search = search,
                        .triples = triples,
                        .sets = sets,
                        .lns = lns,
                        .n = solve->problem->n,
                        .items = items,
                        .master = general_master_make(solve, sets),
                        .centre_bound = prices_bound(solve, sets, price),
                        .column = pool_array(&pool, triples->count, sizeof(uint32_t)),
                        .lp_price = pool_array(&pool, items, sizeof(double))};
    for (size_t i = 0; i < triples->count; i++)
        tree.column[i] = UNMATCHED;
    general_master_centre(&tree.master, price, search->scale, BOX);
    /* Node 0 has the prices that chose the triples, so that the checker can list them. */
    search->certificate = (Certificate){.kind = CERTIFICATE_TREE};
    prices_record(solve, sets, price, NULL, 0, &search->certificate);
    search->nodes = 1;
    const TreePlugin plugin = {
        sizeof(GeneralNode), items,        HEURISTIC_EVERY, enter,  evaluate, relax,
        price_fixed,         round_primal, branch,          record, NULL};
    const SearchEnd end = tree_search(search, &plugin, &tree, price);
    master_release(&tree.master);
    pool_release(&pool);
    return end;
}
