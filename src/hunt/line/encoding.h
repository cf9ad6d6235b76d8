/* A scene as lengths, which a search multiplies. Bad scenes have lengths many powers of ten apart,
 * and a step that is added to a coordinate would be too small or too large for nearly all of them.
 */
#pragma once

#include "base/random.h"
#include "hunt/candidate.h"

/* A candidate on a line has 4n numbers. First are the cameras' places on the x axis, from left to
 * right. The targets are above it. */
static inline double *candidate_x(Candidate candidate) {
    return candidate.number + 2 * candidate.n;
}

static inline double *candidate_depths(Candidate candidate) {
    return candidate.number + 3 * candidate.n;
}

/* The least depth at which a target is outside the Thales circle, by more than rounding. */
double candidate_thales_depth(Candidate candidate, size_t target);

/* The lengths are the 2n - 1 spaces between cameras, the n depths, and the n offsets of the targets
 * from their anchors along the line. A space may be 0, but not the one in the middle. */
typedef struct {
    size_t n;
    double *length;
    struct Anchor {
        uint32_t camera;
        bool leftwards;
    } * anchor;
} LineEncoding;

static inline size_t line_encoding_spaces(size_t n) {
    return 2 * n - 1;
}

static inline size_t line_encoding_lengths(size_t n) {
    return 4 * n - 1;
}

static inline double *line_encoding_depths(LineEncoding lengths) {
    return lengths.length + line_encoding_spaces(lengths.n);
}

static inline double *line_encoding_offsets(LineEncoding lengths) {
    return line_encoding_depths(lengths) + lengths.n;
}

LineEncoding line_encoding_make(Pool *pool, size_t n);
void line_encoding_copy(LineEncoding to, LineEncoding from);

/* Anchors each target at its nearest camera. */
void line_encoding_read(LineEncoding lengths, Candidate candidate);

/* Brings the lengths within limits, and draws a scene that can be solved, with M at 0. With
 * `thales`, a target that would be inside the circle is drawn on it. */
void line_encoding_draw(LineEncoding lengths, bool thales, Candidate candidate);
