#include "solve/general/relaxation.h"

#include <string.h>

/* What a set leaves unused is there for its parent, whose own mass is only the rest. */
MasterLp general_master_make(SolveContext *solve, const OddSets *sets) {
    const size_t items = price_count(sets);
    MasterLp master = master_make(solve, (MasterShape){items, items, .max_cost = 1e7, .upper = 1});
    for (uint32_t i = 0; i < items; i++) {
        master.artificial[i] = (Artificial){NO_ITEM, i, 0};
        master.mass[i] = i < sets->first_item ? 1 : set_capacity(sets, i - sets->first_item);
    }
    for (size_t set = 0; set < sets->count; set++) {
        if (sets->parent[set] == NO_SET)
            continue;
        const uint32_t parent = (uint32_t)sets->first_item + sets->parent[set];
        master.artificial[sets->first_item + set].from = parent;
        master.mass[parent] -= set_capacity(sets, set);
    }
    return master;
}

/* The least price that gives a valid bound, for an item that need not be covered. */
static double price_floor(const MasterLp *master, const double *price, size_t item) {
    if (item >= item_count(master->solve))
        return master->artificial[item].from == NO_ITEM ? 0 : price[master->artificial[item].from];
    return item >= master->solve->problem->n && has_spare_cameras(master->solve) ? 0 : -UNBOUNDED;
}

static double room_below(const MasterLp *master, size_t item) {
    return master->centre[item] - price_floor(master, master->centre, item);
}

static bool reaches_box(const MasterLp *master, size_t item, double box) {
    return room_below(master, item) > box * master->scale;
}

void general_master_centre(MasterLp *master, const double *centre, double scale, double box) {
    memcpy(master->centre, centre, master->shape.items * sizeof *centre);
    master->scale = scale;
    for (size_t i = 0; i < master->shape.items; i++)
        master->artificial[i].cost =
            reaches_box(master, i, box) ? box : room_below(master, i) / scale;
    master_recentre(master, scale);
}

void general_master_prices(const MasterLp *master, double *price) {
    for (size_t i = master->shape.items; i-- > 0;) {
        const double least = price_floor(master, price, i);
        price[i] = master->centre[i] - master->dual[i];
        if (price[i] - least < 1e-12 * master->scale)
            price[i] = least;
    }
}

bool general_master_is_boxed(const MasterLp *master, double box) {
    const double *uncovered = master_artificial_primals(master);
    for (size_t i = 0; i < master->shape.items; i++)
        if (uncovered[i] > MIN_PRIMAL && reaches_box(master, i, box))
            return true;
    return false;
}

Basis general_master_carry_basis(const MasterLp *master, const OddSets *sets, const double *price,
                                 Pool *pool) {
    const size_t items = price_count(sets);
    const Basis old = master_save(master, pool);
    unsigned char *frame = memset(pool_array(pool, 2 * items, 1), LP_AT_LOWER_BOUND, 2 * items);
    memcpy(frame, old.frame, sets->first_item);
    memcpy(frame + items, old.frame + master->shape.artificials, sets->first_item);
    for (size_t set = 0; set < sets->count; set++)
        if (!(set_multiplier(sets, price, set) > 0))
            frame[sets->first_item + set] = LP_BASIC;
    return (Basis){old.columns, old.column, frame};
}
