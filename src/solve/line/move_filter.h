/* Rules out most pairs of targets that no exchange of cameras improves, with a few multiplications
 * each, and no division or arctangent. An angle is compared by its cotangent, dot / cross. Rounding
 * here is far below the least gain of a move, so a pair that has a move always gets through. */
#pragma once

#include "model/line_measure.h"

typedef struct {
    const struct MoveRules *rules;
    const LineProblem *problem;
    double *a, *b;   /* the cameras of each target */
    double *badness; /* its ratio, or the cotangent of its angle */
} MoveFilter;

MoveFilter filter_make(Pool *pool, const Objective *objective, const LineProblem *problem,
                       const Pair *pairs);
void filter_set(MoveFilter *filter, size_t target, Pair pair);

/* The first target from `from` to just before `end` that may gain with this one, or else `end`. */
size_t filter_next(const MoveFilter *filter, size_t target, size_t from, size_t end);
