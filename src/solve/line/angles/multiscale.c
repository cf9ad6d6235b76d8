#include "solve/line/angles/multiscale.h"

#include "base/clock.h"
#include "base/number.h"

/* The first level has no prices to start from, so it is small. With a smaller growth the lower
 * levels add up to more than they save, and with a larger one the paths grow long. Where both ends
 * of the items vary, a sample predicts less, so the growth is smaller. */
enum { LARGEST_FIRST = 64, GROWTH = 4, TWO_SIDED_GROWTH = 2 };

/* Of each run of neighbours it takes the middle one, or where items are less alike, the mean. */
static const double *sample(Pool *pool, const AngleAssignment *input, const double *all,
                            size_t count) {
    const size_t n = input->n;
    if (count == n)
        return all;
    double *some = pool_array(pool, count, sizeof *some);
    for (size_t i = 0; i < count; i++) {
        const size_t first = i * n / count, end = (i + 1) * n / count;
        const double middle = some[i] = all[(2 * i + 1) * n / (2 * count)];
        for (size_t j = first; input->two_sided && j < end; j++)
            some[i] += (all[j] - middle) / (double)(end - first);
    }
    return some;
}

static double profit_of(const Auction *auction, size_t target) {
    const Shortlist *list = &auction->lists[target];
    const double *price = auction->index.price;
    const size_t own = auction->item_of[target];
    double profit = auction_angle(auction, target, own) - price[own];
    for (size_t i = 0; i < list->count; i++)
        profit = real_max(profit, list->angle[i] - price[list->item[i]]);
    return profit;
}

/* An item is worth the most that any target would pay for it and keep its profit. Only the targets
 * that like an item near it are asked. */
void multiscale_extend_prices(const MultiscaleAuction *multiscale, size_t count, const double *a,
                              const double *b, double *price) {
    const Auction *auction = &multiscale->auction;
    const BidIndex *index = &auction->index;
    for (size_t i = 0; i < count; i++)
        price[i] = -UNBOUNDED;
    for (size_t t = 0; t < index->n; t++) {
        const Shortlist *list = &auction->lists[t];
        const size_t own = auction->item_of[t];
        const double profit = profit_of(auction, t);
        double angle[FAN_OUT];
        for (size_t i = 0; i <= list->count; i++) {
            const size_t liked = i < list->count ? list->item[i] : own,
                         end = ((liked + 1) * count + index->n - 1) / index->n;
            for (size_t begin = liked * count / index->n; begin < end; begin += FAN_OUT) {
                const size_t some = size_min(FAN_OUT, end - begin);
                index->kernel(auction->x[t], auction->depth[t], a + begin, b + begin, some, angle);
                for (size_t j = 0; j < some; j++)
                    price[begin + j] = real_max(price[begin + j], angle[j] - profit);
            }
        }
    }
}

/* An item unlike its neighbours may have come out too cheap, and would draw every bid. So each
 * target of the level below searches for bargains, and bids them up. */
static void raise_cheap_prices(const Auction *below, BidIndex *index) {
    const double lowered = bid_index_rebase(index);
    for (size_t t = 0; t < below->index.n; t++) {
        const double profit = profit_of(below, t) + lowered;
        Shortlist list = LOCAL_SHORTLIST;
        while (list.rest > profit + below->step && !deadline_passed(below->deadline)) {
            bid_index_search(index, below->x[t], below->depth[t], 0, &list);
            for (size_t i = 0; i < list.count; i++)
                bid_index_raise(index, list.item[i],
                                real_max(0, list.angle[i] - index->price[list.item[i]] - profit));
        }
    }
}

void multiscale_refine(MultiscaleAuction *multiscale) {
    const AngleAssignment *input = &multiscale->input;
    const size_t before = multiscale->auction.index.n,
                 growth = input->two_sided ? TWO_SIDED_GROWTH : GROWTH;
    size_t count = input->n;
    while (before ? count / growth > before : count > LARGEST_FIRST)
        count /= growth;
    Pool pool = {0};
    /* A sample of m is off by about 1 / m anyway, which costs the square of that. */
    Auction next = {.x = sample(&pool, input, input->x, count),
                    .depth = sample(&pool, input, input->depth, count),
                    .deadline = input->deadline,
                    .gap = count == input->n ? input->gap : 1 / ((double)count * (double)count)};
    BidIndex *index = &next.index;
    bid_index_init(index, &pool, count, sample(&pool, input, input->a, count),
                   sample(&pool, input, input->b, count), input->kernel);
    if (before) {
        multiscale_extend_prices(multiscale, count, index->a, index->b, index->price);
        raise_cheap_prices(&multiscale->auction, index);
    }
    bid_index_rebase(index);
    auction_init(&next, &pool,
                 before ? multiscale->auction.total * (double)count / (double)before : 0);
    multiscale_release(multiscale);
    multiscale->auction = next;
    multiscale->pool = pool;
}

void multiscale_solve_level(MultiscaleAuction *multiscale) {
    Auction *auction = &multiscale->auction;
    while (!auction->settled) {
        auction_round(auction);
        if (!auction->completed || multiscale_is_finest(multiscale))
            return;
    }
}

void multiscale_release(MultiscaleAuction *multiscale) {
    pool_release(&multiscale->pool);
}
