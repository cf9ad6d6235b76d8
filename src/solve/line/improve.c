#include "solve/line/improve.h"

#include "solve/line/move_filter.h"
#include "solve/line/pairs.h"
#include "solve/line/shift.h"
#include "solve/search/descent.h"

#include <string.h>

/* A move must gain more than rounding could, so that the search ends on ties, and so that of two
 * equal moves it takes the first in any coordinates. The problem's noise is that of its longest
 * baseline, and shorter ones have more. */
static double min_gain(const LineProblem *problem) {
    return 1e-13 + 4 * cost_noise(problem);
}

typedef struct {
    LocalSearch search;
    MoveFilter filter;
    double *value; /* of each target */

    /* Within the neighbourhood: values by target, left camera and right camera, found on demand. */
    double table[MAX_NEIGHBOURHOOD][MAX_NEIGHBOURHOOD][MAX_NEIGHBOURHOOD];
    Pair trial[MAX_NEIGHBOURHOOD], best[MAX_NEIGHBOURHOOD];
    double best_cost;
    bool found;
} Neighbourhood;

static double combine(const Objective *objective, double cost, double value, size_t position) {
    return position ? objective_joined(objective, cost, value) : value;
}

static Pair cameras_of(const Neighbourhood *set, Pair choice) {
    return pair_of(set->search.pairs[set->search.target[choice.rank[LEFT]]].rank[LEFT],
                   set->search.pairs[set->search.target[choice.rank[RIGHT]]].rank[RIGHT]);
}

static double value_of(Neighbourhood *set, size_t position, Pair choice) {
    double *value = &set->table[position][choice.rank[LEFT]][choice.rank[RIGHT]];
    if (*value < 0)
        *value = pair_value(set->search.solve->objective, set->search.solve->line,
                            set->search.target[position], cameras_of(set, choice));
    return *value;
}

/* Tries every way to give the targets from `position` on a left and a right camera. */
static void try_all(Neighbourhood *set, size_t position, unsigned lefts, unsigned rights,
                    double cost) {
    const Objective *objective = set->search.solve->objective;
    const bool can_only_worsen = objective->bottleneck || !objective->maximise;
    if (position && (can_only_worsen || position == set->search.size) &&
        !objective_better(objective, cost, set->best_cost))
        return;
    if (position == set->search.size) {
        set->best_cost = objective_improved(objective, cost, set->search.solve->tie);
        set->found = true;
        memcpy(set->best, set->trial, sizeof set->best);
        return;
    }
    for (size_t i = 0; i < set->search.size; i++)
        for (size_t j = 0; j < set->search.size && !(lefts >> i & 1); j++)
            if (!(rights >> j & 1)) {
                set->trial[position] = pair_of(i, j);
                try_all(set, position + 1, lefts | 1U << i, rights | 1U << j,
                        combine(objective, cost, value_of(set, position, pair_of(i, j)), position));
            }
}

static bool resolve(LocalSearch *search) {
    Neighbourhood *set = (Neighbourhood *)search;
    const Objective *objective = set->search.solve->objective;
    double cost = 0;
    for (size_t p = 0; p < set->search.size; p++) {
        for (size_t i = 0; i < set->search.size; i++)
            for (size_t j = 0; j < set->search.size; j++)
                set->table[p][i][j] = -1;
        set->table[p][p][p] = set->value[set->search.target[p]];
        cost = combine(objective, cost, set->table[p][p][p], p);
    }
    set->best_cost = objective_improved(objective, cost, set->search.solve->tie);
    set->found = false;
    try_all(set, 0, 0, 0, 0);
    if (!set->found)
        return false;
    Pair chosen[MAX_NEIGHBOURHOOD];
    for (size_t p = 0; p < set->search.size; p++) {
        chosen[p] = cameras_of(set, set->best[p]);
        set->value[set->search.target[p]] = value_of(set, p, set->best[p]);
    }
    for (size_t p = 0; p < search->size; p++) {
        search->pairs[search->target[p]] = chosen[p];
        filter_set(&set->filter, search->target[p], chosen[p]);
    }
    return true;
}

static size_t next_partner(const LocalSearch *search, size_t from, size_t end) {
    return filter_next(&((const Neighbourhood *)search)->filter, search->target[0], from, end);
}

void line_improve_by(SolveContext *solve, size_t neighbourhood, bool filtering) {
    const size_t n = solve->line->n;
    solve->tie = min_gain(solve->line);
    shift_run(solve);
    solve->info.evaluated = -1;
    Pool pool = {0};
    Neighbourhood set = {.search = {.solve = solve,
                                    .pairs = pool_copy(&pool, solve->pairs, n, sizeof(Pair)),
                                    .resolve = resolve,
                                    .next_partner = filtering ? next_partner : NULL},
                         .filter = filter_make(&pool, solve->objective, solve->line, solve->pairs),
                         .value = pool_array(&pool, n, sizeof(double))};
    for (size_t k = 0; k < n; k++)
        set.value[k] = pair_value(solve->objective, solve->line, k, set.search.pairs[k]);
    /* Smaller neighbourhoods go first, being cheaper. */
    for (set.search.size = 2; set.search.size <= neighbourhood; set.search.size++)
        local_search_descend(&set.search);
    pool_release(&pool);
}

void line_improve(SolveContext *solve, size_t neighbourhood) {
    line_improve_by(solve, neighbourhood, true);
}
