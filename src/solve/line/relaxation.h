/* The LP relaxation on a line: each target takes one of its columns.
 *
 * It has a row for each target and for each camera, or for each class of them. Along a side, load
 * may pass from a rank to the next for free, since a longer baseline never hurts. That keeps prices
 * from falling with rank. Load that passes the last rank pays a penalty, so the master is always
 * feasible. */
#pragma once

#include "solve/line/column.h"
#include "solve/search/master.h"

enum { TARGETS = SIDES, AXES };

typedef struct {
    size_t count[AXES], first[AXES]; /* the rows of each */
    double penalty;
    MasterLp master;
} Relaxation;

/* The solve has an incumbent, if its objective is a sum. */
Relaxation relaxation_make(SolveContext *solve, const size_t count[AXES]);

/* Between a column and the master's form of it. */
Triple relaxation_triple(const Relaxation *relaxation, const Column *column);
Column relaxation_column(const Relaxation *relaxation, size_t index);

/* Centres the master on these prices of the cameras and least charges of the targets. */
void relaxation_centre(Relaxation *relaxation, double scale, double *const price[SIDES],
                       const double *charge);

/* Moves those to where the last solve has put them. */
void relaxation_read(const Relaxation *relaxation, double *const price[SIDES], double *charge);
