/* libfoa solves the Focus of Attention problem: give each of n targets two of the m cameras that
 * see it, and each camera at most one target, at the best cost.
 *
 * Make an instance from points or costs, and options that name an objective and a solver. foa_solve
 * then gives a result, and foa_check confirms it with code that no solver shares.
 * Build with the flags of `pkg-config --cflags --libs foa`.
 *
 * Errors. A function that can fail returns a foa_code, and explains it in `error` unless that is
 * NULL. The library never exits, prints or handles a signal. Running out of memory is a code too.
 *
 * Memory. Each object is freed by its own function, which accepts NULL. No object refers to another
 * or to the caller's arrays, so they may be freed in any order.
 *
 * Threads. The library has no shared state. Any number of threads may use an object through a const
 * pointer at once. A callback runs on the thread that called the library, and must return normally.
 *
 * Numbers. Indices count from 0. Messages count from 1, and call the first camera c1 and the first
 * target t1. NaN stands for a number that is not known.
 *
 * Later versions keep all of this, and may add functions, codes and statuses. */
#ifndef FOA_H
#define FOA_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define FOA_API __attribute__((visibility("default")))
#else
#define FOA_API
#endif

/* The version of this header, and that of the library which is running. */
#define FOA_VERSION "1.1.0"
FOA_API const char *foa_version(void);

/* The names of the objectives and solvers, from index 0 until NULL. `foadb list` describes them. */
FOA_API const char *foa_objective_name(size_t index);
FOA_API const char *foa_solver_name(size_t index);

/* ---- Errors ---- */

typedef enum foa_code {
    FOA_SUCCESS = 0,
    FOA_INVALID = 1,    /* an argument is wrong, and nothing was changed */
    FOA_NO_MEMORY = 2,  /* an allocation failed */
    FOA_REJECTED = 3,   /* a check found an assignment or a bound to be wrong */
    FOA_INTERRUPTED = 4 /* the stop callback ended a check before its verdict */
} foa_code;

typedef struct foa_error {
    foa_code code;
    char message[508]; /* a sentence in UTF-8, and empty after a success */
} foa_error;

/* ---- Instances ---- */

typedef struct foa_instance foa_instance;

/* Copies the points, which are given as x, y, x, y and so on. There must be from 1 to 1,000,000
 * targets, and from 1 to 4,000,000 cameras. With fewer than 2n cameras, only an objective that lets
 * targets go untracked applies. Coordinates must be within 1e60 of 0. `*instance` is NULL after a
 * failure. */
FOA_API foa_code foa_instance_create(const double *cameras, size_t camera_count,
                                     const double *targets, size_t target_count,
                                     foa_instance **instance, foa_error *error);

/* These three make an instance from a table of costs, for "sum-cost", "max-cost" and
 * "most-tracked(measure=cost)". A cost is within 1e100 of 0, or is INFINITY to forbid its triple. A
 * table may have 10,000,000 triples. It has no coordinates, and so takes no cones or walls. */

/* `triples` has a target and two cameras for each of `count` costs. Any other is forbidden. */
FOA_API foa_code foa_instance_create_triples(const int32_t *triples, const double *costs,
                                             size_t count, size_t camera_count, size_t target_count,
                                             foa_instance **instance, foa_error *error);

/* With m cameras, costs[(k * m + a) * m + b] is for target k. Only those with a < b are read. */
FOA_API foa_code foa_instance_create_table(const double *costs, size_t camera_count,
                                           size_t target_count, foa_instance **instance,
                                           foa_error *error);

/* The three-index problem. costs[(i * n + j) * n + k] is for target i with the cameras j and n + k,
 * which messages call aj and bk. */
FOA_API foa_code foa_instance_create_cube(const double *costs, size_t n, foa_instance **instance,
                                          foa_error *error);

FOA_API void foa_instance_free(foa_instance *instance);

/* At first every camera sees every target. Each of these three narrows that, so a camera then sees
 * a target only if all that were called allow it. A boundary counts as seen. After a failure the
 * instance is as it was. */

/* `seen` has a row of m bytes for each target, which are nonzero for the cameras that see it. */
FOA_API foa_code foa_instance_limit_to_seen(foa_instance *instance, const uint8_t *seen,
                                            foa_error *error);

/* Each array has a number for each camera. `ranges` are the greatest distances, and may be
 * infinite. `fovs` are the whole angles of the cones, from 0 to 360 degrees, and `headings` are
 * their middles, in degrees anticlockwise from +x. `ranges` may be NULL, and so may the other two
 * together. */
FOA_API foa_code foa_instance_limit_to_cones(foa_instance *instance, const double *ranges,
                                             const double *fovs, const double *headings,
                                             foa_error *error);

/* Each wall is x1, y1, x2, y2. It hides a target if it crosses the line of sight strictly between
 * the camera and the target, so a camera may hang on one. */
FOA_API foa_code foa_instance_limit_by_walls(foa_instance *instance, const double *walls,
                                             size_t wall_count, foa_error *error);

/* ---- Options ---- */

typedef struct foa_options foa_options;
typedef struct foa_result foa_result;

/* Takes names such as "sum-ratios" and "certified". An objective may have settings, as in
 * "sum-error(noise=0.5,untracked=2.5)". A NULL solver is "exact". The options start
 * with one thread and no time limit. `*options` is NULL after a failure. */
FOA_API foa_code foa_options_create(const char *objective, const char *solver,
                                    foa_options **options, foa_error *error);
FOA_API void foa_options_free(foa_options *options);

/* The gap to the optimum that is allowed, between 0 and 1. "certified" and the paper's schemes need
 * it, and the other solvers ignore it. */
FOA_API foa_code foa_options_set_epsilon(foa_options *options, double epsilon, foa_error *error);

/* Seconds of wall time for each solve, above 0. INFINITY is no limit. A solver reads the clock
 * between steps, so it ends a little after the limit. */
FOA_API foa_code foa_options_set_time_limit(foa_options *options, double seconds, foa_error *error);

/* The most threads that one solve may use, from 1. The answer does not depend on it. */
FOA_API foa_code foa_options_set_threads(foa_options *options, size_t threads, foa_error *error);

/* Sets one of the solver's own settings as a config writes it, such as "neighbourhood" to "3". */
FOA_API foa_code foa_options_set(foa_options *options, const char *name, const char *value,
                                 foa_error *error);

/* For a sum: each of `count` targets may go without a pair, and then has its own value, from 0 to
 * 1e100. One whose value is INFINITY must have a pair. It replaces the objective's `untracked`,
 * which NULL brings back. The values are copied, and a solve needs one for each target. */
FOA_API foa_code foa_options_set_untracked(foa_options *options, const double *values, size_t count,
                                           foa_error *error);

/* To follow a moving scene, give the last frame's pairs, in the form that foa_result_pairs writes,
 * but in the order of this frame's `count` targets. A new target, or a camera that has gone, is -1.
 * The search starts from those of the pairs that still do. Each camera of a new pair that its
 * target did not have makes the target's value worse by `switch_cost`, which is 0 or more, and must
 * be 0 for a bottleneck. "greedy" heeds that cost, and starts from nothing. The pairs are copied,
 * and NULL removes them. */
FOA_API foa_code foa_options_set_previous(foa_options *options, const int32_t *pairs, size_t count,
                                          double switch_cost, foa_error *error);

/* Is called after each better assignment or bound. It may read `so_far` with any foa_result
 * function that takes a const pointer, but only until it returns. */
typedef void (*foa_progress_callback)(const foa_result *so_far, void *data);

/* Is called often, and also right after the progress callback, so it should be quick. Once it
 * returns nonzero, the solve or the check ends at its next step. */
typedef int (*foa_stop_callback)(void *data);

/* Each sets a callback, and the pointer that it will be given. A NULL callback removes it. */
FOA_API void foa_options_on_progress(foa_options *options, foa_progress_callback callback,
                                     void *data);
FOA_API void foa_options_on_stop(foa_options *options, foa_stop_callback callback, void *data);

/* ---- Solving ---- */

/* How a solve ended. Only the first two are finished answers, which are the same on every run. The
 * next four keep the best assignment and bound so far, if there are any. */
typedef enum foa_status {
    FOA_STATUS_OPTIMAL = 0, /* the bound is within a relative 1e-9 of the cost */
    FOA_STATUS_OK = 1,      /* the solver has finished, and keeps its guarantee */
    FOA_STATUS_TIMEOUT = 2, /* it reached the time limit */
    FOA_STATUS_STOPPED = 3, /* the stop callback ended it */
    FOA_STATUS_MEMORY = 4,  /* it ran out of memory */
    FOA_STATUS_FAILED = 5,  /* it could not reach the gap, and the message says why */
    FOA_STATUS_NOT_APPLICABLE =
        6, /* the solver or objective does not suit the instance, and the message says why */
    FOA_STATUS_RUNNING = 7,   /* it has not ended; only a progress callback sees this */
    FOA_STATUS_INFEASIBLE = 8 /* the table allows no assignment, which foa_check confirms */
} foa_status;

/* "optimal", "ok", "timeout" and so on, as foadb prints them. NULL for any other number. */
FOA_API const char *foa_status_name(foa_status status);

/* Returns FOA_SUCCESS whenever the solver has ended by itself or at a limit, so read the status
 * too. After FOA_NO_MEMORY, `*result` is NULL or has the best answer so far. If that allocation was
 * the LP solver's, the memory of its model is lost. After any other failure, `*result` is NULL. */
FOA_API foa_code foa_solve(const foa_instance *instance, const foa_options *options,
                           foa_result **result, foa_error *error);
FOA_API void foa_result_free(foa_result *result);

/* These need a result that is not NULL. */
FOA_API foa_status foa_result_status(const foa_result *result);
FOA_API const char *
foa_result_message(const foa_result *result); /* may be empty; the result owns it */
FOA_API double foa_result_seconds(const foa_result *result);

/* The cost of the assignment, with any cost of switching. NaN if there is none. */
FOA_API double foa_result_cost(const foa_result *result);

/* No assignment is better than the bound. The certified bound is the one that foa_check confirms.
 * It is weaker only where "exact", beyond n = 30, closed its gap by a search too long to keep. */
FOA_API double foa_result_bound(const foa_result *result);
FOA_API double foa_result_certified_bound(const foa_result *result);

/* The greatest |cost - optimum| / optimum that the solver promises. NaN if it promises none, or has
 * not finished. */
FOA_API double foa_result_guarantee(const foa_result *result);

/* Writes the indices of each target's two cameras, 2n numbers in all. A target with no pair, as all
 * are while there is no assignment, gets -1 twice. */
FOA_API void foa_result_pairs(const foa_result *result, int32_t *pairs);

/* ---- Checking ---- */

/* Checks any assignment, in the form that foa_result_pairs writes, and costs it by the options'
 * objective. `values`, which may be NULL, gets each target's value. It returns FOA_REJECTED if a
 * camera is missing, is used twice or does not see its target, or if a pair is not allowed. */
FOA_API foa_code foa_evaluate(const foa_instance *instance, const foa_options *options,
                              const int32_t *pairs, double *cost, double *values, foa_error *error);

/* Checks the result's assignment, its cost, and the certificate of its bound if it has one, against
 * the instance and the options' objective. For FOA_STATUS_INFEASIBLE it checks the proof of that.
 * It heeds the stop callback, and not the time limit. */
FOA_API foa_code foa_check(const foa_instance *instance, const foa_options *options,
                           const foa_result *result, foa_error *error);

#ifdef __cplusplus
}
#endif

#endif
