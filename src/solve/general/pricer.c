#include "solve/general/pricer.h"

enum {
    MAX_STORED = 1 << 25, /* values, which take 256 MB and reach n = 250 */
    CHEAP_EACH = 4,       /* for a target: more make fewer rounds of pricing, but slower programs */
};

static size_t pairs_below(size_t camera) {
    return camera * (camera - 1) / 2;
}

static void aim_rays(const Pricer *pricer, size_t target) {
    const Instance *instance = pricer->solve->problem->instance;
    for (size_t c = 0; c < instance->cameras.count; c++)
        pricer->rays[c] =
            ray_between(&instance->targets.items[target], &instance->cameras.items[c]);
}

static double lowered_value(const Pricer *pricer, size_t a, size_t b) {
    return rays_value(pricer->solve->objective, &pricer->rays[a], &pricer->rays[b]) *
           (1 - VALUE_ERROR);
}

/* The values of a target with camera b and each camera before it. For each target, b must start at
 * 1. NULL if time is up. */
static const double *values_at(Pricer *pricer, size_t target, size_t b) {
    if (solve_poll(pricer->solve))
        return NULL;
    if (pricer->stored)
        return pricer->stored + target * pairs_below(camera_count(pricer->solve)) + pairs_below(b);
    if (b == 1)
        aim_rays(pricer, target);
    for (size_t a = 0; a < b; a++)
        pricer->row[a] = lowered_value(pricer, a, b);
    return pricer->row;
}

static double cost_at(const Pricer *pricer, double value) {
    const double threshold = pricer->threshold;
    return isnan(threshold)     ? value
           : value <= threshold ? value * (pricer->graded ? 1 / threshold : 0)
                                : UNBOUNDED;
}

static const double *costs_at(Pricer *pricer, size_t target, size_t b) {
    const double *values = values_at(pricer, target, b), threshold = pricer->threshold;
    if (!values || isnan(threshold))
        return values;
    const double grade = pricer->graded ? 1 / threshold : 0;
    for (size_t a = 0; a < b; a++)
        pricer->row[a] = values[a] <= threshold ? values[a] * grade : UNBOUNDED;
    return pricer->row;
}

Pricer pricer_make(SolveContext *solve) {
    const size_t n = solve->problem->n, m = camera_count(solve);
    Pricer pricer = {.solve = solve, .threshold = UNKNOWN};
    pricer.row = pool_array(&pricer.pool, 2 * m, sizeof(double));
    pricer.through = pricer.row + m;
    pricer.rays = pool_array(&pricer.pool, m, sizeof(Ray));
    if (pairs_below(m) > MAX_STORED / n)
        return pricer;
    double *value = pricer.stored = pool_array(&pricer.pool, n * pairs_below(m), sizeof *value);
    for (size_t k = 0; k < n && !solve_expired(solve); k++) {
        aim_rays(&pricer, k);
        for (size_t b = 1; b < m; b++)
            for (size_t a = 0; a < b; a++)
                *value++ = lowered_value(&pricer, a, b);
    }
    return pricer;
}

void pricer_release(Pricer *pricer) {
    pool_release(&pricer->pool);
}

Triple pricer_triple(const Pricer *pricer, size_t target, Pair pair) {
    const double value = solve_value(pricer->solve, target, pair) * (1 - VALUE_ERROR);
    return triple_make(pricer->solve->problem->n, target, pair.camera[0], pair.camera[1],
                       cost_at(pricer, value));
}

/* The least of costs[a] + price[a], in four lanes, since one would wait on itself. */
static double least_sum(const double *costs, const double *price, size_t count) {
    double lane[4] = {UNBOUNDED, UNBOUNDED, UNBOUNDED, UNBOUNDED};
    size_t a = 0;
    for (; a + 4 <= count; a += 4)
        for (size_t i = 0; i < 4; i++)
            lane[i] = real_min(lane[i], costs[a + i] + price[a + i]);
    for (; a < count; a++)
        lane[0] = real_min(lane[0], costs[a] + price[a]);
    return real_min(real_min(lane[0], lane[1]), real_min(lane[2], lane[3]));
}

/* Sets `through` to the least charge of the target's triples with each camera. Returns the least of
 * all, to the same bits as the check of a certificate, or unknown if time is up. */
static double price_target(Pricer *pricer, size_t target, const double *price) {
    const size_t m = camera_count(pricer->solve);
    double *through = pricer->through, least = UNBOUNDED;
    for (size_t c = 0; c < m; c++)
        through[c] = UNBOUNDED;
    double *before = memory_array(m, sizeof *before);
    for (size_t b = 1; b < m; b++) {
        const double *costs = costs_at(pricer, target, b), own = price[b];
        if (!costs)
            break;
        for (size_t a = 0; a < b; a++)
            through[a] = real_min(through[a], costs[a] + own);
        before[b] = least_sum(costs, price, b);
    }
    for (size_t c = 0; c < m; c++) {
        least = real_min(least, through[c] + price[c]);
        through[c] = (c ? real_min(through[c], before[c]) : through[c]) + price[c];
    }
    memory_free(before);
    return solve_poll(pricer->solve) ? UNKNOWN : least;
}

/* The cheapest triple of a target with this camera. Where many tie, as under a threshold, each
 * target starts at another partner, so that they do not all ask for the same one. */
static Triple cheapest_with(const Pricer *pricer, size_t target, size_t camera,
                            const double *price) {
    const size_t n = pricer->solve->problem->n, m = camera_count(pricer->solve);
    Triple best = {.cost = UNBOUNDED};
    double least = UNBOUNDED;
    for (size_t step = 0, other = (camera + 2 * target + 1) % size_max(m, 1); step < m;
         step++, other = other + 1 < m ? other + 1 : 0) {
        const size_t a = size_min(camera, other), b = size_max(camera, other);
        if (a == b)
            continue;
        const double cost =
            pricer->stored
                ? cost_at(pricer, pricer->stored[target * pairs_below(m) + pairs_below(b) + a])
                : pricer_triple(pricer, target, pair_of(a, b)).cost;
        if (cost + price[other] < least) {
            least = cost + price[other];
            best = triple_make(n, target, a, b, cost);
        }
    }
    return best;
}

static void add_cheapest_of_target(const Pricer *pricer, size_t target, const double *price,
                                   Triples *cheap) {
    const size_t n = pricer->solve->problem->n, m = camera_count(pricer->solve);
    double *through = pricer->through;
    for (size_t turn = 0; turn < CHEAP_EACH; turn++) {
        size_t best = 2 * target;
        for (size_t step = 1; step < m; step++)
            best =
                through[(2 * target + step) % m] < through[best] ? (2 * target + step) % m : best;
        if (isinf(through[best]))
            return;
        const Triple triple = cheapest_with(pricer, target, best, price);
        LIST_PUSH(*cheap, triple);
        through[triple.item[1] - n] = through[triple.item[2] - n] = UNBOUNDED;
    }
}

double pricer_scan(Pricer *pricer, double *price, Triples *cheap) {
    const size_t n = pricer->solve->problem->n, m = camera_count(pricer->solve);
    struct BestTarget {
        size_t target;
        double reduced;
    } *best_target = memory_array(m, sizeof *best_target); /* of each camera */
    for (size_t c = 0; c < m; c++)
        best_target[c].reduced = UNBOUNDED;
    for (size_t k = 0; k < n && !solve_poll(pricer->solve); k++) {
        const double least = price_target(pricer, k, price + n);
        for (size_t c = 0; cheap && c < m; c++)
            if (pricer->through[c] + price[k] < best_target[c].reduced)
                best_target[c] = (struct BestTarget){k, pricer->through[c] + price[k]};
        if (cheap)
            add_cheapest_of_target(pricer, k, price + n, cheap);
        price[k] = -least;
    }
    for (size_t c = 0; c < m && !solve_poll(pricer->solve); c++)
        if (cheap && isfinite(best_target[c].reduced))
            LIST_PUSH(*cheap, cheapest_with(pricer, best_target[c].target, c, price + n));
    memory_free(best_target);
    return solve_poll(pricer->solve) ? UNKNOWN : prices_bound(pricer->solve, price);
}

/* Keeps about two thirds of a list that is full, and returns the gap that they are within. */
static double shorten(Triples *list, const double *price) {
    enum { SAMPLES = 64 };
    double sample[SAMPLES];
    for (size_t i = 0; i < SAMPLES; i++)
        sample[i] = triple_reduced(&list->items[i * list->count / SAMPLES], price);
    sort_doubles(sample, SAMPLES);
    const double gap = nextafter(sample[2 * SAMPLES / 3], -UNBOUNDED);
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++)
        if (triple_reduced(&list->items[i], price) <= gap)
            list->items[kept++] = list->items[i];
    list->count = kept;
    return gap;
}

double pricer_list(Pricer *pricer, const double *price, double gap, size_t most, Triples *list) {
    const size_t n = pricer->solve->problem->n, m = camera_count(pricer->solve);
    list->count = 0;
    gap = real_min(gap, DBL_MAX);
    for (size_t k = 0; k < n; k++)
        for (size_t b = 1; b < m; b++) {
            const double *costs = costs_at(pricer, k, b);
            if (!costs || gap < 0)
                return UNKNOWN;
            for (size_t a = 0; a < b; a++)
                if (costs[a] + price[n + b] + price[n + a] + price[k] <= gap)
                    LIST_PUSH(*list, triple_make(n, k, a, b, costs[a]));
            while (list->count > most)
                gap = shorten(list, price);
        }
    return gap < 0 ? UNKNOWN : gap;
}

double pricer_next_value(Pricer *pricer, double threshold) {
    double next = UNBOUNDED;
    for (size_t k = 0; k < pricer->solve->problem->n; k++)
        for (size_t b = 1; b < camera_count(pricer->solve); b++) {
            const double *values = values_at(pricer, k, b);
            if (!values)
                return threshold;
            for (size_t a = 0; a < b; a++)
                next = real_min(next, values[a] > threshold ? values[a] : UNBOUNDED);
        }
    return next;
}
