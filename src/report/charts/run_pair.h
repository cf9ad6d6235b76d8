/* A stored run beside another on the same instance, to be listed or drawn. */
#pragma once

#include "report/charts/drawing.h"
#include "store/read.h"

/* The id is 0 in a run that is not there. */
typedef struct {
    StoredInstance stored;
    Problem problem;
    StoredRun run, other;
} Exhibit;

/* With `other` 0, that is the best run of the instance and objective, which may be `run` itself.
 * Fails for a run that is missing or damaged. Release the exhibit whatever this returns. */
bool exhibit_open(Exhibit *exhibit, Store *store, int64_t run, int64_t other, Error *error);
void exhibit_release(Exhibit *exhibit);

/* The rays of the run, and those of the best assignment that is known, planted ones included. */
Rays exhibit_rays(const Exhibit *exhibit, const char *solver, Ink ink, Chart *chart);
Rays exhibit_best_rays(const Exhibit *exhibit);

/* The solver, its epsilon and the objective. */
const char *exhibit_title(const Exhibit *exhibit, const char *solver, Chart *chart);
