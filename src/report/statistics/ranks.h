/* Mean ranks, with Friedman's test and Nemenyi's critical difference, as in Demsar's "Statistical
 * comparisons of classifiers over multiple data sets" (2006). */
#pragma once

#include "report/statistics/result_set.h"
#include "report/tables/format.h"

typedef struct {
    bool *ranked;     /* by case: whether every solver finished it */
    size_t instances; /* that are */
    double *mean;     /* by run set */
    uint32_t *order;  /* of the run sets, the best first */
    double p, critical_difference;
} Ranks;

/* Its arrays live in the pool. Equal solvers share the mean of their ranks. */
Ranks ranks_of(const ResultMatrix *matrix, Measure measure, Pool *pool);

/* Fills an empty table, for people or for programs. */
void ranks_table(const ResultSet *results, Measure measure, bool readable, Table *table);

const char *ranks_legend(Measure measure, Pool *pool);
