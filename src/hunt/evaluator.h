/* An evaluation: both solvers on one candidate, within the search's own process. */
#pragma once

#include "hunt/search_state.h"

/* What one search may spend. One of the two is unbounded. */
typedef struct {
    double seconds, evaluations;
} Budget;

typedef struct {
    const SearchTarget *search_target;
    Limits limits; /* the config's */
    Budget budget;
    SearchState *state;
    SearchState *main; /* which the hunt watches; another only while smaller scenes are searched */
    uint64_t fault;    /* the kind that the last evaluation met, or 0 */
    size_t trial;      /* from 0 */
    Instance instance;
} Evaluator;

/* How much worse the first cost is, as a share of the second. Below 0 if it is better. Unknown if
 * the second counts as 0. */
static inline double gap_between(const Objective *objective, double cost, double against) {
    return against <= objective->negligible ? objective_gap(objective, cost, against)
           : fabs(cost - against) <= objective->negligible
               ? 0
               : (objective->maximise ? against - cost : cost - against) / against;
}

/* The gap, with 0 for one that rounding could explain. If that is below `wanted`, it may return any
 * other that is. If a run does not finish, the gap is unknown and the search state gets the fault.
 */
double evaluator_gap(Evaluator *evaluator, Candidate candidate, double wanted);

/* As much of the gap just found as remains with other seeds, if the search target has trials, and
 * when a scene of extreme scales is rounded in another way. */
double evaluator_confirmed_gap(Evaluator *evaluator, Candidate candidate, double gap);

/* Whether the machine or the user has ended the search. */
bool evaluator_is_stopped(const Evaluator *evaluator);
