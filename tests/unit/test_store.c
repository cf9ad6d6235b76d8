/* Migration, tried with formats that do not exist yet. */
#include "support.h"

#include "store/edition.h"
#include "store/format.h"
#include "store/write.h"
#include "system/file.h"

#include <stdlib.h>
#include <string.h>

static const char *edition_of(const char *schema, int64_t format, Pool *pool) {
    Store model = {0};
    Objects objects = {0};
    Buffer text = {0};
    objects_of_schema(&model, schema, pool, &objects);
    CHECK(!model.error.kind, "%s", model.error.text);
    edition_write(&objects, format, &text);
    free(objects.items);
    return buffer_finish(&text, pool);
}

static void the_last_edition_is_the_present_schema(void) {
    Pool pool = {0};
    const Format format = format_current();
    const char *wanted = edition_of(format.schema, format.number, &pool),
               *found = strstr(format.editions, wanted);
    CHECK(found && strcmp(found, wanted) == 0, "append to schema/editions.txt:\n%s", wanted);
    pool_release(&pool);
}

/* Opens the file as a later foadb would, whose schema has `to` in place of `from`. Returns the
 * answer to the query, or -1. */
static int64_t open_as_later(const char *path, StoreMode mode, const char *from, const char *to,
                             const char *query) {
    Pool pool = {0};
    Error error;
    Buffer schema = {0};
    Format later = format_current();
    buffer_add_replaced(&schema, later.schema, from, to);
    later.schema = buffer_finish(&schema, &pool);
    later.editions =
        pool_printf(&pool, "%s%s", later.editions, edition_of(later.schema, ++later.number, &pool));
    Store *store = store_open(path, mode, (Listener){0}, &error);
    int64_t answer = -1;
    if (store) {
        format_adopt(store, &later);
        sqlite3_stmt *statement = NULL;
        if (!store->error.kind &&
            sqlite3_prepare_v2(store->db, query, -1, &statement, NULL) != SQLITE_OK)
            sql_fail(store);
        answer = sql_finish(store, statement);
        sqlite3_finalize(statement);
        answer = store_ok(store, &error) ? answer : -1;
    }
    store_close(store);
    pool_release(&pool);
    return answer;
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
    static const char name[] = "name   TEXT NOT NULL UNIQUE",
                      wider[] = "name   TEXT NOT NULL UNIQUE, later INTEGER NOT NULL DEFAULT 7",
                      impossible[] = "name   TEXT NOT NULL UNIQUE, later INTEGER NOT NULL",
                      query[] = "SELECT later FROM experiment_names WHERE name = 'kept'";
    Pool pool = {0};
    Error error;
    const char *folder = folder_make_temporary(&pool, &error);
    const char *path = path_join(&pool, folder ? folder : "/nonexistent", "old.db");
    Store *store = store_open(path, STORE_WRITE, (Listener){0}, &error);
    CU_ASSERT_FATAL(store && store_add_experiment(store, "kept") == 1);
    store_close(store);
    const Hash before = file_hash(path);

    CU_ASSERT_EQUAL(open_as_later(path, STORE_READ, name, wider, query), 7);
    CU_ASSERT_EQUAL(open_as_later(path, STORE_READ, "AS configs,", "AS configs, 8 AS later,",
                                  "SELECT later FROM experiments"),
                    8);
    CU_ASSERT_EQUAL(open_as_later(path, STORE_WRITE, name, impossible, query), -1);
    CU_ASSERT_EQUAL(file_hash(path).low, before.low);

    CU_ASSERT_EQUAL(open_as_later(path, STORE_WRITE, name, wider, query), 7);
    CU_ASSERT(!store_open(path, STORE_READ, (Listener){0}, &error) &&
              strstr(error.text, pool_printf(&pool, "has format version %d", STORE_FORMAT + 1)));
    folder_remove(path_folder(&pool, path));
    pool_release(&pool);
}

CU_TestInfo store_tests[] = {
    TEST(the_last_edition_is_the_present_schema),
    TEST(an_older_format_is_migrated_whole_or_not_at_all),
    CU_TEST_INFO_NULL,
};
