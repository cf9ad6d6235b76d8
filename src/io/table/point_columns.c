#include "io/table/point_columns.h"

#include "base/number.h"
#include "io/table/headings.h"

#include <stdlib.h>

void point_columns_want(const PointColumns *columns, ReadOptions *read_options) {
    for (const PointColumn *at = columns->items; at < columns->items + columns->count; at++)
        read_options->wanted[read_options->count++] =
            (ColumnSpec){.key = at->key->name, .name = at->name, .given = true};
}

/* A key with no limit above to speak of may be infinite. One that may be below 0 is a direction,
 * which a camera that sees all round need not have. */
static bool read_value(const PointColumn *column, const char *cell, size_t line, Decimals *decimals,
                       double *value, Error *error) {
    const Key *key = column->key;
    const bool endless = key->max > 1e9,
               infinite = endless && word_is_among(cell, strlen(cell), "inf infinity \u221e ");
    *value = infinite ? UNBOUNDED : UNKNOWN;
    if (infinite || (key->min < 0 && cell_is_lost(cell)))
        return true;
    if (cell_is_lost(cell))
        return fail_at(error, decimals->file, line,
                       "this camera has no %s in the column '%.80s'; for no limit, write %s",
                       key->name, column->name, endless ? "inf" : number_text(key->max).text);
    return decimal_read(decimals, cell, key->name, line, value, error) &&
           ((*value >= key->min && *value <= key->max) ||
            fail_at(error, decimals->file, line,
                    "the %s in the column '%.80s' must be %s, not '%.80s'", key->name, column->name,
                    *value < 0 && key->min == 0 ? "0 or more"
                    : key->min == 0 && !endless ? "at most 360 degrees"
                                                : "of a sensible size",
                    cell));
}

bool point_columns_read(PointColumns *columns, const ReadOptions *read_options,
                        const FileLayout *layout, const Row *row, size_t line, Decimals *decimals,
                        Error *error) {
    for (size_t i = 0; i < columns->count; i++) {
        const char *cell = row_cell(row, layout->column[read_options->count - columns->count + i]);
        LineValue read = {(uint32_t)line, 0};
        if (!read_value(&columns->items[i], cell, row->line, decimals, &read.value, error))
            return false;
        LIST_PUSH(columns->items[i].values, read);
    }
    return true;
}

static int by_line(const void *a, const void *b) {
    const LineValue *one = a, *other = b;
    return (one->line > other->line) - (one->line < other->line);
}

double point_columns_value(const PointColumns *columns, const Key *key, const char *name,
                           uint32_t line) {
    const PointColumn *column = columns->items;
    while (column->key != key || strcmp(column->name, name) != 0)
        column++;
    const LineValue *found = bsearch(&(LineValue){line, 0}, column->values.items,
                                     column->values.count, sizeof *found, by_line);
    return found ? found->value : UNKNOWN;
}

void point_columns_clear(PointColumns *columns) {
    for (PointColumn *at = columns->items; at < columns->items + columns->count; at++) {
        free(at->values.items);
        *at = (PointColumn){at->key, .name = at->name};
    }
}
