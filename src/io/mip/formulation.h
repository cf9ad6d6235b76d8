/* The variables and rows of an integer program. The first n rows are the targets', and the others
 * are cameras'. A variable is a target with a pair, and is in three rows, or with none, and is in
 * one. */
#pragma once

#include "model/problem.h"

typedef struct {
    size_t target;
    Pair pair;
} Choice;

typedef LIST(Choice) Choices;

typedef struct {
    char letter;
    size_t number; /* from 1 */
    bool may_idle; /* its variables sum to at most 1, and not to exactly 1 */
} CoverRow;

typedef struct {
    const char *legend[2]; /* what the variables mean, as two lines */
    /* A value has no upper limit, and the first assignment that comes may cost anything. */
    bool unbounded_values;
    size_t (*rows)(const Problem *problem);
    CoverRow (*row)(const Problem *problem, const Objective *objective, size_t row);
    /* Appends the row's variables, with those whose value is not finite. */
    void (*choices)(const Problem *problem, size_t row, Choices *choices);
    double (*count)(const Problem *problem); /* of all those that have a pair */
    size_t (*row_of)(const Problem *problem, Pair pair, size_t end);
} Formulation;

const Formulation *formulation_for(const Objective *objective, const Problem *problem);
