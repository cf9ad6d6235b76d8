#include "solve/line/bottleneck/multiplicative_weights.h"

enum { RUN = 16 }; /* left classes that one bound may rule out */

/* Prices follow after each batch of targets. All of a batch flock to what is cheapest, so it is as
 * small as the cost of pricing every class allows. */
enum { MIN_BATCH = 4, CLASSES_PER_TARGET = 32, MIN_BATCHES = 256 };

/* An excess of this share of sqrt(n m) multiplies a weight by e, where m cameras are on its shorter
 * side. With much less, the targets swing to and fro, and their prices prove little. */
#define SOFTNESS 0.3
#define KEPT 0.8         /* of an exponent's mean gain in a sweep */
#define MIN_MEMORY (-12) /* a weight that faded further would take many sweeps to come back */

/* The right distance that each of these left ones needs. */
static void find_rights(const Grid *right, Need need, const double *left, size_t count,
                        double *out) {
    for (size_t i = 0; i < count; i++)
        out[i] = real_min(real_max(need_at(need, left[i]), 0), right->beyond);
}

/* No pair in a run of left classes is cheaper than its first class with the right one that its last
 * needs. So only the runs where that is below the best of the last classes are read. */
static double cheapest(const Crowd *crowd, Need need, Pair *pair) {
    const Queue *left = &crowd->sides[LEFT], *right = &crowd->sides[RIGHT];
    const size_t count = left->grid.count, runs = (count + RUN - 1) / RUN;
    double *bound = crowd->scratch, least = UNBOUNDED, needed[RUN];
    size_t best = count - 1;
    find_rights(&right->grid, need, crowd->ends, runs, bound);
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

static void occupy(Crowd *crowd, Pair pair, double count) {
    for (size_t side = 0; side < SIDES; side++)
        crowd->sides[side].load[pair.rank[side]] += count;
}

static double members(const Grid *grid, size_t c) {
    return (double)(grid->first[c + 1] - grid->first[c]);
}

/* Only their proportions matter, so the largest exponent is taken from all. */
static void set_prices(Crowd *crowd) {
    double largest = -UNBOUNDED;
    for (Queue *queue = crowd->sides; queue < crowd->sides + SIDES; queue++) {
        double excess = 0;
        for (size_t c = queue->grid.count; c-- > 1;) {
            excess += queue->load[c] - members(&queue->grid, c);
            queue->exponent[c] = queue->memory[c] + excess / queue->give[c];
            largest = real_max(largest, queue->exponent[c]);
        }
    }
    for (Queue *queue = crowd->sides; queue < crowd->sides + SIDES; queue++)
        for (size_t c = 1; c < queue->grid.count; c++)
            queue->price[c] =
                queue->price[c - 1] + queue->step[c] * exp(queue->exponent[c] - largest);
}

static Queue make_queue(Pool *pool, Grid grid, const Queue *before) {
    const size_t count = grid.count, n = grid.first[count];
    double *reals = pool_array(pool, 8 * count + 1, sizeof *reals);
    const Queue queue = {.grid = grid,
                         .load = reals,
                         .step = reals + count,
                         .give = reals + 2 * count,
                         .memory = reals + 3 * count,
                         .exponent = reals + 4 * count,
                         .mean_price = reals + 5 * count,
                         .mean_gain = reals + 6 * count,
                         .price = reals + 7 * count};
    queue.price[count] = UNBOUNDED;
    for (size_t c = 1, old = 0; c < count; c++) {
        queue.step[c] = log((grid.outer[c] + grid.floor) / (grid.outer[c - 1] + grid.floor));
        queue.give[c] =
            SOFTNESS * sqrt((double)n * (double)size_min(grid.first[c], n - grid.first[c]));
        while (old + 1 < before->grid.count &&
               (!old || before->grid.first[old + 1] <= grid.first[c]))
            old++;
        queue.memory[c] = old ? before->memory[old] : 0;
    }
    return queue;
}

void crowd_cut(Crowd *crowd, unsigned bits, double floor, const Pair *ranks) {
    const LineProblem *problem = crowd->solve->line;
    Pool pool = {0};
    for (size_t side = 0; side < SIDES; side++)
        crowd->sides[side] =
            make_queue(&pool, grid_make(&pool, problem, side, bits, floor), &crowd->sides[side]);
    pool_release(&crowd->pool);
    crowd->pool = pool;
    const Grid *left = &crowd->sides[LEFT].grid;
    const size_t runs = (left->count + RUN - 1) / RUN;
    crowd->ends = pool_array(&crowd->pool, 2 * runs, sizeof(double));
    crowd->scratch = crowd->ends + runs;
    for (size_t c = 0; c < left->count; c++)
        crowd->ends[c / RUN] = left->outer[c];
    for (size_t t = 0; t < crowd->n; t++) {
        for (size_t side = 0; side < SIDES; side++)
            crowd->held[t].rank[side] = (uint32_t)grid_class(
                &crowd->sides[side].grid, camera_distance(problem, side, ranks[t].rank[side]));
        occupy(crowd, crowd->held[t], 1);
    }
}

double crowd_price_of_all(const Crowd *crowd) {
    double total = 0;
    for (const Queue *queue = crowd->sides; queue < crowd->sides + SIDES; queue++)
        for (size_t c = 0; c < queue->grid.count; c++)
            total += queue->price[c] * members(&queue->grid, c);
    return total;
}

static void remember(Crowd *crowd) {
    double top = -UNBOUNDED;

    for (Queue *queue = crowd->sides; queue < crowd->sides + SIDES; queue++)
        for (size_t c = 1; c < queue->grid.count; c++) {
            queue->memory[c] += KEPT * queue->mean_gain[c];
            top = real_max(top, queue->memory[c]);
        }
    for (Queue *queue = crowd->sides; queue < crowd->sides + SIDES; queue++)
        for (size_t c = 1; c < queue->grid.count; c++) {
            queue->memory[c] = real_max(queue->memory[c] - top, MIN_MEMORY);
            queue->price[c] = queue->mean_price[c];
            queue->mean_price[c] = queue->mean_gain[c] = 0;
        }
}

static void add_to_means(Crowd *crowd, double share) {
    for (Queue *queue = crowd->sides; queue < crowd->sides + SIDES; queue++)
        for (size_t c = 1; c < queue->grid.count; c++) {
            queue->mean_price[c] += share * queue->price[c];
            queue->mean_gain[c] += share * (queue->exponent[c] - queue->memory[c]);
        }
}

void crowd_sweep(Crowd *crowd, double threshold) {
    const Threshold test = threshold_make(crowd->solve->objective, threshold);
    const size_t n = crowd->n,
                 classes = crowd->sides[LEFT].grid.count + crowd->sides[RIGHT].grid.count,
                 batch = 1 + size_min(n / MIN_BATCHES, MIN_BATCH + classes / CLASSES_PER_TARGET);
    for (size_t begin = 0; begin < n && !solve_poll(crowd->solve); begin += batch) {
        const size_t end = size_min(begin + batch, n);
        set_prices(crowd);
        add_to_means(crowd, (double)(end - begin) / (double)n);
        for (size_t t = begin; t < end; t++) {
            occupy(crowd, crowd->held[t], -1);
            cheapest(crowd, need_make(test, crowd->foot[t], crowd->depth[t]), &crowd->held[t]);
            occupy(crowd, crowd->held[t], 1);
        }
    }
    remember(crowd);
}

double crowd_charge(Crowd *crowd, double threshold) {
    const Threshold test = threshold_make(crowd->solve->objective, threshold);
    double total = 0;
    Pair unused;
    for (size_t t = 0; t < crowd->n && !solve_poll(crowd->solve); t++)
        total += cheapest(crowd, need_make(test, crowd->foot[t], crowd->depth[t]), &unused);
    return total;
}
