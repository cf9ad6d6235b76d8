#include "io/table/point_rows.h"

#include "io/table/read_options.h"
#include "system/interrupt.h"

/* The row that is being read. */
typedef struct {
    PointReader *reader;
    PointTable *table;
    const char *file;
    RowReader rows;
    Group *group; /* NULL if the row has no value to group by */
    double value; /* to group by, where there are bins */
    bool judged;  /* it is known to hold no statistics */
    Error *error;
} Cursor;

void error_offer_skip(Error *error, const char *what) {
    error_append(error, "; with invalid: skip, %s is left out", what);
}

bool point_rows_omit(const PointReader *reader, const PointTable *table, const Group *group,
                     bool whole, Error *error) {
    Groups *groups = reader->grouper.groups;
    if (reader->settings[POINTS_INVALID].integer != INVALID_SKIP) {
        error_offer_skip(error, whole ? "such a group" : "such a row");
        return false;
    }
    Omission omission = {.group = group ? group->label : NULL, .whole = whole};
    omission.line =
        error_split(error, table ? table->layout.source->name : groups->source, &omission.cause) +
        (table ? table->lines_before : 0);
    const char *last =
        groups->omitted.count ? groups->omitted.items[groups->omitted.count - 1].cause : "";
    omission.cause =
        strcmp(last, omission.cause) == 0 ? last : pool_text(&groups->pool, omission.cause);
    LIST_PUSH(groups->omitted, omission);
    return true;
}

static bool omit(const Cursor *at) {
    return point_rows_omit(at->reader, at->table, at->group, false, at->error);
}

#define fail_row(at, ...) fail_at((at)->error, (at)->file, (at)->rows.row.line, __VA_ARGS__)

static const char *cell_of(const Cursor *at, size_t k) {
    return row_cell(&at->rows.row, at->table->layout.column[k]);
}

/* A cell with a digit is a number with a slip in it, and one with a column's name is the header of
 * another table. Either means that rows may be misread, so neither is ever left out. */
static bool has_no_position(const Cursor *at, const ColumnPair *pair) {
    const Row *row = &at->rows.row;
    const FileLayout *layout = &at->table->layout;
    bool lost = false;
    for (size_t k = WANTED_X; k <= WANTED_Y; k++) {
        const char *cell = row_cell(row, pair->column[k]), *heading = layout->heading[k];
        double unused = 0;
        if (coordinate_value(layout->notation, cell, k, &unused))
            continue;
        if (!cell_is_lost(cell) && strpbrk(cell, "0123456789"))
            return false;
        for (size_t i = 0; *heading && i < row->starts.count; i++)
            if (strcmp(row_cell(row, i), heading) == 0 && !cell_is_lost(cell))
                return false;
        lost = true;
    }
    return lost;
}

/* Receivers and ExifTool may put each hemisphere in a cell of its own, beside its number. */
static void take_hemisphere_cells(const Row *row, const ColumnPair *pair, Angle angles[2]) {
    for (ptrdiff_t side = 1; side >= -1; side -= 2) {
        Angle beside[2];
        if (!hemisphere_parse(row_cell(row, pair->column[0] + (size_t)side), &beside[0]) ||
            !hemisphere_parse(row_cell(row, pair->column[1] + (size_t)side), &beside[1]) ||
            beside[0].axis == beside[1].axis)
            continue;
        for (size_t k = 0; k < 2; k++)
            angles[k] =
                (Angle){beside[k].degrees < 0 ? -fabs(angles[k].degrees) : angles[k].degrees,
                        beside[k].axis, true};
        return;
    }
}

/* Hemispheres decide which is the longitude, unless the header or the user has said otherwise. */
static bool read_degrees(const Cursor *at, const ColumnPair *pair, double point[2]) {
    const Row *row = &at->rows.row;
    Angle angles[2];
    for (size_t k = WANTED_X; k <= WANTED_Y; k++) {
        const char *cell = row_cell(row, pair->column[k]);
        if (!decimal_is_number(cell) && angle_parse(cell, &angles[k]))
            continue;
        angles[k].axis = AXIS_UNKNOWN;
        if (!decimal_read(&at->table->decimals, cell, pair->what[k], row->line, &angles[k].degrees,
                          at->error))
            return false;
    }
    if (angles[0].axis == AXIS_UNKNOWN && angles[1].axis == AXIS_UNKNOWN)
        take_hemisphere_cells(row, pair, angles);
    const ColumnSpec *wanted = at->reader->read_options.wanted;
    const bool swapped = angles[0].axis == AXIS_LATITUDE || angles[1].axis == AXIS_LONGITUDE,
               fixed = at->table->layout.named || wanted[WANTED_X].given || wanted[WANTED_Y].given;
    if (swapped && (fixed || angles[0].axis == angles[1].axis))
        return fail_row(at,
                        "x is the longitude and y the latitude, but the hemispheres of x, '%.40s', "
                        "and y, '%.40s', say otherwise",
                        row_cell(row, pair->column[0]), row_cell(row, pair->column[1]));
    at->table->unlettered = at->table->unlettered || angles[0].axis == angles[1].axis;
    point[0] = angles[swapped].degrees;
    point[1] = angles[!swapped].degrees;
    return true;
}

static bool read_position(const Cursor *at, const ColumnPair *pair, double point[2]) {
    const Row *row = &at->rows.row;
    const char *x = row_cell(row, pair->column[WANTED_X]);
    Decimals *decimals = &at->table->decimals;
    if (at->table->layout.notation == NOTATION_DEGREES)
        return read_degrees(at, pair, point);
    if (at->table->layout.notation == NOTATION_WKT)
        return wkt_parse_point(x, point) ||
               fail_row(at, "a point in WKT, such as POINT (4.5 21), is needed, not '%.80s'", x);
    return decimal_read(decimals, x, pair->what[WANTED_X], row->line, &point[0], at->error) &&
           decimal_read(decimals, row_cell(row, pair->column[WANTED_Y]), pair->what[WANTED_Y],
                        row->line, &point[1], at->error);
}

static bool is_near(PointReader *reader, double x, double y) {
    for (size_t tried = 0; tried < reader->near.count; tried++) {
        if (plane_project(&reader->near.items[reader->nearest], &(Point){.x = x, .y = y}))
            return true;
        reader->nearest = (reader->nearest + 1) % reader->near.count;
    }
    return !reader->near.count;
}

static bool check_on_earth(const Cursor *at, double x, double y) {
    const double largest = real_max(fabs(x), fabs(y));
    if (!(fabs(x) <= 360 && fabs(y) <= 90))
        return fail_row(at, "(%s, %s) is no longitude and latitude%s", number_text(x).text,
                        number_text(y).text,
                        largest > 1e7 && largest <= 360e7
                            ? "; if they are degrees times 10,000,000, set scale: 1e-7"
                            : "");
    return is_near(at->reader, x, y) ||
           fail_row(at, "(%s, %s) is over 500 km from the middle of the cameras%s",
                    number_text(x).text, number_text(y).text,
                    largest == 0 ? ", and is what a receiver writes when it has no fix"
                                 : "; is the longitude x?");
}

static const char *id_of(const Cursor *at, const ColumnPair *pair) {
    return pair->id ? pair->id : at->table->stem ? at->table->stem : cell_of(at, WANTED_ID);
}

static void note_ids(const Cursor *at) {
    for (size_t i = 0; i < at->table->pairs.count; i++)
        map_put(&at->reader->grouper.groups->ids,
                hash_string(id_of(at, &at->table->pairs.items[i])), 0);
}

static bool add_point(const Cursor *at, const ColumnPair *pair, const double read[2]) {
    PointReader *reader = at->reader;
    const Value *settings = reader->settings;
    const double scale = settings[POINTS_SCALE].real,
                 x = read[0] * scale + settings[POINTS_OFFSET].real,
                 y = read[1] * scale + settings[POINTS_OFFSET].second;
    const bool camera = *reader->kind == 'c';
    const char *id = id_of(at, pair);
    const size_t line = at->table->lines_before + at->rows.row.line;
    Points *points = &at->group->points;
    size_t place = points->count;
    if (reader->read_options.degrees && !check_on_earth(at, x, y))
        return omit(at);
    if (settings[POINTS_ID].present && !*id)
        return fail_row(at, "the id is missing") || omit(at);
    PointColumns *columns = &reader->grouper.groups->columns;
    if (columns->count && !point_columns_read(columns, &reader->read_options, &at->table->layout,
                                              &at->rows.row, line, &at->table->decimals, at->error))
        return false;
    if (reader->bins.width > 0 && !bins_offer(&reader->bins, id, at->value, &place)) {
        at->table->unselected++;
    } else if (place < points->count) {
        at->table->unselected++;
        points->items[place] = (Point){x + 0.0, y + 0.0, points->items[place].name, (uint32_t)line};
    } else if (points->count < (camera ? MAX_CAMERAS : MAX_TARGETS)) {
        points_add(points, *reader->kind, id, x, y, line);
    } else {
        return fail_row(at, "more than the limit of %s in an instance%s",
                        camera ? "4,000,000 cameras" : "1,000,000 targets",
                        settings[POINTS_GROUP_BY].present
                            ? ""
                            : "; set group_by for an instance in each frame");
    }
    return true;
}

/* Sets the error, and returns false, for a row that has a position and is yet no point. */
static bool check_row(Cursor *at, const double point[2]) {
    const char *statistic =
        at->judged ? NULL : summary_row_label(&at->table->summary_rows, &at->rows, point);
    at->judged = true;
    if (statistic)
        return fail_row(at, "'%.40s' is a row of totals or statistics, not a point", statistic);
    if (!at->group && *cell_of(at, WANTED_GROUP))
        return fail_row(at, "with `bin`, the value to group by must be a number, not '%.80s'",
                        cell_of(at, WANTED_GROUP));
    return at->group || fail_row(at, "the value to group by is missing");
}

static bool add_row(Cursor *at, RowShape shape) {
    const ColumnPairs *pairs = &at->table->pairs;
    at->judged = false;
    for (const ColumnPair *pair = pairs->items; pair < pairs->items + pairs->count; pair++) {
        double point[2];
        if (!read_position(at, pair, point)) {
            if (shape == SHAPE_LONG || !has_no_position(at, pair) || !omit(at))
                return false;
            continue;
        }
        /* A recording that was cut off ends in half a row. */
        const bool last = at->rows.lines.at >= at->rows.lines.end;
        if (shape != SHAPE_FITS)
            return row_refuse_shape(&at->rows.row, &at->table->layout, at->error) ||
                   (shape == SHAPE_SHORT && last && omit(at));
        if (!check_row(at, point))
            return omit(at);
        if (!add_point(at, pair, point))
            return false;
    }
    return true;
}

static bool find_group(Cursor *at) {
    PointReader *reader = at->reader;
    const size_t line = at->rows.row.line;
    const char *value =
        reader->settings[POINTS_GROUP_BY].present ? cell_of(at, WANTED_GROUP) : NULL;
    Decimals *decimals = &at->table->decimals;
    if (value && reader->bins.width > 0) {
        if (!decimal_is_number(value))
            return true;
        if (!decimal_read(decimals, value, "the value to group by", line, &at->value, at->error))
            return false;
        bins_find(&reader->bins, at->value);
        /* The label has a decimal point, whatever the file's numbers have. */
        return grouper_find(&reader->grouper, reader->bins.label.text, line,
                            &(Decimals){.file = at->file}, &at->group, at->error);
    }
    return (value && !*value) ||
           grouper_find(&reader->grouper, value, line, decimals, &at->group, at->error);
}

static bool read_rows(Cursor *at, bool listing) {
    PointTable *table = at->table;
    const FileLayout *layout = &table->layout;
    for (const Row *row; row_reader_next(&at->rows, &row, at->error);) {
        if (!row || (row->line % 4096 == 0 && interrupted()))
            return interrupt_check(at->error);
        const RowShape shape = row_shape(row, layout);
        const bool readable =
            shape == SHAPE_FITS || row_can_be_selected(&at->reader->read_options, row, layout);
        const bool selected = !readable || row_is_selected(at->reader->settings, row, layout);
        table->rows += table->pairs.count;
        at->group = NULL;
        if (at->reader->with_ids)
            note_ids(at);
        if (selected && readable && !find_group(at))
            return false;
        if (!selected || (at->group && at->group->unwanted))
            table->unselected += table->pairs.count;
        else if (!listing && !add_row(at, shape))
            return false;
    }
    return false;
}

/* Rows that were not selected may still show what the comma in 1,250 is. */
static bool finish_decimals(Cursor *at) {
    Decimals *decimals = &at->table->decimals;
    at->rows.lines = at->table->layout.body;
    for (const Row *row; at->table->unselected && decimals->doubt_line && !decimals->comma_line &&
                         !decimals->point_line && row_reader_next(&at->rows, &row, at->error) &&
                         row;)
        if (decimal_mark(cell_of(at, WANTED_X)) == ',' ||
            decimal_mark(cell_of(at, WANTED_Y)) == ',')
            decimals->comma_line = row->line;
    return decimal_finish(decimals, at->table->layout.separator, at->error);
}

bool point_rows_read(PointReader *reader, PointTable *table, bool listing, Error *error) {
    const FileLayout *layout = &table->layout;
    const char *file = layout->source->name;
    /* In a file of x and y alone, a bare separator is a lost position. */
    const bool keeps_empty =
        reader->settings[POINTS_INVALID].integer == INVALID_SKIP && layout->width == 2;
    Cursor at = {reader,
                 table,
                 file,
                 {.layout = layout, .lines = layout->body, .keeps_empty = keeps_empty},
                 .error = error};
    table->decimals = (Decimals){.file = file, .other_comma_line = layout->comma_line};
    table->summary_rows = (SummaryRows){0};
    table->rows = table->unselected = 0;
    const bool ok = read_rows(&at, listing) && (listing || finish_decimals(&at));
    row_reader_release(&at.rows);
    return ok;
}
