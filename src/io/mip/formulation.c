#include "io/mip/formulation.h"

/* On a line there are three axes of n rows each: targets, left ranks and right ranks. */
static size_t line_rows(const Problem *problem) {
    return 3 * problem->n;
}

static CoverRow line_row(const Problem *problem, size_t row) {
    return (CoverRow){"tlr"[row / problem->n], row % problem->n + 1, false,
                      problem->n * problem->n};
}

static Choice line_choice(const Problem *problem, size_t row, size_t index) {
    const size_t n = problem->n, axis = row / n;
    size_t at[3] = {0};
    at[axis] = row % n;
    at[(axis + 1) % 3] = index / n;
    at[(axis + 2) % 3] = index % n;
    return (Choice){at[0], pair_of(at[1], at[2])};
}

static size_t line_row_of(const Problem *problem, Pair pair, size_t end) {
    return (1 + end) * problem->n + pair.rank[end];
}

/* In the plane the n targets' rows are followed by one for each camera. */
static size_t plane_rows(const Problem *problem) {
    return problem->n + problem->instance->cameras.count;
}

static CoverRow plane_row(const Problem *problem, size_t row) {
    const size_t n = problem->n, m = problem->instance->cameras.count;
    return row < n ? (CoverRow){'t', row + 1, false, m * (m - 1) / 2}
                   : (CoverRow){'c', row - n + 1, m > 2 * n, n * (m - 1)};
}

static Choice plane_choice(const Problem *problem, size_t row, size_t index) {
    if (row < problem->n) { /* the index is b (b - 1) / 2 + a, for a < b */
        const size_t b = (size_t)((1 + sqrt(1 + 8 * (double)index)) / 2);
        return (Choice){row, pair_of(index - b * (b - 1) / 2, b)};
    }
    const size_t camera = row - problem->n, other = index / problem->n;
    return (Choice){index % problem->n,
                    other < camera ? pair_of(other, camera) : pair_of(camera, other + 1)};
}

static size_t plane_row_of(const Problem *problem, Pair pair, size_t end) {
    return problem->n + pair.camera[end];
}

static const Formulation formulations[GEOMETRIES] = {
    [ON_LINE] =
        {{"x_k_i_j = 1 gives the k-th target the i-th left",
          "and j-th right camera, counted from the middle among the n outermost of a side."},
         false,
         line_rows,
         line_row,
         line_choice,
         line_row_of},
    [IN_PLANE] = {{"x_k_a_b = 1 gives the k-th target the",
                   "a-th and b-th cameras of the instance, where a < b."},
                  true,
                  plane_rows,
                  plane_row,
                  plane_choice,
                  plane_row_of},
};

const Formulation *formulation_for(const Objective *objective) {
    return &formulations[objective->geometry];
}
