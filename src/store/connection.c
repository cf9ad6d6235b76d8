#include "store/connection.h"

#include "base/clock.h"
#include "system/file.h"
#include "system/interrupt.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* At 20 ms each, a file gets a second to stop changing. */
enum { MAX_ATTEMPTS = 50 };

static int on_busy(void *context, int attempts) {
    Store *store = context;
    /* SQLite takes "no locks available" for a lock that is held. A short one may be a glitch. */
    if (errno == ENOLCK && attempts >= 10) {
        store->lock_failure = errno;
        return 0;
    }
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

void connection_wait_for_locks(Store *store) {
    sqlite3_busy_handler(store->db, on_busy, store);
}

/* The schema is trusted, since SQLite 3.40 otherwise refuses a user's index on json_extract. No
 * function that it could call has an effect, and foadb's own views are checked. */
static void configure(Store *store) {
    connection_wait_for_locks(store);
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_DEFENSIVE, 1, NULL);
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 1, NULL);
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, NULL);
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_ENABLE_LOAD_EXTENSION, 0, NULL);
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_ENABLE_FTS3_TOKENIZER, 0, NULL);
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
    configure(store);
}

static void disconnect(Store *store) {
    for (; store->prepared.count; store->prepared.count--)
        sqlite3_finalize(store->prepared.items[store->prepared.count - 1].statement);
    sqlite3_close(store->db);
    store->db = NULL;
}

bool connection_sees_our_tables(const char *path) {
    Store probe = {.path = path};
    connect_to(&probe, path, SQLITE_OPEN_READONLY, "?immutable=1");
    const bool seen = sql_finish(&probe, sql_bind(&probe, "connection/our_tables", NULL, 0));
    disconnect(&probe);
    free(probe.prepared.items);
    pool_release(&probe.pool);
    return seen;
}

void connection_open_to_write(Store *store) {
    connect_to(store, store->path, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE, "");
}

void connection_take_copy(Store *store) {
    sqlite3 *copy = NULL;
    sqlite3_open_v2("", &copy, SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX, NULL);
    sqlite3_backup *backup = sqlite3_backup_init(copy, "main", store->db, "main");
    const bool whole = sqlite3_backup_step(backup, -1) == SQLITE_DONE;
    const bool copied = sqlite3_backup_finish(backup) == SQLITE_OK && whole;
    disconnect(store);
    store->db = copy;
    if (!copied)
        sql_fail(store);
    configure(store);
}

/* The database's files, by what follows its name. */
static const char *const parts[] = {"-wal", "-journal", ""};

/* SQLite keeps side files beside the file that a link leads to. */
static const char *part_path(Store *store, const char *suffix) {
    char *real = realpath(store->path, NULL);
    const char *path = pool_printf(&store->pool, "%s%s", real ? real : store->path, suffix);
    free(real);
    return path;
}

/* Changes whenever one of the files does. */
static const char *stamp_of(Store *store) {
    Buffer stamp = {0};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        struct stat status = {0};
        stat(part_path(store, parts[i]), &status);
        buffer_printf(&stamp, "%lld %lld.%ld ", (long long)status.st_size,
                      (long long)status.st_ctim.tv_sec, status.st_ctim.tv_nsec);
    }
    return buffer_finish(&stamp, &store->pool);
}

/* No lock protects the copying, so this returns false if the files changed meanwhile. */
static bool connect_to_copy(Store *store) {
    Pool *pool = &store->pool;
    const char *before = stamp_of(store), *folder = folder_make_temporary(pool, &store->error);
    if (!folder)
        return true;
    Error error = {0};
    for (size_t i = 0; i < COUNT_OF(parts) && !error.kind; i++)
        if (!*parts[i] || file_exists(part_path(store, parts[i])))
            file_copy(part_path(store, parts[i]), pool_printf(pool, "%s/copy%s", folder, parts[i]),
                      &error);
    const bool steady = strcmp(before, stamp_of(store)) == 0;
    if (steady && error.kind) {
        store->error = error;
    } else if (steady) {
        connect_to(store, path_join(pool, folder, "copy"), SQLITE_OPEN_READWRITE, "?vfs=unix-none");
        sql_script(store, "PRAGMA locking_mode = EXCLUSIVE; PRAGMA schema_version");
        if (!store->error.kind)
            connection_take_copy(store);
    }
    folder_remove(folder);
    return steady;
}

/* Returns false, with no connection, if the file cannot be read where it is. Someone may have
 * turned on write-ahead logging, whose readers make its side files unless another program has them
 * open. */
static bool connect_in_place(Store *store, bool write_ahead) {
    if (write_ahead &&
        !(file_exists(part_path(store, "-wal")) && file_exists(part_path(store, "-shm"))))
        return false;
    connect_to(store, store->path, SQLITE_OPEN_READONLY, write_ahead ? "?readonly_shm=1" : "");
    if (store->error.kind ||
        sqlite3_exec(store->db, "PRAGMA schema_version", NULL, NULL, NULL) == SQLITE_OK)
        return true;
    const int code = sqlite3_errcode(store->db);
    if (!sql_cannot_lock(store) && code != SQLITE_READONLY && code != SQLITE_CANTOPEN)
        return true; /* the next statement will say what is wrong */
    disconnect(store);
    store->lock_failure = 0;
    return false;
}

void connection_open_to_read(Store *store, bool write_ahead) {
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
        if (connect_in_place(store, write_ahead) || connect_to_copy(store) ||
            !interrupt_check(&store->error))
            return;
        clock_sleep(0.02);
    }
    error_set(&store->error, ERROR_RUNTIME,
              "%s: it keeps changing, and cannot be locked for reading; try again when the program "
              "that writes it has ended",
              store->path);
}
