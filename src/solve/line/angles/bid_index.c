#include "solve/line/angles/bid_index.h"

/* A search scans this many blocks of items before its slack may end it, to fill its list. */
enum { THOROUGH_BLOCKS = 2 };

/* Bounds stay true as prices rise, and only grow loose. So blocks are fitted again once searches
 * have cost some times what that does, which is about one opened block for 4 items of a level. */
enum { OPENED_PER_FIT = 2 };

static double ratio_or_zero(double above, double below) {
    const double ratio = above / below;
    return isfinite(ratio) ? ratio : 0;
}

static void outline_block(const double *a, const double *b, size_t count, Blocks *blocks,
                          size_t at) {
    double low_a = a[0], high_a = a[0], low_b = b[0], high_b = b[0];
    for (size_t i = 1; i < count; i++) {
        low_a = real_min(low_a, a[i]), high_a = real_max(high_a, a[i]);
        low_b = real_min(low_b, b[i]), high_b = real_max(high_b, b[i]);
    }
    const double mid_a = (low_a + high_a) / 2, mid_b = (low_b + high_b) / 2;
    double joint = 0, own = 0, max_across = 0;
    for (size_t i = 0; i < count; i++) {
        joint += (a[i] - mid_a) * (b[i] - mid_b);
        own += (b[i] - mid_b) * (b[i] - mid_b);
    }
    const double shear = ratio_or_zero(joint, own), max_a = real_max(mid_a - low_a, high_a - mid_a);
    for (size_t i = 0; i < count; i++)
        max_across = real_max(max_across, fabs((a[i] - mid_a) - shear * (b[i] - mid_b)));
    const bool thin = max_across < max_a / 2;
    blocks->a[at] = mid_a;
    blocks->b[at] = mid_b;
    blocks->shear[at] = thin ? shear : 0;
    blocks->max_a[at] = max_a;
    blocks->max_along[at] = real_max(mid_b - low_b, high_b - mid_b);
    blocks->max_across[at] = thin ? max_across : max_a;
    blocks->visible[at] = (uint32_t)count;
}

void bid_index_init(BidIndex *index, Pool *pool, size_t n, const double *a, const double *b,
                    AngleKernel kernel) {
    *index =
        (BidIndex){.n = n,
                   .a = a,
                   .b = b,
                   .price = pool_array(pool, n, sizeof(double)),
                   .hidden = pool_array(pool, n, sizeof(bool)),
                   .kernel = kernel,
                   .one_sided = true,
                   .candidates = pool_array(pool, 2 * (n / FAN_OUT + FAN_OUT), sizeof(OpenBlock))};
    for (size_t i = 1; i < n; i++)
        index->one_sided = index->one_sided && a[i] == a[0];
    for (size_t size = FAN_OUT; size == FAN_OUT || size < n; size *= FAN_OUT) {
        Blocks *level = pool_array(pool, (n - 1) / size / FAN_OUT + 1, sizeof *level);
        for (size_t block = 0, begin = 0; begin < n; block++, begin += size)
            outline_block(a + begin, b + begin, size_min(size, n - begin), &level[block / FAN_OUT],
                          block % FAN_OUT);
        index->level[index->levels++] = level;
    }
}

/* Lays a plane through the prices by least squares, and lowers it until none is below it. */
static void fit_block(const BidIndex *index, size_t begin, size_t count, Blocks *blocks,
                      size_t at) {
    const double *a = index->a + begin, *b = index->b + begin, *price = index->price + begin;
    const double mid_a = blocks->a[at], mid_b = blocks->b[at], shear = blocks->shear[at];
    double t = 0, e = 0, p = 0, tt = 0, te = 0, ee = 0, tp = 0, ep = 0;
    for (size_t i = 0; i < count; i++) {
        const double along = b[i] - mid_b, across = (a[i] - mid_a) - shear * along;
        const double rise = price[i] - price[0];
        t += along, e += across, p += rise;
        tt += along * along, te += along * across, ee += across * across;
        tp += along * rise, ep += across * rise;
    }
    const double n = (double)count;
    tt -= t * t / n, te -= t * e / n, ee -= e * e / n, tp -= t * p / n, ep -= e * p / n;
    /* The small share of ee keeps the plane level where the items leave its tilt open. */
    const double lean = ratio_or_zero(te, tt),
                 across_price = ratio_or_zero(ep - lean * tp, 1.001 * ee - lean * te),
                 along_price = ratio_or_zero(tp - across_price * te, tt);
    double base = UNBOUNDED;
    for (size_t i = 0; i < count; i++) {
        const double along = b[i] - mid_b, across = (a[i] - mid_a) - shear * along;
        base = real_min(base, price[i] - along * along_price - across * across_price);
    }
    blocks->base[at] = base;
    blocks->along_price[at] = along_price;
    blocks->across_price[at] = across_price;
}

static void fit_blocks(BidIndex *index) {
    for (size_t l = 0, size = FAN_OUT; l < index->levels; l++, size *= FAN_OUT)
        for (size_t block = 0, begin = 0; begin < index->n; block++, begin += size)
            fit_block(index, begin, size_min(size, index->n - begin),
                      &index->level[l][block / FAN_OUT], block % FAN_OUT);
    index->raised = false;
    index->opened = 0;
}

double bid_index_rebase(BidIndex *index) {
    double least = UNBOUNDED;
    for (size_t i = 0; i < index->n; i++)
        least = real_min(least, index->price[i]);
    for (size_t i = 0; i < index->n; i++)
        index->price[i] -= least;
    fit_blocks(index);
    return least;
}

void bid_index_hide(BidIndex *index, size_t item, bool hidden) {
    index->hidden[item] = hidden;
    for (size_t l = 0, block = item / FAN_OUT; l < index->levels; l++, block /= FAN_OUT)
        index->level[l][block / FAN_OUT].visible[block % FAN_OUT] += hidden ? UINT32_MAX : 1;
}

/* Takes the open block of highest bound, from `first` on. Few are ever taken, so a list beats a
 * heap. */
static OpenBlock take_best_candidate(BidIndex *index, size_t first) {
    OpenBlock *candidates = index->candidates;
    if (first == index->candidate_count)
        return (OpenBlock){-UNBOUNDED, 0, 0};
    size_t best = first;
    double most = candidates[first].bound;
    for (size_t i = first + 1; i < index->candidate_count; i++) {
        best = candidates[i].bound > most ? i : best;
        most = real_max(most, candidates[i].bound);
    }
    const OpenBlock taken = candidates[best];
    candidates[best] = candidates[--index->candidate_count];
    return taken;
}

typedef struct {
    double x, depth;
    Shortlist *list;
    double *profit; /* angle - price, of each item on the list */
} Search;

/* Anything at or below `rest` is of no interest, so each item that drops out raises the bar. */
static void scan(const BidIndex *index, Search *search, size_t begin, size_t count) {
    Shortlist *list = search->list;
    const size_t length = shortlist_length(index);
    double angle[FAN_OUT];
    index->kernel(search->x, search->depth, index->a + begin, index->b + begin, count, angle);
    for (size_t i = 0; i < count; i++) {
        const double profit = angle[i] - index->price[begin + i];
        if (profit <= list->rest || index->hidden[begin + i])
            continue;
        size_t at = list->count;
        if (at == length) {
            list->rest = real_min(profit, search->profit[--at]);
            if (profit <= search->profit[at])
                continue;
        } else {
            list->count++;
        }
        for (; at && search->profit[at - 1] < profit; at--) {
            search->profit[at] = search->profit[at - 1];
            list->item[at] = list->item[at - 1];
            list->angle[at] = list->angle[at - 1];
        }
        search->profit[at] = profit;
        list->item[at] = (uint32_t)(begin + i);
        list->angle[at] = angle[i];
    }
}

/* How far the angle can rise over its tangent while one end moves by `most`, about a place that
 * is `short_of` the target's foot. Only before the foot is the angle convex. Its second derivative
 * at the distance d is 2 Z d / (Z^2 + d^2)^2, which peaks at d = Z / sqrt 3. */
static inline double rise_over_tangent(double z, double short_of, double most) {
    const double d =
        real_max(0, real_min(real_max(0.5773502691896258 * z, short_of - most), short_of + most));
    const double reach = most / (z * z + d * d);
    return (z * reach) * (d * reach);
}

static void bound_blocks(const BidIndex *index, const Blocks *restrict blocks, double x, double z,
                         double *restrict bound) {
    double tilt[FAN_OUT];
    index->kernel(x, z, blocks->a, blocks->b, FAN_OUT, bound);
    for (size_t i = 0; i < FAN_OUT; i++) {
        const double d = x - blocks->b[i];
        tilt[i] = z / (z * z + d * d) - blocks->along_price[i];
        bound[i] += rise_over_tangent(z, d, blocks->max_along[i]) - blocks->base[i];
    }
    if (!index->one_sided)
        for (size_t i = 0; i < FAN_OUT; i++) {
            const double d = blocks->a[i] - x, fall = z / (z * z + d * d);
            tilt[i] -= fall * blocks->shear[i];
            bound[i] += rise_over_tangent(z, d, blocks->max_a[i]) +
                        fabs(fall + blocks->across_price[i]) * blocks->max_across[i];
        }
    for (size_t i = 0; i < FAN_OUT; i++)
        bound[i] += fabs(tilt[i]) * blocks->max_along[i];
}

/* Bounds the profit in each block under this one. Returns the best, and queues the others. */
static OpenBlock open_block(BidIndex *index, const Search *search, OpenBlock candidate) {
    const Blocks *blocks = &index->level[candidate.level - 1][candidate.block];
    double bound[FAN_OUT];
    bound_blocks(index, blocks, search->x, search->depth, bound);
    index->opened++;
    OpenBlock *candidates = index->candidates + index->candidate_count;
    const double floor = search->list->rest;
    size_t added = 0;
    for (uint32_t i = 0; i < FAN_OUT; i++) {
        candidates[added] =
            (OpenBlock){bound[i], candidate.level - 1, candidate.block * FAN_OUT + i};
        added += (size_t)(bound[i] > floor) & (size_t)(blocks->visible[i] > 0);
    }
    const size_t first_added = index->candidate_count;
    index->candidate_count += added;
    return take_best_candidate(index, first_added);
}

void bid_index_search(BidIndex *index, double x, double depth, double slack, Shortlist *list) {
    double profit[MAX_SHORTLIST];
    Search search = {x, depth, list, profit};
    list->count = 0;
    list->rest = -UNBOUNDED;
    if (index->raised && index->opened * OPENED_PER_FIT > index->n * index->levels)
        fit_blocks(index);
    index->candidate_count = 0;
    OpenBlock candidate = {UNBOUNDED, (uint32_t)index->levels, 0};
    for (size_t scanned = 0;; candidate = take_best_candidate(index, 0)) {
        const double enough = scanned >= THOROUGH_BLOCKS && list->count
                                  ? real_max(list->rest, search.profit[0] + slack)
                                  : list->rest;
        if (candidate.bound <= enough) {
            list->rest = real_max(list->rest, candidate.bound);
            return;
        }
        /* Go straight down: among near ties, a profit in hand closes far more than it opens. */
        while (candidate.level > 0 && candidate.bound > enough)
            candidate = open_block(index, &search, candidate);
        if (candidate.bound > enough) {
            const size_t begin = (size_t)candidate.block * FAN_OUT;
            scan(index, &search, begin, size_min(FAN_OUT, index->n - begin));
            index->opened++;
            scanned++;
        } else if (candidate.bound > list->rest) {
            index->candidates[index->candidate_count++] = candidate;
        }
    }
}
