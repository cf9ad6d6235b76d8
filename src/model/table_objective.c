#include "model/table_objective.h"

/* Up to this, the allowance for rounding in a bound is far below 1. */
#define LARGEST_WHOLE_SUM 1e9

#define CANCELLED_SHARE 1e-9 /* of how far below 0 a sum could be */

static bool is_whole(double value) {
    return fabs(value) <= LARGEST_WHOLE_SUM && value == (double)(int32_t)value;
}

Objective table_objective(const Objective *objective, const Instance *instance) {
    Objective fitted = *objective;
    const CostTable *table = &instance->table;
    if (objective->geometry != IN_TABLE || !instance_is_table(instance) || objective->fitted ||
        objective->counts || objective->bottleneck)
        return fitted;
    double size = 0;
    fitted.fitted = true;
    fitted.whole = is_whole(objective->switch_cost);
    for (size_t k = 0; k < instance->targets.count; k++) {
        const double alone = untracked_value(objective, k);
        double least = 0, most = isinf(alone) ? 0 : alone;
        fitted.whole = fitted.whole && is_whole(most);
        for (size_t i = table->first[k]; i < table->first[k + 1]; i++) {
            const double cost = table->entries[i].cost;
            fitted.whole = fitted.whole && is_whole(cost);
            least = real_min(least, cost);
            most = real_max(most, cost);
        }
        fitted.negative -= least;
        size += most - least + 2 * objective->switch_cost;
    }
    fitted.whole = fitted.whole && size <= LARGEST_WHOLE_SUM;
    fitted.negligible = fitted.whole ? 0 : CANCELLED_SHARE * fitted.negative;
    return fitted;
}

double table_negligible(const Instance *instance) {
    return table_objective(&(Objective){.geometry = IN_TABLE}, instance).negligible;
}

Objective coverage_objective(const Objective *objective, size_t n, double threshold, Pool *pool) {
    double *counted = objective->optional ? pool_array(pool, n, sizeof *counted) : NULL;
    for (size_t k = 0; counted && k < n; k++)
        counted[k] = !isinf(untracked_value(objective, k));
    return (Objective){.name = objective->name,
                       .geometry = IN_TABLE,
                       .maximise = true,
                       .irregular = true,
                       .counts = true,
                       .optional = true,
                       .threshold = threshold,
                       .untracked_each = counted};
}
