/* Rows as text. A new format is a function and a row in format.c. */
#pragma once

#include "base/buffer.h"
#include "store/select.h"

#include <stdio.h>

typedef struct Printer Printer;

typedef struct {
    const char *name;
    /* For programs: a row at a time, with numbers that read back bit for bit. */
    void (*row)(Printer *printer, const Cell *cells, size_t count);
    /* For people: the whole table at once, with numbers rounded. */
    void (*table)(const Printer *printer, const Table *table, Buffer *out);
} TableFormat;

/* Ends with a row whose name is NULL. The first row is the default. */
extern const TableFormat table_formats[];

/* Start it with its format and `out`. */
struct Printer {
    const TableFormat *format;
    FILE *out;
    size_t headings; /* see NamedQuery */
    bool fits;

    Table table;
    Buffer line;
    size_t rows;
};

RowSink printer_sink(Printer *printer);

/* Prints what is left if the rows are `whole`, and releases the printer. */
void printer_finish(Printer *printer, bool whole);

/* The cell for people; "-" for NULL. */
const char *cell_readable(const Cell *cell, NumberText *storage);
void cell_add_json(const Cell *cell, Buffer *out);
void cell_add_csv(const Cell *cell, Buffer *out);

/* Whether a column holds only numbers, or text that reads as a figure, and so aligns right. */
bool column_is_numeric(const Table *table, size_t column);

/* The terminal table. */
void table_write_aligned(const Printer *printer, const Table *table, Buffer *out);
void table_write_html(const Table *table, size_t most_rows, Buffer *out);
