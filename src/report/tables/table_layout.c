#include "report/tables/table_layout.h"

#include "base/text.h"

#include <stdlib.h>
#include <string.h>

/* In digits. Text is wrapped to no less than the first, and in blocks to no more than the second,
 * which also holds any number. */
enum { NARROWEST = 16, WIDEST_IN_BLOCK = 26 };
enum { MAX_NAME_LINES = 8 };

bool table_layout_is_strong(const TableLayout *layout, size_t line, size_t column) {
    return line >= FIRST_LINE && layout->table_style->strong &&
           layout->table_style->strong[(line - FIRST_LINE) * layout->width + column];
}

static const char *source_of(const TableLayout *layout, const Table *table, size_t line,
                             size_t column, NumberText *number) {
    const char *const *subnames = layout->table_style->subnames;
    return line == NAMES_LINE ? table->names[column]
           : line != SUBNAMES_LINE
               ? cell_readable(&table_row(table, line - FIRST_LINE)[column], number)
           : subnames && subnames[column] ? subnames[column]
                                          : "";
}

TableLayout table_layout_make(const Table *table, const TableStyle *table_style,
                              TextMetrics metrics) {
    TableLayout layout = {table_style, metrics, table->width, FIRST_LINE + table->rows, NULL,
                          NULL,        0,       {0}};
    layout.text = pool_array(&layout.pool, layout.lines * layout.width, sizeof *layout.text);
    layout.columns = pool_array(&layout.pool, layout.width, sizeof *layout.columns);
    for (size_t i = 0; i < layout.width; i++) {
        Column *column = &layout.columns[i];
        column->numeric = column_is_numeric(table, i);
        column->empty = !table_style->subnames && table->rows && column_is_empty(table, i);
        for (size_t line = 0; line < layout.lines; line++) {
            NumberText number;
            Buffer text = {0};
            text_add_printable(&text, source_of(&layout, table, line, i, &number));
            const double width =
                metrics.measure(buffer_text(&text), table_layout_is_strong(&layout, line, i));
            column->span = column->widest = real_max(column->widest, width);
            if (column->numeric && line >= FIRST_LINE)
                column->least =
                    real_max(column->least, real_min(width, WIDEST_IN_BLOCK * metrics.digit));
            if (line == NAMES_LINE) /* which every page repeats */
                column->least = real_min(width / MAX_NAME_LINES, metrics.room / 2);
            layout.text[line * layout.width + i] = buffer_finish(&text, &layout.pool);
        }
    }
    return layout;
}

static bool is_shown(const TableLayout *layout, size_t column) {
    return column >= layout->hoisted && !layout->columns[column].hidden;
}

double table_layout_total(const TableLayout *layout) {
    double total = -layout->metrics.gap;
    for (size_t i = 0; i < layout->width; i++)
        total += is_shown(layout, i) ? layout->columns[i].span + layout->metrics.gap : 0;
    return total;
}

static bool fits(const TableLayout *layout) {
    return table_layout_total(layout) <= layout->metrics.room;
}

static void cap_columns(TableLayout *layout, double cap) {
    for (Column *at = layout->columns; at < layout->columns + layout->width; at++)
        at->span = real_max(at->least, real_min(at->widest, cap));
}

void table_layout_fit(TableLayout *layout) {
    const TextMetrics metrics = layout->metrics;
    if (fits(layout))
        return;
    for (size_t i = size_max(1, layout->table_style->headings); i < layout->width; i++)
        layout->columns[i].hidden = layout->columns[i].empty;
    for (;; layout->hoisted++) {
        layout->metrics.gap = metrics.gap;
        if (!fits(layout))
            layout->metrics.gap = metrics.min_gap;
        if (fits(layout))
            return;
        if (layout->hoisted >= layout->table_style->headings || layout->lines == FIRST_LINE)
            break;
    }
    for (size_t digits = (size_t)(metrics.room / metrics.digit); digits >= NARROWEST; digits--) {
        cap_columns(layout, (double)digits * metrics.digit);
        if (fits(layout))
            return;
    }
    layout->metrics.gap = metrics.gap;
    cap_columns(layout, WIDEST_IN_BLOCK * metrics.digit);
}

size_t table_layout_block(const TableLayout *layout, size_t *next, size_t *chosen) {
    size_t count = 0, own = 0, i = 0;
    double total = -layout->metrics.gap;
    for (; i < layout->width; i++) {
        const bool key = i < layout->table_style->keys;
        if (!is_shown(layout, i) || (!key && i < *next))
            continue;
        total += layout->columns[i].span + layout->metrics.gap;
        if (own && total > layout->metrics.room + 1e-9)
            break;
        chosen[count++] = i;
        own += !key;
    }
    *next = i;
    return count;
}

const char *table_layout_heading(TableLayout *layout, size_t line, size_t from, size_t to,
                                 bool all) {
    bool changed = all || line == FIRST_LINE;
    for (size_t i = 0; !changed && i < to; i++)
        changed =
            strcmp(table_layout_text(layout, line, i), table_layout_text(layout, line - 1, i)) != 0;
    if (!changed || from >= to)
        return NULL;
    Buffer heading = {0};
    for (size_t i = from; i < to; i++)
        buffer_printf(&heading, "%s%s: %s", i > from ? "; " : "",
                      table_layout_text(layout, NAMES_LINE, i), table_layout_text(layout, line, i));
    return buffer_finish(&heading, &layout->pool);
}

/* How many bytes fit, ending after a space or a sign where one is in the later half. */
static size_t fitting(const TextMetrics *metrics, const char *text, double span, bool strong) {
    size_t length = 0, natural = 0;
    for (double used = metrics->measure("", strong); text[length];) {
        uint32_t code = 0;
        char character[5] = "";
        strncat(character, text + length, size_max(1, text_decode(text + length, &code)));
        used += metrics->measure(character, strong) - metrics->measure("", strong);
        if (length && used > span + 1e-9)
            return code != ' ' && 2 * natural > length ? natural : length;
        length += strlen(character);
        natural = strchr(" ,;(/-", *character) ? length : natural;
    }
    return length;
}

Pieces table_layout_wrap(TableLayout *layout, const char *text, double span, bool strong) {
    Pieces pieces = {0};
    do {
        const size_t length = fitting(&layout->metrics, text, span, strong);
        const bool spaced = text[length] && text[length - 1] == ' ';
        LIST_PUSH(pieces, pool_printf(&layout->pool, "%.*s", (int)(length - spaced), text));
        text += length + (text[length] == ' ');
    } while (*text);
    return pieces;
}

const char **table_layout_rows(TableLayout *layout, size_t line, const size_t *chosen, size_t count,
                               size_t *height) {
    Pieces *cells = memory_array(count, sizeof *cells);
    *height = 0;
    for (size_t i = 0; i < count; i++) {
        const char *text = table_layout_text(layout, line, chosen[i]);
        cells[i] = table_layout_wrap(layout, text, layout->columns[chosen[i]].span,
                                     table_layout_is_strong(layout, line, chosen[i]));
        *height = size_max(*height, line == SUBNAMES_LINE && !*text ? 0 : cells[i].count);
    }
    const char **rows = pool_array(&layout->pool, *height * count, sizeof *rows);
    for (size_t i = 0; i < count; i++) {
        for (size_t row = 0; row < *height; row++)
            rows[row * count + i] = row < cells[i].count ? cells[i].items[row] : "";
        free(cells[i].items);
    }
    free(cells);
    return rows;
}
