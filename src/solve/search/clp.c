#include "solve/search/clp.h"

#include "base/clock.h"
#include "base/number.h"

/* Clp's C interface limits only processor time, which a crowded machine stretches. This is
 * ClpModel::setMaximumWallSeconds, and a Clp_Simplex starts with a pointer to that model. */
extern void clp_set_wall_seconds(void *model,
                                 double seconds) __asm__("_ZN8ClpModel21setMaximumWallSecondsEd");

Clp_Simplex *clp_make(void) {
    Clp_Simplex *model = Clp_newModel();
    Clp_setLogLevel(model, 0);
    Clp_scaling(model, 0);
    return model;
}

void clp_set_deadline(Clp_Simplex *model, double deadline) {
    clp_set_wall_seconds(*(void **)model, real_min(1e9, real_max(1e-3, deadline - clock_now())));
}
