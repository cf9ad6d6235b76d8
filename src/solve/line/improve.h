/* Local search on a line: each target of a set keeps one camera of each side. */
#pragma once

#include "solve/context.h"

void line_improve(SolveContext *solve, size_t neighbourhood);

/* Without the filter, every pair of targets is re-solved. The answer is the same. */
void line_improve_by(SolveContext *solve, size_t neighbourhood, bool filtering);
