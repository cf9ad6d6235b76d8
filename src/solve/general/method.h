/* `exact` and `certified` for the general problem, which is every objective in the plane, and a
 * line's in a network. They differ only in their columns' costs, and in whether those are summed.
 */
#pragma once

#include "solve/context.h"

/* As Method's `prove`. */
void general_prove(SolveContext *solve, SolveOptions options);
