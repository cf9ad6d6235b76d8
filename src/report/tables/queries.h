/* The named queries. Each is a view, with a narrower form for people. */
#pragma once

#include "report/tables/format.h"
#include "run/current/coverage.h"

typedef struct {
    const char *name, *help;
    const char *order; /* for a view that has none of its own */
    TableStyle table_style;
    const char *legend; /* may be NULL */
} NamedQuery;

/* Ends with a row whose name is NULL. The first row is the default. */
extern const NamedQuery named_queries[];

/* Its SQL for people, from schema/readable, and with every column for programs. */
const char *query_readable(const NamedQuery *query);
const char *query_whole(const NamedQuery *query, Pool *pool);

/* Says how many rows are not current, if any, and whether they are left out. */
void tell_of_stale_rows(const Listener *listener, int64_t stale, bool left_out);

/* Says how many rows and groups `invalid: skip` left out, if any. */
void tell_of_omissions(const Listener *listener, int64_t rows, int64_t groups);

/* Says how many runs each config asks for that lacks some. Returns how many are missing. */
size_t tell_of_missing_runs(const Listener *listener, const Coverages *coverages, bool filtered);
