#include "solve/angles/market.h"

#include "base/number.h"

#include <string.h>

enum { SCAN = 64, THOROUGH_BLOCKS = 2 };

void market_init(Market *market, Pool *pool, size_t n, const double *a, const double *b,
                 bool one_sided, AngleKernel kernel) {
    *market = (Market){
        .n = n, .a = a, .b = b, .price = pool_array(pool, n, sizeof(double)), .kernel = kernel};
    if (!one_sided)
        return;
    double *position = pool_copy(pool, b, n, sizeof *b);
    market->level[market->levels++] =
        (Level){n, position, position, market->price, market->price, NULL};
    do {
        const Level *below = &market->level[market->levels - 1];
        const size_t count = (below->count + FAN - 1) / FAN;
        double *reals = pool_array(pool, 4 * count, sizeof *reals);
        const Level level = {count,
                             reals,
                             reals + count,
                             reals + 2 * count,
                             reals + 3 * count,
                             pool_array(pool, count, sizeof(bool))};
        for (size_t i = 0; i < count; i++) {
            level.first[i] = below->first[i * FAN];
            level.last[i] = below->last[size_min(i * FAN + FAN, below->count) - 1];
        }
        market->level[market->levels++] = level;
    } while (market->level[market->levels - 1].count > 1);
    market->leads =
        pool_array(pool, 2 * market->level[1].count + MOST_LEVELS, sizeof *market->leads);
}

void market_raise(Market *market, size_t item, double amount) {
    market->price[item] += amount;
    for (size_t l = 1; l < market->levels; l++)
        market->level[l].stale[item /= FAN] = true;
}

double market_rebase(Market *market) {
    double least = UNBOUNDED;
    for (size_t i = 0; i < market->n; i++)
        least = lesser(least, market->price[i]);
    for (size_t i = 0; i < market->n; i++)
        market_raise(market, i, -least);
    return least;
}

/* Lays the block's line along the chord of its prices, and lowers it until none is below it. */
static void refit(Market *market, size_t l, size_t block) {
    Level *level = &market->level[l];
    const Level *below = level - 1;
    const size_t begin = block * FAN, end = size_min(begin + FAN, below->count);
    for (size_t i = begin; l > 1 && i < end; i++)
        if (below->stale[i])
            refit(market, l - 1, i);
    const double origin = level->first[block], width = level->last[block] - origin;
    const double start = below->first_price[begin],
                 rise = width > 1e-200 ? below->last_price[end - 1] - start : 0;
    const double slope = width > 1e-200 ? rise / width : 0;
    double dip = 0;
    for (size_t i = begin; i < end; i++)
        dip =
            greater(dip, greater(start + slope * (below->first[i] - origin) - below->first_price[i],
                                 start + slope * (below->last[i] - origin) - below->last_price[i]));
    level->first_price[block] = start - dip;
    level->last_price[block] = start + rise - dip;
    level->stale[block] = false;
}

static void push_lead(Market *market, Lead lead) {
    size_t at = market->lead_count++;
    for (; at && market->leads[(at - 1) / 2].bound < lead.bound; at = (at - 1) / 2)
        market->leads[at] = market->leads[(at - 1) / 2];
    market->leads[at] = lead;
}

static Lead pop_lead(Market *market) {
    Lead *leads = market->leads;
    const Lead top = leads[0], last = leads[--market->lead_count];
    size_t at = 0;
    for (size_t child; (child = 2 * at + 1) < market->lead_count; at = child) {
        child += child + 1 < market->lead_count && leads[child + 1].bound > leads[child].bound;
        if (leads[child].bound <= last.bound)
            break;
        leads[at] = leads[child];
    }
    leads[at] = last;
    return top;
}

typedef struct {
    double x, depth;
    Shortlist *list;
    double profit[SHORTLIST]; /* angle - price, of each item on the list */
} Search;

/* Anything at or below `rest` is of no interest, so each item that drops out raises the bar. */
static void scan(const Market *market, Search *search, size_t begin, size_t count) {
    Shortlist *list = search->list;
    double angle[SCAN];
    market->kernel(search->x, search->depth, market->a + begin, market->b + begin, count, angle);
    for (size_t i = 0; i < count; i++) {
        const double profit = angle[i] - market->price[begin + i];
        if (profit <= list->rest)
            continue;
        size_t at = list->count;
        if (at == SHORTLIST) {
            list->rest = lesser(profit, search->profit[--at]);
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

/* Bounds the profit in each block under this one. Angle minus a straight line peaks at an end of
 * the block, but for the bulge of the angle over its chord: at most width^2 / 8 times the greatest
 * concavity, 2 Z d / (Z^2 + d^2)^2 at d = position - x, which peaks at d = Z / sqrt 3. */
static void open_block(Market *market, const Search *search, Lead lead) {
    const Level *below = &market->level[lead.level - 1];
    const size_t begin = (size_t)lead.block * FAN, count = size_min(FAN, below->count - begin);
    const double z = search->depth, *first = below->first + begin, *last = below->last + begin;
    const double *first_price = below->first_price + begin, *last_price = below->last_price + begin;
    double at_first[FAN], at_last[FAN], bound[FAN];
    market->kernel(search->x, z, market->a, first, count, at_first);
    market->kernel(search->x, z, market->a, last, count, at_last);
    for (size_t i = 0; i < count; i++) {
        const double d = greater(
            0, lesser(greater(0.5773502691896258 * z, first[i] - search->x), last[i] - search->x));
        const double reach = (last[i] - first[i]) / (z * z + d * d);
        const double curved = greater(at_first[i] - first_price[i], at_last[i] - last_price[i]) +
                              0.25 * (z * reach) * (d * reach);
        bound[i] = lesser(curved, at_last[i] - lesser(first_price[i], last_price[i]));
    }
    for (size_t i = 0; i < count; i++)
        if (bound[i] > search->list->rest)
            push_lead(market, (Lead){bound[i], lead.level - 1, (uint32_t)(begin + i)});
}

void market_search(Market *market, double x, double depth, double slack, Shortlist *list) {
    Search search = {.x = x, .depth = depth, .list = list};
    list->count = 0;
    list->rest = -UNBOUNDED;
    if (!market->levels) {
        for (size_t begin = 0; begin < market->n; begin += SCAN)
            scan(market, &search, begin, size_min(SCAN, market->n - begin));
        return;
    }
    const size_t top = market->levels - 1;
    if (market->level[top].stale[0])
        refit(market, top, 0);
    market->lead_count = 0;
    push_lead(market, (Lead){UNBOUNDED, (uint32_t)top, 0});
    for (size_t scanned = 0; market->lead_count;) {
        const Lead lead = pop_lead(market);
        if (lead.bound <= list->rest ||
            (scanned >= THOROUGH_BLOCKS && lead.bound <= search.profit[0] + slack)) {
            list->rest = greater(list->rest, lead.bound);
            return;
        }
        const size_t begin = (size_t)lead.block * FAN;
        if (lead.level > 1) {
            open_block(market, &search, lead);
        } else {
            scan(market, &search, begin, size_min(FAN, market->n - begin));
            scanned++;
        }
    }
}
