#include "solve/general/prices/blocks.h"

enum { BLOCK_PAIRS = TREE_LEAF * TREE_LEAF };

/* No charge is above the true one by more than a few roundings. A pair in line gets a huge finite
 * one. The form is a constant in each copy, so that the loop becomes vector instructions. */
static inline __attribute__((always_inline)) double fill_as(MeasureForm form, const Costs *costs,
                                                            const RayBlock *a, const RayBlock *b,
                                                            double *restrict charges) {
    const bool limited = costs_have_limit(costs);
    const double noise = costs->noise, kept = limited ? 0 : 1,
                 limit = limited ? costs->limit * (1 + 10 * VALUE_ERROR) : UNBOUNDED;
    double least[TREE_LEAF];
    for (size_t j = 0; j < TREE_LEAF; j++)
        least[j] = UNBOUNDED;
    for (size_t i = 0; i < TREE_LEAF; i++)
#pragma GCC unroll 1
        for (size_t j = 0; j < TREE_LEAF; j++) {
            const double value = form_numerator(form, noise, a->length[i], b->length[j]) /
                                 (fabs(a->x[i] * b->y[j] - a->y[i] * b->x[j]) + SINE_SLACK),
                         charge = (value <= limit ? kept * value : UNBOUNDED) + a->price[i] +
                                  b->price[j];
            charges[i * TREE_LEAF + j] = charge;
            least[j] = real_min(least[j], charge);
        }
    for (size_t j = 1; j < TREE_LEAF; j++)
        least[0] = real_min(least[0], least[j]);
    return least[0];
}

static inline __attribute__((always_inline)) double fill(const Costs *costs, const RayBlock *a,
                                                         const RayBlock *b, double *charges) {
    return costs->form == FORM_INVERSE_SINE  ? fill_as(FORM_INVERSE_SINE, costs, a, b, charges)
           : costs->form == FORM_UNCERTAINTY ? fill_as(FORM_UNCERTAINTY, costs, a, b, charges)
                                             : fill_as(FORM_ERROR, costs, a, b, charges);
}

static double portable_kernel(const Costs *costs, const RayBlock *a, const RayBlock *b,
                              double *charges) {
    return fill(costs, a, b, charges);
}

#if defined(__x86_64__)
__attribute__((target("avx2"))) static double avx2_kernel(const Costs *costs, const RayBlock *a,
                                                          const RayBlock *b, double *charges) {
    return fill(costs, a, b, charges);
}
#endif

BlockKernel block_kernel(bool portable) {
#if defined(__x86_64__)
    if (!portable && __builtin_cpu_supports("avx2"))
        return avx2_kernel;
#endif
    (void)portable;
    return portable_kernel;
}

void block_aim(RayBlock *block, size_t count, const CheapestSearch *search, size_t target) {
    const Costs *costs = search->costs;
    for (size_t i = 0; i < TREE_LEAF; i++) {
        const uint32_t camera = block->camera[i < count ? i : 0];
        const Ray ray = ray_between(&costs->targets[target], &costs->cameras[camera]);
        const bool usable = i < count && !ray_is_void(&ray);
        const double inverse = usable ? 1 / ray.length : 0;
        block->x[i] = ray.x * inverse;
        block->y[i] = ray.y * inverse;
        block->length[i] = ray.length;
        block->price[i] = usable ? search->price[camera] : UNBOUNDED;
    }
}

void cheapest_offer(CheapestQuery *query, Pair pair, double charge) {
    size_t at = query->count < query->wanted ? query->count++ : query->count - 1;
    for (; at && query->charges[at - 1] > charge; at--) {
        query->charges[at] = query->charges[at - 1];
        query->pairs[at] = query->pairs[at - 1];
    }
    query->charges[at] = charge;
    query->pairs[at] = pair;
    if (query->count == query->wanted)
        query->cutoff = query->charges[query->count - 1] - query->tolerance;
}

void block_offer_pairs(const CheapestSearch *search, const RayBlock *a, const RayBlock *b,
                       CheapestQuery *query) {
    double charges[BLOCK_PAIRS];
    if (!(search->kernel(search->costs, a, b, charges) < query->cutoff))
        return;
    for (size_t i = 0; i < TREE_LEAF; i++)
        for (size_t j = a == b ? i + 1 : 0; j < TREE_LEAF; j++)
            if (charges[i * TREE_LEAF + j] < query->cutoff)
                cheapest_offer(query, pair_of(a->camera[i], b->camera[j]),
                               charges[i * TREE_LEAF + j]);
}
