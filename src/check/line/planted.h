/* The optimum that a layout plants, and its proof. */
#pragma once

#include "model/problem.h"

/* The objective whose optimum is planted. */
const Objective *planted_objective(void);

/* What proves it. Unknown if the scene is not one of that objective. */
double planted_bound(const Problem *problem);
/* The sum of ratios of a planted assignment, if the pooling bound proves it least; else unknown. */
double planted_optimum(const Problem *problem, const Pair *planted);
