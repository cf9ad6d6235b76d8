/* The scenes that a search keeps to, and how it gets from one to the next. */
#pragma once

#include "base/random.h"
#include "hunt/candidate.h"

struct Quarry;
struct Revision;

/* A scene in the form that a search changes. Only its terrain knows what the bytes hold. */
typedef struct {
    const struct Terrain *terrain;
    size_t n;
    void *bytes;
} Genes;

typedef struct Terrain {
    GeometryId geometry;
    size_t numbers, gene_bytes; /* of a sketch and of genes, for each target */

    /* Some scene of this terrain, and of no narrower one. */
    void (*example)(Sketch sketch);
    /* Leaves out spare cameras. False for a scene that it cannot start from. */
    bool (*from_problem)(Sketch sketch, const Problem *problem);
    void (*to_instance)(Sketch sketch, Instance *instance);
    /* The longest length over the shortest that is not 0. */
    double (*range)(Sketch sketch);

    /* For the climb. `grow` pads a smaller scene, in some way that may keep its gap. A move changes
     * lengths by about e^s, for an s of `finest` or more. `draw` brings genes within limits. */
    void (*read)(Genes genes, Sketch sketch);
    void (*start)(Genes genes, Random *random);
    void (*grow)(Genes genes, Sketch smaller, Random *random);
    void (*move)(Genes genes, const struct Quarry *quarry, double finest, Random *random);
    void (*draw)(Genes genes, Sketch sketch);

    /* For simplifying. `narrow` brings lengths closer together. `reframe` fills the trial with the
     * kept scene in other coordinates, or returns false. `mend` brings a trial whose numbers were
     * rounded back into the terrain, or returns false. */
    void (*narrow)(struct Revision *revision);
    bool (*reframe)(struct Revision *revision, bool at_random);
    bool (*mend)(struct Revision *revision);
    bool (*may_become)(Sketch kept, Sketch trial);
} Terrain;

extern const Terrain line_terrain, thales_terrain, plane_terrain, circle_terrain;
