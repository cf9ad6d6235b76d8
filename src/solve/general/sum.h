/* `exact` and `certified` for a sum, by the general method. */
#pragma once

#include "solve/general/lns/lns.h"

/* Goes on from an incumbent and a first bound. */
void general_prove_sum(SolveContext *solve, SolveOptions options, Lns *lns);
