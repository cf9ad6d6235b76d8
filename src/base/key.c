#include "base/key.h"

#include "base/number.h"
#include "base/text.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
    const char *name;
    double factor;
} Unit;

static const Unit time_units[] = {{"", 1},     {"us", 1e-6}, {"ms", 1e-3}, {"s", 1}, {"m", 60},
                                  {"min", 60}, {"h", 3600},  {"d", 86400}, {0}};
static const Unit size_units[] = {{"", 1},
                                  {"B", 1},
                                  {"K", 0x1p10},
                                  {"KB", 0x1p10},
                                  {"Ki", 0x1p10},
                                  {"KiB", 0x1p10},
                                  {"M", 0x1p20},
                                  {"MB", 0x1p20},
                                  {"Mi", 0x1p20},
                                  {"MiB", 0x1p20},
                                  {"G", 0x1p30},
                                  {"GB", 0x1p30},
                                  {"Gi", 0x1p30},
                                  {"GiB", 0x1p30},
                                  {"T", 0x1p40},
                                  {"TB", 0x1p40},
                                  {"Ti", 0x1p40},
                                  {"TiB", 0x1p40},
                                  {0}};

static bool parse_with_unit(const char *text, const Unit *units, double *value) {
    char digits[64];
    const size_t length = strspn(text, "0123456789+-.eE");
    if (length >= sizeof digits)
        return false;
    snprintf(digits, sizeof digits, "%.*s", (int)length, text);
    const char *unit = text + length + strspn(text + length, " ");
    for (; units->name; units++)
        if (strcasecmp(unit, units->name) == 0 && number_parse(digits, value)) {
            *value *= units->factor;
            return true;
        }
    return false;
}

/* YAML's other ways to write a number: 10_000, 0x2A, 0o17 and 0b101. Returns the plain one, or the
 * text itself. A leading 0 alone is not octal, as in YAML 1.2. */
static const char *respell(const char *text, char plain[static 80]) {
    static const char letters[] = "box";
    static const int bases[] = {2, 8, 16};
    static const char *const digits_of[] = {"01", "01234567", "0123456789abcdefABCDEF"};
    size_t length = 0;
    for (const char *at = text; *at; at++) {
        if (length == 79)
            return text;
        if (*at != '_' || at == text || !isxdigit((unsigned char)at[-1]) ||
            !isxdigit((unsigned char)at[1]))
            plain[length++] = *at;
    }
    plain[length] = '\0';
    char *start = plain + (*plain == '-' || *plain == '+');
    const char *letter = start[0] == '0' && start[1] ? strchr(letters, start[1]) : NULL;
    if (!letter || !start[2] || start[2 + strspn(start + 2, digits_of[letter - letters])])
        return plain;
    errno = 0;
    const unsigned long long number = strtoull(start + 2, NULL, bases[letter - letters]);
    if (errno)
        return text;
    snprintf(start, 40, "%llu", number);
    return plain;
}

static bool is_one_of(const char *text, const char *const *words) {
    while (*words && strcasecmp(text, *words) != 0)
        words++;
    return *words;
}

static bool parse_scalar(const Key *key, const char *text, Value *value) {
    char plain[80];
    if (key->type != KEY_TEXT && key->type != KEY_COLUMN)
        text = respell(text, plain);
    switch (key->type) {
    case KEY_TEXT:
        return *text;
    case KEY_INTEGER:
        return integer_parse(text, &value->integer) && (double)value->integer >= key->min &&
               (double)value->integer <= key->max;
    case KEY_REAL:
    case KEY_RANGE:
        if (!number_parse(text, &value->real))
            return false;
        value->second = value->real;
        return value->real >= key->min && value->real <= key->max;
    case KEY_FRACTION:
        return number_parse(text, &value->real) && value->real > 0 && value->real < 1;
    case KEY_GAP:
        value->integer = strcmp(text, "epsilon") == 0;
        return value->integer || (number_parse(text, &value->real) && value->real >= 0);
    case KEY_DURATION:
        return parse_with_unit(text, time_units, &value->real) && value->real > 0 &&
               value->real <= 1e9;
    case KEY_BYTES:
        return parse_with_unit(text, size_units, &value->real) && value->real >= 0x1p20 &&
               value->real <= 0x1p50;
    case KEY_LINE:
        return strcmp(text, "none") == 0 || (integer_parse(text, &value->integer) &&
                                             value->integer >= 1 && value->integer <= INT32_MAX);
    case KEY_FLAG:
        value->integer = is_one_of(text, (const char *const[]){"true", "yes", "on", NULL});
        return value->integer || is_one_of(text, (const char *const[]){"false", "no", "off", NULL});
    case KEY_QUANTITY:
        value->integer = !number_parse(text, &value->real);
        return value->integer ? *text != '\0' : value->real >= key->min && value->real <= key->max;
    case KEY_COLUMN:
        if (number_parse(text, &value->real))
            return integer_parse(text, &value->integer) && value->integer >= 1 &&
                   value->integer <= INT32_MAX;
        return *text;
    default:
        return false;
    }
}

bool key_parse(const Key *key, const char *text, Value *value, Error *error) {
    *value = (Value){.present = true, .text = text};
    if (key->type == KEY_CHOICE) {
        const char *const *choice =
            table_find(key->choices, sizeof *key->choices, text, key->name, error);
        value->integer = choice ? choice - key->choices : 0;
        return choice != NULL;
    }
    if (parse_scalar(key, text, value))
        return true;
    Buffer wanted = {0};
    key_describe(key, &wanted);
    error_set(error, ERROR_INPUT, "%s must be %s, not '%.80s'", key->name, buffer_text(&wanted),
              text);
    buffer_release(&wanted);
    return false;
}

Value key_default(const Key *key) {
    Value value = {0};
    Error unused;
    if (!key->fallback || key->type == KEY_NESTED)
        return value;
    if (key->type == KEY_POINT || key->type == KEY_RANGE) {
        char *end = NULL;
        value.present = true;
        value.real = strtod(key->fallback, &end);
        value.second = strtod(end, NULL);
    } else {
        key_parse(key, key->fallback, &value, &unused);
    }
    return value;
}

size_t key_count(const Key *keys) {
    size_t count = 0;
    while (keys && keys[count].name)
        count++;
    return count;
}

void key_describe(const Key *key, Buffer *out) {
    static const char *const fixed[] = {
        [KEY_TEXT] = "some text",
        [KEY_FRACTION] = "a number strictly between 0 and 1",
        [KEY_GAP] = "a number from 0 up, or epsilon",
        [KEY_DURATION] = "a time above 0, such as 500ms, 60s or 5m",
        [KEY_BYTES] = "a size of 1MB or more, such as 512MB or 2GB",
        [KEY_COLUMN] = "a column's name, or its number from 1",
        [KEY_LINE] = "a line's number from 1, or none",
        [KEY_FLAG] = "true or false",
        [KEY_FILTER] = "a mapping of columns to values, such as {lost: 0}",
        [KEY_POINT] = "a point {x, y}",
        [KEY_NESTED] = "a mapping or a list",
    };
    if (key->type == KEY_INTEGER && key->max >= 0x1p63)
        buffer_printf(out, "a whole number from %.0f to 2^63 - 1", key->min);
    else if (key->type == KEY_INTEGER)
        buffer_printf(out, "a whole number from %.0f to %s%.0f", key->min,
                      key->max >= 1e6 ? "the limit of " : "", key->max);
    else if (key->type == KEY_REAL || key->type == KEY_RANGE)
        buffer_printf(out, "%sa number from %g to %g",
                      key->type == KEY_RANGE ? "{min, max} or " : "", key->min, key->max);
    else if (key->type == KEY_QUANTITY)
        buffer_printf(out, "a number from %g to %g, or a column's name", key->min, key->max);
    else if (key->type == KEY_CHOICE)
        for (const char *const *choice = key->choices; *choice; choice++)
            buffer_printf(out, "%s%s", choice == key->choices ? "" : " or ", *choice);
    else
        buffer_add(out, fixed[key->type]);
}

void key_add_json(const Key *key, const Value *value, Buffer *out) {
    const NumberText first = number_text(value->real), second = number_text(value->second);
    if (key->type == KEY_INTEGER ||
        ((key->type == KEY_COLUMN || key->type == KEY_LINE) && value->integer))
        buffer_printf(out, "%" PRId64, value->integer);
    else if (key->type == KEY_FLAG)
        buffer_add(out, value->integer ? "true" : "false");
    else if (key->type == KEY_FILTER)
        buffer_add(out, value->text);
    else if (key->type == KEY_GAP && value->integer)
        text_add_json(out, "epsilon");
    else if (key->type == KEY_CHOICE)
        text_add_json(out, key->choices[value->integer]);
    else if (key->type == KEY_TEXT || key->type == KEY_COLUMN || key->type == KEY_LINE ||
             (key->type == KEY_QUANTITY && value->integer))
        text_add_json(out, value->text);
    else if (key->type == KEY_POINT)
        buffer_printf(out, "{\"x\":%s,\"y\":%s}", first.text, second.text);
    else if (key->type == KEY_RANGE)
        buffer_printf(out, "{\"min\":%s,\"max\":%s}", first.text, second.text);
    else
        buffer_add(out, first.text);
}

void json_add_name(Buffer *out, const char *name) {
    if (out->length && out->data[out->length - 1] != '{')
        buffer_add_char(out, ',');
    text_add_json(out, name);
    buffer_add_char(out, ':');
}

void keys_add_json(const Key *keys, const Value *values, Buffer *out) {
    for (size_t i = 0; i < key_count(keys); i++)
        if (values[i].present) {
            json_add_name(out, keys[i].name);
            key_add_json(&keys[i], &values[i], out);
        }
}
