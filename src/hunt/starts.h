/* Gathers the scenes that a search starts from. */
#pragma once

#include "hunt/hill_climbing.h"

/* The first few instances, at each point of the selected families' grids, that have n targets. The
 * caller frees the list's items. */
Candidates starts_sample(const Config *config, const Selection *selection,
                         const SearchTarget *search_target, Pool *pool);

/* Makes brief searches among smaller scenes, if the solvers are built in. Those are far quicker to
 * try, and a bad large scene is often a bad small one with points that hardly count. */
void starts_search_smaller(Starts *starts, const Evaluator *evaluator, Random random, Pool *pool);
