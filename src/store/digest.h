/* An experiment's digest covers what its plan's cannot: the list of its finds, and a latest config
 * that has no plan, as one of format 1 has not. So neither can be changed in SQL unnoticed.
 *
 * A writer renews a digest only if it held before the change. */
#pragma once

#include "store/read.h"

bool store_digest_holds(Store *store, int64_t experiment);
void store_renew_digest(Store *store, int64_t experiment);

/* Whether the file was of a format with no digests when it was opened, so that they prove nothing.
 */
bool store_digests_are_new(const Store *store);
