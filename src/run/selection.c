#include "run/selection.h"

#include <stdlib.h>

bool selection_has_label(const Selection *selection, const char *label) {
    return filters_pass(selection->filters, BY_SOLVER, label);
}

bool selection_has_family(const Selection *selection, const Family *family) {
    return filters_pass(selection->filters, BY_FAMILY, family->name);
}

bool selection_has_next(const Selection *selection, const Plan *plan) {
    return selection_has_family(selection, plan_family(plan)) &&
           (!selection->filters->sizes.count ||
            filters_pass_size(selection->filters, plan_size(plan, plan->index)));
}

static void add_once(Names *names, Map *seen, const char *name) {
    if (!map_find(seen, hash_string(name), NULL))
        LIST_PUSH(*names, name);
    map_put(seen, hash_string(name), 0);
}

static Names names_in(const Config *config, NameFilter by) {
    Names names = {0};
    Map seen = {0};
    if (by == BY_EXPERIMENT)
        add_once(&names, &seen, config->name);
    for (size_t f = 0; by == BY_FAMILY && f < config->families.count; f++)
        add_once(&names, &seen, config->families.items[f].name);
    for (size_t v = 0; v < config->variants.count; v++) {
        const Variant *variant = &config->variants.items[v];
        if (by == BY_OBJECTIVE)
            add_once(&names, &seen, variant->record.objective);
        for (size_t l = 0; by == BY_SOLVER && l < variant->labels.count; l++)
            add_once(&names, &seen, variant->labels.items[l]);
    }
    map_release(&seen);
    return names;
}

bool selection_make(Selection *selection, const Config *config, const Filters *filters,
                    Error *error) {
    *selection = (Selection){filters, {0}, config->instances, config->targets};
    bool ok = true;
    for (NameFilter by = 0; ok && by < NAME_FILTERS; by++) {
        Names known = names_in(config, by);
        ok = filters_check(filters, by, &known, error);
        free(known.items);
    }
    for (size_t v = 0; ok && v < config->variants.count; v++) {
        const Variant *variant = &config->variants.items[v];
        bool named = false;
        for (size_t l = 0; l < variant->labels.count; l++)
            named = named || selection_has_label(selection, variant->labels.items[l]);
        if (named && filters_pass(filters, BY_OBJECTIVE, variant->record.objective))
            LIST_PUSH(selection->variants, v);
    }
    if (!ok)
        error_locate(error, config->path, 0);
    return ok;
}

static size_t distance(size_t a, size_t b) {
    return a > b ? a - b : b - a;
}

/* Sets, for each size of the filters, the nearest that the plan has. */
static void count_instances(Selection *selection, const Config *config, size_t *nearest) {
    const Filters *filters = selection->filters;
    Plan plan = {.config = config};
    selection->instances = selection->targets = 0;
    while (plan_has_next(&plan)) {
        const size_t n = plan_size(&plan, plan.index),
                     alike = plan_family(&plan)->given.count ? 1 : plan.samples;
        for (size_t i = 0; i < filters->sizes.count; i++) {
            const size_t wanted = filters->sizes.items[i];
            if (selection_has_family(selection, plan_family(&plan)) &&
                (!nearest[i] || distance(n, wanted) < distance(nearest[i], wanted)))
                nearest[i] = n;
        }
        if (selection_has_next(selection, &plan)) {
            selection->instances += (double)alike;
            selection->targets += (double)alike * (double)n;
        }
        plan.index += alike;
    }
    plan_release(&plan);
}

bool selection_count(Selection *selection, const Config *config, Error *error) {
    const Filters *filters = selection->filters;
    const bool by_family = filters->names[BY_FAMILY].count;
    size_t *nearest = memory_array(filters->sizes.count, sizeof *nearest);
    if (by_family || filters->sizes.count)
        count_instances(selection, config, nearest);
    bool ok = true;
    for (size_t i = 0; ok && i < filters->sizes.count; i++)
        ok = nearest[i] == filters->sizes.items[i] ||
             fail_at(error, config->path, 0, "no %s has n = %zu; the nearest is %zu",
                     by_family ? "family of those given" : "family", filters->sizes.items[i],
                     nearest[i]);
    free(nearest);
    return ok;
}

void selection_release(Selection *selection) {
    free(selection->variants.items);
}
