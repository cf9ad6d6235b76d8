#include "report/tables/columns.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

const char *cell_readable(const Cell *cell, NumberText *storage) {
    if (cell->type == CELL_INTEGER)
        snprintf(storage->text, sizeof storage->text, "%" PRId64, cell->integer);
    else
        snprintf(storage->text, sizeof storage->text, "%.10g", cell->real);
    return cell->type == CELL_NULL ? "-" : cell->type == CELL_TEXT ? cell->text : storage->text;
}

bool column_is_numeric(const Table *table, size_t column) {
    for (size_t row = 0; row < table->rows; row++) {
        const char *text = table_row(table, row)[column].text;
        if (text && strcmp(text, "n/a") != 0 && strcmp(text, "?") != 0 &&
            !isdigit((unsigned char)text[strspn(text, "<>=-")]))
            return false;
    }
    return true;
}

bool column_is_empty(const Table *table, size_t column) {
    for (size_t row = 0; row < table->rows; row++)
        if (table_row(table, row)[column].type != CELL_NULL)
            return false;
    return true;
}

bool column_is_constant(const Table *table, size_t column) {
    for (size_t row = 1; row < table->rows; row++) {
        NumberText own, first;
        if (strcmp(cell_readable(&table_row(table, row)[column], &own),
                   cell_readable(&table_row(table, 0)[column], &first)) != 0)
            return false;
    }
    return true;
}
