/* What the runs' traces and trials say. All of it needs a result set that has its trials. */
#pragma once

#include "report/statistics/result_set.h"

/* Points to the run's trace, or to its one answer if it has none, and returns the length. */
size_t trial_improvements(const Trial *trial, const Improvement **items);

/* Whether it may have had an answer by that time, of which no trace tells. */
bool trial_lacks_trace(const Trial *trial, double seconds);

/* The run's best cost at that time; unknown if it had none. */
double trial_cost_at(const Trial *trial, double seconds);

/* Berthold's primal gap: |z - z*| / max(|z|, |z*|). It is 1 for no answer, and never more. */
double primal_gap(const Case *scored, double cost);

/* Sets each score's spread, and its primal integral up to `at`, or up to the time limit if that is
 * unknown. With a time, each run then counts with its best answer at that time, and as finished if
 * it had one. The listener is warned of what makes a solver look worse than it was. */
void result_set_measure(ResultSet *results, Measure measure, double at, const Listener *warnings);
