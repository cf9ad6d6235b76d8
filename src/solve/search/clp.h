/* What both geometries need of Clp beyond its C interface. */
#pragma once

#include <Clp_C_Interface.h>

enum { BASIC = 1, AT_LOWER_BOUND = 3, STATUS_BITS = 7 }; /* ClpSimplex::Status */

/* An empty model that prints nothing, for a matrix whose entries are all 1 or -1. */
Clp_Simplex *clp_make(void);
/* The next solve stops at that time on clock_now(). */
void clp_set_deadline(Clp_Simplex *model, double deadline);
