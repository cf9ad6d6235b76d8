#include "solve/general/prices/sinkhorn.h"

#include "solve/general/prices/exponential.h"

#include <string.h>

/* In temperatures. The pool says nothing of prices that are further from those it was made for, and
 * a column that is so much dearer than the cheapest cannot come to matter. */
#define FURTHEST_MOVE 5
#define NEGLIGIBLE 20

#define STEP 0.8F /* of the way to a load of 1, since both cameras of a column move */

enum { PAIRS_FOR_A_THREAD = 60000 }; /* fewer take less time than starting one */

Sinkhorn sinkhorn_make(ColumnPool *pool, Pool *memory) {
    const size_t n = pool->costs.solve->problem->n, m = camera_count(pool->costs.solve);
    float *reals = pool_array(memory, n + 5 * m, sizeof *reals);
    return (Sinkhorn){pool,
                      pool_array(memory, n * POOL_WIDTH, sizeof(WeightedPair)),
                      pool_array(memory, n + 1, sizeof(uint32_t)),
                      reals,
                      reals + n,
                      reals + n + m,
                      reals + n + 2 * m,
                      {reals + n + 3 * m, reals + n + 4 * m}};
}

/* The members of a sample have been drawn by their weights, so they count alike, at their mean
 * charge. Returns the end of the target's pairs. */
static uint32_t weigh_target(const Sinkhorn *sinkhorn, size_t place, double temperature) {
    const ColumnPool *pool = sinkhorn->pool;
    const size_t target = pool->order ? pool->order[place] : place;
    const TargetColumns *own = &pool->targets[target];
    const bool listed = !isnan(own->reach);
    const double alone = costs_alone(&pool->costs, target);
    double charges[POOL_WIDTH], least = UNBOUNDED, sum = 0, finite = 0;
    for (size_t j = 0; j < own->count; j++) {
        least = real_min(least, charges[j] = pair_charge(&own->columns[j], pool->price));
        sum += isfinite(charges[j]) ? charges[j] : 0;
        finite += isfinite(charges[j]);
    }
    const double mean = sum / finite, base = fmin(alone, listed ? least : mean);
    uint32_t end = sinkhorn->first[place];
    for (size_t j = 0; j < own->count; j++) {
        const double above = ((listed ? charges[j] : mean) - base) / temperature;
        const uint32_t *camera = own->columns[j].pair.camera;
        if (isfinite(charges[j]) && above < NEGLIGIBLE)
            sinkhorn->pairs[end++] =
                (WeightedPair){{camera[0], camera[1]}, (float)rough_exp(-above)};
    }
    sinkhorn->alone[place] =
        (float)(1e-30 + (listed ? 1 : finite) * rough_exp((base - alone) / temperature));
    return end;
}

typedef struct {
    const Sinkhorn *sinkhorn;
    size_t from, to;
    float *load;
    double unserved;
} Half;

static void add_loads(void *context) {
    Half *half = context;
    const Sinkhorn *sinkhorn = half->sinkhorn;
    const float *factor = sinkhorn->factor;
    float *load = half->load;
    memset(load, 0, camera_count(sinkhorn->pool->costs.solve) * sizeof *load);
    double unserved = 0;
    for (size_t place = half->from; place < half->to; place++) {
        const WeightedPair *pairs = sinkhorn->pairs + sinkhorn->first[place];
        const size_t count = sinkhorn->first[place + 1] - sinkhorn->first[place];
        float weights[POOL_WIDTH], total = sinkhorn->alone[place];
        for (size_t j = 0; j < count; j++)
            total += weights[j] =
                pairs[j].weight * factor[pairs[j].camera[0]] * factor[pairs[j].camera[1]];
        const float inverse = 1 / total;
        unserved += (double)(sinkhorn->alone[place] * inverse);
        for (size_t j = 0; j < count; j++) {
            load[pairs[j].camera[0]] += weights[j] * inverse;
            load[pairs[j].camera[1]] += weights[j] * inverse;
        }
    }
    half->unserved = unserved;
}

/* The two fractions stand for a logarithm and an exponential. */
static void move_factors(const Sinkhorn *sinkhorn, float momentum) {
    const float smallest = (float)rough_exp(-FURTHEST_MOVE);
    const size_t m = camera_count(sinkhorn->pool->costs.solve);
    float *restrict factors = sinkhorn->factor, *restrict velocity = sinkhorn->velocity;
    for (size_t c = 0; c < m; c++) {
        const float load = sinkhorn->load[0][c] + sinkhorn->load[1][c],
                    wanted = momentum * velocity[c] + STEP * 2 * (load - 1) / (load + 1),
                    step = wanted > 1    ? 1
                           : wanted < -1 ? -1
                                         : wanted,
                    factor = factors[c] * (2 - step) / (2 + step), largest = sinkhorn->largest[c];
        factors[c] = factor > largest ? largest : factor < smallest ? smallest : factor;
        velocity[c] = factors[c] == factor ? step : 0;
    }
}

double sinkhorn_run(const Sinkhorn *sinkhorn, double temperature, size_t iterations) {
    const ColumnPool *pool = sinkhorn->pool;
    SolveContext *solve = pool->costs.solve;
    const size_t n = solve->problem->n, m = camera_count(solve);
    const double floor = costs_allow_idle(&pool->costs) ? 0 : -UNBOUNDED;
    const float momentum = iterations > 60 ? 0.9F : 0.85F;
    for (size_t place = 0; place < n; place++)
        sinkhorn->first[place + 1] = weigh_target(sinkhorn, place, temperature);
    for (size_t c = 0; c < m; c++) {
        sinkhorn->factor[c] = 1;
        sinkhorn->velocity[c] = 0;
        sinkhorn->largest[c] =
            (float)rough_exp(real_min(FURTHEST_MOVE, (pool->price[c] - floor) / temperature));
    }
    Half halves[POOL_THREADS] = {{sinkhorn, 0, n / 2, sinkhorn->load[0], 0},
                                 {sinkhorn, n / 2, n, sinkhorn->load[1], 0}};
    for (size_t i = 0; i < iterations && (i % 8 || !solve_expired(solve)); i++) {
        if (sinkhorn->first[n] > PAIRS_FOR_A_THREAD) {
            solve_in_parallel(solve, add_loads, &halves[0], &halves[1]);
        } else {
            add_loads(&halves[0]);
            add_loads(&halves[1]);
        }
        move_factors(sinkhorn, 5 * i < 4 * iterations ? momentum : momentum / 2); /* to settle */
    }
    for (size_t c = 0; c < m; c++) {
        const double price = pool->price[c] - temperature * rough_log((double)sinkhorn->factor[c]);
        pool->price[c] = price - floor > 1e-5 * temperature ? price : floor;
    }
    return halves[0].unserved + halves[1].unserved;
}
