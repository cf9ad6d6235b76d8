/* The linear relaxation of "each target takes one of its demands", solved by Clp.
 *
 * It has a row for each target and for each camera, or for each class of them. Along a side, load
 * may pass from a rank to the next for free, since a longer baseline never hurts. That keeps prices
 * from falling with rank. Load that passes the last rank pays a penalty, so the program is always
 * feasible. No bound is taken from Clp: only prices are, and any prices give a valid bound. */
#pragma once

#include "solve/context.h"
#include "solve/line/column.h"

enum { TARGETS = SIDES, AXES };

/* A list of demands, with the basis to start from. Zero it to start. */
typedef struct {
    Columns demands;             /* one of infinite cost is barred, and is kept for the basis */
    LIST(unsigned char) status;  /* of each demand */
    unsigned char *frame_status; /* of the passing columns and the rows; NULL for a cold start */
} WarmStart;

typedef struct {
    size_t count[AXES];
    const double *mass[AXES]; /* of each class; NULL for all 1 */
    double penalty;
    SolveContext *solve; /* for its deadline */
    void *model;
    LIST(double) primal; /* of each demand, after a solve */
} Relaxation;

/* Re-solves from the columns' basis, and updates the prices and each target's charge. On entry
 * these are guesses that shift the costs towards zero; with `scale`, the size of a difference that
 * matters, they keep Clp's tolerances from hiding it. */
void relaxation_solve(Relaxation *relaxation, WarmStart *columns, bool dual, double scale,
                      double *const price[SIDES], double *charge);
void relaxation_release(Relaxation *relaxation);

/* Adds a column that is not in the basis. */
void columns_add(WarmStart *columns, Column demand);
bool columns_is_basic(const WarmStart *columns, size_t index);

/* Starts `copy` with the frame of `from` and no demands; columns_carry then moves demands over.
 * One that is not wanted is dropped, or barred if the basis needs it. */
void columns_start_from(WarmStart *copy, const WarmStart *from, const Relaxation *relaxation);
void columns_carry(WarmStart *copy, const WarmStart *from, size_t index, bool wanted);
void columns_release(WarmStart *columns);
