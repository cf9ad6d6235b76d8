/* A find that is being simplified. For simplify.c, round.c and the search spaces. */
#pragma once

#include "hunt/simplify.h"

typedef struct Simplifier {
    Evaluator *evaluator;
    Random random;
    Candidate kept, trial;
    uint64_t fault; /* the kind that must recur, or 0 for a gap */
    double gap;     /* before any change */
    double floor;   /* of the gap */
    Budget left;    /* a time on the clock, and a count */
    double stop_at;
} Simplifier;

bool simplifier_can_go_on(Simplifier *simplifier);

/* Lets the gap lose this share of all that it may. */
void simplifier_allow(Simplifier *simplifier, double share);

/* How far the trial's gap is above the floor, from 0 to 1 for none lost. Below 0 if the trial is no
 * longer the find that it was, or if it is no change. */
double simplifier_slack(Simplifier *simplifier);

/* Keeps the trial if it has any slack. */
bool simplifier_offer(Simplifier *simplifier);

void round_numbers(Simplifier *simplifier);
