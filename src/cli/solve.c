#include "base/clock.h"
#include "base/text.h"
#include "cli/progress.h"
#include "cli/solution.h"
#include "config/keys.h"
#include "io/costs/cost_file.h"
#include "io/instance_file.h"
#include "io/sight/visibility_keys.h"
#include "io/table/encoding.h"
#include "report/charts/drawing.h"
#include "report/tables/format.h"
#include "run/workers/worker_pool.h"
#include "system/interrupt.h"
#include "system/process.h"

#include <string.h>

enum {
    OBJECTIVE,
    SOLVER,
    EPSILON,
    SET,
    TIME_LIMIT,
    MEMORY_LIMIT,
    FORMAT,
    PLOT,
    ENCODING,
    TABLE,
    VISIBILITY
};

enum { FORKED_BELOW = 10000 }; /* cameras: a fork inherits the address space that they took */

#define LONG_SOLVE 0.5 /* seconds: a quicker one draws nothing, so that it does not flicker */

static const char *const formats[] = {"table", "csv", "json", NULL};

static const Option options[] = {
    {"--objective", 0, "O",
     "With any settings, as in 'sum-error(untracked=2.5)'. Default: sum-angles, or for a table "
     "sum-cost.",
     CHOICES(objectives)},
    {"--solver", 0, "S", "Default: exact. Your own program needs a config.", CHOICES(solvers)},
    {"--epsilon", 0, "E", "Between 0 and 1, for a solver that takes one.", NULL, 0},
    {"--set", 0, "KEY=VALUE", "A setting of the solver, as foadb list shows. May be repeated.",
     NULL, 0},
    {"--time-limit", 0, "T", "Such as 500ms or 5m. Default: 60s.", NULL, 0},
    {"--memory-limit", 0, "M", "Such as 2GB. Default: none.", NULL, 0},
    {"--format", 0, "F", "csv has the assignment alone.", CHOICES(formats)},
    PLOT_OPTION,
    {"--encoding", 0, "NAME", "Of FILE: any name that iconv knows. Default: found.", NULL, 0},
    {"--table", 0, NULL, "FILE is a table of costs, in rows or as a cube.", NULL, 0},
    {"--range", 0, "R",
     "How far a camera sees. This and the next three take a number, or a column of FILE.", NULL, 0},
    {"--fov", 0, "DEGREES", "The whole angle of a camera's cone.", NULL, 0},
    {"--heading", 0, "DEGREES", "Its middle, anticlockwise from +x, or inward.", NULL, 0},
    {"--bearing", 0, "DEGREES", "The same, clockwise from +y.", NULL, 0},
    {"--walls", 0, "FILE", "A file with x1, y1, x2 and y2, or with WKT lines and polygons.", NULL,
     0},
    {"--seen", 0, "FILE", "A file with a camera and a target that it sees on each row.", NULL, 0},
    {0},
};

static bool read_definition(const Arguments *arguments, Pool *pool, RunDefinition *definition,
                            Error *error) {
    const Objective *objective =
        objective_parse(argument(arguments, OBJECTIVE,
                                 arguments->given[TABLE].count ? "sum-cost" : objectives->name),
                        pool, error);
    const Solver *solver =
        objective ? solver_find(argument(arguments, SOLVER, solvers->name), error) : NULL;
    Value epsilon;
    if (!solver || !argument_parse(&options[EPSILON], top_keys[TOP_EPSILONS],
                                   argument(arguments, EPSILON, NULL), &epsilon, error))
        return false;
    if (!solver->run)
        return fail_input(error, "a command is a solver only in a config, for foadb run");
    if (solver->takes_epsilon && !epsilon.present)
        return fail_input(error, "the solver %s needs --epsilon, such as --epsilon 0.25",
                          solver->name);
    const Listener remarks = remarks_listener();
    if (!solver->takes_epsilon && epsilon.present)
        listener_tell(&remarks, "the solver %s takes no epsilon, so it is not used", solver->name);
    *definition = definition_make(solver, objective);
    definition->epsilon = solver->takes_epsilon ? epsilon.real : UNKNOWN;
    for (size_t i = 0; i < arguments->given[SET].count; i++) {
        char *name = pool_text(pool, arguments->given[SET].items[i]), *equals = strchr(name, '=');
        if (!equals)
            return fail_input(error, "--set takes KEY=VALUE, not '%.80s'", name);
        *equals = '\0';
        if (!definition_set(definition, name, equals + 1, error))
            return false;
    }
    return definition_check(definition, error);
}

static bool read_limits(const Arguments *arguments, Limits *limits, Error *error) {
    Value time, memory;
    if (!argument_parse(&options[TIME_LIMIT], limit_keys[LIMIT_TIME],
                        argument(arguments, TIME_LIMIT, NULL), &time, error) ||
        !argument_parse(&options[MEMORY_LIMIT], limit_keys[LIMIT_MEMORY],
                        argument(arguments, MEMORY_LIMIT, NULL), &memory, error))
        return false;
    *limits = (Limits){time.real, memory.present ? (int64_t)memory.real : -1};
    return true;
}

static bool read_visibility(const Arguments *arguments, Visibility *visibility,
                            PointColumns *columns, Error *error) {
    const Listener remarks = remarks_listener();
    size_t blamed = 0;
    for (size_t key = 0; key < VISIBILITY_KEYS; key++)
        if (!argument_parse(&options[VISIBILITY + key], visibility_keys[key],
                            argument(arguments, VISIBILITY + key, NULL), &visibility->settings[key],
                            error) ||
            !visibility_want_column(key, &visibility->settings[key], columns, error))
            return false;
    for (size_t key = 0; key < VISIBILITY_KEYS; key++)
        if (visibility_is_idle(visibility->settings, key))
            listener_tell(&remarks, "warning: with no --fov, %s does nothing",
                          options[VISIBILITY + key].name);
    return visibility_check(visibility->settings, &blamed, error);
}

static const char *name_of(const char *path) {
    return strcmp(path, "-") == 0 ? "standard input" : path;
}

/* Release the instance whatever these return. */
static bool read_table(const Arguments *arguments, Instance *instance, Error *error) {
    const char *path = arguments->operands.items[0],
               *encoding = argument(arguments, ENCODING, NULL);
    for (size_t option = PLOT; options[option].name; option++)
        if (arguments->given[option].count && (option == PLOT || option >= VISIBILITY))
            return fail_input(error, "%s is for an instance with coordinates, and a table has none",
                              options[option].name);
    Source source = {0};
    const bool ok =
        (!encoding || encoding_check(encoding, error)) &&
        source_read(&source, path, name_of(path), encoding, LARGEST_FILE, error) &&
        cost_file_parse(&source, &(ReadListeners){.remarks = remarks_listener()}, instance, error);
    source_release(&source);
    return ok;
}

static bool read_instance(const Arguments *arguments, Instance *instance, Error *error) {
    const char *path = arguments->operands.items[0],
               *encoding = argument(arguments, ENCODING, NULL),
               *walls = argument(arguments, VISIBILITY + VISIBILITY_WALLS, NULL),
               *seen = argument(arguments, VISIBILITY + VISIBILITY_SEEN, NULL);
    const ReadListeners listeners = {.remarks = remarks_listener()};
    WallFile wall_file = {0};
    SeenFile seen_file = {0};
    Source sources[2] = {{0}};
    Visibility visibility = {.walls = walls ? &wall_file : NULL, .seen = seen ? &seen_file : NULL};
    PointColumns columns = {0};
    const bool ok =
        (!encoding || encoding_check(encoding, error)) &&
        read_visibility(arguments, &visibility, &columns, error) &&
        instance_read(path, name_of(path), encoding, &listeners, &columns, instance, error) &&
        (!walls || (source_read(&sources[0], walls, walls, NULL, LARGEST_FILE, error) &&
                    wall_file_parse(&sources[0], &listeners, &wall_file, error))) &&
        (!seen || (source_read(&sources[1], seen, seen, NULL, LARGEST_FILE, error) &&
                   seen_file_parse(&sources[1], NULL, &listeners, &seen_file, error))) &&
        visibility_apply_to_file(&visibility, &columns, instance, error);
    for (size_t i = 0; i < COUNT_OF(sources); i++)
        source_release(&sources[i]);
    point_columns_clear(&columns);
    wall_file_release(&wall_file);
    seen_file_release(&seen_file);
    return ok;
}

static void on_done(Job *job, void *context) {
    (void)job, (void)context;
}

/* The bar is the share of the time limit that is used. */
static void draw_progress(const Job *job, const JobProgress *job_progress) {
    const double gap =
        objective_gap(job->definition->objective, job_progress->cost, job_progress->bound);
    Buffer text = {0};
    buffer_printf(&text, "of the limit: %.1f s", job_progress->seconds);
    if (!isnan(job_progress->cost))
        buffer_printf(&text, ", cost %.10g", job_progress->cost);
    if (!isnan(gap))
        buffer_printf(&text, ", gap %.1e", gap);
    progress_draw(real_min(1, job_progress->seconds / job->limits.seconds), buffer_text(&text));
    buffer_release(&text);
}

static bool run_job(Job *job, Error *error) {
    WorkerPool *worker_pool = worker_pool_make(1, on_done, NULL);
    if (job->shared_instance->instance->cameras.count < FORKED_BELOW)
        worker_pool_use_forks(worker_pool);
    worker_pool_submit(worker_pool, job);
    Progress progress = progress_start();
    bool ok = true, drawn = false;
    while (ok && worker_pool_load(worker_pool)) {
        JobProgress job_progress;
        ok = interrupt_check(error) && worker_pool_work(worker_pool, 1, error);
        if (progress.terminal && clock_now() - progress.started > LONG_SOLVE &&
            worker_pool_progress(worker_pool, job, &job_progress) && progress_is_due(&progress)) {
            draw_progress(job, &job_progress);
            drawn = true;
        }
    }
    if (drawn)
        progress_clear();
    worker_pool_release(worker_pool, NULL);
    return ok;
}

static void print_outcome(const Job *job, const char *format) {
    const Outcome *outcome = &job->outcome;
    const SolveInfo *f = &outcome->info;
    const size_t n = job->shared_instance->instance->targets.count;
    const struct {
        const char *name;
        Cell value;
    } fields[] = {
        {"objective", cell_text(job->definition->objective->name)},
        {"solver", cell_text(job->definition->solver->name)},
        {"epsilon", cell_real(job->definition->epsilon)},
        {"n", cell_size(n)},
        {"status", cell_text(status_names[f->status])},
        {"message", cell_text(outcome->message)},
        {"cost", cell_real(f->cost)},
        {"bound", cell_real(f->bound)},
        {"guarantee", cell_real(f->guarantee)},
        {"candidates", cell_count(f->candidates)},
        {"candidates_bound_log10", cell_real(f->candidates_bound_log10)},
        {"evaluated", cell_count(f->evaluated)},
        {"seconds", cell_real(outcome->wall_seconds)},
        {"tracked",
         cell_count(outcome->pairings ? (int64_t)count_tracked(outcome->pairings, n) : -1)}};
    const bool json = strcmp(format, "json") == 0, table = strcmp(format, "table") == 0;
    Buffer out = {0};
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        NumberText number;
        if (json) {
            buffer_printf(&out, "%s\"%s\": ", i ? ", " : "{", fields[i].name);
            cell_add_json(&fields[i].value, &out);
        } else if (table && fields[i].value.type != CELL_NULL) {
            buffer_printf(&out, "%-23s %s\n", fields[i].name,
                          cell_readable(&fields[i].value, &number));
        }
    }
    printf("%s%s", buffer_text(&out),
           json                         ? ", \"assignment\": "
           : table && outcome->pairings ? "\n"
                                        : "");
    buffer_release(&out);
    if (!table || outcome->pairings)
        print_assignment(job->shared_instance->instance, outcome->pairings, format);
    fputs(json ? "}\n" : "", stdout);
    const Listener remarks = remarks_listener();
    if (!json && !table && outcome->message && f->status != STATUS_FAILED)
        listener_tell(&remarks, "%s: %s", status_names[f->status], outcome->message);
}

static bool plot(const Job *job, const char *path, Error *error) {
    const RunDefinition *definition = job->definition;
    Chart chart = {0};
    chart.title =
        job->outcome.pairings
            ? pool_printf(&chart.pool, "%s = %.6g, n = %zu", definition->objective->name,
                          job->outcome.info.cost, job->shared_instance->instance->targets.count)
            : "No assignment";
    const Rays rays = {pool_printf(&chart.pool, "rays of %s", definition->solver->name),
                       style_at((size_t)(definition->solver - solvers)), job->outcome.pairings,
                       definition->objective};
    draw_solution(&chart, job->shared_instance->instance, &job->shared_instance->line_frame, rays,
                  (Rays){0});
    return plot_write(&chart, path, error);
}

static bool solve(const Arguments *arguments, Error *error) {
    const char *format = argument(arguments, FORMAT, formats[0]),
               *picture = argument(arguments, PLOT, NULL);
    Pool pool = {0};
    RunDefinition definition;
    Instance instance = {0};
    Problem problem = {0};
    Job job = {.definition = &definition, .threads = process_cores()};
    bool ok =
        table_find(formats, sizeof *formats, format, "format", error) &&
        (!picture || plot_kind(picture, error)) &&
        read_definition(arguments, &pool, &definition, error) &&
        read_limits(arguments, &job.limits, error) &&
        (arguments->given[TABLE].count ? read_table : read_instance)(arguments, &instance, error) &&
        problem_build(&problem, &instance, objective_kind(definition.objective), error) &&
        problem_admits(&problem, definition.objective, error);
    const SharedInstance shared_instance = {&instance, problem.line_frame, 1};
    problem_release(&problem);
    job.shared_instance = &shared_instance;
    ok = ok && run_job(&job, error);
    if (ok)
        print_outcome(&job, format);
    ok = ok && (!picture || plot(&job, picture, error)) &&
         (job.outcome.info.status != STATUS_FAILED ||
          fail_runtime(error, "failed: %s", job.outcome.message));
    outcome_release(&job.outcome);
    instance_release(&instance);
    pool_release(&pool);
    return ok;
}

const Command solve_command = {
    "solve",
    "FILE [OPTIONS]",
    "Solve one instance file, with no database.",
    "FILE has the columns kind, id, x and y, and may have seen_by; - is standard input. On a "
    "terminal, a long solve "
    "shows its time, cost and gap so far.",
    "foadb solve scene.csv --objective sum-ratios --solver qptas --epsilon 0.5",
    options,
    1,
    1,
    false,
    solve};
