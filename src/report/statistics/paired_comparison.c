#include "report/statistics/paired_comparison.h"

#include "base/text.h"
#include "report/tables/columns.h"
#include "solve/context.h"
#include "store/filters.h"

#include <stdlib.h>
#include <string.h>

/* Ratios of times are not mostly ties, as differences of costs are, so fewer pairs will do. */
enum { MIN_FOR_SPEEDUP_INTERVAL = 5 };

/* The interval is that of the mean of the logarithms. */
static void add_speedup(PairedComparison *comparison, double *logarithms, size_t count) {
    Sum sum = {0};
    sort_doubles(logarithms, count);
    for (size_t i = 0; i < count; i++)
        sum_add(&sum, logarithms[i]);
    const double mean = count ? sum_value(sum) / (double)count : UNKNOWN;
    Interval interval = {UNKNOWN, UNKNOWN};
    if (count >= MIN_FOR_SPEEDUP_INTERVAL)
        interval = mean_interval(logarithms, count, mean);
    comparison->speedup = exp(mean);
    comparison->speedup_interval = (Interval){exp(interval.low), exp(interval.high)};
}

/* `by_name` says whether the other's epsilon goes without saying. */
static PairedComparison compare_pair(const ResultMatrix *matrix, const RunSet *own,
                                     const RunSet *other, bool by_name, Measure measure) {
    PairedComparison comparison = {.matrix = matrix,
                                   .own = own,
                                   .other = other,
                                   .against = by_name ? other->name : other->label};
    double *all = memory_array(3 * matrix->cases.count, sizeof *all),
           *decided = all + matrix->cases.count, *logarithms = decided + matrix->cases.count;
    size_t pairs = 0, timed = 0;
    for (size_t at = 0; at < matrix->cases.count; at++) {
        const Score *a = &own->scores.items[at], *b = &other->scores.items[at];
        const double mine = score_loss(matrix, own, at, measure),
                     theirs = score_loss(matrix, other, at, measure),
                     d = loss_difference(matrix, measure, mine, theirs);
        if (measure == MEASURE_TIME && mine > 0 && theirs > 0)
            logarithms[timed++] = log(theirs / mine);
        conditions_join(&comparison.conditions, a->conditions);
        conditions_join(&comparison.conditions, b->conditions);
        if (isfinite(d))
            all[pairs++] = d;
        else
            comparison.unpaired += a->rows || b->rows;
    }
    sort_doubles(all, pairs);
    Sum sum = {0};
    for (size_t i = 0; i < pairs; i++) {
        sum_add(&sum, all[i]);
        if (fabs(all[i]) > OPTIMAL_GAP)
            decided[comparison.wins + comparison.losses] = all[i];
        ++*(all[i] > OPTIMAL_GAP    ? &comparison.wins
            : all[i] < -OPTIMAL_GAP ? &comparison.losses
                                    : &comparison.ties);
    }
    comparison.mean = pairs ? sum_value(sum) / (double)pairs : UNKNOWN;
    comparison.interval = (Interval){UNKNOWN, UNKNOWN};
    if (comparison.wins + comparison.losses >= MIN_FOR_INTERVAL) {
        const Interval whole = mean_interval(all, pairs, comparison.mean);
        comparison.interval =
            (Interval){real_max(whole.low, -1), real_min(whole.high, 1)}; /* as is any d */
    }
    comparison.p = comparison.p_holm = wilcoxon_p(decided, comparison.wins + comparison.losses);
    add_speedup(&comparison, logarithms, timed);
    free(all);
    return comparison;
}

static void comparisons_with(PairedComparisons *comparisons, const ResultMatrix *matrix,
                             const RunSet *other, Measure measure) {
    for (size_t e = 0; e < matrix->run_sets.count; e++)
        if (&matrix->run_sets.items[e] != other)
            LIST_PUSH(*comparisons,
                      compare_pair(matrix, &matrix->run_sets.items[e], other, false, measure));
}

/* The run sets of one name stand together. */
static void add_by_epsilon(PairedComparisons *comparisons, const ResultMatrix *matrix,
                           const RunSet *first, Measure measure) {
    const RunSet *all_end = matrix->run_sets.items + matrix->run_sets.count, *end = first;
    while (end < all_end && strcmp(end->name, first->name) == 0)
        end++;
    for (const RunSet *own = matrix->run_sets.items; own < all_end; own++) {
        const RunSet *match = end == first + 1 ? first : NULL;
        for (const RunSet *other = first; other < end; other++)
            match = other->epsilon == own->epsilon ? other : match;
        for (const RunSet *other = first; (own < first || own >= end) && other < end; other++)
            if (!match || other == match)
                LIST_PUSH(*comparisons, compare_pair(matrix, own, other, match, measure));
    }
}

/* Sets the first run set with that label or name, or else with a name that it covers, or NULL. */
static bool find_run_set(const ResultMatrix *matrix, const char *name, const RunSet **found,
                         Error *error) {
    const RunSet *end = matrix->run_sets.items + matrix->run_sets.count;
    for (*found = matrix->run_sets.items; *found < end; ++*found)
        if (strcmp((*found)->name, name) == 0 || strcmp((*found)->label, name) == 0)
            return true;
    for (*found = matrix->run_sets.items; *found < end; ++*found)
        if (strcmp((*found)->title, name) == 0)
            return true;
    *found = NULL;
    for (const RunSet *at = matrix->run_sets.items; at < end; at++) {
        if (!label_has_name(at->name, name))
            continue;
        if (*found && strcmp((*found)->name, at->name) != 0)
            return fail_input(
                error,
                "--against needs one solver, and '%.200s' covers several, such as '%s' and '%s'",
                name, (*found)->name, at->name);
        *found = *found ? *found : at;
    }
    return true;
}

static bool refuse_name(const ResultSet *results, const char *name, Error *error) {
    Suggestion suggestion = {.word = name};
    Map seen = {0};
    for (size_t c = 0; c < results->matrices.count; c++)
        for (size_t e = 0; e < results->matrices.items[c].run_sets.count; e++) {
            const RunSet *run_set = &results->matrices.items[c].run_sets.items[e];
            const char *known = strstr(name, "(epsilon=") ? run_set->label : run_set->name;
            if (!map_find(&seen, hash_string(known), NULL))
                suggestion_offer(&suggestion, known);
            map_put(&seen, hash_string(known), 0);
        }
    map_release(&seen);
    suggestion_report(&suggestion, "solver", error);
    error_prefix(error, "--against, among the rows that are compared: ");
    return false;
}

static void comparisons_correct(PairedComparisons *comparisons) {
    double *p = memory_array(comparisons->count, sizeof *p);
    for (size_t i = 0; i < comparisons->count; i++)
        p[i] = comparisons->items[i].p;
    holm_correct(p, comparisons->count);
    for (size_t i = 0; i < comparisons->count; i++)
        comparisons->items[i].p_holm = p[i];
    free(p);
}

bool comparisons_against(PairedComparisons *comparisons, const ResultSet *results, const char *name,
                         Measure measure, const Listener *remarks, Error *error) {
    size_t lacking = 0;
    for (size_t c = 0; c < results->matrices.count; c++) {
        const ResultMatrix *matrix = &results->matrices.items[c];
        const RunSet *other = NULL;
        if (!find_run_set(matrix, name, &other, error))
            return false;
        if (other && !isnan(other->epsilon) && strcmp(other->label, name) == 0)
            comparisons_with(comparisons, matrix, other, measure);
        else if (other)
            add_by_epsilon(comparisons, matrix, other, measure);
        lacking += !other;
    }
    if (lacking == results->matrices.count)
        return refuse_name(results, name, error);
    if (lacking)
        listener_tell(remarks,
                      "%zu of the %zu experiments' objectives have no '%s', and are left out",
                      lacking, results->matrices.count, name);
    comparisons_correct(comparisons);
    return true;
}

static Cell rounded_d(Table *table, double d) {
    return cell_rounded(table, fabs(d) < 1e-12 ? 0 : d);
}

static Cell rounded_speedup(Table *table, double speedup) {
    return cell_text(isnan(speedup)
                         ? NULL
                         : pool_printf(&table->pool,
                                       speedup >= 100 && speedup < 1e6 ? "%.0f" : "%.3g", speedup));
}

static int by_heading(const void *a, const void *b) {
    const PairedComparison *one = a, *other = b;
    const int by_name = strverscmp(one->against, other->against);
    return one->matrix != other->matrix ? (one->matrix > other->matrix ? 1 : -1)
           : by_name                    ? by_name
                                        : run_set_order(one->own, other->own);
}

static size_t pairs_of(const PairedComparison *comparison) {
    return comparison->wins + comparison->ties + comparison->losses;
}

static const char *mixture_of(const PairedComparison *comparison, Pool *pool) {
    Buffer list = {0};
    conditions_list_mixed(comparison->conditions, &list);
    return list.length ? buffer_finish(&list, pool) : NULL;
}

void comparisons_list_mixed(const PairedComparisons *comparisons, const Listener *rows) {
    Pool pool = {0};
    for (size_t i = 0; i < comparisons->count; i++) {
        const PairedComparison *comparison = &comparisons->items[i];
        const char *mixture = mixture_of(comparison, &pool);
        if (mixture)
            listener_tell(rows, "%s, %s, %s against %s mixes: %s", comparison->matrix->experiment,
                          comparison->matrix->objective->name, comparison->own->label,
                          comparison->against, mixture);
    }
    pool_release(&pool);
}

/* The last columns, which only a comparison of times has. */
enum { SPEEDUP_COLUMNS = 3 };

void comparisons_readable(const PairedComparisons *comparisons, Measure measure, Table *table) {
    const char *names[] = {"experiment", "objective", "against", "solver", "eps", "pairs",
                           "wins",       "ties",      "losses",  "mean d", "low", "high",
                           "p",          "p_holm",    "speedup", "from",   "to",  NULL};
    const size_t last = COUNT_OF(names) - 1 - (measure == MEASURE_TIME ? 0 : SPEEDUP_COLUMNS);
    bool mixed = false;
    for (size_t i = 0; i < comparisons->count; i++)
        mixed = mixed || mixture_of(&comparisons->items[i], &table->pool);
    names[last] = "mixes";
    table_start(table, names, last + mixed);
    PairedComparison *sorted =
        pool_copy(&table->pool, comparisons->items, comparisons->count, sizeof *sorted);
    qsort(sorted, comparisons->count, sizeof *sorted, by_heading);
    for (const PairedComparison *at = sorted; at < sorted + comparisons->count; at++) {
        const size_t pairs = pairs_of(at);
        Cell row[COUNT_OF(names)] = {
            cell_text(at->matrix->experiment),
            cell_text(at->matrix->objective->name),
            cell_text(pool_printf(&table->pool, "%s%s", at->other->title,
                                  at->against + strlen(at->other->name))),
            cell_text(at->own->title),
            cell_real(at->own->epsilon),
            cell_text(pool_printf(&table->pool, "%zu/%zu", pairs, pairs + at->unpaired)),
            cell_size(at->wins),
            cell_size(at->ties),
            cell_size(at->losses),
            rounded_d(table, at->mean),
            rounded_d(table, at->interval.low),
            rounded_d(table, at->interval.high),
            cell_rounded_p(table, at->p),
            cell_rounded_p(table, at->p_holm),
            rounded_speedup(table, at->speedup),
            rounded_speedup(table, at->speedup_interval.low),
            rounded_speedup(table, at->speedup_interval.high)};
        if (!at->unpaired)
            row[5] = cell_size(pairs);
        row[last] = cell_text(mixture_of(at, &table->pool));
        table_add(table, row);
    }
}

void comparisons_whole(const PairedComparisons *comparisons, Measure measure, Table *table) {
    static const char *const names[] = {
        "experiment", "objective", "solver", "epsilon",  "against",     "pairs",
        "wins",       "ties",      "losses", "unpaired", "mean",        "low",
        "high",       "p",         "p_holm", "speedup",  "speedup_low", "speedup_high"};
    table_start(table, names, COUNT_OF(names) - (measure == MEASURE_TIME ? 0 : SPEEDUP_COLUMNS));
    for (size_t i = 0; i < comparisons->count; i++) {
        const PairedComparison *at = &comparisons->items[i];
        table_add(table,
                  (const Cell[]){
                      cell_text(at->matrix->experiment), cell_text(at->matrix->objective->name),
                      cell_text(at->own->name), cell_real(at->own->epsilon), cell_text(at->against),
                      cell_size(pairs_of(at)), cell_size(at->wins), cell_size(at->ties),
                      cell_size(at->losses), cell_size(at->unpaired), cell_real(at->mean),
                      cell_real(at->interval.low), cell_real(at->interval.high), cell_real(at->p),
                      cell_real(at->p_holm), cell_real(at->speedup),
                      cell_real(at->speedup_interval.low), cell_real(at->speedup_interval.high)});
    }
}

const char *comparisons_legend(Measure measure, Pool *pool) {
    return pool_printf(
        pool,
        "Pairs are the instances that both finished, as in 50/55 if there are others. d is the "
        "difference of their %ss as a share of the larger, above 0 where the row's solver is "
        "better. low and high are a 95%% interval of its mean, widened for skew; it needs %d pairs "
        "that are not ties. p is Wilcoxon's signed-rank test, and p_holm allows for the number of "
        "rows.%s",
        measure_names[measure == MEASURE_GAP ? MEASURE_COST : measure], MIN_FOR_INTERVAL,
        measure == MEASURE_TIME ? " speedup is the geometric mean of the other's time over the "
                                  "row's, and from and to are such an interval of it."
                                : "");
}
