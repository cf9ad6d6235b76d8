#include "solve/local_search.h"

#include "solve/greedy.h"
#include "solve/method.h"
#include "solve/search/descent.h"

enum { SETTING_NEIGHBOURHOOD };

const Key local_search_keys[] = {
    {"neighbourhood", KEY_INTEGER, true, "2", "How many targets are re-solved together.", 2,
     MAX_NEIGHBOURHOOD, NULL},
    {0},
};

double local_search_promise(const SolveContext *solve) {
    const Method *method = method_for(solve);
    return method->promise ? method->promise(solve) : UNKNOWN;
}

void local_search_run(SolveContext *solve) {
    start_from_previous(solve);
    method_for(solve)->improve(
        solve, size_min(solve->problem->n, (size_t)solve->settings[SETTING_NEIGHBOURHOOD].integer));
}
