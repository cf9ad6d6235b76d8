/* From a quick start, re-solves every few targets exactly, on their own cameras, until none
 * improves. How to re-solve them is the geometry's. */
#pragma once

#include "solve/context.h"

extern const Key local_search_keys[];

double local_search_promise(const SolveContext *solve);
void local_search_run(SolveContext *solve);
