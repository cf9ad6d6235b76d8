/* Taking rows out of a database, and the record of that. */
#pragma once

#include "store/filters.h"

/* A row of `removals`. */
typedef struct {
    double removed_at;
    const char *options, *experiments, *limits;
    int64_t rows, runs;
    const char *digest;
} Removal;

typedef LIST(Removal) Removals;

/* Appends them, oldest first. */
void store_load_removals(Store *store, Pool *pool, Removals *removals);

/* Adds it, unless it is there. */
void store_add_removal(Store *store, const Removal *removal);

/* For a writer that keeps ids from one transaction to the next, which a removal may free for other
 * rows. The first call notes how many removals there are, and a later one fails if there are more.
 */
bool store_check_no_removal(Store *store, Error *error);

/* Appends the runs whose limits may be those of a config that a removal took them from. */
void store_list_inherited_limits(Store *store, Ids *runs);

HashText removal_digest(const Removal *removal);

/* Says what each removal took and when, in a line. Of many, it tells the last ones. */
void tell_of_removals(Store *store, const Listener *listener);

typedef struct {
    const Filters *filters;
    bool stale; /* only the rows that are not current */
    bool dry;
    const char *options; /* for the record */
} RemovalOrder;

/* Zero it to start, and release its pool. */
typedef struct {
    Removal record;
    int64_t current;    /* of the rows */
    int64_t shared;     /* runs that stay for other rows */
    int64_t wiped;      /* experiments that go with their configs */
    int64_t references; /* rows that stay for a find */
    int64_t ungraded;   /* rows that stay, and lose their optimum */
    Pool pool;
} RemovalTally;

/* In one transaction. Filters that name only experiments also take those experiments' configs. A
 * dry order only counts, and takes a store that reads. */
bool store_remove(Store *store, const RemovalOrder *order, RemovalTally *tally, Error *error);
