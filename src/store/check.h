/* The checks of a database that SQL alone can make. */
#pragma once

#include "store/store.h"

/* Runs SQLite's own checks of pages and references, and those of schema/checks.sql. Tells the
 * listener what they find, and returns the number of problems. */
size_t store_check(Store *store, const Listener *problems);
