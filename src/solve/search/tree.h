/* Depth-first branch and bound with an LP relaxation at each node, which records a certificate as
 * it goes. A geometry plugs in its relaxation, its rounding heuristic and its branching rule. Every
 * bound is a Lagrangian one, worked out from the dual values, so the search is right whatever the
 * LP solver answers. A node takes a millisecond or two, and their number may be exponential. */
#pragma once

#include "solve/context.h"

typedef enum {
    SEARCH_CLOSED,  /* no assignment of the columns costs the cutoff or less */
    SEARCH_STOPPED, /* `consider` asked to stop */
    SEARCH_OPEN,    /* it ran out of nodes or time */
    SEARCH_STUCK,   /* rounding leaves a node that can be neither pruned nor split */
} SearchEnd;

/* What the caller of a search gives it, and gets back. */
typedef struct TreeSearch {
    SolveContext *solve;
    double cutoff; /* `consider` may lower it */
    double scale;  /* a difference in cost that matters to the LP, or 0 to follow the gap */
    size_t max_nodes;
    size_t max_rows; /* a certificate with more prices is dropped */
    /* Sees a rounding of a node's relaxation, and may change it. It must offer it as a solution.
     * Returns true to stop the search. */
    bool (*consider)(struct TreeSearch *search, Pair *pairs);
    void *context;

    size_t nodes;
    Certificate certificate; /* the caller sets its bound, and releases it */
} TreeSearch;

/* The first member of a geometry's node. */
typedef struct Node {
    struct Node *parent; /* NULL at the root */
    size_t number;       /* in preorder */
    double *price;       /* at first a copy of `inherited` */
    const double *inherited;
    double bound;
    size_t children; /* how many have been made */
    bool fixed;      /* each target has one column left, so its branch is only formal */
    Pool pool;       /* holds the node and its arrays */
} Node;

/* What a geometry plugs in. Each function gets the geometry's state as `tree`. */
typedef struct {
    size_t node_size, price_count;
    size_t heuristic_every; /* in nodes */
    /* Gives the node its columns: all at the root, and else those of its parent that stay in its
     * first or second child after reduced-cost fixing. */
    void (*enter)(void *tree, Node *node, size_t which);
    /* Sets the node's bound from its prices. */
    void (*evaluate)(void *tree, Node *node);
    /* Sets its prices and bound from the relaxation. Returns true if the solution is integral, so
     * that it must be rounded whether or not that is due. */
    bool (*relax)(void *tree, Node *node);
    /* The same for the first child of a fixed node, where the LP's prices were too rough. If two
     * targets need one camera, a high price on it shows that. Returns an assignment, or NULL. */
    Pair *(*price_fixed)(void *tree, Node *node);
    Pair *(*round)(void *tree, const Node *node);
    /* Chooses the branch. If it can split no target, it sets `fixed`, and makes one whose first
     * child has every column and whose second has none for some target. */
    void (*branch)(void *tree, Node *node);
    /* Appends the node's prices, and its branch if it has one. */
    void (*record)(void *tree, const Node *node, bool branched, Certificate *certificate);
    /* Learns that a child of this node took so many nodes. May be NULL. */
    void (*learn)(void *tree, const Node *parent, size_t nodes);
} TreePlugin;

/* Searches from these prices. It numbers nodes from `search->nodes`, and appends to its
 * certificate.
 */
SearchEnd tree_search(TreeSearch *search, const TreePlugin *plugin, void *tree,
                      const double *price);
