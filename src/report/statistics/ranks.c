#include "report/statistics/ranks.h"

#include "report/statistics/statistics.h"
#include "solve/context.h"

#include <stdlib.h>

/* Adds the ranks of one case to the sums. Returns the sum of their squared distances from the
 * middle one, which ties make less. */
static double rank_case(const ResultMatrix *matrix, Measure measure, const double *losses,
                        uint32_t *order, double *sums) {
    const size_t count = matrix->run_sets.count;
    double squares = 0;
    sort_order(losses, count, order);
    for (size_t first = 0, end = 1; first < count; first = end++) {
        while (end < count && loss_difference(matrix, measure, losses[order[first]],
                                              losses[order[end]]) <= OPTIMAL_GAP)
            end++;
        const double rank = (double)(first + end + 1) / 2, apart = rank - (double)(count + 1) / 2;
        for (size_t i = first; i < end; i++) {
            sums[order[i]] += rank;
            squares += apart * apart;
        }
    }
    return squares;
}

Ranks ranks_of(const ResultMatrix *matrix, Measure measure, Pool *pool) {
    const size_t count = matrix->run_sets.count;
    Ranks ranks = {.ranked = pool_array(pool, matrix->cases.count, sizeof(bool)),
                   .mean = pool_array(pool, count, sizeof(double)),
                   .order = pool_array(pool, count, sizeof(uint32_t))};
    double *losses = pool_array(pool, count, sizeof *losses), within = 0, between = 0;
    for (size_t at = 0; at < matrix->cases.count; at++) {
        size_t e = 0;
        while (e < count &&
               isfinite(losses[e] = score_loss(matrix, &matrix->run_sets.items[e], at, measure)))
            e++;
        ranks.instances += ranks.ranked[at] = e == count;
        within += e == count ? rank_case(matrix, measure, losses, ranks.order, ranks.mean) : 0;
    }
    sort_order(ranks.mean, count, ranks.order);
    const double n = (double)ranks.instances, k = (double)count;
    for (size_t e = 0; e < count; e++) {
        between += pow(ranks.mean[e] - n * (k + 1) / 2, 2);
        ranks.mean[e] = n > 0 ? ranks.mean[e] / n : UNKNOWN;
    }
    ranks.p = within > 0 ? chi_squared_p((k - 1) * between / within, count - 1) : UNKNOWN;
    ranks.critical_difference =
        n > 0 && k > 1 ? normal_range_point(count) * sqrt(k * (k + 1) / (12 * n)) : UNKNOWN;
    return ranks;
}

static Cell rank_cell(Table *table, double rank, bool readable) {
    return readable && !isnan(rank) ? cell_text(pool_printf(&table->pool, "%.2f", rank))
                                    : cell_real(rank);
}

void ranks_table(const ResultSet *results, Measure measure, bool readable, Table *table) {
    static const char *const names[][8] = {
        {"experiment", "objective", "solver", "epsilon", "instances", "mean_rank", "p",
         "critical_difference"},
        {"experiment", "objective", "solver", "eps", "instances", "mean rank", "p", "CD"}};
    table_start(table, names[readable], COUNT_OF(*names));
    for (size_t c = 0; c < results->matrices.count; c++) {
        const ResultMatrix *matrix = &results->matrices.items[c];
        const Ranks ranks = ranks_of(matrix, measure, &table->pool);
        size_t all = 0;
        for (size_t g = 0; g < matrix->sizes.count; g++)
            all += matrix->sizes.items[g].cases.count;
        Cell instances = cell_size(ranks.instances);
        if (readable && ranks.instances < all)
            instances = cell_text(pool_printf(&table->pool, "%zu/%zu", ranks.instances, all));
        for (size_t i = 0; i < matrix->run_sets.count; i++) {
            const RunSet *run_set = &matrix->run_sets.items[ranks.order[i]];
            table_add(table, (const Cell[]){
                                 cell_text(matrix->experiment), cell_text(matrix->objective->name),
                                 cell_text(readable ? run_set->title : run_set->name),
                                 cell_real(run_set->epsilon), instances,
                                 rank_cell(table, ranks.mean[ranks.order[i]], readable),
                                 readable ? cell_rounded_p(table, ranks.p) : cell_real(ranks.p),
                                 rank_cell(table, ranks.critical_difference, readable)});
        }
    }
}

const char *ranks_legend(Measure measure, Pool *pool) {
    return pool_printf(
        pool,
        "Rank 1 is the best %s, on the instances that all solvers finished, as in 50/55 if there "
        "are others. p is Friedman's test that no solver differs, corrected for ties. Two mean "
        "ranks that are less than CD apart do not differ significantly, by Nemenyi's test at 5%%.",
        measure_names[measure == MEASURE_GAP ? MEASURE_COST : measure]);
}
