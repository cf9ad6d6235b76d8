#include "io/table/read_options.h"

#include "base/number.h"
#include "io/table/decimal.h"

#include <strings.h>

enum { WANTED_WHERE = WANTED_GROUP + 1 };
_Static_assert(WANTED_WHERE + MAX_CONDITIONS + MAX_POINT_COLUMNS <= MAX_WANTED,
               "each condition has a column");

static ColumnSpec wanted_from(const char *key, const Value *value) {
    return (ColumnSpec){.key = key,
                        .name = value->present && !value->integer ? value->text : NULL,
                        .number = (size_t)value->integer,
                        .given = value->present};
}

ReadOptions read_options_from_keys(const Value *settings) {
    static const char separators[] = ",;\t |"; /* in the order of the key's choices */
    const Value *separator = &settings[POINTS_SEPARATOR], *header = &settings[POINTS_HEADER];
    ReadOptions read_options = {
        .separator = (char)(separator->present ? separators[separator->integer] : '\0'),
        .header_line = (size_t)header->integer,
        .no_header = header->present && !header->integer,
        .degrees = settings[POINTS_DEGREES].integer};
    for (size_t key = POINTS_X; key <= POINTS_GROUP_BY; key++) {
        ColumnSpec wanted = wanted_from(point_file_keys[key].name, &settings[key]);
        wanted.name = key <= POINTS_Y && !wanted.given ? wanted.key : wanted.name;
        read_options.wanted[read_options.count++] = wanted;
    }
    read_options.notation = read_options.degrees ? NOTATION_DEGREES : NOTATION_NUMBER;
    if (settings[POINTS_WKT].present) {
        read_options.notation = NOTATION_WKT;
        read_options.wanted[WANTED_X] = wanted_from("x", &settings[POINTS_WKT]);
        read_options.wanted[WANTED_Y] = wanted_from("y", &settings[POINTS_WKT]);
    }
    for (const Condition *at = settings[POINTS_WHERE].conditions; at && at->values; at++)
        read_options.wanted[read_options.count++] = wanted_from("where", &at->column);
    return read_options;
}

/* Numbers go by value, and true and false by any letter case, since R and Python differ in that. */
static bool is_value(const char *cell, const Value *value) {
    double number = 0;
    if (!isnan(value->real) && fabs(value->real) < 0x1p53)
        return decimal_value(cell, &number) && number == value->real;
    return value->integer ? strcasecmp(cell, value->text) == 0 : strcmp(cell, value->text) == 0;
}

bool row_is_selected(const Value *settings, const Row *row, const FileLayout *layout) {
    size_t k = WANTED_WHERE;
    for (const Condition *at = settings[POINTS_WHERE].conditions; at && at->values; at++) {
        const char *cell = row_cell(row, layout->column[k++]);
        size_t i = 0;
        while (i < at->count && !is_value(cell, &at->values[i]))
            i++;
        if (i == at->count)
            return false;
    }
    return true;
}

bool row_can_be_selected(const ReadOptions *read_options, const Row *row,
                         const FileLayout *layout) {
    size_t last = 0;
    for (size_t k = WANTED_GROUP; k < read_options->count; k++)
        last = layout->column[k] == NO_COLUMN ? last : size_max(last, layout->column[k]);
    if (row->starts.count < layout->width && !separator_is_blank(layout->separator))
        return last < row->starts.count; /* it was cut short */
    for (size_t i = 0; i < last; i++)
        if (!decimal_is_number(row_cell(row, i)) || i == layout->column[WANTED_X] ||
            i == layout->column[WANTED_Y])
            return false;
    return last < row->starts.count;
}
