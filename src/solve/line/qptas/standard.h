/* A copy of a scene that is the same, bit for bit, whatever unit and place the scene was given in.
 * A search on it breaks its ties the same way each time. */
#pragma once

#include "model/line_problem.h"

/* M is 0, the span is 1, and each length is within a relative 1e-6 of the scene's. Ranks and
 * targets keep their numbers. The caller releases it. */
LineProblem line_standardised(const LineProblem *problem);
