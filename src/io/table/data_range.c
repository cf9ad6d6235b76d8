#include "io/table/data_range.h"

#include "base/number.h"
#include "io/table/decimal.h"
#include "io/table/header.h"
#include "io/table/header_alignment.h"
#include "io/table/non_data.h"

#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

/* Headers and footers of real files have a few lines. A longer stretch is data with a fault in it.
 */
enum { MAX_CLOSING_LINES = 20, MAX_HEADER_LINES = 20 };

typedef struct {
    FileLayout *layout;
    const Sample *sample;
    const ReadOptions *read_options;
    Row row;
    Error *error;
} RangeFinder;

static TextLine line_at(const RangeFinder *finder, size_t index) {
    return finder->sample->lines.items[index];
}

/* Splits a line into the finder's row. Returns false for a comment. */
static bool take_row(RangeFinder *finder, TextLine line) {
    row_split(&finder->row, line, finder->layout->separator);
    return !line_is_comment(line);
}

static const char *coordinate(const RangeFinder *finder, size_t k) {
    return row_cell(&finder->row, finder->layout->column[k]);
}

static void set_aside(SkippedLines *aside, TextLine line) {
    if (!aside->count++)
        aside->first = line;
}

static void start_after(const RangeFinder *finder, TextLine line) {
    Lines *body = &finder->layout->body;
    body->at = line.end + 1;
    body->number = line.number;
    for (const char *at = line.start; at < line.end; at++)
        body->number += *at == '\n';
}

static bool check_units(const RangeFinder *finder, const char *x, const char *y, size_t line) {
    const char *first = heading_unit(x), *second = heading_unit(y);
    return !first || !second || strcmp(first, second) == 0 ||
           fail_at(finder->error, finder->layout->source->name, line,
                   "x is in '%s' and y is in '%s'; give both in one unit", first, second);
}

/* A heading that is only a letter, such as m or s, is a name. */
static bool check_header_units(const RangeFinder *finder) {
    const FileLayout *layout = finder->layout;
    const char *x = layout->heading[WANTED_X], *y = layout->heading[WANTED_Y];
    return !strpbrk(x, "([/") || !strpbrk(y, "([/") ||
           check_units(finder, x, y, layout->header.number);
}

/* Whether the row is another header, with x in another place. Reading then refuses it. */
static bool moves_x(const RangeFinder *finder) {
    const FileLayout *layout = finder->layout;
    bool moves = false;
    for (size_t i = 0;
         layout->named && finder->row.starts.count == layout->width && i < layout->width; i++)
        moves = moves || (i != layout->column[WANTED_X] &&
                          strcmp(row_cell(&finder->row, i), layout->heading[WANTED_X]) == 0);
    return moves && *layout->heading[WANTED_X] &&
           strcmp(coordinate(finder, WANTED_X), layout->heading[WANTED_X]) != 0 &&
           !finder->read_options->header_line;
}

/* Below the header there may be more of it: other names, units, or a word on the data. */
static bool pass_more_headers(RangeFinder *finder, size_t header) {
    start_after(finder, line_at(finder, header));
    for (size_t i = 0; i < header; i++)
        if (!line_is_comment(line_at(finder, i)))
            set_aside(&finder->layout->titles, line_at(finder, i));
    for (size_t i = header + 1;
         i < finder->sample->lines.count && finder->layout->more_headers.count < MAX_HEADER_LINES;
         i++) {
        const TextLine line = line_at(finder, i);
        if (!take_row(finder, line))
            continue;
        if (row_coordinates(&finder->row, finder->layout) == 2 || moves_x(finder) ||
            row_is_faulty(&finder->row, line, finder->layout, finder->read_options))
            break;
        if (!check_units(finder, coordinate(finder, WANTED_X), coordinate(finder, WANTED_Y),
                         line.number))
            return false;
        set_aside(&finder->layout->more_headers, line);
        start_after(finder, line);
    }
    return check_header_units(finder);
}

/* Whether some line near the top has a column of this name. */
static bool is_named_somewhere(const RangeFinder *finder, size_t k) {
    ReadOptions one = *finder->read_options;
    for (size_t other = 0; other < one.count; other++)
        one.wanted[other].name = other == k ? one.wanted[k].name : NULL;
    Headings headings = {0};
    size_t place[MAX_WANTED];
    bool found = false;
    for (size_t i = 0; i < size_min(finder->sample->lines.count, MAX_HEADER_LINES); i++) {
        headings_split(&headings, line_at(finder, i), finder->layout->separator, SIZE_MAX);
        found = found || header_find_names(&headings, &one, place);
    }
    headings_release(&headings);
    return found;
}

static bool refuse_missing_names(const RangeFinder *finder) {
    const ReadOptions *read_options = finder->read_options;
    const char *file = finder->layout->source->name;
    if (read_options->instance)
        return fail_at(finder->error, file, 1,
                       "no header with the columns kind, x and y comes before the data; the first "
                       "row should be kind,id,x,y");
    Buffer names = {0};
    /* It lists all of them only if each is there, but on different lines. */
    for (int all = 0; all < 2 && !names.length; all++)
        for (size_t k = read_options->notation == NOTATION_WKT; k < read_options->count; k++)
            if (read_options->wanted[k].name && (all || !is_named_somewhere(finder, k)))
                buffer_printf(&names, "%s'%s'", names.length ? ", " : "",
                              read_options->wanted[k].name);
    error_set(finder->error, ERROR_INPUT, "no header has the column%s %s",
              strstr(buffer_text(&names), "', '") ? "s" : "", buffer_text(&names));
    error_locate(finder->error, file, size_max(1, read_options->header_line));
    buffer_release(&names);
    return false;
}

/* The index of the first line from `from` on that has both coordinates; it is left in the row. */
static size_t first_point(RangeFinder *finder, size_t from) {
    while (from < finder->sample->lines.count &&
           !(take_row(finder, line_at(finder, from)) &&
             row_coordinates(&finder->row, finder->layout) == 2))
        from++;
    return from;
}

/* pandas names unnamed columns 0, 1, 2, after an empty cell for its index if it writes that. */
static bool numbers_the_columns(const Row *row) {
    const size_t index = !*row_cell(row, 0);
    for (size_t i = index; i < row->starts.count; i++) {
        char number[24];
        snprintf(number, sizeof number, "%zu", i - index);
        if (strcmp(row_cell(row, i), number) != 0)
            return false;
    }
    return row->starts.count >= 2;
}

/* Whether the rows below the line are unlike it: each x or each y has a decimal mark, as pandas
 * writes a column of floats, or each row has some text. */
static bool others_differ(RangeFinder *finder, size_t index) {
    size_t rows = 0, floats[2] = {0, 0}, texts = 0;
    for (; (index = first_point(finder, index + 1)) < finder->sample->lines.count; rows++) {
        for (size_t k = WANTED_X; k <= WANTED_Y; k++)
            floats[k] += strpbrk(coordinate(finder, k), ".,e") != NULL;
        texts +=
            row_count_numbers(finder->layout->notation, &finder->row) < row_width(&finder->row);
    }
    return rows && (floats[0] == rows || floats[1] == rows || texts == rows);
}

/* Sets *header if the first row of numbers is one. */
static bool judge_first_point(RangeFinder *finder, size_t first, size_t *header) {
    const TextLine line = line_at(finder, first);
    if (finder->read_options->no_header || !numbers_the_columns(&finder->row))
        return true;
    if (!*row_cell(&finder->row, 0)) {
        *header = first;
        finder->layout->numbered_header = true;
        return true;
    }
    finder->layout->doubtful_line = line.number;
    return (finder->row.starts.count < 4 && !others_differ(finder, first)) ||
           fail_at(finder->error, finder->layout->source->name, line.number,
                   "this is ambiguous: '%.*s' could be a point, or a header that numbers the "
                   "columns; set header: none or header: %zu",
                   (int)size_min(line_length(line), 40), line.start, line.number);
}

/* Whether a row of words has a name for each column, or for each but the first. */
static bool could_be_header(const RangeFinder *finder, TextLine line) {
    const FileLayout *layout = finder->layout;
    const size_t cells = finder->row.starts.count;
    Headings headings = {0};
    headings_split(&headings, line, layout->separator, layout->width);
    const bool named = headings.names.count == layout->width && !headings.trimmed;
    headings_release(&headings);
    return named || (!row_is_remark(&finder->row, line, layout) && cells + 1 >= layout->width &&
                     cells > size_min(layout->column[WANTED_X], layout->column[WANTED_Y]));
}

/* Of a row that may be spoilt data or a title with a number in it. Beyond a line that is no data,
 * it takes a lost position to show a row. */
static bool is_more_like_data(const RangeFinder *finder, bool adjacent) {
    const Row *row = &finder->row;
    const size_t numbers = row_count_numbers(finder->layout->notation, row),
                 cells = row->starts.count;
    const char *x = coordinate(finder, WANTED_X), *y = coordinate(finder, WANTED_Y);
    if (decimal_is_number(row_cell(row, 0)) && (adjacent || cells == finder->layout->width))
        return true;
    if (cells == finder->layout->width && row_width(row) > 1 &&
        (cell_is_lost(x) || cell_is_lost(y) || strcmp(x, y) == 0))
        return true;
    return adjacent && (2 * numbers > cells ||
                        (cells == finder->layout->width && row_coordinates(row, finder->layout)));
}

/* Above the first point, a row of words may be a header. Failing one, the data starts with the
 * first row that is a spoilt one. Returns that row's index. */
static size_t find_start(RangeFinder *finder, size_t first, size_t *header) {
    size_t start = first;
    bool adjacent = true;
    for (size_t i = first; i-- > 0 && *header == SIZE_MAX;) {
        const TextLine line = line_at(finder, i);
        if (!take_row(finder, line))
            continue;
        const bool spoilt = row_is_faulty(&finder->row, line, finder->layout, finder->read_options);
        if (!spoilt && !row_coordinates(&finder->row, finder->layout) &&
            could_be_header(finder, line)) {
            *header = finder->read_options->no_header ? SIZE_MAX : i;
            start = finder->read_options->no_header ? i : start;
        } else if (spoilt && is_more_like_data(finder, adjacent)) {
            start = i;
        }
        adjacent = start == i;
    }
    return start;
}

/* A header that places no column may still name them, and show how many there are. */
static void take_headings(const RangeFinder *finder, TextLine line, bool is_header) {
    FileLayout *layout = finder->layout;
    Headings headings = {0};
    const bool own = memchr(line.start, layout->separator, line_length(line)) != NULL;
    headings_split(&headings, line, (char)(own || is_header ? layout->separator : ' '),
                   layout->width);
    const size_t names = headings.names.count;
    const bool wide = is_header && !separator_is_blank(layout->separator) && names >= layout->width;
    for (size_t k = 0; (wide || names == layout->width) && k < finder->read_options->count; k++)
        if (layout->column[k] < names)
            snprintf(layout->heading[k], sizeof layout->heading[k], "%s",
                     headings.names.items[layout->column[k]]);
    if (wide) {
        layout->width = names;
        layout->width_line = line.number;
        layout->may_be_short = true;
    }
    headings_release(&headings);
}

static bool frame_by_numbers(RangeFinder *finder, size_t header) {
    FileLayout *layout = finder->layout;
    const ReadOptions *read_options = finder->read_options;
    const char *file = layout->source->name;
    for (size_t k = 0; k < read_options->count; k++) {
        if (read_options->wanted[k].name &&
            (read_options->wanted[k].given || read_options->instance))
            return refuse_missing_names(finder);
        layout->column[k] = read_options->wanted[k].number ? read_options->wanted[k].number - 1
                            : k <= WANTED_Y                ? k
                                                           : NO_COLUMN;
    }
    const size_t first = first_point(finder, header == SIZE_MAX ? 0 : header + 1);
    if (first == finder->sample->lines.count)
        return fail_at(finder->error, file, line_at(finder, first - 1).number,
                       "no row has numbers in columns %zu and %zu; set x and y to the columns of "
                       "the coordinates",
                       layout->column[WANTED_X] + 1, layout->column[WANTED_Y] + 1);
    layout->width = finder->row.starts.count;
    layout->width_line = finder->row.line;
    layout->may_be_short = !separator_is_blank(layout->separator) && layout->separator != ',';
    if (row_width(&finder->row) > 2 &&
        !(read_options->wanted[WANTED_X].given && read_options->wanted[WANTED_Y].given))
        return fail_at(finder->error, file, finder->row.line,
                       "there are %zu columns and none are named x and y; set x and y to the "
                       "columns of the coordinates",
                       row_width(&finder->row));
    if (header == SIZE_MAX && !judge_first_point(finder, first, &header))
        return false;
    const size_t start = find_start(finder, first, &header);
    if (header != SIZE_MAX) {
        layout->header = line_at(finder, header);
        layout->doubtful_line = 0;
        take_headings(finder, layout->header, true);
        const bool prose = strcmp(layout->heading[WANTED_X], "in") == 0 ||
                           strcmp(layout->heading[WANTED_Y], "in") == 0;
        return pass_more_headers(finder, header) &&
               (prose || check_units(finder, layout->heading[WANTED_X], layout->heading[WANTED_Y],
                                     layout->header.number));
    }
    for (size_t i = 0; i < start; i++)
        if (!line_is_comment(line_at(finder, i))) {
            set_aside(&layout->titles, line_at(finder, i));
            start_after(finder, line_at(finder, i));
        }
    if (start && line_is_comment(line_at(finder, start - 1)))
        take_headings(finder, line_at(finder, start - 1), false);
    return true;
}

static void pass_closing(RangeFinder *finder) {
    Lines *body = &finder->layout->body;
    SkippedLines *closing = &finder->layout->closing;
    for (const char *end = body->end; end > body->at && closing->count < MAX_CLOSING_LINES;) {
        const char *before = memrchr(body->at, '\n', (size_t)(end - 1 - body->at));
        const TextLine line = {before ? before + 1 : body->at, end - 1, 0};
        end = line.start;
        if (line_is_blank(line) || line_is_comment(line))
            continue;
        /* One quote may close a cell that opened lines before. */
        const char *quote = memchr(line.start, '"', line_length(line));
        take_row(finder, line);
        if ((quote && quote != line.start) || !row_is_closing(&finder->row, line, finder->layout))
            return;
        *closing = (SkippedLines){closing->count + 1, line};
        body->end = line.start;
    }
}

/* A description at the end of a row may hold the separator, or be missing. */
static void find_tail(RangeFinder *finder) {
    FileLayout *layout = finder->layout;
    size_t last = 0;
    for (size_t k = 0; k < finder->read_options->count; k++)
        last = layout->column[k] == NO_COLUMN ? last : size_max(last, layout->column[k]);
    layout->tail_lead = last + 1;
    for (size_t i = 0, tried = 0;
         tried++ < 100 && (i = first_point(finder, i)) < finder->sample->lines.count; i++) {
        size_t at = last + 1;
        while (decimal_is_number(row_cell(&finder->row, at)))
            at++;
        if (cell_is_lost(row_cell(&finder->row, at)))
            continue;
        const bool counted = layout->width_line == layout->header.number;
        layout->tail = !counted || at + 1 == layout->width ? at : NO_COLUMN;
        return;
    }
}

bool data_range_find(FileLayout *layout, const Sample *sample, const ReadOptions *read_options,
                     Error *error) {
    RangeFinder finder = {layout, sample, read_options, .error = error};
    size_t header = SIZE_MAX;
    layout->body = sample->body;
    layout->tail = NO_COLUMN;
    for (size_t i = 0; read_options->header_line && i < sample->lines.count; i++)
        header = sample->lines.items[i].number == read_options->header_line ? i : header;
    if (read_options->header_line && header == SIZE_MAX)
        return fail_at(error, layout->source->name, read_options->header_line,
                       "`header` names this line, but it is empty or not there");
    const bool ok =
        (read_options->no_header || header_find(layout, sample, read_options, &header, error)) &&
        (layout->named ? pass_more_headers(&finder, header) : frame_by_numbers(&finder, header));
    if (ok) {
        pass_closing(&finder);
        find_tail(&finder);
    }
    row_release(&finder.row);
    return ok;
}
