/* Depth first. One linear program serves all nodes: a node bars the columns that it does not have,
 * and adds those of its triples that its prices call for. Every bound is worked out here from the
 * prices, so the search is right, and ends, whatever Clp answers. */
#include "solve/general/tree.h"

#include "solve/assignment/hungarian.h"
#include "solve/general/branching.h"

#include <string.h>

#define BOX 30 /* scales: wide, so that a node with no assignment is seen to have none at once */

enum {
    SHOWN_EVERY = 20, /* nodes, which keeps rounding to a small share of the time */
    FIRST_COLUMNS = 5 /* for each item; pricing brings in the rest */
};

typedef struct {
    Tree *tree;
    size_t n, items;
    Cover cover;
    double centre_bound;
    uint32_t *column; /* of each triple, or NOBODY */
    size_t next_shown;
} Descent;

typedef struct {
    uint32_t *live; /* its triples, ascending */
    size_t count;
    double *price;
    double bound;
} Node;

/* Sets the targets' prices, and the bound. */
static void appraise(const Descent *descent, Node *node) {
    double *price = node->price;
    for (size_t k = 0; k < descent->n; k++)
        price[k] = -UNBOUNDED;
    for (size_t i = 0; i < node->count; i++) {
        const Triple *triple = &descent->tree->triples->items[node->live[i]];
        price[triple->item[0]] = real_max(price[triple->item[0]], -triple_charge(triple, price));
    }
    node->bound = prices_bound(descent->tree->solve, price);
}

static bool is_closed(const Descent *descent, const Node *node) {
    return node->bound > descent->tree->cutoff;
}

/* Gives the program, for each item, the triple of least reduced cost below `below` that it lacks.
 */
static size_t add_columns(Descent *descent, const Node *node, const double *price, double below) {
    const Triple *triples = descent->tree->triples->items;
    struct Wanted {
        uint32_t triple;
        double gain;
    } *wanted = memory_array(descent->items, sizeof *wanted);
    for (size_t i = 0; i < node->count; i++) {
        const uint32_t index = node->live[i];
        const double gain = descent->column[index] == UNMATCHED
                                ? below - triple_reduced(&triples[index], price)
                                : 0;
        for (size_t e = 0; gain > 0 && e < 3; e++)
            if (gain > wanted[triples[index].item[e]].gain)
                wanted[triples[index].item[e]] = (struct Wanted){index, gain};
    }
    const size_t before = descent->cover.columns.count;
    for (size_t item = 0; item < descent->items; item++)
        if (wanted[item].gain > 0 && descent->column[wanted[item].triple] == UNMATCHED)
            descent->column[wanted[item].triple] =
                (uint32_t)cover_add(&descent->cover, triples[wanted[item].triple]);
    memory_free(wanted);
    return descent->cover.columns.count - before;
}

static void relax(Descent *descent, Node *node) {
    Tree *tree = descent->tree;
    Cover *cover = &descent->cover;
    double *limit = cover_limits(cover), *given = memory_array(descent->items, sizeof *given);
    memset(limit, 0, cover->loaded * sizeof *limit);
    for (size_t i = 0; i < node->count; i++)
        if (descent->column[node->live[i]] < cover->loaded)
            limit[descent->column[node->live[i]]] = 1;
    do {
        cover_solve_dual(cover, tree->cutoff - descent->centre_bound + 1e-3 * tree->scale, given);
        memcpy(node->price, given, descent->items * sizeof *given);
        appraise(descent, node);
    } while (!is_closed(descent, node) && !solve_expired(tree->solve) &&
             add_columns(descent, node, given, -1e-6 * tree->scale));
    memory_free(given);
}

static bool is_whole(const Descent *descent) {
    const double *primal = cover_primals(&descent->cover);
    size_t taken = 0;
    for (size_t j = 0; j < descent->cover.loaded; j++)
        taken += primal[j] > 0.99;
    return taken == descent->n;
}

static void record_prices(const Descent *descent, const Node *node, const double *inherited,
                          size_t number) {
    Certificate *certificate = &descent->tree->certificate;
    if (certificate->prices.count + certificate->branches.count > descent->tree->max_rows)
        certificate_release(certificate);
    if (certificate->kind == CERTIFICATE_TREE)
        prices_record(descent->tree->solve, node->price, inherited, number, certificate);
}

static void record_split(const Descent *descent, const Split *split, size_t number) {
    Certificate *certificate = &descent->tree->certificate;
    for (uint32_t item = 0; certificate->kind == CERTIFICATE_TREE && item < descent->items; item++)
        if (split->member[item])
            LIST_PUSH(certificate->branches,
                      ((Branch){(uint32_t)number, split->pivot, 0, item, split->joined_first}));
}

/* Decides a node where each target has one triple, and Clp's prices are too rough to close it. If
 * the triples share no camera, they are an assignment, and prices of 0 give its cost. If they do, a
 * price on that camera shows it. */
static TreeEnd close_by_counting(Descent *descent, Node *node) {
    Tree *tree = descent->tree;
    Pool pool = {0};
    Triples triples = {pool_array(&pool, node->count, sizeof(Triple)), node->count, 0};
    double *ones = pool_array(&pool, node->count, sizeof *ones);
    bool *used = pool_array(&pool, descent->items, sizeof *used), whole = true;
    memset(node->price, 0, descent->items * sizeof *node->price);
    for (size_t i = 0; i < node->count; i++) {
        triples.items[i] = tree->triples->items[node->live[i]];
        ones[i] = 1;
        for (size_t e = 1; e < 3; e++) {
            const uint32_t item = triples.items[i].item[e];
            node->price[item] = used[item] ? 2 * tree->cutoff : 0;
            whole = whole && !used[item];
            used[item] = true;
        }
    }
    const bool stopped = whole && tree->consider(tree, &triples, ones);
    pool_release(&pool);
    appraise(descent, node);
    return stopped ? TREE_STOPPED : is_closed(descent, node) ? TREE_CLOSED : TREE_OPEN;
}

/* Drops each triple that would lift the bound past the cutoff. */
static void drop_dear(const Descent *descent, Node *node) {
    const double room = descent->tree->cutoff - node->bound;
    size_t kept = 0;
    for (size_t i = 0; i < node->count; i++)
        if (triple_reduced(&descent->tree->triples->items[node->live[i]], node->price) <= room)
            node->live[kept++] = node->live[i];
    node->count = kept;
}

static TreeEnd visit(Descent *descent, Node *node, const double *inherited);

static TreeEnd visit_children(Descent *descent, const Node *node, const Split *split, Pool *pool) {
    const Basis basis = cover_save(&descent->cover, pool);
    uint32_t *live = pool_array(pool, node->count, sizeof *live);
    double *price = pool_array(pool, descent->items, sizeof *price);
    TreeEnd end = TREE_CLOSED;
    for (size_t child = 0; child < 2 && end == TREE_CLOSED; child++) {
        Node part = {live, 0, price, 0};
        for (size_t i = 0; i < node->count; i++)
            if (split_keeps(split, child, &descent->tree->triples->items[node->live[i]]))
                live[part.count++] = node->live[i];
        if (child)
            cover_restore(&descent->cover, basis);

        end = visit(descent, &part, node->price);
    }
    return end;
}

/* Goes on from a node whose relaxation is solved, and leaves it open. */
static TreeEnd branch(Descent *descent, Node *node, const double *inherited, size_t number) {
    Pool pool = {0};
    Node kept = *node;
    kept.live = pool_copy(&pool, node->live, node->count, sizeof *node->live);
    drop_dear(descent, &kept);
    const Outlook outlook = {&descent->cover,
                             descent->tree->triples,
                             descent->column,
                             kept.live,
                             kept.count,
                             node->price,
                             descent->tree->cutoff - node->bound};
    Split split = {.member = pool_array(&pool, descent->items, sizeof(bool))};
    TreeEnd end = TREE_CLOSED;
    record_prices(descent, node, inherited, number);
    if (split_choose(&outlook, &split)) {
        record_split(descent, &split, number);
        end = visit_children(descent, &kept, &split, &pool);
    } else {
        /* The new prices go in a child that has every triple. Its sibling has none for target 0. */
        split = (Split){.pivot = 0, .member = split.member, .joined_first = true};
        split.member[descent->tree->triples->items[kept.live[0]].item[1]] = true;
        record_split(descent, &split, number);
        kept.price = pool_array(&pool, descent->items, sizeof(double));
        end = close_by_counting(descent, &kept);
        record_prices(descent, &kept, node->price, descent->tree->nodes);
        descent->tree->nodes += 2;
    }
    pool_release(&pool);
    return end;
}

static TreeEnd visit(Descent *descent, Node *node, const double *inherited) {
    Tree *tree = descent->tree;
    if (tree->nodes >= tree->max_nodes || solve_expired(tree->solve))
        return TREE_OPEN;
    const size_t number = tree->nodes++;
    memcpy(node->price, inherited, descent->items * sizeof *inherited);
    appraise(descent, node);
    if (is_closed(descent, node))
        return TREE_CLOSED;
    relax(descent, node);
    if (solve_expired(tree->solve))
        return TREE_OPEN;
    if (!is_closed(descent, node) && (number >= descent->next_shown || is_whole(descent))) {
        descent->next_shown = number + SHOWN_EVERY;
        if (tree->consider(tree, &descent->cover.columns, cover_primals(&descent->cover)))
            return TREE_STOPPED;
    }
    if (!is_closed(descent, node))
        return branch(descent, node, inherited, number);
    record_prices(descent, node, inherited, number);
    return TREE_CLOSED;
}

TreeEnd tree_search(Tree *tree, const double *price) {
    SolveContext *solve = tree->solve;
    const size_t count = tree->triples->count, items = item_count(solve);
    Pool pool = {0};
    Descent descent = {tree,
                       solve->problem->n,
                       items,
                       cover_make(solve),
                       prices_bound(solve, price),
                       pool_array(&pool, count, sizeof(uint32_t)),
                       0};
    Node root = {pool_array(&pool, count, sizeof(uint32_t)), count,
                 pool_array(&pool, items, sizeof(double)), 0};
    for (uint32_t i = 0; i < count; i++) {
        root.live[i] = i;
        descent.column[i] = UNMATCHED;
    }

    cover_centre(&descent.cover, price, tree->scale, BOX);
    for (int turn = 0; turn < FIRST_COLUMNS; turn++)
        add_columns(&descent, &root, price, 2 * tree->scale);
    tree->certificate = (Certificate){.kind = CERTIFICATE_TREE};
    prices_record(solve, price, NULL, 0, &tree->certificate);
    tree->nodes = 1;
    const TreeEnd end = visit(&descent, &root, price);
    cover_release(&descent.cover);
    pool_release(&pool);
    return end;
}
