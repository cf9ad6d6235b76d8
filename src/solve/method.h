/* How the objectives of a geometry are solved. `exact`, `certified` and `local-search` are these.
 */
#pragma once

#include "solve/context.h"

/* How close cost and bound must come. */
typedef struct {
    double gap;
    bool optimum;   /* the gap only allows for rounding, so a small scene may be solved outright */
    bool checkable; /* the bound must have a certificate, however long */
    bool brief;     /* stop after a fixed amount of work, the same on every machine */
    bool portable;  /* use no vector instructions beyond the platform's baseline */
} Goal;

typedef struct {
    /* Offers an assignment quickly. */
    void (*start)(Task *task);
    /* From there, re-solves every few targets exactly until none improves. */
    void (*improve)(Task *task, size_t neighbourhood);
    /* The gap that those two keep to, or unknown. */
    double (*promise)(const Task *task);
    /* Offers assignments and bounds until they meet the goal, or time is up. */
    void (*prove)(Task *task, Goal goal);
    /* Whether that may need a search. */
    bool (*searches)(const Objective *objective);
} Method;

const Method *method_for(const Objective *objective);

/* The most prices of a certificate that is worth its room in memory and in the database. */
size_t goal_most_rows(Goal goal);
