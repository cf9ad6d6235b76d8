#include "io/table/cells.h"

#include "base/number.h"
#include "base/text.h"

#include <csv.h>
#include <stdlib.h>

const char *separator_plural(char separator) {
    static const char known[] = ",;\t| \1";
    static const char *const names[] = {"commas", "semicolons", "tabs",
                                        "bars",   "spaces",     "runs of spaces"};
    const char *found = strchr(known, separator);
    return found ? names[found - known] : "the mark on its sep= line";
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

static bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

/* The row's text has room for it. */
static void add_cell(Row *row, const char *from, const char *to) {
    char *cell = row->text.data + row->text.length;
    const size_t length = (size_t)(to - from);
    memcpy(cell, from, length);
    cell[length] = '\0';
    row->text.length += length + 1;
    if (length && ((signed char)*from <= ' ' || (signed char)to[-1] <= ' '))
        cell = text_trim(cell);
    if (row->starts.count == row->starts.capacity)
        row->starts.items = memory_reserve(row->starts.items, &row->starts.capacity,
                                           row->starts.count + 1, sizeof(uint32_t));
    row->starts.items[row->starts.count++] = (uint32_t)(cell - row->text.data);
}

static const char *cell_end(const char *at, const char *end, char separator) {
    if (separator == ' ')
        while (at < end && !is_blank(*at))
            at++;
    else if (separator == SEPARATOR_ALIGNED)
        while (at < end && *at != '\t' && !(*at == ' ' && is_blank(at[1])))
            at++;
    else
        while (at < end && *at != separator)
            at++;
    return at;
}

/* Most lines have no quotes, or only a pair around a whole cell, and this is three times as fast as
 * libcsv on them. Returns false for any other. */
static bool split_plainly(Row *row, const char *at, const char *end, char separator) {
    const bool blank = separator_is_blank(separator);
    for (;; at++) {
        while (at < end && is_blank(*at) && (blank || *at != separator))
            at++;
        if (blank && at == end)
            return true;
        const bool quoted = *at == '"' && separator != SEPARATOR_ALIGNED;
        const char *from = at + quoted, *to = quoted ? memchr(from, '"', (size_t)(end - from))
                                                     : cell_end(from, end, separator);
        if (quoted && (!to || cell_end(to + 1, end, separator) != to + 1 ||
                       (blank && memchr(from, '\t', (size_t)(to - from)))))
            return false;
        add_cell(row, from, to);
        at = to + quoted;
        if (at == end)
            return true;
    }
}

typedef struct {
    struct csv_parser parser;
    Row *row;
    char separator;
    bool complete;
} Splitter;

static void reserve_text(Row *row, size_t more) {
    if (row->text.length + more + 2 > row->text.capacity)
        row->text.data =
            memory_reserve(row->text.data, &row->text.capacity, row->text.length + more + 2, 1);
}

static void on_cell(void *bytes, size_t length, void *context) {
    const Splitter *splitter = context;
    const char *text = bytes ? bytes : "";
    reserve_text(splitter->row, length);
    if (bytes || splitter->separator != ' ')
        add_cell(splitter->row, text, text + length);
}

static void on_row_end(int terminator, void *context) {
    (void)terminator;
    ((Splitter *)context)->complete = true;
}

static bool feed(Splitter *splitter, TextLine line) {
    const size_t length = line_length(line) + 1;
    char *copy = memory_copy(line.start, length, 1);
    for (size_t i = 0; splitter->separator == ' ' && i < length; i++)
        copy[i] = (char)(copy[i] == '\t' ? ' ' : copy[i]);
    const bool ok =
        csv_parse(&splitter->parser, copy, length, on_cell, on_row_end, splitter) == length;
    free(copy);
    return ok;
}

static void empty_row(Row *row, TextLine line) {
    row->text.length = row->starts.count = 0;
    row->line = line.number;
    reserve_text(row, line_length(line));
}

/* A quoted cell may run over several lines, but then strictly, so that a stray quote cannot swallow
 * the rows after it. */
bool row_read(Row *row, TextLine line, Lines *rest, char separator) {
    empty_row(row, line);
    if (split_plainly(row, line.start, line.end, separator))
        return true;
    empty_row(row, line);
    Splitter splitter = {.row = row, .separator = separator};
    csv_init(&splitter.parser, CSV_EMPTY_IS_NULL | CSV_REPALL_NL);
    csv_set_delim(&splitter.parser, (unsigned char)separator);
    if (!feed(&splitter, line))
        memory_exhausted(); /* the only way that libcsv fails when it is not strict */
    csv_set_opts(&splitter.parser, CSV_EMPTY_IS_NULL | CSV_STRICT);
    for (TextLine next; !splitter.complete && lines_next(rest, &next) &&
                        next.end - line.end <= LONGEST_LINE && feed(&splitter, next);)
        continue;
    csv_free(&splitter.parser);
    return splitter.complete;
}

bool row_split(Row *row, TextLine line, char separator) {
    return row_read(row, line, &(Lines){0}, separator);
}

bool line_is_comment(TextLine line) {
    static const char *const spreadsheet_errors[] = {"#N/A",   "#DIV/0!", "#VALUE!", "#REF!",
                                                     "#NAME?", "#NUM!",   "#NULL!"};
    const char *at = line.start;
    while (is_blank(*at) || *at == '"')
        at++;
    for (size_t i = 0; *at == '#' && i < COUNT_OF(spreadsheet_errors); i++)
        if (strncmp(at, spreadsheet_errors[i], strlen(spreadsheet_errors[i])) == 0)
            return false;
    return *at == '#';
}

/* Markdown puts ``` or ~~~ around a table, the first perhaps with a word such as csv. */
static bool is_fence(TextLine line) {
    const char *at = line.start + strspn(line.start, " ");
    const size_t marks = strspn(at, "`~");
    return marks >= 3 && at[marks + strcspn(at + marks, "0123456789,;|\n")] == '\n';
}

bool line_is_blank(TextLine line) {
    const size_t length = line_length(line);
    return strspn(line.start, " \t,;|") == length || is_fence(line) ||
           (strspn(line.start, " \t,;|+:-=_*") == length &&
            (memmem(line.start, length, "---", 3) || memmem(line.start, length, "===", 3) ||
             memmem(line.start, length, "___", 3)));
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
