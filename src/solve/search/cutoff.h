/* Closes the gap of a sum by tree searches under a cutoff that rises from the dual bound.
 *
 * By reduced-cost fixing, an assignment that is at most some gap above the dual bound uses only
 * columns whose reduced cost is within that gap. For a small gap those are few, and a search on
 * them either finds the optimum or raises the bound to its cutoff. The gap then grows until the
 * cutoff reaches the incumbent. As in iterative deepening, the last search takes most of the time.
 *
 * Cutoffs and dual bounds are times the objective's sense, so the search always minimises.
 */
#pragma once

#include "solve/search/tree.h"

/* A geometry makes it the first member of its own state. */
typedef struct CutoffSearch {
    SolveContext *solve;
    SolveOptions options;
    double dual_bound;
    double aim; /* the share of the asked gap to reach, so that rounding cannot leave it outside */
    double margin; /* the share of a cutoff that a certificate gives up, as the checker rounds in
                      its own way */
    double gap;    /* the next cutoff less the dual bound; may be infinite */
    size_t max_nodes;
    size_t tries; /* how many searches may run out of nodes before cutoff_search_run returns */

    /* Lists the columns under the tree's cutoff, which it may lower, and searches them. */
    SearchEnd (*search)(struct CutoffSearch *search, TreeSearch *tree);
    /* Offers an assignment from the tree, and improves it. */
    void (*improve)(struct CutoffSearch *search, Pair *pairs);
    /* Raises `gap` after a search of that many nodes. Returns false to end the run. */
    bool (*raise)(struct CutoffSearch *search, size_t nodes);

    size_t nodes;    /* of the last search */
    bool unrecorded; /* it closed, but its proof was required and too long to keep */
} CutoffSearch;

/* Where values are whole numbers, a dual bound counts as past one if it is so by this much. */
#define WHOLE_MARGIN 1e-6

/* The highest cutoff that is of any use. */
double cutoff_final(const CutoffSearch *search);

/* A first gap: a sixteenth of the whole, since a rounding is seldom nearer to the optimum. */
double cutoff_first_gap(const CutoffSearch *search);

/* Whether a search with this gap would be the last. */
bool cutoff_is_final(const CutoffSearch *search, double gap);

/* Ends a solve that must have a certificate, and has found one that is too long to keep. */
void fail_for_long_proof(SolveContext *solve);

/* One search. It offers what it finds, and what it proves. */
SearchEnd cutoff_search_once(CutoffSearch *search);

/* Searches under rising cutoffs. Returns whether there is no more to do. */
bool cutoff_search_run(CutoffSearch *search);
