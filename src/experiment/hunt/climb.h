/* The search for the sketch with the largest gap. */
#pragma once

#include "experiment/hunt/probe.h"

typedef LIST(Sketch) Sketches;

/* Goes on from the trail until the budget is spent, but for the time that simplifying will take.
 * `samples` are tried among the first starts. Its path depends on no time, so a search of the same
 * seed that may make as many evaluations ends with the same worst sketch. */
void climb(Probe *probe, const Sketches *samples, Random random);
