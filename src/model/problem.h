/* An instance, placed in each geometry that can take it. This is all that code above the solvers
 * needs to know of where cameras stand. */
#pragma once

#include "model/line_problem.h"
#include "model/objective.h"

/* What the check of an assignment, and a drawing, need beside the points. A plain value. */
typedef struct {
    bool has_line;
    Line line;
    double first, span; /* of the cameras along it, if a problem was built */
} LineFrame;

typedef struct {
    const Instance *instance; /* not owned */
    size_t n;
    ObjectiveKinds wanted;            /* those that it was built for */
    const Error *refusal[GEOMETRIES]; /* NULL where a geometry that is wanted takes it */
    /* NULL, or why the cameras cannot give every target a pair. `line` is then not filled. */
    const Error *shortage[GEOMETRIES];
    LineProblem line;
    LineFrame line_frame;
    Pool pool;
} Problem;

/* Refuses, with file, line and cause, an instance that the geometry of no wanted objective takes.
 * Release the scene either way. */
bool problem_build(Problem *problem, const Instance *instance, ObjectiveKinds wanted, Error *error);
/* The two halves of problem_build. The first does not read the targets. */
bool problem_place_cameras(Problem *problem, const Instance *instance, size_t n,
                           ObjectiveKinds wanted, Error *error);
bool problem_place_targets(Problem *problem, Error *error);
void problem_release(Problem *problem);

/* Whether the objective, of a kind that the problem was built for, has an assignment. For a
 * table only a search can tell, so that is admitted. */
bool problem_admits(const Problem *problem, const Objective *objective, Error *error);
/* Whether any of them has. If none has, the error has the cause for the last. */
bool problem_admits_any(const Problem *problem, const Objectives *asked, Error *error);

/* Whether there is more to it than the paper's problem, in which every target gets any two cameras
 * at the cost of their measure. */
static inline bool problem_is_network(const Problem *problem, const Objective *objective) {
    return objective->optional || objective->switch_cost > 0 || objective->geometry == IN_TABLE ||
           sight_is_limited(&problem->instance->sight);
}

/* Whose method solves it, and so how a Pair numbers its cameras. The plane's takes any network. */
static inline GeometryId method_geometry(const Objective *objective, const Problem *problem) {
    return problem_is_network(problem, objective) ? IN_PLANE : objective->geometry;
}

/* For these, the objective must be one that the scene admits. */
double assigned_value(const Objective *objective, const Problem *problem, size_t target, Pair pair);
double assignment_cost(const Objective *objective, const Problem *problem, const Pair *pairs);

/* A view of the scene that takes its coordinates as exact. It is not to be released. */
Problem problem_without_noise(const Problem *problem);

/* Those of an instance that has been through problem_build. */
LineFrame frame_of(const Instance *instance, ObjectiveKinds wanted);
/* A quick test: whether these targets are sure to be admitted with a built scene's cameras. */
bool frame_admits(const LineFrame *line_frame, const Points *targets);
