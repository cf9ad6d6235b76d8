#include "solve/line/angles/auction.h"

#include "base/clock.h"
#include "base/number.h"
#include "solve/line/angles/augmenting_paths.h"

#include <float.h>

/* Bids assign four targets in five cheaply. After that they are a price war, and paths are faster.
 */
enum { BIDS_PER_TARGET = 3 };

/* After this many checks of slackness with no new low in the number that wait, paths are thorough.
 * Such a round leaves nobody waiting, so the auction ends on any input. */
enum { MAX_STALLS = 6 };

#define SHRINK 5 /* of the step, when the guess at the total has made it too large */

void auction_init(Auction *auction, Pool *pool, double total) {
    BidIndex *index = &auction->index;
    const size_t n = index->n, length = shortlist_length(index);
    uint32_t *items = pool_array(pool, n * length, sizeof *items);
    double *angles = pool_array(pool, n * length, sizeof *angles);
    auction->item_of = pool_array(pool, n, sizeof(uint32_t));
    auction->owner = pool_array(pool, n, sizeof(uint32_t));
    auction->far_items = pool_array(pool, n, sizeof(FarItems));
    auction->waiting = pool_array(pool, n, sizeof(uint32_t));
    auction->lists = pool_array(pool, n, sizeof(Shortlist));
    auction->paths = paths_make(pool, n);
    double low = UNBOUNDED, high = -UNBOUNDED, largest = DBL_MIN / DBL_EPSILON;
    for (size_t i = 0; i < n; i++) {
        low = real_min(low, index->a[i]);
        high = real_max(high, index->b[i]);
    }
    for (uint32_t t = 0; t < n; t++) {
        double angle = 0;
        index->kernel(auction->x[t], auction->depth[t], &low, &high, 1, &angle);
        largest = real_max(largest, angle);
        auction->lists[t] = (Shortlist){items + t * length, angles + t * length, 0, UNBOUNDED};
        auction->owner[t] = UNMATCHED;
        auction->waiting[t] = t;
    }
    auction->waiting_count = auction->min_waiting = n;
    auction->random = (Random){n};
    /* A profit is the difference of two numbers of that size, and a bid must move it. */
    auction->finest_step = 16 * DBL_EPSILON * largest;
    auction->step = real_max(auction->gap * total / (double)(2 * n), auction->finest_step);
}

typedef struct {
    uint32_t item;
    double angle, profit, runner_up;
} Choice;

static Choice best_listed(const Shortlist *list, const double *price) {
    Choice choice = {.profit = -UNBOUNDED, .runner_up = list->rest};
    for (size_t i = 0; i < list->count; i++) {
        const double profit = list->angle[i] - price[list->item[i]];
        choice.runner_up = real_max(choice.runner_up, real_min(profit, choice.profit));
        if (profit > choice.profit)
            choice = (Choice){list->item[i], list->angle[i], profit, choice.runner_up};
    }
    return choice;
}

static Choice choose(Auction *auction, size_t target, double slack) {
    Shortlist *list = &auction->lists[target];
    const Choice choice = best_listed(list, auction->index.price);
    if (choice.profit + slack >= list->rest)
        return choice;
    bid_index_search(&auction->index, auction->x[target], auction->depth[target], slack, list);
    return best_listed(list, auction->index.price);
}

static bool is_late(const Auction *auction, size_t done) {
    return done % 64 == 0 && deadline_passed(auction->deadline);
}

/* Returns who was outbid. */
static uint32_t bid(Auction *auction, uint32_t target) {
    const Choice choice = choose(auction, target, auction->finest_step / 2);
    bid_index_raise(&auction->index, choice.item,
                    choice.profit - choice.runner_up + auction->finest_step);
    const uint32_t outbid = auction->owner[choice.item];
    auction->owner[choice.item] = target;
    auction->item_of[target] = choice.item;
    return outbid;
}

/* Bidding is used only while over a third are unassigned. Fewer would all compete for a few items
 * that are too cheap, and one augmenting path raises those prices at once. */
static bool assign_waiting(Auction *auction, bool thorough) {
    const size_t n = auction->index.n;
    uint32_t *waiting = auction->waiting;
    size_t head = 0, count = auction->waiting_count;
    const size_t max_bids = 3 * count > n ? BIDS_PER_TARGET * count : 0;
    for (size_t bids = 1; count && bids <= max_bids; bids++, head = (head + 1) % n) {
        if (is_late(auction, bids))
            return false;
        const uint32_t outbid = bid(auction, waiting[head]);
        if (outbid == UNMATCHED)
            count--;
        else
            waiting[(head + count) % n] = outbid;
    }
    /* In a random order, a path mostly finds a free item near by. */
    for (; count; count--, head = (head + 1) % n) {
        uint32_t *drawn = &waiting[(head + random_below(&auction->random, count)) % n];
        const uint32_t target = *drawn;
        *drawn = waiting[head];
        if (is_late(auction, count) || !paths_augment(auction, target, thorough))
            return false;
    }
    return true;
}

static bool check_slackness(Auction *auction) {
    BidIndex *index = &auction->index;
    const double lowered = bid_index_rebase(index);
    Sum total = {0}, bound = {0};
    auction->size = 0;
    auction->waiting_count = 0;
    for (uint32_t t = 0; t < index->n; t++) {
        if (is_late(auction, t + 1))
            return false;
        auction->lists[t].rest += lowered;
        const uint32_t item = auction->item_of[t];
        const double angle = auction_angle(auction, t, item), profit = choose(auction, t, 0).profit;
        sum_add(&total, angle);
        sum_add(&bound, profit);
        sum_add(&bound, index->price[t]);
        auction->size += fabs(profit) + index->price[t];
        if (profit > angle - index->price[item] + 2 * auction->step) {
            far_items_add(&auction->far_items[t], item);
            auction->owner[item] = UNMATCHED;
            auction->waiting[auction->waiting_count++] = t;
        }
    }
    auction->total = sum_value(total);
    auction->bound = sum_value(bound);
    return true;
}

void auction_round(Auction *auction) {
    const bool thorough = auction->stalls >= MAX_STALLS;
    auction->completed = assign_waiting(auction, thorough) && check_slackness(auction);
    if (!auction->completed)
        return;
    auction->stalls = auction->waiting_count < auction->min_waiting ? 0 : auction->stalls + 1;
    auction->min_waiting = size_min(auction->min_waiting, auction->waiting_count);
    const bool spent = thorough || !auction->waiting_count;
    auction->settled = auction->bound - auction->total <= auction->gap * auction->total ||
                       (spent && auction->step == auction->finest_step);
    if (spent) {
        auction->step = real_max(auction->step / SHRINK, auction->finest_step);
        auction->min_waiting = SIZE_MAX;
        auction->stalls = 0;
    }
}
