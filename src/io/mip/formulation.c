#include "io/mip/formulation.h"

/* On a line there are three axes of n rows each: targets, left ranks and right ranks. */
static size_t line_rows(const Scene *scene) {
    return 3 * scene->n;
}

static CoverRow line_row(const Scene *scene, size_t row) {
    return (CoverRow){"tlr"[row / scene->n], row % scene->n + 1, false, scene->n * scene->n};
}

static Choice line_choice(const Scene *scene, size_t row, size_t index) {
    const size_t n = scene->n, axis = row / n;
    size_t at[3] = {0};
    at[axis] = row % n;
    at[(axis + 1) % 3] = index / n;
    at[(axis + 2) % 3] = index % n;
    return (Choice){at[0], pair_of(at[1], at[2])};
}

static size_t line_row_of(const Scene *scene, Pair pair, size_t end) {
    return (1 + end) * scene->n + pair.rank[end];
}

/* In the plane the n targets' rows are followed by one for each camera. */
static size_t plane_rows(const Scene *scene) {
    return scene->n + scene->instance->cameras.count;
}

static CoverRow plane_row(const Scene *scene, size_t row) {
    const size_t n = scene->n, m = scene->instance->cameras.count;
    return row < n ? (CoverRow){'t', row + 1, false, m * (m - 1) / 2}
                   : (CoverRow){'c', row - n + 1, m > 2 * n, n * (m - 1)};
}

static Choice plane_choice(const Scene *scene, size_t row, size_t index) {
    if (row < scene->n) { /* the index is b (b - 1) / 2 + a, for a < b */
        const size_t b = (size_t)((1 + sqrt(1 + 8 * (double)index)) / 2);
        return (Choice){row, pair_of(index - b * (b - 1) / 2, b)};
    }
    const size_t camera = row - scene->n, other = index / scene->n;
    return (Choice){index % scene->n,
                    other < camera ? pair_of(other, camera) : pair_of(camera, other + 1)};
}

static size_t plane_row_of(const Scene *scene, Pair pair, size_t end) {
    return scene->n + pair.camera[end];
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
