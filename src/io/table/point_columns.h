/* Further columns of a table of cameras, which a key names: their ranges, angles and headings. */
#pragma once

#include "base/key.h"
#include "io/table/decimal.h"
#include "io/table/file_layout.h"

typedef struct {
    uint32_t line; /* as a Point has it */
    double value;  /* unknown for an empty cell */
} LineValue;

typedef struct {
    const Key *key; /* that names it, and limits its values */
    const char *name;
    LIST(LineValue) values; /* ascending by line */
} PointColumn;

/* Set the keys and names, and zero the rest. */
typedef struct {
    size_t count;
    PointColumn items[MAX_POINT_COLUMNS];
} PointColumns;

/* Appends them to the wanted columns, of which they must stay the last. */
void point_columns_want(const PointColumns *columns, ReadOptions *read_options);

/* Takes a row's values, for the points that have this line. */
bool point_columns_read(PointColumns *columns, const ReadOptions *read_options,
                        const FileLayout *layout, const Row *row, size_t line, Decimals *decimals,
                        Error *error);

/* The column must be one of them, and the line that of a row that was read. */
double point_columns_value(const PointColumns *columns, const Key *key, const char *name,
                           uint32_t line);

/* Frees the values, and keeps the keys and names. */
void point_columns_clear(PointColumns *columns);
