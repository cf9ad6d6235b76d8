/* A setting, declared once. Parsing, errors, `foadb list` and the JSON Schema all read these. */
#pragma once

#include "base/buffer.h"

#include <stdint.h>

typedef enum {
    KEY_TEXT,
    KEY_INTEGER,  /* from min to max */
    KEY_REAL,     /* from min to max */
    KEY_FRACTION, /* strictly between 0 and 1 */
    KEY_GAP,      /* a number from 0, or epsilon, which has an `integer` of 1 */
    KEY_CHOICE,
    KEY_DURATION, /* 500ms, 60s, 5m, 2h, or seconds */
    KEY_BYTES,    /* 512MB, 2GB, or bytes */
    KEY_COLUMN,   /* a number from 1, or a name */
    KEY_QUANTITY, /* a number from min to max, or a name, which has an `integer` of 1 */
    KEY_LINE,     /* a line's number from 1, or none, which is 0 */
    KEY_FLAG,     /* true or false */
    KEY_FILTER,   /* a mapping of columns to values */
    KEY_POINT,    /* {x, y} */
    KEY_RANGE,    /* {min, max}, or one number for both */
    KEY_NESTED,   /* read by the code that declares it */
} KeyType;

/* A table of keys ends with one whose name is NULL. */
typedef struct {
    const char *name;
    KeyType type;
    bool axis;            /* a list of values means every one of them */
    const char *fallback; /* the default as a user writes it ("a b" for two numbers), or NULL */
    const char *help;
    double min, max;
    const char *const *choices; /* ends with NULL */
} Key;

/* The sizes of arrays on the stack: a table of keys, and the columns that `where` may name. */
enum { MAX_KEYS = 16, MAX_CONDITIONS = 16 };

/* A plain value: it owns nothing, and `text` points at what was parsed. */
typedef struct {
    bool present;     /* given, or filled in by a default */
    int64_t integer;  /* also the index of a choice, and a column's number (0 for a name) */
    double real;      /* also x, and min */
    double second;    /* y, and max */
    const char *text; /* of a filter: its JSON */
    const struct Condition *conditions; /* of a filter; ends with one that has no values */
} Value;

/* A column, and the values that it may have. Each has its `text`, its number in `real` or else NaN,
 * and an `integer` of 1 if it is true or false. */
typedef struct Condition {
    Value column;
    const Value *values;
    size_t count;
} Condition;

/* Parses a scalar. The error quotes the text, and names no place. */
bool key_parse(const Key *key, const char *text, Value *value, Error *error);
Value key_default(const Key *key);
size_t key_count(const Key *keys);

/* Appends what the key takes, such as "a whole number from 1 to 4". */
void key_describe(const Key *key, Buffer *out);
void key_add_json(const Key *key, const Value *value, Buffer *out);

/* Appends "name":value for each value that is present, with commas as a JSON object needs. */
void keys_add_json(const Key *keys, const Value *values, Buffer *out);

/* Appends a comma unless the buffer ends with an opening bracket, and then "name": */
void json_add_name(Buffer *out, const char *name);
