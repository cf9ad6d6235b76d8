/* Mean gaps or times, with a column for each solver and a row for each n or family. */
#pragma once

#include "report/statistics/result_set.h"
#include "report/tables/format.h"

typedef struct {
    bool by_time, by_family;
} LeagueKind;

/* One contest's table for people, with its look. Both live in the table's pool. */
void league_readable(const Contest *contest, LeagueKind kind, Table *table, Look *look);

/* What the marks in it mean. `strong` is what the best value is called, such as "Bold". */
const char *league_legend(LeagueKind kind, const char *strong, Pool *pool);

/* All contests in one table for programs, whose cells are plain numbers. */
void league_whole(const Board *board, LeagueKind kind, Table *table);

/* Tells of each row that would have something under `mixes`, which that table has no column for. */
void league_list_mixed(const Board *board, LeagueKind kind, const Listener *rows);
