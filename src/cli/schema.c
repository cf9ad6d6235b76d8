/* The JSON Schema of a config, from the same declarations that the parser reads. */
#include "base/text.h"
#include "cli/command.h"
#include "config/config.h"
#include "config/keys.h"
#include "generate/cube.h"

#include <string.h>

/* Readers of YAML 1.1 take 1e-3 and 0o17 for text, and those of 1.2 take 10_000. So a number may
 * also be text that looks like one, though then its range cannot be checked. */
#define WHOLE "[0-9]+(_[0-9]+)*"
#define OTHER_BASES "0x[0-9a-fA-F]+(_[0-9a-fA-F]+)*|0o[0-7]+(_[0-7]+)*|0b[01]+(_[01]+)*"
#define DECIMAL "(" WHOLE "([.](" WHOLE ")?)?|[.]" WHOLE ")([eE][-+]?[0-9]+)?"
#define DIGITS "[+]?" DECIMAL
#define NUMBER_AS_TEXT "\"pattern\":\"^[-+]?(" DECIMAL "|" OTHER_BASES ")$\""
#define INTEGER_AS_TEXT                                                                            \
    "\"pattern\":\"^[+]?(" WHOLE "([.]0*)?|[0-9.]+[eE][+]?[0-9]+|" OTHER_BASES ")$\""

static void add_names(Buffer *out, const void *table, size_t row_size) {
    buffer_add(out, "{\"enum\":[");
    for (size_t i = 0; table_name(table, row_size, i); i++)
        buffer_printf(out, "%s\"%s\"", i ? "," : "", table_name(table, row_size, i));
    buffer_add(out, "]}");
}

static void add_object(Buffer *out, const Key *const *tables, size_t count, const char *required,
                       const char *more);

static void add_number(Buffer *out, const char *type, const Key *key) {
    buffer_printf(out, "{\"type\":[\"%s\",\"string\"],\"minimum\":%s,\"maximum\":%s,%s}", type,
                  number_text(key->min).text,
                  key->max == 0x1p63 ? "9223372036854775807" : number_text(key->max).text,
                  strcmp(type, "integer") == 0 ? INTEGER_AS_TEXT : NUMBER_AS_TEXT);
}

static void add_type(Buffer *out, const Key *key) {
    static const char *const fixed[] = {
        [KEY_TEXT] = "{\"type\":[\"string\",\"number\",\"boolean\"],\"minLength\":1}",
        [KEY_FRACTION] = "{\"type\":[\"number\",\"string\"],\"exclusiveMinimum\":0,"
                         "\"exclusiveMaximum\":1," NUMBER_AS_TEXT "}",
        [KEY_GAP] = "{\"anyOf\":[{\"const\":\"epsilon\"},{\"type\":[\"number\",\"string\"],"
                    "\"minimum\":0," NUMBER_AS_TEXT "}]}",
        [KEY_DURATION] =
            "{\"type\":[\"number\",\"string\"],\"exclusiveMinimum\":0,\"maximum\":1e9,"
            "\"pattern\":\"^(" OTHER_BASES "|" DIGITS " *([Mm]?[Ss]|[Mm]([Ii][Nn])?|[HhDd])?)$\"}",
        [KEY_BYTES] =
            "{\"type\":[\"number\",\"string\"],\"minimum\":1048576,\"maximum\":1125899906842624,"
            "\"pattern\":\"^(none|" OTHER_BASES "|" DIGITS " *([KMGTkmgt][Ii]?)?[Bb]?)$\"}",
        [KEY_COLUMN] =
            "{\"type\":[\"integer\",\"string\",\"boolean\"],\"minimum\":1,\"minLength\":1}",
        [KEY_LINE] = "{\"anyOf\":[{\"type\":\"integer\",\"minimum\":1},{\"const\":\"none\"}]}",
        [KEY_FLAG] = "{\"enum\":[true,false,\"true\",\"false\",\"yes\",\"no\",\"on\",\"off\"]}",
        [KEY_FILTER] = "{\"type\":\"object\",\"maxProperties\":16,\"additionalProperties\":{"
                       "\"not\":{\"type\":\"object\"},\"minItems\":1}}",
        [KEY_POINT] = "{\"$ref\":\"#/definitions/point\"}",
    };
    if (key->type == KEY_INTEGER || key->type == KEY_REAL) {
        add_number(out, key->type == KEY_INTEGER ? "integer" : "number", key);
    } else if (key->type == KEY_CHOICE) {
        add_names(out, key->choices, sizeof *key->choices);
    } else if (key->type == KEY_RANGE) {
        Key parts[] = {range_keys[0], range_keys[1], {0}};
        parts[0].min = parts[1].min = key->min;
        parts[0].max = parts[1].max = key->max;
        buffer_add(out, "{\"anyOf\":[");
        add_number(out, "number", key);
        buffer_add_char(out, ',');
        add_object(out, (const Key *const[]){parts}, 1, "\"min\",\"max\"", "");
        buffer_add(out, "]}");
    } else if (key->type == KEY_QUANTITY) {
        buffer_printf(
            out, "{\"type\":[\"number\",\"string\"],\"minimum\":%s,\"maximum\":%s,\"minLength\":1}",
            number_text(key->min).text, number_text(key->max).text);
    } else if (key->type == KEY_NESTED) {
        buffer_printf(out, "{\"$ref\":\"#/definitions/%s\"}", key->name);
    } else {
        buffer_add(out, fixed[key->type]);
    }
}

/* A key with no value is a key that is not there. */
static void add_property(Buffer *out, const Key *key, bool required) {
    json_add_name(out, key->name);
    buffer_add(out, "{\"description\":");
    text_add_json(out, key->help);
    if (key == layout_grid_keys || key == objective_entry_keys) { /* its owner checks it */
        buffer_add_char(out, '}');
        return;
    }
    buffer_add(out, required ? ",\"anyOf\":[" : ",\"anyOf\":[{\"type\":\"null\"},");
    if (key == &top_keys[TOP_DESCRIPTION])
        buffer_add(out, "{\"const\":\"\"},");
    add_type(out, key);
    if (key->axis) {
        buffer_add(out, ",{\"type\":\"array\",\"minItems\":1,\"items\":");
        add_type(out, key);
        buffer_add_char(out, '}');
    }
    buffer_add(out, "]}");
}

/* The keys of all the tables, each once. `required` lists quoted names, and `more` is further
 * members of the schema. */
static void add_object(Buffer *out, const Key *const *tables, size_t count, const char *required,
                       const char *more) {
    Pool pool = {0};
    buffer_add(out, "{\"type\":\"object\",\"properties\":{");
    for (size_t t = 0; t < count; t++)
        for (const Key *key = tables[t]; key && key->name; key++)
            if (!key_is_declared(key->name, tables, t))
                add_property(out, key, strstr(required, pool_printf(&pool, "\"%s\"", key->name)));
    buffer_add(out, "},\"patternProperties\":{\"^(x-|<<$)\":{}},\"additionalProperties\":false");
    if (*required)
        buffer_printf(out, ",\"required\":[%s]", required);
    buffer_printf(out, "%s}", more);
    pool_release(&pool);
}

static void define_object(Buffer *out, const char *name, const Key *keys, const char *required) {
    json_add_name(out, name);
    add_object(out, &keys, 1, required, "");
}

static void define_layout_grid(Buffer *out, const char *name, const Layout *layouts) {
    const Key *tables[16] = {layout_grid_keys};
    size_t count = 1;
    for (const Layout *layout = layouts; layout->name && count < COUNT_OF(tables); layout++)
        tables[count++] = layout->keys;
    Buffer names = {0}, more = {0};
    add_names(&names, layouts, sizeof *layouts);
    buffer_printf(
        &more,
        ",\"allOf\":[{\"properties\":{\"layout\":{\"anyOf\":[%s,{\"type\":[\"array\",\"null\"],"
        "\"items\":%s}]}}}]",
        names.data, names.data);
    json_add_name(out, name);
    buffer_printf(out, "{\"anyOf\":[%s,", names.data);
    add_object(out, tables, count, "", more.data);
    buffer_add(out, "]}");
    buffer_release(&names);
    buffer_release(&more);
}

static void define_solvers(Buffer *out) {
    const Key *tables[32] = {solver_entry_keys};
    size_t count = 1;
    for (const Solver *solver = solvers; solver->name && count < COUNT_OF(tables); solver++)
        tables[count++] = solver->keys;
    buffer_add(
        out, ",\"depends\":{\"type\":[\"string\",\"number\"]},\"parameters\":{\"type\":\"object\","
             "\"additionalProperties\":{\"not\":{\"type\":\"object\"},\"minItems\":1}}");
    json_add_name(out, "use");
    add_names(out, solvers, sizeof *solvers);
    buffer_add(
        out, ",\"command\":{\"type\":\"array\",\"minItems\":1,\"items\":{\"type\":[\"string\","
             "\"number\",\"boolean\"]}},\"solvers\":{\"anyOf\":[{\"$ref\":\"#/definitions/use\"},");
    add_object(out, tables, count, "",
               ",\"anyOf\":[{\"required\":[\"use\"]},{\"required\":[\"command\"]}]");
    buffer_add(out, "]}");
}

/* A solver's `use` has the definition of that name, so an objective's is written out here. */
static void define_objectives(Buffer *out) {
    Buffer names = {0}, use = {0};
    add_names(&names, objectives, sizeof *objectives);
    buffer_printf(&use,
                  ",\"allOf\":[{\"properties\":{\"use\":{\"anyOf\":[%s,{\"type\":\"array\","
                  "\"minItems\":1,\"items\":%s}]}}}]",
                  names.data, names.data);
    json_add_name(out, "objectives");
    buffer_printf(out, "{\"anyOf\":[%s,{\"type\":\"string\",\"pattern\":\"^[a-z-]+ *[(].*[)]$\"},",
                  names.data);
    add_object(out, (const Key *const[]){objective_entry_keys, objective_keys}, 2, "\"use\"",
               use.data);
    buffer_add(out, "]}");
    buffer_release(&names);
    buffer_release(&use);
}

/* Starts a line at each member of the outer levels, so that the file can be read and compared. */
static void print_indented(const char *json, FILE *out) {
    int depth = 0;
    for (bool quoted = false; *json; json++) {
        fputc(*json, out);
        if (quoted && *json == '\\')
            fputc(*++json, out);
        else if (*json == '"')
            quoted = !quoted;
        else if (!quoted)
            depth += (*json == '{') - (*json == '}');
        if (!quoted && (*json == '{' || (*json == ',' && json[-1] == '}')) && json[1] == '"' &&
            depth <= 5)
            fprintf(out, "\n%*s", depth, "");
    }
    fputc('\n', out);
}

void schema_print(FILE *out) {
    Buffer definitions = {0}, schema = {0};
    buffer_add(&definitions, ",\"$schema\":\"http://json-schema.org/"
                             "draft-07/schema#\",\"title\":\"foadb config\",\"definitions\":{");
    define_objectives(&definitions);
    define_object(&definitions, "visibility", visibility_keys, "");
    define_solvers(&definitions);
    define_object(&definitions, "limits", limit_keys, "");
    define_object(&definitions, "families", family_keys, "\"name\"");
    define_object(&definitions, "cube", cube_layout.keys, "");
    define_object(&definitions, "stored", stored_keys, "\"database\",\"experiment\",\"family\"");
    define_object(&definitions, "point", point_keys, "\"x\",\"y\"");
    define_layout_grid(&definitions, "cameras", camera_layouts);
    define_layout_grid(&definitions, "targets", target_layouts);
    buffer_add(&definitions, ",\"n\":{\"anyOf\":[");
    add_number(&definitions, "integer", &family_keys[FAMILY_N]);
    buffer_add_char(&definitions, ',');
    add_object(&definitions, (const Key *const[]){size_keys}, 1, "\"min\",\"max\"", "");
    buffer_add(&definitions, "]}}");
    add_object(&schema, (const Key *const[]){top_keys}, 1, "\"families\"", definitions.data);
    print_indented(schema.data, out);
    buffer_release(&definitions);
    buffer_release(&schema);
}
