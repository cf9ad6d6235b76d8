/* The filters of a command line, which choose among a config's runs or a database's rows. */
#pragma once

#include "store/plans.h"

typedef enum { BY_EXPERIMENT, BY_FAMILY, BY_OBJECTIVE, BY_SOLVER, NAME_FILTERS } NameFilter;

extern const char *const filter_kinds[NAME_FILTERS];

/* A run must match one item of each list that has any. */
typedef struct {
    Names names[NAME_FILTERS];
    LIST(size_t) sizes;
} Filters;

bool filters_are_empty(const Filters *filters);
void filters_release(Filters *filters);

/* Whether `name` is the label, or the label without its tag or its settings in brackets. */
bool label_has_name(const char *label, const char *name);

/* Whether the filters let a name through. */
bool filters_pass(const Filters *filters, NameFilter by, const char *known);
bool filters_pass_size(const Filters *filters, size_t n);

/* Fails for a name of the filter that matches none of those known, and offers the nearest. */
bool filters_check(const Filters *filters, NameFilter by, const Names *known, Error *error);
