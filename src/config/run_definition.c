#include "config/run_definition.h"

#include "base/text.h"
#include "config/keys.h"

#include <string.h>

Recipe recipe_make(const Solver *solver, const Objective *objective) {
    Recipe recipe = {.solver = solver,
                     .objective = objective,
                     .epsilon = UNKNOWN,
                     .max_n = solver->default_max_n ? solver->default_max_n(objective) : 0};
    for (size_t k = 0; k < key_count(solver->keys); k++)
        recipe.settings[k] = key_default(&solver->keys[k]);
    return recipe;
}

bool recipe_set(Recipe *recipe, const char *name, const char *text, Error *error) {
    const Key *keys = recipe->solver->keys, *max_n = &solver_entry_keys[ENTRY_MAX_N];
    if (strcmp(name, max_n->name) == 0) {
        Value value;
        const bool ok = key_parse(max_n, text, &value, error);
        recipe->max_n = (size_t)value.integer;
        return ok;
    }
    for (size_t k = 0; k < key_count(keys); k++)
        if (strcmp(keys[k].name, name) == 0)
            return key_parse(&keys[k], text, &recipe->settings[k], error);
    Suggestion suggestion = {.word = name};
    for (size_t k = 0; k < key_count(keys); k++)
        suggestion_offer(&suggestion, keys[k].name);
    suggestion_offer(&suggestion, max_n->name);
    suggestion_report(&suggestion, "setting", error);
    error_prefix(error, "for %s: ", recipe->solver->name);
    return false;
}

bool recipe_check(const Recipe *recipe, Error *error) {
    const Solver *solver = recipe->solver;
    if (solver->takes_epsilon && !(recipe->epsilon > 0 && recipe->epsilon < 1))
        return fail_input(error, "%s needs an epsilon between 0 and 1", solver->name);
    return !solver->accepts || solver->accepts(recipe->epsilon, recipe->settings, error);
}

static void add_list(const char *name, const char *const *items, Buffer *json) {
    json_add_name(json, name);
    for (size_t i = 0; items[i]; i++) {
        buffer_add_char(json, i ? ',' : '[');
        text_add_json(json, items[i]);
    }
    buffer_add_char(json, ']');
}

/* request.c counts on "command" being first, and "program" last. */
static void add_program(const Recipe *recipe, Buffer *json) {
    add_list("command", recipe->command, json);
    if (recipe->parameters)
        buffer_printf(json, ",\"parameters\":%s", recipe->parameters);
    if (recipe->depends)
        add_list("depends", recipe->depends, json);
    if (recipe->persistent)
        buffer_add(json, ",\"persistent\":true");
    if (recipe->time_limit > 0)
        buffer_printf(json, ",\"time_limit\":%s", number_text(recipe->time_limit).text);
    buffer_printf(json, ",\"program\":\"%s\"", recipe->program_hash);
}

SolverRecord recipe_record(const Recipe *recipe, Pool *pool) {
    Buffer json = {0};
    buffer_add_char(&json, '{');
    const Key *keys = recipe->solver->keys;
    Value settings[MAX_SETTINGS] = {{0}};
    for (size_t k = 0; k < key_count(keys); k++)
        if (keys[k].type != KEY_CHOICE || keys[k].fallback || recipe->settings[k].integer)
            settings[k] = recipe->settings[k];
    keys_add_json(keys, settings, &json);
    if (recipe->max_n) {
        json_add_name(&json, "max_n");
        buffer_printf(&json, "%zu", recipe->max_n);
    }
    if (recipe->command)
        add_program(recipe, &json);
    buffer_add_char(&json, '}');
    return (SolverRecord){
        recipe->objective->name, recipe->objective->maximise,  recipe->solver->name,
        recipe_revision(recipe), buffer_finish(&json, pool),   recipe->epsilon,
        recipe->folder,          recipe->objective->negligible};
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
static bool read_program(Store *store, JsonMember member, Pool *pool, Recipe *recipe) {
    if (strcmp(member.name, "command") == 0)
        recipe->command = split_list(store, member.text, pool);
    else if (strcmp(member.name, "parameters") == 0)
        recipe->parameters = member.text;
    else if (strcmp(member.name, "depends") == 0)
        recipe->depends = split_list(store, member.text, pool);
    else if (strcmp(member.name, "persistent") == 0)
        recipe->persistent = true;
    else if (strcmp(member.name, "program") == 0)
        recipe->program_hash = member.text;
    else
        return strcmp(member.name, "time_limit") == 0 &&
               number_parse(member.text, &recipe->time_limit);
    return true;
}

bool recipe_from_record(Store *store, const SolverRecord *record, Pool *pool, Recipe *recipe,
                        Error *error) {
    const Objective *objective = objective_find(record->objective, error);
    const Solver *solver = objective ? solver_find(record->algorithm, error) : NULL;
    if (!solver)
        return false;
    *recipe = recipe_make(solver, objective);
    recipe->epsilon = record->epsilon;
    recipe->max_n = 0;
    recipe->folder = pool_text(pool, record->folder ? record->folder : ".");
    JsonMember *members = NULL;
    const size_t count = store_split_json(store, record->settings, pool, &members);
    for (size_t i = 0; i < count; i++)
        if ((solver->run || !read_program(store, members[i], pool, recipe)) &&
            !recipe_set(recipe, members[i].name, members[i].text, error))
            return false;
    if (!solver->run && !(recipe->command && recipe->program_hash))
        return fail_runtime(error, "its settings have no command");
    return recipe_check(recipe, error);
}
