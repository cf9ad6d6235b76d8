#include "files/rows.h"

#include "base/number.h"
#include "base/text.h"
#include "files/decimal.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { ROWS_AHEAD = 200, BYTES_AHEAD = 4 << 20 };

const char *row_cell(const Row *row, size_t index) {
    return index < row->starts.count ? row->text.data + row->starts.items[index] : "";
}

size_t row_width(const Row *row) {
    size_t width = row->starts.count;
    while (width && !*row_cell(row, width - 1))
        width--;
    return width;
}

void row_release(Row *row) {
    buffer_release(&row->text);
    free(row->starts.items);
    *row = (Row){0};
}

static void on_cell(void *bytes, size_t length, void *context) {
    Row *row = context;
    if (!bytes && row->skip_empty)
        return;
    const size_t start = row->text.length;
    buffer_append(&row->text, bytes ? bytes : "", length);
    LIST_PUSH(row->starts, (size_t)(text_trim(row->text.data + start) - row->text.data));
    buffer_add_char(&row->text, '\0');
}

static void on_row_end(int terminator, void *context) {
    (void)terminator;
    ((Row *)context)->complete = true;
}

static void start_row(Row *row, struct csv_parser *parser, char separator) {
    buffer_truncate(&row->text, 0);
    row->starts.count = 0;
    row->complete = false;
    row->skip_empty = separator == ' ';
    csv_set_delim(parser, (unsigned char)separator);
    csv_set_opts(parser, CSV_EMPTY_IS_NULL | CSV_REPALL_NL);
}

static bool feed(Row *row, struct csv_parser *parser, char *line) {
    for (char *tab = line; row->skip_empty && (tab = strchr(tab, '\t'));)
        *tab = ' ';
    const size_t length = strlen(line);
    return csv_parse(parser, line, length, on_cell, on_row_end, row) == length &&
           csv_parse(parser, "\n", 1, on_cell, on_row_end, row) == 1;
}

void row_split(Row *row, const char *line, char separator) {
    struct csv_parser parser;
    char *copy = memory_text(line);
    csv_init(&parser, 0);
    start_row(row, &parser, separator);
    feed(row, &parser, copy);
    csv_free(&parser);
    free(copy);
}

bool line_is_comment(const char *line) {
    static const char *const spreadsheet_errors[] = {"#N/A",   "#DIV/0!", "#VALUE!", "#REF!",
                                                     "#NAME?", "#NUM!",   "#NULL!"};
    line += strspn(line, " \t\"");
    for (size_t i = 0; *line == '#' && i < COUNT_OF(spreadsheet_errors); i++)
        if (strncmp(line, spreadsheet_errors[i], strlen(spreadsheet_errors[i])) == 0)
            return false;
    return *line == '#';
}

bool rows_open(Rows *rows, Lines *lines, Error *error) {
    *rows = (Rows){.lines = lines, .separator = ','};
    csv_init(&rows->parser, 0);
    size_t filled = 0;
    for (size_t bytes = 0; filled < ROWS_AHEAD && bytes < BYTES_AHEAD;) {
        char *line = NULL;
        if (!lines_next(lines, &line, error))
            return false;
        if (!line)
            break;
        const char *unquoted = line + (*line == '"');
        if (!filled && strncasecmp(unquoted, "sep=", 4) == 0 &&
            ispunct((unsigned char)unquoted[4]) + isblank((unsigned char)unquoted[4])) {
            rows->stated = unquoted[4];
            *line = '\0';
        }
        filled += line[strspn(line, " \t,;")] && !line_is_comment(line);
        bytes += strlen(line) + 64;
        LIST_PUSH(rows->ahead, pool_text(&rows->pool, line));
    }
    return filled || fail_at(error, lines->name, 1, "the file is empty");
}

const char *rows_separators(const Rows *rows, char storage[2]) {
    storage[0] = rows->stated;
    storage[1] = '\0';
    /* Spaces come before commas, so that "1,5 2,5" is two numbers. */
    return rows->stated ? storage : "\t;| ,";
}

static bool next_line(Rows *rows, char **line, size_t *number, Error *error) {
    if (rows->next_ahead < rows->ahead.count) {
        *line = rows->ahead.items[rows->next_ahead++];
        *number = rows->next_ahead;
        return true;
    }
    const bool ok = lines_next(rows->lines, line, error);
    *number = rows->lines->number;
    return ok;
}

/* A quoted cell may run over several lines, but then strictly, so that a stray quote cannot
 * swallow the rows after it. */
static bool finish_quoted(Rows *rows, Error *error) {
    Row *row = &rows->row;
    csv_set_opts(&rows->parser, CSV_EMPTY_IS_NULL | CSV_STRICT);
    for (size_t bytes = 0; !row->complete;) {
        char *line = NULL;
        size_t number = 0;
        if (!next_line(rows, &line, &number, error))
            return false;
        bytes += line ? strlen(line) + 1 : 0;
        if (!line || bytes > LONGEST_LINE || !feed(row, &rows->parser, line))
            return fail_at(error, rows->lines->name, row->line,
                           "a quote opens here and is not closed");
    }
    return true;
}

/* Whether a comment could also be a row whose first cell is like #7. */
static bool passes_for_data(Rows *rows, const char *line) {
    if (!rows->coordinates[0] || !rows->coordinates[1] || strchr(line, '#')[1] == ' ')
        return false;
    row_split(&rows->row, line, rows->separator);
    return decimal_is_number(row_cell(&rows->row, rows->coordinates[0])) &&
           decimal_is_number(row_cell(&rows->row, rows->coordinates[1]));
}

bool rows_next(Rows *rows, const Row **row, Error *error) {
    for (*row = NULL;;) {
        char *line = NULL;
        if (!next_line(rows, &line, &rows->row.line, error))
            return false;
        if (!line)
            return true;
        if (line_is_comment(line) && !passes_for_data(rows, line))
            continue;
        if (line_is_comment(line) && line[strspn(line, " \t")] != '"')
            return fail_at(error, rows->lines->name, rows->row.line,
                           "this is ambiguous: put a space after the # for a comment, or quotes "
                           "around the first cell for data");
        start_row(&rows->row, &rows->parser, rows->separator);
        if (!feed(&rows->row, &rows->parser, line))
            memory_exhausted(); /* the only way that libcsv fails when it is not strict */
        if (!rows->row.complete && !finish_quoted(rows, error))
            return false;
        if (row_width(&rows->row)) {
            *row = &rows->row;
            return true;
        }
    }
}

void rows_release(Rows *rows) {
    csv_free(&rows->parser);
    row_release(&rows->row);
    free(rows->ahead.items);
    pool_release(&rows->pool);
}

static void copy_lowered(char *to, size_t size, const char *from, size_t length) {
    while (length && from[length - 1] == ' ')
        length--;
    for (; length && *from == ' '; length--)
        from++;
    length = size_min(length, size - 1);
    for (size_t i = 0; i < length; i++)
        to[i] = (char)tolower((unsigned char)from[i]);
    to[length] = '\0';
}

Heading heading_parse(const char *cell) {
    Heading heading = {{0}, {0}};
    cell += strspn(cell, "# ");
    const size_t length = strcspn(cell, "([/");
    copy_lowered(heading.name, sizeof heading.name, cell, length);
    if (cell[length])
        copy_lowered(heading.unit, sizeof heading.unit, cell + length + 1,
                     strcspn(cell + length + 1, ")]"));
    return heading;
}

size_t heading_find(const Row *header, const char *name, size_t *column) {
    const Heading wanted = heading_parse(name);
    size_t found = 0;
    for (size_t i = 0, at = 0; i < header->starts.count; i++) {
        const Heading heading = heading_parse(row_cell(header, i));
        /* Where spaces separate, "x (m)" is two cells above one column, and "#" is above none. */
        if (header->skip_empty && !*heading.name)
            continue;
        if (strcmp(heading.name, wanted.name) == 0 &&
            (!*wanted.unit || !*heading.unit || strcmp(heading.unit, wanted.unit) == 0) && !found++)
            *column = at;
        at++;
    }
    return found;
}

static Heading heading_of_column(const Row *header, size_t column) {
    for (size_t i = 0, at = 0; i < header->starts.count; i++) {
        Heading heading = heading_parse(row_cell(header, i));
        if ((header->skip_empty && !*heading.name) || at++ < column)
            continue;
        const Heading next = heading_parse(row_cell(header, i + 1));
        if (header->skip_empty && !*heading.unit && !*next.name)
            memcpy(heading.unit, next.unit, sizeof heading.unit);
        return heading;
    }
    return heading_parse("");
}

bool heading_check_units(const Row *header, size_t x, size_t y, const char *file, Error *error) {
    const Heading first = heading_of_column(header, x), second = heading_of_column(header, y);
    return !*first.unit || !*second.unit || strcmp(first.unit, second.unit) == 0 ||
           fail_at(error, file, header->line,
                   "x is in '%s' and y is in '%s'; give both in one unit", first.unit, second.unit);
}

bool cell_is_formula(const char *text) {
    double number = 0;
    const char first = text[strspn(text, "' ")];
    return first && strchr("=+-@\t\r", first) && !(*text == '-' && number_parse(text, &number));
}

void cell_add_guarded(Buffer *out, const char *text, char separator) {
    Buffer cell = {0};
    buffer_add(&cell, cell_is_formula(text) ? "'" : "");
    buffer_add(&cell, text);
    text_add_csv(out, buffer_text(&cell), separator);
    buffer_release(&cell);
}

const char *cell_unguarded(const char *cell) {
    return *cell == '\'' && cell_is_formula(cell + 1) ? cell + 1 : cell;
}
