#include "solve/general/prices/annealing.h"

#include "solve/general/prices/exponential.h"

#define FIRST_TEMPERATURE 0.3 /* of the spread of random columns' costs */

/* Samples are noisy, so their prices are not worth many iterations. Lists are exact, and need many
 * where targets are local, as do the flat costs of a threshold. */
#define SAMPLE_ITERATIONS 12
#define LIST_ITERATIONS 100
#define THRESHOLD_ITERATIONS 40

#define ROUNDS 4.0 /* for each halving, and half as many once nearly all targets have lists */
enum { STEPS = 5, LIGHT_STEPS = 3 }; /* of the Metropolis algorithm */

Annealing annealing_make(ColumnPool *pool, bool light) {
    Annealing annealing = {.light = light, .effort = 1};
    annealing.sinkhorn = sinkhorn_make(pool, &annealing.memory);
    annealing.sampler = sampler_make(pool, &annealing.memory);
    annealing.sampler.steps = light ? LIGHT_STEPS : STEPS;
    annealing.earlier =
        pool_array(&annealing.memory, camera_count(pool->costs.solve), sizeof(double));
    annealing.temperature = FIRST_TEMPERATURE * sampler_scatter(&annealing.sampler);
    return annealing;
}

void annealing_release(Annealing *annealing) {
    pool_release(&annealing->memory);
}

static double listed_share(const ColumnPool *pool) {
    const size_t n = pool->costs.solve->problem->n;
    size_t listed = 0;
    for (size_t k = 0; k < n; k++)
        listed += isnan(pool->targets[k].reach) ? 0 : 1;
    return (double)listed / (double)n;
}

/* Prices are nearly linear in the temperature. So each halving starts them on half the way that
 * the last one took, which iterations alone would be slow to follow. */
bool annealing_halve(Annealing *annealing) {
    ColumnPool *pool = annealing->sampler.pool;
    const double least = costs_have_limit(&pool->costs) ? THRESHOLD_ITERATIONS : SAMPLE_ITERATIONS,
                 rounds = ceil((annealing->light ? 0.5 : annealing->effort) *
                               (listed_share(pool) > 0.9 ? ROUNDS / 2 : ROUNDS));
    const size_t m = camera_count(pool->costs.solve);
    /* With no limit on sight or cost, a change of price may have to cross the whole scene. */
    const double crossing =
                     pool->tree.nodes && !costs_have_limit(&pool->costs) ? sqrt((double)m) / 50 : 0,
                 most = annealing->light ? THRESHOLD_ITERATIONS
                                         : LIST_ITERATIONS * real_max(1, real_min(crossing, 4));
    const double floor = costs_allow_idle(&pool->costs) ? 0 : -UNBOUNDED;
    double *slope = memory_array(m, sizeof *slope);
    for (size_t c = 0; c < m; c++) {
        slope[c] = annealing->halvings > 1
                       ? (annealing->earlier[c] - pool->price[c]) / annealing->temperature
                       : 0;
        annealing->earlier[c] = pool->price[c];
    }
    annealing->halvings++;
    for (size_t round = 0; round < (size_t)rounds; round++) {
        const double fall = annealing->temperature * (1 - rough_exp(-M_LN2 / rounds));
        annealing->temperature -= fall;
        for (size_t c = 0; c < m; c++)
            pool->price[c] = real_max(pool->price[c] - slope[c] * fall, floor);
        if (!sampler_run(&annealing->sampler, annealing->temperature))
            break;
        annealing->unserved = sinkhorn_run(&annealing->sinkhorn, annealing->temperature,
                                           (size_t)(least + (most - least) * listed_share(pool)));
    }
    memory_free(slope);
    return !solve_expired(pool->costs.solve);
}

void annealing_reheat(Annealing *annealing, double temperature, double limit) {
    ColumnPool *pool = annealing->sampler.pool;
    annealing->temperature = temperature;
    annealing->halvings = 0;
    pool->costs.limit = limit;
    for (size_t k = 0; k < pool->costs.solve->problem->n; k++) {
        TargetColumns *own = &pool->targets[k];
        own->reach = isnan(own->reach) ? UNKNOWN : 0;
        for (PairColumn *column = own->columns; column < own->columns + own->count; column++)
            column->cost =
                costs_of(&pool->costs, k, column->pair.camera[0], column->pair.camera[1]);
    }
}
