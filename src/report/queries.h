/* The named queries. Each is a view, with a narrower form for people. */
#pragma once

#include "base/error.h"

#include <stdint.h>

/* SQL that rounds a gap for people. Below 1e-12 a gap is only the rounding of a sum. */
#define SQL_GAP(x)                                                                                 \
    "CASE WHEN " x " < 1e-12 THEN '0' WHEN " x " NOT NULL THEN printf('%.2g', " x ") END"

typedef struct {
    const char *name, *help;
    const char *all;      /* every column, for programs */
    const char *readable; /* for tables, Markdown, LaTeX and the report */
    size_t headings;      /* leading columns that a terminal table may turn into headings */
    bool fits;            /* a terminal table is held to 100 columns */
    const char *legend;   /* may be NULL */
} NamedQuery;

/* Ends with a row whose name is NULL. The first row is the default. */
extern const NamedQuery named_queries[];

/* Says how many rows are not current, if any, and whether they are left out. */
void tell_of_stale_rows(const Listener *listener, int64_t stale, bool left_out);

/* Says how many rows and groups `invalid: skip` left out, if any. */
void tell_of_omissions(const Listener *listener, int64_t rows, int64_t groups);
