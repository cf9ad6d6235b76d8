#include "solve/line/angles/hilbert.h"

#include "base/memory.h"
#include "base/number.h"

enum { BITS = 26 }; /* of each coordinate, so that a place on the curve fits a double */

/* At each bit, takes the quadrant's turn in the visit, and turns the square as the curve does. */
static double place_on_hilbert(uint32_t u, uint32_t v) {
    uint64_t place = 0;
    for (int bit = BITS - 1; bit >= 0; bit--) {
        const uint32_t right = u >> bit & 1, upper = v >> bit & 1;
        place = place << 2 | ((3 * right) ^ upper);
        const uint32_t turned = upper - 1, flipped = turned & -right, swapped = (u ^ v) & turned;
        u ^= flipped ^ swapped;
        v ^= flipped ^ swapped;
    }
    return (double)place;
}

void hilbert_order(const double *u, const double *v, size_t count, uint32_t *order) {
    double *place = memory_array(count, sizeof *place);
    sort_order(u, count, order);
    for (uint64_t rank = 0; rank < count; rank++)
        place[order[rank]] = (double)(uint32_t)((rank << BITS) / count);
    sort_order(v, count, order);
    for (uint64_t rank = 0; rank < count; rank++)
        place[order[rank]] =
            place_on_hilbert((uint32_t)place[order[rank]], (uint32_t)((rank << BITS) / count));
    sort_order(place, count, order);
    memory_free(place);
}
