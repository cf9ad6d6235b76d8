#include "base/text.h"
#include "cli/command.h"

static void print_reference(Commands commands, FILE *out) {
    (void)commands;
    reference_print(out);
}

static void print_schema(Commands commands, FILE *out) {
    (void)commands;
    schema_print(out);
}

typedef struct {
    const char *name;
    void (*print)(Commands commands, FILE *out);
} Listing;

static const Listing listings[] = {{"table", print_reference},
                                   {"json-schema", print_schema},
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
        listing->print(arguments->commands, stdout);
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
