#include "solve/line/relaxation.h"

Relaxation relaxation_make(SolveContext *solve, const size_t count[AXES]) {
    const size_t cameras = count[LEFT] + count[RIGHT];
    /* No assignment that matters pays the penalty. The columns of a threshold cost nothing. */
    return (Relaxation){
        {count[LEFT], count[RIGHT], count[TARGETS]},
        {0, count[LEFT], cameras},
        solve->objective->bottleneck ? 1 : 2 * solve->info.cost,
        master_make(solve, (MasterShape){cameras + count[TARGETS], cameras, .max_cost = 1e6,
                                         .upper = DBL_MAX, .reloaded = true})};
}

Triple relaxation_triple(const Relaxation *relaxation, const Column *column) {
    return (Triple){{(uint32_t)relaxation->first[TARGETS] + column->target,
                     (uint32_t)relaxation->first[RIGHT] + column->pair.rank[RIGHT],
                     column->pair.rank[LEFT]},
                    .cost = column->cost};
}

Column relaxation_column(const Relaxation *relaxation, size_t index) {
    const Triple *triple = &relaxation->master.columns.items[index];
    return (Column){triple->item[0] - (uint32_t)relaxation->first[TARGETS],
                    pair_of(triple->item[2], triple->item[1] - relaxation->first[RIGHT]),
                    triple->cost};
}

void relaxation_centre(Relaxation *relaxation, double scale, double *const price[SIDES],
                       const double *charge) {
    MasterLp *master = &relaxation->master;
    /* Load that passes the last rank comes round to the first, which balances the rows. */
    for (size_t side = 0; side < SIDES; side++)
        for (size_t rank = 0, first = relaxation->first[side]; rank < relaxation->count[side];
             rank++) {
            const size_t next = rank + 1 < relaxation->count[side] ? rank + 1 : 0;
            const double cost =
                price[side][next] - price[side][rank] + (next ? 0 : relaxation->penalty);
            master->centre[first + rank] = price[side][rank];
            master->artificial[first + rank] = (Artificial){
                (uint32_t)(first + rank), (uint32_t)(first + next), real_max(0, cost) / scale};
        }
    for (size_t k = 0; k < relaxation->count[TARGETS]; k++)
        master->centre[relaxation->first[TARGETS] + k] = -charge[k];
    master_recentre(master, scale);
}

/* A side's prices may move together, so each is shifted to start at 0. */
void relaxation_read(const Relaxation *relaxation, double *const price[SIDES], double *charge) {
    const double *dual = relaxation->master.dual;
    double lowered = 0;
    for (size_t side = 0; side < SIDES; side++) {
        const double first = price[side][0] - dual[0];
        for (size_t rank = 0; rank < relaxation->count[side]; rank++) {
            const double raw = price[side][rank] - *dual++ - first;
            price[side][rank] = rank ? real_max(raw, price[side][rank - 1]) : 0;
        }
        lowered += first;
    }
    for (size_t k = 0; k < relaxation->count[TARGETS]; k++)
        charge[k] += dual[k] - lowered;
}
