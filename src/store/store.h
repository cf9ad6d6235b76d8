/* The database file: opening it safely, and transactions.
 *
 * Errors stick. After a statement fails, later ones do nothing, and store_commit or store_ok
 * reports the first failure. */
#pragma once

#include "base/error.h"

enum { STORE_FORMAT = 3 };

typedef struct Store Store;

typedef enum {
    STORE_READ,  /* never writes or creates a file beside the database, and trusts nothing in it */
    STORE_WRITE, /* creates the database if there is none */
} StoreMode;

/* Returns NULL for a file that is not a foadb database of a known format, and leaves it as it
 * was. The listener hears why foadb is waiting. */
Store *store_open(const char *path, StoreMode mode, Listener listener, Error *error);

/* A second connection to a store that is open for writing, for another thread. */
Store *store_open_again(const Store *store, Listener listener, Error *error);

/* Opens for reading what store_open would open for writing. Sets NULL if that would be new. */
bool store_open_if_any(const char *path, Listener listener, Store **store, Error *error);

/* Rolls back what is not committed. Takes NULL. */
void store_close(Store *store);

/* Both wait for other processes for as long as it takes, or until interrupted. */
void store_begin(Store *store, StoreMode mode);
bool store_commit(Store *store, Error *error);

/* Gives up the transaction, even after a failure. */
void store_roll_back(Store *store);

bool store_ok(const Store *store, Error *error);
const char *store_path(const Store *store);
