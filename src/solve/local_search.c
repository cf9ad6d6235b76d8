#include "solve/local_search.h"

#include "solve/method.h"

#include <stdlib.h>
#include <string.h>

enum { SETTING_NEIGHBOURHOOD };

enum { MIN_SLOW_ROW = 256 }; /* so many partners take longer than reading the clock */

const Key local_search_keys[] = {
    {"neighbourhood", KEY_INTEGER, true, "2", "How many targets are re-solved together.", 2, WIDEST,
     NULL},
    {0},
};

double local_search_promise(const SolveContext *solve) {
    return method_for(solve->objective)->promise(solve);
}

void local_search_run(SolveContext *solve) {
    method_for(solve->objective)
        ->improve(solve, size_min(solve->problem->n,
                                  (size_t)solve->settings[SETTING_NEIGHBOURHOOD].integer));
}

static void resolve_set(Sweep *sweep) {
    if (!sweep->resolve(sweep))
        return;
    for (size_t p = 0; p < sweep->size; p++)
        sweep->moved_in[sweep->target[p]] = sweep->pass;
    sweep->improved = true;
}

static bool has_moved(const Sweep *sweep, size_t target) {
    return sweep->moved_in[target] + 1 >= sweep->pass;
}

static void visit_partners(Sweep *sweep, size_t from, bool stale) {
    const size_t n = sweep->solve->problem->n;
    while (from < n) {
        while (!stale && from < n && !has_moved(sweep, from))
            from++;
        const size_t end = stale || from == n ? n : from + 1;
        while ((from = sweep->next_partner(sweep, from, end)) < end) {
            sweep->target[1] = from++;
            resolve_set(sweep);
        }
    }
    if (n >= MIN_SLOW_ROW)
        solve_expired(sweep->solve);
}

/* Visits each set of targets of which one has moved since the previous pass began. */
static void visit_sets(Sweep *sweep, size_t position, size_t from, bool stale) {
    for (size_t k = from; k < sweep->solve->problem->n && !solve_poll(sweep->solve); k++) {
        sweep->target[position] = k;
        const bool worth = stale || has_moved(sweep, k);
        if (sweep->size == 2 && sweep->next_partner)
            visit_partners(sweep, k + 1, worth);
        else if (position + 1 < sweep->size)
            visit_sets(sweep, position + 1, k + 1, worth);
        else if (worth)
            resolve_set(sweep);
    }
}

bool sweep_until_level(Sweep *sweep) {
    SolveContext *solve = sweep->solve;
    sweep->moved_in = memory_array(solve->problem->n, sizeof *sweep->moved_in);
    sweep->pass = 0;
    do {
        sweep->pass++;
        sweep->improved = false;
        visit_sets(sweep, 0, 0, false);
        /* A bottleneck can stay level while other targets gain: keep the latest. */
        if (!solve_offer(solve, sweep->pairs) && solve->objective->bottleneck)
            memcpy(solve->pairs, sweep->pairs, solve->problem->n * sizeof *sweep->pairs);
    } while (sweep->improved);
    free(sweep->moved_in);
    return sweep->pass > 1;
}
