#include "solve/general/lns/lns.h"

#include "solve/general/prices/exponential.h"

#include <string.h>

enum {
    MOST_MOVED = 4,
    FEW_SEERS = 24, /* a target may turn to all of so many, whatever the pool has */

    /* The cameras that a search may settle: if it is hasty, for a sum, and for each unit of a
     * penalty's weight. There is no limit for a target that must be served and is not. */
    SHORT_PATHS = 20,
    LONG_PATHS = 150,
    PENALTY_PATHS = 300,
};

/* In units: the noise in the choice of a first camera, how much longer a path may be than what its
 * move could gain, and the mean of the rise in cost that is accepted. */
#define NOISE 10
#define SLACK 10
#define TEMPERATURE 0.5

/* A round is sure to move a target whose reduced cost is so many units. For a sum it also moves
 * this share of the rest. */
#define SURE_MOVE 2
#define SURE_PENALTY_MOVE 8
#define LEAST_CHANCE 0.05

/* Under a threshold, a round moves every target that is above the goal, and for each of them at
 * most so many others. A round that is cut down so counts as that share of one, down to this. */
#define OTHER_MOVES 5
#define LEAST_SHARE 0.2

#define LEAST_GAIN 2e-3 /* of what is left to gain: a round that gains less counts as idle */

/* Under a threshold, the weight of a target's penalty grows while it stays above the goal, as in
 * the breakout method. With no prices to guide it, an excess is measured by this share. */
#define WEIGHT_UP 1.3
#define MAX_WEIGHT 1e6
#define UNGUIDED_WIDTH 0.1

/* A short search that finds nothing below this penalty gives way to a whole one. */
#define CHEAP_PATH (20 * PENALTY_STEP)

Lns *lns_make(SolveContext *solve, SolveOptions options) {
    Pool memory = {0};
    Lns *lns = pool_array(&memory, 1, sizeof *lns);
    *lns = (Lns){solve,
                 options,
                 column_pool_make(solve, options.portable),
                 .pairs = pool_array(&memory, solve->problem->n, sizeof(Pair)),
                 .first_choice = pool_array(&memory, solve->problem->n, sizeof(Pair)),
                 .order = pool_array(&memory, solve->problem->n, sizeof(uint32_t))};
    for (size_t k = 0; k < solve->problem->n; k++)
        lns->first_choice[k] = NO_PAIR;
    lns->packing = packing_make(lns->pool, &memory);
    lns->augmenter = augmenter_make(&lns->packing, &memory);
    lns->memory = memory;
    return lns;
}

void lns_release(Lns *lns) {
    Pool memory = lns->memory;
    augmenter_release(&lns->augmenter);
    packing_release(&lns->packing);
    column_pool_release(lns->pool);
    pool_release(&memory);
}

void lns_follow_pool(Lns *lns) {
    lns->estimate = column_pool_estimate(lns->pool);
    augmenter_list_near(&lns->augmenter, FEW_SEERS);
}

void lns_guide(Lns *lns, const double *price, double threshold) {
    ColumnPool *pool = lns->pool;
    pool->tolerance = 0;
    pool->costs.limit = objective_sense(lns->solve->objective) * threshold;
    for (size_t c = 0; c < camera_count(lns->solve); c++)
        pool->price[c] = price ? price[c] : 0;
    for (size_t k = 0; k < lns->solve->problem->n; k++)
        pool->targets[k].count = 0;
    column_pool_list_narrow(pool, 1);
    lns->estimate = column_pool_estimate(pool);
    lns->goal = UNKNOWN;
    lns->width = UNGUIDED_WIDTH;
    augmenter_list_near(&lns->augmenter, price ? FEW_SEERS : SIZE_MAX);
}

static bool has_limit(const Lns *lns) {
    return costs_have_limit(&lns->pool->costs);
}

/* The mean of the reduced costs, if the assignment had that cost. */
static void set_unit(Lns *lns, double cost) {
    const double n = (double)lns->solve->problem->n;
    lns->augmenter.unit = has_limit(lns)
                              ? PENALTY_STEP / 2
                              : fmax((cost - lns->estimate) / n, 1e-12 * fabs(cost) / n + 1e-250);
}

static bool must_be_served(const Lns *lns, size_t target) {
    return lns->packing.targets[target].alone == UNSERVED_COST;
}

/* What a move has to spend on paths, and the cameras that it has freed. */
typedef struct {
    double budget;
    double freed_prices, freed;
} Move;

/* A target with no pair counts as having freed the cameras of its cheapest column. */
static void eject(Lns *lns, Move *move, uint32_t target) {
    const Service *service = &lns->packing.targets[target];
    const double *price = lns->pool->price;
    const PairColumn *best = service_is_whole(service) ? NULL : column_pool_best(lns->pool, target);
    const Pair pair = best ? best->pair : service->pair;
    const double prices = pair_is_none(pair) ? 0 : price[pair.camera[0]] + price[pair.camera[1]];
    move->budget += service_regret(service, price) + (best ? prices : 0);
    move->freed_prices += prices;
    move->freed += 2;
    packing_set(&lns->packing, target, NO_PAIR);
}

/* Gives the target a pair if that is better than none. */
static void serve(Lns *lns, Move *move, uint32_t target, double noise, size_t most) {
    Packing *packing = &lns->packing;
    const Service *service = &packing->targets[target];
    const double *price = lns->pool->price, freed_price = move->freed_prices / move->freed,
                 alone = service_regret(service, price) + 2 * freed_price;
    const size_t before = packing->changes.count;
    PathRequest request = {target, real_min(move->budget, alone + noise), freed_price, noise, most};
    bool found = true;
    for (size_t end = 0; found && end < 2; end++)
        found = augment(&lns->augmenter, &request);
    if (!found)
        packing_undo(packing, before);
    for (size_t i = before; i < packing->changes.count; i++) {
        const Change *change = &packing->changes.items[i];
        if (change->target != target && service_is_whole(&packing->targets[change->target]))
            move->budget += service_regret(&change->before, price) -
                            service_regret(&packing->targets[change->target], price);
    }
    move->budget -= service_regret(service, price);
}

/* The rise in cost that is accepted, the noise of first cameras, the cameras that a search may
 * settle, and the most that its paths may add in reduced cost. */
typedef struct {
    double allowed, noise;
    size_t most;
    double longest;
} MoveRules;

static void move_targets(Lns *lns, const uint32_t *targets, size_t count, MoveRules rules) {
    Move move = {.budget = rules.allowed + SLACK * lns->augmenter.unit};
    for (size_t i = 0; i < count; i++)
        eject(lns, &move, targets[i]);
    move.budget = real_min(move.budget, rules.longest);
    for (size_t i = 0; i < count && move.budget > 0; i++)
        serve(lns, &move, targets[i], rules.noise, rules.most);
    if (!(packing_rise(&lns->packing) <= rules.allowed))
        packing_undo(&lns->packing, 0);
    packing_commit(&lns->packing);
}

/* Copies the pairs out, and returns their cost, or under a threshold the worst. */
static double collect(Lns *lns) {
    const Objective *objective = lns->solve->objective;
    double total = no_targets_cost(objective);
    for (size_t k = 0; k < lns->solve->problem->n; k++) {
        const Service *service = &lns->packing.targets[k];
        const uint32_t *camera = (lns->pairs[k] = service->pair).camera;
        total = costs_joined(objective, total,
                             has_limit(lns) && service_is_whole(service)
                                 ? costs_of(&lns->packing.costs, k, camera[0], camera[1])
                                 : service_cost(service));
    }
    return total;
}

static size_t path_limit(const Lns *lns, size_t target) {
    return has_limit(lns) ? (size_t)(PENALTY_PATHS * lns->packing.targets[target].weight)
                          : LONG_PATHS;
}

static void draw_order(Lns *lns) {
    random_permutation(&lns->packing.random, lns->order, lns->solve->problem->n);
}

static void complete(Lns *lns, bool hasty) {
    packing_commit(&lns->packing);
    for (size_t i = 0; i < lns->solve->problem->n && !solve_poll(lns->solve); i++) {
        const uint32_t k = lns->order[i];
        if (service_is_whole(&lns->packing.targets[k]) || solve_expired(lns->solve))
            continue;
        if (lns->packing.idles < 2)
            break;
        if (hasty || has_limit(lns) || !must_be_served(lns, k))
            move_targets(lns, &k, 1,
                         (MoveRules){0, 0, hasty ? SHORT_PATHS : path_limit(lns, k),
                                     has_limit(lns) && !hasty ? CHEAP_PATH : UNBOUNDED});
        if (!service_is_whole(&lns->packing.targets[k]) && must_be_served(lns, k))
            move_targets(lns, &k, 1, (MoveRules){0, 0, SIZE_MAX, UNBOUNDED});
    }
    collect(lns);
}

static bool take_if_idle(Lns *lns, uint32_t target, Pair pair) {
    Packing *packing = &lns->packing;
    const bool idle = !pair_is_none(pair) && !service_is_whole(&packing->targets[target]) &&
                      packing->owner[pair.camera[0]] == NO_TARGET &&
                      packing->owner[pair.camera[1]] == NO_TARGET;
    if (idle) {
        packing_set(packing, target, pair);
        packing_commit(packing);
    }
    return idle;
}

static void restart(Lns *lns) {
    packing_clear(&lns->packing);
    lns->packing.goal = fmax(lns->goal, lns->packing.limit);
    lns->packing.width = lns->width * fabs(lns->packing.limit);
    set_unit(lns, incumbent_cost(lns->solve));
    draw_order(lns);
}

void lns_from_best(Lns *lns) {
    restart(lns);
    for (uint32_t k = 0; k < lns->solve->problem->n; k++)
        take_if_idle(lns, k, lns->solve->pairs[k]);
    complete(lns, false);
}

void lns_from_pool(Lns *lns, double unit, bool hasty) {
    restart(lns);
    set_unit(lns, lns->estimate + unit * (double)lns->solve->problem->n);
    unit = real_max(unit, lns->augmenter.unit);
    for (uint32_t k = 0; k < lns->solve->problem->n; k++)
        take_if_idle(lns, k, lns->first_choice[k]);
    for (int power = -4; power <= 1; power++) {
        const double allowed = ldexp(unit, power);
        for (size_t i = 0; i < lns->solve->problem->n; i++) {
            const uint32_t k = lns->order[i];
            const Service *service = &lns->packing.targets[k];
            const TargetColumns *own = &lns->pool->targets[k];
            for (size_t j = 0; !service_is_whole(service) && j < own->count; j++)
                if (pair_charge(&own->columns[j], lns->pool->price) - service->least <= allowed)
                    take_if_idle(lns, k, own->columns[j].pair);
        }
    }
    complete(lns, hasty);
}

void lns_from_primal(Lns *lns, const Triples *triples, const double *primal) {
    Pool pool = {0};
    double *keys = pool_array(&pool, triples->count, sizeof *keys);
    uint32_t *used = pool_array(&pool, 2 * triples->count, sizeof *used),
             *order = used + triples->count;
    size_t count = 0;
    restart(lns);
    for (uint32_t j = 0; j < triples->count; j++)
        if (primal[j] > MIN_PRIMAL) {
            keys[count] = -primal[j] * random_between(&lns->packing.random, 0.5, 1);
            used[count++] = j;
        }
    sort_order(keys, count, order);
    for (size_t i = 0; i < count; i++) {
        const Triple *triple = &triples->items[used[order[i]]];
        take_if_idle(lns, triple->item[0], triple_pair(lns->solve->problem->n, triple));
    }
    complete(lns, false);
    pool_release(&pool);
}

void lns_from_master(Lns *lns, const MasterLp *master) {
    lns_from_primal(lns, &(Triples){master->columns.items, master->loaded, 0},
                    master_primals(master));
}

/* The others are owners of cameras that one of them may turn to. */
static void move_around(Lns *lns, uint32_t target) {
    Random *random = &lns->packing.random;
    const Augmenter *augmenter = &lns->augmenter;
    uint32_t targets[MOST_MOVED] = {target};
    size_t count = 1;
    for (size_t more = random_below(random, MOST_MOVED); more; more--) {
        const TargetColumns *own = &lns->pool->targets[targets[random_below(random, count)]];
        if (!own->count)
            continue;
        const size_t drawn = random_below(random, 2 * own->count);
        const uint32_t owner = lns->packing.owner[own->columns[drawn / 2].pair.camera[drawn % 2]];
        size_t known = 0;
        while (known < count && targets[known] != owner)
            known++;
        if (known == count && owner != NO_TARGET)
            targets[count++] = owner;
    }
    const bool missing = service_cost(&lns->packing.targets[target]) >= UNSERVED_COST;
    move_targets(
        lns, targets, count,
        (MoveRules){-TEMPERATURE * augmenter->unit * rough_log(random_between(random, 1e-9, 1)),
                    NOISE * augmenter->unit, missing ? SIZE_MAX : path_limit(lns, target),
                    UNBOUNDED});
}

/* Returns how many targets are above the goal. */
static size_t raise_weights(Lns *lns) {
    Packing *packing = &lns->packing;
    size_t above = 0;
    for (uint32_t k = 0; k < lns->solve->problem->n; k++) {
        Service *service = &packing->targets[k];
        const uint32_t *camera = service->pair.camera;
        if (!service_is_whole(service) ||
            costs_of(&packing->costs, k, camera[0], camera[1]) <= packing->goal)
            continue;
        above++;
        service->weight = real_min(WEIGHT_UP * service->weight, MAX_WEIGHT);
        packing_set(packing, k, service->pair);
    }
    packing_commit(packing);
    return above;
}

/* A target is the likelier to be moved, the higher its reduced cost. */
static double chance_of_move(const Lns *lns, size_t target) {
    const double units =
        service_regret(&lns->packing.targets[target], lns->pool->price) / lns->augmenter.unit;
    return real_min(1,
                    has_limit(lns) ? units / SURE_PENALTY_MOVE : LEAST_CHANCE + units / SURE_MOVE);
}

static double share_to_move(const Lns *lns, size_t above) {
    double expected = DBL_MIN;
    for (size_t k = 0; k < lns->solve->problem->n; k++)
        expected += real_max(0, chance_of_move(lns, k));
    return real_min(expected, OTHER_MOVES * (double)above) / expected;
}

static void run_round(Lns *lns, double share) {
    for (size_t i = 0; i < lns->solve->problem->n && !solve_poll(lns->solve); i++) {
        const uint32_t k = lns->pool->order ? lns->pool->order[i] : (uint32_t)i;
        const double chance =
            has_limit(lns) && service_cost(&lns->packing.targets[k]) >= PENALTY_STEP
                ? 1
                : share * chance_of_move(lns, k);
        if (random_between(&lns->packing.random, 0, 1) < chance && !solve_expired(lns->solve))
            move_around(lns, k);
    }
}

size_t lns_run(Lns *lns, size_t patience) {
    SolveContext *solve = lns->solve;
    double least = UNBOUNDED;
    size_t fewest = SIZE_MAX;
    for (double idle = 0, share = 1;;) {
        const double total = collect(lns);
        const size_t above = has_limit(lns) ? raise_weights(lns) : SIZE_MAX;
        solve_offer(solve, lns->pairs);
        idle = above < fewest ||
                       total < least - LEAST_GAIN * (total - (has_limit(lns) ? lns->packing.limit
                                                                             : lns->estimate))
                   ? 0
                   : idle + real_max(share, LEAST_SHARE);
        least = real_min(least, total);
        fewest = size_min(fewest, above);
        if (idle >= (double)patience || total <= lns->packing.goal ||
            solve_is_done(solve, lns->options.gap))
            return above;
        if (total < UNSERVED_COST)
            set_unit(lns, total);
        share = has_limit(lns) ? share_to_move(lns, above) : 1;
        run_round(lns, share);
    }
}
