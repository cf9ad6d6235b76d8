#include "solve/exact.h"

#include "solve/greedy.h"
#include "solve/method.h"

enum { SETTING_INSTRUCTIONS };
enum { INSTRUCTIONS_AUTO, INSTRUCTIONS_PORTABLE };
static const char *const instruction_choices[] = {"auto", "portable", NULL};

const Key exact_keys[] = {
    {"instructions", KEY_CHOICE, true, "auto",
     "Whether the sums on a line may use AVX2. The answer is the same.", 0, 0, instruction_choices},
    {0},
};

double exact_promise(const SolveContext *solve) {
    (void)solve;
    return 0;
}

double certified_promise(const SolveContext *solve) {
    return solve->epsilon;
}

static void run_to(SolveContext *solve, SolveOptions options, double enough) {
    start_from_previous(solve);
    method_for(solve)->prove(solve, options);
    /* An answer that the limit cut short may meet the gap, but a second run would give another. */
    if (solve->info.status == STATUS_TIMEOUT || solve->info.status == STATUS_INFEASIBLE)
        return;
    if (solve_within(solve, enough))
        solve->info.status = solve_within(solve, OPTIMAL_GAP) ? STATUS_OPTIMAL : STATUS_OK;
    else if (solve->info.status == STATUS_OK)
        solve_conclude(solve, STATUS_FAILED,
                       "double precision cannot bring cost and bound within %g of each other",
                       options.gap);
}

void exact_run(SolveContext *solve) {
    run_to(solve,
           (SolveOptions){.gap = SEARCH_GAP,
                          .optimum = true,
                          .checkable = solve->problem->n <= ALWAYS_CERTIFIED,
                          .portable = solve->settings[SETTING_INSTRUCTIONS].integer ==
                                      INSTRUCTIONS_PORTABLE},
           OPTIMAL_GAP);
}

void certified_run(SolveContext *solve) {
    run_to(solve, (SolveOptions){.gap = solve->epsilon, .checkable = true}, solve->epsilon);
}
