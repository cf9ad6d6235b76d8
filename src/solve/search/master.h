/* The restricted master problem of a set-partitioning LP, and column generation on it.
 *
 * A row is an item: a target or a camera, or a class or set of them. A column is a triple. A
 * geometry adds artificial columns, which keep the program feasible and shape its dual values.
 *
 * Clp sees each cost less the prices at a centre, in units of a scale, so that its tolerances hide
 * no difference that matters. No bound is taken from Clp. Only dual values are, and any give a
 * valid Lagrangian bound. */
#pragma once

#include "solve/context.h"
#include "solve/search/lp.h"

#define NO_ITEM UINT32_MAX

typedef struct {
    /* The target first; ascending or descending. One with no pair has NO_ITEM for both cameras. */
    uint32_t item[3];
    uint32_t set; /* a later item that it covers too, or 0 */
    double cost;  /* if it is infinite, the column is fixed to 0 */
} Triple;

typedef LIST(Triple) Triples;

/* How many of `item` it has. */
static inline size_t triple_size(const Triple *triple) {
    return triple->item[1] == NO_ITEM ? 1 : 3;
}

/* Its cost with the prices of all but its target. */
static inline double triple_charge(const Triple *triple, const double *price) {
    if (triple->item[1] == NO_ITEM)
        return triple->cost;
    return (triple->set ? triple->cost + price[triple->set] : triple->cost) +
           price[triple->item[2]] + price[triple->item[1]];
}

static inline double triple_reduced(const Triple *triple, const double *price) {
    return triple_charge(triple, price) + price[triple->item[0]];
}

/* A primal value below this counts as 0. It is ten times the tolerance of Clp. */
#define MIN_PRIMAL 1e-6

/* A column that covers `to`. Unless `from` is NO_ITEM, it takes as much from that item. */
typedef struct {
    uint32_t from, to;
    double cost; /* in scales */
} Artificial;

typedef struct {
    size_t items, artificials;
    double max_cost; /* in scales: a column that costs this much is never worth taking */
    double upper;    /* the bound on each triple's value */
    /* Clp gets the whole program again for each solve, which suits a caller that replaces its
     * columns at each node. Otherwise it keeps one program, to which columns are added. */
    bool reloaded;
} MasterShape;

/* A basis to start from. Zero it for none. */
typedef struct {
    size_t columns;
    unsigned char *column; /* the status of each triple */
    unsigned char *frame;  /* that of the artificial columns, and then of the rows */
} Basis;

typedef struct {
    SolveContext *solve;
    MasterShape shape;

    /* The caller fills these, and then calls master_recentre. `mass` starts as all 1. */
    double *mass, *centre;
    Artificial *artificial;
    double objective_limit; /* the dual simplex method may stop this far above the centre's bound */

    Triples columns;
    size_t loaded; /* how many of them have been through a solve */
    double scale;
    double *dual; /* by item, after a solve: the centre less this is its price */

    Lp *lp;
    bool started, stale; /* Clp has a program; that must be loaded again */
    Map present;         /* of the first `indexed` columns */
    size_t indexed;
    Pool pool;
} MasterLp;

MasterLp master_make(SolveContext *solve, MasterShape shape);
void master_release(MasterLp *master);

/* Takes up the centre and the artificial columns' costs, with a new scale. */
void master_recentre(MasterLp *master, double scale);

/* The first returns the number of the column. The second adds only a column that the master lacks,
 * and says whether it did. */
size_t master_add(MasterLp *master, Triple triple);
bool master_add_new(MasterLp *master, Triple triple);

/* Drops every column, and the basis. */
void master_clear(MasterLp *master);

/* Drops the columns that are out of use and have a reduced cost above `gap`. */
void master_prune(MasterLp *master, const double *price, double gap);

void master_solve(MasterLp *master, Simplex simplex);

/* Column generation. It solves the master and calls the pricer, which may add columns and move the
 * centre, until the pricer returns false or time is up. */
void master_generate(MasterLp *master, Simplex first, Simplex later, bool (*pricer)(void *context),
                     void *context);

/* By loaded column. The caller may set an upper bound to 0, and back. */
const double *master_primals(const MasterLp *master);
const double *master_artificial_primals(const MasterLp *master);
double *master_uppers(const MasterLp *master);

/* Columns that have been added since a basis was saved start outside it. */
Basis master_save(const MasterLp *master, Pool *pool);
void master_restore(MasterLp *master, Basis basis);
