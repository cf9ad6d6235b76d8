/* How SQLite is connected to the file. For src/store only. */
#pragma once

#include "store/sql.h"

/* Whether an SQLite file has tables with foadb's names. It takes no lock and plays back no journal,
 * so it cannot change a stranger's file. */
bool connection_sees_our_tables(const char *path);

void connection_open_to_write(Store *store);

/* Changes no file, and makes none beside the database. Where SQLite would have to, or cannot lock
 * the file, it connects to a private copy. `write_ahead` is what the file's header says. */
void connection_open_to_read(Store *store, bool write_ahead);

/* Replaces the connection by one to a private, temporary copy of its database. */
void connection_take_copy(Store *store);

/* Makes statements wait for other programs' locks, as they do at first. */
void connection_wait_for_locks(Store *store);
