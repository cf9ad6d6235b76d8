/* Seeded scenes in the plane, and their answers from the definitions. */
#pragma once

#include "support.h"

typedef enum {
    FIELD_SQUARE,
    FIELD_CIRCLE,
    FIELD_STRIP,
    FIELD_GRID,       /* whole numbers: shared places, right angles and points in line */
    FIELD_ONE_LINE,   /* every point but at most one camera */
    FIELD_MULTISCALE, /* distances from the origin from 1e-9 to 1e9 */
    FIELD_TINY,
    FIELD_HUGE,
    FIELD_FAR_OFF, /* a square of 100, a million away */
    FIELDS
} Field;

/* The field is the seed's remainder by FIELDS. No assignment need have a finite cost. */
void field_make(Case *c, size_t n, size_t spares, uint64_t seed);

/* The first objective of the plane. The others follow it, and most-tracked is the last. */
const Objective *plane_objectives(void);
const Objective *objective_named(const char *name);

/* From the angle and the two distances, in extended precision. Infinite if the pair cannot serve.
 */
double defined_plane_value(const Objective *objective, const Instance *instance, size_t target,
                           size_t a, size_t b);

/* Over every way to give each target two cameras of its own. At most 6 targets and 14 cameras. */
double exhaustive_plane_optimum(const Objective *objective, const Instance *instance);

/* Equal to a relative 1e-9, or to what the objective counts as nothing. */
bool costs_agree(const Objective *objective, double a, double b);
