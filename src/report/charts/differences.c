#include "report/charts/differences.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* If not all can be marked, the drawing is crowded already. */
enum { MARKED_OF_MANY = 6 };

/* Only the worst pair decides a bottleneck's cost. */
static double weight_of(const Objective *objective, const Pairing *own, const Pairing *other) {
    const double weight = objective && objective->bottleneck
                              ? objective_sense(objective) * own->value
                              : fabs(own->value - other->value);
    return isnan(weight) ? -UNBOUNDED : weight;
}

Differences differences_find(const Instance *instance, Rays solution, Rays reference) {
    Differences found = {0};
    const size_t n = solution.pairings && reference.pairings ? instance->targets.count : 0;
    uint32_t *targets = memory_array(2 * n, sizeof *targets), *order = targets + n;
    double *keys = memory_array(n, sizeof *keys);
    for (uint32_t k = 0; k < n; k++)
        if (!pairings_share_cameras(&solution.pairings[k], &reference.pairings[k])) {
            keys[found.all] =
                -weight_of(solution.objective, &solution.pairings[k], &reference.pairings[k]);
            targets[found.all++] = k;
        }
    sort_order(keys, found.all, order);
    found.marked = found.all <= MAX_MARKED ? found.all : MARKED_OF_MANY;
    for (size_t i = 0; i < found.marked; i++)
        found.target[i] = targets[order[i]];
    free(targets);
    free(keys);
    return found;
}

/* To three digits, or to as many more as tell it from the other. */
static NumberText value_text(double value, double other) {
    NumberText own = {"none"}, others = own;
    for (int digits = 3; isfinite(value) && digits <= 7; digits++) {
        snprintf(own.text, sizeof own.text, "%.*g", digits, value);
        snprintf(others.text, sizeof others.text, "%.*g", digits, other);
        if (strcmp(own.text, others.text) != 0 || numbers_agree(value, other, 1e-9))
            break;
    }
    return own;
}

const char *differences_values(const Pairing *own, const Pairing *other, Pool *pool) {
    return pool_printf(pool, "%s vs %s", value_text(own->value, other->value).text,
                       value_text(other->value, own->value).text);
}

static void add_pairing(const Points *cameras, const Pairing *pairing, const Pairing *other,
                        Buffer *text) {
    if (pairing->camera[0] < cameras->count && pairing->camera[1] < cameras->count)
        buffer_printf(text, "%s and %s", points_name(cameras, pairing->camera[0]),
                      points_name(cameras, pairing->camera[1]));
    else
        buffer_add(text, "no pair");
    buffer_printf(text, " (%s)", value_text(pairing->value, other->value).text);
}

void differences_describe(const Differences *differences, const Instance *instance, Rays solution,
                          Rays reference, Buffer *text) {
    if (!differences->all) {
        if (solution.pairings && reference.pairings)
            buffer_add(text, "No pair differs. ");
        return;
    }
    buffer_printf(text, "Pairs that differ: %zu of %zu.", differences->all,
                  instance->targets.count);
    if (differences->marked < differences->all)
        buffer_printf(text, " The %zu that matter most are marked.", differences->marked);
    for (size_t i = 0; i < differences->marked; i++) {
        const uint32_t k = differences->target[i];
        buffer_printf(text, "%s%s has ", i ? "; " : " Here ", points_name(&instance->targets, k));
        add_pairing(&instance->cameras, &solution.pairings[k], &reference.pairings[k], text);
        buffer_add(text, " in place of ");
        add_pairing(&instance->cameras, &reference.pairings[k], &solution.pairings[k], text);
    }
    buffer_add(text, ". ");
}
