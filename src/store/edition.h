/* The schemas that foadb has written, and which of them a file has. */
#pragma once

#include "base/hash.h"
#include "store/sql.h"

/* A table, view or index. An edition knows only its name and fingerprint. */
typedef struct {
    const char *type, *name, *sql;
    HashText fingerprint; /* of its definition, apart from comments and spacing */
} Object;

typedef LIST(Object) Objects;

/* Each appends in the order of creation. Strings go in the pool, and the caller frees the list. */
void objects_of_file(Store *store, Pool *pool, Objects *objects);
void objects_of_schema(Store *store, const char *schema, Pool *pool, Objects *objects);
/* Those of an open file that the newest edition names, which leaves out the user's own. */
void objects_of_foadb(Store *store, const char *editions, Pool *pool, Objects *objects);

/* NULL if there is none. Letter case does not count, as in SQL. */
const Object *objects_find(const Objects *objects, const char *name);

/* Finds the edition of this format that the file has, in a text like schema/editions.txt, and
 * returns whether that is the newest of all. A format of 0 stands for any. If there is none, the
 * file is damaged. */
bool edition_find(Store *store, const char *editions, int64_t format, Pool *pool, Objects *edition);

/* Appends the lines that describe these objects as an edition. */
void edition_write(const Objects *objects, int64_t format, Buffer *out);
