/* The format of the file: making it, recognising it, and bringing an old one up to date. */
#pragma once

#include "store/sql.h"

enum { APPLICATION_ID = 0x666f6164 }; /* "foad" */

typedef struct {
    int64_t number;
    const char *schema;
    const char *editions; /* as in schema/editions.txt; the last is that of `schema` */
} Format;

/* The format that this build writes. */
Format format_current(void);

/* Refuses a file that is someone else's, newer, or not as foadb made it. For writing, creates or
 * migrates it in one transaction. For reading, an older one is migrated in a private copy. */
void format_adopt(Store *store, const Format *format);
