/* Tells from annealed prices whether the LP can serve every target within the pool's limit. */
#pragma once

#include "solve/general/prices/annealing.h"

#define ROUGH_VERDICT 4e-3 /* the temperature above which the LP is not taken to meet a limit */

typedef struct {
    ColumnPool *pool;
    const Annealing *annealing;
    double *saved;       /* room for the prices, while others are tried */
    double with_top[64]; /* the last round's estimates from clips with a top, widest first */
    double unserved;     /* the annealing's count in the last round */
} Judge;

/* What a limit is tried for: to see on which side of the LP's it is, to guide the last search for
 * an assignment as well, or to refute it. */
typedef enum { TO_LOCATE, TO_GUIDE, TO_REFUTE } Purpose;
typedef enum { UNDECIDED, TOO_HARD, FEASIBLE } Verdict;

/* To be called after each halving of the temperature. `before` carries the estimate of the bound
 * from one call to the next. `missing` gets about how many targets must go without a pair. */
Verdict judge_limit(Judge *judge, Purpose purpose, double *before, double *missing);

/* Offers the pool's limit as a bound, if its prices refute it. The last two arguments are those of
 * column_pool_certify. */
bool refute_limit(ColumnPool *pool, double tolerance, double surprise);
