/* Branch and bound over a list of triples, with the relaxation at each node. */
#pragma once

#include "solve/general/master.h"

typedef enum {
    TREE_CLOSED,  /* no assignment of these triples costs `cutoff` or less */
    TREE_STOPPED, /* `consider` asked to stop */
    TREE_OPEN,    /* out of nodes or time */
} TreeEnd;

typedef struct Tree {
    SolveContext *solve;
    const Triples *triples;
    double cutoff; /* `consider` may lower it */
    double scale;  /* the size of a difference in cost that matters */
    size_t max_nodes;
    size_t max_rows; /* a longer certificate is dropped */
    /* Sees the flows of an open node now and then, and whenever they are an assignment, which it
     * must then offer. True to stop. */
    bool (*consider)(struct Tree *tree, const Triples *columns, const double *primal);
    void *context;

    size_t nodes;
    Certificate certificate; /* the caller sets its bound, and releases it */
} Tree;

/* The triples are all those that these prices leave under the cutoff. */
TreeEnd tree_search(Tree *tree, const double *price);
