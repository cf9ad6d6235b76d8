/* How the plane's objectives are solved. They differ only in their values, and in whether those are
 * summed. */
#pragma once

#include "solve/context.h"

/* As Method's `prove`. */
void general_prove(SolveContext *solve, SolveOptions options);

#define INSIDE 0.999 /* of a gap is aimed at, so that rounding cannot leave the answer outside */

/* Each goes on from an assignment and a first bound. */
void general_prove_sum(SolveContext *solve, SolveOptions options);
void general_prove_bottleneck(SolveContext *solve, SolveOptions options);
