#include "store/sight.h"

#include "base/number.h"
#include "model/visibility.h"
#include "store/sql.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static int64_t add_network(Store *store, const Sight *sight, size_t m) {
    const HashText digest = hash_text(sight_rules_hash(sight, m));
    int64_t id = SQL_RUN(store, "sight/find_network", cell_text(digest.text));
    if (id)
        return id;
    SQL_RUN(store, "sight/add_network", cell_text(digest.text));
    id = sqlite3_last_insert_rowid(store->db);
    Bulk bulk;
    bulk_start(&bulk, store, "network_cones");
    for (const Cone *cone = sight->cones; cone && cone < sight->cones + m; cone++)
        bulk_add(&bulk, SQL_CELLS(cell_integer(id), cell_integer(cone - sight->cones),
                                  cell_real(isinf(cone->range) ? UNKNOWN : cone->range),
                                  cell_real(cone->fov), cell_real(cone->x), cell_real(cone->y)));
    bulk_finish(&bulk);
    bulk_start(&bulk, store, "network_walls");
    for (size_t i = 0; i < sight->walls.count; i++) {
        const Wall *wall = &sight->walls.items[i];
        bulk_add(&bulk, SQL_CELLS(cell_integer(id), cell_size(i), cell_real(wall->x[0]),
                                  cell_real(wall->y[0]), cell_real(wall->x[1]),
                                  cell_real(wall->y[1]), cell_real(wall->slack)));
    }
    bulk_finish(&bulk);
    return id;
}

/* There may be millions of numbers, and printf would take most of the time. */
static void write_lists(const Instance *instance, Buffer *json) {
    for (size_t k = 0; k < instance->targets.count; k++) {
        const Seers seers = seers_of(instance, k);
        buffer_add(json, k ? "],[" : "[[");
        for (size_t i = 0; i < seers.count; i++) {
            char text[12];
            size_t start = sizeof text;
            for (uint32_t rest = seers.cameras[i]; rest || start == sizeof text; rest /= 10)
                text[--start] = (char)('0' + rest % 10);
            if (i)
                text[--start] = ',';
            buffer_append(json, text + start, sizeof text - start);
        }
    }
    buffer_add(json, "]]");
}

void store_add_sight(Store *store, int64_t id, const Instance *instance) {
    const Sight *sight = &instance->sight;
    if (!sight_is_limited(sight))
        return;
    Buffer json = {0};
    if (sight->listed)
        write_lists(instance, &json);
    const int64_t network = sight->cones || sight->walls.count
                                ? add_network(store, sight, instance->cameras.count)
                                : -1;
    SQL_RUN(store, "sight/add", cell_integer(id), cell_count(network), cell_text(json.data));
    buffer_release(&json);
}

/* Takes exactly what write_lists writes. */
static bool read_lists(const char *json, Instance *instance) {
    SightLines lines = {0};
    bool ok = true;
    for (uint32_t k = 0; ok && k < instance->targets.count; k++) {
        ok = *json++ == (k ? ',' : '[') && *json++ == '[';
        for (bool first = true; ok && *json != ']'; first = false) {
            char *end = NULL;
            ok = (first || *json++ == ',') && isdigit((unsigned char)*json);
            const unsigned long camera = ok ? strtoul(json, &end, 10) : 0;
            ok = ok && camera < instance->cameras.count;
            LIST_PUSH(lines, ((SightLine){k, (uint32_t)camera}));
            json = end;
        }
        json = ok ? json + 1 : json;
    }
    ok = ok && strcmp(json, "]") == 0;
    if (ok)
        sight_limit_to_lines(instance, &lines);
    free(lines.items);
    return ok;
}

static bool load_network(Store *store, int64_t id, const char *digest, Instance *instance) {
    const size_t m = instance->cameras.count;
    LIST(Cone) cones = {0};
    Sight rules = {0};
    bool whole = true;
    sqlite3_stmt *row = SQL_ROWS(store, "sight/cones", cell_integer(id));
    while (sql_next(store, row)) {
        whole = whole && sql_count(row, 0) == (int64_t)cones.count;
        LIST_PUSH(cones, ((Cone){isnan(sql_real(row, 1)) ? UNBOUNDED : sql_real(row, 1),
                                 sql_real(row, 2), sql_real(row, 3), sql_real(row, 4)}));
    }
    row = SQL_ROWS(store, "sight/walls", cell_integer(id));
    while (sql_next(store, row)) {
        whole = whole && sql_count(row, 0) == (int64_t)rules.walls.count;
        LIST_PUSH(rules.walls, ((Wall){{sql_real(row, 1), sql_real(row, 2)},
                                       {sql_real(row, 3), sql_real(row, 4)},
                                       sql_real(row, 5)}));
    }
    rules.cones = cones.items;
    Error too_many;
    whole = whole && (!cones.count || cones.count == m) &&
            strcmp(hash_text(sight_rules_hash(&rules, m)).text, digest) == 0 &&
            sight_limit_by_rules(instance, rules.cones, rules.walls.items, rules.walls.count,
                                 &too_many);
    sight_release(&rules);
    return whole;
}

const char *store_load_sight(Store *store, int64_t id, Instance *instance) {
    const char *flaw = NULL;
    sqlite3_stmt *row = SQL_ROWS(store, "sight/load", cell_integer(id));
    while (sql_next(store, row)) {
        if (sqlite3_column_type(row, 1) != SQLITE_NULL && !read_lists(sql_peek(row, 1), instance))
            flaw = "its list of who sees what is malformed";
        else if (sqlite3_column_type(row, 0) != SQLITE_NULL &&
                 !load_network(store, sql_count(row, 0), sql_peek(row, 2), instance))
            flaw = "its cones and walls are not those that were stored";
        else if (!sight_is_limited(&instance->sight))
            flaw = "its row in `instance_sight` hides nothing";
    }
    return flaw;
}
