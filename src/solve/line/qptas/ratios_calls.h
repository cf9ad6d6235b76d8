/* The calls of Algorithm 2, minRatioPair(X, Y, l, u), which its search and its count share. */
#pragma once

#include "solve/line/qptas/buckets.h"
#include "solve/line/qptas/tables.h"

typedef struct {
    uint64_t cameras[SIDES]; /* X, as masks of ranks */
    uint64_t first, size;    /* Y, as places by depth */
    double low, high;        /* l and u, each widened by its noise */
} Call;

/* The first call. */
Call call_whole(const LineProblem *problem);

/* Of a call that has cameras. */
static inline Pair call_outermost(const Call *call) {
    return pair_of((size_t)(63 - __builtin_clzll(call->cameras[LEFT])),
                   (size_t)(63 - __builtin_clzll(call->cameras[RIGHT])));
}

/* Line 2: the distinct positive baselines within the call's limits, ascending. */
size_t call_betas(Pool *pool, const LineProblem *problem, const Call *call, Length **betas);

/* A call with one beta. */
typedef struct {
    Buckets buckets[SIDES];
    Sizes sizes[SIDES];
    size_t outside[SIDES]; /* cameras in no bucket, which are always long */
    /* The two recursive calls of line 17, on all the cameras. A call with no beta in its limits
     * has none on fewer cameras either: it counts nothing and finds nothing. */
    Call shorter, longer;
    bool shorter_has_beta, longer_has_beta;
} Frame;

/* Lines 5 to 10. */
Frame frame_make(Pool *pool, const LineProblem *problem, double delta, const Call *call,
                 Length beta);

/* Line 14. Each bucket gives its farthest cameras to X_short, and the next to X_long. */
uint64_t frame_short_cameras(const Frame *frame, size_t side, const Sizes *shorts);
uint64_t frame_long_cameras(const Frame *frame, size_t side, const Sizes *shorts,
                            const Sizes *longs);

/* Line 15: the recursive calls on these cameras. */
Call frame_short_call(const Frame *frame, uint64_t left, uint64_t right);
Call frame_long_call(const Frame *frame, uint64_t left, uint64_t right);

/* One side's share of a guess: how many cameras of each bucket are short, long and in between. */
typedef struct {
    Sizes shorts, longs, middles;
    Sizes not_short;
} Split;

/* Step through every split of a side with these totals. */
bool split_first(Split *split, const Frame *frame, size_t side, size_t shorts, size_t longs);
bool split_next(Split *split, const Frame *frame, size_t side, size_t longs);
