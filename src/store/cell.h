/* A value on its way into or out of SQL. */
#pragma once

#include "base/number.h"

typedef enum { CELL_NULL, CELL_INTEGER, CELL_REAL, CELL_TEXT, CELL_BLOB } CellType;

/* `text` is not owned. */
typedef struct {
    CellType type;
    int64_t integer;
    double real; /* also of an integer; unknown for the rest */
    const char *text;
} Cell;

static inline Cell cell_integer(int64_t value) {
    return (Cell){CELL_INTEGER, value, (double)value, NULL};
}

static inline Cell cell_size(size_t value) {
    return cell_integer((int64_t)value);
}

/* These three make NULL of an unknown: NaN, a null pointer, and a negative count. */
static inline Cell cell_real(double value) {
    return (Cell){isnan(value) ? CELL_NULL : CELL_REAL, 0, value, NULL};
}

static inline Cell cell_text(const char *text) {
    return (Cell){text ? CELL_TEXT : CELL_NULL, 0, UNKNOWN, text};
}

static inline Cell cell_count(int64_t count) {
    return count < 0 ? cell_text(NULL) : cell_integer(count);
}

/* Only on its way in: a query gives a blob as text. */
static inline Cell cell_blob(const char *bytes, size_t length) {
    return (Cell){CELL_BLOB, (int64_t)length, UNKNOWN, bytes};
}

/* Takes rows as they come. Cells and names are valid only during the call. */
typedef struct {
    void (*start)(void *context, const char *const *names, size_t count);
    void (*row)(void *context, const Cell *cells, size_t count);
    void *context;
} RowSink;
