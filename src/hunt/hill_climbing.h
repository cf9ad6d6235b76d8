/* The search for the sketch with the largest gap. */
#pragma once

#include "hunt/evaluator.h"

typedef LIST(Sketch) Sketches;

/* What a search starts from, apart from random scenes. */
typedef struct {
    Sketches samples;   /* of its own n; each is tried once */
    Sketches smaller;   /* bad ones of fewer targets, which are padded in many ways */
    double smaller_gap; /* the largest of those */
} Starts;

/* Goes on from the trail until the budget is spent, but for the time that simplifying will take.
 * Its path depends on no time, so a search of the same seed that may make as many evaluations ends
 * with the same worst sketch. */
void climb(Probe *probe, const Starts *starts, Random random);
