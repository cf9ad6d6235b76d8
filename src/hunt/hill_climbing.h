/* The search for the candidate with the largest gap. */
#pragma once

#include "hunt/evaluator.h"

typedef LIST(Candidate) Candidates;

/* What a search starts from, apart from random scenes. */
typedef struct {
    Candidates samples; /* of its own n; each is tried once */
    Candidates smaller; /* bad ones of fewer targets, which are padded in many ways */
    double smaller_gap; /* the largest of those */
} Starts;

/* Goes on from the search state until the budget is spent, but for the time that simplifying will
 * take. Its path depends on no time, so a search of the same seed that may make as many evaluations
 * ends with the same worst candidate. */
void climb(Evaluator *evaluator, const Starts *starts, Random random);
