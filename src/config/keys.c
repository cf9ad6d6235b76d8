#include "config/keys.h"

#include "model/instance.h"
#include "solve/solver.h"

const Key top_keys[] = {
    {"name", KEY_TEXT, false, NULL, "The experiment's name. Default: the file's stem.", 0, 0, NULL},
    {"description", KEY_TEXT, false, NULL, "Stored with the experiment.", 0, 0, NULL},
    {"database", KEY_TEXT, false, NULL,
     "Relative to the config. Default: results.db in the current folder.", 0, 0, NULL},
    {"seed", KEY_INTEGER, true, "1", "Decides the generated instances.", 0, 0x1p63, NULL},
    {"objectives", KEY_NESTED, true, NULL,
     "Names, or mappings with settings. Default: sum-angles and sum-ratios.", 0, 0, NULL},
    {"epsilons", KEY_FRACTION, true, NULL, "For each solver that takes one.", 0, 0, NULL},
    {"solvers", KEY_NESTED, true, NULL,
     "Names or mappings. Default: exact, qptas, qptas-guided and shift on a line; exact, "
     "local-search and, with epsilons, certified in the plane.",
     0, 0, NULL},
    {"limits", KEY_NESTED, false, NULL, "Time and memory for each run.", 0, 0, NULL},
    {"trials", KEY_INTEGER, true, "1", "Repeats of each run, for timing.", 1, 1e7, NULL},
    {"families", KEY_NESTED, true, NULL, "The instances.", 0, 0, NULL},
    {0},
};

const Key objective_entry_keys[] = {
    {"use", KEY_NESTED, true, NULL, "The objective.", 0, 0, NULL},
    {0},
};

const Key limit_keys[] = {
    {"time", KEY_DURATION, false, "60s", "Wall time for each run.", 0, 0, NULL},
    {"memory", KEY_BYTES, false, NULL, "Memory for each run. Default: none.", 0, 0, NULL},
    {0},
};

const Key solver_entry_keys[] = {
    {"use", KEY_NESTED, true, NULL, "The solver.", 0, 0, NULL},
    {"name", KEY_TEXT, false, NULL, "What results call it. Default: the solver's name.", 0, 0,
     NULL},
    {.name = "label",
     .type = KEY_TEXT,
     .help = "What compare's tables and the report's charts call it. Default: its name."},
    {"epsilons", KEY_FRACTION, true, NULL, "In place of the config's.", 0, 0, NULL},
    MAX_N_KEY,
    {.name = "anytime",
     .type = KEY_FLAG,
     .help = "It is meant to use its whole time, so an answer at the limit is ok. Default: false."},
    {"command", KEY_NESTED, false, NULL,
     "A program and its arguments, with {instance}, {objective}, {epsilon}, {trial}, {seed}, "
     "{time_limit} and its parameters.",
     0, 0, NULL},
    {.name = "parameters",
     .type = KEY_NESTED,
     .help = "Of a command: a value or a list of values for each name, such as {heat: [1, 10]}."},
    {.name = "depends",
     .type = KEY_NESTED,
     .axis = true,
     .help =
         "Of a command: more files or folders whose contents decide its answers, with * and ?."},
    {.name = "persistent",
     .type = KEY_FLAG,
     .help = "The command is started once a worker, and reads each run as a line of JSON. Default: "
             "false."},
    {0},
};

const Key family_keys[] = {
    {"name", KEY_TEXT, false, NULL, "The family's name.", 0, 0, NULL},
    {"n", KEY_NESTED, true, NULL,
     "Numbers of targets, or ranges {min, max} with step or factor if wanted.", 1, MAX_TARGETS,
     NULL},
    {"instances", KEY_INTEGER, true, "1", "Random instances at each point of the grid.", 1, 1e7,
     NULL},
    {"cameras", KEY_NESTED, true, NULL, "A camera layout's name, or a mapping. Default: uniform.",
     0, 0, NULL},
    {"targets", KEY_NESTED, true, NULL,
     "A target layout's name, or a mapping. Default: uniform, or inside for a circle or scattered "
     "cameras.",
     0, 0, NULL},
    {"files", KEY_TEXT, true, NULL, "Instance files, with * and ? as in a shell.", 0, 0, NULL},
    {"tables", KEY_TEXT, true, NULL, "Files of costs, in rows or as cubes, with * and ? too.", 0, 0,
     NULL},
    {"cube", KEY_NESTED, false, NULL,
     "Random cubes of whole costs, with n and instances: {min: 0, max: 100}, which are the "
     "defaults.",
     0, 0, NULL},
    {"stored", KEY_NESTED, false, NULL,
     "The instances of a family in a foadb database: {database, experiment, family}.", 0, 0, NULL},
    {.name = "encoding",
     .type = KEY_TEXT,
     .help = "Of `files` or `tables`: any name that iconv knows. Default: found."},
    {.name = "visibility",
     .type = KEY_NESTED,
     .help =
         "Who sees what: a mapping with the keys below. Default: every camera sees every target."},
    {0},
};

const Key size_keys[] = {
    {"min", KEY_INTEGER, false, NULL, "The first n.", 1, MAX_TARGETS, NULL},
    {"max", KEY_INTEGER, false, NULL, "No n is greater.", 1, MAX_TARGETS, NULL},
    {"step", KEY_INTEGER, false, NULL, "Added each time. Default: 1.", 1, MAX_TARGETS, NULL},
    {"factor", KEY_REAL, false, NULL, "Multiplied each time, and the product rounded.", 1.001,
     MAX_TARGETS, NULL},
    {0},
};

const Key stored_keys[] = {
    {"database", KEY_TEXT, false, NULL, "The database, which is only read.", 0, 0, NULL},
    {"experiment", KEY_TEXT, false, NULL, "The experiment in it.", 0, 0, NULL},
    {"family", KEY_TEXT, false, NULL, "The family in that.", 0, 0, NULL},
    {0},
};

const Key layout_grid_keys[] = {
    {"layout", KEY_NESTED, true, NULL, "The layout. Default: file if there is one, else uniform.",
     0, 0, NULL},
    {0},
};
