/* Means of a measure, with a column for each solver and a row for each n or family. */
#pragma once

#include "report/statistics/result_set.h"
#include "report/tables/format.h"

typedef struct {
    Measure measure;
    bool by_family;
    bool at_a_time; /* result_set_measure has been given one */
} SummaryKind;

/* One result matrix's table for people, with its style. Both live in the table's pool. */
void summary_table_readable(const ResultMatrix *matrix, SummaryKind kind, Table *table,
                            TableStyle *table_style);

/* What the marks in it mean. `strong` is what the best value is called, such as "Bold". */
const char *summary_table_legend(SummaryKind kind, const char *strong, Pool *pool);

/* All result matrices in one table for programs, whose cells are plain numbers. */
void summary_table_whole(const ResultSet *results, SummaryKind kind, Table *table);

/* Tells of each row that would have something under `mixes`, which that table has no column for. */
void summary_table_list_mixed(const ResultSet *results, SummaryKind kind, const Listener *rows);
