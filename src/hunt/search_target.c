#include "hunt/search_target.h"

#include "base/text.h"

#include <stdio.h>
#include <string.h>

/* The widest of each geometry comes first. */
static const Terrain *const terrains[] = {&line_terrain, &thales_terrain, &plane_terrain,
                                          &circle_terrain};

typedef struct {
    const Config *config;
    const char *against;
    const Listener *remarks;
    Pool *pool;
    Map said;
    size_t n;
} Lister;

/* Whether it applies to the terrain's example. If not, the error says why. */
static bool applies(const Recipe *recipe, const Terrain *terrain, size_t n, double *promise,
                    Error *error) {
    Pool pool = {0};
    Instance instance = {0};
    Problem problem;
    const Sketch sketch = sketch_make(&pool, terrain, n);
    terrain->example(sketch);
    sketch_to_instance(sketch, &instance);
    problem_build(&problem, &instance, objective_alone(recipe->objective), error);
    SolveContext solve = context_make(&problem, recipe->objective);
    solve.epsilon = recipe->epsilon;
    solve.settings = recipe->settings;
    const bool ok = solver_applies(recipe->solver, &solve, recipe->max_n) ||
                    fail_input(error, "%s", solve.message);
    *promise = solve.info.guarantee;
    context_release(&solve);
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
static bool can_stand_for_exact(const Lister *lister, const Recipe *recipe) {
    return recipe->solver == solvers && (!recipe->max_n || lister->n <= recipe->max_n);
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

static bool choose_against(const Lister *lister, Quarry *quarry, Error *error) {
    const Recipe *hunted = &quarry->recipes[HUNTED];
    const Variant *named = NULL;
    double epsilon = UNKNOWN;
    for (size_t v = 0; v < lister->config->variants.count; v++) {
        const Variant *variant = &lister->config->variants.items[v];
        const double own = variant->recipe.epsilon;
        if (!isnan(own) && suits_better(own, epsilon, hunted->epsilon))
            epsilon = own;
        if (variant->recipe.objective == hunted->objective && has_label(variant, lister->against) &&
            (!quarry->to_optimum || can_stand_for_exact(lister, &variant->recipe)) &&
            (!named || suits_better(own, named->recipe.epsilon, hunted->epsilon)))
            named = variant;
    }
    const Solver *solver = named ? named->recipe.solver : solver_find(lister->against, error);
    if (!named && !(solver && solver->run))
        return refuse_against(lister, error);
    Recipe *recipe = &quarry->recipes[AGAINST];
    *recipe = named ? named->recipe : recipe_make(solver, hunted->objective);
    if (!named && solver->takes_epsilon)
        recipe->epsilon = epsilon;
    quarry->labels[AGAINST] = (PlanLabel){lister->against, recipe_record(recipe, lister->pool)};
    if (recipe_check(recipe, error))
        return true;
    error_prefix(error, "--against: list it among the config's solvers, since ");
    return false;
}

static const char *describe(Pool *pool, const Quarry *quarry) {
    const PlanLabel *label = &quarry->labels[HUNTED];
    Buffer name = {0};
    buffer_add(&name, label->name);
    if (!isnan(label->solver.epsilon))
        buffer_printf(&name, " at epsilon %s", number_text(label->solver.epsilon).text);
    if (!quarry->to_optimum)
        buffer_printf(&name, " against %s", quarry->labels[AGAINST].name);
    buffer_printf(&name, ", %s, n = %zu", label->solver.objective, quarry->n);
    return buffer_finish(&name, pool);
}

static bool both_apply(const Quarry *quarry, const Terrain *terrain, double *promise,
                       Error *cause) {
    for (size_t role = FIND_ROLES; role-- > 0;)
        if (!applies(&quarry->recipes[role], terrain, quarry->n, promise, cause)) {
            error_prefix(cause, "not hunted %s %s: ", role == HUNTED ? "for" : "against",
                         quarry->labels[role].name);
            return false;
        }
    return true;
}

/* Sets the quarry's terrain and promise, or tells why it cannot be hunted. */
static bool can_hunt(Lister *lister, Quarry *quarry) {
    Error cause = {0};
    for (size_t i = 0; i < COUNT_OF(terrains); i++) {
        double promise = UNKNOWN;
        if (terrains[i]->geometry == quarry->recipes[HUNTED].objective->geometry &&
            both_apply(quarry, terrains[i], &promise, &cause) &&
            (!quarry->terrain || (isnan(quarry->promise) && !isnan(promise)))) {
            quarry->terrain = terrains[i];
            quarry->promise = promise;
        }
    }
    quarry->promise = quarry->to_optimum ? quarry->promise : UNKNOWN;
    if (quarry->terrain)
        return true;
    if (!map_find(&lister->said, hash_string(cause.text), NULL))
        listener_tell(lister->remarks, "%s", cause.text);
    map_put(&lister->said, hash_string(cause.text), 0);
    return false;
}

static bool list_size(Lister *lister, const Selection *selection, Quarries *quarries,
                      Error *error) {
    const bool to_optimum = strcmp(lister->against, solvers->name) == 0;
    for (size_t v = 0; v < selection->variants.count; v++) {
        const Variant *variant = &lister->config->variants.items[selection->variants.items[v]];
        for (size_t l = 0; l < variant->labels.count; l++) {
            const char *label = variant->labels.items[l];
            Quarry quarry = {
                .labels = {{label, variant->record}}, .n = lister->n, .to_optimum = to_optimum};
            quarry.recipes[HUNTED] = variant->recipe;
            if (!choose_against(lister, &quarry, error))
                return false;
            quarry.trials = quarry_is_built_in(&quarry) ? 1 : lister->config->trials;
            quarry.name = describe(lister->pool, &quarry);
            if (selection_has_label(selection, label) &&
                (to_optimum || strcmp(label, lister->against) != 0) && can_hunt(lister, &quarry))
                LIST_PUSH(*quarries, quarry);
        }
    }
    return true;
}

bool quarries_list(const Config *config, const Selection *selection, const char *against,
                   const Listener *remarks, Pool *pool, Quarries *quarries, Error *error) {
    static const size_t usual[] = {3, 4};
    const size_t given = selection->filters->sizes.count,
                 *sizes = given ? selection->filters->sizes.items : usual;
    Lister lister = {.config = config, .against = against, .remarks = remarks, .pool = pool};
    bool ok = true;
    for (size_t i = 0; ok && i < (given ? given : COUNT_OF(usual)); i++) {
        lister.n = sizes[i];
        ok = list_size(&lister, selection, quarries, error);
    }
    map_release(&lister.said);
    return ok && (quarries->count ||
                  fail_at(error, config->path, 0, "no solver is left to hunt against %s", against));
}
