#include "literal.h"

#include <stdlib.h>

typedef struct {
    const LineProblem *problem;
    double delta;
    int64_t candidates;
} Run;

/* A set of cameras, as positions from M outwards. */
typedef struct {
    int count[SIDES];
    double at[SIDES][LITERAL_MOST];
} Cameras;

/* A pairing, as its baselines. The dummy has an infinite one. */
typedef struct {
    int count;
    double baseline[2 * LITERAL_MOST];
} Baselines;

typedef enum { FREE, MID, SHORT } Fate;

/* One call of minRatioPair, at one beta. */
typedef struct {
    Run *run;
    Cameras x;
    const double *y;
    double low, high, beta;
    int bucket[SIDES]
              [LITERAL_MOST]; /* numbered from 0 among those that hold a camera; -1 for none */
    int buckets[SIDES];
    double best;
    Baselines best_pairing;
} Invocation;

typedef struct {
    Fate fate[SIDES][LITERAL_MOST];
    Baselines mid;
} Choice;

static Baselines min_ratio_pair(Run *run, Cameras x, const double *y, double low, double high);

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double cost_of(Baselines *p, const double *y, int m) {
    qsort(p->baseline, (size_t)p->count, sizeof(double), ascending);
    double cost = 0;
    for (int i = 0; i < p->count; i++)
        cost += isinf(p->baseline[i]) || i >= m ? UNBOUNDED : y[i] / p->baseline[i];
    return cost;
}

/* The bucket's free camera that is nearest to M (step 1) or farthest (step -1), or -1. */
static int free_camera(const Invocation *call, const Choice *choice, int side, int bucket,
                       int step) {
    const int m = call->x.count[side];
    for (int i = 0; i < m; i++) {
        const int c = step > 0 ? i : m - 1 - i;
        if (call->bucket[side][c] == bucket && choice->fate[side][c] == FREE)
            return c;
    }
    return -1;
}

/* Lines 15 to 18. */
static void try_choice(Invocation *call, const Choice *choice) {
    const int m = call->x.count[LEFT];
    const double delta = call->run->delta, n = (double)call->run->problem->n;
    Cameras shorts = {0}, longs = {0};
    for (int side = 0; side < SIDES; side++)
        for (int c = 0; c < m; c++)
            if (choice->fate[side][c] != MID) {
                Cameras *set = choice->fate[side][c] == SHORT ? &shorts : &longs;
                set->at[side][set->count[side]++] = call->x.at[side][c];
            }
    if (shorts.count[LEFT] != shorts.count[RIGHT] || 2 * shorts.count[LEFT] > m ||
        2 * longs.count[LEFT] > m)
        return;
    call->run->candidates++;
    Baselines p = choice->mid;
    const Baselines below[] = {
        min_ratio_pair(call->run, shorts, call->y, call->low, (1 + delta) * call->beta / (2 * n)),
        min_ratio_pair(call->run, longs, call->y + m - longs.count[LEFT],
                       (1 - delta) * (2 * n) * call->beta, call->high * (1 + delta))};
    for (size_t part = 0; part < 2; part++)
        for (int i = 0; i < below[part].count; i++)
            p.baseline[p.count++] = below[part].baseline[i];
    const double cost = cost_of(&p, call->y, m);
    int first = 0; /* a tie goes to the pairing with the longer short baselines */
    while (first + 1 < m && p.baseline[first] == call->best_pairing.baseline[first])
        first++;
    if (cost < call->best || (cost == call->best && isfinite(cost) &&
                              p.baseline[first] > call->best_pairing.baseline[first])) {
        call->best = cost;
        call->best_pairing = p;
    }
}

/* Lines 11 and 14: sigma, from this bucket on. */
static void each_sigma(Invocation *call, Choice choice, int side, int bucket) {
    if (side == SIDES) {
        try_choice(call, &choice);
    } else if (bucket == call->buckets[side]) {
        each_sigma(call, choice, side + 1, 0);
    } else {
        for (;;) {
            each_sigma(call, choice, side, bucket + 1);
            const int farthest = free_camera(call, &choice, side, bucket, -1);
            if (farthest < 0)
                return;
            choice.fate[side][farthest] = SHORT;
        }
    }
}

/* Lines 11 and 13: mu, from this cell on. */
static void each_mu(Invocation *call, Choice choice, int cell) {
    if (cell == call->buckets[LEFT] * call->buckets[RIGHT]) {
        each_sigma(call, choice, LEFT, 0);
        return;
    }
    for (;;) {
        each_mu(call, choice, cell + 1);
        const int left = free_camera(call, &choice, LEFT, cell / call->buckets[RIGHT], 1),
                  right = free_camera(call, &choice, RIGHT, cell % call->buckets[RIGHT], 1);
        if (left < 0 || right < 0)
            return;
        choice.fate[LEFT][left] = choice.fate[RIGHT][right] = MID;
        choice.mid.baseline[choice.mid.count++] = call->x.at[RIGHT][right] - call->x.at[LEFT][left];
    }
}

/* Lines 5 to 10. */
static void make_buckets(Invocation *call) {
    const double n = (double)call->run->problem->n, reach = 2 * n * call->beta;
    Edges edges = {0};
    LIST_PUSH(edges, 0);
    for (int i = -1; edges.items[edges.count - 1] < reach; i++)
        edges_add_range(&edges, ldexp(call->beta / n, i), ceil(2 / call->run->delta - 1e-9));
    for (int side = 0; side < SIDES; side++) {
        call->buckets[side] = 0;
        for (int c = 0, last = -1; c < call->x.count[side]; c++) {
            const double distance = fabs(call->x.at[side][c] - call->run->problem->middle);
            const bool inside = distance * (1 - 1e-13) <= reach;
            call->buckets[side] += inside && edges_bucket(&edges, distance) != last;
            call->bucket[side][c] = inside ? call->buckets[side] - 1 : -1;
            last = edges_bucket(&edges, distance);
        }
    }
    free(edges.items);
}

static Baselines min_ratio_pair(Run *run, Cameras x, const double *y, double low, double high) {
    const int m = x.count[LEFT];
    if (m == 0)
        return (Baselines){0};
    double betas[LITERAL_MOST * LITERAL_MOST];
    size_t count = 0;
    for (int i = 0; i < m * m; i++) {
        betas[count] = x.at[RIGHT][i % m] - x.at[LEFT][i / m];
        count += betas[count] > 0 && betas[count] >= low && betas[count] <= high;
    }
    qsort(betas, count, sizeof *betas, ascending);
    Invocation call = {.run = run,
                       .x = x,
                       .y = y,
                       .low = low,
                       .high = high,
                       .best = UNBOUNDED,
                       .best_pairing = {1, {UNBOUNDED}}};
    for (size_t i = 0; i < count; i++)
        if (i == 0 || betas[i] != betas[i - 1]) {
            call.beta = betas[i];
            make_buckets(&call);
            each_mu(&call, (Choice){0}, 0);
        }
    return call.best_pairing;
}

Literal literal_ratios(const LineProblem *problem, double delta) {
    const size_t n = problem->n;
    Run run = {problem, delta, 0};
    Cameras all = {{(int)n, (int)n}, {{0}}};
    double depths[LITERAL_MOST] = {0};
    for (size_t i = 0; i < n; i++) {
        all.at[LEFT][i] = problem->position[LEFT][i];
        all.at[RIGHT][i] = problem->position[RIGHT][i];
        depths[i] = problem->depth[i];
    }
    qsort(depths, n, sizeof *depths, ascending);
    Baselines best = min_ratio_pair(&run, all, depths, all.at[RIGHT][0] - all.at[LEFT][0],
                                    all.at[RIGHT][n - 1] - all.at[LEFT][n - 1]);
    return (Literal){run.candidates, cost_of(&best, depths, (int)n), false};
}
