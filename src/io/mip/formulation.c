#include "io/mip/formulation.h"

#include "model/triple_cost.h"

/* On a line there are three axes of n rows each: targets, left ranks and right ranks. */
static size_t line_rows(const Problem *problem) {
    return 3 * problem->n;
}

static CoverRow line_row(const Problem *problem, const Objective *objective, size_t row) {
    (void)objective;
    return (CoverRow){"tlr"[row / problem->n], row % problem->n + 1, false};
}

static void line_choices(const Problem *problem, size_t row, Choices *choices) {
    const size_t n = problem->n, axis = row / n;
    for (size_t index = 0; index < n * n; index++) {
        size_t at[3] = {0};
        at[axis] = row % n;
        at[(axis + 1) % 3] = index / n;
        at[(axis + 2) % 3] = index % n;
        LIST_PUSH(*choices, ((Choice){at[0], pair_of(at[1], at[2])}));
    }
}

static double line_count(const Problem *problem) {
    return pow((double)problem->n, 3);
}

static size_t line_row_of(const Problem *problem, Pair pair, size_t end) {
    return (1 + end) * problem->n + pair.rank[end];
}

/* In the general problem the n targets' rows are followed by one for each camera. */
static size_t plane_rows(const Problem *problem) {
    return problem->n + problem->instance->cameras.count;
}

static CoverRow plane_row(const Problem *problem, const Objective *objective, size_t row) {
    return row < problem->n
               ? (CoverRow){'t', row + 1, false}
               : (CoverRow){'c', row - problem->n + 1, cameras_may_idle(objective, problem)};
}

static void plane_choices(const Problem *problem, size_t row, Choices *choices) {
    const size_t n = problem->n, camera = row - n;
    if (row < n) {
        const Seers seers = seers_of(problem->instance, row);
        for (size_t b = 1; b < seers.count; b++)
            for (size_t a = 0; a < b; a++)
                LIST_PUSH(*choices, ((Choice){row, pair_of(seer_at(seers, a), seer_at(seers, b))}));
        LIST_PUSH(*choices, ((Choice){row, NO_PAIR}));
        return;
    }
    for (size_t k = 0; k < n; k++) {
        const Seers seers = seers_of(problem->instance, k);
        for (size_t i = 0, own = seers_find(seers, camera); own < seers.count && i < seers.count;
             i++)
            if (i != own)
                LIST_PUSH(*choices, ((Choice){k, pair_of(seer_at(seers, size_min(i, own)),
                                                         seer_at(seers, size_max(i, own)))}));
    }
}

static double plane_count(const Problem *problem) {
    if (instance_is_table(problem->instance))
        return (double)problem->instance->table.first[problem->n];
    double count = 0;
    for (size_t k = 0; k < problem->n; k++) {
        const double seers = (double)seers_of(problem->instance, k).count;
        count += seers * (seers - 1) / 2;
    }
    return count;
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
         line_choices,
         line_count,
         line_row_of},
    [IN_PLANE] = {{"x_k_a_b = 1 gives the k-th target the",
                   "a-th and b-th cameras of the instance, where a < b."},
                  true,
                  plane_rows,
                  plane_row,
                  plane_choices,
                  plane_count,
                  plane_row_of},
};

const Formulation *formulation_for(const Objective *objective, const Problem *problem) {
    return &formulations[method_geometry(objective, problem)];
}
