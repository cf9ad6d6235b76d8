/* A set of k targets is re-solved on its 2k cameras, in up to (2k)! / 2^k ways. Where there are
 * spare cameras, each target is also re-solved alone, on its own two and all of those. */
#include "solve/general/improve.h"

#include "base/clock.h"
#include "model/feasibility.h"
#include "solve/general/best_pair.h"
#include "solve/search/descent.h"

#include <string.h>

/* After a timeout, idle cameras are handed out for this share of the time that was spent. The cap
 * is half of what a worker may overrun its limit by. */
#define OVERTIME_SHARE 0.05
#define MAX_OVERTIME 0.25

enum { MIN_SLOW_LIST = 32 }; /* so many cameras take far longer than reading the clock */

typedef struct {
    LocalSearch search;
    double *value;   /* of each target */
    uint32_t *spare; /* with room for two more */
    size_t spares;
    PairSearch pair_search;
    /* Within the set: its cameras, and the values by target and two of those, found on demand. */
    uint32_t camera[2 * MAX_NEIGHBOURHOOD];
    double table[MAX_NEIGHBOURHOOD][2 * MAX_NEIGHBOURHOOD][2 * MAX_NEIGHBOURHOOD];
    Pair trial[MAX_NEIGHBOURHOOD], best[MAX_NEIGHBOURHOOD];
    double best_cost;
    bool found;
} Neighbourhood;

/* Tries every way to give the targets from `position` on two of the cameras in `unused`. */
static void try_all(Neighbourhood *set, size_t position, unsigned unused, double cost) {
    const SolveContext *solve = set->search.solve;
    if (position >= size_min(set->search.size, MAX_NEIGHBOURHOOD)) {
        set->best_cost = clearly_below(solve->objective, cost);
        set->found = true;
        memcpy(set->best, set->trial, sizeof set->best);
        return;
    }
    for (unsigned firsts = unused; firsts; firsts &= firsts - 1)
        for (unsigned seconds = firsts & (firsts - 1); seconds; seconds &= seconds - 1) {
            const int a = __builtin_ctz(firsts), b = __builtin_ctz(seconds);
            double *value = &set->table[position][a][b];
            set->trial[position] = pair_of(set->camera[a], set->camera[b]);
            if (*value < 0)
                *value = solve_value(solve, set->search.target[position], set->trial[position]);
            const double joined = objective_joined(solve->objective, cost, *value);
            if (joined < set->best_cost)
                try_all(set, position + 1, unused ^ 1U << a ^ 1U << b, joined);
        }
}

static bool resolve_set(LocalSearch *search) {
    Neighbourhood *set = (Neighbourhood *)search;
    const Objective *objective = search->solve->objective;
    double cost = 0;
    for (size_t p = 0; p < search->size; p++) {
        for (size_t a = 0; a < 2 * search->size; a++)
            for (size_t b = a + 1; b < 2 * search->size; b++)
                set->table[p][a][b] = -1;
        memcpy(&set->camera[2 * p], search->pairs[search->target[p]].camera, sizeof(Pair));
        set->table[p][2 * p][2 * p + 1] = set->value[search->target[p]];
        cost = objective_joined(objective, cost, set->value[search->target[p]]);
    }
    set->best_cost = clearly_below(objective, cost);
    set->found = false;
    try_all(set, 0, (1U << 2 * search->size) - 1, 0);
    for (size_t p = 0; set->found && p < search->size; p++) {
        search->pairs[search->target[p]] = set->best[p];
        set->value[search->target[p]] = solve_value(search->solve, search->target[p], set->best[p]);
    }
    return set->found;
}

/* The target's own cameras go to the end of the spare ones, and the best two of all come to be
 * there. */
static bool resolve_alone(LocalSearch *search) {
    Neighbourhood *set = (Neighbourhood *)search;
    const size_t target = search->target[0], count = set->spares + 2;
    uint32_t *spare = set->spare;
    Pair best = pair_of(count - 2, count - 1);
    memcpy(spare + set->spares, search->pairs[target].camera, sizeof(Pair));
    if (count < MIN_SLOW_LIST || !solve_expired(search->solve))
        pair_search_run(&set->pair_search, target, spare, count, &set->value[target], &best);
    search->pairs[target] = pair_of(spare[best.camera[0]], spare[best.camera[1]]);
    spare[best.camera[1]] = spare[count - 1];
    spare[best.camera[0]] = spare[count - 2];
    return best.camera[0] < set->spares;
}

void general_start(SolveContext *solve) {
    Pair *pairs = memory_array(solve->problem->n, sizeof *pairs);
    Error none;
    if (find_finite_pairs(solve->objective, solve->problem->instance, pairs, &none))
        solve_offer(solve, pairs);
    memory_free(pairs);
}

static void list_spares(Neighbourhood *set, Pool *pool) {
    const SolveContext *solve = set->search.solve;
    bool *used = pool_array(pool, camera_count(solve), sizeof *used);
    for (size_t k = 0; k < solve->problem->n; k++)
        used[set->search.pairs[k].camera[0]] = used[set->search.pairs[k].camera[1]] = true;
    for (uint32_t c = 0; c < camera_count(solve); c++)
        if (!used[c])
            set->spare[set->spares++] = c;
}

static void descend(SolveContext *solve, size_t neighbourhood) {
    const size_t n = solve->problem->n;
    Pool pool = {0};
    Neighbourhood set = {
        .search = {.solve = solve, .pairs = pool_copy(&pool, solve->pairs, n, sizeof(Pair))},
        .value = pool_array(&pool, n, sizeof(double)),
        .spare = pool_array(&pool, camera_count(solve), sizeof(uint32_t))};
    for (size_t k = 0; k < n; k++)
        set.value[k] = solve_value(solve, k, set.search.pairs[k]);
    list_spares(&set, &pool);
    set.pair_search = pair_search_make(solve, &pool, set.spares + 2);
    /* Smaller sets go first, being cheaper. A move of one target frees cameras for all the others,
     * so it ends only when no size gains in a whole turn. */
    for (bool moved = true; moved;) {
        moved = false;
        for (size_t size = set.spares ? 1 : 2; size <= neighbourhood; size++) {
            set.search.size = size;
            set.search.resolve = size == 1 ? resolve_alone : resolve_set;
            moved = (local_search_descend(&set.search) && set.spares) || moved;
        }
    }
    /* A gain among small values may be lost in the rounding of a large sum. Keep it all the same.
     */
    solve->info.cost = UNKNOWN;
    solve_offer(solve, set.search.pairs);
    pool_release(&pool);
}

void general_improve(SolveContext *solve, size_t neighbourhood) {
    general_start(solve);
    descend(solve, neighbourhood);
}

void general_use_idle_cameras(SolveContext *solve, double started) {
    const bool late = solve->info.status == STATUS_TIMEOUT;
    const double deadline = solve->deadline.time, now = clock_now();
    if (late) {
        solve->deadline.time = now + real_min(OVERTIME_SHARE * (now - started), MAX_OVERTIME);
        solve->info.status = STATUS_OK;
    }
    descend(solve, 1);
    solve->deadline.time = deadline;
    if (late)
        solve->info.status = STATUS_TIMEOUT;
}
