/* The `solvers` of a config, crossed with its objectives and epsilons. */
#include "base/text.h"
#include "config/command.h"
#include "config/keys.h"
#include "system/interrupt.h"

#include <stdlib.h>
#include <string.h>

/* One solver of one item of the list. */
typedef struct {
    const YamlNode *node;
    const Solver *solver;
    ObjectiveKinds kinds; /* that it is run for */
    const char *name;
    bool anytime;
    Grid settings;
    Axis epsilons, max_n;
    CommandEntry command;
} Choice;

typedef struct {
    Config *config;
    const ConfigReader *reader;
    Axis epsilons;
    LIST(Choice) choices;
    Map name_uses; /* how many settings of a solver go by each name */
    Map stopping;  /* the names that some solver has which is not anytime */
    Map variant_index;
} Chooser;

/* Each may be run for several epsilons. */
static double choice_cells(const Choice *choice) {
    return choice->settings.size * (double)choice->max_n.count *
           command_entry_cells(&choice->command);
}

/* A table could not tell two solvers of one title apart. */
static bool add_title(Chooser *chooser, const YamlNode *node, SolverTitle title) {
    SolverTitles *titles = &chooser->config->titles;
    for (size_t i = 0; i < titles->count; i++) {
        const SolverTitle *other = &titles->items[i];
        if ((strcmp(other->name, title.name) == 0) != (strcmp(other->title, title.title) == 0))
            return fail_node(chooser->reader, node,
                             "'%s' has the label '%s' and '%s' has '%s', but each name needs one "
                             "label of its own",
                             other->name, other->title, title.name, title.title);
    }
    LIST_PUSH(*titles, title);
    return check_name(chooser->reader, node, title.title);
}

static bool add_choice(Chooser *chooser, const YamlNode *node, const Solver *solver,
                       ObjectiveKinds wanted) {
    const ConfigReader *reader = chooser->reader;
    const Key *tables[] = {solver_entry_keys, solver->keys};
    Choice choice = {.node = node, .solver = solver, .kinds = wanted};
    Grid entry;
    const YamlNode *mapping =
        node->kind == YAML_KIND_MAPPING && node != chooser->config->root ? node : NULL;
    if ((mapping &&
         !mapping_check(reader, node, pool_printf(reader->pool, "the solver %s", solver->name),
                        tables, 2)) ||
        !grid_read(reader, solver_entry_keys, mapping, &entry) ||
        !grid_read(reader, solver->keys, mapping, &choice.settings) ||
        !command_entry_read(chooser->config, reader, node, solver, &choice.command))
        return false;
    const char *const *command = choice.command.arguments;
    choice.name = entry.axis[ENTRY_NAME].values->present ? entry.axis[ENTRY_NAME].values->text
                  : command                              ? command[0]
                                                         : solver->name;
    choice.anytime = entry.axis[ENTRY_ANYTIME].values->integer;
    choice.max_n = entry.axis[ENTRY_MAX_N];
    choice.epsilons = entry.axis[ENTRY_EPSILONS];
    const bool own = choice.epsilons.values->present;
    if (solver->takes_epsilon ||
        (command && command_has(command, placeholder_names[PLACEHOLDER_EPSILON])) ||
        (own && choice.command.persistent)) {
        choice.epsilons = own ? choice.epsilons : chooser->epsilons;
        if (!choice.epsilons.values->present)
            return fail_node(reader, node,
                             "the solver %s needs epsilons, such as: epsilons: [0.5, 0.25]",
                             choice.name);
    } else if (own) {
        return fail_node(reader, node_get(node, "epsilons"), "the solver %s takes no epsilons%s",
                         choice.name, command ? ", since no argument holds {epsilon}" : "");
    }
    uint64_t uses = 0;
    map_find(&chooser->name_uses, hash_string(choice.name), &uses);
    map_put(&chooser->name_uses, hash_string(choice.name),
            uses + (uint64_t)real_min(choice_cells(&choice), MAX_RUNS));
    if (!choice.anytime)
        map_put(&chooser->stopping, hash_string(choice.name), 0);
    LIST_PUSH(chooser->choices, choice);
    const Value *title = entry.axis[ENTRY_LABEL].values;
    return check_name(reader, node, choice.name) &&
           (!title->present ||
            add_title(chooser, node_get(node, "label"), (SolverTitle){choice.name, title->text}));
}

static bool read_item(Chooser *chooser, const YamlNode *node) {
    const ConfigReader *reader = chooser->reader;
    const YamlNode *names = node->kind == YAML_KIND_MAPPING ? node_get(node, "use") : node;
    if (!names && node_get(node, "command"))
        return add_choice(chooser, node, solver_find("command", reader->error), EVERY_OBJECTIVE);
    if (!names) {
        const Key *keys = solver_entry_keys;
        return mapping_check(reader, node, "a solver with no 'use'", &keys, 1) &&
               fail_node(reader, node, "a solver needs use or command");
    }
    if (node_count(names) > 1 && node_get(node, "name"))
        return fail_node(reader, node, "several solvers cannot share one name");
    for (size_t i = 0; i < node_count(names); i++) {
        const Solver *solver = solver_find(node_item(names, i)->text, reader->error);
        if (!solver)
            return locate_at_node(reader, node_item(names, i));
        if (!add_choice(chooser, node, solver, EVERY_OBJECTIVE))
            return false;
    }
    return list_check(reader, names, "use");
}

/* Where one name would cover several settings, those that are not the default are added to it. */
static const char *label_for(const Chooser *chooser, const Choice *choice, const Value *settings,
                             const Value *max_n, const char *parameters) {
    uint64_t uses = 0;
    map_find(&chooser->name_uses, hash_string(choice->name), &uses);
    Buffer label = {0}, changed = {0};
    buffer_add(&changed, uses > 1 ? parameters : "");
    for (size_t k = 0; uses > 1 && k < choice->settings.keys; k++) {
        const Key *key = &choice->solver->keys[k];
        const Value usual = key_default(key);
        if (settings[k].integer != usual.integer || settings[k].real != usual.real)
            buffer_printf(&changed, ",%s=%s", key->name,
                          key->type == KEY_CHOICE || key->type == KEY_GAP
                              ? settings[k].text
                              : number_text(settings[k].real + (double)settings[k].integer).text);
    }
    if (uses > 1 && max_n->present)
        buffer_printf(&changed, ",max_n=%lld", (long long)max_n->integer);
    if (choice->anytime && map_find(&chooser->stopping, hash_string(choice->name), NULL))
        buffer_add(&changed, ",anytime=true");
    buffer_add(&label, choice->name);
    if (changed.length)
        buffer_printf(&label, "(%s)", changed.data + 1);
    buffer_release(&changed);
    return buffer_finish(&label, chooser->reader->pool);
}

static bool add_variant(Chooser *chooser, const Choice *choice, const RunDefinition *definition,
                        const char *label) {
    Config *config = chooser->config;
    if (!definition_check(definition, chooser->reader->error))
        return locate_at_node(chooser->reader, choice->node);
    const Variant fresh = {*definition, definition_record(definition, &config->pool), {0}};
    Buffer identity = {0};
    buffer_printf(&identity, "%s %s %a %s", fresh.record.objective, fresh.record.algorithm,
                  fresh.record.epsilon, fresh.record.settings);
    uint64_t index = config->variants.count;
    if (!map_find(&chooser->variant_index, hash_string(identity.data), &index)) {
        map_put(&chooser->variant_index, hash_string(identity.data), index);
        LIST_PUSH(config->variants, fresh);
    }
    buffer_printf(&identity, " %s", label);
    if (!map_find(&chooser->variant_index, hash_string(identity.data), NULL)) {
        map_put(&chooser->variant_index, hash_string(identity.data), index);
        LIST_PUSH(config->variants.items[index].labels, label);
    }
    buffer_release(&identity);
    return true;
}

static bool add_epsilons(Chooser *chooser, const Choice *choice, RunDefinition definition,
                         const char *label) {
    for (size_t e = 0; e < choice->epsilons.count; e++) {
        definition.epsilon =
            choice->epsilons.values[e].present ? choice->epsilons.values[e].real : UNKNOWN;
        if (!interrupt_check(chooser->reader->error) ||
            !add_variant(chooser, choice, &definition, label))
            return false;
    }
    return true;
}

static bool expand(Chooser *chooser, const Objective *objective, const Choice *choice) {
    const size_t programs = choice->kinds & objective_kind(objective)
                                ? (size_t)command_entry_cells(&choice->command)
                                : 0;
    Buffer parameters = {0};
    bool ok = true;
    for (size_t program = 0; ok && program < programs; program++) {
        RunDefinition definition = definition_make(choice->solver, objective);
        const size_t usual_max_n = definition.max_n;
        buffer_truncate(&parameters, 0);
        ok = command_entry_pick(&choice->command, chooser->config, chooser->reader, program,
                                &definition, &parameters);
        if ((definition.anytime = choice->anytime))
            definition.time_limit = chooser->config->limits.seconds;
        for (size_t cell = 0; ok && cell < (size_t)choice->settings.size * choice->max_n.count;
             cell++) {
            const Value *max_n = &choice->max_n.values[cell % choice->max_n.count];
            grid_pick(&choice->settings, cell / choice->max_n.count, definition.settings);
            definition.max_n = max_n->present ? (size_t)max_n->integer : usual_max_n;
            ok = add_epsilons(
                chooser, choice, definition,
                label_for(chooser, choice, definition.settings, max_n, buffer_text(&parameters)));
        }
    }
    buffer_release(&parameters);
    return ok;
}

bool variants_read(Config *config, const ConfigReader *reader) {
    Chooser chooser = {.config = config, .reader = reader};
    const YamlNode *list = node_get(config->root, "solvers");
    bool ok = objectives_read(config, reader) && list_check(reader, list, "solvers") &&
              axis_read(reader, &top_keys[TOP_EPSILONS], node_get(config->root, "epsilons"),
                        &chooser.epsilons);
    for (const Solver *solver = solvers; ok && !list && solver->name; solver++) {
        const ObjectiveKinds wanted =
            config->kinds & solver_default_for(solver, chooser.epsilons.values->present);
        ok = !wanted || add_choice(&chooser, config->root, solver, wanted);
    }
    for (size_t i = 0; ok && i < node_count(list); i++)
        ok = read_item(&chooser, node_item(list, i));

    double each = 0; /* counted before anything of that size is built */
    for (size_t i = 0; ok && i < chooser.choices.count; i++) {
        const Choice *choice = &chooser.choices.items[i];
        for (size_t o = 0; o < config->objectives.count; o++)
            if (choice->kinds & objective_kind(config->objectives.items[o]))
                each += choice_cells(choice) * (double)choice->epsilons.count;
    }
    ok = ok && check_run_count(reader, node_get(config->root, "families"),
                               each * config->instances * (double)config->trials);
    for (size_t o = 0; ok && o < config->objectives.count; o++)
        for (size_t i = 0; ok && i < chooser.choices.count; i++)
            ok = expand(&chooser, config->objectives.items[o], &chooser.choices.items[i]);
    free(chooser.choices.items);
    map_release(&chooser.name_uses);
    map_release(&chooser.stopping);
    map_release(&chooser.variant_index);
    return ok;
}
