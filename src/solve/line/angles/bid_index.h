/* Finds the items of greatest profit for a target by best-first branch and bound in a tree of
 * blocks, with no stored matrix. An item is a stretch [a, b] of the line. Its profit is the angle
 * that it makes at the target, less its price.
 *
 * Over a block, the angle is nearly linear in a and b, and so are good prices. Their difference is
 * thus bounded to second order, and a search opens only a few blocks on each level. That takes
 * O(log n), or O(n) where all items tie. */
#pragma once

#include "base/memory.h"
#include "base/number.h"
#include "solve/line/angles/kernel.h"

#include <stdint.h>

/* A longer list saves searches and slows each one. Where both ends of an item vary, a target likes
 * items in more places, and the longer one is twice as quick. */
enum { SHORTLIST = 8, MAX_SHORTLIST = 24 };

enum { FAN_OUT = 16, MAX_LEVELS = 8 }; /* a block of 16 is four vectors of the kernel */

/* A target's best items. Prices only rise, so `rest` stays an upper bound on every other item. */
typedef struct {
    uint32_t *item;
    double *angle;
    uint32_t count;
    double rest;
} Shortlist;

/* An empty one, with room on the stack until the end of the block. */
#define LOCAL_SHORTLIST                                                                            \
    ((Shortlist){(uint32_t[MAX_SHORTLIST]){0}, (double[MAX_SHORTLIST]){0}, 0, UNBOUNDED})

/* FAN_OUT blocks side by side. From a block's centre (a, b), each of its items lies at
 * (a + shear * along + across, b + along), and its price is at least
 * base + along * along_price + across * across_price. The shear makes a block of a curve thin. */
typedef struct {
    double a[FAN_OUT], b[FAN_OUT], shear[FAN_OUT];
    double max_a[FAN_OUT], max_along[FAN_OUT], max_across[FAN_OUT]; /* distances from the centre */
    double base[FAN_OUT], along_price[FAN_OUT], across_price[FAN_OUT];
    uint32_t visible[FAN_OUT]; /* items that are not hidden */
} Blocks;

typedef struct {
    double bound;
    uint32_t level, block; /* a block of level l has FAN_OUT^(l + 1) items */
} OpenBlock;

typedef struct {
    size_t n;
    const double *a, *b;
    double *price; /* the caller sets them, and then calls bid_index_rebase */
    bool *hidden;  /* from searches */
    AngleKernel kernel;
    bool one_sided; /* every a is the same */
    size_t levels;
    Blocks *level[MAX_LEVELS]; /* the last has one Blocks */
    bool raised;               /* since the blocks were fitted to the prices */
    size_t opened;             /* blocks, since then */
    OpenBlock *candidates;     /* the blocks that a search has yet to open */
    size_t candidate_count;
} BidIndex;

/* Searches are quick if neighbours in a and b are near each other. The index keeps both. */
void bid_index_init(BidIndex *index, Pool *pool, size_t n, const double *a, const double *b,
                    AngleKernel kernel);

static inline size_t shortlist_length(const BidIndex *index) {
    return index->one_sided ? SHORTLIST : MAX_SHORTLIST;
}

/* Lowers all prices by the least of them, and returns it. O(n log n). */
double bid_index_rebase(BidIndex *index);

static inline void bid_index_raise(BidIndex *index, size_t item, double amount) {
    index->price[item] += amount;
    index->raised = true;
}

/* Changes whether searches pass over an item. */
void bid_index_hide(BidIndex *index, size_t item, bool hidden);

/* Lists a target's best items, best first, such that no other beats the first by over `slack`. */
void bid_index_search(BidIndex *index, double x, double depth, double slack, Shortlist *list);
