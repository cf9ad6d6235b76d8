/* How a run's answer improved over time. */
#pragma once

#include "model/objective.h"

/* A run that ends sooner keeps no trace. Its times are mostly noise, and storing them would cost as
 * much as storing the run. */
#define MIN_TRACED_SECONDS 1e-3

enum { MAX_IMPROVEMENTS = 100 };

/* The best cost and bound from that time on. The bound may be unknown. */
typedef struct {
    double seconds, cost, bound;
} Improvement;

/* Zero it to start, and free its `items`. */
typedef LIST(Improvement) Trace;

/* Notes the answer, if it has a cost and is an improvement. A full trace first loses the item whose
 * neighbours are nearest in the logarithm of time, but never its first or its last. It allocates
 * only if the capacity is at most MAX_IMPROVEMENTS. */
void trace_add(Trace *trace, const Objective *objective, Improvement answer);

/* Makes the trace end at the run's checked answer, whose cost may differ by rounding from the
 * solver's own, and whose time is the run's. */
void trace_finish(Trace *trace, const Objective *objective, Improvement answer);
