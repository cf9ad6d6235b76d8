/* A find that is being simplified. For simplify.c, round.c and the terrains. */
#pragma once

#include "hunt/simplify.h"

typedef struct Revision {
    Probe *probe;
    Random random;
    Sketch kept, trial;
    uint64_t fault; /* the kind that must recur, or 0 for a gap */
    double gap;     /* before any change */
    double floor;   /* of the gap */
    Budget left;    /* a time on the clock, and a count */
    double hurried_until;
} Revision;

bool revision_can_go_on(Revision *revision);

/* Lets the gap lose this share of all that it may. */
void revision_allow(Revision *revision, double share);

/* How far the trial's gap is above the floor, from 0 to 1 for none lost. Below 0 if the trial is no
 * longer the find that it was, or if it is no change. */
double revision_slack(Revision *revision);

/* Keeps the trial if it has any slack. */
bool revision_offer(Revision *revision);

void round_numbers(Revision *revision);
