#include "solve/general/pricer.h"

enum {
    MAX_STORED = 1 << 25, /* values, which take 256 MB and reach n = 250 */
    CHEAP_EACH = 4,       /* for a target: more make fewer rounds of pricing, but slower programs */
};

static size_t pairs_below(size_t camera) {
    return camera * (camera - 1) / 2;
}

static Seers pricer_seers(const Pricer *pricer, size_t target) {
    return seers_of(pricer->solve->problem->instance, target);
}

static void aim_rays(const Pricer *pricer, size_t target) {
    const Instance *instance = pricer->solve->problem->instance;
    const Seers seers = pricer_seers(pricer, target);
    for (size_t i = 0; i < seers.count; i++)
        pricer->rays[i] = ray_between(&instance->targets.items[target],
                                      &instance->cameras.items[seer_at(seers, i)]);
}

static void fill_row(const Pricer *pricer, size_t b, double *row) {
    const SolveContext *solve = pricer->solve;
    for (size_t a = 0; a < b; a++)
        row[a] = cost_lowered(
            rays_cost(solve->objective, solve->problem, &pricer->rays[a], &pricer->rays[b]));
}

/* The lowered costs of a target with its camera b and each before that. For each target, b must
 * start at 1. NULL if time is up. */
static const double *lowered_at(Pricer *pricer, size_t target, size_t b) {
    if (solve_poll(pricer->solve))
        return NULL;
    if (pricer->stored)
        return pricer->stored + pricer->first_stored[target] + pairs_below(b);
    if (b == 1)
        aim_rays(pricer, target);
    fill_row(pricer, b, pricer->row);
    return pricer->row;
}

static double column_cost(const Pricer *pricer, double lowered) {
    const Objective *objective = pricer->solve->objective;
    const double threshold = pricer->threshold;
    if (isnan(threshold))
        return lowered;
    if (lowered > objective_sense(objective) * threshold)
        return UNBOUNDED;
    return !pricer->graded       ? 0
           : objective->maximise ? threshold_share(objective, lowered, threshold)
                                 : lowered * (1 / threshold);
}

/* The same row as the columns' costs, with the prices of their sets. */
static const double *costs_at(Pricer *pricer, size_t target, size_t b, const double *price) {
    const double *lowered = lowered_at(pricer, target, b),
                 limit = objective_sense(pricer->solve->objective) * pricer->threshold;
    if (!lowered || (isnan(limit) && !pricer->sets.count))
        return lowered;
    const Seers seers = pricer_seers(pricer, target);
    double *row = pricer->row;
    if (pricer->sets.count) /* only a sum has any */
        for (size_t a = 0; a < b; a++) {
            const uint32_t set =
                set_item_of(&pricer->sets, pair_of(seer_at(seers, a), seer_at(seers, b)));
            row[a] = set ? lowered[a] + price[set] : lowered[a];
        }
    else if (pricer->graded)
        for (size_t a = 0; a < b; a++)
            row[a] = column_cost(pricer, lowered[a]);
    else
        for (size_t a = 0; a < b; a++)
            row[a] = lowered[a] <= limit ? 0 : UNBOUNDED;
    return row;
}

/* The prices of the cameras that see a target. */
static const double *seers_prices(const Pricer *pricer, Seers seers, const double *price) {
    price += pricer->solve->problem->n;
    for (size_t i = 0; seers.cameras && i < seers.count; i++)
        pricer->price[i] = price[seers.cameras[i]];
    return seers.cameras ? pricer->price : price;
}

Pricer pricer_make(SolveContext *solve) {
    const size_t n = solve->problem->n, m = camera_count(solve);
    Pricer pricer = {.solve = solve, .sets = odd_sets_none(solve), .threshold = UNKNOWN};
    pricer.row = pool_array(&pricer.pool, 4 * m, sizeof(double));
    pricer.through = pricer.row + m;
    pricer.before = pricer.through + m;
    pricer.price = pricer.before + m;
    pricer.rays = pool_array(&pricer.pool, m, sizeof(Ray));
    pricer.first_stored = pool_array(&pricer.pool, n + 1, sizeof(size_t));
    for (size_t k = 0; k < n; k++)
        pricer.first_stored[k + 1] =
            pricer.first_stored[k] + pairs_below(pricer_seers(&pricer, k).count);
    if (pricer.first_stored[n] > MAX_STORED)
        return pricer;
    pricer.stored = pool_array(&pricer.pool, pricer.first_stored[n], sizeof(double));
    for (size_t k = 0; k < n && !solve_expired(solve); k++) {
        aim_rays(&pricer, k);
        for (size_t b = 1; b < pricer_seers(&pricer, k).count; b++)
            fill_row(&pricer, b, pricer.stored + pricer.first_stored[k] + pairs_below(b));
    }
    return pricer;
}

void pricer_release(Pricer *pricer) {
    pool_release(&pricer->sets.pool);
    pool_release(&pricer->pool);
}

static Triple make_column(const Pricer *pricer, size_t target, Pair pair, double lowered) {
    Triple triple =
        triple_make(pricer->solve->problem->n, target, pair, column_cost(pricer, lowered));
    triple.set = set_item_of(&pricer->sets, pair);
    return triple;
}

Triple pricer_triple(const Pricer *pricer, size_t target, Pair pair) {
    return make_column(pricer, target, pair, cost_lowered(solve_cost(pricer->solve, target, pair)));
}

/* For the target's cameras at the places a < b. */
static Triple triple_at(const Pricer *pricer, size_t target, Seers seers, size_t a, size_t b) {
    const Pair pair = pair_of(seer_at(seers, a), seer_at(seers, b));
    return pricer->stored
               ? make_column(pricer, target, pair,
                             pricer->stored[pricer->first_stored[target] + pairs_below(b) + a])
               : pricer_triple(pricer, target, pair);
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
static double price_target(Pricer *pricer, size_t target, const double *all_prices) {
    const Seers seers = pricer_seers(pricer, target);
    const double *price = seers_prices(pricer, seers, all_prices);
    double *through = pricer->through, *before = pricer->before, least = UNBOUNDED;
    for (size_t c = 0; c < seers.count; c++)
        through[c] = before[c] = UNBOUNDED;
    for (size_t b = 1; b < seers.count; b++) {
        const double *costs = costs_at(pricer, target, b, all_prices), own = price[b];
        if (!costs)
            break;
        for (size_t a = 0; a < b; a++)
            through[a] = real_min(through[a], costs[a] + own);
        before[b] = least_sum(costs, price, b);
    }
    for (size_t c = 0; c < seers.count; c++) {
        least = real_min(least, through[c] + price[c]);
        through[c] = real_min(through[c], before[c]) + price[c];
    }
    return solve_poll(pricer->solve) ? UNKNOWN : least;
}

/* The cheapest triple of a target with its camera at this place, and the place of the other. Where
 * many tie, as under a threshold, each target starts at another partner, so that they do not all
 * ask for the same one. */
static Triple cheapest_with(const Pricer *pricer, size_t target, size_t place, const double *price,
                            size_t *partner) {
    const Seers seers = pricer_seers(pricer, target);
    const size_t n = pricer->solve->problem->n, count = seers.count;
    Triple best = {.cost = UNBOUNDED};
    double least = UNBOUNDED;
    for (size_t step = 0, other = (place + 2 * target + 1) % size_max(count, 1); step < count;
         step++, other = other + 1 < count ? other + 1 : 0) {
        if (other == place)
            continue;
        const Triple triple =
            triple_at(pricer, target, seers, size_min(place, other), size_max(place, other));
        const double charge =
            triple.cost + (triple.set ? price[triple.set] : 0) + price[n + seer_at(seers, other)];
        if (charge < least) {
            least = charge;
            best = triple;
            *partner = other;
        }
    }
    return best;
}

static void add_cheapest_of_target(const Pricer *pricer, size_t target, const double *price,
                                   Triples *cheap) {
    const size_t count = pricer_seers(pricer, target).count;
    double *through = pricer->through;
    for (size_t turn = 0; count && turn < CHEAP_EACH; turn++) {
        size_t best = 2 * target % count, partner = best;
        for (size_t step = 1, at = best; step < count; step++) {
            at = at + 1 < count ? at + 1 : 0;
            best = through[at] < through[best] ? at : best;
        }
        if (isinf(through[best]))
            return;
        LIST_PUSH(*cheap, cheapest_with(pricer, target, best, price, &partner));
        through[best] = through[partner] = UNBOUNDED;
    }
}

double pricer_scan(Pricer *pricer, double *price, Triples *cheap) {
    const size_t n = pricer->solve->problem->n, m = camera_count(pricer->solve);
    struct BestTarget {
        size_t target, place;
        double reduced;
    } *best_target = memory_array(m, sizeof *best_target); /* of each camera */
    for (size_t c = 0; c < m; c++)
        best_target[c].reduced = UNBOUNDED;
    for (size_t k = 0; k < n && !solve_poll(pricer->solve); k++) {
        const Seers seers = pricer_seers(pricer, k);
        const Triple alone = pricer_triple(pricer, k, NO_PAIR);
        const double least = price_target(pricer, k, price);
        for (size_t i = 0; cheap && i < seers.count; i++)
            if (pricer->through[i] + price[k] < best_target[seer_at(seers, i)].reduced)
                best_target[seer_at(seers, i)] =
                    (struct BestTarget){k, i, pricer->through[i] + price[k]};
        if (cheap && isfinite(alone.cost))
            LIST_PUSH(*cheap, alone);
        if (cheap)
            add_cheapest_of_target(pricer, k, price, cheap);
        price[k] = -real_min(alone.cost, least);
    }
    for (size_t c = 0, partner = 0; c < m && !solve_poll(pricer->solve); c++)
        if (cheap && isfinite(best_target[c].reduced))
            LIST_PUSH(*cheap, cheapest_with(pricer, best_target[c].target, best_target[c].place,
                                            price, &partner));
    memory_free(best_target);
    return solve_poll(pricer->solve) ? UNKNOWN : prices_bound(pricer->solve, &pricer->sets, price);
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
    list->count = 0;
    gap = real_min(gap, DBL_MAX);
    for (size_t k = 0; k < pricer->solve->problem->n; k++) {
        const Seers seers = pricer_seers(pricer, k);
        const double *own = seers_prices(pricer, seers, price);
        const Triple alone = pricer_triple(pricer, k, NO_PAIR);
        if (triple_reduced(&alone, price) <= gap)
            LIST_PUSH(*list, alone);
        for (size_t b = 1; b < seers.count; b++) {
            const double *costs = costs_at(pricer, k, b, price);
            if (!costs || gap < 0)
                return UNKNOWN;
            for (size_t a = 0; a < b; a++)
                if (costs[a] + own[b] + own[a] + price[k] <= gap)
                    LIST_PUSH(*list, triple_at(pricer, k, seers, a, b));
            while (list->count > most)
                gap = shorten(list, price);
        }
    }
    return gap < 0 ? UNKNOWN : gap;
}

double pricer_next_cost(Pricer *pricer, double cost) {
    double next = UNBOUNDED;
    for (size_t k = 0; k < pricer->solve->problem->n; k++)
        for (size_t b = 1; b < pricer_seers(pricer, k).count; b++) {
            const double *lowered = lowered_at(pricer, k, b);
            if (!lowered)
                return cost;
            for (size_t a = 0; a < b; a++)
                next = real_min(next, lowered[a] > cost ? lowered[a] : UNBOUNDED);
        }
    return next;
}
