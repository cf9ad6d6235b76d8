/* Clp, the LP solver, for programs of the form: minimise c x, with A x = b and 0 <= x <= u.
 *
 * Clp's own C interface lets a failed allocation end the process, and limits only the processor
 * time of the whole process. So this is a small wrapper in C++, which catches the exception and
 * asks a callback after each pivot. It prints nothing. */
#pragma once

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct Lp Lp;

/* Columns in compressed form. `start` has one more entry than there are columns. */
typedef struct {
    int count;
    const int *start, *row;
    const double *value, *cost, *upper;
} LpColumns;

/* Clp's own arrays, which the caller may change. They move when columns come or go. */
typedef struct {
    double *cost, *upper, *primal; /* by column */
    const double *dual;            /* by row */
    unsigned char *status;         /* of the columns, and then of the rows */
} LpArrays;

enum { LP_BASIC = 1, LP_AT_LOWER_BOUND = 3, LP_STATUS_BITS = 7 };

typedef enum { SIMPLEX_PRIMAL, SIMPLEX_DUAL } Simplex;

/* A solve ends early once `stop` returns true. NULL if memory has run out. */
Lp *lp_make(bool (*stop)(void *context), void *context);
void lp_free(void *lp);

/* Each returns false if memory has run out, and then only lp_free may follow. */
bool lp_load(Lp *lp, int rows, const double *right_side, const LpColumns *columns);
bool lp_append(Lp *lp, const LpColumns *columns);
bool lp_delete(Lp *lp, int count, const int *columns);
/* The dual simplex method may stop once its objective is above the limit. */
bool lp_solve(Lp *lp, Simplex simplex, double objective_limit);

LpArrays lp_arrays(Lp *lp);

#ifdef __cplusplus
}
#endif
