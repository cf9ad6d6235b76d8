/* A set of k targets is re-solved on its 2k cameras, in up to (2k)! / 2^k ways. A member with no
 * pair brings two idle cameras that see it instead. Where there are spare cameras, each target is
 * also re-solved alone, on its own two and all of those. */
#include "solve/general/improve.h"

#include "base/clock.h"
#include "model/feasibility.h"
#include "solve/general/best_pair.h"
#include "solve/general/greedy.h"
#include "solve/search/descent.h"

#include <string.h>

/* After a timeout, idle cameras are handed out for this share of the time that was spent. The cap
 * is half of what a worker may overrun its limit by. */
#define OVERTIME_SHARE 0.05
#define MAX_OVERTIME 0.25

enum { MIN_SLOW_LIST = 32 }; /* so many cameras take far longer than reading the clock */

typedef struct {
    LocalSearch search;
    double *cost;    /* of each target */
    bool *used;      /* by camera; kept up only where a target may have no pair */
    uint32_t *spare; /* with room for two more */
    size_t spares;
    PairSearch pair_search;
    /* Within the set: its cameras, and the costs by target and two of those, found on demand. */
    uint32_t camera[2 * MAX_NEIGHBOURHOOD];
    double table[MAX_NEIGHBOURHOOD][2 * MAX_NEIGHBOURHOOD][2 * MAX_NEIGHBOURHOOD];
    Pair trial[MAX_NEIGHBOURHOOD], best[MAX_NEIGHBOURHOOD];
    double best_cost;
    bool found;
} Neighbourhood;

static void list_spares(Neighbourhood *set) {
    const SolveContext *solve = set->search.solve;
    memset(set->used, 0, camera_count(solve) * sizeof *set->used);
    for (size_t k = 0; k < solve->problem->n; k++)
        for (size_t end = 0; end < 2 && !pair_is_none(set->search.pairs[k]); end++)
            set->used[set->search.pairs[k].camera[end]] = true;
    set->spares = 0;
    for (uint32_t c = 0; c < camera_count(solve); c++)
        if (!set->used[c])
            set->spare[set->spares++] = c;
}

/* Tries every way to give the targets from `position` on two of the cameras in `unused`, or none.
 */
static void try_all(Neighbourhood *set, size_t position, unsigned unused, double cost) {
    const SolveContext *solve = set->search.solve;
    const Objective *objective = solve->objective;
    const bool last = position >= size_min(set->search.size, MAX_NEIGHBOURHOOD),
               may_fall =
                   !last && objective_has_negative_costs(objective) && !objective->bottleneck;
    if (!(cost < (may_fall ? UNBOUNDED : set->best_cost)))
        return;
    if (last) {
        set->best_cost = clearly_below(objective, cost);
        set->found = true;
        memcpy(set->best, set->trial, sizeof set->best);
        return;
    }
    const size_t target = set->search.target[position];
    for (unsigned firsts = unused; firsts; firsts &= firsts - 1)
        for (unsigned seconds = firsts & (firsts - 1); seconds; seconds &= seconds - 1) {
            const int a = __builtin_ctz(firsts), b = __builtin_ctz(seconds);
            double *own = &set->table[position][a][b];
            set->trial[position] = pair_of(set->camera[a], set->camera[b]);
            if (isnan(*own))
                *own = solve_cost(solve, target, set->trial[position]);
            const double joined = costs_joined(objective, cost, *own);
            if (may_fall || joined < set->best_cost)
                try_all(set, position + 1, unused ^ 1U << a ^ 1U << b, joined);
        }
    set->trial[position] = NO_PAIR;
    if (objective->optional)
        try_all(set, position + 1, unused, cost + untracked_cost(objective, target));
}

/* Fills the places of the member at `position`, and returns which it has filled. */
static unsigned bring_cameras(Neighbourhood *set, size_t position) {
    const size_t target = set->search.target[position];
    const Pair pair = set->search.pairs[target];
    uint32_t *camera = &set->camera[2 * position];
    memcpy(camera, pair.camera, sizeof pair);
    if (!pair_is_none(pair)) {
        set->table[position][2 * position][2 * position + 1] = set->cost[target];
        return 3U << 2 * position;
    }
    const Seers seers = seers_of(set->search.solve->problem->instance, target);
    size_t count = 0;
    for (size_t i = 0; i < seers.count && count < size_min(2, set->spares); i++) {
        bool taken = set->used[seer_at(seers, i)];
        for (const uint32_t *other = set->camera; other < camera; other++)
            taken = taken || *other == seer_at(seers, i);
        if (!taken)
            camera[count++] = seer_at(seers, i);
    }
    return ((1U << count) - 1) << 2 * position;
}

static bool resolve_set(LocalSearch *search) {
    Neighbourhood *set = (Neighbourhood *)search;
    const Objective *objective = search->solve->objective;
    double cost = no_targets_cost(objective);
    unsigned cameras = 0;
    for (size_t p = 0; p < search->size; p++) {
        for (size_t a = 0; a < 2 * search->size; a++)
            for (size_t b = a + 1; b < 2 * search->size; b++)
                set->table[p][a][b] = UNKNOWN;
        cameras |= bring_cameras(set, p);
        cost = costs_joined(objective, cost, set->cost[search->target[p]]);
    }
    set->best_cost = clearly_below(objective, cost);
    set->found = false;
    try_all(set, 0, cameras, no_targets_cost(objective));
    for (size_t p = 0; set->found && p < search->size; p++) {
        search->pairs[search->target[p]] = set->best[p];
        set->cost[search->target[p]] = solve_cost(search->solve, search->target[p], set->best[p]);
    }
    if (set->found && objective->optional)
        list_spares(set);
    return set->found;
}

/* The target's own cameras go to the end of the spare ones, and the best two of all come to be
 * there. */
static bool resolve_alone(LocalSearch *search) {
    Neighbourhood *set = (Neighbourhood *)search;
    const size_t target = search->target[0],
                 count = set->spares + (pair_is_none(search->pairs[target]) ? 0 : 2);
    uint32_t *spare = set->spare;
    Pair best = NO_PAIR;
    memcpy(spare + set->spares, search->pairs[target].camera, sizeof(Pair));
    if (count < MIN_SLOW_LIST || !solve_expired(search->solve))
        pair_search_run(&set->pair_search, target, spare, count, &set->cost[target], &best);
    if (pair_is_none(best))
        return false;
    search->pairs[target] = pair_of(spare[best.camera[0]], spare[best.camera[1]]);
    spare[best.camera[1]] = spare[count - 1];
    spare[best.camera[0]] = spare[count - 2];
    if (search->solve->objective->optional)
        list_spares(set);
    return true;
}

/* The first assignment takes no time to speak of. A network then gets the greedy one. */
void general_start(SolveContext *solve) {
    const size_t n = solve->problem->n;
    /* A search on the threshold cannot start from an angle of 0. */
    if (!isnan(solve->info.cost) && !(solve->objective->bottleneck && solve->info.cost == 0))
        return;
    Pair *pairs = memory_array(n, sizeof *pairs);
    Error none;
    first_pairs(solve->problem, pairs);
    if (find_finite_pairs(solve->objective, solve->problem, pairs, &none))
        solve_offer(solve, pairs);
    for (size_t k = 0; k < n; k++)
        pairs[k] = NO_PAIR;
    if (solves_network(solve) && greedy_complete(solve, pairs))
        solve_offer(solve, pairs);
    memory_free(pairs);
}

static void descend(SolveContext *solve, size_t neighbourhood) {
    const size_t n = solve->problem->n;
    Pool pool = {0};
    Neighbourhood set = {
        .search = {.solve = solve, .pairs = pool_copy(&pool, solve->pairs, n, sizeof(Pair))},
        .cost = pool_array(&pool, n, sizeof(double)),
        .used = pool_array(&pool, camera_count(solve), sizeof(bool)),
        .spare = pool_array(&pool, camera_count(solve) + 2, sizeof(uint32_t))};
    for (size_t k = 0; k < n; k++)
        set.cost[k] = solve_cost(solve, k, set.search.pairs[k]);
    list_spares(&set);
    set.pair_search = pair_search_make(solve, &pool, camera_count(solve));
    const bool spare = has_spare_cameras(solve);
    /* Smaller sets go first, being cheaper. A move of one target frees cameras for all the others,
     * so it ends only when no size gains in a whole turn. */
    for (bool moved = true; moved;) {
        moved = false;
        for (size_t size = spare ? 1 : 2; size <= neighbourhood; size++) {
            set.search.size = size;
            set.search.resolve = size == 1 ? resolve_alone : resolve_set;
            moved = (local_search_descend(&set.search) && spare) || moved;
        }
    }
    /* A gain among small values may be lost in the rounding of a large sum. Keep it all the same.
     */
    solve_replace(solve, set.search.pairs);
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
