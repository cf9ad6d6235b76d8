#include "base/text.h"
#include "cli/command.h"
#include "system/file.h"
#include "system/process.h"

#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

static bool find_option(const Command *command, const char *word, size_t *index,
                        const char **attached, Error *error) {
    const bool is_long = word[1] == '-';
    const size_t length = is_long ? strcspn(word, "=") : 2;
    *attached = !word[length] ? NULL : word + length + is_long;
    for (const Option *option = command->options; option->name; option++)
        if (is_long ? strlen(option->name) == length && strncmp(option->name, word, length) == 0
                    : option->letter == word[1]) {
            *index = (size_t)(option - command->options);
            return true;
        }
    char *name = memory_text(word);
    name[is_long ? length : strlen(word)] = '\0';
    Suggestion suggestion = {.word = name};
    for (const Option *option = command->options; option->name; option++)
        suggestion_offer(&suggestion, option->name);
    suggestion_offer(&suggestion, "--help");
    suggestion_report(&suggestion, "option", error);
    free(name);
    return false;
}

static bool takes_path(const Option *option) {
    return strcmp(option->argument, "DB") == 0 || strcmp(option->argument, "FILE") == 0 ||
           strcmp(option->argument, "DIR") == 0;
}

/* Takes the option at **word, and its value, which may be the next word. */
static bool take_option(const Command *command, char ***word, Arguments *arguments, Error *error) {
    size_t index = 0;
    const char *value = NULL;
    if (!find_option(command, **word, &index, &value, error))
        return false;
    const Option *option = &command->options[index];
    if (!option->argument && value)
        return fail_input(error, "%s takes no value", option->name);
    if (option->argument && !value && (*word)[1])
        value = *++*word;
    if (option->argument && (!value || (!*value && strcmp(option->argument, "TEXT") != 0)))
        return fail_input(error, "%s needs a value: %s %s", option->name, option->name,
                          option->argument);
    if (option->argument && takes_path(option)) /* a shell leaves the ~ of --db=~/x.db alone */
        value = path_expand(&arguments->pool, ".", value);
    LIST_PUSH(arguments->given[index], option->argument ? value : option->name);
    return true;
}

bool arguments_parse(const Command *command, char **words, Arguments *arguments, bool *help,
                     Error *error) {
    *arguments = (Arguments){0};
    bool ended = false;
    for (char **word = words; *word; word++) {
        if (ended && command->passes_on)
            LIST_PUSH(arguments->passed, *word);
        else if (ended || **word != '-' || !(*word)[1])
            LIST_PUSH(arguments->operands, *word);
        else if (strcmp(*word, "--") == 0)
            ended = true;
        else if (strcmp(*word, "--help") == 0 || strcmp(*word, "-h") == 0)
            *help = true;
        else if (!take_option(command, &word, arguments, error))
            return false;
    }
    LIST_PUSH(arguments->passed, NULL);
    const size_t count = arguments->operands.count;
    if (*help || (count >= command->least && count <= command->most))
        return true;
    return fail_input(error, "too %s arguments; usage: foadb %s %s (see foadb %s --help)",
                      count < command->least ? "few" : "many", command->name, command->operands,
                      command->name);
}

void arguments_release(Arguments *arguments) {
    free(arguments->operands.items);
    free(arguments->passed.items);
    pool_release(&arguments->pool);
    for (size_t i = 0; i < MAX_OPTIONS; i++)
        free(arguments->given[i].items);
}

const char *argument(const Arguments *arguments, size_t option, const char *fallback) {
    const Words *given = &arguments->given[option];
    return given->count ? given->items[given->count - 1] : fallback;
}

bool argument_parse(const Option *option, Key key, const char *text, Value *value, Error *error) {
    key.name = option->name;
    *value = key_default(&key);
    return !text || key_parse(&key, text, value, error);
}

bool argument_jobs(const char *text, size_t *workers, Error *error) {
    static const Key key = {"-j", KEY_INTEGER, false, NULL, NULL, 1, 1000, NULL};
    const size_t cores = process_cores();
    Value value = {.integer = (int64_t)cores};
    const bool ok = !text || key_parse(&key, text, &value, error);
    *workers = (size_t)value.integer;
    const Listener remarks = remarks_listener();
    if (ok && *workers > cores)
        listener_tell(
            &remarks,
            "warning: -j %zu is more than the %zu core%s that foadb may use, so times will "
            "be stretched, and runs may reach their time limit",
            *workers, cores, plural(cores));
    return ok;
}

bool argument_filters(const Arguments *arguments, size_t first, Filters *filters, Error *error) {
    static const Key size = {.name = "--n", .type = KEY_INTEGER, .min = 1, .max = MAX_TARGETS};
    *filters = (Filters){0};
    for (size_t by = 0; by < NAME_FILTERS; by++)
        for (size_t i = 0; i < arguments->given[first + by].count; i++)
            LIST_PUSH(filters->names[by], arguments->given[first + by].items[i]);
    const Words *sizes = &arguments->given[first + NAME_FILTERS];
    for (size_t i = 0; i < sizes->count; i++) {
        Value n;
        if (!key_parse(&size, sizes->items[i], &n, error))
            return false;
        size_t at = 0;
        while (at < filters->sizes.count && filters->sizes.items[at] != (size_t)n.integer)
            at++;
        if (at == filters->sizes.count)
            LIST_PUSH(filters->sizes, (size_t)n.integer);
    }
    return true;
}

size_t terminal_columns(void) {
    enum { NARROWEST = 60 };
    struct winsize size = {0};
    return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col
               ? size_max(size.ws_col, NARROWEST)
               : PAGE_WIDTH;
}

bool argument_printer(const char *format, const char *null, Printer *printer, Error *error) {
    *printer = (Printer){.out = stdout, .columns = terminal_columns(), .null = null};
    printer->format = table_find(table_formats, sizeof *table_formats,
                                 format ? format : table_formats->name, "format", error);
    if (null && (strpbrk(null, ",\"\t") || text_has_control(null)))
        return fail_input(error, "--null may have no comma, quote, tab or line end");
    return printer->format;
}
