#include "solve/line/qptas/qptas.h"

#include "solve/line/method.h"
#include "solve/line/qptas/standard.h"

#include <stdlib.h>
#include <string.h>

enum { SETTING_SCALING, SETTING_LEFTOVERS };
enum { SCALING_THEOREM, SCALING_RAW };
static const char *const scalings[] = {"theorem", "raw", NULL};
enum { LEFTOVERS_SHIFTED, LEFTOVERS_NESTED };
static const char *const leftovers[] = {"shifted", "nested", NULL};

/* Below this, buckets are narrower than doubles can tell apart. */
#define LEAST_EPSILON 1e-12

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

static const Scheme schemes[] = {
    {&angle_measure, angles_delta, angles_promise, angles_bound_log10, angles_search, angles_count,
     angles_replay, 11, 200},
    {&ratio_measure, ratios_delta, ratios_promise, ratios_bound_log10, ratios_search, ratios_count,
     ratios_replay, 8, 2000},
};

/* NULL if the paper has none. */
static const Scheme *scheme_for(const Objective *objective) {
    for (size_t i = 0; i < COUNT_OF(schemes); i++)
        if (objective->geometry == ON_LINE && schemes[i].measure == objective->measure.on_line &&
            !objective->bottleneck)
            return &schemes[i];
    return NULL;
}

static bool is_raw(const Task *task) {
    return task->settings[SETTING_SCALING].integer == SCALING_RAW;
}

bool qptas_nests(const Task *task) {
    return task->settings[SETTING_LEFTOVERS].integer == LEFTOVERS_NESTED;
}

static double delta_of(const Task *task) {
    return is_raw(task) ? task->epsilon : scheme_for(task->objective)->delta(task->epsilon);
}

double qptas_promise(const Task *task) {
    if (!meets_thales(task))
        return UNKNOWN;
    return is_raw(task) ? scheme_for(task->objective)->promise(task->epsilon) : task->epsilon;
}

bool qptas_accepts(double epsilon, const Value *settings, Error *error) {
    if (epsilon < LEAST_EPSILON)
        return fail_input(error, "the schemes need an epsilon of %g or more, not '%s'",
                          LEAST_EPSILON, number_text(epsilon).text);
    return settings[SETTING_SCALING].integer != SCALING_RAW || epsilon < 0.5 ||
           fail_input(error, "scaling raw needs an epsilon below 0.5, not '%s'",
                      number_text(epsilon).text);
}

size_t qptas_max_n(const Objective *objective) {
    const Scheme *scheme = scheme_for(objective);
    return scheme ? scheme->max_n : 0;
}

bool qptas_applies(Task *task) {
    const bool applies = scheme_for(task->objective) != NULL;
    if (!applies)
        task_conclude(
            task, STATUS_NOT_APPLICABLE,
            "the paper's schemes are for sums; it gives none for the bottleneck objective %s",
            task->objective->name);
    return applies;
}

bool qptas_prepare(Task *task) {
    if (!qptas_applies(task))
        return false;
    task->figures.candidates_bound_log10 =
        scheme_for(task->objective)->bound_log10(task->line, delta_of(task));
    if (task->line->n > LARGEST_ENUMERATED)
        task_conclude(task, STATUS_NOT_APPLICABLE,
                      "n = %zu is beyond %d, the most that qptas starts on whatever max_n says",
                      task->line->n, LARGEST_ENUMERATED);
    return task->line->n <= LARGEST_ENUMERATED;
}

void qptas_run(Task *task) {
    const Scheme *scheme = scheme_for(task->objective);
    task->figures.evaluated = 0;
    scheme->search(task, delta_of(task));
    const uint64_t count =
        task_poll(task) || task->uncounted ? 0 : scheme->count(task, delta_of(task));
    if (task->figures.status == STATUS_TIMEOUT)
        return;
    if (isnan(task->figures.cost))
        task_conclude(task, STATUS_FAILED, "no candidate has positive baselines");
    else if (count > INT64_MAX)
        task_conclude(task, STATUS_OK,
                      "the number of candidates passes 2^63 - 1, so it is not stored");
    else if (!task->uncounted)
        task->figures.candidates = (int64_t)count;
}

/* The guide gets a fixed amount of work, never a share of the time, so that every machine finds
 * the same one. Larger sums of ratios ask only for what `certified` reaches within seconds. */
static Goal guide_goal(const Task *task) {
    const size_t n = task->line->n;
    const bool polynomial = line_method_for(task->objective)->polynomial;
    const double gap = polynomial || n <= 40 ? SEARCH_GAP
                       : n <= 200            ? 1e-4
                       : n <= 2000           ? 1e-3
                                             : 5e-3;
    return (Goal){
        .gap = gap, .optimum = gap == SEARCH_GAP, .checkable = !polynomial, .brief = true};
}

static Task find_guide(Task *task, const Scene *scene) {
    Task guide = task_make(scene, task->objective);
    guide.deadline = task->deadline;
    guide.threads = task->threads;
    line_method_for(task->objective)->prove(&guide, guide_goal(task));
    if (guide.figures.status == STATUS_TIMEOUT)
        task->figures.status = STATUS_TIMEOUT;
    return guide;
}

/* Many guides may be as good, and rounding decides which of them a search ends on. So this searches
 * again on the standard scene, and prefers that guide, unless it would give up a proved optimum. */
static void standardise_guide(Task *task, Task *guide) {
    Scene standard = {.n = task->line->n, .line = scene_standard(task->line)};
    Task second = find_guide(task, &standard);
    const double cost = line_cost(task->objective, task->line, second.pairs);
    const bool as_good =
        guide_goal(task).gap > SEARCH_GAP ||
        numbers_agree(cost, guide->figures.cost, SEARCH_GAP + scene_blur(task->line));
    if (as_good && task->figures.status != STATUS_TIMEOUT) {
        memcpy(guide->pairs, second.pairs, task->line->n * sizeof(Pair));
        guide->figures.cost = cost;
    }
    task_release(&second);
    scene_release(&standard);
}

/* The candidate keeps a share of the guide's value, and the guide a share of the bound. */
double guided_guarantee(const Objective *objective, double own, double guide, double bound) {
    const double gap = fabs(guide - bound) / bound, inherited = gap <= OPTIMAL_GAP ? 0 : gap;
    return own + inherited + (objective->maximise ? -own : own) * inherited;
}

void guided_run(Task *task) {
    const Objective *objective = task->objective;
    const Scheme *scheme = scheme_for(objective);
    Task guide = find_guide(task, task->scene);
    if (task->line->n <= scheme->largest_standard)
        standardise_guide(task, &guide);
    task->figures.guarantee =
        guided_guarantee(objective, qptas_promise(task), guide.figures.cost, guide.figures.bound);
    task->figures.guide_cost = isnan(task->figures.guarantee) ? UNKNOWN : guide.figures.cost;
    task_offer_bound(task, &guide.certificate);

    Pair *pairs = memory_array(task->line->n, sizeof *pairs);
    scheme->replay(task, delta_of(task), guide.pairs, pairs);
    task_release(&guide);
    line_method_for(objective)->match(task, pairs);
    task_offer(task, pairs);
    task->figures.evaluated = 1;
    free(pairs);
}
