#include "store/store.h"

#include "store/connection.h"
#include "store/format.h"
#include "store/statements.h"
#include "system/file.h"
#include "system/interrupt.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static int on_progress(void *context) {
    (void)context;
    return interrupted();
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
    const char *id = header + APPLICATION_ID_AT;
    return !length || memcmp(id, "foad", 4) == 0 ||
           (length == sizeof header && memcmp(id, "\0\0\0\0", 4) == 0 &&
            connection_sees_our_tables(path)) ||
           fail_at(error, path, 0, "this is not a foadb database: %s",
                   length < sizeof header ? "it is cut short" : "another program made it");
}

static Store *open_inspected(const char *path, StoreMode mode, bool write_ahead, Listener listener,
                             Error *error) {
    Store *store = memory_array(1, sizeof *store);
    store->path = pool_text(&store->pool, path);
    store->mode = mode;
    store->listener = listener;
    if (mode == STORE_READ)
        connection_open_to_read(store, write_ahead);
    else
        connection_open_to_write(store);
    const Format format = format_current();
    format_adopt(store, &format);
    /* A batch should fit the cache, or it locks readers out until it is committed. */
    sql_script(store, "PRAGMA cache_size = -65536; PRAGMA cell_size_check = ON");
    if (mode == STORE_READ && !store->error.kind) {
        sql_script(store, "PRAGMA query_only = ON");
        statements_add_functions(store);
        sqlite3_progress_handler(store->db, 10000, on_progress, NULL);
    }
    if (store_ok(store, error))
        return store;
    store_close(store);
    return NULL;
}

/* SQLite would give it mode 0644, whatever the umask allows, and its journal the same. */
static void create_if_missing(const char *path) {
    const int descriptor =
        file_exists(path) ? -1 : open(path, O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
    if (descriptor >= 0)
        close(descriptor);
}

Store *store_open(const char *path, StoreMode mode, Listener listener, Error *error) {
    bool write_ahead = false;
    sqlite3_config(SQLITE_CONFIG_MEMSTATUS, 0); /* its lock is on every allocation */
    if (mode == STORE_WRITE)
        create_if_missing(path);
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
    connection_wait_for_locks(store);
}
