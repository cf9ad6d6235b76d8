#include "io/table/row_reader.h"

#include "io/table/decimal.h"
#include "io/table/header.h"
#include "io/table/headings.h"

#include <strings.h>

/* Whether a comment could also be a row whose first cell is like #7. That takes a first column of
 * free text: one that holds neither a coordinate nor, in an instance file, the kind. */
static bool passes_for_data(RowReader *rows, TextLine line) {
    const FileLayout *layout = rows->layout;
    if (!layout->column[WANTED_X] || !layout->column[WANTED_Y] || !layout->free_first_column ||
        strchr(line.start, '#')[1] == ' ')
        return false;
    row_split(&rows->row, line, layout->separator);
    return row_coordinates(&rows->row, layout) == 2;
}

static bool same_line(TextLine a, TextLine b) {
    return line_length(a) == line_length(b) && memcmp(a.start, b.start, line_length(a)) == 0;
}

/* Files that were joined repeat their headers, and whatever stood around those. */
static bool repeats_header(const RowReader *rows, TextLine line) {
    enum { MAX_COMPARED = 20 };
    const FileLayout *layout = rows->layout;
    if (!layout->header.number)
        return false;
    Lines above = {layout->titles.count ? layout->titles.first.start : layout->header.start,
                   layout->body.at, 0};
    for (TextLine old; above.number < MAX_COMPARED && lines_next(&above, &old);)
        if (same_line(line, old))
            return true;
    for (size_t k = WANTED_X; k <= WANTED_Y; k++) {
        const char *cell = row_cell(&rows->row, layout->column[k]), *heading = layout->heading[k];
        const size_t length = strcspn(cell, " ([/");
        if (!length || strcspn(heading, " ([/") != length ||
            strncasecmp(cell, heading, length) != 0 ||
            (cell[length] && strcasecmp(cell, heading) != 0))
            return false;
    }
    return true;
}

static bool starts_like_a_number(const char *cell) {
    cell += *cell == '-';
    return *cell >= '0' && *cell <= '9';
}

bool row_reader_next(RowReader *rows, const Row **row, Error *error) {
    const FileLayout *layout = rows->layout;
    const char *file = layout->source->name;
    *row = NULL;
    for (TextLine line; lines_next(&rows->lines, &line);) {
        if (line_is_comment(line) && !passes_for_data(rows, line))
            continue;
        if (line_is_comment(line) && line.start[strspn(line.start, " \t")] != '"')
            return fail_at(error, file, line.number,
                           "this is ambiguous: put a space after the # for a comment, or quotes "
                           "around the first cell for data");
        if (!row_read(&rows->row, line, &rows->lines, layout->separator))
            return fail_at(error, file, line.number, "a quote opens here and is not closed");
        if (starts_like_a_number(row_cell(&rows->row, layout->column[WANTED_X]))
                ? !(layout->header.number && same_line(line, layout->header))
            : row_width(&rows->row) ? !line_is_blank(line) && !repeats_header(rows, line)
                                    : rows->keeps_empty && rows->row.starts.count > 1) {
            *row = &rows->row;
            break;
        }
    }
    return true;
}

void row_reader_release(RowReader *rows) {
    row_release(&rows->row);
}

/* Whether numbers lead from the coordinates to the free text, which shows that none has moved. */
static bool has_tail(const Row *row, const FileLayout *layout) {
    if (layout->tail == NO_COLUMN || row->starts.count < layout->tail ||
        decimal_is_number(row_cell(row, layout->tail)) ||
        (row->starts.count > layout->tail && cell_is_lost(row_cell(row, layout->tail))))
        return false;
    for (size_t i = layout->tail_lead; i < layout->tail; i++)
        if (!decimal_is_number(row_cell(row, i)))
            return false;
    return true;
}

RowShape row_shape(const Row *row, const FileLayout *layout) {
    if (row->starts.count == layout->width)
        return SHAPE_FITS;
    const RowShape shape = row_width(row) > layout->width ? SHAPE_LONG
                           : row->starts.count < layout->width && !layout->may_be_short
                               ? SHAPE_SHORT
                               : SHAPE_FITS;
    return shape != SHAPE_FITS && has_tail(row, layout) ? SHAPE_FITS : shape;
}

bool row_refuse_shape(const Row *row, const FileLayout *layout, Error *error) {
    const bool is_short = row->starts.count < layout->width;
    const size_t cells = is_short ? row->starts.count : row_width(row);
    return fail_at(error, layout->source->name, row->line,
                   "this row has %zu cell%s and %s %zu has %zu; %s", cells, cells == 1 ? "" : "s",
                   layout->width_line == layout->header.number ? "the header on line" : "line",
                   layout->width_line, layout->width,
                   is_short ? "which is missing cannot be told"
                            : "quote a cell that holds the separator, such as a decimal comma");
}
