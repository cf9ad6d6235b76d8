#include "solve/line/shift.h"

#include "solve/line/method.h"

#include <stdlib.h>

/* Half of the optimum, or twice it. */
double shift_promise(const Task *task) {
    return !meets_thales(task) ? UNKNOWN : task->objective->maximise ? 0.5 : 1;
}

void shift_run(Task *task) {
    Pair *pairs = memory_array(task->line->n, sizeof *pairs);
    shifted_pairs(task, pairs);
    task_offer(task, pairs);
    line_method_for(task->objective)->match(task, pairs);
    /* Where the matching only ties, rounding must not choose between the two. */
    const double cost = line_cost(task->objective, task->line, pairs);
    if (task->tie > 0 && numbers_agree(cost, task->figures.cost, task->tie))
        task->figures.cost = UNKNOWN;
    task_offer(task, pairs);
    task->figures.evaluated = 1;
    free(pairs);
}
