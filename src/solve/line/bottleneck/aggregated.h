/* Assignments and bounds for a bottleneck at large n, with no list of columns.
 *
 * Multiplicative weights find prices for ever finer classes of cameras, at a threshold halfway
 * between cost and bound. If the targets' cheapest pairs cost more than all the cameras, that
 * threshold is refuted, and often easier ones too. If they fit, the cameras are dealt out in the
 * order of the classes that the targets hold. A gap of g takes some 100 sweeps, over about 1 / g
 * classes for each doubling of the distance from M. */
#pragma once

#include "solve/line/pairs.h"

/* There must be an incumbent and a bound. Goes on until the gap is reached or time is up, or with
 * `briefly` until finer classes would not help. */
void aggregated_prove(SolveContext *solve, double gap, bool briefly);
