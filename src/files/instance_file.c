#include "files/instance_file.h"

#include "base/number.h"
#include "files/decimal.h"
#include "files/rows.h"

#include <string.h>
#include <strings.h>

enum { KIND, X, Y, ID, COLUMNS };
static const char *const column_names[COLUMNS] = {"kind", "x", "y", "id"};

typedef struct {
    size_t column[COLUMNS]; /* SIZE_MAX for one that is absent */
    size_t line, width;
    Row row;
} Header;

static bool names_a_kind(const Row *row) {
    for (size_t i = 0; i < row->starts.count; i++)
        if (strcasecmp(row_cell(row, i), "camera") == 0 ||
            strcasecmp(row_cell(row, i), "target") == 0)
            return true;
    return false;
}

/* Whether a line above the header would pass for data, with any separator. */
static bool looks_like_data(const Rows *rows, const char *line) {
    Row row = {0};
    bool data = false;
    char storage[2];
    for (const char *separator = rows_separators(rows, storage); *separator && !data; separator++) {
        row_split(&row, line, *separator);
        size_t numbers = 0;
        for (size_t i = 0; i < row.starts.count; i++)
            numbers += decimal_is_number(row_cell(&row, i));
        data = numbers >= 2 && names_a_kind(&row);
    }
    row_release(&row);
    return data && !line_is_comment(line);
}

static bool is_header(Header *header, const char *line, char separator) {
    row_split(&header->row, line, separator);
    for (size_t c = 0; c < COLUMNS; c++) {
        header->column[c] = SIZE_MAX;
        if (!heading_find(&header->row, column_names[c], &header->column[c]) && c != ID)
            return false;
    }
    header->width = 0;
    for (size_t i = 0; i < header->row.starts.count; i++)
        header->width += separator != ' ' || *heading_parse(row_cell(&header->row, i)).name;
    return true;
}

/* The header is the last line before the data that names the columns; it may be a comment. */
static bool find_header(Rows *rows, Header *header, Error *error) {
    const char *file = rows->lines->name;
    char storage[2];
    size_t at = 0;
    for (; at < rows->ahead.count && !looks_like_data(rows, rows->ahead.items[at]); at++) {
        const char *line = rows->ahead.items[at];
        const char *separator = rows_separators(rows, storage);
        while (*separator &&
               ((*separator == ' ' && strchr(line, ',')) || !is_header(header, line, *separator)))
            separator++;
        if (!*separator)
            continue;
        rows->separator = *separator;
        header->line = at + 1;
        if (!line_is_comment(line))
            break;
    }
    if (!header->line)
        return fail_at(error, file, at < rows->ahead.count ? at + 1 : 1,
                       "no header with the columns kind, x and y comes before the data; the first "
                       "row should be kind,id,x,y");
    is_header(header, rows->ahead.items[header->line - 1], rows->separator);
    header->row.line = rows->next_ahead = header->line;
    for (size_t i = 0; i < 2 && header->column[KIND] > 0; i++)
        rows->coordinates[i] = header->column[X + i];
    for (size_t c = 0, unused = 0; c < COLUMNS; c++)
        if (heading_find(&header->row, column_names[c], &unused) > 1)
            return fail_at(error, file, header->line, "two columns are named '%s'",
                           column_names[c]);
    return heading_check_units(&header->row, header->column[X], header->column[Y], file, error);
}

static bool repeats_header(const Header *header, const Row *row) {
    for (size_t c = KIND; c <= Y; c++)
        if (strcmp(heading_parse(row_cell(row, header->column[c])).name, column_names[c]) != 0)
            return false;
    return true;
}

static bool add_row(const Header *header, const Row *row, Decimals *decimals, Instance *instance,
                    Error *error) {
    const char *file = decimals->file, *kind = row_cell(row, header->column[KIND]);
    const bool camera = strcasecmp(kind, "camera") == 0;
    if (!camera && strcasecmp(kind, "target") != 0)
        return repeats_header(header, row) ||
               fail_at(error, file, row->line, "kind must be camera or target, not '%.80s'", kind);
    if (row_width(row) > header->width)
        return fail_at(error, file, row->line,
                       "this row has %zu cells and the header has %zu; quote a cell that holds the "
                       "separator, such as a decimal comma",
                       row_width(row), header->width);
    if (row->skip_empty && row_width(row) < header->width)
        return fail_at(error, file, row->line,
                       "this row has %zu cells and the header has %zu, and spaces cannot show "
                       "which is missing",
                       row_width(row), header->width);
    double x = 0, y = 0;
    if (!decimal_read(decimals, row_cell(row, header->column[X]), "x", row->line, &x, error) ||
        !decimal_read(decimals, row_cell(row, header->column[Y]), "y", row->line, &y, error))
        return false;
    Points *points = camera ? &instance->cameras : &instance->targets;
    if (points->count == (camera ? MOST_CAMERAS : MOST_TARGETS))
        return fail_at(error, file, row->line, "more than the limit of %s in an instance",
                       camera ? "4,000,000 cameras" : "1,000,000 targets");
    points_add(points, camera ? 'c' : 't', cell_unguarded(row_cell(row, header->column[ID])), x, y,
               row->line);
    return true;
}

bool instance_parse(Lines *lines, Instance *instance, Error *error) {
    *instance = (Instance){.cameras.source = lines->name, .targets.source = lines->name};
    Rows rows;
    Header header = {0};
    Decimals decimals = {.file = lines->name};
    const Row *row = NULL;
    bool ok = rows_open(&rows, lines, error) && find_header(&rows, &header, error);
    while (ok && (ok = rows_next(&rows, &row, error)) && row)
        ok = add_row(&header, row, &decimals, instance, error);
    ok = ok && decimal_finish(&decimals, rows.separator, error) &&
         points_check_names(&instance->cameras, "camera", error) &&
         points_check_names(&instance->targets, "target", error);
    row_release(&header.row);
    rows_release(&rows);
    return ok;
}

bool instance_read(const char *path, const char *name, Instance *instance, Error *error) {
    Lines lines;
    *instance = (Instance){0};
    const bool ok =
        lines_open(&lines, path, name, error) && instance_parse(&lines, instance, error);
    lines_close(&lines);
    return ok;
}

static void write_points(const Points *points, const char *kind, Buffer *out) {
    for (size_t i = 0; i < points->count; i++) {
        buffer_add(out, kind);
        cell_add_guarded(out, points_name(points, i), ',');
        buffer_printf(out, ",%s,%s\n", number_text(points->items[i].x).text,
                      number_text(points->items[i].y).text);
    }
}

void instance_write(const Instance *instance, Buffer *out) {
    buffer_add(out, "kind,id,x,y\n");
    write_points(&instance->cameras, "camera,", out);
    write_points(&instance->targets, "target,", out);
}
