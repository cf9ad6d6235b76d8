#include "base/text.h"
#include "cli/command.h"
#include "experiment/config/config.h"
#include "experiment/config/keys.h"
#include "report/queries.h"

#include <string.h>

enum { NAME_WIDTH = 18, KEY_WIDTH = 20 };

static void print_entry(FILE *out, const char *name, const char *help) {
    fprintf(out, "  %-*s", NAME_WIDTH - 2, name);
    print_wrapped(out, NAME_WIDTH, help);
}

static void print_keys(FILE *out, const Key *keys) {
    for (const Key *key = keys; key && key->name; key++) {
        Buffer help = {0};
        buffer_add(&help, key->help);
        if (key->fallback) {
            const Value value = key_default(key);
            buffer_add(&help, " Default: ");
            if (key->type == KEY_POINT || key->type == KEY_RANGE)
                buffer_printf(&help,
                              key->type == KEY_POINT ? "{x: %g, y: %g}" : "{min: %g, max: %g}",
                              value.real, value.second);
            else
                buffer_add(&help, key->fallback);
            buffer_add_char(&help, '.');
        }
        if (key->type == KEY_CHOICE || (key->type == KEY_INTEGER && key->max < 100)) {
            buffer_add(&help, " Takes ");
            key_describe(key, &help);
            buffer_add_char(&help, '.');
        }
        fprintf(out, "      %-*s", KEY_WIDTH - 6, key->name);
        print_wrapped(out, KEY_WIDTH, help.data);
        buffer_release(&help);
    }
}

static void print_solvers(FILE *out) {
    fputs("Solvers\n", out);
    for (const Solver *solver = solvers; solver->name; solver++) {
        Buffer help = {0};
        buffer_printf(&help, "%s%s%s", solver->help, solver->takes_epsilon ? " Takes epsilon." : "",
                      solver->by_default ? " A default." : "");
        for (const Objective *objective = objectives; solver->default_max_n && objective->name;
             objective++)
            if (solver->default_max_n(objective))
                buffer_printf(&help, " For %s, max_n is %zu.", objective->name,
                              solver->default_max_n(objective));
        print_entry(out, solver->name, help.data);
        print_keys(out, solver->keys);
        buffer_release(&help);
    }
    print_entry(out, "(any solver)", "In a config's list of solvers:");
    print_keys(out, solver_entry_keys);
}

static void print_layouts(FILE *out, const char *heading, const Layout *layouts) {
    fprintf(out, "\n%s\n", heading);
    for (const Layout *layout = layouts; layout->name; layout++) {
        print_entry(out, layout->name, layout->help);
        print_keys(out, layout->keys);
    }
}

static void print_list(FILE *out) {
    print_solvers(out);
    fputs("\nObjectives\n", out);
    for (const Objective *objective = objectives; objective->name; objective++)
        print_entry(out, objective->name, objective->help);
    print_layouts(out, "Camera layouts", camera_layouts);
    print_layouts(out, "Target layouts", target_layouts);
    fputs("\nNamed queries\n", out);
    for (const NamedQuery *query = named_queries; query->name; query++)
        print_entry(out, query->name, query->help);
    fputs("\nConfig keys\n  (top level)\n", out);
    print_keys(out, top_keys);
    fputs("  limits\n", out);
    print_keys(out, limit_keys);
    fputs("  families\n", out);
    print_keys(out, family_keys);
}

typedef struct {
    const char *name;
    void (*print)(FILE *out);
} Listing;

static const Listing listings[] = {{"table", print_list},
                                   {"json-schema", schema_print},
                                   {"man", help_print_manual},
                                   {"bash", help_print_completion},
                                   {0}};

static const Option options[] = {
    {"--format", 0, "F",
     "The others print the config's JSON Schema, the manual page and bash completion.",
     CHOICES(listings)},
    {0},
};

static bool list(const Arguments *arguments, Error *error) {
    const Listing *listing = table_find(listings, sizeof *listings,
                                        argument(arguments, 0, listings->name), "format", error);
    if (listing)
        listing->print(stdout);
    return listing != NULL;
}

const Command list_command = {"list",
                              "[OPTIONS]",
                              "List solvers, objectives, layouts, named queries and config keys.",
                              "Each comes with its settings and their defaults.",
                              "foadb list",
                              options,
                              0,
                              0,
                              false,
                              list};
