/* The table for a terminal. To fit, it first turns leading columns into headings, then closes the
 * gaps, and only then shortens names. */
#include "base/text.h"
#include "report/format.h"

#include <string.h>

enum { PAGE_WIDTH = 100, NARROWEST = 12 };

typedef struct {
    const Table *table;
    const char **text; /* printable: the names, and then each row */
    size_t *width;
    bool *numeric;
    size_t hoisted, gap;
} Sheet;

static const char *text_at(const Sheet *sheet, size_t line, size_t column) {
    return sheet->text[line * sheet->table->width + column];
}

static size_t total_width(const Sheet *sheet) {
    size_t total = 0;
    for (size_t i = sheet->hoisted; i < sheet->table->width; i++)
        total += sheet->width[i] + (i > sheet->hoisted ? sheet->gap : 0);
    return total;
}

static bool is_constant(const Sheet *sheet, size_t column) {
    for (size_t line = 2; line <= sheet->table->rows; line++)
        if (strcmp(text_at(sheet, line, column), text_at(sheet, 1, column)) != 0)
            return false;
    return true;
}

static void fit(Sheet *sheet, const Printer *printer) {
    if (printer->headings && sheet->table->rows && (printer->fits || is_constant(sheet, 0)))
        sheet->hoisted = 1;
    if (!printer->fits || total_width(sheet) <= PAGE_WIDTH)
        return;
    sheet->gap = 1;
    if (total_width(sheet) <= PAGE_WIDTH)
        return;
    sheet->hoisted = printer->headings;
    sheet->gap = 2;
    sheet->gap = total_width(sheet) <= PAGE_WIDTH ? 2 : 1;
    while (total_width(sheet) > PAGE_WIDTH) {
        size_t widest = sheet->hoisted;
        for (size_t i = sheet->hoisted; i < sheet->table->width; i++)
            widest = sheet->width[i] > sheet->width[widest] ? i : widest;
        if (sheet->width[widest] <= NARROWEST)
            return;
        sheet->width[widest]--;
    }
}

/* Keeps both ends of a text that is too wide, since names tend to differ at the end. */
static void add_within(Buffer *out, const char *text, size_t width) {
    const size_t whole = text_width(text);
    if (whole <= width) {
        buffer_add(out, text);
        return;
    }
    const size_t head = (width - 2) / 2, tail = width - 2 - head;
    bool cut = false;
    for (size_t column = 0; *text;) {
        uint32_t code = 0;
        char character[5] = "";
        strncat(character, text, size_max(1, text_decode(text, &code)));
        const size_t next = column + text_width(character);
        const bool kept = next <= head || whole - column <= tail;
        buffer_add(out, kept ? character : cut ? "" : "..");
        cut = cut || !kept;
        column = next;
        text += strlen(character);
    }
}

static void add_line(const Sheet *sheet, size_t line, Buffer *out) {
    for (size_t i = sheet->hoisted; i < sheet->table->width; i++) {
        Buffer cell = {0};
        add_within(&cell, text_at(sheet, line, i), sheet->width[i]);
        const int padding = (int)(sheet->width[i] - text_width(buffer_text(&cell)));
        const bool last = i + 1 == sheet->table->width;
        buffer_printf(out, "%*s%s%*s", sheet->numeric[i] ? padding : 0, "", buffer_text(&cell),
                      last ? 0 : (sheet->numeric[i] ? 0 : padding) + (int)sheet->gap, "");
        buffer_release(&cell);
    }
    buffer_add_char(out, '\n');
}

static void add_headings(const Sheet *sheet, size_t line, Buffer *out) {
    size_t changed = 0;
    while (line > 1 && changed < sheet->hoisted &&
           strcmp(text_at(sheet, line, changed), text_at(sheet, line - 1, changed)) == 0)
        changed++;
    if (line > 1 && changed == sheet->hoisted)
        return;
    buffer_add(out, line > 1 ? "\n" : "");
    for (; changed < sheet->hoisted; changed++) {
        buffer_printf(out, "%s: ", text_at(sheet, 0, changed));
        add_within(out, text_at(sheet, line, changed), PAGE_WIDTH - NARROWEST);
        buffer_add_char(out, '\n');
    }
    add_line(sheet, 0, out);
}

void table_write_aligned(const Printer *printer, const Table *table, Buffer *out) {
    Pool pool = {0};
    Sheet sheet = {table,
                   pool_array(&pool, (table->rows + 1) * table->width, sizeof(char *)),
                   pool_array(&pool, table->width, sizeof(size_t)),
                   pool_array(&pool, table->width, sizeof(bool)),
                   0,
                   2};
    for (size_t i = 0; i < table->width; i++) {
        sheet.numeric[i] = column_is_numeric(table, i);
        for (size_t line = 0; line <= table->rows; line++) {
            NumberText number;
            Buffer text = {0};
            text_add_printable(&text, line ? cell_readable(&table_row(table, line - 1)[i], &number)
                                           : table->names[i]);
            sheet.width[i] = size_max(sheet.width[i], text_width(buffer_text(&text)));
            sheet.text[line * table->width + i] = buffer_finish(&text, &pool);
        }
    }
    fit(&sheet, printer);
    for (size_t line = 1; line <= table->rows; line++) {
        add_headings(&sheet, line, out);
        add_line(&sheet, line, out);
    }
    if (!table->rows) {
        add_line(&sheet, 0, out);
        buffer_add(out, "(no rows)\n");
    }
    pool_release(&pool);
}
