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

static const char *const *read_texts(const ConfigReader *reader, const YamlNode *list,
                                     const char *advice) {
    const char **texts = pool_array(reader->pool, node_count(list) + 1, sizeof *texts);
    for (size_t i = 0; i < node_count(list); i++) {
        const YamlNode *item = node_item(list, i);
        texts[i] = item->text;
        if (item->kind != YAML_KIND_SCALAR) {
            error_set(reader->error, ERROR_INPUT, "%s", advice);
            locate_at_node(reader, item);
            return NULL;
        }
    }
    return texts;
}

static bool check_values(const ConfigReader *reader, const YamlNode *name, const YamlNode *values) {
    const char *const *texts =
        read_texts(reader, values, "a parameter takes a value, or a list of values");
    if (!texts)
        return false;
    for (const char *const *placeholder = placeholder_names; *placeholder; placeholder++)
        if (command_has(texts, *placeholder))
            return fail_node(reader, values, "{%s} belongs in the command, and not in a parameter",
                             *placeholder);
    return list_check(reader, values, name->text);
}

static bool read_parameters(const ConfigReader *reader, const YamlNode *mapping,
                            CommandEntry *command) {
    if (mapping && (mapping->kind != YAML_KIND_MAPPING || mapping->count > MAX_KEYS))
        return fail_node(reader, mapping,
                         "parameters must be a mapping of up to %d names, such as {heat: [1, 10]}",
                         MAX_KEYS);
    for (size_t i = 0; mapping && i < mapping->count; i++) {
        const YamlNode *name = node_key(mapping, i), *values = node_get(mapping, name->text);
        if (!*name->text || name->text[strspn(name->text, NAME_CHARACTERS)])
            return fail_node(
                reader, name,
                "a parameter's name may have only letters, digits, _ and -, unlike '%.80s'",
                name->text);
        if (is_listed(placeholder_names, name->text))
            return fail_node(reader, name,
                             "foadb fills in {%s} itself, so the parameter needs another name",
                             name->text);
        if (!values)
            return fail_node(reader, name, "the parameter '%s' has no value", name->text);
        if (!check_values(reader, name, values))
            return false;
        command->names[command->count] = name->text;
        command->values[command->count++] = values;
    }
    return true;
}

/* A shell's ${word} is no placeholder that has been misspelt. */
static void warn_of_unknown_placeholders(Config *config, const CommandEntry *command,
                                         const YamlNode *argument) {
    for (const char *at = argument->text; (at = strchr(at, '{')); at++) {
        const size_t length = strspn(at + 1, NAME_CHARACTERS);
        const char *word = pool_printf(&config->pool, "%.*s", (int)length, at + 1);
        if (at[length + 1] == '}' && isalpha((unsigned char)*word) &&
            (at == argument->text || at[-1] != '$') && !is_listed(placeholder_names, word) &&
            !is_listed(command->names, word))
            config_warn(
                config, argument,
                "{%.80s} is neither a placeholder nor a parameter, so it is passed on as it stands",
                word);
    }
}

static bool check_placeholders(Config *config, const ConfigReader *reader,
                               const CommandEntry *command) {
    for (size_t i = 0; i < command->node->count; i++)
        warn_of_unknown_placeholders(config, command, command->node->items[i]);
    /* Its values would be stored as different solvers, and would all give the same answers. */
    for (size_t i = 0; i < command->count; i++)
        if (!command->persistent && !command_has(command->arguments, command->names[i]))
            config_warn(config, command->values[i],
                        "no argument holds {%s}, so the program never sees that parameter",
                        command->names[i]);
    for (size_t placeholder = PLACEHOLDER_TRIAL; command->persistent && placeholder < PLACEHOLDERS;
         placeholder++)
        if (command_has(command->arguments, placeholder_names[placeholder]))
            return fail_node(reader, command->node,
                             "a persistent program serves many runs, so {%s} cannot be an "
                             "argument; each run's line of JSON has it",
                             placeholder_names[placeholder]);
    return true;
}

bool command_entry_read(Config *config, const ConfigReader *reader, const YamlNode *entry,
                        const Solver *solver, CommandEntry *command) {
    const YamlNode *list = node_get(entry, "command"), *depends = node_get(entry, "depends");
    *command = (CommandEntry){.node = list};
    if (solver->run && list)
        return fail_node(reader, list, "a solver has use or command, not both");
    for (size_t key = ENTRY_PARAMETERS; solver->run && key <= ENTRY_PERSISTENT; key++)
        if (node_get(entry, solver_entry_keys[key].name))
            return fail_node(reader, node_get(entry, solver_entry_keys[key].name),
                             "%s is for a command, and %s is built in", solver_entry_keys[key].name,
                             solver->name);
    if (solver->run)
        return true;
    if (!list || list->kind != YAML_KIND_LIST || !list->count)
        return fail_node(reader, list ? list : entry,
                         "command must be a list of a program and its arguments, such as "
                         "[./my-solver, \"{instance}\"]");
    Axis persistent;
    command->arguments = read_texts(
        reader, list, "an argument must be text; put quotes around \"{instance}\" and its like");
    if (!command->arguments || !read_parameters(reader, node_get(entry, "parameters"), command) ||
        !axis_read(reader, &solver_entry_keys[ENTRY_PERSISTENT], node_get(entry, "persistent"),
                   &persistent))
        return false;
    command->persistent = persistent.values->integer;
    if (node_count(depends))
        command->depends =
            read_texts(reader, depends, "depends takes names of files, such as [lib/*.py]");
    return (command->depends || !node_count(depends)) &&
           check_placeholders(config, reader, command);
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
static void add_value(const YamlNode *value, Buffer *json) {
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

bool command_entry_pick(const CommandEntry *command, const Config *config,
                        const ConfigReader *reader, size_t cell, RunDefinition *definition,
                        Buffer *label) {
    if (!command->arguments)
        return true;
    const char *values[MAX_KEYS] = {0};
    Buffer json = {0};
    buffer_add_char(&json, '{');
    size_t stride = (size_t)command_entry_cells(command);
    for (size_t i = 0; i < command->count; i++) {
        const size_t count = size_max(1, node_count(command->values[i]));
        stride = size_max(1, stride / count);
        const YamlNode *value = node_item(command->values[i], cell / stride % count);
        values[i] = value->text;
        json_add_name(&json, command->names[i]);
        add_value(value, &json);
        buffer_printf(label, ",%s=%s", command->names[i], value->text);
    }
    buffer_add_char(&json, '}');
    const char *parameters = buffer_finish(&json, reader->pool);
    definition->command = command_fill(reader->pool, command->arguments, command->names, values);
    definition->parameters = command->count ? parameters : NULL;
    definition->depends = command->depends;
    definition->persistent = command->persistent;
    definition->time_limit =
        command_has(definition->command, placeholder_names[PLACEHOLDER_TIME_LIMIT])
            ? config->limits.seconds
            : 0;
    definition->folder = config->folder;
    definition->program_hash = "";
    return config->recalled ||
           command_fingerprint(definition->command, definition->depends, config->folder,
                               reader->pool, &definition->program_hash, reader->error) ||
           locate_at_node(reader, command->node);
}
