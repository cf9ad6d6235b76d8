/* The charts of a report, made from a database. */
#pragma once

#include "report/chart.h"
#include "store/store.h"

enum { MOST_CHARTED_SOLVERS = 13, MOST_DRAWN_FAMILIES = 48 };

typedef struct {
    const char *heading, *introduction;
    const char *when_empty;
    LIST(Chart) charts;
} Section;

/* Zero it to start. */
typedef struct {
    LIST(Section) sections;
    Section hunted;
    LIST(const char *) solvers; /* by ink; NULL for an ink that is free */
    bool solvers_left_out, families_left_out, finds_left_out;
    Pool pool;
} Gallery;

bool gallery_build(Gallery *gallery, Store *store, Error *error);
void gallery_release(Gallery *gallery);

/* False for a solver that is not charted. */
bool gallery_ink(const Gallery *gallery, const char *solver, Ink *ink);

/* The sections of each family's worst instance, and of the hunts' finds; parts of gallery_build. */
bool gallery_add_worst(Gallery *gallery, Store *store, Error *error);
bool gallery_add_hunted(Gallery *gallery, Store *store, Error *error);
