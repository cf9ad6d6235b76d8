#include "io/table/bins.h"

#include <stdlib.h>

/* Works in units of the width's last decimal, so that the third multiple of 0.1 is the double that
 * reads as 0.3, and matches that group of another file. */
void bins_find(Bins *bins, double value) {
    double scale = 1;
    while (scale < 1e15 && round(bins->width * scale) / scale != bins->width)
        scale *= 10;
    const double units = scale < 1e15 ? round(bins->width * scale) : bins->width * scale,
                 middle = floor(value * scale / units + 0.5) * units / scale + 0.0;
    if (middle != bins->middle || !*bins->label.text)
        bins->label = number_text(middle);
    bins->middle = middle;
}

bool bins_offer(Bins *bins, const char *id, double value, size_t *point) {
    const Hash parts[] = {hash_string(id), hash_string(bins->label.text)},
               key = hash_bytes(parts, sizeof parts);
    uint64_t place = bins->rows.count;
    if (!map_find(&bins->places, key, &place)) {
        map_put(&bins->places, key, place);
        LIST_PUSH(bins->rows, ((BinnedRow){*point, value}));
        return true;
    }
    BinnedRow *kept = &bins->rows.items[place];
    const double distance = fabs(value - bins->middle), least = fabs(kept->value - bins->middle);
    if (distance > least || (distance == least && value >= kept->value))
        return false;
    kept->value = value;
    *point = kept->point;
    return true;
}

void bins_release(Bins *bins) {
    map_release(&bins->places);
    free(bins->rows.items);
    *bins = (Bins){.width = bins->width};
}
