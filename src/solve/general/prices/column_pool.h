/* Prices of the cameras, and a few columns of each target that are cheap at them. A target's
 * columns are either a list of its cheapest, or a random sample in which one may occur several
 * times. */
#pragma once

#include "solve/general/prices/cheapest.h"

enum { POOL_WIDTH = MAX_CHEAPEST, POOL_THREADS = 2 };

typedef struct {
    PairColumn columns[POOL_WIDTH]; /* a cost may be infinite */
    size_t count;
    /* For a list: every column whose charge is within this of the least is in it, as far as the
     * prices can have moved. Unknown for a sample. */
    double reach;
} TargetColumns;

/* It points into itself, so it must not be moved. */
typedef struct {
    Costs costs;
    double *price;    /* by camera */
    double tolerance; /* a list may pass over a column that would gain less than this */
    TargetColumns *targets;
    const uint32_t *order; /* of the targets, with neighbours together; NULL for their own */
    CameraTree tree;
    CheapestSearch searches[POOL_THREADS];
    Pool memory;
} ColumnPool;

/* Its prices start at 0, and it has no columns. */
ColumnPool *column_pool_make(SolveContext *solve, bool portable);
void column_pool_release(ColumnPool *pool);

/* Some targets that are near each other. One thread takes them in this order, so the work on one
 * may read the columns of the others. It must not allocate. */
typedef struct {
    ColumnPool *pool;
    CheapestSearch *search;
    void *context;
    const uint32_t *targets;
    size_t count;
} TargetBatch;

/* Works on all targets at the present prices, in batches that do not depend on the number of
 * threads. Returns false if time ran out. */
bool column_pool_visit(ColumnPool *pool, void (*work)(const TargetBatch *batch), void *context);

/* Makes a target's columns the list of its cheapest. */
void column_pool_list(const TargetBatch *batch, size_t target);

/* Does so for each target that has a list, or a sample with fewer distinct columns than that. */
bool column_pool_list_narrow(ColumnPool *pool, size_t distinct);

size_t count_distinct(const TargetColumns *own);

/* The cheapest of a target's columns, or NULL if it has none with a finite cost. */
const PairColumn *column_pool_best(const ColumnPool *pool, size_t target);

/* The charge of that, or of no pair if that is less. */
double column_pool_least(const ColumnPool *pool, size_t target);

/* The Lagrangian bound, if the pool had all columns. */
double column_pool_estimate(const ColumnPool *pool);

/* Proves a bound that is about `tolerance` short of what the prices give, times the objective's
 * sense. The certificate has no kind if time ran out. A column that it finds to be cheaper than a
 * target's by more than `surprise` joins the pool. */
Certificate column_pool_certify(ColumnPool *pool, double tolerance, double surprise);
