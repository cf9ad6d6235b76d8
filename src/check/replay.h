/* Replays a branch-and-bound tree from its certificate. It lists the columns again from the points,
 * and at each node works out the Lagrangian bound of the stored prices, applies reduced-cost
 * fixing, and splits the columns as the stored branch says. Any prices give a valid bound, so
 * nothing that is stored is trusted. The root reads every column twice, and each node then takes
 * time linear in its columns. */
#pragma once

#include "check/claim.h"

/* A target with two cameras, or NO_CAMERA twice. A kind of tree numbers the cameras from 0 as it
 * likes. */
typedef struct {
    uint32_t target, camera[2];
    double cost;
} ReplayColumn;

/* The stored rows of one node. */
typedef struct {
    const DualValue *prices;
    const Branch *branches;
    size_t price_count, branch_count;
} NodeRows;

typedef struct Replay Replay;

/* Sets of cameras. No assignment has more pairs inside one than half its size, rounded down, so
 * each has a price too. Those prices follow the cameras'. */
typedef struct {
    size_t count;
    size_t *size;  /* by set */
    size_t *first; /* camera c is in the sets from holding[first[c]] up to holding[first[c + 1]] */
    uint32_t *holding; /* ascending for each camera */
} CameraSets;

/* What differs between the kinds of tree. */
typedef struct {
    size_t cameras;
    /* Passes all of a target's columns to replay_read, and returns false as soon as that does.
     * `costs` has room for a number for each camera. */
    bool (*list_columns)(const BoundClaim *claim, uint32_t target, double *costs, Replay *replay);
    /* Changes the parent's prices to the node's. Returns false if its rows are not allowed. */
    bool (*load_node)(const BoundClaim *claim, const NodeRows *rows, double *price);
    /* Whether a column stays in the child that `below_first` is about, or else in the other. */
    bool (*keeps)(const BoundClaim *claim, const NodeRows *rows, bool below,
                  const ReplayColumn *column);
    bool root_only_fixes; /* node 0 only drops columns, and node 1 is the root */
    bool signed_prices;   /* prices may cancel, which needs a larger allowance for rounding */
    bool exact_cover;     /* every camera is in exactly one column, so some columns are forced */
    CameraSets sets;
} TreeRules;

/* Takes the columns of a target with the camera `first` and each of `count` cameras from `second`
 * on. An infinite cost stands for no column. Returns whether to go on. */
bool replay_read(Replay *replay, uint32_t target, size_t first, size_t second, size_t count,
                 const double *costs);

/* The same for one column with any cameras, or none. */
void replay_read_column(Replay *replay, ReplayColumn column);

/* Costs and bounds here are times the objective's sense, so that less is better. */

/* The Lagrangian bound of the prices of node 0, less an allowance. Infinite if a target has no
 * column, and unknown if the prices are not allowed or the deadline has passed. */
double replay_root_bound(const BoundClaim *claim, const TreeRules *rules);

/* Whether the tree shows that no assignment costs the claimed bound or less. The columns of a
 * bottleneck are those that meet its bound, at no cost, so there the cutoff is 0. */
bool replay_closes(const BoundClaim *claim, const TreeRules *rules);
