/* The table for a terminal. A strong cell is in square brackets. */
#include "base/text.h"
#include "report/tables/table_layout.h"

#include <stdlib.h>

static double measure(const char *text, bool strong) {
    return (double)text_width(text) + (strong ? 2 : 0);
}

static void add_wrapped(Sheet *sheet, const char *text, Buffer *out) {
    Pieces pieces = sheet_wrap(sheet, text, sheet->paper.room, false);
    for (size_t i = 0; i < pieces.count; i++)
        buffer_printf(out, "%s\n", pieces.items[i]);
    free(pieces.items);
}

static void add_line(Sheet *sheet, size_t line, const size_t *chosen, size_t count, Buffer *out) {
    size_t height = 0;
    const char **text = sheet_rows(sheet, line, chosen, count, &height);
    for (size_t row = 0; row < height; row++) {
        int owed = 0; /* spaces, which no line ends with */
        for (size_t i = 0; i < count; i++, text++) {
            const Column *column = &sheet->columns[chosen[i]];
            const bool strong = **text && sheet_is_strong(sheet, line, chosen[i]);
            const int padding = (int)real_max(0, column->span - measure(*text, strong));
            owed += column->numeric ? padding : 0;
            if (**text)
                buffer_printf(out, strong ? "%*s[%s]" : "%*s%s", owed, "", *text);
            owed = (**text ? 0 : owed) + (column->numeric ? 0 : padding) + (int)sheet->paper.gap;
        }
        buffer_add_char(out, '\n');
    }
}

static void add_block(Sheet *sheet, const size_t *chosen, size_t count, Buffer *out) {
    for (size_t line = FIRST_LINE; line == FIRST_LINE || line < sheet->lines; line++) {
        const char *first = sheet_heading(sheet, line, 0, size_min(1, sheet->hoisted), false),
                   *rest = sheet_heading(sheet, line, 1, sheet->hoisted, false);
        buffer_add(out, line > FIRST_LINE && (first || rest) ? "\n" : "");
        if (first)
            add_wrapped(sheet, first, out);
        if (rest)
            add_wrapped(sheet, rest, out);
        for (size_t header = 0; (first || rest || line == FIRST_LINE) && header < FIRST_LINE;
             header++)
            add_line(sheet, header, chosen, count, out);
        if (line < sheet->lines)
            add_line(sheet, line, chosen, count, out);
        else
            buffer_add(out, "(no rows)\n");
    }
}

void table_write_aligned(const Printer *printer, const Table *table, Buffer *out) {
    const Look *look = &printer->look;
    const double room = look->unbroken ? UNBOUNDED : (double)printer->columns;
    Sheet sheet = sheet_make(table, look, (Paper){measure, 1, room, 2, 1});
    sheet.hoisted =
        look->headings && table->rows && (!look->unbroken || column_is_constant(table, 0));
    sheet_fit(&sheet);
    if (look->caption) {
        Buffer caption = {0};
        text_add_printable(&caption, look->caption);
        add_wrapped(&sheet, buffer_finish(&caption, &sheet.pool), out);
    }
    size_t *chosen = pool_array(&sheet.pool, sheet.width, sizeof *chosen);
    for (size_t next = 0; next < sheet.width;) {
        buffer_add(out, next ? "\n" : "");
        add_block(&sheet, chosen, sheet_block(&sheet, &next, chosen), out);
    }
    pool_release(&sheet.pool);
}
