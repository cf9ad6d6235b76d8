/* An instance as the line's solvers see it: positions along the camera line, and depths from it. */
#pragma once

#include "base/number.h"
#include "model/line.h"
#include "model/pair.h"

typedef struct {
    size_t n;
    Line line;
    double middle;           /* M */
    double *position[SIDES]; /* of the n outermost cameras of each side, by rank */
    uint32_t *camera[SIDES]; /* their indices in the instance */
    double *x, *depth;       /* of each target */
    uint32_t *by_depth;      /* the targets, shallowest first */
    double max_noise;        /* see position_noise */
    Pool pool;
} LineProblem;

/* A length, and how far the rounding of the coordinates may have moved it. */
typedef struct {
    double value, noise;
} Length;

/* There are at least 2n cameras, on that line. It refuses them if no pairing has positive
 * baselines. Release the problem either way. */
bool line_problem_place_cameras(LineProblem *problem, const Points *cameras, const Line *line,
                                size_t n, Error *error);
/* The targets must have passed targets_check. */
void line_problem_place_targets(LineProblem *problem, const Points *targets);

void line_problem_release(LineProblem *problem);

/* Refuses a target that is on the line, given the span of the cameras. */
bool targets_check(const Points *targets, const Line *line, double span, Error *error);

/* How far the rounding of the coordinates, as they were given, may have moved a position along the
 * line. Quantities that differ by less are equal, as they would be in exact arithmetic. */
double position_noise(const LineProblem *problem, double position);
Length noisy_baseline(const LineProblem *problem, Pair pair);
Length noisy_distance(const LineProblem *problem, size_t side, size_t rank);

/* The share of a cost that the same rounding may decide. */
double cost_noise(const LineProblem *problem);

/* Whether no target is inside the circle on the outermost cameras, by more than rounding. */
bool targets_outside_thales(const LineProblem *problem);

static inline double line_baseline(const LineProblem *problem, size_t left, size_t right) {
    return problem->position[RIGHT][right] - problem->position[LEFT][left];
}

static inline double pair_baseline(const LineProblem *problem, Pair pair) {
    return line_baseline(problem, pair.rank[LEFT], pair.rank[RIGHT]);
}

static inline double line_span(const LineProblem *problem) {
    return line_baseline(problem, problem->n - 1, problem->n - 1);
}

/* A camera's distance from M. */
static inline double camera_distance(const LineProblem *problem, size_t side, size_t rank) {
    return fabs(problem->position[side][rank] - problem->middle);
}

/* Whether no camera of lower rank on this side has the same position. */
static inline bool is_first_at_position(const LineProblem *problem, size_t side, size_t rank) {
    return rank == 0 || problem->position[side][rank] != problem->position[side][rank - 1];
}
