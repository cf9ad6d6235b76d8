/* How the cells and columns of a table read to people. */
#pragma once

#include "store/select.h"

/* The cell for people; "-" for NULL. */
const char *cell_readable(const Cell *cell, NumberText *storage);

/* Whether a column holds only numbers, or text that reads as a figure, and so aligns right. */
bool column_is_numeric(const Table *table, size_t column);
bool column_is_empty(const Table *table, size_t column);
bool column_is_constant(const Table *table, size_t column);

/* Each is a number to two digits, as text in the table's pool. */
Cell cell_rounded(Table *table, double value);
Cell cell_rounded_p(Table *table, double p);
