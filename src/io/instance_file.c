#include "io/instance_file.h"

#include "base/number.h"
#include "base/text.h"
#include "io/costs/cost_file.h"
#include "io/table/row_reader.h"
#include "model/visibility.h"
#include "system/interrupt.h"

#include <stdlib.h>
#include <strings.h>

enum { WANTED_SEEN_BY = WANTED_KIND + 1 };

static const ReadOptions usual_options = {
    .wanted = {[WANTED_X] = {.key = "x", .name = "x"},
               [WANTED_Y] = {.key = "y", .name = "y"},
               [WANTED_ID] = {.key = "id", .name = "id", .optional = true},
               [WANTED_KIND] = {.key = "kind", .name = "kind"},
               [WANTED_SEEN_BY] = {.key = "seen_by", .name = "seen_by", .optional = true}},
    .count = WANTED_SEEN_BY + 1,
    .instance = true};

typedef struct {
    ReadOptions options;
    FileLayout layout;
    Decimals decimals;
    PointColumns *columns;
    Buffer seen_by; /* each target's cell, ending in NUL, since its cameras may come later */
} Reading;

static bool add_row(Reading *reading, const Row *row, Instance *instance, Error *error) {
    const FileLayout *layout = &reading->layout;
    Decimals *decimals = &reading->decimals;
    const char *file = decimals->file, *kind = row_cell(row, layout->column[WANTED_KIND]);
    const bool camera = strcasecmp(kind, "camera") == 0;
    if (!camera && strcasecmp(kind, "target") != 0)
        return fail_at(error, file, row->line, "kind must be camera or target, not '%.80s'", kind);
    if (row_shape(row, layout) != SHAPE_FITS)
        return row_refuse_shape(row, layout, error);
    double x = 0, y = 0;
    if (!decimal_read(decimals, row_cell(row, layout->column[WANTED_X]), "x", row->line, &x,
                      error) ||
        !decimal_read(decimals, row_cell(row, layout->column[WANTED_Y]), "y", row->line, &y, error))
        return false;
    Points *points = camera ? &instance->cameras : &instance->targets;
    if (points->count == (camera ? MAX_CAMERAS : MAX_TARGETS))
        return fail_at(error, file, row->line, "more than the limit of %s in an instance",
                       camera ? "4,000,000 cameras" : "1,000,000 targets");
    points_add(points, camera ? 'c' : 't', cell_unguarded(row_cell(row, layout->column[WANTED_ID])),
               x, y, row->line);
    const char *seen_by = cell_unguarded(row_cell(row, layout->column[WANTED_SEEN_BY]));
    if (!camera && layout->column[WANTED_SEEN_BY] != NO_COLUMN)
        buffer_append(&reading->seen_by, seen_by, strlen(seen_by) + 1);
    return !camera || point_columns_read(reading->columns, &reading->options, layout, row,
                                         row->line, decimals, error);
}

/* Cuts the next id off a list, in place. Within an id, a backslash before ; or \ makes that plain.
 */
static const char *take_id(char **list) {
    char *id = *list, *to = id, *from = id;
    for (; *from && *from != ';'; from++) {
        from += *from == '\\' && (from[1] == ';' || from[1] == '\\');
        *to++ = *from;
    }
    *list = *from ? from + 1 : NULL;
    *to = '\0';
    return text_trim(id);
}

static bool read_seen_by(char *cells, Instance *instance, Error *error) {
    const Points *targets = &instance->targets;
    Map index = {0};
    SightLines lines = {0};
    bool ok = points_index(&instance->cameras, "camera", &index, error);
    for (uint32_t k = 0; ok && k < targets->count; k++) {
        char *list = cells;
        cells += strlen(cells) + 1;
        while (ok && list) {
            const char *id = take_id(&list);
            uint64_t camera = 0;
            if (map_find(&index, hash_string(id), &camera))
                LIST_PUSH(lines, ((SightLine){k, (uint32_t)camera}));
            else if (*id)
                ok = fail_at(error, targets->source, targets->items[k].line,
                             "seen_by has the unknown camera '%.80s'%s", id,
                             strpbrk(id, ", |") ? "; its ids need ; between them" : "");
        }
    }
    if (ok)
        sight_limit_to_lines(instance, &lines);
    free(lines.items);
    map_release(&index);
    return ok;
}

static void tell(const Reading *reading, const Instance *instance, const ReadListeners *listeners) {
    const FileLayout *layout = &reading->layout;
    const Decimals *decimals = &reading->decimals;
    Extent cameras = {0}, targets = {0};
    extent_add(&cameras, &instance->cameras);
    extent_add(&targets, &instance->targets);
    summarise_layout(listeners, layout, &reading->options,
                     decimals->comma_line || decimals->doubt_line ? ',' : '\0');
    summarise_points(listeners, layout->source->name, &cameras, "camera");
    summarise_points(listeners, layout->source->name, &targets, "target");
    warn_of_remoteness(listeners, layout->source->name, instance_remoteness(instance));
    extent_add(&cameras, &instance->targets);
    warn_of_units(listeners, layout, &reading->options, &cameras);
}

bool instance_parse(const Source *source, const ReadListeners *listeners, PointColumns *columns,
                    Instance *instance, Error *error) {
    *instance = (Instance){.cameras.source = source->name, .targets.source = source->name};
    Reading reading = {usual_options, .columns = columns};
    const FileLayout *layout = &reading.layout;
    point_columns_want(columns, &reading.options);
    bool ok = file_layout_decide(&reading.layout, source, &reading.options, error);
    RowReader rows = {.layout = layout, .lines = layout->body};
    reading.decimals = (Decimals){.file = source->name, .other_comma_line = layout->comma_line};
    const Row *row = NULL;
    while (ok && (ok = interrupt_check(error) && row_reader_next(&rows, &row, error)) && row)
        ok = add_row(&reading, row, instance, error);
    ok = ok && decimal_finish(&reading.decimals, layout->separator, error) &&
         points_check_names(&instance->cameras, "camera", error) &&
         points_check_names(&instance->targets, "target", error) &&
         (!reading.seen_by.length || read_seen_by(reading.seen_by.data, instance, error));
    if (ok)
        tell(&reading, instance, listeners);
    buffer_release(&reading.seen_by);
    row_reader_release(&rows);
    return ok;
}

bool instance_read(const char *path, const char *name, const char *encoding,
                   const ReadListeners *listeners, PointColumns *columns, Instance *instance,
                   Error *error) {
    Source source;
    *instance = (Instance){0};
    const bool ok = source_read(&source, path, name, encoding, LARGEST_FILE, error) &&
                    instance_parse(&source, listeners, columns, instance, error);
    source_release(&source);
    return ok;
}

static void write_point(const Points *points, size_t index, const char *kind, Buffer *out) {
    buffer_add(out, kind);
    cell_add_guarded(out, points_name(points, index), ',');
    buffer_printf(out, ",%s,%s", number_text(points->items[index].x).text,
                  number_text(points->items[index].y).text);
}

static void write_seen_by(const Instance *instance, size_t target, Buffer *out) {
    const Seers seers = seers_of(instance, target);
    Buffer list = {0};
    for (size_t i = 0; i < seers.count; i++) {
        buffer_add(&list, i ? ";" : "");
        for (const char *at = points_name(&instance->cameras, seers.cameras[i]); *at; at++) {
            if (*at == ';' || (*at == '\\' && strchr(";\\", at[1])))
                buffer_add_char(&list, '\\');
            buffer_add_char(&list, *at);
        }
    }
    buffer_add_char(out, ',');
    if (list.length)
        cell_add_guarded(out, list.data, ',');
    buffer_release(&list);
}

void instance_write(const Instance *instance, Buffer *out) {
    if (instance_is_table(instance)) {
        cost_file_write(instance, out);
        return;
    }
    const bool limited = sight_is_limited(&instance->sight);
    buffer_add(out, limited ? "kind,id,x,y,seen_by\n" : "kind,id,x,y\n");
    for (size_t c = 0; c < instance->cameras.count; c++) {
        write_point(&instance->cameras, c, "camera,", out);
        buffer_add(out, limited ? ",\n" : "\n");
    }
    for (size_t k = 0; k < instance->targets.count; k++) {
        write_point(&instance->targets, k, "target,", out);
        if (limited)
            write_seen_by(instance, k, out);
        buffer_add_char(out, '\n');
    }
}
