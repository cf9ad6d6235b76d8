/* Adding one database to another. */
#pragma once

#include "store/store.h"

typedef struct {
    size_t added, replaced, known, disagreements;
} MergeTally;

/* Adds all of `in` to `out` in one transaction, and tells the listener of each pair of finished
 * runs that disagree. */
bool store_merge(Store *out, Store *in, const Listener *disagreements, MergeTally *tally,
                 Error *error);
