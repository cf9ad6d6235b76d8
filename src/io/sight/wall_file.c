#include "io/sight/wall_file.h"

#include "base/number.h"
#include "io/table/decimal.h"
#include "io/table/named_table.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

static const ReadOptions end_columns = {.wanted = {{.key = "x1", .name = "x1"},
                                                   {.key = "y1", .name = "y1"},
                                                   {.key = "x2", .name = "x2"},
                                                   {.key = "y2", .name = "y2"}},
                                        .count = 4};

/* A wall of no length hides nothing. */
static bool add_wall(WallFile *file, const double from[2], const double to[2], size_t line,
                     Error *error) {
    for (size_t k = 0; k < 2; k++)
        if (real_max(fabs(from[k]), fabs(to[k])) > LARGEST_COORDINATE)
            return fail_at(error, file->source, line,
                           "a wall has a coordinate beyond the limit of %g", LARGEST_COORDINATE);
    if (from[0] != to[0] || from[1] != to[1]) {
        LIST_PUSH(file->walls, ((Wall){{from[0], to[0]}, {from[1], to[1]}, 0}));
        LIST_PUSH(file->lines, line);
    }
    return true;
}

static bool read_table(NamedTable *table, WallFile *file, Error *error) {
    Decimals decimals = {.file = file->source};
    for (const Row *row; named_table_next(table, &row, error);) {
        if (!row)
            return decimal_finish(&decimals, table->layout.separator, error);
        double ends[4];
        for (size_t k = 0; k < COUNT_OF(ends); k++)
            if (!decimal_read(&decimals, named_table_cell(table, k), end_columns.wanted[k].key,
                              row->line, &ends[k], error))
                return false;
        if (!add_wall(file, ends, ends + 2, row->line, error))
            return false;
    }
    return false;
}

/* WKT is read from the text itself, so that its commas need no quotes. A shape may go on over
 * lines. */
typedef struct {
    const char *at;
    size_t line;
    WallFile *file;
    Error *error;
} Cursor;

static bool take_mark(Cursor *cursor, char mark) {
    Cursor next = *cursor;
    for (; isspace((unsigned char)*next.at); next.at++)
        next.line += *next.at == '\n';
    if (*next.at++ != mark)
        return false;
    *cursor = next;
    return true;
}

/* Takes a height and a measure too, and ignores them. */
static bool take_point(Cursor *cursor, double point[2]) {
    size_t count = 0;
    for (;; count++) {
        for (; isspace((unsigned char)*cursor->at); cursor->at++)
            cursor->line += *cursor->at == '\n' && cursor->at[1];
        char text[64];
        double unused = 0;
        const size_t length = strspn(cursor->at, "0123456789+-.eE");
        snprintf(text, sizeof text, "%.*s", (int)size_min(length, sizeof text), cursor->at);
        if (length >= sizeof text || !number_parse(text, count < 2 ? &point[count] : &unused))
            return count >= 2 && count <= 4;
        cursor->at += length;
    }
}

static bool refuse_shape(const Cursor *cursor) {
    return fail_at(
        cursor->error, cursor->file->source, cursor->line,
        "a shape in WKT, such as LINESTRING (0 0, 4 0, 4 3), is needed, and this one goes "
        "wrong at '%.*s'",
        (int)size_min(20, strcspn(cursor->at, "\n")), cursor->at);
}

/* After a bracket: more brackets, or points. The ring of a polygon is closed if it is not. */
static bool take_list(Cursor *cursor, bool closed, size_t depth) {
    double first[2] = {0}, last[2] = {0}, point[2];
    size_t points = 0;
    do {
        if (!points && depth < 3 && take_mark(cursor, '(')) {
            if (!take_list(cursor, closed, depth + 1))
                return false;
            continue;
        }
        if (!take_point(cursor, point))
            return refuse_shape(cursor);
        if (points++ && !add_wall(cursor->file, last, point, cursor->line, cursor->error))
            return false;
        memcpy(last, point, sizeof last);
        if (points == 1)
            memcpy(first, point, sizeof first);
    } while (take_mark(cursor, ','));
    if (points == 1 || !take_mark(cursor, ')'))
        return refuse_shape(cursor);
    return !closed || add_wall(cursor->file, last, first, cursor->line, cursor->error);
}

/* Where the numbers of a shape start, if one starts here, or its end if it is empty. Else NULL. */
static const char *shape_at(const char *at, bool *closed) {
    static const char *const kinds[] = {"polygon", "linestring", "linearring"};
    for (size_t k = 0; k < COUNT_OF(kinds); k++) {
        if (strncasecmp(at, kinds[k], strlen(kinds[k])) != 0)
            continue;
        at += strlen(kinds[k]);
        at += strspn(at, " ZMzm");
        *closed = k != 1;
        const char *inside = at + strspn(at, "( \t\n");
        return strncasecmp(at, "empty", 5) == 0 ||
                       (*at == '(' && *inside && strchr("0123456789+-.", *inside))
                   ? at
                   : NULL;
    }
    return NULL;
}

/* Such as POINT (1 2), which is no title. */
static bool has_other_shape(TextLine line) {
    for (const char *at = line.start; at < line.end; at++)
        if (*at == '(' && take_point(&(Cursor){.at = at + 1}, (double[2]){0}))
            return true;
    return false;
}

/* Reads the shapes of a line, and sets whether it has any. The cursor ends on the last line taken.
 */
static bool read_shapes(Cursor *cursor, bool *any) {
    while (*cursor->at && *cursor->at != '\n') {
        bool closed = false;
        const char *shape = shape_at(cursor->at, &closed);
        cursor->at = shape ? shape : cursor->at + 1;
        *any = *any || shape;
        if (shape && take_mark(cursor, '(') && !take_list(cursor, closed, 1))
            return false;
    }
    return true;
}

/* The lines before the first shape are titles and the header. Sets whether there is a shape. */
static bool read_wkt(const Source *source, WallFile *file, bool *found, Error *error) {
    Lines lines = lines_of(source);
    TextLine header = {"", NULL, 0};
    for (TextLine line; lines_next(&lines, &line);) {
        Cursor cursor = {line.start, line.number, file, error};
        bool any = false;
        if (line_is_blank(line) || line_is_comment(line))
            continue;
        const bool read = read_shapes(&cursor, &any);
        *found = *found || any;
        if (!read)
            return false;
        lines.at = cursor.at + 1;
        lines.number = cursor.line;
        if (!*found && !has_other_shape(line))
            header = line;
        else if (!any && strncmp(line.start, header.start, line_length(line) + 1) != 0) {
            *found = true;
            return fail_at(error, file->source, line.number,
                           "this row has no LINESTRING or POLYGON, which a wall must be");
        }
    }
    return true;
}

static void tell(const WallFile *file, const ReadListeners *listeners) {
    double low[2] = {UNBOUNDED, UNBOUNDED}, high[2] = {-UNBOUNDED, -UNBOUNDED};
    for (size_t i = 0; i < 4 * file->walls.count; i++) {
        const Wall *wall = &file->walls.items[i / 4];
        const double value = (i % 2 ? wall->y : wall->x)[i / 2 % 2];
        low[i % 2] = real_min(low[i % 2], value);
        high[i % 2] = real_max(high[i % 2], value);
    }
    if (file->walls.count)
        listener_tell(&listeners->details,
                      "%s: %zu wall%s, x from %.10g to %.10g, y from %.10g to %.10g", file->source,
                      file->walls.count, file->walls.count == 1 ? "" : "s", low[0], high[0], low[1],
                      high[1]);
    else
        listener_tell(&listeners->remarks, "warning: %s: it has no walls", file->source);
}

bool wall_file_parse(const Source *source, const ReadListeners *listeners, WallFile *file,
                     Error *error) {
    *file = (WallFile){.source = source->name};
    NamedTable table;
    Error no_table;
    bool found = named_table_open(&table, source, &end_columns, &no_table);
    const bool ok = found ? read_table(&table, file, error) : read_wkt(source, file, &found, error);
    named_table_release(&table);
    if (!found) {
        *error = no_table;
        error_append(error, "; walls need x1, y1, x2 and y2, or lines and polygons in WKT");
    }
    if (ok && found)
        tell(file, listeners);
    return ok && found;
}

void wall_file_release(WallFile *file) {
    free(file->walls.items);
    free(file->lines.items);
    *file = (WallFile){0};
}
