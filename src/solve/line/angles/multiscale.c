#include "solve/line/angles/multiscale.h"

#include "base/clock.h"
#include "base/number.h"

/* The first rung has no prices to start from, so it is small. With a smaller growth the lower rungs
 * add up to more than they save, and with a larger one the paths grow long. */
enum { LARGEST_FIRST = 64, GROWTH = 4 };

static const double *sample(Pool *pool, const double *all, size_t n, size_t count) {
    if (count == n)
        return all;
    double *some = pool_array(pool, count, sizeof *some);
    for (size_t i = 0; i < count; i++)
        some[i] = all[(2 * i + 1) * n / (2 * count)];
    return some;
}

static double profit_of(const Auction *auction, size_t target) {
    const Shortlist *list = &auction->lists[target];
    const double *price = auction->market.price;
    const size_t own = auction->item_of[target];
    double profit = auction_angle(auction, target, own) - price[own];
    for (size_t i = 0; i < list->count; i++)
        profit = real_max(profit, list->angle[i] - price[list->item[i]]);
    return profit;
}

/* An item is worth the most that any target would pay for it and keep its profit. Only the targets
 * that like an item near it are asked. */
void ladder_extend(const Ladder *ladder, size_t count, const double *a, const double *b,
                   double *price) {
    const Auction *auction = &ladder->auction;
    const Market *market = &auction->market;
    for (size_t i = 0; i < count; i++)
        price[i] = -UNBOUNDED;
    for (size_t t = 0; t < market->n; t++) {
        const Shortlist *list = &auction->lists[t];
        const size_t own = auction->item_of[t];
        const double profit = profit_of(auction, t);
        double angle[FAN];
        for (size_t i = 0; i <= list->count; i++) {
            const size_t liked = i < list->count ? list->item[i] : own,
                         end = ((liked + 1) * count + market->n - 1) / market->n;
            for (size_t begin = liked * count / market->n; begin < end; begin += FAN) {
                const size_t some = size_min(FAN, end - begin);
                market->kernel(auction->x[t], auction->depth[t], a + begin, b + begin, some, angle);
                for (size_t j = 0; j < some; j++)
                    price[begin + j] = real_max(price[begin + j], angle[j] - profit);
            }
        }
    }
}

/* An item unlike its neighbours may have come out too cheap, and would draw every bid. So each
 * target of the rung below searches for bargains, and bids them up. */
static void remove_bargains(const Auction *below, Market *market) {
    const double lowered = market_rebase(market);
    for (size_t t = 0; t < below->market.n; t++) {
        const double profit = profit_of(below, t) + lowered;
        Shortlist list = {.rest = UNBOUNDED};
        while (list.rest > profit + below->step && clock_now() < below->deadline) {
            market_search(market, below->x[t], below->depth[t], 0, &list);
            for (size_t i = 0; i < list.count; i++)
                market_raise(market, list.item[i],
                             real_max(0, list.angle[i] - market->price[list.item[i]] - profit));
        }
    }
}

void ladder_climb(Ladder *ladder) {
    const Sale *sale = &ladder->sale;
    const size_t before = ladder->auction.market.n;
    size_t count = sale->n;
    while (before ? count / GROWTH > before : count > LARGEST_FIRST)
        count /= GROWTH;
    Pool pool = {0};
    /* A sample of m is off by about 1 / m anyway, which costs the square of that. */
    Auction next = {.x = sample(&pool, sale->x, sale->n, count),
                    .depth = sample(&pool, sale->depth, sale->n, count),
                    .deadline = sale->deadline,
                    .gap = count == sale->n ? sale->gap : 1 / ((double)count * (double)count)};
    Market *market = &next.market;
    market_init(market, &pool, count, sample(&pool, sale->a, sale->n, count),
                sample(&pool, sale->b, sale->n, count), sale->kernel);
    if (before) {
        ladder_extend(ladder, count, market->a, market->b, market->price);
        remove_bargains(&ladder->auction, market);
    }
    market_rebase(market);
    auction_init(&next, &pool, before ? ladder->auction.total * (double)count / (double)before : 0);
    ladder_release(ladder);
    ladder->auction = next;
    ladder->pool = pool;
}

void ladder_work(Ladder *ladder) {
    Auction *auction = &ladder->auction;
    while (!auction->settled) {
        auction_round(auction);
        if (!auction->whole || ladder_at_top(ladder))
            return;
    }
}

void ladder_release(Ladder *ladder) {
    pool_release(&ladder->pool);
}
