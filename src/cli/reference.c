/* What a config can name, from the tables of solvers, objectives, layouts, queries and keys. */
#include "base/text.h"
#include "cli/command.h"
#include "config/config.h"
#include "config/keys.h"
#include "report/tables/queries.h"

#include <string.h>

enum { NAME_WIDTH = 18, KEY_WIDTH = 20 };

/* Where the list goes: a terminal, or the manual page. */
typedef struct {
    FILE *file;
    bool roff;
} Outlet;

static void print_heading(Outlet out, const char *text) {
    fprintf(out.file, out.roff ? ".SS %s\n" : "\n%s\n", text);
}

/* A name that fills its column has the line to itself. */
static void print_item(Outlet out, size_t indent, size_t width, const char *name,
                       const char *help) {
    if (out.roff) {
        print_roff(out.file, ".TP\n\\fB", name, "\\fR");
        print_roff(out.file, "", help, "");
        return;
    }
    fprintf(out.file, "%*s%-*s", (int)indent, "", (int)(width - indent), name);
    if (indent + strlen(name) >= width)
        fprintf(out.file, "\n%*s", (int)width, "");
    print_wrapped(out.file, width, help);
}

static void print_entry(Outlet out, const char *name, const char *help) {
    print_item(out, 2, NAME_WIDTH, name, help);
}

static void print_keys(Outlet out, const Key *keys) {
    fputs(out.roff && keys && keys->name ? ".RS\n" : "", out.file);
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
        print_item(out, 6, KEY_WIDTH, key->name, help.data);
        buffer_release(&help);
    }
    fputs(out.roff && keys && keys->name ? ".RE\n" : "", out.file);
}

static void add_geometries(const char *lead, unsigned set, Buffer *help) {
    for (GeometryId id = 0; id < GEOMETRIES; id++)
        if (set & GEOMETRY(id)) {
            buffer_printf(help, "%s %s", lead, geometry_names[id]);
            lead = " and";
        }
    buffer_add(help, set ? "." : "");
}

static void print_objectives(Outlet out, GeometryId geometry) {
    char heading[80];
    snprintf(heading, sizeof heading, "Objectives for cameras %s", geometry_names[geometry]);
    print_heading(out, heading);
    for (const Objective *objective = objectives; objective->name; objective++)
        if (objective->geometry == geometry)
            print_entry(out, objective->name, objective->help);
}

static void print_solvers(Outlet out) {
    fputs(out.roff ? ".SS Solvers\n" : "Solvers\n", out.file);
    for (const Solver *solver = solvers; solver->name; solver++) {
        Buffer help = {0};
        buffer_printf(&help, "%s%s", solver->help, solver->takes_epsilon ? " Takes epsilon." : "");
        add_geometries(" Only for objectives", solver->only_in, &help);
        add_geometries(" A default", solver->default_in, &help);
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

static void print_layouts(Outlet out, const char *heading, const Layout *layouts) {
    print_heading(out, heading);
    for (const Layout *layout = layouts; layout->name; layout++) {
        print_entry(out, layout->name, layout->help);
        print_keys(out, layout->keys);
    }
}

static void print_all(Outlet out) {
    print_solvers(out);
    for (GeometryId id = 0; id < GEOMETRIES; id++)
        print_objectives(out, id);
    print_heading(out, "Settings of objectives");
    print_entry(out, "(any objective)",
                "As in {use: sum-error, untracked: 2.5}, or sum-error(untracked=2.5):");
    print_keys(out, objective_keys);
    print_layouts(out, "Camera layouts", camera_layouts);
    print_layouts(out, "Target layouts", target_layouts);
    print_heading(out, "Named queries");
    for (const NamedQuery *query = named_queries; query->name; query++)
        print_entry(out, query->name, query->help);
    print_heading(out, "Config keys");
    print_entry(out, "(top level)", "A list in place of a value is an axis.");
    print_keys(out, top_keys);
    print_entry(out, "limits", "For each run:");
    print_keys(out, limit_keys);
    print_entry(out, "families", "For each family:");
    print_keys(out, family_keys);
    print_entry(out, "visibility", "A camera sees a target if every key that is given allows it:");
    print_keys(out, visibility_keys);
}

void reference_print(FILE *out) {
    print_all((Outlet){out, false});
}

void reference_print_manual(FILE *out) {
    fputs(".SH CONFIG\nA config is one YAML document, made of these names and keys.\n", out);
    print_all((Outlet){out, true});
}
