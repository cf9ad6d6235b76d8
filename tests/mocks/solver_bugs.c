/* Plants a bug in a solver. The linker sends every call of these functions here, whoever makes it,
 * so a checker that shared one of them would share its bug. FOADB_BUG names the function. */
#include "solve/general/pricer.h"
#include "solve/general/prices/cheapest.h"
#include "solve/line/ratios/pricer.h"

#include <stdlib.h>
#include <string.h>

static bool is_planted(const char *name) {
    const char *chosen = getenv("FOADB_BUG");
    return chosen && strcmp(chosen, name) == 0;
}

static bool is_lost(uint32_t target, uint32_t a, uint32_t b) {
    return (target + 2 * a + 3 * b) % 7 == 0;
}

static void lose_columns(const char *name, Columns *columns) {
    size_t kept = 0;
    for (size_t i = 0; i < columns->count; i++) {
        const Column column = columns->items[i];
        if (!is_planted(name) ||
            !is_lost(column.target, column.pair.rank[LEFT], column.pair.rank[RIGHT]))
            columns->items[kept++] = column;
    }
    columns->count = kept;
}

/* NOLINTBEGIN(clang-diagnostic-reserved-identifier) */
#define WRAPPED(name) __typeof__(name) __real_##name, __wrap_##name
WRAPPED(ratio_columns_within);
WRAPPED(columns_for_threshold);
WRAPPED(pricer_list);
WRAPPED(ratio_dual_bound);
WRAPPED(columns_bound);
WRAPPED(prices_bound);
WRAPPED(cheapest_find);
WRAPPED(lp_solve);

bool __wrap_ratio_columns_within(const LineProblem *problem, double *const price[SIDES], double gap,
                                 size_t most, Columns *columns) {
    const bool whole = __real_ratio_columns_within(problem, price, gap, most, columns);
    lose_columns("ratio_columns_within", columns);
    return whole;
}

double __wrap_columns_for_threshold(const Objective *objective, const LineProblem *problem,
                                    double threshold, Columns *columns) {
    const double miss = __real_columns_for_threshold(objective, problem, threshold, columns);
    lose_columns("columns_for_threshold", columns);
    return miss;
}

double __wrap_pricer_list(Pricer *pricer, const double *price, double gap, size_t most,
                          Triples *list) {
    const double listed = __real_pricer_list(pricer, price, gap, most, list);
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        const uint32_t *item = list->items[i].item;
        if (!is_planted("pricer_list") || !is_lost(item[0], item[1], item[2]))
            list->items[kept++] = list->items[i];
    }
    list->count = kept;
    return listed;
}

double __wrap_ratio_dual_bound(const Certificate *prices, const LineProblem *problem) {
    return __real_ratio_dual_bound(prices, problem) *
           (is_planted("ratio_dual_bound") ? 1 + 1e-10 : 1);
}

double __wrap_columns_bound(const Columns *columns, size_t n, double *const price[SIDES],
                            double *least) {
    return __real_columns_bound(columns, n, price, least) +
           (is_planted("columns_bound") ? 0.01 : 0);
}

double __wrap_prices_bound(const SolveContext *solve, const OddSets *sets, const double *price) {
    return __real_prices_bound(solve, sets, price) * (is_planted("prices_bound") ? 1 + 1e-10 : 1);
}

/* One target's search claims that no column is within a hundredth of its cheapest. */
bool __wrap_cheapest_find(CheapestSearch *search, CheapestQuery *query) {
    const bool found = __real_cheapest_find(search, query);
    if (is_planted("cheapest_find") && query->target == 0 && query->wanted == 1)
        query->cutoff += query->tolerance + 0.01 * fabs(query->cutoff);
    return found;
}

/* This one must do no harm: an LP solver that gives up at once leaves the tree all the work. */
bool __wrap_lp_solve(Lp *lp, Simplex simplex, double objective_limit) {
    return is_planted("lp_solve") || __real_lp_solve(lp, simplex, objective_limit);
}
/* NOLINTEND(clang-diagnostic-reserved-identifier) */
