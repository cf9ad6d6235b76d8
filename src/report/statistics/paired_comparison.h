/* One solver against another, on the instances that both finished. */
#pragma once

#include "report/statistics/result_set.h"
#include "report/statistics/statistics.h"
#include "store/select.h"

/* For measures a and b, d is (a - b) / max(a, b), signed so that above 0 `own` is better. */
typedef struct {
    const ResultMatrix *matrix;
    const RunSet *own, *other;
    const char *against; /* what `other` is called here */
    size_t wins, ties, losses, unpaired;
    double mean;
    Interval interval;
    double speedup; /* for times: the geometric mean of the other's over its own */
    Interval speedup_interval;
    double p, p_holm;
    Conditions conditions; /* of all runs of the two */
} PairedComparison;

typedef LIST(PairedComparison) PairedComparisons;

/* Appends the paired comparisons of every result matrix that has the solver of this name or label,
 * with p_holm over them all. One with several epsilons meets each other solver at that solver's
 * own, or else at each. Fails if no result matrix has it, or if the name covers several solvers of
 * one. */
bool comparisons_against(PairedComparisons *comparisons, const ResultSet *results, const char *name,
                         Measure measure, const Listener *remarks, Error *error);

/* Each fills an empty table. The first is for people, and starts with five columns that name its
 * row. */
void comparisons_readable(const PairedComparisons *comparisons, Measure measure, Table *table);
void comparisons_whole(const PairedComparisons *comparisons, Measure measure, Table *table);

/* Tells of each row that would have something under `mixes`, which only the first table has. */
void comparisons_list_mixed(const PairedComparisons *comparisons, const Listener *rows);

const char *comparisons_legend(Measure measure, Pool *pool);
