/* The SQL of schema/ that is run and not stored. */
#pragma once

#include "store/select.h"

/* The text of schema/NAME.sql. For FILE/PART, it may also be what follows the line "-- name: PART"
 * in schema/FILE.sql. It must exist, which a test checks. */
const char *statement_named(const char *name) NEVER_NULL;

/* Each reads its rows into an empty table, the second with a value for ?1. Release the table
 * whatever this returns. */
bool statement_fetch(Store *store, const char *name, Table *table, Error *error);
bool statement_fetch_by(Store *store, const char *name, Cell value, Table *table, Error *error);

/* Gives the connection gap_text(), time_text() and count_text(), which round a number for people
 * as base/number.h does, and leave a NULL as it is. No stored view may use them. */
void statements_add_functions(Store *store);
