/* Bringing a file's tables and views to the present schema, with no SQL written for the purpose. */
#pragma once

#include "store/edition.h"

/* Inside a write transaction, makes each object that `edition` lacks or defines otherwise. A table
 * keeps the columns that it still has, and a new column takes its default. The user's own tables,
 * views, indexes and triggers stay; one that has the name of a new object is renamed. */
void migrate(Store *store, const Objects *edition, const char *schema);
