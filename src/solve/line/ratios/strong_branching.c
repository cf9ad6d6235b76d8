#include "solve/line/ratios/strong_branching.h"

#include <string.h>

/* Bounds are read after each stint. Fewer steps give more nodes, and more give slower ones: the
 * time is level from half of this to twice it. */
enum { STEPS = 16, STINTS = 3 };

/* A flow moves by this many times its reduced cost. The method is stable if the duals' pace is
 * below 1 / (3 FLOW_PACE) for each triple that moves. Dear ones lie still, so they count only as a
 * margin. */
#define FLOW_PACE 4.0F
#define DUAL_PACE (0.4F / FLOW_PACE)
#define DEAR 0.04F
#define MARGIN 2.0F
/* Of each step. Below 2 it converges, and 1 takes half as many nodes again. */
#define OVERSHOOT 1.8F
#define BARRED 8.0F /* a cost that no flow takes, and that closes a child by itself */

typedef int32_t Mask __attribute__((vector_size(sizeof(Lanes))));

#define CHOOSE(mask, yes, no) ((Lanes)(((Mask)(yes) & (mask)) | ((Mask)(no) & ~(mask))))
#define INLINE __attribute__((always_inline)) static inline

static Lanes *lanes_array(Pool *pool, size_t count) {
    char *bytes = pool_array(pool, count + 1, sizeof(Lanes));
    return (Lanes *)(void *)(bytes + -(uintptr_t)bytes % sizeof(Lanes));
}

Lookahead lookahead_make(Pool *pool, size_t n, size_t most, bool portable) {
    return (Lookahead){.n = n,
                       .portable = portable,
                       .discount = lanes_array(pool, 3 * n),
                       .flow = lanes_array(pool, most),
                       .cost = lanes_array(pool, most),
                       .dual = lanes_array(pool, 3 * n),
                       .load = lanes_array(pool, 3 * n),
                       .slack = lanes_array(pool, 3 * n),
                       .pace = pool_array(pool, 3 * n, sizeof(float))};
}

INLINE void set_up(Lookahead *look, const Stem *stem) {
    const Lanes zero = {0};
    const Mask taking = {0, -1, 0, -1, 0, -1, 0, -1};
    Mask pivot[3] = {0};
    for (size_t e = 0; e < 3; e++)
        for (size_t lane = 0; lane < LANES; lane++)
            pivot[e][lane] = look->pivot[lane / 2].item[e];
    memset(look->pace, 0, 3 * look->n * sizeof *look->pace);
    for (size_t i = 0; i < stem->count; i++) {
        const Entry *entry = &stem->entries[i];
        const Mask a = pivot[0] == entry->item[0], b = pivot[1] == entry->item[1],
                   c = pivot[2] == entry->item[2];
        const Mask same = a & b & c, barred = (taking & (a | b | c)) ^ same;
        look->cost[i] = CHOOSE(barred, zero + BARRED, zero + entry->reduced);
        look->flow[i] = CHOOSE(barred, zero, CHOOSE(same, zero + 1, zero + entry->flow));
        /* The least part marks the item as open. */
        const float moving = ((entry->reduced < DEAR) | (entry->flow > 0)) ? 1 : 1e-3F;
        for (size_t e = 0; e < 3; e++)
            look->pace[entry->item[e]] += moving;
    }
    for (size_t item = 0; item < 3 * look->n; item++) {
        look->pace[item] =
            look->pace[item] > 0 ? OVERSHOOT * DUAL_PACE / (look->pace[item] + MARGIN) : 0;
        look->dual[item] = look->discount[item] = zero;
    }
}

INLINE void step(Lookahead *look, const Stem *stem) {
    Lanes *restrict flow = look->flow, *restrict dual = look->dual, *restrict load = look->load;
    const Lanes *restrict cost = look->cost;
    const Entry *restrict entries = stem->entries;
    for (size_t i = 0, count = stem->count; i < count; i++) {
        const size_t a = entries[i].item[0], b = entries[i].item[1], c = entries[i].item[2];
        const Lanes moved = flow[i] - FLOW_PACE * ((cost[i] - dual[a]) - (dual[b] + dual[c])),
                    next = (Lanes)((Mask)moved & (moved > 0)), change = next - flow[i],
                    ahead = next + change;
        flow[i] += OVERSHOOT * change;
        load[a] += ahead;
        load[b] += ahead;
        load[c] += ahead;
    }
    const float *restrict pace = look->pace;
    for (size_t item = 0, items = 3 * look->n; item < items; item++) {
        dual[item] += pace[item] * (1 - load[item]);
        load[item] = (Lanes){0};
    }
}

/* Moves the duals of the targets, and then of each side, until an item's cheapest triple costs 0.
 * They then give a bound. Each lane keeps its best. */
INLINE void read_bounds(Lookahead *look, const Stem *stem, Lanes *best) {
    const size_t n = look->n;
    Lanes *restrict level = look->slack, *restrict least = look->load, gain = {0};
    memcpy(level, look->dual, 3 * n * sizeof *level);
    for (size_t e = 0; e < 3; e++) {
        for (size_t item = e * n; item < e * n + n; item++)
            least[item] = (Lanes){0} + (look->pace[item] > 0 ? 2 * BARRED : 0);
        for (size_t i = 0; i < stem->count; i++) {
            const uint16_t *item = stem->entries[i].item;
            const Lanes reduced =
                (look->cost[i] - level[item[0]]) - (level[item[1]] + level[item[2]]);
            least[item[e]] = CHOOSE(reduced < least[item[e]], reduced, least[item[e]]);
        }
        for (size_t item = e * n; item < e * n + n; item++) {
            gain += level[item] += least[item];
            least[item] = (Lanes){0};
        }
    }
    const Mask better = gain > *best;
    *best = CHOOSE(better, gain, *best);
    for (size_t item = n; item < 3 * n; item++)
        look->discount[item] = CHOOSE(better, level[item], look->discount[item]);
}

INLINE void run(Lookahead *look, const Stem *stem, float room) {
    Lanes best = {0};
    set_up(look, stem);
    for (size_t stint = 0, closed = 0; stint < STINTS && !closed; stint++) {
        for (size_t i = 0; i < STEPS; i++)
            step(look, stem);
        read_bounds(look, stem, &best);
        for (size_t lane = 0; lane < LANES; lane++)
            closed += best[lane] > room;
    }
    memcpy(look->gain, &best, sizeof best);
}

#if defined(__x86_64__)
__attribute__((target("avx2"))) static void run_avx2(Lookahead *look, const Stem *stem,
                                                     float room) {
    run(look, stem, room);
}
#endif

void lookahead_run(Lookahead *lookahead, const Stem *stem, float room) {
#if defined(__x86_64__)
    if (!lookahead->portable && __builtin_cpu_supports("avx2")) {
        run_avx2(lookahead, stem, room);
        return;
    }
#endif
    run(lookahead, stem, room);
}
