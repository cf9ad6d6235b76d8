#include "run/export.h"

#include "base/clock.h"
#include "base/text.h"
#include "config/config.h"
#include "solve/method.h"
#include "system/file.h"

#include "store/finds.h"

#include <stdlib.h>
#include <string.h>

#define UNIT_SECONDS 5 /* any assignment gives a valid model, and a better one an easier model */

static bool reads_files(const YamlNode *family) {
    static const char *const roles[] = {"cameras", "targets"};
    for (size_t role = 0; role < COUNT_OF(roles); role++) {
        const YamlNode *layout_grids = node_get(family, roles[role]);
        for (size_t i = 0; i < node_count(layout_grids); i++)
            if (node_get(node_item(layout_grids, i), "file"))
                return true;
    }
    const YamlNode *visibility = node_get(family, "visibility");
    return node_get(visibility, "walls") || node_get(visibility, "seen") || family_files(family) ||
           node_get(family, "stored");
}

static void write_stored(const char *family, const char *database, const char *experiment,
                         Buffer *out) {
    const char *const parts[][2] = {{"  - name: ", family},
                                    {"\n    stored: {database: ", database},
                                    {", experiment: ", experiment},
                                    {", family: ", family}};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        buffer_add(out, parts[i][0]);
        text_add_json(out, parts[i][1]);
    }
    buffer_add(out, "}\n");
}

static void write_family(const YamlNode *family, const char *database, const char *experiment,
                         Buffer *out) {
    const YamlNode *name = node_get(family, "name");
    const bool stored = name && reads_files(family);
    if (stored)
        write_stored(name->text, database, experiment, out);
    buffer_add(out, stored ? "    # first run as " : "  - ");
    node_write(family, out);
    buffer_add_char(out, '\n');
}

/* All but the families themselves. */
static void write_head(const YamlNode *root, const char *name, Buffer *out) {
    buffer_add(out, "name: ");
    text_add_json(out, name);
    for (size_t i = 0; i < root->count; i++) {
        const char *key = node_key(root, i)->text;
        if (strcmp(key, "name") == 0 || strcmp(key, "families") == 0)
            continue;
        buffer_add_char(out, '\n');
        node_write(node_key(root, i), out);
        buffer_add(out, ": ");
        node_write(node_value(root, i), out);
    }
    /* A stored family would not bring the default of a table. */
    Error never;
    if (!node_get(root, "objectives") &&
        objective_is_default(root, objective_find("sum-cost", &never)))
        buffer_printf(out, "\nobjectives: [%ssum-cost]",
                      objective_is_default(root, objectives) ? "sum-angles, sum-ratios, " : "");
    buffer_add(out, "\nfamilies:\n");
}

/* Returns false if the config needs no change. */
static bool rewrite(Store *store, int64_t id, const YamlNode *root, const Listener *remarks,
                    Buffer *out) {
    PlanRecord plan;
    store_load_plan(store, id, &plan);
    const char *database = path_absolute(&plan.pool, store_path(store));
    const YamlNode *families = node_get(root, "families");
    bool rewritten = plan.hunted;
    for (size_t i = 0; i < node_count(families); i++)
        rewritten = rewritten || reads_files(node_item(families, i));
    if (plan.hunted) {
        write_head(root, pool_printf(&plan.pool, "%s-again", plan.experiment), out);
        write_stored(HUNT_FAMILY, database, plan.experiment, out);
        listener_tell(remarks, "this config runs each of its solvers on every find in %s",
                      store_path(store));
    } else if (rewritten) {
        write_head(root, plan.experiment, out);
        for (size_t i = 0; i < node_count(families); i++)
            write_family(node_item(families, i), database, plan.experiment, out);
        listener_tell(remarks,
                      "families that were read from files now take their instances from %s",
                      store_path(store));
    }
    plan_record_release(&plan);
    return rewritten;
}

bool export_config(Store *store, const char *experiment, const Listener *remarks, Buffer *out,
                   Error *error) {
    const int64_t id = store_find_experiment(store, experiment, error);
    if (!id)
        return false;
    Pool pool = {0};
    StoredConfigs configs = {0};
    store_load_configs(store, id, &pool, &configs);
    const char *stored = configs.count ? configs.items->text : "", *text = NULL;
    Source source;
    const YamlNode *root =
        source_from_memory(&source, stored, strlen(stored), "the stored config", NULL, error) &&
                store_ok(store, error)
            ? node_parse(&source, &pool, &text, error)
            : NULL;
    if (root && !rewrite(store, id, root, remarks, out))
        buffer_add(out, text);
    if (configs.count > 1)
        listener_tell(remarks,
                      "this is the latest of the experiment's %zu configs; the table `configs` "
                      "holds them all",
                      configs.count);
    source_release(&source);
    free(configs.items);
    pool_release(&pool);
    return root != NULL;
}

MipModel export_model(const Problem *problem, const Objective *objective) {
    SolveContext solve = context_make(problem, objective);
    if (objective->geometry != IN_TABLE) /* whose costs are written as they are */
        method_for(&solve)->start(&solve);
    solve.deadline.time = clock_now() + UNIT_SECONDS;
    if (!isnan(solve.info.cost) && mip_wants_optimum(problem, objective, solve.info.cost))
        method_for(&solve)->prove(&solve, (SolveOptions){.gap = SEARCH_GAP});
    const double cost = solve.info.cost;
    context_release(&solve);
    return mip_make(problem, objective, cost);
}
