/* Disjoint sets, as an array in which each element names one that is nearer to its root. */
#pragma once

#include "base/memory.h"

#include <stdint.h>

/* Each element starts alone. To join two sets, make one root name the other. */
static inline uint32_t *union_find_make(Pool *pool, size_t count) {
    uint32_t *up = pool_array(pool, count, sizeof *up);
    for (uint32_t i = 0; i < count; i++)
        up[i] = i;
    return up;
}

static inline uint32_t union_find_root(uint32_t *up, uint32_t element) {
    while (up[element] != element)
        element = up[element] = up[up[element]];
    return element;
}
