/* The linear relaxation on some triples, solved by Clp: cover each target once, and each camera at
 * most once.
 *
 * Its costs are reduced costs at a centre, in units of a scale, so that Clp's tolerances hide no
 * difference that matters. Any item may go uncovered for a penalty. That keeps the program
 * feasible, and each price within a box about the centre. No bound is taken from Clp: only prices
 * are. */
#pragma once

#include "solve/general/triple.h"

typedef struct {
    SolveContext *solve;
    void *model;
    Triples columns;
    size_t loaded; /* how many of them Clp has */
    double *centre, scale, box;
} Cover;

Cover cover_make(SolveContext *solve);
void cover_release(Cover *cover);

/* No price will fall more than `box` scales below the centre. */
void cover_centre(Cover *cover, const double *centre, double scale, double box);
/* Returns the number of its column. */
size_t cover_add(Cover *cover, Triple triple);
/* Keeps only the columns that are in the basis, or have a reduced cost of at most `room`. */
void cover_prune(Cover *cover, const double *price, double room);

/* Sets all prices. The dual method suits a change of what is barred, and may stop once their bound
 * over the columns is `enough` above that of the centre. */
void cover_solve_primal(Cover *cover, double *price);
void cover_solve_dual(Cover *cover, double enough, double *price);

/* By column. Only columns that have been through a solve have these. A limit is 1, or 0 to bar. */
const double *cover_primals(const Cover *cover);
double *cover_limits(const Cover *cover);
/* Whether the box held back any price in the last solve. */
bool cover_is_boxed(const Cover *cover);

/* A basis to come back to. */
typedef struct {
    unsigned char *status;
    size_t columns;
} Basis;

Basis cover_save(const Cover *cover, Pool *pool);
void cover_restore(const Cover *cover, Basis basis);
