/* Narrowing what foadb's views show, on one connection that reads. */
#pragma once

#include "store/store.h"

#include <stdint.h>

typedef struct {
    const char *experiment; /* NULL for all */
    bool current;           /* only the rows that are */
} Scope;

/* Makes every later query see only these rows of the views. Sets `stale` to the number of the
 * experiment's rows that are not current, whether or not they are left out. */
bool store_narrow(Store *store, Scope scope, int64_t *stale, Error *error);
