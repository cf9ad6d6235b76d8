#include "check/line/prices.h"

size_t class_end(const DualValue *rows, size_t count, size_t index, size_t n) {
    return index + 1 == count || rows[index + 1].rank == 0 ? n : rows[index + 1].rank;
}

bool line_prices_are_well_formed(const BoundClaim *claim) {
    const DualValue *rows = claim->certificate->prices.items;
    const size_t count = claim->certificate->prices.count, n = claim->problem->n;
    size_t sides = 0;
    for (size_t i = 0; i < count; i++) {
        const DualValue *row = &rows[i];
        sides += row->rank == 0;
        if (!sides || row->node != (sides - 1) / SIDES || row->side != (sides - 1) % SIDES)
            return false;
        if (row->rank >= class_end(rows, count, i, n) || row->rank >= n ||
            !(row->price >= 0 && row->price < 1e200))
            return false;
    }
    return sides && sides % SIDES == 0 &&
           (certificate_has_nodes(claim->certificate->kind) || sides == SIDES);
}

PricedSide priced_side(Pool *pool, const BoundClaim *claim, size_t side) {
    const LineProblem *problem = &claim->problem->line;
    const DualValue *rows = claim->certificate->prices.items;
    const size_t count = claim->certificate->prices.count;
    PricedSide classes = {0, pool_array(pool, count, sizeof(double)),
                          pool_array(pool, count, sizeof(double))};
    for (size_t i = 0; i < count; i++)
        if (rows[i].side == side) {
            classes.position[classes.count] =
                problem->position[side][class_end(rows, count, i, problem->n) - 1];
            classes.price[classes.count++] = rows[i].price;
        }
    return classes;
}

double price_of_all(const BoundClaim *claim) {
    const DualValue *rows = claim->certificate->prices.items;
    const size_t count = claim->certificate->prices.count;
    Sum total = {0};
    for (size_t i = 0; i < count; i++)
        sum_add(&total, rows[i].price *
                            (double)(class_end(rows, count, i, claim->problem->n) - rows[i].rank));
    return sum_value(total);
}
