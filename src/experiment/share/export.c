#include "experiment/share/export.h"

#include "base/clock.h"
#include "base/file.h"
#include "base/text.h"
#include "experiment/config/node.h"
#include "solve/method.h"
#include "solve/shift.h"
#include "store/plans.h"

#include <stdlib.h>
#include <string.h>

#define UNIT_SECONDS 5 /* any assignment gives a valid model, and a better one an easier model */

static bool reads_files(const Node *family) {
    static const char *const roles[] = {"cameras", "targets"};
    for (size_t role = 0; role < COUNT_OF(roles); role++) {
        const Node *placements = node_get(family, roles[role]);
        for (size_t i = 0; i < node_count(placements); i++)
            if (node_get(node_item(placements, i), "file"))
                return true;
    }
    return node_get(family, "files") || node_get(family, "stored");
}

static void write_family(const Node *family, const char *database, const char *experiment,
                         Buffer *out) {
    const Node *name = node_get(family, "name");
    if (!name || !reads_files(family)) {
        buffer_add(out, "  - ");
        node_write(family, out);
        buffer_add_char(out, '\n');
        return;
    }
    const char *const parts[][2] = {{"  - name: ", name->text},
                                    {"\n    stored: {database: ", database},
                                    {", experiment: ", experiment},
                                    {", family: ", name->text}};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        buffer_add(out, parts[i][0]);
        text_add_json(out, parts[i][1]);
    }
    buffer_add(out, "}\n    # first run as ");
    node_write(family, out);
    buffer_add_char(out, '\n');
}

static void rewrite(const Node *root, const char *database, const char *experiment, Buffer *out) {
    buffer_add(out, "name: ");
    text_add_json(out, experiment);
    for (size_t i = 0; i < root->count; i++) {
        const char *key = node_key(root, i)->text;
        if (strcmp(key, "name") == 0 || strcmp(key, "families") == 0)
            continue;
        buffer_add_char(out, '\n');
        node_write(node_key(root, i), out);
        buffer_add(out, ": ");
        node_write(node_value(root, i), out);
    }
    buffer_add(out, "\nfamilies:\n");
    const Node *families = node_get(root, "families");
    for (size_t i = 0; i < node_count(families); i++)
        write_family(node_item(families, i), database, experiment, out);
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
    const Node *root =
        source_from_memory(&source, stored, strlen(stored), "the stored config", NULL, error) &&
                store_ok(store, error)
            ? node_parse(&source, &pool, &text, error)
            : NULL;
    const Node *families = node_get(root, "families");
    bool rewritten = false;
    for (size_t i = 0; i < node_count(families); i++)
        rewritten = rewritten || reads_files(node_item(families, i));
    if (root && rewritten) {
        rewrite(root, path_absolute(&pool, store_path(store)), experiment, out);
        listener_tell(remarks,
                      "families that were read from files now take their instances from %s",
                      store_path(store));
    } else if (root) {
        buffer_add(out, text);
    }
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

Program export_program(const Scene *scene, const Objective *objective) {
    Task task = task_make(scene, objective);
    shift_run(&task);
    task.deadline = clock_now() + UNIT_SECONDS;
    /* The optimum is at least half of this. */
    if (program_needs_unit(objective, task.figures.cost / 2) ||
        program_needs_unit(objective, task.figures.cost))
        method_for(objective)->prove(&task, (Goal){.gap = SEARCH_GAP});
    const double cost = task.figures.cost;
    task_release(&task);
    return program_needs_unit(objective, cost) ? program_in_units(scene, objective, cost)
                                               : (Program){scene, objective, UNKNOWN, UNKNOWN};
}
