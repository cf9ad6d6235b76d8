/* The scenes that a search keeps to, and how it gets from one to the next. */
#pragma once

#include "base/random.h"
#include "hunt/candidate.h"

struct SearchTarget;
struct Simplifier;

/* A scene in the form that a search changes. Only its search space knows what the bytes hold. */
typedef struct {
    const struct SearchSpace *space;
    size_t n;
    void *bytes;
} Encoding;

typedef struct SearchSpace {
    GeometryId geometry;
    size_t numbers, encoding_bytes; /* of a candidate and of an encoding, for each target */

    /* Some scene of this search space, and of no narrower one. */
    void (*example)(Candidate candidate);
    /* Leaves out spare cameras. False for a scene that it cannot start from. */
    bool (*from_problem)(Candidate candidate, const Problem *problem);
    void (*to_instance)(Candidate candidate, Instance *instance);
    /* The longest length over the shortest that is not 0. */
    double (*range)(Candidate candidate);

    /* For the climb. `grow` pads a smaller scene, in some way that may keep its gap. A move changes
     * lengths by about e^s, for an s of `finest` or more. `draw` brings an encoding within limits.
     */
    void (*read)(Encoding encoding, Candidate candidate);
    void (*start)(Encoding encoding, Random *random);
    void (*grow)(Encoding encoding, Candidate smaller, Random *random);
    void (*move)(Encoding encoding, const struct SearchTarget *search_target, double finest,
                 Random *random);
    void (*draw)(Encoding encoding, Candidate candidate);

    /* For simplifying. `narrow` brings lengths closer together. `reframe` fills the trial with the
     * kept scene in other coordinates, or returns false. `mend` brings a trial whose numbers were
     * rounded back into the search space, or returns false. */
    void (*narrow)(struct Simplifier *simplifier);
    bool (*reframe)(struct Simplifier *simplifier, bool at_random);
    bool (*mend)(struct Simplifier *simplifier);
    bool (*may_become)(Candidate kept, Candidate trial);

    bool outside_thales; /* on a line: every target stays outside the Thales circle */
} SearchSpace;

extern const SearchSpace line_space, thales_space, plane_space, circle_space;
