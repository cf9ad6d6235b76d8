#include "solve/general/lns.h"

#include "solve/general/method.h"

#include <stdlib.h>
#include <string.h>

enum {
    WINDOW = 256,    /* the most targets in one assignment problem, which takes their cube */
    WHOLE_EVERY = 4, /* rounds */
};

/* Under a threshold. Slow changes of weight came 0.5% nearer the optimum at n = 200 than quick
 * ones. Being over costs a little by itself, so that an excess is not spread thinly over many
 * targets. */
#define WEIGHT_UP 1.1
#define WEIGHT_DOWN 0.99
#define HEAVIEST 1e6
#define BEING_OVER 1e-3

Shuffle shuffle_make(SolveContext *solve, SolveOptions options) {
    const size_t n = solve->problem->n, spares = camera_count(solve) - 2 * n;
    Shuffle shuffle = {.solve = solve,
                       .options = options,
                       .threshold = UNKNOWN,
                       .window = size_min(n, WINDOW),
                       .spares = spares};
    Pool *pool = &shuffle.pool;
    shuffle.pairs = pool_array(pool, n, sizeof(Pair));
    shuffle.weight = pool_array(pool, n, sizeof(double));
    shuffle.order = pool_array(pool, n, sizeof(uint32_t));
    shuffle.spare = pool_array(pool, spares, sizeof(uint32_t));
    shuffle.matrix = hungarian_make(pool, shuffle.window + size_min(spares, shuffle.window));
    return shuffle;
}

void shuffle_release(Shuffle *shuffle) {
    pool_release(&shuffle->pool);
}

/* Serves the targets that are not `used` from the cameras that are not, and lists the rest. */
static void complete(Shuffle *shuffle, const bool *used) {
    const size_t n = shuffle->solve->problem->n;
    size_t item = n, spares = 0;
    for (size_t k = 0; k < n; k++) {
        shuffle->weight[k] = 1;
        for (size_t end = 0; !used[k] && end < 2; item++)
            if (!used[item])
                shuffle->pairs[k].camera[end++] = (uint32_t)(item - n);
    }
    for (; item < item_count(shuffle->solve); item++)
        if (!used[item])
            shuffle->spare[spares++] = (uint32_t)(item - n);
}

void shuffle_from_best(Shuffle *shuffle) {
    const size_t n = shuffle->solve->problem->n;
    bool *used = memory_array(item_count(shuffle->solve), sizeof *used);
    memcpy(shuffle->pairs, shuffle->solve->pairs, n * sizeof(Pair));
    for (size_t k = 0; k < n; k++)
        used[k] = used[n + shuffle->pairs[k].camera[0]] = used[n + shuffle->pairs[k].camera[1]] =
            true;
    complete(shuffle, used);
    free(used);
}

void shuffle_from_flows(Shuffle *shuffle, const Triples *triples, const double *flow) {
    Pool pool = {0};
    bool *used = pool_array(&pool, item_count(shuffle->solve), sizeof *used);
    double *keys = pool_array(&pool, triples->count, sizeof *keys);
    uint32_t *flowing = pool_array(&pool, 2 * triples->count, sizeof *flowing),
             *order = flowing + triples->count;
    size_t count = 0;
    for (uint32_t j = 0; j < triples->count; j++)
        if (flow[j] > 1e-6) {
            keys[count] = -flow[j] * random_between(&shuffle->random, 0.5, 1);
            flowing[count++] = j;
        }
    sort_order(keys, count, order);
    for (size_t i = 0; i < count; i++) {
        const Triple *triple = &triples->items[flowing[order[i]]];
        if (used[triple->item[0]] || used[triple->item[1]] || used[triple->item[2]])
            continue;
        used[triple->item[0]] = used[triple->item[1]] = used[triple->item[2]] = true;
        shuffle->pairs[triple->item[0]] = triple_pair(shuffle->solve->problem->n, triple);
    }
    complete(shuffle, used);
    pool_release(&pool);
}

/* An entry far above the best cost is never chosen; a cap keeps it from swamping the rest. */
static double penalty(const Shuffle *shuffle, size_t target, double value) {
    if (isnan(shuffle->threshold))
        return real_min(value, 4 * shuffle->solve->info.cost);
    const double share = real_min(value / shuffle->threshold, 1e3);
    return share > 1 ? shuffle->weight[target] * (share - 1 + BEING_OVER) : 0;
}

/* The columns are the second cameras of the members' pairs, and then some spare ones, for which
 * there are rows that cost nothing. With `whole`, they are the pairs. */
static void fill_problem(Shuffle *shuffle, const uint32_t *members, size_t count, size_t size,
                         const Pair *held, bool whole) {
    const Instance *instance = shuffle->solve->problem->instance;
    const Point *cameras = instance->cameras.items;
    memset(shuffle->matrix.cost, 0, size * size * sizeof(double));
    for (size_t i = 0; i < count; i++) {
        const Point *target = &instance->targets.items[members[i]];
        const Ray own = ray_between(target, &cameras[held[i].camera[0]]);
        for (size_t j = 0; j < size; j++) {
            const Ray first = whole ? ray_between(target, &cameras[held[j].camera[0]]) : own,
                      second = ray_between(target, &cameras[held[j].camera[1]]);
            shuffle->matrix.cost[i * size + j] = penalty(
                shuffle, members[i], rays_value(shuffle->solve->objective, &first, &second));
        }
    }
}

static void reassign(Shuffle *shuffle, const uint32_t *members, size_t count, bool whole) {
    const size_t spares = whole ? 0 : size_min(shuffle->spares, shuffle->window),
                 size = count + spares;
    Pair held[2 * WINDOW];
    for (size_t i = 0; i < count; i++) {
        const Pair pair = shuffle->pairs[members[i]];
        held[i] =
            random_below(&shuffle->random, 2) ? pair : pair_of(pair.camera[1], pair.camera[0]);
    }
    for (size_t i = 0; i < spares; i++) {
        uint32_t *drawn = &shuffle->spare[i + random_below(&shuffle->random, shuffle->spares - i)];
        held[count + i] = pair_of(0, *drawn);
        *drawn = shuffle->spare[i];
    }
    fill_problem(shuffle, members, count, size, held, whole);
    hungarian_solve(&shuffle->matrix, size);
    for (size_t i = 0; i < size; i++) {
        const Pair given = held[shuffle->matrix.column_of[i]];
        if (i >= count)
            shuffle->spare[i - count] = given.camera[1];
        else
            shuffle->pairs[members[i]] =
                whole ? given : pair_of(held[i].camera[0], given.camera[1]);
    }
}

/* The cost or, under a threshold, the sum of the excesses. Raises the weights of those over. */
static double appraise(Shuffle *shuffle) {
    double total = 0;
    for (size_t k = 0; k < shuffle->solve->problem->n; k++) {
        const double cost = penalty(shuffle, k, solve_value(shuffle->solve, k, shuffle->pairs[k]));
        total += cost / shuffle->weight[k];
        if (!isnan(shuffle->threshold))
            shuffle->weight[k] = cost > 0 ? real_min(WEIGHT_UP * shuffle->weight[k], HEAVIEST)
                                          : real_max(WEIGHT_DOWN * shuffle->weight[k], 1);
    }
    return total;
}

void shuffle_run(Shuffle *shuffle, size_t patience) {
    SolveContext *solve = shuffle->solve;
    const size_t n = solve->problem->n;
    double least = UNBOUNDED;
    for (size_t round = 1, idle = 0;
         idle < patience && least > 0 && !plane_is_over(solve, shuffle->options); round++) {
        random_permutation(&shuffle->random, shuffle->order, n);
        for (size_t first = 0; first < n && !solve_expired(solve); first += shuffle->window)
            reassign(shuffle, shuffle->order + first, size_min(shuffle->window, n - first),
                     round % WHOLE_EVERY == 0);
        solve_offer(solve, shuffle->pairs);
        const double total = appraise(shuffle);
        idle = total < least * (1 - 1e-9) ? 0 : idle + 1;
        least = real_min(least, total);
    }
}
