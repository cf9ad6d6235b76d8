#include "solve/search/cover/strong_branching.h"

#include <string.h>

/* Bounds are read after each run of STEPS steps. Fewer steps give more nodes, and more give slower
 * ones: the time is level from half of this to twice it. */
enum { STEPS = 16, BOUND_CHECKS = 3 };

/* A primal value moves by this many times its reduced cost. The method is stable if the dual step
 * size is below 1 / (3 PRIMAL_STEP_SIZE) for each triple that moves. Those of large reduced cost
 * stay at 0, so they count only as a margin. */
#define PRIMAL_STEP_SIZE 4.0F
#define DUAL_STEP_SIZE (0.4F / PRIMAL_STEP_SIZE)
#define LARGE_REDUCED_COST 0.04F
#define MARGIN 2.0F
/* Of each step. Below 2 it converges, and 1 takes half as many nodes again. */
#define OVER_RELAXATION 1.8F
#define BARRED 8.0F /* a cost that no primal value takes, and that closes a child by itself */

typedef int32_t Mask __attribute__((vector_size(sizeof(Lanes))));

#define CHOOSE(mask, yes, no) ((Lanes)(((Mask)(yes) & (mask)) | ((Mask)(no) & ~(mask))))
#define INLINE __attribute__((always_inline)) static inline

static Lanes *lanes_array(Pool *pool, size_t count) {
    char *bytes = pool_array(pool, count + 1, sizeof(Lanes));
    return (Lanes *)(void *)(bytes + -(uintptr_t)bytes % sizeof(Lanes));
}

StrongBranching strong_branching_make(Pool *pool, size_t n, size_t most, bool two_sided,
                                      bool portable) {
    return (StrongBranching){.n = n,
                             .two_sided = two_sided,
                             .portable = portable,
                             .discount = lanes_array(pool, 3 * n),
                             .primal = lanes_array(pool, most),
                             .cost = lanes_array(pool, most),
                             .dual = lanes_array(pool, 3 * n),
                             .load = lanes_array(pool, 3 * n),
                             .slack = lanes_array(pool, 3 * n),
                             .step_size = pool_array(pool, 3 * n, sizeof(float))};
}

INLINE void set_up(StrongBranching *strong, const CoverNode *node) {
    const Lanes zero = {0};
    const Mask taking = {0, -1, 0, -1, 0, -1, 0, -1};
    Mask candidate[3] = {0};
    for (size_t e = 0; e < 3; e++)
        for (size_t lane = 0; lane < LANES; lane++)
            candidate[e][lane] = strong->candidate[lane / 2].item[e];
    memset(strong->step_size, 0, 3 * strong->n * sizeof *strong->step_size);
    for (size_t i = 0; i < node->count; i++) {
        const CoverColumn *column = &node->columns[i];
        const Mask a = candidate[0] == column->item[0],
                   b = (candidate[1] == column->item[1]) | (candidate[2] == column->item[1]),
                   c = (candidate[2] == column->item[2]) | (candidate[1] == column->item[2]);
        const Mask same = a & b & c, barred = (taking & (a | b | c)) ^ same;
        strong->cost[i] = CHOOSE(barred, zero + BARRED, zero + column->reduced);
        strong->primal[i] = CHOOSE(barred, zero, CHOOSE(same, zero + 1, zero + column->primal));
        /* The least part marks the item as open. */
        const float moving =
            ((column->reduced < LARGE_REDUCED_COST) | (column->primal > 0)) ? 1 : 1e-3F;
        for (size_t e = 0; e < 3; e++)
            strong->step_size[column->item[e]] += moving;
    }
    for (size_t item = 0; item < 3 * strong->n; item++) {
        strong->step_size[item] =
            strong->step_size[item] > 0
                ? OVER_RELAXATION * DUAL_STEP_SIZE / (strong->step_size[item] + MARGIN)
                : 0;
        strong->dual[item] = strong->discount[item] = zero;
    }
}

INLINE void step(StrongBranching *strong, const CoverNode *node) {
    Lanes *restrict primal = strong->primal, *restrict dual = strong->dual,
                    *restrict load = strong->load;
    const Lanes *restrict cost = strong->cost;
    const CoverColumn *restrict columns = node->columns;
    for (size_t i = 0, count = node->count; i < count; i++) {
        const size_t a = columns[i].item[0], b = columns[i].item[1], c = columns[i].item[2];
        const Lanes moved =
                        primal[i] - PRIMAL_STEP_SIZE * ((cost[i] - dual[a]) - (dual[b] + dual[c])),
                    next = (Lanes)((Mask)moved & (moved > 0)), change = next - primal[i],
                    ahead = next + change;
        primal[i] += OVER_RELAXATION * change;
        load[a] += ahead;
        load[b] += ahead;
        load[c] += ahead;
    }
    const float *restrict step_size = strong->step_size;
    for (size_t item = 0, items = 3 * strong->n; item < items; item++) {
        dual[item] += step_size[item] * (1 - load[item]);
        load[item] = (Lanes){0};
    }
}

/* Moves the dual of each item by the least reduced cost of its triples, for the items at the places
 * from `low` to `high` in a triple. Two that move together take half each. */
INLINE void level_duals(StrongBranching *strong, const CoverNode *node, size_t low, size_t high) {
    const size_t first = low * strong->n, end = (high + 1) * strong->n;
    Lanes *restrict level = strong->slack, *restrict least = strong->load;
    for (size_t item = first; item < end; item++)
        least[item] = (Lanes){0} + (strong->step_size[item] > 0 ? 2 * BARRED : 0);
    for (size_t i = 0; i < node->count; i++) {
        const uint16_t *item = node->columns[i].item;
        const Lanes reduced =
            (strong->cost[i] - level[item[0]]) - (level[item[1]] + level[item[2]]);
        for (size_t e = low; e <= high; e++)
            least[item[e]] = CHOOSE(reduced < least[item[e]], reduced, least[item[e]]);
    }
    for (size_t item = first; item < end; item++) {
        level[item] += low == high ? least[item] : 0.5F * least[item];
        least[item] = (Lanes){0};
    }
}

/* Moves the duals of the targets, and then of the cameras, until no reduced cost is below 0. They
 * then give a bound. Each lane keeps its best. */
INLINE void read_bounds(StrongBranching *strong, const CoverNode *node, Lanes *best) {
    const size_t n = strong->n;
    Lanes *level = strong->slack, gain = {0};
    memcpy(level, strong->dual, 3 * n * sizeof *level);
    level_duals(strong, node, 0, 0);
    if (strong->two_sided) {
        level_duals(strong, node, 1, 1);
        level_duals(strong, node, 2, 2);
    } else {
        level_duals(strong, node, 1, 2);
    }
    for (size_t item = 0; item < 3 * n; item++)
        gain += level[item];
    const Mask better = gain > *best;
    *best = CHOOSE(better, gain, *best);
    for (size_t item = n; item < 3 * n; item++)
        strong->discount[item] = CHOOSE(better, level[item], strong->discount[item]);
}

INLINE void run(StrongBranching *strong, const CoverNode *node, float gap) {
    Lanes best = {0};
    set_up(strong, node);
    for (size_t check = 0, closed = 0; check < BOUND_CHECKS && !closed; check++) {
        for (size_t i = 0; i < STEPS; i++)
            step(strong, node);
        read_bounds(strong, node, &best);
        for (size_t lane = 0; lane < LANES; lane++)
            closed += best[lane] > gap;
    }
    memcpy(strong->gain, &best, sizeof best);
}

#if defined(__x86_64__)
__attribute__((target("avx2"))) static void run_avx2(StrongBranching *strong, const CoverNode *node,
                                                     float gap) {
    run(strong, node, gap);
}
#endif

void strong_branching_run(StrongBranching *strong_branching, const CoverNode *node, float gap) {
#if defined(__x86_64__)
    if (!strong_branching->portable && __builtin_cpu_supports("avx2")) {
        run_avx2(strong_branching, node, gap);
        return;
    }
#endif
    run(strong_branching, node, gap);
}
