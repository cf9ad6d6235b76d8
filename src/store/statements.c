#include "store/statements.h"

#include "store/sql.h"

bool statement_fetch(Store *store, const char *name, Table *table, Error *error) {
    const RowSink sink = table_sink(table);
    return store_select(store, statement_named(name), NULL, 0, &sink, error);
}

bool statement_fetch_by(Store *store, const char *name, Cell value, Table *table, Error *error) {
    const RowSink sink = table_sink(table);
    return store_select(store, statement_named(name), &value, 1, &sink, error);
}

typedef struct {
    const char *name;
    NumberText (*write)(double value);
} Wording;

static void call_wording(sqlite3_context *context, int count, sqlite3_value **values) {
    const Wording *wording = sqlite3_user_data(context);
    (void)count;
    if (sqlite3_value_type(values[0]) != SQLITE_NULL)
        sqlite3_result_text(context, wording->write(sqlite3_value_double(values[0])).text, -1,
                            SQLITE_TRANSIENT); /* NOLINT(performance-no-int-to-ptr) */
}

void statements_add_functions(Store *store) {
    static Wording wordings[] = {
        {"gap_text", gap_text}, {"time_text", time_text}, {"count_text", count_text}};
    for (size_t i = 0; i < COUNT_OF(wordings); i++)
        sqlite3_create_function(store->db, wordings[i].name, 1, SQLITE_UTF8 | SQLITE_DETERMINISTIC,
                                &wordings[i], call_wording, NULL, NULL);
}
