#include "solve/line/improve.h"

#include "solve/line/method.h"
#include "solve/line/move_filter.h"
#include "solve/line/shift.h"
#include "solve/local_search.h"

#include <string.h>

/* A move must gain more than rounding could, so that the search ends on ties, and so that of two
 * equal moves it takes the first in any coordinates. The scene's blur is that of its longest
 * baseline, and shorter ones have more. */
static double min_gain(const LineProblem *problem) {
    return 1e-13 + 4 * cost_noise(problem);
}

typedef struct {
    Sweep sweep;
    Sieve sieve;
    double *value; /* of each target */

    /* Within the neighbourhood: values by target, left camera and right camera, found on demand. */
    double table[WIDEST][WIDEST][WIDEST];
    Pair trial[WIDEST], best[WIDEST];
    double best_cost;
    bool found;
} Walk;

static double combine(const Objective *objective, double cost, double value, size_t position) {
    return position ? objective_joined(objective, cost, value) : value;
}

static Pair cameras_of(const Walk *walk, Pair choice) {
    return pair_of(walk->sweep.pairs[walk->sweep.target[choice.rank[LEFT]]].rank[LEFT],
                   walk->sweep.pairs[walk->sweep.target[choice.rank[RIGHT]]].rank[RIGHT]);
}

static double value_of(Walk *walk, size_t position, Pair choice) {
    double *value = &walk->table[position][choice.rank[LEFT]][choice.rank[RIGHT]];
    if (*value < 0)
        *value = pair_value(walk->sweep.solve->objective, walk->sweep.solve->line,
                            walk->sweep.target[position], cameras_of(walk, choice));
    return *value;
}

/* Tries every way to give the targets from `position` on a left and a right camera. */
static void try_all(Walk *walk, size_t position, unsigned lefts, unsigned rights, double cost) {
    const Objective *objective = walk->sweep.solve->objective;
    const bool can_only_worsen = objective->bottleneck || !objective->maximise;
    if (position && (can_only_worsen || position == walk->sweep.size) &&
        !objective_better(objective, cost, walk->best_cost))
        return;
    if (position == walk->sweep.size) {
        walk->best_cost = objective_improved(objective, cost, walk->sweep.solve->tie);
        walk->found = true;
        memcpy(walk->best, walk->trial, sizeof walk->best);
        return;
    }
    for (size_t i = 0; i < walk->sweep.size; i++)
        for (size_t j = 0; j < walk->sweep.size && !(lefts >> i & 1); j++)
            if (!(rights >> j & 1)) {
                walk->trial[position] = pair_of(i, j);
                try_all(
                    walk, position + 1, lefts | 1U << i, rights | 1U << j,
                    combine(objective, cost, value_of(walk, position, pair_of(i, j)), position));
            }
}

static bool resolve(Sweep *sweep) {
    Walk *walk = (Walk *)sweep;
    const Objective *objective = walk->sweep.solve->objective;
    double cost = 0;
    for (size_t p = 0; p < walk->sweep.size; p++) {
        for (size_t i = 0; i < walk->sweep.size; i++)
            for (size_t j = 0; j < walk->sweep.size; j++)
                walk->table[p][i][j] = -1;
        walk->table[p][p][p] = walk->value[walk->sweep.target[p]];
        cost = combine(objective, cost, walk->table[p][p][p], p);
    }
    walk->best_cost = objective_improved(objective, cost, walk->sweep.solve->tie);
    walk->found = false;
    try_all(walk, 0, 0, 0, 0);
    if (!walk->found)
        return false;
    Pair chosen[WIDEST];
    for (size_t p = 0; p < walk->sweep.size; p++) {
        chosen[p] = cameras_of(walk, walk->best[p]);
        walk->value[walk->sweep.target[p]] = value_of(walk, p, walk->best[p]);
    }
    for (size_t p = 0; p < sweep->size; p++) {
        sweep->pairs[sweep->target[p]] = chosen[p];
        sieve_set(&walk->sieve, sweep->target[p], chosen[p]);
    }
    return true;
}

static size_t next_partner(const Sweep *sweep, size_t from, size_t end) {
    return sieve_next(&((const Walk *)sweep)->sieve, sweep->target[0], from, end);
}

void line_improve_by(SolveContext *solve, size_t neighbourhood, bool sifting) {
    const size_t n = solve->line->n;
    solve->tie = min_gain(solve->line);
    shift_run(solve);
    solve->info.evaluated = -1;
    Pool pool = {0};
    Walk walk = {.sweep = {.solve = solve,
                           .pairs = pool_copy(&pool, solve->pairs, n, sizeof(Pair)),
                           .resolve = resolve,
                           .next_partner = sifting ? next_partner : NULL},
                 .sieve = sieve_make(&pool, solve->objective, solve->line, solve->pairs),
                 .value = pool_array(&pool, n, sizeof(double))};
    for (size_t k = 0; k < n; k++)
        walk.value[k] = pair_value(solve->objective, solve->line, k, walk.sweep.pairs[k]);
    /* Smaller neighbourhoods go first, being cheaper. */
    for (walk.sweep.size = 2; walk.sweep.size <= neighbourhood; walk.sweep.size++)
        sweep_until_level(&walk.sweep);
    pool_release(&pool);
}

void line_improve(SolveContext *solve, size_t neighbourhood) {
    line_improve_by(solve, neighbourhood, true);
}
