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
} SolveOptions;

typedef struct {
    /* Offers an assignment quickly. */
    void (*start)(SolveContext *solve);
    /* From there, re-solves every few targets exactly until none improves. */
    void (*improve)(SolveContext *solve, size_t neighbourhood);
    /* The gap that those two keep to, or unknown. */
    double (*promise)(const SolveContext *solve);
    /* Offers assignments and bounds until they meet the goal, or time is up. */
    void (*prove)(SolveContext *solve, SolveOptions options);
    /* Whether that may need a search. */
    bool (*searches)(const Objective *objective);
} Method;

const Method *method_for(const Objective *objective);

/* The most prices of a certificate that is worth its room in memory and in the database. */
size_t certificate_row_limit(SolveOptions options);
