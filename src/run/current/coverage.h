/* How many of the runs that an experiment's latest config asks for are stored, and what else a
 * comparison takes from that config. */
#pragma once

#include "store/filters.h"

typedef struct {
    const char *experiment;
    size_t asked, missing, unfinished; /* rows of `results` */
    bool files_unknown;                /* format 1 did not record what its files held */
    double time_limit;
    SolverTitles titles; /* in the pool */
} Coverage;

typedef LIST(Coverage) Coverages;

/* Appends the coverage of each experiment of which the filters leave any run. The listener hears of
 * one whose config cannot be read. Call it before store_narrow, which hides rows. */
bool coverages_measure(Store *store, const Filters *filters, const Listener *remarks, Pool *pool,
                       Coverages *coverages, Error *error);
