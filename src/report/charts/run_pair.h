/* A stored run beside another on the same instance, to be listed or drawn. */
#pragma once

#include "report/charts/drawing.h"
#include "store/read.h"

/* The id is 0 in a run that is not there. */
typedef struct {
    StoredInstance stored;
    Problem problem;
    StoredRun run, other;
    const Objective *objective; /* NULL if this foadb does not know it */
} RunPair;

/* With `other` 0, that is the best run of the instance and objective, which may be `run` itself.
 * Fails for a run that is missing or damaged. Release the run pair whatever this returns. */
bool run_pair_open(RunPair *run_pair, Store *store, int64_t run, int64_t other, Error *error);
void run_pair_release(RunPair *run_pair);

/* The rays of the run, and those of the best assignment that is known, planted ones included. */
Rays run_pair_rays(const RunPair *run_pair, const char *solver, LineStyle style, Chart *chart);
Rays run_pair_best_rays(const RunPair *run_pair);

/* The solver, its epsilon and the objective. */
const char *run_pair_title(const RunPair *run_pair, const char *solver, Chart *chart);
