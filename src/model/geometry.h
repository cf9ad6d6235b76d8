/* What differs with where the cameras stand. Only the model and the checker use it. */
#pragma once

#include "model/pairing.h"

typedef struct {
    /* Each fills the geometry's part of the problem, or refuses. These may be NULL. */
    bool (*place_cameras)(Problem *problem, Error *error);
    bool (*place_targets)(Problem *problem, Error *error);

    /* These three are for pairs as the geometry's own method numbers them. */
    double (*value)(const Objective *objective, const Problem *problem, size_t target, Pair pair);
    double (*cost)(const Objective *objective, const Problem *problem, const Pair *pairs);
    /* The index in the instance of one camera of a pair, or UINT32_MAX if there is no such. */
    uint32_t (*camera)(const Problem *problem, Pair pair, size_t end);
    /* Sets a target's measure from the original points. Refuses one that is not finite. */
    bool (*measure)(const Objective *objective, const Instance *instance,
                    const LineFrame *line_frame, size_t target, Pairing *pairing, Error *error);
} Geometry;

extern const Geometry line_geometry, plane_geometry;
extern const Geometry *const geometries[GEOMETRIES];
