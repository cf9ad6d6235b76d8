/* An assignment as solvers hold it: an array of n pairs, one for each target. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum { LEFT, RIGHT, SIDES } Side;

/* Two cameras, as the objective's geometry numbers them. */
typedef union {
    /* On a line, ranks count from M outwards on each side, from 0. A higher rank never shortens a
     * baseline. */
    uint32_t rank[SIDES];
    uint32_t camera[2]; /* in the plane: indices into the instance */
} Pair;

static inline Pair pair_of(size_t first, size_t second) {
    return (Pair){{(uint32_t)first, (uint32_t)second}};
}

/* A target that is not tracked has this for both cameras. */
#define NO_CAMERA UINT32_MAX
#define NO_PAIR pair_of(NO_CAMERA, NO_CAMERA)

static inline bool pair_is_none(Pair pair) {
    return pair.camera[0] == NO_CAMERA && pair.camera[1] == NO_CAMERA;
}
