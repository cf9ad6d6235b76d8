#include "model/trace.h"

#include <string.h>

static bool improves(const Objective *objective, Improvement later, Improvement earlier) {
    return objective_better(objective, later.cost, earlier.cost) ||
           (!isnan(later.bound) &&
            (isnan(earlier.bound) || objective_better(objective, earlier.bound, later.bound)));
}

static void thin(Trace *trace) {
    Improvement *items = trace->items;
    size_t dropped = 1;
    for (size_t i = 2; i + 1 < trace->count; i++)
        if (items[i + 1].seconds * items[dropped - 1].seconds <
            items[dropped + 1].seconds * items[i - 1].seconds)
            dropped = i;
    memmove(items + dropped, items + dropped + 1, (--trace->count - dropped) * sizeof *items);
}

void trace_add(Trace *trace, const Objective *objective, Improvement answer) {
    if (isnan(answer.cost))
        return;
    if (trace->count) {
        Improvement *last = &trace->items[trace->count - 1];
        if (!improves(objective, answer, *last))
            return;
        if (objective_better(objective, last->cost, answer.cost))
            answer.cost = last->cost;
        if (answer.seconds <= last->seconds) {
            *last = (Improvement){last->seconds, answer.cost, answer.bound};
            return;
        }
    }
    LIST_PUSH(*trace, answer);
    if (trace->count > MAX_IMPROVEMENTS)
        thin(trace);
}

void trace_finish(Trace *trace, const Objective *objective, Improvement answer) {
    const size_t count = trace->count;
    trace->count = 0;
    if (isnan(answer.cost) || !(answer.seconds >= MIN_TRACED_SECONDS))
        return;
    const double claimed = count ? trace->items[count - 1].cost : UNKNOWN;
    for (size_t i = 0; i < count; i++) {
        Improvement item = trace->items[i];
        if (item.cost == claimed || objective_better(objective, item.cost, answer.cost))
            item.cost = answer.cost;
        item.seconds = real_min(real_max(item.seconds, 0), answer.seconds);
        trace_add(trace, objective, item);
    }
    trace_add(trace, objective, answer);
}
