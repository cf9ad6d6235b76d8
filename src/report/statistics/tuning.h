/* Choosing a solver's parameters on some families, so that the others are a fair test. */
#pragma once

#include "report/statistics/result_set.h"

/* Of each solver's settings at one epsilon, keeps the one that covers the most instances of these
 * families, and of those has the best mean. Then leaves out every instance of these families. The
 * listener hears what was chosen. Fails if no result matrix has both them and others. */
bool result_set_choose(ResultSet *results, const Names *families, Measure measure,
                       const Listener *choices, Error *error);
