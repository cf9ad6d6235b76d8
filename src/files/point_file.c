#include "files/point_file.h"

#include "base/number.h"
#include "files/decimal.h"
#include "files/rows.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
    const Value *settings;
    const char *kind;
    Rows rows;
    Decimals decimals;
    size_t column[POINTS_GROUP_BY + 1]; /* by key; SIZE_MAX for one that is not used */
    size_t width;                       /* of the header, or else of the first row */
    size_t width_line;
    bool has_header;
    Row header;
    Map group_index;
} Reader;

static size_t count_numbers(const Row *row) {
    size_t numbers = 0;
    for (size_t i = 0; i < row->starts.count; i++)
        numbers += decimal_is_number(row_cell(row, i));
    return numbers;
}

/* The separator under which most lines hold two numbers or more. Spaces must beat commas, or tie
 * with them on lines like "1,5 2,5", whose cells would otherwise hold spaces between digits. */
static void choose_separator(Rows *rows) {
    Row row = {0};
    char storage[2];
    size_t best = 0;
    for (const char *separator = rows_separators(rows, storage); *separator; separator++) {
        size_t score = 0;
        for (size_t i = 0; i < rows->ahead.count; i++) {
            const char *line = rows->ahead.items[i];
            row_split(&row, line, *separator);
            score += !line_is_comment(line) && count_numbers(&row) >= 2 &&
                     !(*separator == ' ' && strstr(line, ", "));
        }
        if (score > best || rows->stated) {
            best = score;
            rows->separator = *separator;
        }
    }
    row_release(&row);
}

static const char *wanted_name(const Reader *reader, size_t key) {
    const Value *value = &reader->settings[key];
    if (value->present)
        return value->integer ? NULL : value->text;
    return key <= POINTS_Y ? point_file_keys[key].name : NULL;
}

/* Splits a line into reader->header. A comment may separate its words by spaces whatever the data
 * does. Returns whether it has every column that is asked for by name. */
static bool has_names(Reader *reader, size_t index) {
    const char *line = reader->rows.ahead.items[index];
    const bool spaced = line_is_comment(line) && !strchr(line, reader->rows.separator);
    row_split(&reader->header, line, (char)(spaced ? ' ' : reader->rows.separator));
    reader->header.line = index + 1;
    bool any = false;
    for (size_t key = POINTS_X; key <= POINTS_GROUP_BY; key++) {
        const char *name = wanted_name(reader, key);
        if (name && !heading_find(&reader->header, name, &reader->column[key]))
            return false;
        any = any || name;
    }
    return any;
}

/* Whether the line has a number where x or y should be: 0, 1 or 2 of them. */
static size_t coordinates_on(Reader *reader, size_t index, Row *row) {
    const char *line = reader->rows.ahead.items[index];
    row_split(row, line, reader->rows.separator);
    if (line_is_comment(line))
        return 0;
    return (size_t)decimal_is_number(row_cell(row, reader->column[POINTS_X])) +
           (size_t)decimal_is_number(row_cell(row, reader->column[POINTS_Y]));
}

/* Looks for a header with the names that are wanted, above the first row of numbers. */
static bool find_named_header(Reader *reader, Error *error) {
    Rows *rows = &reader->rows;
    Row row = {0};
    size_t found = 0;
    for (size_t i = 0; i < rows->ahead.count && !found; i++)
        found = has_names(reader, i) ? i + 1 : 0;
    size_t data = 0;
    for (size_t i = 0; i + 1 < found && !data; i++)
        data = coordinates_on(reader, i, &row) == 2 ? i + 1 : 0;
    row_release(&row);
    if (data)
        return fail_at(error, rows->lines->name, data,
                       "this row of numbers comes before the header on line %zu; start it with # "
                       "if it is not data",
                       found);
    reader->has_header = found;
    rows->next_ahead = found;
    for (size_t key = POINTS_X, unused = 0; found && key <= POINTS_GROUP_BY; key++)
        if (wanted_name(reader, key) &&
            heading_find(&reader->header, wanted_name(reader, key), &unused) > 1)
            return fail_at(error, rows->lines->name, found, "two columns are named '%s'",
                           wanted_name(reader, key));
    return true;
}

/* With columns by number, the data starts at the first row with both coordinates. What is above is
 * a title or a header, unless the row just above looks like data with a slip in it. */
static bool find_first_row(Reader *reader, Error *error) {
    Rows *rows = &reader->rows;
    const char *file = rows->lines->name;
    Row row = {0};
    size_t first = 0, above = 0, above_numbers = 0;
    for (size_t numbers;
         first < rows->ahead.count && (numbers = coordinates_on(reader, first, &row)) < 2; first++)
        if (row_width(&row) && !line_is_comment(rows->ahead.items[first])) {
            above = first + 1;
            above_numbers = numbers ? numbers : count_numbers(&row) / 2;
        }
    const size_t width = row_width(&row);
    row_release(&row);
    if (first == rows->ahead.count)
        return fail_at(error, file, above,
                       "no row has numbers in columns %zu and %zu; set x and y to the columns of "
                       "the coordinates",
                       reader->column[POINTS_X] + 1, reader->column[POINTS_Y] + 1);
    if (width > 2 && !(reader->settings[POINTS_X].present && reader->settings[POINTS_Y].present))
        return fail_at(error, file, first + 1,
                       "there are %zu columns and none are named x and y; set x and y to the "
                       "columns of the coordinates",
                       width);
    rows->next_ahead = above_numbers ? above - 1 : above;
    if (above && !above_numbers) {
        row_split(&reader->header, rows->ahead.items[above - 1], rows->separator);
        reader->header.line = above;
        reader->has_header = reader->header.starts.count >= width;
    }
    return true;
}

static bool find_columns(Reader *reader, Error *error) {
    const Value *settings = reader->settings;
    const char *file = reader->rows.lines->name;
    choose_separator(&reader->rows);
    for (size_t key = POINTS_X; key <= POINTS_GROUP_BY; key++)
        reader->column[key] = settings[key].integer ? (size_t)settings[key].integer - 1 : SIZE_MAX;
    if (!find_named_header(reader, error))
        return false;
    if (!reader->has_header) {
        Buffer names = {0};
        for (size_t key = POINTS_X; key <= POINTS_GROUP_BY; key++) {
            if (settings[key].present && !settings[key].integer)
                buffer_printf(&names, "%s'%s'", names.length ? ", " : "", settings[key].text);
            if (!settings[key].present && key <= POINTS_Y)
                reader->column[key] = key - POINTS_X;
        }
        const bool ok = !names.length || fail_at(error, file, 1, "no header has the column%s %s",
                                                 strstr(names.data, "', '") ? "s" : "", names.data);
        buffer_release(&names);
        if (!ok || !find_first_row(reader, error))
            return false;
    }
    for (size_t i = 0; i < 2; i++)
        reader->rows.coordinates[i] = reader->column[POINTS_X + i];
    if (reader->has_header && !reader->header.skip_empty) {
        reader->width = reader->header.starts.count;
        reader->width_line = reader->header.line;
    }
    return !reader->has_header || heading_check_units(&reader->header, reader->column[POINTS_X],
                                                      reader->column[POINTS_Y], file, error);
}

static bool find_group(Reader *reader, const Row *row, Groups *groups, Group **group,
                       Error *error) {
    const bool grouped = reader->settings[POINTS_GROUP_BY].present;
    const char *cell = grouped ? row_cell(row, reader->column[POINTS_GROUP_BY]) : "all";
    Group fresh = {.number = UNKNOWN, .points.source = reader->decimals.file};
    if ((!*cell || decimal_is_number(cell)) &&
        !decimal_read(&reader->decimals, cell, "the value to group by", row->line, &fresh.number,
                      error))
        return false;
    /* Whole numbers too long for a double, such as times in nanoseconds, stay apart as text. */
    const bool by_text = isnan(fresh.number) || fabs(fresh.number) > 0x1p53;
    Hash key = by_text ? hash_string(cell) : hash_bytes(&fresh.number, sizeof fresh.number);
    key.high ^= by_text;
    uint64_t index = groups->count;
    if (!map_find(&reader->group_index, key, &index)) {
        fresh.label = grouped ? pool_text(&groups->pool, cell) : NULL;
        map_put(&reader->group_index, key, index);
        LIST_PUSH(*groups, fresh);
    }
    *group = &groups->items[index];
    return true;
}

/* A row with a cell too many or too few has its columns in the wrong places. */
static bool check_width(Reader *reader, const Row *row, Error *error) {
    if (!reader->width) {
        reader->width = row->starts.count;
        reader->width_line = row->line;
    }
    const bool short_row =
        row->starts.count < reader->width &&
        (row->skip_empty || (!reader->has_header && reader->rows.separator == ','));
    return (row_width(row) <= reader->width && !short_row) ||
           fail_at(error, reader->decimals.file, row->line,
                   "this row has %zu cells and line %zu has %zu; quote a cell that holds the "
                   "separator, such as a decimal comma",
                   row_width(row), reader->width_line, reader->width);
}

static bool repeats_header(const Reader *reader, const Row *row) {
    const size_t x = reader->column[POINTS_X], y = reader->column[POINTS_Y];
    return reader->has_header && !decimal_is_number(row_cell(row, x)) && *row_cell(row, x) &&
           strcmp(row_cell(row, x), row_cell(&reader->header, x)) == 0 &&
           strcmp(row_cell(row, y), row_cell(&reader->header, y)) == 0;
}

/* A spreadsheet's row of totals would otherwise become a point. */
static bool check_not_total(const Reader *reader, const Row *row, Error *error) {
    static const char *const words[] = {"total", "totals", "grand total", "sum", "average"};
    const char *cell = row_cell(row, 0);
    for (size_t i = 0; isalpha((unsigned char)*cell) && i < COUNT_OF(words); i++)
        if (strcasecmp(cell, words[i]) == 0)
            return fail_at(error, reader->decimals.file, row->line,
                           "'%s' looks like a row of totals, not a point; remove it, or rename it",
                           cell);
    return true;
}

static bool add_row(Reader *reader, const Row *row, Groups *groups, Error *error) {
    if (repeats_header(reader, row))
        return true;
    double x = 0, y = 0;
    Group *group = NULL;
    if (!decimal_read(&reader->decimals, row_cell(row, reader->column[POINTS_X]), "x", row->line,
                      &x, error) ||
        !decimal_read(&reader->decimals, row_cell(row, reader->column[POINTS_Y]), "y", row->line,
                      &y, error) ||
        !check_width(reader, row, error) || !check_not_total(reader, row, error) ||
        !find_group(reader, row, groups, &group, error))
        return false;
    const bool camera = *reader->kind == 'c';
    if (group->points.count == (camera ? MOST_CAMERAS : MOST_TARGETS))
        return fail_at(error, reader->decimals.file, row->line,
                       "more than the limit of %s in an instance",
                       camera ? "4,000,000 cameras" : "1,000,000 targets");
    const char *id = row_cell(row, reader->column[POINTS_ID]);
    if (reader->settings[POINTS_ID].present && !*id)
        return fail_at(error, reader->decimals.file, row->line, "the id is missing");
    const double scale = reader->settings[POINTS_SCALE].real;
    const Value *offset = &reader->settings[POINTS_OFFSET];
    points_add(&group->points, *reader->kind, id, x * scale + offset->real,
               y * scale + offset->second, row->line);
    return true;
}

static int by_value(const void *first, const void *second) {
    const Group *a = first, *b = second;
    if (!isnan(a->number) != !isnan(b->number))
        return isnan(a->number) ? 1 : -1;
    if (!isnan(a->number) && (a->number != b->number || fabs(a->number) <= 0x1p53))
        return (a->number > b->number) - (a->number < b->number);
    return strverscmp(a->label, b->label);
}

static void keep_every(Groups *groups, size_t every) {
    qsort(groups->items, groups->count, sizeof *groups->items, by_value);
    size_t kept = 0;
    for (size_t i = 0; i < groups->count; i++) {
        if (i % every == 0)
            groups->items[kept++] = groups->items[i];
        else
            points_release(&groups->items[i].points);
    }
    groups->count = kept;
}

bool point_file_parse(Lines *lines, const Value *settings, const char *kind, Groups *groups,
                      Error *error) {
    *groups = (Groups){0};
    Reader reader = {.settings = settings, .kind = kind, .decimals.file = lines->name};
    const Row *row = NULL;
    bool ok = rows_open(&reader.rows, lines, error) && find_columns(&reader, error);
    while (ok && (ok = rows_next(&reader.rows, &row, error)) && row)
        ok = add_row(&reader, row, groups, error);
    ok = ok && decimal_finish(&reader.decimals, reader.rows.separator, error);
    ok = ok && (groups->count || fail_at(error, lines->name, lines->number, "there are no points"));
    if (ok)
        keep_every(groups, (size_t)settings[POINTS_EVERY].integer);
    for (size_t i = 0; ok && settings[POINTS_ID].present && i < groups->count; i++)
        ok = points_check_names(&groups->items[i].points, kind, error);
    row_release(&reader.header);
    map_release(&reader.group_index);
    rows_release(&reader.rows);
    return ok;
}

const Group *groups_find(const Groups *groups, const Group *like) {
    return bsearch(like, groups->items, groups->count, sizeof *groups->items, by_value);
}

void groups_release(Groups *groups) {
    for (size_t i = 0; i < groups->count; i++)
        points_release(&groups->items[i].points);
    free(groups->items);
    pool_release(&groups->pool);
    *groups = (Groups){0};
}
