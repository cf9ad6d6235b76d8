#include "model/objective_settings.h"

#include "base/text.h"
#include "model/triple_geometry.h"

#include <string.h>

static const char *const measure_names[] = {"error",     "inverse-sine", "uncertainty",
                                            "deviation", "cost",         NULL};
static double (*const measures[])(const Objective *, const TripleGeometry *) = {
    position_error, inverse_sine, uncertainty, deviation, NULL};

const Key objective_keys[] = {
    [SETTING_HALVES] = {"halves", KEY_FLAG, true, "false",
                        "Of a triangle: a pair has a camera from each half of the list.", 0, 0,
                        NULL},
    [SETTING_MEASURE] = {"measure", KEY_CHOICE, true, "error",
                         "Of most-tracked: what the threshold applies to.",
                         .choices = measure_names},
    [SETTING_NOISE] = {"noise", KEY_REAL, true, "1",
                       "Of an error: the standard deviation of a bearing, in degrees.", 1e-9, 180,
                       NULL},
    [SETTING_SPEED] = {"speed", KEY_REAL, true, "1",
                       "Of sum-observability: the greatest speed of a target.", 0,
                       LARGEST_COORDINATE, NULL},
    [SETTING_THRESHOLD] = {"threshold", KEY_REAL, true, NULL,
                           "Of most-tracked: the greatest measure of a pair. Default: none.", 0,
                           1e100, NULL},
    [SETTING_UNTRACKED] = {"untracked", KEY_REAL, true, NULL,
                           "Of a sum: a target may go without a pair, and then has this value. "
                           "Default: every target needs a pair.",
                           0, 1e100, NULL},
    {0},
};

bool objective_takes(const Objective *row, size_t setting, Error *error) {
    if (setting == SETTING_UNTRACKED)
        return (!row->bottleneck && !row->counts) ||
               fail_input(error, "untracked is a setting of the sums, and %s %s", row->name,
                          row->counts ? "already lets a target go without a pair"
                                      : "is a bottleneck; most-tracked with a threshold holds as "
                                        "many targets as it can to a limit");
    static const char *const owners[] = {[SETTING_HALVES] = "sum-perimeter and sum-area",
                                         [SETTING_MEASURE] = "most-tracked",
                                         [SETTING_NOISE] = "the errors",
                                         [SETTING_SPEED] = "sum-observability",
                                         [SETTING_THRESHOLD] = "most-tracked"};
    const bool takes = setting == SETTING_HALVES  ? row->takes_halves
                       : setting == SETTING_NOISE ? row->noise > 0
                       : setting == SETTING_SPEED ? row->speed > 0
                                                  : row->counts;
    return takes || fail_input(error, "%s is a setting of %s, and not of %s",
                               objective_keys[setting].name, owners[setting], row->name);
}

static bool is_default(const Key *key, const Value *value) {
    const Value usual = key_default(key);
    return !value->present ||
           (usual.present && usual.integer == value->integer && usual.real == value->real);
}

static void apply_setting(Objective *objective, size_t setting, const Value *value) {
    if (setting == SETTING_MEASURE)
        objective->measure.in_plane = measures[value->integer];
    else if (setting == SETTING_NOISE)
        objective->noise = value->real * ONE_DEGREE;
    else if (setting == SETTING_HALVES)
        objective->halves = value->integer;
    else if (setting == SETTING_SPEED)
        objective->speed = value->real;
    else if (setting == SETTING_THRESHOLD)
        objective->threshold = value->real;
    else
        objective->untracked = value->real + 0.0;
    if (setting == SETTING_MEASURE && !objective->measure.in_plane) {
        objective->geometry = IN_TABLE;
        objective->irregular = true;
    }
    objective->optional = objective->optional || setting == SETTING_UNTRACKED;
}

const Objective *objective_with(const Objective *row, const Value *settings, Pool *pool) {
    Objective objective = *row;
    Buffer listed = {0};
    for (size_t k = 0; k < OBJECTIVE_SETTINGS; k++) {
        const Key *key = &objective_keys[k];
        if (is_default(key, &settings[k]))
            continue;
        apply_setting(&objective, k, &settings[k]);
        buffer_printf(&listed, ",%s=%s", key->name,
                      key->type == KEY_FLAG ? "true"
                      : key->choices        ? key->choices[settings[k].integer]
                                            : number_text(settings[k].real + 0.0).text);
    }
    if (!listed.length)
        return row;
    objective.name = pool_printf(pool, "%s(%s)", row->name, listed.data + 1);
    buffer_release(&listed);
    return pool_copy(pool, &objective, 1, sizeof objective);
}

static bool parse_setting(const Objective *row, char *text, Value *settings, Error *error) {
    const char *name = text_trim(strsep(&text, "="));
    if (!text)
        return fail_input(error, "a setting of %s is written as KEY=VALUE, not '%.80s'", row->name,
                          name);
    const Key *key = table_find(objective_keys, sizeof *key, name, "setting", error);
    if (!key || !objective_takes(row, (size_t)(key - objective_keys), error))
        return false;
    Value *value = &settings[key - objective_keys];
    return value->present ? fail_input(error, "the setting %s is given twice", name)
                          : key_parse(key, text_trim(text), value, error);
}

const Objective *objective_parse(const char *name, Pool *pool, Error *error) {
    if (!strchr(name, '('))
        return objective_find(name, error);
    char *rest = text_trim(pool_text(pool, name));
    const size_t length = strlen(rest);
    if (rest[length - 1] != ')') {
        error_set(error, ERROR_INPUT, "the settings of the objective '%.80s' must end with )",
                  name);
        return NULL;
    }
    rest[length - 1] = '\0';
    const Objective *row = objective_find(text_trim(strsep(&rest, "(")), error);
    Value settings[OBJECTIVE_SETTINGS] = {{0}};
    while (row && rest && *rest)
        if (!parse_setting(row, strsep(&rest, ","), settings, error))
            return NULL;
    return row ? objective_with(row, settings, pool) : NULL;
}

/* A copy keeps its row's help, and no two rows have the same. */
static size_t row_of(const Objective *objective) {
    size_t row = 0;
    while (objectives[row].help != objective->help)
        row++;
    return row;
}

int objective_order(const Objective *a, const Objective *b) {
    return a->help != b->help ? (int)row_of(a) - (int)row_of(b) : strverscmp(a->name, b->name);
}
