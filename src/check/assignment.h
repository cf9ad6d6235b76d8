/* The check that every assignment passes before it is stored or printed. It starts from the
 * original points, and knows nothing of ranks. */
#pragma once

#include "model/pairing.h"

/* Checks that every target has two cameras that see it, or none if it may, and that no camera has
 * two targets. Sets each value, and the cost. */
bool pairings_check(const Instance *instance, const LineFrame *line_frame,
                    const Objective *objective, Pairing *pairings, double *cost, Error *error);
