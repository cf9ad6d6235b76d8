/* The first bound of the general problem, which needs no linear program. */
#pragma once

#include "solve/context.h"

/* Gives each target the better of no pair and an ideal one. In the plane that is its two nearest
 * cameras at a right angle, and in a large instance with no limit on sight, the box around the
 * cameras stands for both. On a line it is its two outermost. */
Certificate floor_certificate(const Objective *objective, const Problem *problem);
