#include "solve/search/descent.h"

#include <string.h>

enum { MIN_SLOW_ROW = 256 }; /* so many partners take longer than reading the clock */

static void resolve_set(LocalSearch *search) {
    if (!search->resolve(search))
        return;
    for (size_t p = 0; p < search->size; p++)
        search->moved_in[search->target[p]] = search->pass;
    search->improved = true;
    /* A pass over a large scene takes long. An offer takes O(n), so many moves must share one. */
    const size_t n = search->solve->problem->n;
    if (n >= MIN_SLOW_ROW && ++search->moves % (n / 2) == 0)
        solve_offer(search->solve, search->pairs);
}

static bool has_moved(const LocalSearch *search, size_t target) {
    return search->moved_in[target] + 1 >= search->pass;
}

static void visit_partners(LocalSearch *search, size_t from, bool stale) {
    const size_t n = search->solve->problem->n;
    while (from < n) {
        while (!stale && from < n && !has_moved(search, from))
            from++;
        const size_t end = stale || from == n ? n : from + 1;
        while ((from = search->next_partner(search, from, end)) < end) {
            search->target[1] = from++;
            resolve_set(search);
        }
    }
    if (n >= MIN_SLOW_ROW)
        solve_expired(search->solve);
}

/* Visits each set of targets of which one has moved since the previous pass began. */
static void visit_sets(LocalSearch *search, size_t position, size_t from, bool stale) {
    for (size_t k = from; k < search->solve->problem->n && !solve_poll(search->solve); k++) {
        search->target[position] = k;
        const bool worth = stale || has_moved(search, k);
        if (search->size == 2 && search->next_partner)
            visit_partners(search, k + 1, worth);
        else if (position + 1 < search->size)
            visit_sets(search, position + 1, k + 1, worth);
        else if (worth)
            resolve_set(search);
    }
}

bool local_search_descend(LocalSearch *search) {
    SolveContext *solve = search->solve;
    search->moved_in = memory_array(solve->problem->n, sizeof *search->moved_in);
    search->pass = 0;
    do {
        search->pass++;
        search->improved = false;
        visit_sets(search, 0, 0, false);
        /* A bottleneck can stay level while other targets gain: keep the latest. */
        if (!solve_offer(solve, search->pairs) && solve->objective->bottleneck)
            memcpy(solve->pairs, search->pairs, solve->problem->n * sizeof *search->pairs);
    } while (search->improved);
    memory_free(search->moved_in);
    return search->pass > 1;
}
