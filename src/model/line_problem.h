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
    double most_noise;       /* see scene_noise */
    Pool pool;
} LineScene;

/* A length, and how far the rounding of the coordinates may have moved it. */
typedef struct {
    double value, noise;
} Length;

/* These refuse what the line's objectives cannot take, with file, line and cause. There are at
 * least 2n cameras. Release the scene either way. */
bool line_scene_place_cameras(LineScene *scene, const Points *cameras, size_t n, Error *error);
bool line_scene_place_targets(LineScene *scene, const Points *targets, Error *error);

void line_scene_release(LineScene *scene);

/* What line_scene_place_targets refuses, given the line and the span of the cameras. */
bool targets_check(const Points *targets, const Line *line, double span, Error *error);

/* How far the rounding of the coordinates, as they were given, may have moved a position along the
 * line. Quantities that differ by less are equal, as they would be in exact arithmetic. */
double scene_noise(const LineScene *scene, double position);
Length scene_noisy_baseline(const LineScene *scene, Pair pair);
Length scene_noisy_distance(const LineScene *scene, size_t side, size_t rank);

/* The share of a cost that the same rounding may decide. */
double scene_blur(const LineScene *scene);

/* Whether no target is inside the circle on the outermost cameras, by more than rounding. */
bool scene_outside_thales(const LineScene *scene);

static inline double scene_baseline(const LineScene *scene, size_t left, size_t right) {
    return scene->position[RIGHT][right] - scene->position[LEFT][left];
}

static inline double pair_baseline(const LineScene *scene, Pair pair) {
    return scene_baseline(scene, pair.rank[LEFT], pair.rank[RIGHT]);
}

static inline double scene_span(const LineScene *scene) {
    return scene_baseline(scene, scene->n - 1, scene->n - 1);
}

/* A camera's distance from M. */
static inline double scene_distance(const LineScene *scene, size_t side, size_t rank) {
    return fabs(scene->position[side][rank] - scene->middle);
}

/* Whether no camera of lower rank on this side has the same position. */
static inline bool scene_first_at_position(const LineScene *scene, size_t side, size_t rank) {
    return rank == 0 || scene->position[side][rank] != scene->position[side][rank - 1];
}
