#include "solve/line/shift.h"

#include "solve/line/method.h"

/* Half of the optimum, or twice it. */
double shift_promise(const SolveContext *solve) {
    return !meets_thales(solve->objective, solve->line) ? UNKNOWN
           : solve->objective->maximise                 ? 0.5
                                                        : 1;
}

void shift_run(SolveContext *solve) {
    Pair *pairs = memory_array(solve->line->n, sizeof *pairs);
    shifted_pairs(solve, pairs);
    solve_offer(solve, pairs);
    line_method_for(solve->objective)->match(solve, pairs);
    /* Where the matching only ties, rounding must not choose between the two. */
    const double cost = line_cost(solve->objective, solve->line, pairs);
    if (solve->tie > 0 && numbers_agree(cost, solve->info.cost, solve->tie))
        solve_replace(solve, pairs);
    else
        solve_offer(solve, pairs);
    solve->info.evaluated = 1;
    memory_free(pairs);
}
