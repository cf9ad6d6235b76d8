#include "config/run_definition.h"

#include "base/text.h"

#include <string.h>

RunDefinition definition_make(const Solver *solver, const Objective *objective) {
    RunDefinition definition = {.solver = solver, .objective = objective, .epsilon = UNKNOWN};
    definition.max_n = solver_defaults(solver, objective, definition.settings);
    return definition;
}

bool definition_set(RunDefinition *definition, const char *name, const char *text, Error *error) {
    return solver_set(definition->solver, name, text, definition->settings, &definition->max_n,
                      error);
}

bool definition_check(const RunDefinition *definition, Error *error) {
    return solver_accepts(definition->solver, definition->epsilon, definition->settings, error);
}

static void add_list(const char *name, const char *const *items, Buffer *json) {
    json_add_name(json, name);
    for (size_t i = 0; items[i]; i++) {
        buffer_add_char(json, i ? ',' : '[');
        text_add_json(json, items[i]);
    }
    buffer_add_char(json, ']');
}

/* run/current/config_index.c counts on "command" being first, and "program" last. */
static void add_program(const RunDefinition *definition, Buffer *json) {
    add_list("command", definition->command, json);
    if (definition->parameters)
        buffer_printf(json, ",\"parameters\":%s", definition->parameters);
    if (definition->depends)
        add_list("depends", definition->depends, json);
    if (definition->persistent)
        buffer_add(json, ",\"persistent\":true");
    if (definition->time_limit > 0 && !definition->anytime)
        buffer_printf(json, ",\"time_limit\":%s", number_text(definition->time_limit).text);
    buffer_printf(json, ",\"program\":\"%s\"", definition->program_hash);
}

SolverRecord definition_record(const RunDefinition *definition, Pool *pool) {
    Buffer json = {0};
    buffer_add_char(&json, '{');
    if (definition->anytime)
        buffer_printf(&json, ANYTIME_SETTINGS "%s", number_text(definition->time_limit).text);
    const Key *keys = definition->solver->keys;
    Value settings[MAX_SETTINGS] = {{0}};
    for (size_t k = 0; k < key_count(keys); k++)
        if (keys[k].type != KEY_CHOICE || keys[k].fallback || definition->settings[k].integer)
            settings[k] = definition->settings[k];
    keys_add_json(keys, settings, &json);
    if (definition->max_n) {
        json_add_name(&json, "max_n");
        buffer_printf(&json, "%zu", definition->max_n);
    }
    if (definition->command)
        add_program(definition, &json);
    buffer_add_char(&json, '}');
    return (SolverRecord){definition->objective->name, definition->objective->maximise,
                          definition->solver->name,    definition_revision(definition),
                          buffer_finish(&json, pool),  definition->epsilon,
                          definition->folder,          definition->objective->negligible};
}

static const char *const *split_list(Store *store, const char *json, Pool *pool) {
    JsonMember *items = NULL;
    const size_t count = store_split_json(store, json, pool, &items);
    const char **command = pool_array(pool, count + 1, sizeof *command);
    for (size_t i = 0; i < count; i++)
        command[i] = items[i].text;
    return count ? command : NULL;
}

/* Returns false for a member that is not one of add_program's. */
static bool read_program(Store *store, JsonMember member, Pool *pool, RunDefinition *definition) {
    if (strcmp(member.name, "command") == 0)
        definition->command = split_list(store, member.text, pool);
    else if (strcmp(member.name, "parameters") == 0)
        definition->parameters = member.text;
    else if (strcmp(member.name, "depends") == 0)
        definition->depends = split_list(store, member.text, pool);
    else if (strcmp(member.name, "persistent") == 0)
        definition->persistent = true;
    else if (strcmp(member.name, "program") == 0)
        definition->program_hash = member.text;
    else
        return false;
    return true;
}

static bool read_limit(JsonMember member, RunDefinition *definition) {
    return (definition->anytime && strcmp(member.name, "anytime") == 0) ||
           (strcmp(member.name, "time_limit") == 0 &&
            (definition->anytime || !definition->solver->run) &&
            number_parse(member.text, &definition->time_limit));
}

bool definition_from_record(Store *store, const SolverRecord *record, Pool *pool,
                            RunDefinition *definition, Error *error) {
    const Objective *objective = objective_parse(record->objective, pool, error);
    const Solver *solver = objective ? solver_find(record->algorithm, error) : NULL;
    if (!solver)
        return false;
    *definition = definition_make(solver, objective);
    definition->epsilon = record->epsilon;
    definition->max_n = 0;
    definition->anytime = !isnan(anytime_limit(record));
    definition->folder = pool_text(pool, record->folder ? record->folder : ".");
    JsonMember *members = NULL;
    const size_t count = store_split_json(store, record->settings, pool, &members);
    for (size_t i = 0; i < count; i++)
        if (!read_limit(members[i], definition) &&
            (solver->run || !read_program(store, members[i], pool, definition)) &&
            !definition_set(definition, members[i].name, members[i].text, error))
            return false;
    if (!solver->run && !(definition->command && definition->program_hash))
        return fail_runtime(error, "its settings have no command");
    return definition_check(definition, error);
}
