#include "solve/line/bottleneck/multiplicative_weights.h"

enum { RUN = 16 }; /* left classes that one bound may rule out */

/* Prices follow after each batch of targets. All of a batch choose what is cheapest, so it is as
 * small as the cost of pricing every class allows. */
enum { MIN_BATCH = 4, CLASSES_PER_TARGET = 32, MIN_BATCHES = 256 };

/* An excess of this share of sqrt(n m) multiplies a weight by e, where m cameras are on its shorter
 * side. With much less, the targets swing to and fro, and their prices prove little. */
#define SOFTNESS 0.3
#define KEPT 0.8         /* of an exponent's mean gain in a sweep */
#define MIN_MEMORY (-12) /* a weight that faded further would take many sweeps to come back */

/* The right distance that each of these left ones needs. */
static void find_rights(const Grid *right, MinDistance need, const double *left, size_t count,
                        double *out) {
    for (size_t i = 0; i < count; i++)
        out[i] = real_min(real_max(min_distance_at(need, left[i]), 0), right->beyond);
}

/* No pair in a run of left classes is cheaper than its first class with the right one that its last
 * needs. So only the runs where that is below the best of the last classes are read. */
static double cheapest(const MultiplicativeWeights *weights, MinDistance need, Pair *pair) {
    const SideWeights *left = &weights->sides[LEFT], *right = &weights->sides[RIGHT];
    const size_t count = left->grid.count, runs = (count + RUN - 1) / RUN;
    double *bound = weights->scratch, least = UNBOUNDED, needed[RUN];
    size_t best = count - 1;
    find_rights(&right->grid, need, weights->ends, runs, bound);
    for (size_t run = 0; run < runs; run++) {
        const size_t last = size_min(run * RUN + RUN, count) - 1;
        const double price = right->price[grid_class(&right->grid, bound[run])];
        best = left->price[last] + price < least ? last : best;
        least = real_min(left->price[last] + price, least);
        bound[run] = left->price[run * RUN] + price;
    }
    for (size_t run = 0; run < runs; run++) {
        if (bound[run] >= least)
            continue;
        const size_t first = run * RUN, some = size_min(RUN, count - first);
        find_rights(&right->grid, need, left->grid.outer + first, some, needed);
        for (size_t i = 0; i < some; i++) {
            const double charge =
                left->price[first + i] + right->price[grid_class(&right->grid, needed[i])];
            best = charge < least ? first + i : best;
            least = real_min(charge, least);
        }
    }
    find_rights(&right->grid, need, left->grid.outer + best, 1, needed);
    *pair = pair_of(best, size_min(grid_class(&right->grid, needed[0]), right->grid.count - 1));
    return least;
}

static void occupy(MultiplicativeWeights *weights, Pair pair, double count) {
    for (size_t side = 0; side < SIDES; side++)
        weights->sides[side].load[pair.rank[side]] += count;
}

static double members(const Grid *grid, size_t c) {
    return (double)(grid->first[c + 1] - grid->first[c]);
}

/* Only their proportions matter, so the largest exponent is taken from all. */
static void set_prices(MultiplicativeWeights *weights) {
    double largest = -UNBOUNDED;
    for (SideWeights *side_weights = weights->sides; side_weights < weights->sides + SIDES;
         side_weights++) {
        double excess = 0;
        for (size_t c = side_weights->grid.count; c-- > 1;) {
            excess += side_weights->load[c] - members(&side_weights->grid, c);
            side_weights->exponent[c] =
                side_weights->memory[c] + excess / side_weights->temperature[c];
            largest = real_max(largest, side_weights->exponent[c]);
        }
    }
    for (SideWeights *side_weights = weights->sides; side_weights < weights->sides + SIDES;
         side_weights++)
        for (size_t c = 1; c < side_weights->grid.count; c++)
            side_weights->price[c] =
                side_weights->price[c - 1] +
                side_weights->step[c] * exp(side_weights->exponent[c] - largest);
}

static SideWeights make_side(Pool *pool, Grid grid, const SideWeights *before) {
    const size_t count = grid.count, n = grid.first[count];
    double *reals = pool_array(pool, 8 * count + 1, sizeof *reals);
    const SideWeights side_weights = {.grid = grid,
                                      .load = reals,
                                      .step = reals + count,
                                      .temperature = reals + 2 * count,
                                      .memory = reals + 3 * count,
                                      .exponent = reals + 4 * count,
                                      .mean_price = reals + 5 * count,
                                      .mean_gain = reals + 6 * count,
                                      .price = reals + 7 * count};
    side_weights.price[count] = UNBOUNDED;
    for (size_t c = 1, old = 0; c < count; c++) {
        side_weights.step[c] = log((grid.outer[c] + grid.floor) / (grid.outer[c - 1] + grid.floor));
        side_weights.temperature[c] =
            SOFTNESS * sqrt((double)n * (double)size_min(grid.first[c], n - grid.first[c]));
        while (old + 1 < before->grid.count &&
               (!old || before->grid.first[old + 1] <= grid.first[c]))
            old++;
        side_weights.memory[c] = old ? before->memory[old] : 0;
    }
    return side_weights;
}

void weights_cut(MultiplicativeWeights *weights, unsigned bits, double floor, const Pair *ranks) {
    const LineProblem *problem = weights->solve->line;
    Pool pool = {0};
    for (size_t side = 0; side < SIDES; side++)
        weights->sides[side] =
            make_side(&pool, grid_make(&pool, problem, side, bits, floor), &weights->sides[side]);
    pool_release(&weights->pool);
    weights->pool = pool;
    const Grid *left = &weights->sides[LEFT].grid;
    const size_t runs = (left->count + RUN - 1) / RUN;
    weights->ends = pool_array(&weights->pool, 2 * runs, sizeof(double));
    weights->scratch = weights->ends + runs;
    for (size_t c = 0; c < left->count; c++)
        weights->ends[c / RUN] = left->outer[c];
    for (size_t t = 0; t < weights->n; t++) {
        for (size_t side = 0; side < SIDES; side++)
            weights->held[t].rank[side] = (uint32_t)grid_class(
                &weights->sides[side].grid, camera_distance(problem, side, ranks[t].rank[side]));
        occupy(weights, weights->held[t], 1);
    }
}

double weights_price_of_all(const MultiplicativeWeights *weights) {
    double total = 0;
    for (const SideWeights *side_weights = weights->sides; side_weights < weights->sides + SIDES;
         side_weights++)
        for (size_t c = 0; c < side_weights->grid.count; c++)
            total += side_weights->price[c] * members(&side_weights->grid, c);
    return total;
}

static void remember(MultiplicativeWeights *weights) {
    double top = -UNBOUNDED;

    for (SideWeights *side_weights = weights->sides; side_weights < weights->sides + SIDES;
         side_weights++)
        for (size_t c = 1; c < side_weights->grid.count; c++) {
            side_weights->memory[c] += KEPT * side_weights->mean_gain[c];
            top = real_max(top, side_weights->memory[c]);
        }
    for (SideWeights *side_weights = weights->sides; side_weights < weights->sides + SIDES;
         side_weights++)
        for (size_t c = 1; c < side_weights->grid.count; c++) {
            side_weights->memory[c] = real_max(side_weights->memory[c] - top, MIN_MEMORY);
            side_weights->price[c] = side_weights->mean_price[c];
            side_weights->mean_price[c] = side_weights->mean_gain[c] = 0;
        }
}

static void add_to_means(MultiplicativeWeights *weights, double share) {
    for (SideWeights *side_weights = weights->sides; side_weights < weights->sides + SIDES;
         side_weights++)
        for (size_t c = 1; c < side_weights->grid.count; c++) {
            side_weights->mean_price[c] += share * side_weights->price[c];
            side_weights->mean_gain[c] +=
                share * (side_weights->exponent[c] - side_weights->memory[c]);
        }
}

void weights_sweep(MultiplicativeWeights *weights, double threshold) {
    const BottleneckMeasure *measure = bottleneck_measure(weights->solve->objective);
    const double factor = measure->factor(threshold);
    const size_t n = weights->n,
                 classes = weights->sides[LEFT].grid.count + weights->sides[RIGHT].grid.count,
                 batch = 1 + size_min(n / MIN_BATCHES, MIN_BATCH + classes / CLASSES_PER_TARGET);
    for (size_t begin = 0; begin < n && !solve_poll(weights->solve); begin += batch) {
        const size_t end = size_min(begin + batch, n);
        set_prices(weights);
        add_to_means(weights, (double)(end - begin) / (double)n);
        for (size_t t = begin; t < end; t++) {
            occupy(weights, weights->held[t], -1);
            cheapest(weights, measure->min_distance(factor, weights->foot[t], weights->depth[t]),
                     &weights->held[t]);
            occupy(weights, weights->held[t], 1);
        }
    }
    remember(weights);
}

double weights_charge(MultiplicativeWeights *weights, double threshold) {
    const Objective *objective = weights->solve->objective;
    const BottleneckMeasure *measure = bottleneck_measure(objective);
    const double factor =
        measure->factor(objective_improved(objective, threshold, -2 * THRESHOLD_SLACK));
    double total = 0;
    Pair unused;
    for (size_t t = 0; t < weights->n && !solve_poll(weights->solve); t++)
        total += cheapest(weights,
                          min_distance_lowered(
                              measure->min_distance(factor, weights->foot[t], weights->depth[t])),
                          &unused);
    return total;
}
