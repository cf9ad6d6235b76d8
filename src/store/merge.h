/* Adding one database to another. */
#pragma once

#include "store/read.h"

typedef struct {
    size_t added, replaced, known, disagreements;
} MergeTally;

/* Inside a write transaction of `out`, adds all of `in`, and tells the listener of each pair of
 * finished runs that disagree. Appends the experiments whose two sides had different plans: the
 * caller must work out again which of their rows are current. */
bool store_merge(Store *out, Store *in, const Listener *disagreements, MergeTally *tally,
                 Ids *unsettled, Error *error);
