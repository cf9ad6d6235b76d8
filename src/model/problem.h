/* An instance, placed in each geometry that can take it. This is all that code above the solvers
 * needs to know of where cameras stand. */
#pragma once

#include "model/line_problem.h"
#include "model/objective.h"

/* What the check of an assignment, and a drawing, need beside the points. A plain value. */
typedef struct {
    bool has_line;
    Line line;
    double span; /* of the cameras along it, if a scene was built */
} LineFrame;

typedef struct {
    const Instance *instance; /* not owned */
    size_t n;
    Objectives wanted;                /* those that it was built for */
    const Error *refusal[GEOMETRIES]; /* NULL where a geometry that is wanted takes it */
    LineProblem line;
    LineFrame line_frame;
    Pool pool;
} Problem;

/* Refuses, with file, line and cause, an instance that the geometry of no wanted objective takes.
 * Release the scene either way. */
bool problem_build(Problem *problem, const Instance *instance, Objectives wanted, Error *error);
/* The two halves of problem_build. The first does not read the targets. */
bool problem_place_cameras(Problem *problem, const Instance *instance, size_t n, Objectives wanted,
                           Error *error);
bool problem_place_targets(Problem *problem, Error *error);
void problem_release(Problem *problem);

/* Whether any of these objectives, which the scene was built for, can be solved on it. If none can,
 * the error has the cause for the last of them. */
bool problem_admits(const Problem *problem, Objectives asked, Error *error);
/* For these, the objective must be one that the scene admits. */
double assigned_value(const Objective *objective, const Problem *problem, size_t target, Pair pair);
double assignment_cost(const Objective *objective, const Problem *problem, const Pair *pairs);

/* A view of the scene that takes its coordinates as exact. It is not to be released. */
Problem problem_without_noise(const Problem *problem);

/* Those of an instance that has been through problem_build. */
LineFrame frame_of(const Instance *instance, Objectives wanted);
/* A quick test: whether these targets are sure to be admitted with a built scene's cameras. */
bool frame_admits(const LineFrame *line_frame, const Points *targets);
