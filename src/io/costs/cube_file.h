/* The files of the three-index problem: a head that gives n, and then only numbers. */
#pragma once

#include "io/table/decimal.h"
#include "io/table/summary.h"
#include "model/instance.h"

/* Whether it starts with a whole number on a line of numbers, or with N =. */
bool cube_file_starts(const Source *source);

bool cube_file_parse(const Source *source, const ReadListeners *listeners, Instance *instance,
                     Error *error);

/* Reads inf, in its usual spellings, or a number. */
bool cost_read(Decimals *decimals, const char *cell, size_t line, double *cost, Error *error);
