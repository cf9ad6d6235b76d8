/* A depth-first search over matchings of the cameras. A column gains what its target would cost
 * with no pair, less its own cost. With room for p pairs, a pair needs only its p best targets,
 * since the other pairs cannot take them all. A camera's share of a gain is at most half of its
 * best. */
#include "solve/general/enumerate.h"

#include "solve/general/pricer.h"

enum {
    MOST = 12,          /* cameras, as is_exhaustible has it */
    MAX_STEPS = 200000, /* about what the LP would take */
};

/* An assignment that is not better by this share is passed over, and the bound gives that up. */
#define RESOLUTION 1e-12

typedef struct {
    uint32_t target;
    double gain;
} Offer;

typedef struct {
    SolveContext *solve;
    size_t m, steps;
    Offer offers[MOST][MOST][MOST / 2 + 1]; /* of cameras a < b, best first, and then a gain of 0 */
    double share[MOST];
    double all_untracked; /* the cost from which gains are taken */
    double needed;        /* the gain that would beat the incumbent */
    Pair *pairs;
} Walk;

static void add_offer(Walk *walk, Pair pair, Offer offer) {
    Offer *offers = walk->offers[pair.camera[0]][pair.camera[1]];
    for (size_t i = 0; i < walk->m / 2; i++)
        if (offer.gain > offers[i].gain) {
            const Offer displaced = offers[i];
            offers[i] = offer;
            offer = displaced;
        }
    for (size_t end = 0; end < 2; end++)
        walk->share[pair.camera[end]] = real_max(walk->share[pair.camera[end]], offers->gain / 2);
}

static void list_offers(Walk *walk) {
    SolveContext *solve = walk->solve;
    const size_t n = solve->problem->n;
    Pricer pricer = pricer_make(solve);
    Triples triples = {0};
    double *price = pool_array(&pricer.pool, item_count(solve), sizeof *price);
    for (size_t k = 0; k < n; k++)
        price[k] = -untracked_cost(solve->objective, k);
    pricer_list(&pricer, price, 0, SIZE_MAX, &triples);
    for (const Triple *at = triples.items; at < triples.items + triples.count; at++)
        if (triple_size(at) > 1)
            add_offer(walk, triple_pair(n, at), (Offer){at->item[0], -triple_reduced(at, price)});
    memory_free(triples.items);
    pricer_release(&pricer);
}

/* A large `untracked` rounds the gains coarsely. The search then looks at more, not less. */
static void follow_incumbent(Walk *walk) {
    const double cost = incumbent_cost(walk->solve);
    walk->needed = walk->all_untracked - cost +
                   (objective_is_whole(walk->solve->objective)
                        ? 0.5
                        : RESOLUTION * fabs(cost) -
                              4 * MOST * DBL_EPSILON * (fabs(walk->all_untracked) + fabs(cost)));
}

/* Of an odd number of cameras, one stays idle. */
static double most_gain(const Walk *walk, unsigned cameras) {
    double all = 0, least = UNBOUNDED;
    for (unsigned rest = cameras; rest; rest &= rest - 1) {
        all += walk->share[__builtin_ctz(rest)];
        least = real_min(least, walk->share[__builtin_ctz(rest)]);
    }
    return __builtin_popcount(cameras) % 2 ? all - least : all;
}

/* The first of the cameras takes each partner in turn, and then stays idle. */
static void extend(Walk *walk, unsigned cameras, double gain) {
    if (++walk->steps > MAX_STEPS || gain + most_gain(walk, cameras) <= walk->needed)
        return;
    if (!cameras) {
        walk->steps += walk->solve->problem->n;
        solve_offer(walk->solve, walk->pairs);
        follow_incumbent(walk);
        return;
    }
    const unsigned a = (unsigned)__builtin_ctz(cameras), others = cameras & (cameras - 1);
    for (unsigned partners = others; partners; partners &= partners - 1) {
        const unsigned b = (unsigned)__builtin_ctz(partners), rest = others ^ 1U << b;
        const double hope = gain + most_gain(walk, rest);
        for (const Offer *offer = walk->offers[a][b];
             offer->gain > 0 && hope + offer->gain > walk->needed; offer++) {
            if (!pair_is_none(walk->pairs[offer->target]))
                continue;
            walk->pairs[offer->target] = pair_of(a, b);
            extend(walk, rest, gain + offer->gain);
            walk->pairs[offer->target] = NO_PAIR;
        }
    }
    extend(walk, others, gain);
}

bool general_enumerate(SolveContext *solve) {
    const Objective *objective = solve->objective;
    const size_t n = solve->problem->n, m = camera_count(solve);
    Sum untracked = {0};
    if (!objective->optional || !is_exhaustible(n, m))
        return false;
    for (size_t k = 0; k < n; k++)
        sum_add(&untracked, untracked_cost(objective, k));
    if (isinf(sum_value(untracked)))
        return false;
    Walk walk = {solve, m, .all_untracked = sum_value(untracked),
                 .pairs = memory_array(n, sizeof(Pair))};
    for (size_t k = 0; k < n; k++)
        walk.pairs[k] = NO_PAIR;
    list_offers(&walk);
    follow_incumbent(&walk);
    extend(&walk, (1U << m) - 1, 0);
    memory_free(walk.pairs);
    if (walk.steps > MAX_STEPS || solve_expired(solve))
        return false;
    const double given_up = objective_is_whole(objective) ? 0 : 2 * RESOLUTION;
    solve_offer_bound(
        solve, &(Certificate){.kind = CERTIFICATE_EXHAUSTION,
                              .bound = objective_improved(objective, solve->info.cost, given_up)});
    return true;
}
