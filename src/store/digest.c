#include "store/digest.h"

#include "base/hash.h"
#include "store/sql.h"

#include <string.h>

static HashText digest_of(Store *store, int64_t experiment) {
    Buffer key = {0};
    sqlite3_stmt *row = SQL_ROWS(store, "digest/texts", cell_integer(experiment));
    while (sql_next(store, row))
        buffer_append(&key, sql_peek(row, 0), strlen(sql_peek(row, 0)) + 1);
    const HashText digest = hash_text(hash_bytes(buffer_text(&key), key.length));
    buffer_release(&key);
    return digest;
}

bool store_digest_holds(Store *store, int64_t experiment) {
    const HashText digest = digest_of(store, experiment);
    return SQL_RUN(store, "digest/holds", cell_text(digest.text), cell_integer(experiment));
}

void store_renew_digest(Store *store, int64_t experiment) {
    const HashText digest = digest_of(store, experiment);
    SQL_RUN(store, "digest/renew", cell_text(digest.text), cell_integer(experiment));
}

bool store_digests_are_new(const Store *store) {
    return store->digests_are_new;
}
