/* Bertsekas's auction algorithm for the assignment of n items to n targets with the largest sum of
 * angles, started from prices that are nearly right.
 *
 * A round assigns every unassigned target, first by bids and then by shortest augmenting paths.
 * Those paths look only at likely items. So the round ends with a check of complementary slackness
 * against the whole index, which unassigns each target that could gain more than two steps. A round
 * takes O(n log n), and so does a path at worst. */
#pragma once

#include "base/clock.h"
#include "base/random.h"
#include "solve/assignment/hungarian.h"
#include "solve/line/angles/bid_index.h"

typedef struct PathSearch PathSearch;

/* A target may like items in several places almost equally. With one of those remembered, matching
 * the pairs of `shift` takes up to ten times as long, and more than three gain nothing. */
enum { MAX_FAR_ITEMS = 3 };

/* Far items that a target may like, the latest first. */
typedef struct {
    uint32_t item[MAX_FAR_ITEMS];
    uint32_t count;
} FarItems;

typedef struct {
    BidIndex index;
    const double *x, *depth;
    Deadline *deadline;
    double gap; /* what to reach, as a share of the total */

    /* Set by each whole round. */
    uint32_t *item_of;
    double total;       /* of the angles */
    double bound, size; /* prices plus best profits, and the sum of their sizes */
    bool completed;     /* false if time ran out */
    bool settled;       /* the gap is reached, or rounding would defeat a smaller step */

    double step;        /* the epsilon of epsilon-complementary slackness */
    double finest_step; /* what a bid adds */
    Shortlist *lists;
    uint32_t *owner;
    FarItems *far_items; /* of each target */
    uint32_t *waiting;   /* a ring */
    size_t waiting_count;
    size_t min_waiting, stalls; /* after any check of slackness, and the checks since */
    Random random;
    PathSearch *paths;
} Auction;

/* The caller first initialises auction->index, with its prices, and sets x, depth, deadline and
 * gap. `total` is a guess at the optimum. */
void auction_init(Auction *auction, Pool *pool, double total);

static inline double auction_angle(const Auction *auction, size_t target, size_t item) {
    const BidIndex *index = &auction->index;
    double angle = 0;
    index->kernel(auction->x[target], auction->depth[target], &index->a[item], &index->b[item], 1,
                  &angle);
    return angle;
}

/* Runs one round. It allocates nothing. */
void auction_round(Auction *auction);
