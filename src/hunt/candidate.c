#include "hunt/candidate.h"

#include "hunt/search_space.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ALL_DIGITS = 17 };

size_t sketch_numbers(Sketch sketch) {
    return sketch.terrain->numbers * sketch.n;
}

Sketch sketch_make(Pool *pool, const Terrain *terrain, size_t n) {
    return (Sketch){terrain, n, pool_array(pool, terrain->numbers * n, sizeof(double))};
}

void sketch_copy(Sketch to, Sketch from) {
    memcpy(to.number, from.number, sketch_numbers(from) * sizeof(double));
}

void sketch_to_instance(Sketch sketch, Instance *instance) {
    sketch.terrain->to_instance(sketch, instance);
}

void sketch_place(Points *points, char prefix, size_t index, double x, double y) {
    if (index == points->count)
        points_add(points, prefix, NULL, 0, 0, 0);
    points->items[index].x = x + 0.0;
    points->items[index].y = y + 0.0;
    points->source = "the scene";
}

double number_rounded(double value, int digits, int steps) {
    char text[40];
    if (!digits || value == 0)
        return 0;
    const double unit = pow(10, floor(log10(fabs(value))) + 1 - digits);
    snprintf(text, sizeof text, "%.*e", digits - 1, value + steps * unit);
    return strtod(text, NULL);
}

int number_digits(double value) {
    int digits = 0;
    while (digits < ALL_DIGITS && number_rounded(value, digits, 0) != value)
        digits++;
    return digits;
}
