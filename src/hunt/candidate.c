#include "hunt/candidate.h"

#include "hunt/search_space.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ALL_DIGITS = 17 };

size_t candidate_numbers(Candidate candidate) {
    return candidate.space->numbers * candidate.n;
}

Candidate candidate_make(Pool *pool, const SearchSpace *space, size_t n) {
    return (Candidate){space, n, pool_array(pool, space->numbers * n, sizeof(double))};
}

void candidate_copy(Candidate to, Candidate from) {
    memcpy(to.number, from.number, candidate_numbers(from) * sizeof(double));
}

void candidate_to_instance(Candidate candidate, Instance *instance) {
    candidate.space->to_instance(candidate, instance);
}

void candidate_place(Points *points, char prefix, size_t index, double x, double y) {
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
