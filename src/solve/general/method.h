/* `exact` and `certified` in the plane. The objectives differ only in their values, and in whether
 * those are summed. */
#pragma once

#include "solve/context.h"

/* As Method's `prove`. */
void general_prove(SolveContext *solve, SolveOptions options);
