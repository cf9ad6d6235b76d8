#include "solve/general/lns.h"

#include "solve/general/greedy.h"

#include <string.h>

enum {
    WINDOW = 256,    /* the most targets in one assignment problem, which takes their cube */
    WHOLE_EVERY = 4, /* one round in so many moves whole pairs, which single cameras cannot do */
};

/* Under a threshold, a target that stays over it gains weight, as in the breakout method. Slow
 * changes of weight came 0.5% nearer the optimum at n = 200 than quick ones. Being over costs a
 * little by itself, so that an excess is not spread thinly over many targets. */
#define WEIGHT_UP 1.1
#define WEIGHT_DOWN 0.99
#define MAX_WEIGHT 1e6
#define VIOLATION_COST 1e-3

Lns lns_make(SolveContext *solve, SolveOptions options) {
    const size_t n = solve->problem->n,
                 spares = camera_count(solve) - (solve->objective->optional ? 0 : 2 * n);
    Lns lns = {
        .solve = solve, .options = options, .threshold = UNKNOWN, .window = size_min(n, WINDOW)};
    Pool *pool = &lns.pool;
    lns.pairs = pool_array(pool, n, sizeof(Pair));
    lns.weight = pool_array(pool, n, sizeof(double));
    lns.order = pool_array(pool, n, sizeof(uint32_t));
    lns.spare = pool_array(pool, spares, sizeof(uint32_t));
    lns.matrix = hungarian_make(pool, lns.window + size_min(spares, lns.window));
    return lns;
}

void lns_release(Lns *lns) {
    pool_release(&lns->pool);
}

/* Lists the cameras that no pair has. */
static void list_spares(Lns *lns) {
    const size_t m = camera_count(lns->solve);
    bool *used = memory_array(m, sizeof *used);
    for (size_t k = 0; k < lns->solve->problem->n; k++)
        for (size_t end = 0; end < 2 && !pair_is_none(lns->pairs[k]); end++)
            used[lns->pairs[k].camera[end]] = true;
    lns->spares = 0;
    for (uint32_t c = 0; c < m; c++)
        if (!used[c])
            lns->spare[lns->spares++] = c;
    memory_free(used);
}

static void restart(Lns *lns) {
    for (size_t k = 0; k < lns->solve->problem->n; k++)
        lns->weight[k] = 1;
    list_spares(lns);
}

void lns_from_best(Lns *lns) {
    memcpy(lns->pairs, lns->solve->pairs, lns->solve->problem->n * sizeof(Pair));
    restart(lns);
}

/* In a network most pairs will not do, so they are chosen with care. */
static void complete_network(Lns *lns) {
    if (!greedy_complete(lns->solve, lns->pairs))
        memcpy(lns->pairs, lns->solve->pairs, lns->solve->problem->n * sizeof(Pair));
}

/* Serves the targets that are not `used` from the cameras that are not. */
static void complete(Lns *lns, const bool *used) {
    const size_t n = lns->solve->problem->n;
    const bool network = solves_network(lns->solve);
    for (size_t k = 0, item = n; k < n; k++) {
        lns->pairs[k] = used[k] ? lns->pairs[k] : NO_PAIR;
        for (size_t end = 0; !network && !used[k] && end < 2; item++)
            if (!used[item])
                lns->pairs[k].camera[end++] = (uint32_t)(item - n);
    }
    if (network)
        complete_network(lns);
    restart(lns);
}

void lns_from_primal(Lns *lns, const Triples *triples, const double *primal) {
    Pool pool = {0};
    bool *used = pool_array(&pool, item_count(lns->solve), sizeof *used);
    double *keys = pool_array(&pool, triples->count, sizeof *keys);
    uint32_t *used_columns = pool_array(&pool, 2 * triples->count, sizeof *used_columns),
             *order = used_columns + triples->count;
    size_t count = 0;
    for (uint32_t j = 0; j < triples->count; j++)
        if (primal[j] > MIN_PRIMAL && triple_size(&triples->items[j]) > 1) {
            keys[count] = -primal[j] * random_between(&lns->random, 0.5, 1);
            used_columns[count++] = j;
        }
    sort_order(keys, count, order);
    for (size_t i = 0; i < count; i++) {
        const Triple *triple = &triples->items[used_columns[order[i]]];
        if (used[triple->item[0]] || used[triple->item[1]] || used[triple->item[2]])
            continue;
        used[triple->item[0]] = used[triple->item[1]] = used[triple->item[2]] = true;
        lns->pairs[triple->item[0]] = triple_pair(lns->solve->problem->n, triple);
    }
    complete(lns, used);
    pool_release(&pool);
}

void lns_from_master(Lns *lns, const MasterLp *master) {
    lns_from_primal(lns, &(Triples){master->columns.items, master->loaded, 0},
                    master_primals(master));
}

/* An entry far above the best cost is never chosen; a cap keeps it from swamping the rest. A pair
 * that is worse than none will be dropped. */
static double penalty(const Lns *lns, size_t target, double cost) {
    const Objective *objective = lns->solve->objective;
    if (isnan(lns->threshold))
        return real_min(real_min(cost, untracked_cost(objective, target)),
                        4 * (fabs(lns->solve->info.cost) + objective->negative));
    const double share = real_min(threshold_share(objective, cost, lns->threshold), 1e3);
    return share > 1 ? lns->weight[target] * (share - 1 + VIOLATION_COST) : 0;
}

/* The columns are the second cameras of the members' pairs, and then some spare ones, for which
 * there are rows that cost nothing. With `whole`, they are the pairs. */
static void fill_matrix(Lns *lns, const uint32_t *members, size_t count, size_t size,
                        const Pair *held, bool whole) {
    memset(lns->matrix.cost, 0, size * size * sizeof(double));
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < size; j++) {
            const Pair pair = whole ? held[j] : pair_of(held[i].camera[0], held[j].camera[1]);
            lns->matrix.cost[i * size + j] =
                penalty(lns, members[i], solve_cost(lns->solve, members[i], pair));
        }
}

static void reassign(Lns *lns, const uint32_t *members, size_t count, bool whole) {
    const size_t spares = whole ? 0 : size_min(lns->spares, lns->window), size = count + spares;
    Pair held[2 * WINDOW];
    for (size_t i = 0; i < count; i++) {
        const Pair pair = lns->pairs[members[i]];
        held[i] = random_below(&lns->random, 2) ? pair : pair_of(pair.camera[1], pair.camera[0]);
    }
    for (size_t i = 0; i < spares; i++) {
        uint32_t *drawn = &lns->spare[i + random_below(&lns->random, lns->spares - i)];
        held[count + i] = pair_of(0, *drawn);
        *drawn = lns->spare[i];
    }
    fill_matrix(lns, members, count, size, held, whole);
    hungarian_solve(&lns->matrix, size);
    for (size_t i = 0; i < size; i++) {
        const Pair given = held[lns->matrix.column_of[i]];
        if (i >= count)
            lns->spare[i - count] = given.camera[1];
        else
            lns->pairs[members[i]] = whole ? given : pair_of(held[i].camera[0], given.camera[1]);
    }
}

/* The cost or, under a threshold, the sum of the excesses. Raises the weights of those over. */
static double update_weights(Lns *lns) {
    double total = 0;
    for (size_t k = 0; k < lns->solve->problem->n; k++) {
        const double cost = penalty(lns, k, solve_cost(lns->solve, k, lns->pairs[k]));
        total += cost / lns->weight[k];
        if (!isnan(lns->threshold))
            lns->weight[k] = cost > 0 ? real_min(WEIGHT_UP * lns->weight[k], MAX_WEIGHT)
                                      : real_max(WEIGHT_DOWN * lns->weight[k], 1);
    }
    return total;
}

/* Puts the targets that a round moves in a random order, and returns how many they are. */
static size_t draw_order(Lns *lns, bool whole) {
    size_t count = 0;
    random_permutation(&lns->random, lns->order, lns->solve->problem->n);
    for (size_t i = 0; i < lns->solve->problem->n; i++)
        if (whole || !pair_is_none(lns->pairs[lns->order[i]]))
            lns->order[count++] = lns->order[i];
    return count;
}

void lns_run(Lns *lns, size_t patience) {
    SolveContext *solve = lns->solve;
    const bool may_be_negative =
        isnan(lns->threshold) && objective_has_negative_costs(solve->objective);
    double least = UNBOUNDED;
    for (size_t round = 1, idle = 0; idle < patience && (least > 0 || may_be_negative) &&
                                     !solve_is_done(solve, lns->options.gap);
         round++) {
        const bool whole = round % WHOLE_EVERY == 0;
        const size_t count = draw_order(lns, whole);
        for (size_t first = 0; first < count && !solve_expired(solve); first += lns->window)
            reassign(lns, lns->order + first, size_min(lns->window, count - first), whole);
        if (solve->objective->optional) {
            complete_network(lns);
            list_spares(lns);
        }
        solve_offer(solve, lns->pairs);
        const double total = update_weights(lns);
        idle = total < least * (1 - copysign(1e-9, least)) ? 0 : idle + 1;
        least = real_min(least, total);
    }
}
