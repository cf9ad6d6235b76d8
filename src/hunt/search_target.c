#include "hunt/search_target.h"

#include "base/text.h"

#include <stdio.h>
#include <string.h>

/* The widest of each geometry comes first. */
static const SearchSpace *const spaces[] = {&line_space, &thales_space, &plane_space,
                                            &circle_space};

typedef struct {
    const Config *config;
    const char *against;
    const Listener *remarks;
    Pool *pool;
    Map said;
    size_t n;
} Lister;

/* Whether it applies to the search space's example. If not, the error says why. */
static bool applies(const RunDefinition *definition, const SearchSpace *space, size_t n,
                    double *promise, Error *error) {
    Pool pool = {0};
    Instance instance = {0};
    Problem problem;
    const Candidate candidate = candidate_make(&pool, space, n);
    space->example(candidate);
    candidate_to_instance(candidate, &instance);
    problem_build(&problem, &instance, objective_kind(definition->objective), error);
    const SolveContext preview =
        solver_preview(definition->solver, &problem, definition->objective, definition->epsilon,
                       definition->settings, definition->max_n);
    const bool ok =
        preview.info.status != STATUS_NOT_APPLICABLE || fail_input(error, "%s", preview.message);
    *promise = preview.info.guarantee;
    problem_release(&problem);
    instance_release(&instance);
    pool_release(&pool);
    return ok;
}

static bool has_label(const Variant *variant, const char *name) {
    for (size_t l = 0; l < variant->labels.count; l++)
        if (strcmp(variant->labels.items[l], name) == 0)
            return true;
    return false;
}

/* A solver with several epsilons takes that of the hunted one, or else its smallest. */
static bool suits_better(double epsilon, double than, double hunted) {
    return than != hunted && (epsilon == hunted || !(epsilon >= than));
}

/* The config's `exact` may stop at a max_n, or be something else of that name. */
static bool can_stand_for_exact(const Lister *lister, const RunDefinition *definition) {
    return definition->solver == solvers && (!definition->max_n || lister->n <= definition->max_n);
}

static bool refuse_against(const Lister *lister, Error *error) {
    Suggestion suggestion = {.word = lister->against};
    Map offered = {0};
    const Config *config = lister->config;
    for (size_t v = 0; v < config->variants.count; v++)
        for (size_t l = 0; l < config->variants.items[v].labels.count; l++) {
            const char *label = config->variants.items[v].labels.items[l];
            if (!map_find(&offered, hash_string(label), NULL))
                suggestion_offer(&suggestion, label);
            map_put(&offered, hash_string(label), 0);
        }
    for (const Solver *solver = solvers; solver->name; solver++)
        if (solver->run && !map_find(&offered, hash_string(solver->name), NULL))
            suggestion_offer(&suggestion, solver->name);
    suggestion_report(&suggestion, "solver", error);
    error_prefix(error, "--against: ");
    map_release(&offered);
    return false;
}

static bool choose_against(const Lister *lister, SearchTarget *search_target, Error *error) {
    const RunDefinition *hunted = &search_target->definitions[HUNTED];
    const Variant *named = NULL;
    double epsilon = UNKNOWN;
    for (size_t v = 0; v < lister->config->variants.count; v++) {
        const Variant *variant = &lister->config->variants.items[v];
        const double own = variant->definition.epsilon;
        if (!isnan(own) && suits_better(own, epsilon, hunted->epsilon))
            epsilon = own;
        if (variant->definition.objective == hunted->objective &&
            has_label(variant, lister->against) &&
            (!search_target->to_optimum || can_stand_for_exact(lister, &variant->definition)) &&
            (!named || suits_better(own, named->definition.epsilon, hunted->epsilon)))
            named = variant;
    }
    const Solver *solver = named ? named->definition.solver : solver_find(lister->against, error);
    if (!named && !(solver && solver->run))
        return refuse_against(lister, error);
    RunDefinition *definition = &search_target->definitions[AGAINST];
    *definition = named ? named->definition : definition_make(solver, hunted->objective);
    if (!named && solver->takes_epsilon)
        definition->epsilon = epsilon;
    search_target->labels[AGAINST] =
        (PlanLabel){lister->against, definition_record(definition, lister->pool)};
    if (definition_check(definition, error))
        return true;
    error_prefix(error, "--against: list it among the config's solvers, since ");
    return false;
}

static const char *describe(Pool *pool, const SearchTarget *search_target) {
    const PlanLabel *label = &search_target->labels[HUNTED];
    Buffer name = {0};
    buffer_add(&name, label->name);
    if (!isnan(label->solver.epsilon))
        buffer_printf(&name, " at epsilon %s", number_text(label->solver.epsilon).text);
    if (!search_target->to_optimum)
        buffer_printf(&name, " against %s", search_target->labels[AGAINST].name);
    buffer_printf(&name, ", %s, n = %zu", label->solver.objective, search_target->n);
    return buffer_finish(&name, pool);
}

static bool both_apply(const SearchTarget *search_target, const SearchSpace *space, double *promise,
                       Error *cause) {
    for (size_t role = FIND_ROLES; role-- > 0;)
        if (!applies(&search_target->definitions[role], space, search_target->n, promise, cause)) {
            error_prefix(cause, "not hunted %s %s: ", role == HUNTED ? "for" : "against",
                         search_target->labels[role].name);
            return false;
        }
    return true;
}

/* Sets the search target's search space and promise, or tells why it cannot be hunted. */
static bool can_hunt(Lister *lister, SearchTarget *search_target) {
    Error cause = {0};
    if (search_target->definitions[HUNTED].objective->geometry == IN_TABLE)
        error_set(&cause, ERROR_INPUT, "a hunt moves coordinates, and %s takes a table of costs",
                  search_target->definitions[HUNTED].objective->name);
    for (size_t i = 0; i < COUNT_OF(spaces); i++) {
        double promise = UNKNOWN;
        if (spaces[i]->geometry == search_target->definitions[HUNTED].objective->geometry &&
            both_apply(search_target, spaces[i], &promise, &cause) &&
            (!search_target->space || (isnan(search_target->promise) && !isnan(promise)))) {
            search_target->space = spaces[i];
            search_target->promise = promise;
        }
    }
    search_target->promise = search_target->to_optimum ? search_target->promise : UNKNOWN;
    if (search_target->space)
        return true;
    if (!map_find(&lister->said, hash_string(cause.text), NULL))
        listener_tell(lister->remarks, "%s", cause.text);
    map_put(&lister->said, hash_string(cause.text), 0);
    return false;
}

static bool list_size(Lister *lister, const Selection *selection, SearchTargets *search_targets,
                      Error *error) {
    const bool to_optimum = strcmp(lister->against, solvers->name) == 0;
    for (size_t v = 0; v < selection->variants.count; v++) {
        const Variant *variant = &lister->config->variants.items[selection->variants.items[v]];
        for (size_t l = 0; l < variant->labels.count; l++) {
            const char *label = variant->labels.items[l];
            SearchTarget search_target = {
                .labels = {{label, variant->record}}, .n = lister->n, .to_optimum = to_optimum};
            search_target.definitions[HUNTED] = variant->definition;
            if (!choose_against(lister, &search_target, error))
                return false;
            search_target.trials =
                search_target_is_built_in(&search_target) ? 1 : lister->config->trials;
            search_target.name = describe(lister->pool, &search_target);
            if (selection_has_label(selection, label) &&
                (to_optimum || strcmp(label, lister->against) != 0) &&
                can_hunt(lister, &search_target))
                LIST_PUSH(*search_targets, search_target);
        }
    }
    return true;
}

bool search_targets_list(const Config *config, const Selection *selection, const char *against,
                         const Listener *remarks, Pool *pool, SearchTargets *search_targets,
                         Error *error) {
    static const size_t usual[] = {3, 4};
    const size_t given = selection->filters->sizes.count,
                 *sizes = given ? selection->filters->sizes.items : usual;
    Lister lister = {.config = config, .against = against, .remarks = remarks, .pool = pool};
    bool ok = true;
    for (size_t i = 0; ok && i < (given ? given : COUNT_OF(usual)); i++) {
        lister.n = sizes[i];
        ok = list_size(&lister, selection, search_targets, error);
    }
    map_release(&lister.said);
    return ok && (search_targets->count ||
                  fail_at(error, config->path, 0, "no solver is left to hunt against %s", against));
}
