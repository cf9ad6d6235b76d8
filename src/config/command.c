#include "config/command.h"

#include "base/text.h"
#include "config/keys.h"

#include <ctype.h>
#include <regex.h>
#include <string.h>

#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-"

static bool is_listed(const char *const *names, const char *name) {
    while (*names && strcmp(*names, name) != 0)
        names++;
    return *names;
}

static const char *const *read_texts(const Reading *reading, const Node *list, const char *advice) {
    const char **texts = pool_array(reading->pool, node_count(list) + 1, sizeof *texts);
    for (size_t i = 0; i < node_count(list); i++) {
        const Node *item = node_item(list, i);
        texts[i] = item->text;
        if (item->kind != NODE_SCALAR) {
            error_set(reading->error, ERROR_INPUT, "%s", advice);
            blame_node(reading, item);
            return NULL;
        }
    }
    return texts;
}

static bool check_values(const Reading *reading, const Node *name, const Node *values) {
    const char *const *texts =
        read_texts(reading, values, "a parameter takes a value, or a list of values");
    if (!texts)
        return false;
    for (const char *const *hole = hole_names; *hole; hole++)
        if (command_has(texts, *hole))
            return fail_node(reading, values, "{%s} belongs in the command, and not in a parameter",
                             *hole);
    return list_check(reading, values, name->text);
}

static bool read_parameters(const Reading *reading, const Node *mapping, CommandEntry *command) {
    if (mapping && (mapping->kind != NODE_MAPPING || mapping->count > MAX_KEYS))
        return fail_node(reading, mapping,
                         "parameters must be a mapping of up to %d names, such as {heat: [1, 10]}",
                         MAX_KEYS);
    for (size_t i = 0; mapping && i < mapping->count; i++) {
        const Node *name = node_key(mapping, i), *values = node_get(mapping, name->text);
        if (!*name->text || name->text[strspn(name->text, NAME_CHARACTERS)])
            return fail_node(
                reading, name,
                "a parameter's name may have only letters, digits, _ and -, unlike '%.80s'",
                name->text);
        if (is_listed(hole_names, name->text))
            return fail_node(reading, name,
                             "foadb fills in {%s} itself, so the parameter needs another name",
                             name->text);
        if (!values)
            return fail_node(reading, name, "the parameter '%s' has no value", name->text);
        if (!check_values(reading, name, values))
            return false;
        command->names[command->count] = name->text;
        command->values[command->count++] = values;
    }
    return true;
}

/* A shell's ${word} is no placeholder that has been misspelt. */
static void warn_of_strangers(Config *config, const CommandEntry *command, const Node *argument) {
    for (const char *at = argument->text; (at = strchr(at, '{')); at++) {
        const size_t length = strspn(at + 1, NAME_CHARACTERS);
        const char *word = pool_printf(&config->pool, "%.*s", (int)length, at + 1);
        if (at[length + 1] == '}' && isalpha((unsigned char)*word) &&
            (at == argument->text || at[-1] != '$') && !is_listed(hole_names, word) &&
            !is_listed(command->names, word))
            config_warn(
                config, argument,
                "{%.80s} is neither a placeholder nor a parameter, so it is passed on as it stands",
                word);
    }
}

static bool check_holes(Config *config, const Reading *reading, const CommandEntry *command) {
    for (size_t i = 0; i < command->node->count; i++)
        warn_of_strangers(config, command, command->node->items[i]);
    /* Its values would be stored as different solvers, and would all give the same answers. */
    for (size_t i = 0; i < command->count; i++)
        if (!command->persistent && !command_has(command->arguments, command->names[i]))
            config_warn(config, command->values[i],
                        "no argument holds {%s}, so the program never sees that parameter",
                        command->names[i]);
    for (size_t hole = HOLE_TRIAL; command->persistent && hole < HOLES; hole++)
        if (command_has(command->arguments, hole_names[hole]))
            return fail_node(reading, command->node,
                             "a persistent program serves many runs, so {%s} cannot be an "
                             "argument; each run's line of JSON has it",
                             hole_names[hole]);
    return true;
}

bool command_entry_read(Config *config, const Reading *reading, const Node *entry,
                        const Solver *solver, CommandEntry *command) {
    const Node *list = node_get(entry, "command"), *depends = node_get(entry, "depends");
    *command = (CommandEntry){.node = list};
    if (solver->run && list)
        return fail_node(reading, list, "a solver has use or command, not both");
    for (size_t key = ENTRY_PARAMETERS; solver->run && key <= ENTRY_PERSISTENT; key++)
        if (node_get(entry, solver_entry_keys[key].name))
            return fail_node(reading, node_get(entry, solver_entry_keys[key].name),
                             "%s is for a command, and %s is built in", solver_entry_keys[key].name,
                             solver->name);
    if (solver->run)
        return true;
    if (!list || list->kind != NODE_LIST || !list->count)
        return fail_node(reading, list ? list : entry,
                         "command must be a list of a program and its arguments, such as "
                         "[./my-solver, \"{instance}\"]");
    Axis persistent;
    command->arguments = read_texts(
        reading, list, "an argument must be text; put quotes around \"{instance}\" and its like");
    if (!command->arguments || !read_parameters(reading, node_get(entry, "parameters"), command) ||
        !axis_read(reading, &solver_entry_keys[ENTRY_PERSISTENT], node_get(entry, "persistent"),
                   &persistent))
        return false;
    command->persistent = persistent.values->integer;
    if (node_count(depends))
        command->depends =
            read_texts(reading, depends, "depends takes names of files, such as [lib/*.py]");
    return (command->depends || !node_count(depends)) && check_holes(config, reading, command);
}

double command_entry_cells(const CommandEntry *command) {
    double cells = 1;
    for (size_t i = 0; i < command->count; i++)
        cells *= (double)node_count(command->values[i]);
    return cells;
}

static bool is_json_number(const char *text) {
    regex_t number;
    if (regcomp(&number, "^-?(0|[1-9][0-9]*)([.][0-9]+)?([eE][-+]?[0-9]+)?$",
                REG_EXTENDED | REG_NOSUB) != 0)
        memory_exhausted();
    const bool matches = regexec(&number, text, 0, NULL, 0) == 0;
    regfree(&number);
    return matches;
}

/* A number keeps its spelling where JSON allows it, so that 2.0 stays a float to Python. */
static void add_value(const Node *value, Buffer *json) {
    static const char *const flags[] = {"true", "True", "TRUE", "false", "False", "FALSE", NULL};
    static const Key real = {.name = "", .type = KEY_REAL, .min = -UNBOUNDED, .max = UNBOUNDED};
    Value number;
    Error no_number;
    if (value->plain && key_parse(&real, value->text, &number, &no_number))
        buffer_add(json, is_json_number(value->text) ? value->text : number_text(number.real).text);
    else if (value->plain && is_listed(flags, value->text))
        buffer_add(json, tolower((unsigned char)*value->text) == 't' ? "true" : "false");
    else
        text_add_json(json, value->text);
}

bool command_entry_pick(const CommandEntry *command, const Config *config, const Reading *reading,
                        size_t cell, Recipe *recipe, Buffer *label) {
    if (!command->arguments)
        return true;
    const char *values[MAX_KEYS] = {0};
    Buffer json = {0};
    buffer_add_char(&json, '{');
    size_t stride = (size_t)command_entry_cells(command);
    for (size_t i = 0; i < command->count; i++) {
        const size_t count = size_max(1, node_count(command->values[i]));
        stride = size_max(1, stride / count);
        const Node *value = node_item(command->values[i], cell / stride % count);
        values[i] = value->text;
        json_add_name(&json, command->names[i]);
        add_value(value, &json);
        buffer_printf(label, ",%s=%s", command->names[i], value->text);
    }
    buffer_add_char(&json, '}');
    const char *parameters = buffer_finish(&json, reading->pool);
    recipe->command = command_fill(reading->pool, command->arguments, command->names, values);
    recipe->parameters = command->count ? parameters : NULL;
    recipe->depends = command->depends;
    recipe->persistent = command->persistent;
    recipe->time_limit =
        command_has(recipe->command, hole_names[HOLE_TIME_LIMIT]) ? config->limits.seconds : 0;
    recipe->folder = config->folder;
    recipe->program_hash = "";
    return config->recalled ||
           command_fingerprint(recipe->command, recipe->depends, config->folder, reading->pool,
                               &recipe->program_hash, reading->error) ||
           blame_node(reading, command->node);
}
