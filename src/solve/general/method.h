/* How the plane's objectives are solved. They differ only in their values, and in whether those are
 * summed. */
#pragma once

#include "solve/method.h"

extern const Method general_method;

#define INSIDE 0.999 /* of a gap is aimed at, so that rounding cannot leave the answer outside */

#define FINEST_DIFFERENCE 1e-4 /* that a search resolves, as a share of a negligible one */

/* Each goes on from an assignment and a first bound. */
void general_prove_sum(SolveContext *solve, SolveOptions options);
void general_prove_bottleneck(SolveContext *solve, SolveOptions options);

/* Whether the task's cost and bound meet the goal, or time is up. */
bool general_is_over(SolveContext *solve, SolveOptions options);
