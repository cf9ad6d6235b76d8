#include "api/call.h"
#include "api/objects.h"

#include <string.h>

const char *foa_version(void) {
    return FOA_VERSION;
}

const char *foa_objective_name(size_t index) {
    const Objective *objective = objectives;
    while (objective->name && index--)
        objective++;
    return objective->name;
}

/* An outside program needs foadb to run it, so it is left out. */
const char *foa_solver_name(size_t index) {
    const Solver *solver = solvers;
    while (solver->name && (!solver->run || index--))
        solver++;
    return solver->name;
}

foa_options options_make(const Solver *solver, const Objective *objective, double epsilon,
                         const Value *settings, size_t max_n) {
    foa_options options = {solver,      objective, epsilon, .max_n = max_n, .seconds = UNBOUNDED,
                           .threads = 1};
    memcpy(options.settings, settings, sizeof options.settings);
    return options;
}

static bool caller_stops(const void *context) {
    const foa_options *options = context;
    return options->on_stop(options->stop_data) != 0;
}

Deadline options_deadline(const foa_options *options, double time) {
    return deadline_make(time, options->on_stop ? caller_stops : NULL, options);
}

typedef struct {
    const char *first, *second;
    foa_options *options;
} Names;

static bool create(void *context, Error *error) {
    Names *names = context;
    Pool pool = {0};
    const Objective *objective = objective_parse(names->first, &pool, error);
    const Solver *solver = objective ? solver_find(names->second, error) : NULL;
    if (!solver || !solver->run) {
        pool_release(&pool);
        return solver && fail_input(error, "a command is a solver only in a config, for foadb run");
    }
    Value settings[MAX_SETTINGS];
    const size_t max_n = solver_defaults(solver, objective, settings);
    const foa_options options = options_make(solver, objective, UNKNOWN, settings, max_n);
    names->options = memory_copy(&options, 1, sizeof options);
    names->options->pool = pool;
    return true;
}

foa_code foa_options_create(const char *objective, const char *solver, foa_options **options,
                            foa_error *error) {
    if (!options)
        return call_end(error, FOA_INVALID, "the place for the options is NULL");
    Names names = {objective, solver ? solver : "exact", NULL};
    const foa_code code = objective ? call_guarded(create, NULL, &names, error)
                                    : call_end(error, FOA_INVALID, "the objective is NULL");
    *options = names.options;
    return code;
}

void foa_options_free(foa_options *options) {
    if (!options)
        return;
    memory_free(options->untracked);
    memory_free(options->previous);
    pool_release(&options->pool);
    memory_free(options);
}

static foa_code refuse_null(foa_error *error) {
    return call_end(error, FOA_INVALID, "the options are NULL");
}

foa_code foa_options_set_epsilon(foa_options *options, double epsilon, foa_error *error) {
    if (!options)
        return refuse_null(error);
    if (!(epsilon > 0 && epsilon < 1))
        return call_end(error, FOA_INVALID, "epsilon must be between 0 and 1, not %g", epsilon);
    options->epsilon = options->solver->takes_epsilon ? epsilon : UNKNOWN;
    return call_succeed(error);
}

foa_code foa_options_set_time_limit(foa_options *options, double seconds, foa_error *error) {
    if (!options)
        return refuse_null(error);
    if (!(seconds > 0))
        return call_end(error, FOA_INVALID, "the time limit must be above 0, not %g", seconds);
    options->seconds = seconds;
    return call_succeed(error);
}

foa_code foa_options_set_threads(foa_options *options, size_t threads, foa_error *error) {
    if (!options)
        return refuse_null(error);
    if (!threads)
        return call_end(error, FOA_INVALID, "a solve needs at least one thread");
    options->threads = threads;
    return call_succeed(error);
}

static bool set(void *context, Error *error) {
    const Names *names = context;
    foa_options changed = *names->options;
    if (!solver_set(changed.solver, names->first, names->second, changed.settings, &changed.max_n,
                    error))
        return false;
    for (size_t k = 0; k < MAX_SETTINGS; k++)
        changed.settings[k].text = NULL; /* it is the caller's */
    *names->options = changed;
    return true;
}

foa_code foa_options_set(foa_options *options, const char *name, const char *value,
                         foa_error *error) {
    if (!options)
        return refuse_null(error);
    if (!name || !value)
        return call_end(error, FOA_INVALID, "the name or the value of a setting is NULL");
    return call_guarded(set, NULL, &(Names){name, value, options}, error);
}

void foa_options_on_progress(foa_options *options, foa_progress_callback callback, void *data) {
    if (!options)
        return;
    options->on_progress = callback;
    options->progress_data = data;
}

void foa_options_on_stop(foa_options *options, foa_stop_callback callback, void *data) {
    if (!options)
        return;
    options->on_stop = callback;
    options->stop_data = data;
}
