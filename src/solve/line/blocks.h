/* The earlier schemes for equidistant cameras. It is a reconstruction: see docs/algorithms.md. */
#pragma once

#include "solve/context.h"

extern const Key blocks_keys[];

bool blocks_applies(SolveContext *solve);
void blocks_run(SolveContext *solve);
