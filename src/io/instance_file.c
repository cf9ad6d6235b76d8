#include "io/instance_file.h"

#include "base/number.h"
#include "io/table/decimal.h"
#include "io/table/row_reader.h"
#include "system/interrupt.h"

#include <strings.h>

static const ReadOptions read_options = {
    .wanted = {[WANTED_X] = {.key = "x", .name = "x"},
               [WANTED_Y] = {.key = "y", .name = "y"},
               [WANTED_ID] = {.key = "id", .name = "id", .optional = true},
               [WANTED_KIND] = {.key = "kind", .name = "kind"}},
    .count = WANTED_KIND + 1,
    .instance = true};

static bool add_row(const FileLayout *layout, const Row *row, Decimals *decimals,
                    Instance *instance, Error *error) {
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
    return true;
}

static void tell(const FileLayout *layout, const Decimals *decimals, const Instance *instance,
                 const ReadListeners *listeners) {
    Extent cameras = {0}, targets = {0};
    extent_add(&cameras, &instance->cameras);
    extent_add(&targets, &instance->targets);
    summarise_layout(listeners, layout, &read_options,
                     decimals->comma_line || decimals->doubt_line ? ',' : '\0');
    summarise_points(listeners, layout->source->name, &cameras, "camera");
    summarise_points(listeners, layout->source->name, &targets, "target");
    warn_of_remoteness(listeners, layout->source->name, instance_remoteness(instance));
    extent_add(&cameras, &instance->targets);
    warn_of_units(listeners, layout, &read_options, &cameras);
}

bool instance_parse(const Source *source, const ReadListeners *listeners, Instance *instance,
                    Error *error) {
    *instance = (Instance){.cameras.source = source->name, .targets.source = source->name};
    FileLayout layout;
    bool ok = file_layout_decide(&layout, source, &read_options, error);
    RowReader rows = {.layout = &layout, .lines = layout.body};
    Decimals decimals = {.file = source->name, .other_comma_line = layout.comma_line};
    const Row *row = NULL;
    while (ok && (ok = interrupt_check(error) && row_reader_next(&rows, &row, error)) && row)
        ok = add_row(&layout, row, &decimals, instance, error);
    ok = ok && decimal_finish(&decimals, layout.separator, error) &&
         points_check_names(&instance->cameras, "camera", error) &&
         points_check_names(&instance->targets, "target", error);
    if (ok)
        tell(&layout, &decimals, instance, listeners);
    row_reader_release(&rows);
    return ok;
}

bool instance_read(const char *path, const char *name, const char *encoding,
                   const ReadListeners *listeners, Instance *instance, Error *error) {
    Source source;
    *instance = (Instance){0};
    const bool ok = source_read(&source, path, name, encoding, LARGEST_FILE, error) &&
                    instance_parse(&source, listeners, instance, error);
    source_release(&source);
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
