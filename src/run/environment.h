/* Where, and with which foadb, runs are being made. */
#pragma once

#include "store/write.h"

/* Returns the id of the row for this machine and build. */
int64_t environment_store(Store *store, Limits limits, size_t workers);
