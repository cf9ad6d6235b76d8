#include "solve/general/relaxation.h"

#include <string.h>

MasterLp general_master_make(SolveContext *solve) {
    const size_t items = item_count(solve);
    return master_make(solve, (MasterShape){items, items, .max_cost = 1e7, .upper = 1});
}

/* A spare camera's price must not fall below 0, which may come before the edge of the box. */
static bool reaches_box(const MasterLp *master, size_t item, double box) {
    return item < master->solve->problem->n || !has_spare_cameras(master->solve) ||
           master->centre[item] > box * master->scale;
}

void general_master_centre(MasterLp *master, const double *centre, double scale, double box) {
    memcpy(master->centre, centre, master->shape.items * sizeof *centre);
    master->scale = scale;
    for (uint32_t i = 0; i < master->shape.items; i++)
        master->artificial[i] =
            (Artificial){NO_ITEM, i, reaches_box(master, i, box) ? box : centre[i] / scale};
    master_recentre(master, scale);
}

void general_master_prices(const MasterLp *master, double *price) {
    const size_t n = master->solve->problem->n;
    for (size_t i = 0; i < master->shape.items; i++) {
        price[i] = master->centre[i] - master->dual[i];
        if (i >= n && has_spare_cameras(master->solve) && price[i] < 1e-12 * master->scale)
            price[i] = 0;
    }
}

bool general_master_is_boxed(const MasterLp *master, double box) {
    const double *uncovered = master_artificial_primals(master);
    for (size_t i = 0; i < master->shape.items; i++)
        if (uncovered[i] > MIN_PRIMAL && reaches_box(master, i, box))
            return true;
    return false;
}
