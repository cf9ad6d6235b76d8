#include "solve/line/qptas/qptas.h"

#include "solve/line/method.h"
#include "solve/line/qptas/standard.h"

#include <string.h>

enum { SCALING_THEOREM, SCALING_RAW };
static const char *const scalings[] = {"theorem", "raw", NULL};
static const char *const leftovers[] = {"shifted", "nested", NULL};

/* Below this, buckets are narrower than doubles can tell apart. */
#define MIN_EPSILON 1e-12

const Key qptas_keys[] = {
    {"scaling", KEY_CHOICE, true, "theorem",
     "theorem: the promised gap is epsilon. raw: the pseudocode gets epsilon (below 0.5) as it is.",
     0, 0, scalings},
    {.name = "leftovers",
     .type = KEY_CHOICE,
     .axis = true,
     .help =
         "How the last two steps of Algorithm 1 pair cameras \"arbitrarily\": from left to right, "
         "or outermost with outermost. Default: shifted.",
     .choices = leftovers},
    {0},
};

/* The proofs lose 4 delta of the angles and 5 delta of the baselines. */
static double angles_delta(double epsilon) {
    return epsilon / 4;
}

static double angles_promise(double delta) {
    return delta < 0.25 ? 4 * delta : UNKNOWN;
}

static double ratios_delta(double epsilon) {
    return epsilon / (5 * (1 + epsilon));
}

static double ratios_promise(double delta) {
    return delta < 0.2 ? 5 * delta / (1 - 5 * delta) : UNKNOWN;
}

static const Scheme schemes[LINE_MEASURES] = {
    [MEASURE_ANGLE] = {angles_delta, angles_promise, angles_bound_log10, angles_search,
                       angles_count, angles_replay, 11, 200},
    [MEASURE_RATIO] = {ratios_delta, ratios_promise, ratios_bound_log10, ratios_search,
                       ratios_count, ratios_replay, 8, 2000},
};

/* NULL if the paper has none. */
static const Scheme *scheme_for(const Objective *objective) {
    return objective->geometry == ON_LINE && !objective->bottleneck
               ? &schemes[objective->measure.on_line->id]
               : NULL;
}

static bool is_raw(const SolveContext *solve) {
    return solve->settings[QPTAS_SCALING].integer == SCALING_RAW;
}

static double delta_of(const SolveContext *solve) {
    return is_raw(solve) ? solve->epsilon : scheme_for(solve->objective)->delta(solve->epsilon);
}

double qptas_promise(const SolveContext *solve) {
    if (!meets_thales(solve->objective, solve->line))
        return UNKNOWN;
    return is_raw(solve) ? scheme_for(solve->objective)->promise(solve->epsilon) : solve->epsilon;
}

bool qptas_accepts(double epsilon, const Value *settings, Error *error) {
    if (epsilon < MIN_EPSILON)
        return fail_input(error, "the schemes need an epsilon of %g or more, not '%s'", MIN_EPSILON,
                          number_text(epsilon).text);
    return settings[QPTAS_SCALING].integer != SCALING_RAW || epsilon < 0.5 ||
           fail_input(error, "scaling raw needs an epsilon below 0.5, not '%s'",
                      number_text(epsilon).text);
}

size_t qptas_max_n(const Objective *objective) {
    const Scheme *scheme = scheme_for(objective);
    return scheme ? scheme->max_n : 0;
}

bool qptas_applies(SolveContext *solve) {
    const bool applies = scheme_for(solve->objective) != NULL;
    if (!applies)
        solve_conclude(
            solve, STATUS_NOT_APPLICABLE,
            "the paper's schemes are for sums; it gives none for the bottleneck objective %s",
            solve->objective->name);
    return applies;
}

bool qptas_prepare(SolveContext *solve) {
    if (!qptas_applies(solve))
        return false;
    solve->info.candidates_bound_log10 =
        scheme_for(solve->objective)->bound_log10(solve->line, delta_of(solve));
    if (solve->line->n > LARGEST_ENUMERATED)
        solve_conclude(solve, STATUS_NOT_APPLICABLE,
                       "n = %zu is beyond %d, the most that qptas starts on whatever max_n says",
                       solve->line->n, LARGEST_ENUMERATED);
    return solve->line->n <= LARGEST_ENUMERATED;
}

void qptas_run(SolveContext *solve) {
    const Scheme *scheme = scheme_for(solve->objective);
    solve->info.evaluated = 0;
    scheme->search(solve, delta_of(solve));
    const uint64_t count =
        solve_poll(solve) || solve->uncounted ? 0 : scheme->count(solve, delta_of(solve));
    if (solve->info.status == STATUS_TIMEOUT)
        return;
    if (isnan(solve->info.cost))
        solve_conclude(solve, STATUS_FAILED, "no candidate has positive baselines");
    else if (count > INT64_MAX)
        solve_conclude(solve, STATUS_OK,
                       "the number of candidates passes 2^63 - 1, so it is not stored");
    else if (!solve->uncounted)
        solve->info.candidates = (int64_t)count;
}

/* The guide gets a fixed amount of work, never a share of the time, so that every machine finds
 * the same one. Larger sums of ratios ask only for what `certified` reaches within seconds. */
static SolveOptions guide_options(const SolveContext *solve) {
    const size_t n = solve->line->n;
    const bool polynomial = line_method_for(solve->objective)->polynomial;
    const double gap = polynomial || n <= 40 ? SEARCH_GAP
                       : n <= 200            ? 1e-4
                       : n <= 2000           ? 1e-3
                                             : 5e-3;
    return (SolveOptions){
        .gap = gap, .optimum = gap == SEARCH_GAP, .checkable = !polynomial, .brief = true};
}

static SolveContext find_guide(SolveContext *solve, const Problem *problem) {
    SolveContext guide = context_make(problem, solve->objective);
    guide.deadline = solve->deadline;
    guide.threads = solve->threads;
    line_method_for(solve->objective)->prove(&guide, guide_options(solve));
    solve->deadline = guide.deadline;
    if (guide.info.status == STATUS_TIMEOUT)
        solve->info.status = STATUS_TIMEOUT;
    return guide;
}

/* Many guides may be as good, and rounding decides which of them a search ends on. So this searches
 * again on the standard scene, and prefers that guide, unless it would give up a proved optimum. */
static void standardise_guide(SolveContext *solve, SolveContext *guide) {
    Problem standard = {.instance = solve->problem->instance,
                        .n = solve->line->n,
                        .line = line_standardised(solve->line)};
    SolveContext second = find_guide(solve, &standard);
    const double cost = line_cost(solve->objective, solve->line, second.pairs);
    const bool as_good =
        guide_options(solve).gap > SEARCH_GAP ||
        numbers_agree(cost, guide->info.cost, SEARCH_GAP + cost_noise(solve->line));
    if (as_good && solve->info.status != STATUS_TIMEOUT) {
        memcpy(guide->pairs, second.pairs, solve->line->n * sizeof(Pair));
        guide->info.cost = cost;
    }
    context_release(&second);
    problem_release(&standard);
}

/* The candidate keeps a share of the guide's value, and the guide a share of the bound. */
double guided_guarantee(const Objective *objective, double own, double guide, double bound) {
    const double gap = fabs(guide - bound) / bound, inherited = gap <= OPTIMAL_GAP ? 0 : gap;
    return own + inherited + (objective->maximise ? -own : own) * inherited;
}

void guided_run(SolveContext *solve) {
    const Objective *objective = solve->objective;
    const Scheme *scheme = scheme_for(objective);
    SolveContext guide = find_guide(solve, solve->problem);
    if (solve->line->n <= scheme->largest_standard)
        standardise_guide(solve, &guide);
    solve->info.guarantee =
        guided_guarantee(objective, qptas_promise(solve), guide.info.cost, guide.info.bound);
    solve->info.guide_cost = isnan(solve->info.guarantee) ? UNKNOWN : guide.info.cost;
    solve_offer_bound(solve, &guide.certificate);

    Pair *pairs = memory_array(solve->line->n, sizeof *pairs);
    scheme->replay(solve, delta_of(solve), guide.pairs, pairs);
    context_release(&guide);
    line_method_for(objective)->match(solve, pairs);
    solve_offer(solve, pairs);
    solve->info.evaluated = 1;
    memory_free(pairs);
}
