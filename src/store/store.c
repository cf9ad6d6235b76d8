#include "store/store.h"

#include "base/clock.h"
#include "base/file.h"
#include "store/format.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static int on_busy(void *context, int attempts) {
    Store *store = context;
    const double now = clock_now();
    if (attempts == 0)
        store->waiting_since = now;
    if (!store->said_waiting && now - store->waiting_since > 1) {
        store->said_waiting = true;
        listener_tell(&store->listener,
                      "waiting for %s: it is locked by another program, such as a reader with an "
                      "open transaction. Nothing is lost while foadb waits",
                      store->path);
    }
    if (interrupted() && store->give_up_at == 0)
        store->give_up_at = now + 0.4;
    clock_sleep(attempts < 10 ? 0.001 * (attempts + 1) : 0.02);
    return !interrupted() || now < store->give_up_at;
}

static int on_progress(void *context) {
    (void)context;
    return interrupted();
}

static void connect_to(Store *store, const char *path, int flags, const char *options) {
    Buffer uri = {0};
    buffer_add(&uri, "file:");
    for (const char *at = path_absolute(&store->pool, path); *at; at++)
        buffer_printf(&uri, "%%%02x", (unsigned char)*at);
    buffer_add(&uri, options);
    if (sqlite3_open_v2(uri.data, &store->db, flags | SQLITE_OPEN_URI | SQLITE_OPEN_NOMUTEX,
                        NULL) != SQLITE_OK)
        sql_fail(store);
    buffer_release(&uri);
    sqlite3_busy_handler(store->db, on_busy, store);
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_DEFENSIVE, 1, NULL);
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, NULL);
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, NULL);
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_ENABLE_LOAD_EXTENSION, 0, NULL);
}

/* SQLite keeps side files beside the file that a link leads to. */
static const char *side_file(Store *store, const char *suffix) {
    char *real = realpath(store->path, NULL);
    const char *path = pool_printf(&store->pool, "%s%s", real ? real : store->path, suffix);
    free(real);
    return path;
}

/* Recovery writes, so a reader does it on a copy of the database and its side file. */
static void connect_to_recovered_copy(Store *store, const char *suffix) {
    Pool *pool = &store->pool;
    const char *folder = folder_make_temporary(pool, &store->error);
    if (!folder)
        return;
    const char *copy = path_join(pool, folder, "copy");
    if (file_copy(side_file(store, suffix), pool_printf(pool, "%s%s", copy, suffix),
                  &store->error) &&
        file_copy(store->path, copy, &store->error)) {
        connect_to(store, copy, SQLITE_OPEN_READWRITE, "");
        format_take_copy(store);
    }
    folder_remove(folder);
}

static void connect_to_read(Store *store, bool write_ahead) {
    if (write_ahead && file_exists(side_file(store, "-wal"))) {
        connect_to_recovered_copy(store, "-wal");
        return;
    }
    /* Someone may have turned on write-ahead logging, whose readers make side files. */
    connect_to(store, store->path, SQLITE_OPEN_READONLY, write_ahead ? "?immutable=1" : "");
    if (!store->error.kind &&
        sqlite3_exec(store->db, "PRAGMA schema_version", NULL, NULL, NULL) != SQLITE_OK &&
        sqlite3_extended_errcode(store->db) == SQLITE_READONLY_ROLLBACK) {
        sqlite3_close(store->db);
        store->db = NULL;
        connect_to_recovered_copy(store, "-journal");
    }
}

/* Reads the header before SQLite sees the file, since opening a stranger's database can change it.
 */
static bool inspect(const char *path, StoreMode mode, bool *write_ahead, Error *error) {
    enum { WRITE_VERSION_AT = 18, APPLICATION_ID_AT = 68 };
    struct stat status;
    if (stat(path, &status) != 0)
        return (mode == STORE_WRITE && errno == ENOENT) ||
               fail_at(error, path, 0, "cannot read the database: %s", strerror(errno));
    if (!S_ISREG(status.st_mode))
        return fail_at(error, path, 0, "this is not a foadb database, nor a plain file");
    if (status.st_size == 0)
        return mode == STORE_WRITE ||
               fail_at(error, path, 0, "this is not a foadb database: the file is empty");
    char header[100] = {0};
    FILE *file = fopen(path, "rbe");
    if (!file)
        return fail_at(error, path, 0, "cannot read the database: %s", strerror(errno));
    const size_t length = fread(header, 1, sizeof header, file);
    fclose(file);
    *write_ahead = header[WRITE_VERSION_AT] == 2;
    if (length && memcmp(header, "SQLite format 3", 16) != 0)
        return fail_at(error, path, 0, "this is not a foadb database, nor any SQLite database");
    return !length || memcmp(header + APPLICATION_ID_AT, "foad", 4) == 0 ||
           fail_at(error, path, 0, "this is not a foadb database: %s",
                   length < sizeof header ? "it is cut short" : "another program made it");
}

static Store *open_inspected(const char *path, StoreMode mode, bool write_ahead, Listener listener,
                             Error *error) {
    sqlite3_config(SQLITE_CONFIG_MEMSTATUS, 0); /* its lock is on every allocation */
    Store *store = memory_array(1, sizeof *store);
    store->path = pool_text(&store->pool, path);
    store->mode = mode;
    store->listener = listener;
    if (mode == STORE_READ)
        connect_to_read(store, write_ahead);
    else
        connect_to(store, path, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE, "");
    const Format format = format_current();
    format_adopt(store, &format);
    /* A batch should fit the cache, or it locks readers out until it is committed. */
    sql_script(store, "PRAGMA cache_size = -65536; PRAGMA cell_size_check = ON");
    if (mode == STORE_READ && !store->error.kind) {
        sql_script(store, "PRAGMA query_only = ON");
        sqlite3_progress_handler(store->db, 10000, on_progress, NULL);
    }
    if (store_ok(store, error))
        return store;
    store_close(store);
    return NULL;
}

Store *store_open(const char *path, StoreMode mode, Listener listener, Error *error) {
    bool write_ahead = false;
    return inspect(path, mode, &write_ahead, error)
               ? open_inspected(path, mode, write_ahead, listener, error)
               : NULL;
}

/* Closing the file after a look at its header would drop the first connection's locks. */
Store *store_open_again(const Store *store, Listener listener, Error *error) {
    return open_inspected(store->path, STORE_WRITE, false, listener, error);
}

bool store_open_if_any(const char *path, Listener listener, Store **store, Error *error) {
    struct stat status;
    const bool fresh = stat(path, &status) != 0 || (S_ISREG(status.st_mode) && status.st_size == 0);
    *store = fresh ? NULL : store_open(path, STORE_READ, listener, error);
    return fresh || *store;
}

void store_close(Store *store) {
    if (!store)
        return;
    for (size_t i = 0; i < store->prepared.count; i++)
        sqlite3_finalize(store->prepared.items[i].statement);
    if (store->db && store->error.kind && store->mode == STORE_WRITE)
        store_roll_back(store);
    sqlite3_close(store->db);
    free(store->prepared.items);
    pool_release(&store->pool);
    free(store);
}

void store_begin(Store *store, StoreMode mode) {
    sql_script(store, mode == STORE_WRITE ? "BEGIN IMMEDIATE" : "BEGIN");
}

bool store_commit(Store *store, Error *error) {
    sql_script(store, "COMMIT");
    return store_ok(store, error);
}

void store_roll_back(Store *store) {
    sqlite3_busy_handler(store->db, NULL, NULL);
    sqlite3_exec(store->db, "ROLLBACK", NULL, NULL, NULL);
    /* After a failed write it takes a read to play the journal back and leave one file again. */
    sqlite3_exec(store->db, "PRAGMA schema_version", NULL, NULL, NULL);
    sqlite3_busy_handler(store->db, on_busy, store);
}

bool store_ok(const Store *store, Error *error) {
    if (store->error.kind)
        *error = store->error;
    return !store->error.kind;
}

const char *store_path(const Store *store) {
    return store->path;
}
