#include "solve/line/bottleneck/aggregated.h"

#include "base/clock.h"
#include "solve/line/bottleneck/multiplicative_weights.h"

/* Classes start a sixteenth of a baseline wide. At the most bits a sweep of 100,000 takes seconds.
 */
enum { FIRST_BITS = 4, MAX_BITS = 13 };

/* Sweeps in a round. Prices take about 5 to follow a new threshold, and get more where they do not.
 */
enum { FIRST_SWEEPS = 5, MAX_SWEEPS = 20 };

/* A round that keeps this share of the gap has stalled, and so many in a row call for finer
 * classes. */
#define STALLED 0.97
enum { MAX_STALLS = 3 };

/* Classes alone leave a gap of about 0.7 of their width. They are halved when the gap comes near
 * that, but not while they are a small part of it. */
#define NEAR_WIDTHS 1.5
#define FAR_WIDTHS 8

enum { ROUNDING_TURNS = 12 }; /* of one side and then the other; more gain nothing */

typedef struct {
    SolveContext *solve;
    MultiplicativeWeights weights;
    Pair *ranks, *pairs; /* in the order of `weights`, and in the problem's */
    double *keys;
    uint32_t *order;
    double width; /* of a class, as a share of a baseline */
} AggregatedSearch;

/* The threshold that lies that share of the way from the bound to the cost. */
static double between(const AggregatedSearch *search, double share) {
    const SolveInfo *info = &search->solve->info;
    return info->bound * pow(info->cost / info->bound, share);
}

static double open_gap(const AggregatedSearch *search) {
    return fabs(log(search->solve->info.cost / search->solve->info.bound));
}

static void rank_by_keys(AggregatedSearch *search, size_t side) {
    sort_order(search->keys, search->weights.n, search->order);
    for (uint32_t rank = 0; rank < search->weights.n; rank++)
        search->ranks[search->order[rank]].rank[side] = rank;
}

/* With one side dealt, dealing the other in the order of need meets a threshold if anything does.
 */
static void round_to_cameras(AggregatedSearch *search, double threshold) {
    const MultiplicativeWeights *weights = &search->weights;
    SolveContext *solve = search->solve;
    const BottleneckMeasure *measure = bottleneck_measure(solve->objective);
    const double factor = measure->factor(threshold);
    for (size_t t = 0; t < weights->n; t++)
        search->keys[t] = weights->held[t].rank[LEFT];
    rank_by_keys(search, LEFT);
    for (size_t turn = 0; turn < ROUNDING_TURNS && !solve_expired(solve); turn++) {
        const size_t side = turn % 2 ? LEFT : RIGHT, other = side ^ 1;
        for (size_t t = 0; t < weights->n; t++)
            search->keys[t] = min_distance_at(
                measure->min_distance(factor, side == LEFT ? -weights->foot[t] : weights->foot[t],
                                      weights->depth[t]),
                camera_distance(solve->line, other, search->ranks[t].rank[other]));
        rank_by_keys(search, side);
    }
    for (size_t t = 0; t < weights->n; t++)
        search->pairs[weights->target[t]] = search->ranks[t];
    if (measure->rematch)
        measure->rematch(solve, search->pairs);
    solve_offer(solve, search->pairs);
}

/* About how far towards the cost the weights' prices refute, as a share of the way; or 0. */
static double refuted_share(AggregatedSearch *search) {
    MultiplicativeWeights *weights = &search->weights;
    /* The margin is for the rounding of a plain sum. Less than a small part of a class is no gain.
     */
    const double all = weights_price_of_all(weights) * (1 + 1e-9),
                 least = real_min(0.25, search->width / 8 / open_gap(search));
    double refuted = 0, open = 1, share = least;
    while (open - refuted > real_max(least, refuted / 8) && !solve_expired(search->solve)) {
        *(weights_charge(weights, between(search, share)) > all ? &refuted : &open) = share;
        share = real_min(4 * refuted, (refuted + open) / 2);
    }
    return refuted;
}

static void offer_prices(AggregatedSearch *search) {
    SolveContext *solve = search->solve;
    const double share = refuted_share(search);
    if (share == 0 || solve_expired(solve))
        return;
    Certificate certificate = {.kind = CERTIFICATE_TREE, .bound = between(search, share)};
    for (uint32_t side = 0; side < SIDES; side++) {
        const SideWeights *side_weights = &search->weights.sides[side];
        for (size_t c = 0; c < side_weights->grid.count; c++) {
            const DualValue row = {0, side, (uint32_t)side_weights->grid.first[c],
                                   side_weights->price[c]};
            if (!c || row.price > side_weights->price[c - 1])
                LIST_PUSH(certificate.prices, row);
        }
    }
    solve_offer_bound(solve, &certificate);
}

/* No target can do with a shorter baseline than this. */
static double least_baseline(const AggregatedSearch *search) {
    const LineProblem *problem = search->solve->line;
    const double depth = problem->depth[problem->by_depth[0]];
    return real_max(search->solve->objective->maximise ? depth * between(search, 0.5)
                                                       : depth / between(search, 0.5),
                    1e-100);
}

static AggregatedSearch make_search(SolveContext *solve, Pool *pool) {
    const LineProblem *problem = solve->line;
    const size_t n = problem->n;
    uint32_t *target = pool_array(pool, n, sizeof *target);
    double *foot = pool_array(pool, 3 * n, sizeof *foot), *depth = foot + n;
    Pair *ranks = pool_array(pool, 3 * n, sizeof *ranks);
    Random random = {n};
    random_permutation(&random, target, n);
    for (size_t t = 0; t < n; t++) {
        foot[t] = problem->x[target[t]] - problem->middle;
        depth[t] = problem->depth[target[t]];
        ranks[t] = solve->pairs[target[t]];
    }
    return (AggregatedSearch){.solve = solve,
                              .weights = {.solve = solve,
                                          .n = n,
                                          .target = target,
                                          .foot = foot,
                                          .depth = depth,
                                          .held = ranks + n},
                              .ranks = ranks,
                              .pairs = ranks + 2 * n,
                              .keys = foot + 2 * n,
                              .order = pool_array(pool, n, sizeof(uint32_t))};
}

/* Tries the threshold halfway. If it can be met the cost gains, and if not the prices show it. */
static void run_round(AggregatedSearch *search, size_t sweeps) {
    const double threshold = between(search, 0.5);
    for (size_t i = 0; i < sweeps; i++)
        weights_sweep(&search->weights, threshold);
    offer_prices(search);
    round_to_cameras(search, threshold);
}

static void cut_classes(AggregatedSearch *search, unsigned bits) {
    weights_cut(&search->weights, bits, least_baseline(search), search->ranks);
    search->width = ldexp(1, -(int)bits);
}

void aggregated_prove(SolveContext *solve, double gap, bool briefly) {
    Pool pool = {0};
    AggregatedSearch search = make_search(solve, &pool);
    const double max_bits = real_min(MAX_BITS, log2((double)solve->line->n));
    unsigned bits = FIRST_BITS;
    cut_classes(&search, bits);
    for (size_t stalls = 0, sweeps = FIRST_SWEEPS;
         !solve_within(solve, gap) && !solve_expired(solve);) {
        const double before = open_gap(&search);
        run_round(&search, sweeps);
        const double after = open_gap(&search);
        stalls = after < STALLED * before ? 0 : stalls + 1;
        sweeps = size_min(sweeps + (stalls > 0), MAX_SWEEPS);
        if (stalls < MAX_STALLS && after >= NEAR_WIDTHS * search.width)
            continue;
        if (bits < max_bits && after < FAR_WIDTHS * search.width)
            cut_classes(&search, ++bits);
        else if (briefly)
            break;
        stalls = 0;
    }
    pool_release(&search.weights.pool);
    pool_release(&pool);
}
