#include "store/plans.h"

#include "base/clock.h"
#include "store/sql.h"

#include <stdlib.h>
#include <string.h>

static void add_part(Buffer *key, const char *text) {
    buffer_append(key, text, strlen(text) + 1);
}

static Hash finish_key(Buffer *key) {
    const Hash hash = hash_bytes(key->data, key->length);
    buffer_release(key);
    return hash;
}

Hash slot_key(const char *family, const char *parameters, int64_t sample, const char *hash) {
    Buffer key = {0};
    add_part(&key, family);
    add_part(&key, parameters);
    add_part(&key, hash ? hash : "");
    hash_add_word(&key, (uint64_t)sample);
    return finish_key(&key);
}

Hash omission_key(const PlanOmission *omission) {
    Buffer key = {0};
    add_part(&key, omission->family);
    add_part(&key, omission->file);
    add_part(&key, omission->group ? omission->group : "");
    add_part(&key, omission->cause);
    hash_add_word(&key, 2 * (uint64_t)omission->line + omission->whole);
    return finish_key(&key);
}

static void fold(Hash *sum, Hash term) {
    *sum = (Hash){sum->high + term.high, sum->low + term.low};
}

HashText plan_record_digest(const PlanRecord *plan) {
    Buffer key = {0};
    add_part(&key, plan->experiment);
    add_part(&key, plan->text);
    Hash sum = finish_key(&key);
    for (size_t i = 0; i < plan->labels.count; i++) {
        const SolverRecord *solver = &plan->labels.items[i].solver;
        add_part(&key, plan->labels.items[i].name);
        buffer_printf(&key, "%s %s %lld %s %s", solver->objective, solver->algorithm,
                      (long long)solver->revision, number_text(solver->epsilon).text,
                      solver->settings);
        fold(&sum, finish_key(&key));
    }
    for (size_t i = 0; i < plan->instances.count; i++) {
        const PlanInstance *at = &plan->instances.items[i];
        fold(&sum, slot_key(at->family, at->parameters, at->sample, at->hash.text));
    }
    for (size_t i = 0; i < plan->omissions.count; i++)
        fold(&sum, omission_key(&plan->omissions.items[i]));
    return hash_text(sum);
}

void plan_record_release(PlanRecord *plan) {
    free(plan->labels.items);
    free(plan->instances.items);
    free(plan->omissions.items);
    pool_release(&plan->pool);
    *plan = (PlanRecord){0};
}

/* Text that is too long becomes one that is no hash. */
static HashText hash_column(sqlite3_stmt *row, int column) {
    HashText hash = {""};
    if (strlen(sql_peek(row, column)) < sizeof hash.text)
        strncat(hash.text, sql_peek(row, column), sizeof hash.text - 1);
    return hash;
}

void store_load_plan(Store *store, int64_t experiment, PlanRecord *plan) {
    *plan = (PlanRecord){.experiment = ""};
    sqlite3_stmt *row = SQL_ROWS(store, "plans/load", cell_integer(experiment));
    while (sql_next(store, row)) {
        plan->experiment = pool_text(&plan->pool, sql_peek(row, 0));
        plan->text = sql_text(row, 1, &plan->pool);
        plan->latest = sqlite3_column_int64(row, 2) != 0;
        plan->completed = sqlite3_column_int64(row, 3) != 0;
        plan->planned_at = sql_real(row, 4);
        plan->digest = hash_column(row, 5);
        plan->hunted = sqlite3_column_int64(row, 6) != 0;
    }
}

/* From the first seven columns, which are its identity. Valid until the next step. */
static PlanLabel peek_label(sqlite3_stmt *row) {
    return (PlanLabel){sql_peek(row, 0),
                       {sql_peek(row, 1), sqlite3_column_int64(row, 2) != 0, sql_peek(row, 3),
                        sqlite3_column_int64(row, 4), sql_peek(row, 5), sql_real(row, 6), NULL, 0}};
}

static PlanLabel copy_label(sqlite3_stmt *row, Pool *pool) {
    PlanLabel label = peek_label(row);
    const char **texts[] = {&label.name, &label.solver.objective, &label.solver.algorithm,
                            &label.solver.settings};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        *texts[i] = pool_text(pool, *texts[i]);
    return label;
}

void store_load_plan_lists(Store *store, int64_t experiment, PlanRecord *plan) {
    Pool *pool = &plan->pool;
    sqlite3_stmt *row = SQL_ROWS(store, "plans/planned_labels", cell_integer(experiment));
    while (sql_next(store, row)) {
        PlanLabel label = copy_label(row, pool);
        label.solver.folder = sql_text(row, 7, pool);
        label.solver.negligible = sql_real(row, 8);
        LIST_PUSH(plan->labels, label);
    }
    row = SQL_ROWS(store, "plans/instances", cell_integer(experiment));
    while (sql_next(store, row)) {
        const PlanInstance instance = {sql_text(row, 0, pool), sql_text(row, 1, pool),
                                       sqlite3_column_int64(row, 2), hash_column(row, 3)};
        LIST_PUSH(plan->instances, instance);
    }
    row = SQL_ROWS(store, "plans/omissions", cell_integer(experiment));
    while (sql_next(store, row)) {
        const PlanOmission omission = {sql_text(row, 0, pool),
                                       sql_text(row, 1, pool),
                                       sqlite3_column_int64(row, 2),
                                       sql_text(row, 3, pool),
                                       sqlite3_column_int64(row, 4) != 0,
                                       sql_text(row, 5, pool)};
        LIST_PUSH(plan->omissions, omission);
    }
}

bool store_has_plan(Store *store, int64_t experiment, const HashText *digest) {
    return SQL_RUN(store, "plans/is_latest", cell_integer(experiment), cell_text(digest->text));
}

static void put_omissions(Store *store, int64_t experiment, const PlanOmissions *omissions) {
    SQL_RUN(store, "plans/clear_omissions", cell_integer(experiment));
    Bulk bulk;
    bulk_start(&bulk, store, "plan_omissions");
    int64_t family = 0;
    for (const PlanOmission *at = omissions->items; at && at < omissions->items + omissions->count;
         at++) {
        if (!family || strcmp(at->family, at[-1].family) != 0)
            family = store_add_family(store, experiment, at->family);
        bulk_add(&bulk,
                 SQL_CELLS(cell_integer(family), cell_text(at->file), cell_integer(at->line),
                           cell_text(at->group), cell_integer(at->whole), cell_text(at->cause)));
    }
    bulk_finish(&bulk);
}

void store_count_omissions(Store *store, int64_t *rows, int64_t *groups) {
    *rows = SQL_RUN(store, "plans/count_omissions", cell_integer(0));
    *groups = SQL_RUN(store, "plans/count_omissions", cell_integer(1));
}

void store_put_plan(Store *store, int64_t experiment, const PlanRecord *plan) {
    const Cell id = cell_integer(experiment);
    SQL_RUN(store, "plans/put", id, cell_text(plan->text), cell_text(plan->digest.text),
            cell_real(plan->planned_at), cell_integer(plan->completed));
    SQL_RUN(store, "plans/unplan_labels", id);
    for (size_t i = 0; i < plan->labels.count; i++) {
        const PlanLabel *label = &plan->labels.items[i];
        const int64_t solver = store_add_solver(store, &label->solver),
                      stored = store_add_label(store, experiment, solver, label->name);
        SQL_RUN(store, "plans/plan_label", cell_integer(stored));
    }
    SQL_RUN(store, "plans/clear_instances", id);
    for (size_t i = 0; i < plan->instances.count; i++) {
        const PlanInstance *at = &plan->instances.items[i];
        const int64_t family = store_add_family(store, experiment, at->family),
                      parameters = store_add_parameters(store, at->parameters);
        SQL_RUN(store, "plans/add_instance", cell_integer(family), cell_integer(parameters),
                cell_integer(at->sample), cell_text(at->hash.text));
    }
    put_omissions(store, experiment, &plan->omissions);
}

void store_renew_plan(Store *store, int64_t experiment) {
    SQL_RUN(store, "plans/renew", cell_integer(experiment), cell_real(clock_epoch()));
    SQL_RUN(store, "plans/renew_config", cell_integer(experiment));
}

void store_complete_plan(Store *store, int64_t experiment, const HashText *digest) {
    SQL_RUN(store, "plans/complete", cell_integer(experiment), cell_text(digest->text));
}

void store_list_experiments(Store *store, Ids *ids) {
    sqlite3_stmt *row = sql_bind(store, "plans/experiments", NULL, 0);
    while (sql_next(store, row))
        LIST_PUSH(*ids, sqlite3_column_int64(row, 0));
}

void store_load_configs(Store *store, int64_t experiment, Pool *pool, StoredConfigs *configs) {
    sqlite3_stmt *row = SQL_ROWS(store, "plans/configs", cell_integer(experiment));
    while (sql_next(store, row)) {
        const StoredConfig config = {sqlite3_column_int64(row, 0), sql_text(row, 1, pool),
                                     sql_text(row, 2, pool)};
        LIST_PUSH(*configs, config);
    }
}

static void visit_rows(Store *store, sqlite3_stmt *row, EntryVisitor *visit, void *context) {
    while (sql_next(store, row)) {
        const StoredEntry entry = {
            .label = peek_label(row),
            .planned = sqlite3_column_int64(row, 7) != 0,
            .entry = {sqlite3_column_int64(row, 8), sqlite3_column_int64(row, 9),
                      sqlite3_column_int64(row, 10), sqlite3_column_int64(row, 11),
                      sqlite3_column_int64(row, 12) != 0},
            .run = sqlite3_column_int64(row, 13),
            .experiment = sqlite3_column_int64(row, 14),
            .trial = sqlite3_column_int64(row, 15),
            .family = sql_peek(row, 16),
            .parameters = sql_peek(row, 17),
            .hash = sql_peek(row, 18),
            .status = status_named(sql_peek(row, 19)),
            .limits = {sql_real(row, 20), sql_count(row, 21)}};
        visit(context, &entry);
    }
}

void store_visit_experiment(Store *store, int64_t experiment, EntryVisitor *visit, void *context) {
    visit_rows(store, SQL_ROWS(store, "plans/entries_of_experiment", cell_integer(experiment)),
               visit, context);
}

void store_visit_run(Store *store, int64_t run, EntryVisitor *visit, void *context) {
    visit_rows(store, SQL_ROWS(store, "plans/entries_of_run", cell_integer(run)), visit, context);
}

void store_mark_entry(Store *store, int64_t run, Entry entry) {
    SQL_RUN(store, "plans/mark_entry", cell_integer(run), cell_integer(entry.family),
            cell_integer(entry.label), cell_integer(entry.parameters), cell_integer(entry.sample),
            cell_integer(entry.current));
}

void store_load_labels(Store *store, int64_t experiment, Pool *pool, StoredLabels *labels) {
    sqlite3_stmt *row = SQL_ROWS(store, "plans/labels", cell_integer(experiment));
    while (sql_next(store, row)) {
        StoredLabel label = {sqlite3_column_int64(row, 7), copy_label(row, pool),
                             sqlite3_column_int64(row, 8) != 0};
        label.label.solver.folder = sql_text(row, 9, pool);
        label.label.solver.negligible = sql_real(row, 10);
        LIST_PUSH(*labels, label);
    }
}

void store_load_family_names(Store *store, int64_t experiment, Pool *pool, Names *names) {
    sqlite3_stmt *row = SQL_ROWS(store, "plans/families", cell_integer(experiment));
    while (sql_next(store, row))
        LIST_PUSH(*names, sql_text(row, 0, pool));
}
