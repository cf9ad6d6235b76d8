#include "report/tables/table_layout.h"

#include "base/text.h"

#include <stdlib.h>
#include <string.h>

/* In digits. Text is wrapped to no less than the first, and in blocks to no more than the second,
 * which also holds any number. */
enum { NARROWEST = 16, WIDEST_IN_BLOCK = 26 };
enum { MAX_NAME_LINES = 8 };

bool sheet_is_strong(const Sheet *sheet, size_t line, size_t column) {
    return line >= FIRST_LINE && sheet->look->strong &&
           sheet->look->strong[(line - FIRST_LINE) * sheet->width + column];
}

static const char *source_of(const Sheet *sheet, const Table *table, size_t line, size_t column,
                             NumberText *number) {
    const char *const *subnames = sheet->look->subnames;
    return line == NAMES_LINE ? table->names[column]
           : line != SUBNAMES_LINE
               ? cell_readable(&table_row(table, line - FIRST_LINE)[column], number)
           : subnames && subnames[column] ? subnames[column]
                                          : "";
}

Sheet sheet_make(const Table *table, const Look *look, Paper paper) {
    Sheet sheet = {look, paper, table->width, FIRST_LINE + table->rows, NULL, NULL, 0, {0}};
    sheet.text = pool_array(&sheet.pool, sheet.lines * sheet.width, sizeof *sheet.text);
    sheet.columns = pool_array(&sheet.pool, sheet.width, sizeof *sheet.columns);
    for (size_t i = 0; i < sheet.width; i++) {
        Column *column = &sheet.columns[i];
        column->numeric = column_is_numeric(table, i);
        column->empty = !look->subnames && table->rows && column_is_empty(table, i);
        for (size_t line = 0; line < sheet.lines; line++) {
            NumberText number;
            Buffer text = {0};
            text_add_printable(&text, source_of(&sheet, table, line, i, &number));
            const double width =
                paper.measure(buffer_text(&text), sheet_is_strong(&sheet, line, i));
            column->span = column->widest = real_max(column->widest, width);
            if (column->numeric && line >= FIRST_LINE)
                column->least =
                    real_max(column->least, real_min(width, WIDEST_IN_BLOCK * paper.digit));
            if (line == NAMES_LINE) /* which every page repeats */
                column->least = real_min(width / MAX_NAME_LINES, paper.room / 2);
            sheet.text[line * sheet.width + i] = buffer_finish(&text, &sheet.pool);
        }
    }
    return sheet;
}

static bool is_shown(const Sheet *sheet, size_t column) {
    return column >= sheet->hoisted && !sheet->columns[column].hidden;
}

double sheet_total(const Sheet *sheet) {
    double total = -sheet->paper.gap;
    for (size_t i = 0; i < sheet->width; i++)
        total += is_shown(sheet, i) ? sheet->columns[i].span + sheet->paper.gap : 0;
    return total;
}

static bool fits(const Sheet *sheet) {
    return sheet_total(sheet) <= sheet->paper.room;
}

static void cap_columns(Sheet *sheet, double cap) {
    for (Column *at = sheet->columns; at < sheet->columns + sheet->width; at++)
        at->span = real_max(at->least, real_min(at->widest, cap));
}

void sheet_fit(Sheet *sheet) {
    const Paper paper = sheet->paper;
    if (fits(sheet))
        return;
    for (size_t i = size_max(1, sheet->look->headings); i < sheet->width; i++)
        sheet->columns[i].hidden = sheet->columns[i].empty;
    for (;; sheet->hoisted++) {
        sheet->paper.gap = paper.gap;
        if (!fits(sheet))
            sheet->paper.gap = paper.min_gap;
        if (fits(sheet))
            return;
        if (sheet->hoisted >= sheet->look->headings || sheet->lines == FIRST_LINE)
            break;
    }
    for (size_t digits = (size_t)(paper.room / paper.digit); digits >= NARROWEST; digits--) {
        cap_columns(sheet, (double)digits * paper.digit);
        if (fits(sheet))
            return;
    }
    sheet->paper.gap = paper.gap;
    cap_columns(sheet, WIDEST_IN_BLOCK * paper.digit);
}

size_t sheet_block(const Sheet *sheet, size_t *next, size_t *chosen) {
    size_t count = 0, own = 0, i = 0;
    double total = -sheet->paper.gap;
    for (; i < sheet->width; i++) {
        const bool key = i < sheet->look->keys;
        if (!is_shown(sheet, i) || (!key && i < *next))
            continue;
        total += sheet->columns[i].span + sheet->paper.gap;
        if (own && total > sheet->paper.room + 1e-9)
            break;
        chosen[count++] = i;
        own += !key;
    }
    *next = i;
    return count;
}

const char *sheet_heading(Sheet *sheet, size_t line, size_t from, size_t to, bool all) {
    bool changed = all || line == FIRST_LINE;
    for (size_t i = 0; !changed && i < to; i++)
        changed = strcmp(sheet_text(sheet, line, i), sheet_text(sheet, line - 1, i)) != 0;
    if (!changed || from >= to)
        return NULL;
    Buffer heading = {0};
    for (size_t i = from; i < to; i++)
        buffer_printf(&heading, "%s%s: %s", i > from ? "; " : "", sheet_text(sheet, NAMES_LINE, i),
                      sheet_text(sheet, line, i));
    return buffer_finish(&heading, &sheet->pool);
}

/* How many bytes fit, ending after a space or a sign where one is in the later half. */
static size_t fitting(const Paper *paper, const char *text, double span, bool strong) {
    size_t length = 0, natural = 0;
    for (double used = paper->measure("", strong); text[length];) {
        uint32_t code = 0;
        char character[5] = "";
        strncat(character, text + length, size_max(1, text_decode(text + length, &code)));
        used += paper->measure(character, strong) - paper->measure("", strong);
        if (length && used > span + 1e-9)
            return code != ' ' && 2 * natural > length ? natural : length;
        length += strlen(character);
        natural = strchr(" ,;(/-", *character) ? length : natural;
    }
    return length;
}

Pieces sheet_wrap(Sheet *sheet, const char *text, double span, bool strong) {
    Pieces pieces = {0};
    do {
        const size_t length = fitting(&sheet->paper, text, span, strong);
        const bool spaced = text[length] && text[length - 1] == ' ';
        LIST_PUSH(pieces, pool_printf(&sheet->pool, "%.*s", (int)(length - spaced), text));
        text += length + (text[length] == ' ');
    } while (*text);
    return pieces;
}

const char **sheet_rows(Sheet *sheet, size_t line, const size_t *chosen, size_t count,
                        size_t *height) {
    Pieces *cells = memory_array(count, sizeof *cells);
    *height = 0;
    for (size_t i = 0; i < count; i++) {
        const char *text = sheet_text(sheet, line, chosen[i]);
        cells[i] = sheet_wrap(sheet, text, sheet->columns[chosen[i]].span,
                              sheet_is_strong(sheet, line, chosen[i]));
        *height = size_max(*height, line == SUBNAMES_LINE && !*text ? 0 : cells[i].count);
    }
    const char **rows = pool_array(&sheet->pool, *height * count, sizeof *rows);
    for (size_t i = 0; i < count; i++) {
        for (size_t row = 0; row < *height; row++)
            rows[row * count + i] = row < cells[i].count ? cells[i].items[row] : "";
        free(cells[i].items);
    }
    free(cells);
    return rows;
}
