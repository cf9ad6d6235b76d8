/* The ways in which a cell may hold a coordinate. The user's keys decide which a file has. */
#pragma once

#include "io/table/cells.h"

typedef enum {
    NOTATION_NUMBER,
    NOTATION_DEGREES, /* a number, or an angle such as 52.001 N or 4°00'03.6"W */
    NOTATION_WKT,     /* POINT (x y), which holds both coordinates */
} Notation;

typedef enum { AXIS_LONGITUDE, AXIS_LATITUDE, AXIS_UNKNOWN } GlobeAxis;

typedef struct {
    double degrees; /* negative to the south and the west */
    GlobeAxis axis; /* as its hemisphere says */
    bool marked;    /* it has a hemisphere or a degree sign, and so is no time of day */
} Angle;

/* Reads degrees, then minutes and seconds if it has them, with the hemisphere at either end. */
bool angle_parse(const char *cell, Angle *angle);

/* Reads a cell that is only a hemisphere, such as S or West, as an angle of 1 or -1. */
bool hemisphere_parse(const char *cell, Angle *angle);

/* Takes a height, a measure and PostGIS's SRID prefix too, and ignores them. */
bool wkt_parse_point(const char *cell, double point[2]);

/* Reads x if `k` is 0, and y if it is 1. */
bool coordinate_value(Notation notation, const char *cell, size_t k, double *value);

/* How many numbers the cell surely stands for, whichever column it is in. */
size_t cell_count_numbers(Notation notation, const char *cell);
size_t row_count_numbers(Notation notation, const Row *row);
