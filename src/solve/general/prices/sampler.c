/* A round resamples each target's columns by their new weights, and moves each by a few steps of
 * the Metropolis algorithm. */
#include "solve/general/prices/sampler.h"

#include "base/random.h"
#include "solve/general/prices/exponential.h"
#include "solve/general/prices/spatial_order.h"

#include <string.h>

enum {
    FEW_SEERS = 64,       /* among which a step simply takes any */
    FEW_STEPS = 3,        /* which then do */
    FEWEST_DISTINCT = 10, /* columns, for a sample to be worth more than a list */
};

/* In temperatures: a list with a shorter reach leaves out too much weight, and so much of its reach
 * is taken to go in each round, as the prices move. */
#define LEAST_REACH 5
#define DRIFT 2
#define LIST_TOLERANCE 2 /* likewise */

Sampler sampler_make(ColumnPool *pool, Pool *memory) {
    /* The splits of one order are far from those of the next. */
    static const double turns[CAMERA_ORDERS][2] = {
        {1, 0}, {0.92388, 0.38268}, {0.70711, 0.70711}, {0.38268, 0.92388}};
    const Instance *instance = pool->costs.solve->problem->instance;
    const size_t m = instance->cameras.count;
    Sampler sampler = {
        .pool = pool, .drawn_price = pool_array(memory, m, sizeof(double)), .drawn_at = UNBOUNDED};
    while ((size_t)1 << sampler.levels < m)
        sampler.levels++;
    size_t most_seers = 0;
    for (size_t k = 0; k < instance->targets.count; k++)
        most_seers = size_max(most_seers, seers_of(instance, k).count);
    for (size_t i = 0; i < CAMERA_ORDERS && most_seers > FEW_SEERS && !instance_is_table(instance);
         i++) {
        sampler.order[i] = spatial_order(&instance->cameras, turns[i][0], turns[i][1], memory);
        sampler.place[i] = pool_array(memory, m, sizeof(uint32_t));
        for (uint32_t at = 0; at < m; at++)
            sampler.place[i][sampler.order[i][at]] = at;
    }
    return sampler;
}

static Random random_for(const Sampler *sampler, size_t target) {
    Random seed = {sampler->round << 32 | target};
    return (Random){random_next(&seed)};
}

/* Below the count, from 32 random bits. */
static size_t scaled(uint64_t bits, size_t count) {
    return (size_t)((bits & UINT32_MAX) * count >> 32);
}

static PairColumn column_of(const Costs *costs, size_t target, uint32_t a, uint32_t b) {
    return (PairColumn){pair_of(a, b), a == b ? UNBOUNDED : costs_of(costs, target, a, b)};
}

/* For a target that two cameras see. */
static PairColumn any_column(const Costs *costs, size_t target, uint64_t bits) {
    const Instance *instance = costs->solve->problem->instance;
    const Seers seers = seers_of(instance, target);
    Pair pair = pair_of(seer_at(seers, scaled(bits, seers.count)),
                        seer_at(seers, scaled(bits >> 32, seers.count)));
    if (instance_is_table(instance)) {
        const size_t first = instance->table.first[target];
        pair =
            instance->table.entries[first + scaled(bits, instance->table.first[target + 1] - first)]
                .pair;
    }
    return column_of(costs, target, pair.camera[0], pair.camera[1]);
}

typedef struct {
    const Sampler *sampler;
    double *spread; /* by target */
} Scattering;

static void scatter(const TargetBatch *batch) {
    const Scattering *scattering = batch->context;
    const Costs *costs = &batch->pool->costs;
    for (size_t i = 0; i < batch->count; i++) {
        const size_t k = batch->targets[i];
        TargetColumns *own = &batch->pool->targets[k];
        Random random = random_for(scattering->sampler, k);
        double least = UNBOUNDED, sum = 0, finite = 0;
        own->count = seers_of(costs->solve->problem->instance, k).count < 2 ? 0 : POOL_WIDTH;
        own->reach = own->count ? UNKNOWN : UNBOUNDED;
        for (size_t j = 0; j < own->count; j++) {
            own->columns[j] = any_column(costs, k, random_next(&random));
            least = real_min(least, own->columns[j].cost);
        }
        /* A geometric mean, since a few pairs are nearly in line. */
        for (size_t j = 0; j < own->count; j++) {
            const double above = real_min(own->columns[j].cost, costs_alone(costs, k)) - least;
            sum += above > 0 && isfinite(above) ? rough_log(above) : 0;
            finite += above > 0 && isfinite(above);
        }
        scattering->spread[k] = finite > 0 ? rough_exp(sum / finite) : 0;
    }
}

double sampler_scatter(Sampler *sampler) {
    const size_t n = sampler->pool->costs.solve->problem->n;
    Scattering scattering = {sampler, memory_array(n, sizeof(double))};
    double total = 0, count = 0;
    sampler->drawn_at = UNBOUNDED;
    column_pool_visit(sampler->pool, scatter, &scattering);
    for (size_t k = 0; k < n; k++) {
        total += scattering.spread[k];
        count += scattering.spread[k] > 0;
    }
    memory_free(scattering.spread);
    return count > 0 ? total / count : 0;
}

/* Systematic resampling. Returns false if no column has a finite cost. */
static bool resample(const Sampler *sampler, size_t target, Random *random) {
    const ColumnPool *pool = sampler->pool;
    TargetColumns *own = &pool->targets[target];
    const TargetColumns old = *own;
    const double warmth = isnan(old.reach) ? 1 / sampler->drawn_at : 0;
    double sums[POOL_WIDTH], least = UNBOUNDED, total = 0;
    for (size_t j = 0; j < old.count; j++) {
        sums[j] = pair_charge(&old.columns[j], pool->price) / sampler->temperature -
                  pair_charge(&old.columns[j], sampler->drawn_price) * warmth;
        least = sums[j] < least ? sums[j] : least;
    }
    if (isinf(least))
        return false;
    for (size_t j = 0; j < old.count; j++)
        sums[j] = total += rough_exp(least - sums[j]);
    const double offset = random_between(random, 0, 1);
    for (size_t j = 0, from = 0; j < POOL_WIDTH; j++) {
        while (from + 1 < old.count && sums[from] <= ((double)j + offset) * total / POOL_WIDTH)
            from++;
        own->columns[j] = old.columns[from];
    }
    own->count = POOL_WIDTH;
    own->reach = UNKNOWN;
    return true;
}

/* Another camera, at a distance that is spread evenly over the powers of 2. The way back is as
 * likely. It is the same one if there is none. */
static uint32_t step_from(const Sampler *sampler, size_t target, uint32_t camera, uint64_t bits) {
    const Instance *instance = sampler->pool->costs.solve->problem->instance;
    const Seers seers = seers_of(instance, target);
    if (!sampler->order[0] || seers.count <= FEW_SEERS)
        return seer_at(seers, scaled(bits, seers.count));
    const size_t order = bits % CAMERA_ORDERS,
                 level = 1 + ((bits >> 2 & 255) * sampler->levels >> 8),
                 length = 1 + (bits >> 11 & (((size_t)1 << level) - 1)),
                 from = sampler->place[order][camera],
                 to = bits & 1024 ? from + length : from - length;
    return to < instance->cameras.count && camera_sees(instance, sampler->order[order][to], target)
               ? sampler->order[order][to]
               : camera;
}

/* A whole new pair lets a sample move between distant optima. A neighbour's are likely ones. */
static PairColumn leap(const TargetBatch *batch, size_t target, uint64_t bits) {
    const Costs *costs = &batch->pool->costs;
    const Instance *instance = costs->solve->problem->instance;
    const TargetColumns *other = &batch->pool->targets[batch->targets[scaled(bits, batch->count)]];
    if (instance_is_table(instance) || !other->count)
        return any_column(costs, target, bits * 0x9e3779b97f4a7c15U);
    const uint32_t *camera = other->columns[(bits >> 32 & 255) % other->count].pair.camera;
    return camera_sees(instance, camera[0], target) && camera_sees(instance, camera[1], target)
               ? column_of(costs, target, camera[0], camera[1])
               : (PairColumn){pair_of(0, 0), UNBOUNDED};
}

static void walk(const TargetBatch *batch, size_t target, Random *random) {
    const Sampler *sampler = batch->context;
    const ColumnPool *pool = batch->pool;
    const double coldness = 1 / sampler->temperature;
    const size_t steps = seers_of(pool->costs.solve->problem->instance, target).count > FEW_SEERS
                             ? sampler->steps
                             : size_min(sampler->steps, FEW_STEPS);
    for (size_t step = 0; step < steps; step++)
        for (size_t j = 0; j < POOL_WIDTH; j++) {
            PairColumn *column = &pool->targets[target].columns[j];
            const uint64_t bits = random_next(random);
            const uint32_t kept = column->pair.camera[bits >> 40 & 1],
                           moved = column->pair.camera[!(bits >> 40 & 1)];
            const PairColumn tried = step ? column_of(&pool->costs, target, kept,
                                                      step_from(sampler, target, moved, bits))
                                          : leap(batch, target, bits);
            const double gain =
                coldness * (pair_charge(column, pool->price) - pair_charge(&tried, pool->price));
            if (gain >= 0 || (gain > -12 && (double)(bits >> 41) * 0x1p-23 < rough_exp(gain)))
                *column = tried;
        }
}

static void sample(const TargetBatch *batch) {
    const Sampler *sampler = batch->context;
    const double enough = LEAST_REACH * sampler->temperature;
    for (size_t i = 0; i < batch->count; i++) {
        const size_t k = batch->targets[i];
        TargetColumns *own = &batch->pool->targets[k];
        Random random = random_for(sampler, k);
        if (!isnan(own->reach) && !((own->reach -= DRIFT * sampler->temperature) >= enough))
            column_pool_list(batch, k);
        if (own->reach >= enough)
            continue;
        if (resample(sampler, k, &random))
            walk(batch, k, &random);
        if (count_distinct(own) < FEWEST_DISTINCT)
            column_pool_list(batch, k);
    }
}

bool sampler_run(Sampler *sampler, double temperature) {
    sampler->round++;
    sampler->temperature = temperature;
    sampler->pool->tolerance = LIST_TOLERANCE * temperature;
    const bool ok = column_pool_visit(sampler->pool, sample, sampler);
    sampler->drawn_at = temperature;
    memcpy(sampler->drawn_price, sampler->pool->price,
           camera_count(sampler->pool->costs.solve) * sizeof(double));
    return ok;
}
