#include "store/finds.h"

#include "base/text.h"
#include "store/digest.h"
#include "store/sql.h"

#include <stdlib.h>

int64_t store_claim_experiment(Store *store, const char *name, bool hunted, Error *error) {
    const bool known = SQL_RUN(store, "finds/has_experiment", cell_text(name));
    const int64_t id = sql_intern(store, "finds/find_experiment", "finds/add_experiment",
                                  SQL_CELLS(cell_text(name), cell_integer(hunted)));
    if (!known)
        store_renew_digest(store, id);
    const bool held = SQL_RUN(store, "finds/is_hunted", cell_integer(id));
    const bool ok =
        store_ok(store, error) &&
        (held == hunted ||
         fail_at(error, store->path, 0,
                 "the experiment '%s' holds %s, and cannot also take %s; give a config another "
                 "name, or use another database",
                 name, held ? "the finds of hunts" : "the runs of a config",
                 held ? "the runs of a config" : "the finds of hunts"));
    return ok ? id : 0;
}

const char *find_parameters(const FindRecord *find, Pool *pool) {
    const double epsilon = find->labels[HUNTED].solver.epsilon;
    Buffer json = {0};
    buffer_printf(&json, "{\"n\":%zu,\"hunted\":", find->n);
    text_add_json(&json, find->labels[HUNTED].name);
    if (!isnan(epsilon))
        buffer_printf(&json, ",\"epsilon\":%s", number_text(epsilon).text);
    json_add_name(&json, "against");
    text_add_json(&json, find->labels[AGAINST].name);
    if (find->trials != 1)
        buffer_printf(&json, ",\"trials\":%lld", (long long)find->trials);
    buffer_printf(&json, ",\"seed\":%lld,\"evaluations\":%lld}", (long long)find->seed,
                  (long long)find->evaluations);
    return buffer_finish(&json, pool);
}

void store_add_find(Store *store, int64_t experiment, int64_t instance, const FindRecord *find,
                    Entry entries[FIND_ROLES]) {
    Pool pool = {0};
    const int64_t family = store_add_family(store, experiment, HUNT_FAMILY),
                  parameters = store_add_parameters(store, find_parameters(find, &pool));
    for (size_t role = 0; role < FIND_ROLES; role++) {
        const PlanLabel *label = &find->labels[role];
        const int64_t solver = store_add_solver(store, &label->solver);
        entries[role] = (Entry){family, store_add_label(store, experiment, solver, label->name),
                                parameters, 1, true};
    }
    SQL_RUN(store, "finds/add", cell_integer(entries[HUNTED].label),
            cell_integer(entries[AGAINST].label), cell_integer(instance), cell_integer(parameters),
            cell_integer(find->seed), cell_integer(find->evaluations), cell_integer(find->trials));
    pool_release(&pool);
}

void store_load_finds(Store *store, int64_t experiment, Pool *pool, StoredFinds *finds) {
    StoredLabels labels = {0};
    Map places = {0};
    store_load_labels(store, experiment, pool, &labels);
    for (size_t l = 0; l < labels.count; l++)
        map_put(&places, hash_bytes(&labels.items[l].id, sizeof(int64_t)), l);
    sqlite3_stmt *row = SQL_ROWS(store, "finds/load", cell_integer(experiment));
    while (sql_next(store, row)) {
        StoredFind find = {.record = {.n = (size_t)sqlite3_column_int64(row, 2),
                                      .seed = sqlite3_column_int64(row, 3),
                                      .evaluations = sqlite3_column_int64(row, 4),
                                      .trials = sqlite3_column_int64(row, 7)},
                           .hash = sql_text(row, 5, pool),
                           .parameters = sql_text(row, 6, pool)};
        bool whole = true; /* schema/checks.sql tells of one that is not */
        for (int role = 0; whole && role < FIND_ROLES; role++) {
            uint64_t place = 0;
            find.label_ids[role] = sqlite3_column_int64(row, role);
            whole = map_find(&places, hash_bytes(&find.label_ids[role], sizeof(int64_t)), &place) &&
                    place < labels.count;
            if (whole) {
                find.record.labels[role] = labels.items[place].label;
                find.planned[role] = labels.items[place].planned;
            }
        }
        if (whole)
            LIST_PUSH(*finds, find);
    }
    free(labels.items);
    map_release(&places);
}

int64_t store_find_outdated_hunt(Store *store, int64_t experiment) {
    return SQL_RUN(store, "finds/outdated_hunt", cell_integer(experiment));
}

void store_list_broken(Store *store, int64_t experiment, Ids *solvers) {
    sqlite3_stmt *row = SQL_ROWS(store, "finds/broken_promises", cell_integer(experiment));
    while (sql_next(store, row))
        LIST_PUSH(*solvers, sqlite3_column_int64(row, 0));
}
