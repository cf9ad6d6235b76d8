/* Adding one database to another, so that the same rows are current in any order. */
#pragma once

#include "store/merge.h"

/* Adds all of `in` to `out`, or nothing. */
bool merge_store(Store *out, Store *in, const Listener *disagreements, MergeTally *tally,
                 Error *error);
