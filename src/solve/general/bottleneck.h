/* `exact` and `certified` for a bottleneck, by the general method. */
#pragma once

#include "solve/general/lns/lns.h"

/* Goes on from an incumbent and a first bound. */
void general_prove_bottleneck(SolveContext *solve, SolveOptions options, Lns *lns);
