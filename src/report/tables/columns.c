#include "report/tables/columns.h"

#include "base/buffer.h"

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
            !isdigit((unsigned char)text[strspn(text, "<>=-") + (strncmp(text, "- (", 3) ? 0 : 2)]))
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

/* With no zero before an exponent, so that most tables fit 80 columns. */
Cell cell_rounded(Table *table, double value) {
    Buffer text = {0};
    buffer_add_replaced(&text, pool_printf(&table->pool, "%.2g", value), "e-0", "e-");
    const char *kept = buffer_finish(&text, &table->pool);
    return cell_text(isnan(value) ? NULL : kept);
}

/* A p-value is never 0, though it may be too small for a double. */
Cell cell_rounded_p(Table *table, double p) {
    return p < 1e-99 ? cell_text("<1e-99") : cell_rounded(table, p);
}
