/* A set of k targets is re-solved on its 2k cameras, in up to (2k)! / 2^k ways. Where there are
 * spare cameras, each target is also re-solved alone, on its own two and all of those. */
#include "solve/general/improve.h"

#include "base/clock.h"
#include "model/feasibility.h"
#include "solve/general/best_pair.h"
#include "solve/local_search.h"

#include <stdlib.h>
#include <string.h>

/* After a timeout, idle cameras are handed out for this share of the time that was spent. The cap
 * is half of what a worker may overrun its limit by. */
#define OVERTIME_SHARE 0.05
#define MAX_OVERTIME 0.25

enum { MIN_SLOW_LIST = 32 }; /* so many cameras take far longer than reading the clock */

typedef struct {
    Sweep sweep;
    double *value;   /* of each target */
    uint32_t *spare; /* with room for two more */
    size_t spares;
    PairSearch pair_search;
    /* Within the set: its cameras, and the values by target and two of those, found on demand. */
    uint32_t camera[2 * WIDEST];
    double table[WIDEST][2 * WIDEST][2 * WIDEST];
    Pair trial[WIDEST], best[WIDEST];
    double best_cost;
    bool found;
} Walk;

/* Tries every way to give the targets from `position` on two of the cameras in `unused`. */
static void try_all(Walk *walk, size_t position, unsigned unused, double cost) {
    const SolveContext *solve = walk->sweep.solve;
    if (position >= size_min(walk->sweep.size, WIDEST)) {
        walk->best_cost = clearly_below(solve->objective, cost);
        walk->found = true;
        memcpy(walk->best, walk->trial, sizeof walk->best);
        return;
    }
    for (unsigned firsts = unused; firsts; firsts &= firsts - 1)
        for (unsigned seconds = firsts & (firsts - 1); seconds; seconds &= seconds - 1) {
            const int a = __builtin_ctz(firsts), b = __builtin_ctz(seconds);
            double *value = &walk->table[position][a][b];
            walk->trial[position] = pair_of(walk->camera[a], walk->camera[b]);
            if (*value < 0)
                *value = solve_value(solve, walk->sweep.target[position], walk->trial[position]);
            const double joined = objective_joined(solve->objective, cost, *value);
            if (joined < walk->best_cost)
                try_all(walk, position + 1, unused ^ 1U << a ^ 1U << b, joined);
        }
}

static bool resolve_set(Sweep *sweep) {
    Walk *walk = (Walk *)sweep;
    const Objective *objective = sweep->solve->objective;
    double cost = 0;
    for (size_t p = 0; p < sweep->size; p++) {
        for (size_t a = 0; a < 2 * sweep->size; a++)
            for (size_t b = a + 1; b < 2 * sweep->size; b++)
                walk->table[p][a][b] = -1;
        memcpy(&walk->camera[2 * p], sweep->pairs[sweep->target[p]].camera, sizeof(Pair));
        walk->table[p][2 * p][2 * p + 1] = walk->value[sweep->target[p]];
        cost = objective_joined(objective, cost, walk->value[sweep->target[p]]);
    }
    walk->best_cost = clearly_below(objective, cost);
    walk->found = false;
    try_all(walk, 0, (1U << 2 * sweep->size) - 1, 0);
    for (size_t p = 0; walk->found && p < sweep->size; p++) {
        sweep->pairs[sweep->target[p]] = walk->best[p];
        walk->value[sweep->target[p]] = solve_value(sweep->solve, sweep->target[p], walk->best[p]);
    }
    return walk->found;
}

/* The target's own cameras go to the end of the spare ones, and the best two of all come to be
 * there. */
static bool resolve_alone(Sweep *sweep) {
    Walk *walk = (Walk *)sweep;
    const size_t target = sweep->target[0], count = walk->spares + 2;
    uint32_t *spare = walk->spare;
    Pair best = pair_of(count - 2, count - 1);
    memcpy(spare + walk->spares, sweep->pairs[target].camera, sizeof(Pair));
    if (count < MIN_SLOW_LIST || !solve_expired(sweep->solve))
        pair_search_run(&walk->pair_search, target, spare, count, &walk->value[target], &best);
    sweep->pairs[target] = pair_of(spare[best.camera[0]], spare[best.camera[1]]);
    spare[best.camera[1]] = spare[count - 1];
    spare[best.camera[0]] = spare[count - 2];
    return best.camera[0] < walk->spares;
}

void plane_start(SolveContext *solve) {
    Pair *pairs = memory_array(solve->problem->n, sizeof *pairs);
    Error none;
    if (find_finite_pairs(solve->objective, solve->problem->instance, pairs, &none))
        solve_offer(solve, pairs);
    free(pairs);
}

static void list_spares(Walk *walk, Pool *pool) {
    const SolveContext *solve = walk->sweep.solve;
    bool *used = pool_array(pool, camera_count(solve), sizeof *used);
    for (size_t k = 0; k < solve->problem->n; k++)
        used[walk->sweep.pairs[k].camera[0]] = used[walk->sweep.pairs[k].camera[1]] = true;
    for (uint32_t c = 0; c < camera_count(solve); c++)
        if (!used[c])
            walk->spare[walk->spares++] = c;
}

static void descend(SolveContext *solve, size_t neighbourhood) {
    const size_t n = solve->problem->n;
    Pool pool = {0};
    Walk walk = {
        .sweep = {.solve = solve, .pairs = pool_copy(&pool, solve->pairs, n, sizeof(Pair))},
        .value = pool_array(&pool, n, sizeof(double)),
        .spare = pool_array(&pool, camera_count(solve), sizeof(uint32_t))};
    for (size_t k = 0; k < n; k++)
        walk.value[k] = solve_value(solve, k, walk.sweep.pairs[k]);
    list_spares(&walk, &pool);
    walk.pair_search = pair_search_make(solve, &pool, walk.spares + 2);
    /* Smaller sets go first, being cheaper. A move of one target frees cameras for all the others,
     * so it ends only when no size gains in a whole turn. */
    for (bool moved = true; moved;) {
        moved = false;
        for (size_t size = walk.spares ? 1 : 2; size <= neighbourhood; size++) {
            walk.sweep.size = size;
            walk.sweep.resolve = size == 1 ? resolve_alone : resolve_set;
            moved = (sweep_until_level(&walk.sweep) && walk.spares) || moved;
        }
    }
    /* A gain among small values may be lost in the rounding of a large sum. Keep it all the same.
     */
    solve->info.cost = UNKNOWN;
    solve_offer(solve, walk.sweep.pairs);
    pool_release(&pool);
}

void plane_improve(SolveContext *solve, size_t neighbourhood) {
    plane_start(solve);
    descend(solve, neighbourhood);
}

void plane_use_idle_cameras(SolveContext *solve, double started) {
    const bool late = solve->info.status == STATUS_TIMEOUT;
    const double deadline = solve->deadline, now = clock_now();
    if (late) {
        solve->deadline = now + real_min(OVERTIME_SHARE * (now - started), MAX_OVERTIME);
        solve->info.status = STATUS_OK;
    }
    descend(solve, 1);
    solve->deadline = deadline;
    if (late)
        solve->info.status = STATUS_TIMEOUT;
}
