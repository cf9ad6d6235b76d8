/* Narrowing what foadb's views show, on one connection. */
#pragma once

#include "store/filters.h"

/* Zero it for every row. */
typedef struct {
    Filters filters;
    bool current;    /* only the rows that are */
    bool with_finds; /* an experiment's name also stands for its finds, as in `worst` it always does
                      */
} Scope;

/* Makes every later query see only these rows of the views. Sets `stale` to the number of rows that
 * pass the filters and are not current, whether or not they are left out. Fails for a name or a
 * size that the database does not have, and offers the nearest. For a store that reads. */
bool store_narrow(Store *store, const Scope *scope, int64_t *stale, Error *error);

/* Appends the runs that have a row which passes the filters, and the instance of each. */
bool store_list_chosen(Store *store, const Filters *filters, Ids *runs, Ids *instances,
                       Error *error);

/* The part of those which leaves the views alone, for src/store: it checks the filters, and makes
 * the view temp.foadb_chosen of the entries that pass them. */
bool scope_choose(Store *store, const Filters *filters, Error *error);
