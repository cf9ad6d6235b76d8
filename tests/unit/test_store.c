/* Migration, tried with a format that does not exist yet. */
#include "support.h"

#include "base/file.h"
#include "store/format.h"
#include "store/write.h"

#include <string.h>

#define LATER_TABLE "CREATE TABLE later (name TEXT NOT NULL) STRICT;"

/* Opens the file as a later foadb would. Returns the rows that the migration made, or -1. */
static int64_t open_as_later(const char *path, StoreMode mode, const char *migration, Pool *pool) {
    Error error;
    const char *const migrations[] = {migration, NULL};
    const Format later = {pool_printf(pool, "%s" LATER_TABLE, format_current().schema), migrations};
    Store *store = store_open(path, mode, (Listener){0}, &error);
    if (!store)
        return -1;
    format_adopt(store, &later);
    const int64_t rows =
        SQL_RUN(store, "SELECT count(*) FROM later WHERE name = ?", cell_text("kept"));
    const bool ok = store_ok(store, &error);
    store_close(store);
    return ok ? rows : -1;
}

static Hash file_hash(const char *path) {
    Buffer bytes = {0};
    Error error;
    CU_ASSERT(file_read(path, &bytes, &error));
    const Hash hash = hash_bytes(bytes.data, bytes.length);
    buffer_release(&bytes);
    return hash;
}

static void an_older_format_is_migrated_whole_or_not_at_all(void) {
    static const char migration[] =
        LATER_TABLE "INSERT INTO later SELECT name FROM experiment_names;";
    Pool pool = {0};
    Error error;
    const char *folder = folder_make_temporary(&pool, &error);
    const char *path = path_join(&pool, folder ? folder : "/nonexistent", "old.db");
    Store *store = store_open(path, STORE_WRITE, (Listener){0}, &error);
    CU_ASSERT_FATAL(store && store_add_experiment(store, "kept") == 1);
    store_close(store);
    const Hash before = file_hash(path);

    CU_ASSERT_EQUAL(open_as_later(path, STORE_READ, migration, &pool), 1);
    CU_ASSERT_EQUAL(open_as_later(path, STORE_WRITE, LATER_TABLE "SELECT * FROM nowhere;", &pool),
                    -1);
    CU_ASSERT_EQUAL(file_hash(path).low, before.low);

    CU_ASSERT_EQUAL(open_as_later(path, STORE_WRITE, migration, &pool), 1);
    CU_ASSERT(!store_open(path, STORE_READ, (Listener){0}, &error) &&
              strstr(error.text, "format version 2") && strstr(error.text, "format version 1"));
    folder_remove(path_folder(&pool, path));
    pool_release(&pool);
}

CU_TestInfo store_tests[] = {
    TEST(an_older_format_is_migrated_whole_or_not_at_all),
    CU_TEST_INFO_NULL,
};
