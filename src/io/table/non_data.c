#include "io/table/non_data.h"

#include "io/table/decimal.h"
#include "io/table/header.h"
#include "io/table/headings.h"

#include <stdlib.h>

/* Such as "DIMENSION : 2", "rate = 25", "[points]", "NODE_COORD_SECTION" or "% metres". */
static bool is_setting(TextLine line) {
    const char *at = line.start + strspn(line.start, " \t");
    const size_t word = strspn(at, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_");
    const char *after = at + word + strspn(at + word, " \t");
    return *at == '%' || strncmp(at, "//", 2) == 0 || (*at == '[' && line.end[-1] == ']') ||
           (word && (*after == ':' || *after == '=') && strchr(" \t\n", after[1])) ||
           (word > 7 && strncmp(at + word - 7, "SECTION", 7) == 0) ||
           word_is_among(at, strcspn(at, "\n"), "data begin points start ");
}

/* Whether the text would be a row of numbers under some other separator. */
static bool is_mostly_numbers(const char *text) {
    char *copy = memory_text(text), *rest = copy;
    size_t words = 0, numbers = 0;
    for (const char *word; (word = strsep(&rest, " \t,;|"));) {
        words += *word != '\0';
        numbers += decimal_is_number(word);
    }
    free(copy);
    return numbers >= 2 && 2 * numbers > words;
}

/* Whether the row is one cell of words where a mark separates, or words where spaces do. */
static bool is_prose(const Row *row, const FileLayout *layout) {
    if (row_count_numbers(layout->notation, row) || is_mostly_numbers(row_cell(row, 0)))
        return false;
    if (!separator_is_blank(layout->separator))
        return row_width(row) == 1 && strchr(row_cell(row, 0), ' ');
    return row->starts.count > 1 && row->starts.count != layout->width &&
           !cell_is_lost(row_cell(row, row->starts.count - 1));
}

bool row_is_remark(const Row *row, TextLine line, const FileLayout *layout) {
    const char *x = row_cell(row, layout->column[WANTED_X]),
               *y = row_cell(row, layout->column[WANTED_Y]);
    return !(*x && *y && cell_is_lost(x) && cell_is_lost(y)) &&
           (is_setting(line) || is_prose(row, layout));
}

bool row_is_faulty(const Row *row, TextLine line, const FileLayout *layout,
                   const ReadOptions *read_options) {
    const char *x = row_cell(row, layout->column[WANTED_X]),
               *y = row_cell(row, layout->column[WANTED_Y]);
    if (row_is_remark(row, line, layout))
        return false;
    for (size_t i = 0; read_options->instance && i < row->starts.count; i++)
        if (word_is_among(row_cell(row, i), strlen(row_cell(row, i)), "camera target "))
            return true;
    if (layout->notation == NOTATION_WKT && strpbrk(x, "0123456789") && strchr(x, '('))
        return true;
    if (read_options
            ->instance) /* a row with no kind and no number is no point, whatever its x and y */
        return row_count_numbers(layout->notation, row);
    return row_count_numbers(layout->notation, row) || cell_is_lost(x) || cell_is_lost(y) ||
           (strcmp(x, y) == 0 && !heading_unit(x) && !strchr("([<", *x) &&
            !word_is_among(x, strlen(x),
                           "float float32 float64 double real numeric number int integer "));
}

bool row_is_closing(const Row *row, TextLine line, const FileLayout *layout) {
    static const char letters[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    const char *word = line.start + strspn(line.start, " \t\"*-=<>[]/$%!\\.");
    const char first = line.start[strspn(line.start, " \t")];
    if (row_coordinates(row, layout) == 2)
        return false;
    const bool sparse = row_width(row) == 1 || !row_count_numbers(layout->notation, row);
    return (sparse &&
            word_is_among(word, strspn(word, letters), "eof end eod stop done endofdata ") &&
            !(*row_cell(row, layout->column[WANTED_Y]) &&
              cell_is_lost(row_cell(row, layout->column[WANTED_Y])))) ||
           (word == line.end && first != '-' && first != '.' && first != '"') ||
           (strchr("([", first) && strchr(")]", line.end[-1])) || row_is_remark(row, line, layout);
}
