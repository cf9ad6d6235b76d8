/* The earlier schemes for equidistant cameras. It is a reconstruction: see docs/algorithms.md. */
#pragma once

#include "solve/context.h"

extern const Key blocks_keys[];

bool blocks_applies(Task *task);
void blocks_run(Task *task);
