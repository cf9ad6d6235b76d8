/* The optimum of a small scene, by plain exhaustion. It checks `exact`, and is the reference of a
 * hunt. */
#pragma once

#include "model/line_measure.h"

/* The work is about n^2 4^n / 4 sqrt(pi n) steps, which is 200,000 here. */
enum { LARGEST_BY_SUBSETS = 8 };

/* The best cost over every way to give each target a left and a right camera. */
double subsets_optimum(const Objective *objective, const LineProblem *problem);
