#include "io/costs/cost_file.h"

#include "base/number.h"
#include "io/costs/cube_file.h"
#include "io/table/named_table.h"
#include "model/table_instance.h"
#include "system/interrupt.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { TARGET, CAMERA_A, CAMERA_B, COST, COLUMNS };

static const ReadOptions columns = {
    .wanted = {{.name = "target"}, {.name = "camera_a"}, {.name = "camera_b"}, {.name = "cost"}},
    .count = COLUMNS};

/* The ids of one kind, in the order in which they first come. */
typedef struct {
    const char *kind;
    size_t most;
    Points points;
    Map places;
} Ids;

typedef struct {
    NamedTable table;
    Ids targets, cameras;
    TableRows rows;
    Decimals decimals;
} Reading;

static bool read_id(Reading *reading, size_t column, uint32_t *index, Error *error) {
    Ids *ids = column == TARGET ? &reading->targets : &reading->cameras;
    const char *name = cell_unguarded(named_table_cell(&reading->table, column));
    const size_t line = reading->table.row.line;
    const Hash hash = hash_string(name);
    uint64_t place = ids->points.count;
    if (!*name)
        return fail_at(error, ids->points.source, line, "its %s is missing",
                       columns.wanted[column].name);
    if (!map_find(&ids->places, hash, &place)) {
        map_put(&ids->places, hash, place);
        points_add(&ids->points, ids->kind[0], name, 0, 0, line);
    }
    *index = (uint32_t)place;
    return ids->points.count <= ids->most ||
           fail_at(error, ids->points.source, line, "there are more than the limit of %zu %ss",
                   ids->most, ids->kind);
}

static bool read_row(Reading *reading, Error *error) {
    TableRow row = {.line = (uint32_t)reading->table.row.line};
    if (reading->rows.count == MAX_TABLE_ENTRIES)
        return fail_at(error, reading->decimals.file, row.line,
                       "the table has more than the limit of 10,000,000 triples");
    const bool ok = read_id(reading, TARGET, &row.target, error) &&
                    read_id(reading, CAMERA_A, &row.pair.camera[0], error) &&
                    read_id(reading, CAMERA_B, &row.pair.camera[1], error) &&
                    cost_read(&reading->decimals, named_table_cell(&reading->table, COST), row.line,
                              &row.cost, error);
    LIST_PUSH(reading->rows, row);
    return ok;
}

static int by_name(const void *a, const void *b, void *points) {
    return strverscmp(points_name(points, *(const uint32_t *)a),
                      points_name(points, *(const uint32_t *)b));
}

/* Adds the ids in their natural order, so that the order of the rows does not change the instance.
 * Returns the new index of each. */
static uint32_t *add_sorted(Ids *ids, Points *sorted, Pool *pool) {
    const size_t count = ids->points.count;
    uint32_t *order = pool_array(pool, count, sizeof *order),
             *index = pool_array(pool, count, sizeof *index);
    for (uint32_t i = 0; i < count; i++)
        order[i] = i;
    qsort_r(order, count, sizeof *order, by_name, &ids->points);
    for (uint32_t i = 0; i < count; i++) {
        index[order[i]] = i;
        points_add(sorted, ids->kind[0], points_name(&ids->points, order[i]), 0, 0,
                   ids->points.items[order[i]].line);
    }
    return index;
}

static bool make_instance(Reading *reading, Instance *instance, Error *error) {
    Pool pool = {0};
    const uint32_t *target = add_sorted(&reading->targets, &instance->targets, &pool),
                   *camera = add_sorted(&reading->cameras, &instance->cameras, &pool);
    for (size_t i = 0; i < reading->rows.count; i++) {
        TableRow *row = &reading->rows.items[i];
        row->target = target[row->target];
        row->pair = pair_of(camera[row->pair.camera[0]], camera[row->pair.camera[1]]);
    }
    pool_release(&pool);
    return points_check_names(&instance->targets, "target", error) &&
           points_check_names(&instance->cameras, "camera", error) &&
           instance_set_table(instance, &reading->rows, error);
}

/* Any id is taken as it comes, so a slip of the shift key would add a camera or a target. */
static void warn_of_twins(const Ids *ids, const Listener *remarks) {
    const Points *points = &ids->points;
    Map folded = {0};
    Buffer lower = {0};
    for (size_t i = 0; i < points->count; i++) {
        uint64_t twin = 0;
        buffer_truncate(&lower, 0);
        for (const char *at = points_name(points, i); *at; at++)
            buffer_add_char(&lower, (char)tolower((unsigned char)*at));
        const Hash key = hash_string(buffer_text(&lower));
        if (map_find(&folded, key, &twin)) {
            listener_tell(remarks,
                          "warning: %s:%u: '%.60s' and '%.60s' differ only in letter case, and are "
                          "taken as two %ss",
                          points->source, points->items[i].line, points_name(points, i),
                          points_name(points, twin), ids->kind);
            break;
        }
        map_put(&folded, key, i);
    }
    buffer_release(&lower);
    map_release(&folded);
}

bool cost_file_parse(const Source *source, const ReadListeners *listeners, Instance *instance,
                     Error *error) {
    *instance = (Instance){.cameras.source = source->name, .targets.source = source->name};
    if (cube_file_starts(source))
        return cube_file_parse(source, listeners, instance, error);
    Reading reading = {.targets = {"target", MAX_TARGETS, .points.source = source->name},
                       .cameras = {"camera", MAX_CAMERAS, .points.source = source->name},
                       .decimals.file = source->name};
    bool ok = named_table_open(&reading.table, source, &columns, error);
    if (!ok)
        error_append(error,
                     "; a table has the columns target, camera_a, camera_b and cost, or is a "
                     "cube that starts with its n");
    for (const Row *row; ok && (ok = named_table_next(&reading.table, &row, error)) && row;)
        ok = read_row(&reading, error) && interrupt_check(error);
    ok = ok && decimal_finish(&reading.decimals, reading.table.layout.separator, error) &&
         (reading.rows.count ||
          fail_at(error, source->name, reading.table.lines.number, "the table has no rows")) &&
         make_instance(&reading, instance, error);
    if (ok)
        listener_tell(&listeners->details, "%s: %zu targets, %zu cameras and %zu triples allowed",
                      source->name, instance->targets.count, instance->cameras.count,
                      instance->table.first[instance->targets.count]);
    for (size_t i = 0; i < 2; i++) {
        Ids *ids = i ? &reading.cameras : &reading.targets;
        if (ok)
            warn_of_twins(ids, &listeners->remarks);
        points_release(&ids->points);
        map_release(&ids->places);
    }
    free(reading.rows.items);
    named_table_release(&reading.table);
    return ok;
}

static void write_row(const Instance *instance, size_t target, TableEntry entry, Buffer *out) {
    const char *name = points_name(&instance->targets, target);
    cell_add_guarded(out, name, *name == '#' ? '#' : ','); /* in quotes, so that it is no comment */
    for (size_t end = 0; end < 2; end++) {
        buffer_add_char(out, ',');
        cell_add_guarded(out, points_name(&instance->cameras, entry.pair.camera[end]), ',');
    }
    buffer_printf(out, ",%s\n", isinf(entry.cost) ? "inf" : number_text(entry.cost).text);
}

/* A target or a camera that is in no entry gets a row that costs inf, or it would be lost. */
void cost_file_write(const Instance *instance, Buffer *out) {
    const CostTable *table = &instance->table;
    bool *written = memory_array(instance->cameras.count, sizeof *written);
    buffer_add(out, "target,camera_a,camera_b,cost\n");
    for (size_t k = 0; k < instance->targets.count; k++) {
        const TableEntry none = {pair_of(0, 1), UNBOUNDED};
        const size_t count = table->first[k + 1] - table->first[k];
        for (size_t i = 0; i < size_max(count, 1); i++) {
            const TableEntry entry = count ? table->entries[table->first[k] + i] : none;
            write_row(instance, k, entry, out);
            written[entry.pair.camera[0]] = written[entry.pair.camera[1]] = true;
        }
    }
    for (size_t c = 0; c < instance->cameras.count; c++)
        if (!written[c]) {
            write_row(instance, 0, (TableEntry){pair_of(0, size_max(c, 1)), UNBOUNDED}, out);
            written[1] = true;
        }
    free(written);
}
