/* How many targets too few cameras see, which shows a heading in the wrong convention at once. */
#pragma once

#include "run/selection.h"

/* Tells the listener one line for each block of the selection in which sight is limited. */
bool sight_survey(const Config *config, const Selection *selection, const Listener *listener,
                  Error *error);
