#include "io/sight/seen_file.h"

#include "io/table/bins.h"
#include "io/table/named_table.h"
#include "model/visibility.h"
#include "system/interrupt.h"

#include <stdlib.h>

enum { SEEN_FRAME = SEEN_ROLES };

static const char *const role_names[SEEN_ROLES] = {"camera", "target"};

typedef struct {
    SeenFile *file;
    NamedTable table;
    Map places[SEEN_ROLES];
    Map said; /* of a file with no frames: the line of each pair of ids */
    Decimals decimals;
    Buffer label; /* the frame of the last row, as it was written */
    const Group *frame;
    size_t passed_over;
    Error *error;
} Reading;

/* Sets the frame of the row, or NULL if there is no such. */
static bool find_frame(Reading *reading) {
    const Groups *frames = reading->file->frames;
    const char *cell = named_table_cell(&reading->table, SEEN_FRAME);
    const size_t line = reading->table.row.line;
    if (!*cell)
        return fail_at(reading->error, reading->file->source, line, "its %.80s is missing",
                       frames->heading);
    if (strcmp(cell, buffer_text(&reading->label)) == 0)
        return true;
    buffer_truncate(&reading->label, 0);
    buffer_add(&reading->label, cell);
    Group like = {.label = cell, .number = UNKNOWN};
    reading->frame = groups_find(frames, &like);
    if (reading->frame || !decimal_is_number(cell))
        return true;
    if (!decimal_read(&reading->decimals, cell, frames->heading, line, &like.number,
                      reading->error))
        return false;
    Bins bins = {.width = frames->bin};
    if (bins.width > 0) {
        bins_find(&bins, like.number);
        like = (Group){.label = bins.label.text, .number = bins.middle};
    }
    reading->frame = groups_find(frames, &like);
    return true;
}

/* A file whose column of frames has another name would otherwise pass for one long frame. */
static bool check_repeat(Reading *reading, const Sighting *sighting) {
    const SeenFile *file = reading->file;
    const Hash key = hash_bytes(sighting->id, sizeof sighting->id);
    uint64_t earlier = 0;
    if (file->by_frame || !file->frames || reading->table.layout.width <= SEEN_ROLES)
        return true;
    if (map_find(&reading->said, key, &earlier))
        return fail_at(
            reading->error, file->source, reading->table.row.line,
            "this camera and target are already on line %zu; if the file differs by frame, "
            "it needs the column '%.80s'",
            (size_t)earlier, *file->frames->heading ? file->frames->heading : "frame");
    map_put(&reading->said, key, reading->table.row.line);
    return true;
}

static bool add_row(Reading *reading) {
    SeenFile *file = reading->file;
    const size_t line = reading->table.row.line;
    if (file->by_frame && !find_frame(reading))
        return false;
    if (file->by_frame && !reading->frame) {
        reading->passed_over++;
        return true;
    }
    Sighting sighting = {file->by_frame ? (uint32_t)(reading->frame - file->frames->items) : 0,
                         {0}};
    for (size_t role = 0; role < SEEN_ROLES; role++) {
        const char *name = named_table_cell(&reading->table, role);
        const Hash hash = hash_string(name);
        uint64_t place = file->ids[role].count;
        if (!*name)
            return fail_at(reading->error, file->source, line, "its %s is missing",
                           role_names[role]);
        if (!map_find(&reading->places[role], hash, &place)) {
            map_put(&reading->places[role], hash, place);
            LIST_PUSH(file->ids[role], ((SeenId){pool_text(&file->pool, name), hash, line}));
        }
        sighting.id[role] = (uint32_t)place;
    }
    LIST_PUSH(file->rows, sighting);
    return check_repeat(reading, &sighting);
}

static int by_frame(const void *a, const void *b) {
    const Sighting *one = a, *other = b;
    return (one->frame > other->frame) - (one->frame < other->frame);
}

static void tell(const Reading *reading, const ReadListeners *listeners) {
    const SeenFile *file = reading->file;
    listener_tell(&listeners->details, "%s: %zu sighting%s, %s; %zu in frames that are not taken",
                  file->source, file->rows.count, file->rows.count == 1 ? "" : "s",
                  file->by_frame ? "by frame" : "the same in every frame", reading->passed_over);
    if (reading->passed_over && !file->rows.count)
        listener_tell(
            &listeners->remarks,
            "warning: %s: none of its rows has the %.80s of a frame of %s, so nothing is seen",
            file->source, file->frames->heading, file->frames->source);
}

bool seen_file_parse(const Source *source, const Groups *frames, const ReadListeners *listeners,
                     SeenFile *file, Error *error) {
    *file = (SeenFile){.source = source->name, .frames = frames};
    const char *heading = frames && *frames->heading ? frames->heading : "frame";
    const ReadOptions columns = {.wanted = {{.name = role_names[SEEN_CAMERA]},
                                            {.name = role_names[SEEN_TARGET]},
                                            {.name = heading, .optional = true}},
                                 .count = SEEN_ROLES + (frames != NULL)};
    Reading reading = {file, .decimals.file = source->name, .error = error};
    bool ok = named_table_open(&reading.table, source, &columns, error);
    file->by_frame = ok && frames && reading.table.layout.column[SEEN_FRAME] != NO_COLUMN;
    for (const Row *row; ok && (ok = named_table_next(&reading.table, &row, error)) && row;)
        ok = add_row(&reading) && interrupt_check(error);
    bool sorted = true;
    for (size_t i = 1; i < file->rows.count; i++)
        sorted = sorted && file->rows.items[i - 1].frame <= file->rows.items[i].frame;
    if (!sorted)
        qsort(file->rows.items, file->rows.count, sizeof *file->rows.items, by_frame);
    if (ok)
        tell(&reading, listeners);
    for (size_t role = 0; role < SEEN_ROLES; role++)
        map_release(&reading.places[role]);
    map_release(&reading.said);
    buffer_release(&reading.label);
    named_table_release(&reading.table);
    return ok;
}

void seen_file_release(SeenFile *file) {
    for (size_t role = 0; role < SEEN_ROLES; role++)
        free(file->ids[role].items);
    free(file->rows.items);
    pool_release(&file->pool);
    *file = (SeenFile){0};
}

static bool is_numbered(const char *name, char prefix, size_t most) {
    return name[0] == prefix && name[1] >= '1' && !name[1 + strspn(name + 1, "0123456789")] &&
           strtoull(name + 1, NULL, 10) <= most;
}

bool seen_file_check(const SeenFile *file, size_t role, const Map *known, size_t numbered,
                     Error *error) {
    for (size_t i = 0; i < file->ids[role].count; i++) {
        const SeenId *id = &file->ids[role].items[i];
        if (!map_find(known, id->hash, NULL) && !is_numbered(id->name, *role_names[role], numbered))
            return fail_at(error, file->source, id->line, "unknown %s '%.80s': no %s has that id",
                           role_names[role], id->name, role_names[role]);
    }
    return true;
}

static size_t first_row_from(const SeenFile *file, size_t frame) {
    size_t low = 0;
    for (size_t high = file->rows.count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (file->rows.items[middle].frame < frame)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void seen_file_apply(const SeenFile *file, const Group *frame, Instance *instance) {
    const size_t number = file->by_frame ? (size_t)(frame - file->frames->items) : 0;
    Map index[SEEN_ROLES] = {{0}};
    SightLines lines = {0};
    Error repeated; /* which reading the points has ruled out */
    points_index(&instance->cameras, "camera", &index[SEEN_CAMERA], &repeated);
    points_index(&instance->targets, "target", &index[SEEN_TARGET], &repeated);
    for (size_t i = first_row_from(file, number), end = first_row_from(file, number + 1); i < end;
         i++) {
        uint64_t place[SEEN_ROLES] = {0};
        bool present = true;
        for (size_t role = 0; present && role < SEEN_ROLES; role++)
            present =
                map_find(&index[role], file->ids[role].items[file->rows.items[i].id[role]].hash,
                         &place[role]);
        if (present)
            LIST_PUSH(lines,
                      ((SightLine){(uint32_t)place[SEEN_TARGET], (uint32_t)place[SEEN_CAMERA]}));
    }
    sight_limit_to_lines(instance, &lines);
    free(lines.items);
    for (size_t role = 0; role < SEEN_ROLES; role++)
        map_release(&index[role]);
}
