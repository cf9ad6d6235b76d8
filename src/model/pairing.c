#include "model/pairing.h"

#include "model/geometry.h"

void pairings_from_pairs(const Objective *objective, const Problem *problem, const Pair *pairs,
                         Pairing *pairings) {
    for (size_t k = 0; k < problem->n; k++)
        for (size_t end = 0; end < 2; end++)
            pairings[k].camera[end] =
                geometries[method_geometry(objective, problem)]->camera(problem, pairs[k], end);
}

size_t count_tracked(const Pairing *pairings, size_t n) {
    size_t count = 0;
    for (size_t k = 0; k < n; k++)
        count += pairing_is_tracked(&pairings[k]);
    return count;
}
