#include "report/statistics/paired_comparison.h"

#include "base/text.h"
#include "solve/context.h"
#include "store/filters.h"

#include <stdlib.h>
#include <string.h>

static double difference(const ResultMatrix *matrix, const Score *own, const Score *other,
                         bool by_time) {
    const double a = (by_time ? own->seconds : own->cost) / own->rows,
                 b = (by_time ? other->seconds : other->cost) / other->rows;
    return fabs(a - b) <= (by_time ? 0 : matrix->objective->negligible)
               ? 0
               : (!by_time && matrix->objective->maximise ? a - b : b - a) /
                     real_max(fabs(a), fabs(b));
}

static PairedComparison compare_pair(const ResultMatrix *matrix, const RunSet *own,
                                     const RunSet *other, const char *against, bool by_time) {
    PairedComparison comparison = {
        .matrix = matrix, .own = own, .other = other, .against = against};
    double *all = memory_array(2 * matrix->cases.count, sizeof *all),
           *decided = all + matrix->cases.count;
    size_t pairs = 0;
    for (size_t at = 0; at < matrix->cases.count; at++) {
        const Score *a = &own->scores.items[at], *b = &other->scores.items[at];
        const double d = score_is_finished(a) && score_is_finished(b)
                             ? difference(matrix, a, b, by_time)
                             : UNKNOWN;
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
    free(all);
    return comparison;
}

static void comparisons_with(PairedComparisons *comparisons, const ResultMatrix *matrix,
                             const RunSet *other, bool by_time) {
    for (size_t e = 0; e < matrix->run_sets.count; e++)
        if (&matrix->run_sets.items[e] != other)
            LIST_PUSH(*comparisons, compare_pair(matrix, &matrix->run_sets.items[e], other,
                                                 other->label, by_time));
}

/* The run sets of one name stand together. */
static void add_by_epsilon(PairedComparisons *comparisons, const ResultMatrix *matrix,
                           const RunSet *first, bool by_time) {
    const RunSet *all_end = matrix->run_sets.items + matrix->run_sets.count, *end = first;
    while (end < all_end && strcmp(end->name, first->name) == 0)
        end++;
    for (const RunSet *own = matrix->run_sets.items; own < all_end; own++) {
        const RunSet *match = end == first + 1 ? first : NULL;
        for (const RunSet *other = first; other < end; other++)
            match = other->epsilon == own->epsilon ? other : match;
        for (const RunSet *other = first; (own < first || own >= end) && other < end; other++)
            if (!match || other == match)
                LIST_PUSH(*comparisons, compare_pair(matrix, own, other,
                                                     match ? other->name : other->label, by_time));
    }
}

/* Sets the first run set with that label or name, or else with a name that it covers, or NULL. */
static bool find_run_set(const ResultMatrix *matrix, const char *name, const RunSet **found,
                         Error *error) {
    const RunSet *end = matrix->run_sets.items + matrix->run_sets.count;
    for (*found = matrix->run_sets.items; *found < end; ++*found)
        if (strcmp((*found)->name, name) == 0 || strcmp((*found)->label, name) == 0)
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
                         bool by_time, const Listener *remarks, Error *error) {
    size_t lacking = 0;
    for (size_t c = 0; c < results->matrices.count; c++) {
        const ResultMatrix *matrix = &results->matrices.items[c];
        const RunSet *other = NULL;
        if (!find_run_set(matrix, name, &other, error))
            return false;
        if (other && !isnan(other->epsilon) && strcmp(other->label, name) == 0)
            comparisons_with(comparisons, matrix, other, by_time);
        else if (other)
            add_by_epsilon(comparisons, matrix, other, by_time);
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

const RunSet *matrix_leader(const ResultMatrix *matrix) {
    size_t others = 0, most = 0;
    for (size_t e = 0; e < matrix->run_sets.count; e++)
        others += !matrix->run_sets.items[e].exact;
    const RunSet *leader = NULL;
    double least = UNBOUNDED;
    for (size_t e = 0; e < matrix->run_sets.count; e++) {
        const RunSet *run_set = &matrix->run_sets.items[e];
        size_t finished = 0;
        Sum sum = {0};
        for (size_t at = 0; at < matrix->cases.count; at++) {
            const double gap = score_value(matrix, run_set, at, TO_BEST);
            finished += isnan(gap) ? 0 : 1;
            sum_add(&sum, isnan(gap) ? 0 : gap);
        }
        if (finished && (!run_set->exact || others < 2) &&
            (finished > most || (finished == most && sum_value(sum) < least - OPTIMAL_GAP))) {
            leader = run_set;
            most = finished;
            least = sum_value(sum);
        }
    }
    return leader;
}

/* With no zero before an exponent, so that most tables fit 80 columns. */
static Cell rounded(Table *table, double value) {
    Buffer text = {0};
    buffer_add_replaced(&text, pool_printf(&table->pool, "%.2g", value), "e-0", "e-");
    const char *kept = buffer_finish(&text, &table->pool);
    return cell_text(isnan(value) ? NULL : kept);
}

static Cell rounded_d(Table *table, double d) {
    return rounded(table, fabs(d) < 1e-12 ? 0 : d);
}

/* A p-value is never 0, though it may be too small for a double. */
static Cell rounded_p(Table *table, double p) {
    return p < 1e-99 ? cell_text("<1e-99") : rounded(table, p);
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

void comparisons_readable(const PairedComparisons *comparisons, Table *table) {
    static const char *const names[] = {"experiment", "objective", "against", "solver", "eps",
                                        "pairs",      "wins",      "ties",    "losses", "mean d",
                                        "low",        "high",      "p",       "p_holm", "mixes"};
    bool mixed = false;
    for (size_t i = 0; i < comparisons->count; i++)
        mixed = mixed || mixture_of(&comparisons->items[i], &table->pool);
    table_start(table, names, COUNT_OF(names) - !mixed);
    PairedComparison *sorted =
        pool_copy(&table->pool, comparisons->items, comparisons->count, sizeof *sorted);
    qsort(sorted, comparisons->count, sizeof *sorted, by_heading);
    for (const PairedComparison *comparison = sorted; comparison < sorted + comparisons->count;
         comparison++) {
        const size_t pairs = pairs_of(comparison);
        table_add(table,
                  (const Cell[]){
                      cell_text(comparison->matrix->experiment),
                      cell_text(comparison->matrix->objective->name),
                      cell_text(comparison->against), cell_text(comparison->own->name),
                      cell_real(comparison->own->epsilon),
                      comparison->unpaired ? cell_text(pool_printf(&table->pool, "%zu/%zu", pairs,
                                                                   pairs + comparison->unpaired))
                                           : cell_size(pairs),
                      cell_size(comparison->wins), cell_size(comparison->ties),
                      cell_size(comparison->losses), rounded_d(table, comparison->mean),
                      rounded_d(table, comparison->interval.low),
                      rounded_d(table, comparison->interval.high), rounded_p(table, comparison->p),
                      rounded_p(table, comparison->p_holm),
                      cell_text(mixture_of(comparison, &table->pool))});
    }
}

void comparisons_whole(const PairedComparisons *comparisons, Table *table) {
    static const char *const names[] = {"experiment", "objective", "solver", "epsilon", "against",
                                        "pairs",      "wins",      "ties",   "losses",  "unpaired",
                                        "mean",       "low",       "high",   "p",       "p_holm"};
    table_start(table, names, COUNT_OF(names));
    for (size_t i = 0; i < comparisons->count; i++) {
        const PairedComparison *comparison = &comparisons->items[i];
        table_add(table, (const Cell[]){
                             cell_text(comparison->matrix->experiment),
                             cell_text(comparison->matrix->objective->name),
                             cell_text(comparison->own->name), cell_real(comparison->own->epsilon),
                             cell_text(comparison->against), cell_size(pairs_of(comparison)),
                             cell_size(comparison->wins), cell_size(comparison->ties),
                             cell_size(comparison->losses), cell_size(comparison->unpaired),
                             cell_real(comparison->mean), cell_real(comparison->interval.low),
                             cell_real(comparison->interval.high), cell_real(comparison->p),
                             cell_real(comparison->p_holm)});
    }
}

const char *comparisons_legend(bool by_time, Pool *pool) {
    return pool_printf(
        pool,
        "Pairs are the instances that both finished, as in 50/55 if there are others. d is the "
        "difference of their %s as a share of the larger, above 0 where the row's solver is "
        "better. low and high are a 95%% interval of its mean, widened for skew; it needs %d pairs "
        "that are not ties. p is Wilcoxon's signed-rank test, and p_holm allows for the number of "
        "rows.",
        by_time ? "times" : "costs", MIN_FOR_INTERVAL);
}
