#include "files/point_file.h"

#include "base/clock.h"
#include "base/number.h"
#include "files/headings.h"
#include "files/selection.h"
#include "files/statistics.h"

#include <stdio.h>

typedef struct {
    const Value *settings;
    const char *kind, *file;
    bool skips, grouped;
    Wishes wishes;
    FileLayout layout;
    Groups *groups;
    Grouper grouper;
    Decimals decimals;
    Statistics statistics;
    Walk walk;
    size_t rows, unselected;
} Reader;

void error_offer_skip(Error *error, const char *what) {
    const size_t length = strlen(error->text);
    snprintf(error->text + length, sizeof error->text - length,
             "; with invalid: skip, %s is left out", what);
}

/* Leaves out what the error is about, if the user allows that. */
static bool omit(const Reader *reader, const Group *group, bool whole, Error *error) {
    Groups *groups = reader->groups;
    if (!reader->skips) {
        error_offer_skip(error, whole ? "such a group" : "such a row");
        return false;
    }
    Omission omission = {.group = group ? group->label : NULL, .whole = whole};
    omission.line = error_split(error, reader->file, &omission.cause);
    const char *last =
        groups->omitted.count ? groups->omitted.items[groups->omitted.count - 1].cause : "";
    omission.cause =
        strcmp(last, omission.cause) == 0 ? last : pool_text(&groups->pool, omission.cause);
    LIST_PUSH(groups->omitted, omission);
    return true;
}

static const char *cell_of(const Reader *reader, size_t k) {
    return row_cell(&reader->walk.row, reader->layout.column[k]);
}

/* A cell with a digit is a number with a slip in it, and one with a column's name is the header of
 * another table. Either means that rows may be misread, so neither is ever left out. */
static bool has_no_position(const Reader *reader) {
    const Row *row = &reader->walk.row;
    bool lost = false;
    for (size_t k = WANTED_X; k <= WANTED_Y; k++) {
        const char *cell = cell_of(reader, k), *heading = reader->layout.heading[k];
        if (decimal_is_number(cell))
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

static bool add_point(Reader *reader, Group *group, const double read[2], Error *error) {
    const size_t line = reader->walk.row.line;
    const Value *offset = &reader->settings[POINTS_OFFSET];
    const double scale = reader->settings[POINTS_SCALE].real, x = read[0] * scale + offset->real,
                 y = read[1] * scale + offset->second;
    const bool camera = *reader->kind == 'c';
    if (reader->wishes.degrees && !(fabs(x) <= 360 && fabs(y) <= 90))
        return fail_at(error, reader->file, line, "(%s, %s) is no longitude and latitude",
                       number_text(x).text, number_text(y).text) ||
               omit(reader, group, false, error);
    if (reader->settings[POINTS_ID].present && !*cell_of(reader, WANTED_ID))
        return fail_at(error, reader->file, line, "the id is missing") ||
               omit(reader, group, false, error);
    if (group->points.count == (camera ? MOST_CAMERAS : MOST_TARGETS))
        return fail_at(error, reader->file, line, "more than the limit of %s in an instance%s",
                       camera ? "4,000,000 cameras" : "1,000,000 targets",
                       reader->grouped ? "" : "; set group_by for an instance in each frame");
    points_add(&group->points, *reader->kind, cell_of(reader, WANTED_ID), x, y, line);
    return true;
}

/* `group` is NULL for a row that has no value to group by. */
static bool add_row(Reader *reader, Group *group, RowShape shape, Error *error) {
    const Row *row = &reader->walk.row;
    double point[2];
    for (size_t k = WANTED_X; k <= WANTED_Y; k++)
        if (!decimal_read(&reader->decimals, cell_of(reader, k), k ? "y" : "x", row->line,
                          &point[k], error))
            return shape != SHAPE_LONG && has_no_position(reader) &&
                   omit(reader, group, false, error);
    /* A recording that was cut off ends in half a row. */
    const bool last = reader->walk.lines.at >= reader->walk.lines.end;
    if (shape != SHAPE_FITS)
        return row_refuse_shape(row, &reader->layout, error) ||
               (shape == SHAPE_SHORT && last && omit(reader, group, false, error));
    const char *statistic = statistics_judge(&reader->statistics, &reader->walk, point);
    if (statistic)
        error_set(error, ERROR_INPUT, "'%.40s' is a row of totals or statistics, not a point",
                  statistic);
    else if (!group)
        error_set(error, ERROR_INPUT, "the value to group by is missing");
    else
        return add_point(reader, group, point, error);
    error_locate(error, reader->file, row->line);
    return omit(reader, group, false, error);
}

/* With `listing`, it only finds the groups. */
static bool read_rows(Reader *reader, bool listing, Error *error) {
    const FileLayout *layout = &reader->layout;
    reader->walk.lines = layout->body;
    reader->rows = reader->unselected = 0;
    for (const Row *row; walk_next(&reader->walk, &row, error);) {
        if (!row || (++reader->rows % 4096 == 0 && interrupted()))
            return interrupt_check(error);
        const RowShape shape = row_shape(row, layout);
        const bool readable =
            shape == SHAPE_FITS || selection_can_read(&reader->wishes, row, layout);
        const char *value = reader->grouped ? cell_of(reader, WANTED_GROUP) : NULL;
        const bool selected = !readable || selection_has(reader->settings, row, layout);
        Group *group = NULL;
        if (selected && readable && (!value || *value) &&
            !grouper_find(&reader->grouper, value, row->line, &reader->decimals, &group, error))
            return false;
        if (!selected || (group && group->unwanted))
            reader->unselected++;
        else if (!listing && !add_row(reader, group, shape, error))
            return false;
    }
    return false;
}

/* Rows that were not selected may still show what the comma in 1,250 is. */
static bool finish_decimals(Reader *reader, Error *error) {
    Decimals *decimals = &reader->decimals;
    reader->walk.lines = reader->layout.body;
    for (const Row *row; reader->unselected && decimals->doubt_line && !decimals->comma_line &&
                         !decimals->point_line && walk_next(&reader->walk, &row, error) && row;)
        if (decimal_mark(cell_of(reader, WANTED_X)) == ',' ||
            decimal_mark(cell_of(reader, WANTED_Y)) == ',')
            decimals->comma_line = row->line;
    return decimal_finish(decimals, reader->layout.separator, error);
}

static bool read_groups(Reader *reader, bool as_text, Error *error) {
    const size_t every = (size_t)reader->settings[POINTS_EVERY].integer;
    grouper_release(&reader->grouper);
    groups_release(reader->groups);
    reader->groups->source = reader->file;
    reader->grouper = (Grouper){reader->groups, as_text, .last = 0};
    reader->decimals =
        (Decimals){.file = reader->file, .other_comma_line = reader->layout.comma_line};
    reader->statistics = (Statistics){0};
    if (every > 1 && reader->grouped && !read_rows(reader, true, error))
        return false;
    groups_choose_every(reader->groups, every);
    return read_rows(reader, false, error) && finish_decimals(reader, error);
}

/* 1 and 1.0 are one frame, and so are 0.5 and 0.50 in a column of times. Takes 1.1 and 1.10 are
 * two. */
static bool are_versions(const Reader *reader) {
    const char *heading = reader->layout.heading[WANTED_GROUP];
    bool versions =
        !word_is_among(heading, strcspn(heading, " _([/"), "t time timestamp frame s seconds ");
    for (size_t i = 0; i < 2; i++) {
        const char *spelling = reader->grouper.spellings[i], *point = strchr(spelling, '.');
        versions = versions && point && *spelling != '0' && point[1] > '0' && !strpbrk(point, "eE");
    }
    return versions;
}

static bool read_respelt(Reader *reader, const Audience *audience, Error *error) {
    const Grouper *grouper = &reader->grouper;
    const bool apart = are_versions(reader);
    listener_tell(&audience->remarks,
                  "warning: %s:%zu: '%.40s' and '%.40s' are one number, and are taken for %s",
                  reader->file, grouper->respelt_line, grouper->spellings[0], grouper->spellings[1],
                  apart ? "two groups" : "one group");
    return !apart || read_groups(reader, true, error);
}

static bool check_ids(const Reader *reader, Error *error) {
    for (size_t i = 0; reader->settings[POINTS_ID].present && i < reader->groups->count; i++) {
        Group *group = &reader->groups->items[i];
        if (points_check_names(&group->points, reader->kind, error))
            continue;
        if (!reader->grouped || !omit(reader, group, true, error))
            return false;
        points_release(&group->points);
    }
    return interrupt_check(error);
}

static bool refuse_empty(const Reader *reader, Error *error) {
    const Groups *groups = reader->groups;
    if (groups->omitted.count)
        return fail_at(error, reader->file, groups->omitted.items->line,
                       "no points are left after invalid: skip; here, %s",
                       groups->omitted.items->cause);
    if (reader->unselected)
        return fail_at(error, reader->file, 0, "none of its %zu rows has the values of `where`",
                       reader->rows);
    return fail_at(error, reader->file, reader->walk.lines.number, "there are no points");
}

static bool check_degrees(const Reader *reader, Error *error) {
    const FileLayout *layout = &reader->layout;
    return !reader->wishes.degrees || !heading_is_latitude(layout->heading[WANTED_X]) ||
           !heading_is_longitude(layout->heading[WANTED_Y]) ||
           fail_at(
               error, reader->file, layout->header.number,
               "with degrees, x is the longitude and y the latitude, but x is '%s' and y is '%s'",
               layout->heading[WANTED_X], layout->heading[WANTED_Y]);
}

static void tell(const Reader *reader, const Audience *audience) {
    const Groups *groups = reader->groups;
    Extent extent = {0};
    for (size_t i = 0; i < groups->count; i++)
        extent_add(&extent, &groups->items[i].points);
    account_layout(audience, &reader->layout, &reader->wishes,
                   reader->decimals.comma_line || reader->decimals.doubt_line ? ',' : '\0');
    account_points(audience, &reader->layout, &extent, reader->kind);
    account_units(audience, &reader->layout, &reader->wishes, &extent);
    listener_tell(&audience->details,
                  "  %zu row%s: %zu taken, in %zu group%s; %zu not selected; %zu left out",
                  reader->rows, reader->rows == 1 ? "" : "s", extent.count, groups->count,
                  groups->count == 1 ? "" : "s", reader->unselected,
                  reader->rows - reader->unselected - extent.count);
    if (reader->statistics.doubtful_line)
        listener_tell(
            &audience->remarks,
            "warning: %s:%zu: this row is taken for a point, but is labelled like a statistic",
            reader->file, reader->statistics.doubtful_line);
}

bool point_file_parse(const Source *source, const Value *settings, const char *kind,
                      const Audience *audience, Groups *groups, Error *error) {
    *groups = (Groups){0};
    Reader reader = {.settings = settings,
                     .kind = kind,
                     .file = source->name,
                     .skips = settings[POINTS_INVALID].integer == INVALID_SKIP,
                     .grouped = settings[POINTS_GROUP_BY].present,
                     .wishes = selection_wishes(settings),
                     .groups = groups};
    bool ok = file_layout_decide(&reader.layout, source, &reader.wishes, error) &&
              check_degrees(&reader, error);
    /* In a file of x and y alone, a bare separator is a lost position. */
    reader.walk =
        (Walk){.layout = &reader.layout, .keeps_empty = reader.skips && reader.layout.width == 2};
    ok = ok && read_groups(&reader, false, error) &&
         (!reader.grouper.respelt_line || read_respelt(&reader, audience, error)) &&
         check_ids(&reader, error);
    groups_settle(groups);
    ok = ok && (groups->count || refuse_empty(&reader, error));
    if (ok)
        tell(&reader, audience);
    grouper_release(&reader.grouper);
    walk_release(&reader.walk);
    return ok;
}
