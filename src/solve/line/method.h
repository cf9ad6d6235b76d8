/* How each objective of the line is solved. A new one needs a row in method.c. */

#pragma once

#include "solve/line/pairs.h"

typedef struct {
    /* Reorders the pairs so that pair k serves target k, as well as possible. If time runs out they
     * are still some order of the same pairs. */
    void (*match)(SolveContext *solve, Pair *pairs);
    /* Offers assignments and bounds until they are within the gap, or time is up. */
    void (*prove)(SolveContext *solve, SolveOptions options);
    bool polynomial; /* `prove` needs no search, and is quick at any n */
} LineMethod;

const LineMethod *line_method_for(const Objective *objective);
