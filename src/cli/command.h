/* The commands, and their options. A new command is one file and one row in main.c. Parsing, help,
 * the manual page and completion all come from these declarations. */
#pragma once

#include "base/key.h"
#include "report/tables/format.h"
#include "store/scope.h"

#include <stdio.h>

#define DEFAULT_DATABASE "results.db"

enum { MAX_OPTIONS = 16, PAGE_WIDTH = 80 };

/* A table of options ends with one whose name is NULL. */
typedef struct {
    const char *name;     /* with its dashes */
    char letter;          /* of a short form, or 0 */
    const char *argument; /* NULL for a flag; DB, FILE or DIR for a path; TEXT may be empty */
    const char *help;
    /* For completion: a table that starts each row with a name, and its row size. */
    const void *choices;
    size_t choice_size;
} Option;

#define CHOICES(table) table, sizeof *(table)

typedef LIST(const char *) Words;

/* All of them, ending with NULL. */
typedef const struct Command *const *Commands;

typedef struct {
    Commands commands;
    Words operands;
    Words passed;             /* what follows "--", for a command that passes it on */
    Words given[MAX_OPTIONS]; /* by option; a flag's value is its name */
    Pool pool;
} Arguments;

typedef struct Command {
    const char *name, *operands, *summary, *details, *example;
    const Option *options;
    size_t least, most; /* operands */
    bool passes_on;
    bool (*run)(const Arguments *arguments, Error *error);
} Command;

extern const Command run_command, hunt_command, query_command, compare_command, show_command,
    solve_command, verify_command, reproduce_command, merge_command, remove_command, export_command,
    submit_command, report_command, list_command;

/* Sets *help if --help is among the words. Release the arguments whatever it returns. */
bool arguments_parse(const Command *command, char **words, Arguments *arguments, bool *help,
                     Error *error);
void arguments_release(Arguments *arguments);

/* The last value given for an option, or `fallback`. */
const char *argument(const Arguments *arguments, size_t option, const char *fallback);

/* Parses an option's text as a key would be, under the option's name. */
bool argument_parse(const Option *option, Key key, const char *text, Value *value, Error *error);

/* -j, which defaults to the usable cores. */
#define JOBS_OPTION                                                                                \
    { "--jobs", 'j', "N", "Run N at a time. Default: the usable cores.", NULL, 0 }
bool argument_jobs(const char *text, size_t *workers, Error *error);

/* The five filters of a command that reads a database. */
#define FILTER_OPTIONS                                                                             \
    {"--experiment", 0, "E", "Only this experiment. Each of these filters may be repeated.",       \
     NULL,           0},                                                                           \
        {"--family", 0, "F", "Only this family.", NULL, 0},                                        \
        {"--objective", 0, "O", "Only this objective.", CHOICES(objectives)},                      \
        {"--solver", 0, "S", "Only this solver. A name also covers name(heat=1) and name@3fa2c1.", \
         NULL,       0},                                                                           \
    {                                                                                              \
        "--n", 0, "N", "Only the instances with N targets.", NULL, 0                               \
    }

/* Reads five options in a row, from `first`: those of NameFilter, and then --n. Release the filters
 * whatever this returns. */
bool argument_filters(const Arguments *arguments, size_t first, Filters *filters, Error *error);

#define ALL_OPTION                                                                                 \
    {                                                                                              \
        "--all", 0, NULL, "Also cover the rows that no experiment's latest config asks for.",      \
            NULL, 0                                                                                \
    }

#define NULL_OPTION                                                                                \
    {                                                                                              \
        "--null", 0, "TEXT",                                                                       \
            "What csv and tsv print for no value, such as NA or ''. Default: null.", NULL, 0       \
    }

/* A printer for standard output, from the values of --format and --null, which may be NULL. */
bool argument_printer(const char *format, const char *null, Printer *printer, Error *error);

/* Of the terminal that standard output is, or else PAGE_WIDTH. */
size_t terminal_columns(void);

void help_print(const Command *command, FILE *out);
void help_print_overview(Commands commands, FILE *out);
void help_print_manual(Commands commands, FILE *out);
void help_print_completion(Commands commands, FILE *out);
void schema_print(FILE *out);

/* The solvers, objectives, layouts and keys: for a terminal, and as sections of the manual page. */
void reference_print(FILE *out);
void reference_print_manual(FILE *out);

/* A line of the manual page. `before` and `after` are markup. */
void print_roff(FILE *out, const char *before, const char *text, const char *after);

/* Prints the text, wrapped to PAGE_WIDTH, from column `at`, with later lines indented the same. */
void print_wrapped(FILE *out, size_t at, const char *text);

/* Both make control characters visible. One prints "foadb: ..." on standard error, and the other a
 * result on standard output. */
Listener remarks_listener(void);
Listener results_listener(void);

/* Prints a file's worth of text on standard output; on a terminal, with control characters visible.
 */
void print_text(const char *text);

/* "s" unless the count is 1. */
static inline const char *plural(size_t count) {
    return count == 1 ? "" : "s";
}

/* Prints an experiment's part of a named query as a table, and a word on the rows that are not
 * current. */
bool summary_print(const char *database, const char *name, const char *experiment, bool current,
                   Error *error);
