/* Buckets of cameras, and a pairing that is built from them one pair at a time. */
#pragma once

#include "model/line_problem.h"

/* Ranges of distance from M: the first from 0 to `first`, and each after it twice as long as the
 * one before or, with `anchored`, reaching twice as far. Each has `parts` equal buckets, but with
 * `anchored` the first has one. A bucket holds low < distance <= high. */
typedef struct {
    double first, parts;
    double reach; /* cameras beyond it are in no bucket */
    bool anchored;
    double relative_noise; /* the share of each edge that rounding may decide */
} BucketGrid;

BucketGrid angles_grid(const LineProblem *problem, double delta, double reach);
BucketGrid ratios_grid(size_t n, double delta, Length beta);

/* How many ranges it takes to cover the reach. */
size_t grid_ranges(const BucketGrid *grid);

/* The buckets of one side that hold a camera, from M outwards. One more, at index `count`, holds
 * the cameras in no bucket. Bucket b has rank[begin[b]] to rank[end[b] - 1] left in it. */
typedef struct {
    size_t count;
    const uint32_t *rank;
    uint32_t *begin, *end;
    uint32_t *bucket_at; /* for each place in `rank` */
    double *low;         /* each bucket's least distance */
} Buckets;

/* `ranks` ascends, and is kept. */
Buckets buckets_make(Pool *pool, const LineProblem *problem, size_t side, const uint32_t *ranks,
                     size_t count, const BucketGrid *grid);

static inline size_t bucket_size(const Buckets *buckets, size_t b) {
    return buckets->end[b] - buckets->begin[b];
}

/* The innermost bucket that is not empty; `count` if all are. */
size_t buckets_innermost(const Buckets *buckets);

typedef enum { NEAR, FAR } End; /* of a bucket, as seen from M */

/* Both algorithms call the shorter side left. When `mirrored`, that is the scene's right. */
typedef struct {
    Buckets side[SIDES];
    bool mirrored;
    Pair *pairs; /* in the scene's own sides */
    size_t paired;
    struct Taken {
        uint32_t bucket[SIDES];
        End end[SIDES];
    } * taken;
} Guess;

/* Makes room for n pairs. The caller sets the buckets. */
Guess guess_make(Pool *pool, size_t n);

/* Pairs the camera at one end of a left bucket with that at one end of a right bucket. */
void guess_pair(Guess *guess, size_t left, End left_end, size_t right, End right_end);

/* Undoes pairs until `paired` are left. */
void guess_undo(Guess *guess, size_t paired);

/* One unit of mu, in either algorithm: the nearest cameras of the two buckets. */
static inline void guess_mu(Guess *guess, size_t left, size_t right) {
    guess_pair(guess, left, NEAR, right, NEAR);
}

/* Applies a whole mu, row by row, given as one pair of buckets for each of its units. */
void guess_apply_mu(Guess *guess, const Pair *units, size_t count);
