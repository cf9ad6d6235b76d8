#include "io/table/point_file.h"

#include "io/table/headings.h"
#include "io/table/key_advice.h"
#include "io/table/read_options.h"
#include "system/file.h"
#include "system/interrupt.h"

#include <stdlib.h>
#include <strings.h>

typedef struct {
    const PointFiles *files;
    PointReader reader;
    PointTable *tables; /* one for each file */
    Groups *groups;
    bool has_ids;
    Pool pool;
} Parsing;

/* The name without its folder and its ending, or both endings of one like .csv.gz. */
static const char *stem_of(const char *path, Pool *pool) {
    char *stem = pool_text(pool, path_name(path));
    for (char *dot; (dot = strrchr(stem, '.')) && dot > stem;) {
        const bool packed = strcasecmp(dot, ".gz") == 0;
        *dot = '\0';
        if (!packed)
            break;
    }
    return stem;
}

/* Names in any form place the columns, so this is for what the user has set the wrong way round. */
static bool check_axes(const FileLayout *layout, Error *error) {
    const char *x = layout->heading[WANTED_X], *y = layout->heading[WANTED_Y];
    return layout->notation != NOTATION_DEGREES ||
           heading_names_axis(x, AXIS_LATITUDE) > NAMED_WITHIN ||
           heading_names_axis(y, AXIS_LONGITUDE) > NAMED_WITHIN ||
           fail_at(
               error, layout->source->name, layout->header.number,
               "with degrees, x is the longitude and y the latitude, but x is '%s' and y is '%s'",
               x, y);
}

static size_t count_lines(const Source *source) {
    Lines lines = lines_of(source);
    for (TextLine line; lines_next(&lines, &line);)
        continue;
    return lines.number;
}

static bool lay_out(Parsing *parsing, size_t index, Error *error) {
    const PointFiles *files = parsing->files;
    const Source *source = &files->sources[index];
    const ReadOptions *read_options = &parsing->reader.read_options;
    PointTable *table = &parsing->tables[index];
    if (!file_layout_decide(&table->layout, source, read_options, error)) {
        key_advice_add(source, read_options, error);
        return false;
    }
    if (!check_axes(&table->layout, error) ||
        !column_pairs_find(&table->layout, read_options, &parsing->pool, &table->pairs, error))
        return false;
    const bool has_ids = files->settings[POINTS_ID].present || table->pairs.items->id;
    table->stem =
        files->pattern && !has_ids ? stem_of(files->written[index], &parsing->pool) : NULL;
    table->lines_before = index ? table[-1].lines_before + count_lines(source - 1) : 0;
    parsing->has_ids = has_ids || table->stem;
    return parsing->has_ids || !files->settings[POINTS_BIN].present ||
           fail_at(error, source->name, table->layout.header.number,
                   "with `bin`, each id keeps one row of a group, but these points have no ids; "
                   "set id, or give `file` as a pattern, which names them after their files");
}

static bool read_tables(Parsing *parsing, bool listing, Error *error) {
    for (size_t i = 0; i < parsing->files->count; i++)
        if (!point_rows_read(&parsing->reader, &parsing->tables[i], listing, error)) {
            if (!parsing->groups->count || !parsing->groups->items->points.count)
                key_advice_add(&parsing->files->sources[i], &parsing->reader.read_options, error);
            return false;
        }
    return true;
}

/* Reads all the files afresh. */
static bool read_groups(Parsing *parsing, bool as_text, Error *error) {
    const PointFiles *files = parsing->files;
    const size_t every = (size_t)files->settings[POINTS_EVERY].integer;
    PointReader *reader = &parsing->reader;
    Groups *groups = parsing->groups;
    grouper_release(&reader->grouper);
    bins_release(&reader->bins);
    groups_release(groups);
    groups->columns = files->columns;
    groups->bin = reader->bins.width;
    const Value *group_by = &files->settings[POINTS_GROUP_BY];
    groups->heading = group_by->present && !group_by->integer
                          ? group_by->text
                          : pool_text(&groups->pool, parsing->tables->layout.heading[WANTED_GROUP]);
    groups->source = files->pattern ? files->pattern : files->sources->name;
    for (size_t i = 0; i < files->count; i++)
        LIST_PUSH(groups->parts, ((FilePart){files->sources[i].name, files->written[i],
                                             parsing->tables[i].lines_before}));
    reader->grouper = (Grouper){groups, as_text, .last = 0};
    if (every > 1 && files->settings[POINTS_GROUP_BY].present && !read_tables(parsing, true, error))
        return false;
    groups_choose_every(groups, every);
    return read_tables(parsing, false, error);
}

/* 1 and 1.0 are one frame, and so are 0.5 and 0.50 in a column of times. Takes 1.1 and 1.10 are
 * two. */
static bool are_versions(const Parsing *parsing) {
    const char *heading = parsing->tables->layout.heading[WANTED_GROUP];
    bool versions =
        !word_is_among(heading, strcspn(heading, " _([/"), "t time timestamp frame s seconds ");
    for (size_t i = 0; i < 2; i++) {
        const char *spelling = parsing->reader.grouper.spellings[i], *point = strchr(spelling, '.');
        versions = versions && point && *spelling != '0' && point[1] > '0' && !strpbrk(point, "eE");
    }
    return versions;
}

static bool read_respelt(Parsing *parsing, const ReadListeners *listeners, Error *error) {
    const Grouper *grouper = &parsing->reader.grouper;
    const bool apart = are_versions(parsing);
    listener_tell(&listeners->remarks,
                  "warning: %s:%zu: '%.40s' and '%.40s' are one number, and are taken for %s",
                  grouper->respelt_file, grouper->respelt_line, grouper->spellings[0],
                  grouper->spellings[1], apart ? "two groups" : "one group");
    return !apart || read_groups(parsing, true, error);
}

/* A camera with no fix is at (0, 0), and would move the middle of the cameras. If there is one,
 * this reads them again, and measures from the middle of the others. */
static bool read_without_lost_cameras(Parsing *parsing, Error *error) {
    PointReader *reader = &parsing->reader;
    LIST(Point) fixed = {0};
    bool lost = false;
    for (size_t i = 0; i < parsing->groups->count; i++) {
        const Points *points = &parsing->groups->items[i].points;
        fixed.count = 0;
        for (const Point *at = points->items; at < points->items + points->count; at++)
            if (at->x != 0 || at->y != 0)
                LIST_PUSH(fixed, *at);
        lost = lost || fixed.count < points->count;
        if (fixed.count)
            LIST_PUSH(reader->near, plane_among(fixed.items, fixed.count));
    }
    const bool ok = !lost || read_groups(parsing, reader->grouper.as_text, error);
    free(fixed.items);
    free(reader->near.items);
    reader->near = (LocalPlanes){0};
    return ok;
}

/* Of several files, the message must name the file of each of the two rows. */
static bool check_repeats_across_files(const Parsing *parsing, const Points *points, Error *error) {
    Map lines = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < points->count; i++) {
        const Hash key = hash_string(points_name(points, i));
        uint64_t earlier = 0;
        if (map_find(&lines, key, &earlier)) {
            size_t line = earlier;
            const FilePart *part = groups_part(parsing->groups, &line);
            ok = fail_at(error, points->source, points->items[i].line,
                         "the %s id '%.80s' is already used on line %zu of %s",
                         parsing->files->kind, points_name(points, i), line, part->written);
        }
        map_put(&lines, key, points->items[i].line);
    }
    map_release(&lines);
    return ok;
}

static bool check_ids(const Parsing *parsing, Error *error) {
    const PointFiles *files = parsing->files;
    const bool grouped = files->settings[POINTS_GROUP_BY].present;
    for (size_t i = 0; parsing->has_ids && i < parsing->groups->count; i++) {
        Group *group = &parsing->groups->items[i];
        if ((!files->pattern || check_repeats_across_files(parsing, &group->points, error)) &&
            points_check_names(&group->points, files->kind, error))
            continue;
        if (!files->settings[POINTS_ID].present && strstr(error->text, "is already used"))
            error_append(error, grouped ? "; with `bin`, each id keeps one row of a group"
                                        : "; set group_by for an instance in each frame");
        if (!grouped || !point_rows_omit(&parsing->reader, NULL, group, true, error)) {
            groups_locate_error(parsing->groups, error);
            return false;
        }
        points_release(&group->points);
    }
    return interrupt_check(error);
}

static bool refuse_empty(const Parsing *parsing, size_t rows, size_t unselected, Error *error) {
    const Groups *groups = parsing->groups;
    const Source *first = parsing->files->sources;
    if (groups->omitted.count) {
        error_set(error, ERROR_INPUT, "no points are left after invalid: skip; here, %s",
                  groups->omitted.items->cause);
        error_locate(error, groups->source, groups->omitted.items->line);
        groups_locate_error(groups, error);
    } else if (unselected) {
        return fail_at(error, groups->source, 0, "none of its %zu rows has the values of `where`",
                       rows);
    } else {
        error_set(error, ERROR_INPUT, "there are no points");
        error_locate(error, first->name, count_lines(first));
    }
    key_advice_add(first, &parsing->reader.read_options, error);
    return false;
}

/* Whether the files were timed by different clocks, so that most groups have the rows of one. */
static bool needs_bins(const Parsing *parsing) {
    const Groups *groups = parsing->groups;
    size_t alone = 0;
    if (groups->parts.count < 2 || parsing->files->settings[POINTS_BIN].present)
        return false;
    for (const Group *group = groups->items; group < groups->items + groups->count; group++) {
        size_t first = group->points.items[0].line,
               last = group->points.items[group->points.count - 1].line;
        alone += !isnan(group->number) && group->number != floor(group->number) &&
                 groups_part(groups, &first) == groups_part(groups, &last);
    }
    return 2 * alone > groups->count;
}

static void tell_of_table(const Parsing *parsing, const PointTable *table,
                          const ReadListeners *listeners) {
    const ReadOptions *read_options = &parsing->reader.read_options;
    const ColumnPairs *pairs = &table->pairs;
    summarise_layout(listeners, &table->layout, read_options,
                     table->decimals.comma_line || table->decimals.doubt_line ? ',' : '\0');
    if (pairs->items->id)
        listener_tell(&listeners->details, "  %zu pair%s of columns, from '%s' to '%s'",
                      pairs->count, pairs->count == 1 ? "" : "s", pairs->items->id,
                      pairs->items[pairs->count - 1].id);
    if (table->unlettered)
        warn_of_axis_order(listeners, &table->layout, read_options);
    if (table->summary_rows.doubtful_line)
        listener_tell(
            &listeners->remarks,
            "warning: %s:%zu: this row is taken for a point, but is labelled like a statistic",
            table->layout.source->name, table->summary_rows.doubtful_line);
}

static bool finish(const Parsing *parsing, const ReadListeners *listeners, Error *error) {
    const Groups *groups = parsing->groups;
    size_t rows = 0, unselected = 0;
    for (size_t i = 0; i < parsing->files->count; i++) {
        rows += parsing->tables[i].rows;
        unselected += parsing->tables[i].unselected;
    }
    if (!groups->count)
        return refuse_empty(parsing, rows, unselected, error);
    Extent extent = {0};
    for (size_t i = 0; i < groups->count; i++)
        extent_add(&extent, &groups->items[i].points);
    for (size_t i = 0; i < parsing->files->count; i++)
        tell_of_table(parsing, &parsing->tables[i], listeners);
    summarise_points(listeners, groups->source, &extent, parsing->files->kind);
    warn_of_units(listeners, &parsing->tables->layout, &parsing->reader.read_options, &extent);
    listener_tell(&listeners->details,
                  "  %zu %s%s: %zu taken, in %zu group%s; %zu not selected; %zu left out", rows,
                  parsing->tables->pairs.items->id ? "position" : "row", rows == 1 ? "" : "s",
                  extent.count, groups->count, groups->count == 1 ? "" : "s", unselected,
                  rows - unselected - extent.count);
    if (needs_bins(parsing))
        listener_tell(&listeners->remarks,
                      "warning: %s: most values to group by are in one file alone; if each file "
                      "has its own clock, set `bin` to the length of a frame",
                      groups->source);
    return true;
}

bool point_files_parse(const PointFiles *files, const ReadListeners *listeners, Groups *groups,
                       Error *error) {
    const Value *settings = files->settings;
    const bool skips_far =
        settings[POINTS_DEGREES].integer && settings[POINTS_INVALID].integer == INVALID_SKIP;
    *groups = (Groups){0};
    Parsing parsing = {files,
                       {settings, files->kind, read_options_from_keys(settings),
                        skips_far ? files->cameras : (LocalPlanes){0},
                        .bins.width = settings[POINTS_BIN].real, .with_ids = files->with_ids},
                       memory_array(files->count, sizeof(PointTable)),
                       .groups = groups};
    point_columns_want(&files->columns, &parsing.reader.read_options);
    bool ok = true;
    for (size_t i = 0; ok && i < files->count; i++)
        ok = lay_out(&parsing, i, error);
    ok = ok && read_groups(&parsing, false, error) &&
         (!parsing.reader.grouper.respelt_line || read_respelt(&parsing, listeners, error)) &&
         (!skips_far || *files->kind != 'c' || read_without_lost_cameras(&parsing, error)) &&
         check_ids(&parsing, error);
    groups_settle(groups);
    ok = ok && finish(&parsing, listeners, error);
    grouper_release(&parsing.reader.grouper);
    bins_release(&parsing.reader.bins);
    for (size_t i = 0; i < files->count; i++)
        free(parsing.tables[i].pairs.items);
    free(parsing.tables);
    pool_release(&parsing.pool);
    return ok;
}
