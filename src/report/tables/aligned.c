/* The table for a terminal. A strong cell is in square brackets. */
#include "base/text.h"
#include "report/tables/table_layout.h"

#include <stdlib.h>

static double measure(const char *text, bool strong) {
    return (double)text_width(text) + (strong ? 2 : 0);
}

static void add_wrapped(TableLayout *layout, const char *text, Buffer *out) {
    Pieces pieces = table_layout_wrap(layout, text, layout->metrics.room, false);
    for (size_t i = 0; i < pieces.count; i++)
        buffer_printf(out, "%s\n", pieces.items[i]);
    free(pieces.items);
}

static void add_line(TableLayout *layout, size_t line, const size_t *chosen, size_t count,
                     Buffer *out) {
    size_t height = 0;
    const char **text = table_layout_rows(layout, line, chosen, count, &height);
    for (size_t row = 0; row < height; row++) {
        int owed = 0; /* spaces, which no line ends with */
        for (size_t i = 0; i < count; i++, text++) {
            const Column *column = &layout->columns[chosen[i]];
            const bool strong = **text && table_layout_is_strong(layout, line, chosen[i]);
            const int padding = (int)real_max(0, column->span - measure(*text, strong));
            owed += column->numeric ? padding : 0;
            if (**text)
                buffer_printf(out, strong ? "%*s[%s]" : "%*s%s", owed, "", *text);
            owed = (**text ? 0 : owed) + (column->numeric ? 0 : padding) + (int)layout->metrics.gap;
        }
        buffer_add_char(out, '\n');
    }
}

static void add_block(TableLayout *layout, const size_t *chosen, size_t count, Buffer *out) {
    for (size_t line = FIRST_LINE; line == FIRST_LINE || line < layout->lines; line++) {
        const char *first =
                       table_layout_heading(layout, line, 0, size_min(1, layout->hoisted), false),
                   *rest = table_layout_heading(layout, line, 1, layout->hoisted, false);
        buffer_add(out, line > FIRST_LINE && (first || rest) ? "\n" : "");
        if (first)
            add_wrapped(layout, first, out);
        if (rest)
            add_wrapped(layout, rest, out);
        for (size_t header = 0; (first || rest || line == FIRST_LINE) && header < FIRST_LINE;
             header++)
            add_line(layout, header, chosen, count, out);
        if (line < layout->lines)
            add_line(layout, line, chosen, count, out);
        else
            buffer_add(out, "(no rows)\n");
    }
}

void table_write_aligned(const Printer *printer, const Table *table, Buffer *out) {
    const TableStyle *table_style = &printer->table_style;
    const double room = table_style->unbroken ? UNBOUNDED : (double)printer->columns;
    TableLayout layout =
        table_layout_make(table, table_style, (TextMetrics){measure, 1, room, 2, 1});
    layout.hoisted = table_style->headings && table->rows &&
                     (!table_style->unbroken || column_is_constant(table, 0));
    table_layout_fit(&layout);
    if (table_style->caption) {
        Buffer caption = {0};
        text_add_printable(&caption, table_style->caption);
        add_wrapped(&layout, buffer_finish(&caption, &layout.pool), out);
    }
    size_t *chosen = pool_array(&layout.pool, layout.width, sizeof *chosen);
    for (size_t next = 0; next < layout.width;) {
        buffer_add(out, next ? "\n" : "");
        add_block(&layout, chosen, table_layout_block(&layout, &next, chosen), out);
    }
    pool_release(&layout.pool);
}
