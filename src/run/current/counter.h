/* Counts an experiment's coverage, from one pass over its entries. */
#pragma once

#include "run/current/coverage.h"
#include "run/current/current.h"

typedef struct {
    const Coverage *so_far; /* which includes this row */
    const PlanInstance *at;
    const PlanLabel *label;
    int64_t trial;
    int64_t hidden; /* the run, if it is stored and should have had this row; else 0 */
} MissingRow;

/* Zero it to start, and set any of the first three. */
typedef struct {
    const Filters *filters; /* only the rows that pass them are counted */
    void (*on_missing)(void *context, const MissingRow *row);
    void *context;

    Map rows;  /* that are there, with 1 for a finished one */
    Map slots; /* of format 1: the instances from files that have any row */
    LIST(PlanInstance) from_files;
    Pool pool;
} CoverageCounter;

/* Takes note of an entry that the latest config asks for. */
void counter_add(CoverageCounter *counter, const CurrentRows *current_rows,
                 const StoredEntry *entry, const Origin *origin);

/* Counts, and releases the counter. The experiment's name is copied to the pool. */
Coverage counter_finish(CoverageCounter *counter, const CurrentRows *current_rows, Pool *pool);
