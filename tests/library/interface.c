/* What foa.h promises, against answers that are worked out here from the definitions. */
#include "support.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SMALL = 3, CAMERAS = 2 * SMALL + 1 };

static double defined_value(const char *objective, const double *t, const double *a,
                            const double *b) {
    const double cross = fabs((a[0] - t[0]) * (b[1] - t[1]) - (a[1] - t[1]) * (b[0] - t[0])),
                 angle =
                     atan2(cross, (a[0] - t[0]) * (b[0] - t[0]) + (a[1] - t[1]) * (b[1] - t[1]));
    if (strstr(objective, "angle"))
        return angle;
    if (strstr(objective, "ratio"))
        return t[1] / fabs(a[0] - b[0]);
    if (strstr(objective, "deviation"))
        return fabs(angle - M_PI_2);
    if (strstr(objective, "tracked"))
        return 1;
    const double da = hypot(a[0] - t[0], a[1] - t[1]), db = hypot(b[0] - t[0], b[1] - t[1]),
                 mean = (da * da + db * db) / 2,
                 spread = sqrt(mean * mean - pow(da * db * sin(angle), 2));
    if (strstr(objective, "perimeter"))
        return da + db + hypot(a[0] - b[0], a[1] - b[1]);
    if (strstr(objective, "area"))
        return da * db * sin(angle) / 2;
    if (strstr(objective, "observability"))
        return sqrt((mean - spread) / (mean + spread + 1));
    if (strstr(objective, "error"))
        return M_PI / 180 * hypot(da, db) / sin(angle);
    return (strstr(objective, "uncertainty") ? da * db : 1) / sin(angle);
}

static bool is_maximised(const char *objective) {
    return strstr(objective, "angle") || strstr(objective, "observability");
}

/* The best cost of the targets from k on, with the cameras that are not in `used`. */
static double optimum_from(const char *objective, const double *points, size_t k, unsigned used) {
    double best = (double)NAN;
    for (size_t a = 0; k < SMALL && a < CAMERAS; a++)
        for (size_t b = 0; b < a; b++) {
            if (used & (1U << a | 1U << b))
                continue;
            const double rest = optimum_from(objective, points, k + 1, used | 1U << a | 1U << b),
                         value = defined_value(objective, points + 2 * (CAMERAS + k),
                                               points + 2 * a, points + 2 * b),
                         cost = objective[0] == 's' || objective[1] == 'o' ? value + fmax(rest, 0)
                                : objective[1] == 'i'                      ? fmin(value, rest)
                                                                           : fmax(value, rest);
            best = is_maximised(objective) ? fmax(best, cost) : fmin(best, cost);
        }
    return best;
}

static void check_answer(const Job *job, const double *points, const foa_result *result) {
    foa_instance *instance = job_instance(job);
    foa_options *options = job_options(job);
    const double optimum = optimum_from(job->objective, points, 0, 0),
                 cost = foa_result_cost(result);
    int32_t pairs[2 * SMALL];
    double values[SMALL], again = 0;
    foa_result_pairs(result, pairs);
    CU_ASSERT(foa_check(instance, options, result, NULL) == FOA_SUCCESS);
    CU_ASSERT_FATAL(foa_evaluate(instance, options, pairs, &again, values, NULL) == FOA_SUCCESS);
    CU_ASSERT(fabs(again - cost) <= 1e-12 * cost);
    CU_ASSERT(!(fabs(cost - optimum) > (foa_result_guarantee(result) + 1e-9) * optimum));
    CU_ASSERT((is_maximised(job->objective) ? optimum - cost : cost - optimum) > -1e-9 * optimum);
    for (size_t k = 0; k < SMALL; k++)
        CU_ASSERT(fabs(values[k] - defined_value(job->objective, points + 2 * (CAMERAS + k),
                                                 points + 2 * (size_t)pairs[2 * k],
                                                 points + 2 * (size_t)pairs[2 * k + 1])) <
                  1e-9 * (1 + values[k]));
    foa_options_free(options);
    foa_instance_free(instance);
}

/* The instance and the options are freed before the result is read. */
static void every_solver_keeps_its_guarantee_or_says_why_it_does_not_apply(void) {
    size_t optimal = 0, objectives = 0;
    for (; foa_objective_name(objectives); objectives++)
        for (size_t i = 0; foa_solver_name(i / 2); i++) {
            const Job job = {foa_objective_name(objectives),
                             foa_solver_name(i / 2),
                             i % 2 ? SCATTERED : ON_LINE,
                             CAMERAS,
                             SMALL,
                             i};
            double *points = make_points(job.layout, job.m, job.n, job.seed);
            foa_instance *instance = job_instance(&job);
            foa_options *options = job_options(&job);
            foa_result *result = NULL;
            CU_ASSERT_FATAL(foa_solve(instance, options, &result, NULL) == FOA_SUCCESS);
            foa_instance_free(instance);
            foa_options_free(options);
            int32_t pairs[2 * SMALL];
            foa_result_pairs(result, pairs);
            if (foa_result_status(result) == FOA_STATUS_NOT_APPLICABLE)
                CU_ASSERT(*foa_result_message(result) && isnan(foa_result_cost(result)) &&
                          pairs[0] == -1 && pairs[2 * SMALL - 1] == -1)
            else
                check_answer(&job, points, result);
            optimal += i < 2 && foa_result_status(result) == FOA_STATUS_OPTIMAL &&
                       foa_result_guarantee(result) == 0;
            foa_result_free(result);
            free(points);
        }
    CU_ASSERT(objectives == 17 && optimal == 15 + 11); /* those of the plane take a line too */
}

static bool refuses(foa_code code, const foa_error *error, const char *cause) {
    return code == FOA_INVALID && error->code == code && strstr(error->message, cause);
}

static void bad_points_are_refused_with_their_cause(void) {
    double points[] = {0, 0, 4, 0, 1, 3};
    foa_instance *made = NULL;
    foa_error e;
    CU_ASSERT(
        refuses(foa_instance_create(points, 0, points + 4, 1, &made, &e), &e, "too few cameras"));
    CU_ASSERT(!made && strncmp(e.message, "too few", 7) == 0);
    CU_ASSERT(refuses(foa_instance_create(points, 2, NULL, 0, &made, &e), &e, "no targets"));
    CU_ASSERT(refuses(foa_instance_create(NULL, 2, points, 1, &made, &e), &e, "NULL"));
    CU_ASSERT(refuses(foa_instance_create(points, SIZE_MAX, points, 1, &made, &e), &e, "limit"));
    CU_ASSERT(refuses(foa_instance_create(points, 2, points + 4, 1, NULL, &e), &e, "NULL"));
    points[3] = (double)NAN;
    CU_ASSERT(refuses(foa_instance_create(points, 2, points + 4, 1, &made, &e), &e, "camera 'c2'"));
    points[3] = 0;
    points[4] = (double)INFINITY;
    CU_ASSERT(refuses(foa_instance_create(points, 2, points + 4, 1, &made, &e), &e, "target 't1'"));
    points[4] = 1;
    CU_ASSERT(!foa_instance_create(points, 2, points + 4, 1, &made, &e) && !e.code && !*e.message);
    foa_instance_free(made);
}

static void bad_options_are_refused_and_change_nothing(void) {
    const Job job = {"sum-ratios", "qptas", ON_LINE, 6, 3, 1};
    foa_instance *instance = job_instance(&job);
    foa_options *made = NULL;
    foa_result *result = NULL;
    foa_error e;
    CU_ASSERT(
        refuses(foa_options_create("sum-ratio", NULL, &made, &e), &e, "did you mean 'sum-ratios'"));
    CU_ASSERT(refuses(foa_options_create("sum-ratios", "command", &made, &e), &e, "foadb run"));
    CU_ASSERT(refuses(foa_options_create(NULL, NULL, &made, &e), &e, "NULL") && !made);
    CU_ASSERT(refuses(foa_solve(instance, made, &result, &e), &e, "NULL"));
    CU_ASSERT_FATAL(!foa_options_create("sum-ratios", "qptas", &made, &e));
    CU_ASSERT(refuses(foa_options_set_epsilon(made, (double)NAN, &e), &e, "between 0 and 1"));
    CU_ASSERT(refuses(foa_solve(instance, made, &result, &e), &e, "needs an epsilon") && !result);
    CU_ASSERT(refuses(foa_options_set_time_limit(made, 0, &e), &e, "above 0"));
    CU_ASSERT(refuses(foa_options_set_threads(made, 0, &e), &e, "one thread"));
    CU_ASSERT(refuses(foa_options_set(made, "scalling", "raw", &e), &e, "did you mean 'scaling'"));
    CU_ASSERT(!foa_options_set(made, "max_n", "2", &e) && !foa_options_set_epsilon(made, 0.6, &e));
    CU_ASSERT(refuses(foa_options_set(made, "max_n", "many", &e), &e, "many"));
    CU_ASSERT_FATAL(!foa_solve(instance, made, &result, &e));
    CU_ASSERT_STRING_EQUAL(foa_result_message(result), "n = 3 is beyond max_n = 2");
    foa_result_free(result);
    CU_ASSERT(!foa_options_set(made, "scaling", "raw", &e));
    CU_ASSERT(refuses(foa_solve(instance, made, &result, &e), &e, "below 0.5"));
    foa_options_free(made);
    foa_instance_free(instance);
}

static void the_checks_reject_what_is_wrong(void) {
    const Job job = {"sum-uncertainty", "exact", SCATTERED, 8, 4, 1},
              moved = {.layout = SCATTERED, 8, 4, 2},
              smaller = {"sum-angles", "exact", SCATTERED, 8, 2, 1};
    foa_instance *instance = job_instance(&job), *other = job_instance(&moved),
                 *small = job_instance(&smaller);
    foa_options *options = job_options(&job), *on_line = job_options(&smaller);
    foa_result *result = NULL;
    foa_error e;
    double cost = -1;
    CU_ASSERT_FATAL(!foa_solve(instance, options, &result, &e));
    CU_ASSERT(foa_check(other, options, result, &e) == FOA_REJECTED &&
              strstr(e.message, "its assignment costs"));
    CU_ASSERT(refuses(foa_check(small, options, result, &e), &e, "4 targets"));
    CU_ASSERT(refuses(foa_check(instance, on_line, result, &e), &e, "sum-uncertainty"));
    CU_ASSERT(foa_evaluate(small, options, (int32_t[]){0, 1, 1, 2}, &cost, NULL, &e) ==
                  FOA_REJECTED &&
              strstr(e.message, "'c2' is used twice"));
    CU_ASSERT(foa_evaluate(small, options, (int32_t[]){0, 1, -1, -1}, &cost, NULL, &e) ==
              FOA_REJECTED);
    CU_ASSERT(foa_evaluate(small, options, (int32_t[]){0, 1, 2, 8}, &cost, NULL, &e) ==
              FOA_REJECTED);
    CU_ASSERT(refuses(foa_evaluate(small, on_line, (int32_t[]){0, 1, 2, 3}, &cost, NULL, &e), &e,
                      "line"));
    CU_ASSERT(cost == -1);
    foa_result_free(result);
    foa_options_free(options);
    foa_options_free(on_line);
    foa_instance_free(instance);
    foa_instance_free(other);
    foa_instance_free(small);
}

typedef struct {
    const foa_instance *instance;
    const foa_options *options;
    size_t reports, calls, stop_at;
    double gap;
} Watch;

static void watch_progress(const foa_result *so_far, void *data) {
    Watch *watch = data;
    const double gap = fabs(foa_result_cost(so_far) - foa_result_bound(so_far));
    CU_ASSERT(foa_result_status(so_far) == FOA_STATUS_RUNNING && !(gap > watch->gap));
    if (watch->reports++ < 3 && !isnan(foa_result_cost(so_far)))
        CU_ASSERT(foa_check(watch->instance, watch->options, so_far, NULL) == FOA_SUCCESS);
    watch->gap = gap;
}

static int stop_at_count(void *data) {
    Watch *watch = data;
    return ++watch->calls >= watch->stop_at;
}

/* None of these could be proved within the test's time. */
static const Job hard_jobs[] = {{"sum-ratios", "exact", ON_LINE, 400, 200, 1},
                                {"max-ratio", "exact", ON_LINE, 400, 200, 1},
                                {"sum-deviation", "exact", ON_CIRCLE, 100, 50, 1},
                                {"max-inverse-sine", "exact", ON_CIRCLE, 100, 50, 1}};

static void a_stopped_solve_keeps_an_answer_that_passes_its_check(void) {
    for (size_t i = 0; i < 2 * COUNT_OF(hard_jobs); i++) {
        foa_instance *instance = job_instance(&hard_jobs[i / 2]);
        foa_options *options = job_options(&hard_jobs[i / 2]),
                    *plain = job_options(&hard_jobs[i / 2]);
        Watch watch = {instance, plain, .stop_at = i % 2 ? 700 : 1, .gap = (double)NAN};
        foa_result *result = NULL;
        foa_options_on_progress(options, watch_progress, &watch);
        foa_options_on_stop(options, stop_at_count, &watch);
        CU_ASSERT_FATAL(foa_solve(instance, options, &result, NULL) == FOA_SUCCESS);
        CU_ASSERT_STRING_EQUAL(foa_status_name(foa_result_status(result)), "stopped");
        CU_ASSERT(watch.calls == watch.stop_at && watch.reports >= 2 &&
                  isnan(foa_result_guarantee(result)));
        CU_ASSERT(foa_result_certified_bound(result) == foa_result_bound(result) &&
                  foa_result_bound(result) < foa_result_cost(result));
        CU_ASSERT(foa_check(instance, plain, result, NULL) == FOA_SUCCESS);
        foa_result_free(result);
        foa_options_free(options);
        foa_options_free(plain);
        foa_instance_free(instance);
    }
}

static void a_time_limit_ends_a_solve_and_a_callback_ends_a_check(void) {
    const Job easy = {"sum-uncertainty", "exact", SCATTERED, 12, 6, 1};
    foa_result *result = NULL;
    for (size_t i = 0; i <= COUNT_OF(hard_jobs); i++) {
        const Job *job = i < COUNT_OF(hard_jobs) ? &hard_jobs[i] : &easy;
        foa_instance *instance = job_instance(job);
        foa_options *options = job_options(job);
        foa_options_set_time_limit(options, job == &easy ? (double)INFINITY : 0.02, NULL);
        CU_ASSERT_FATAL(foa_solve(instance, options, &result, NULL) == FOA_SUCCESS);
        foa_options_on_stop(options, stop_at_count, &(Watch){0});
        if (job == &easy)
            CU_ASSERT(foa_check(instance, options, result, NULL) == FOA_INTERRUPTED)
        else
            CU_ASSERT(foa_result_status(result) == FOA_STATUS_TIMEOUT &&
                      foa_result_seconds(result) > 0.019 && foa_result_cost(result) > 0);
        foa_result_free(result);
        foa_options_free(options);
        foa_instance_free(instance);
    }
    CU_ASSERT(strcmp(foa_version(), FOA_VERSION) == 0 && !foa_status_name((foa_status)99) &&
              !foa_objective_name(SIZE_MAX) && !foa_solver_name(SIZE_MAX));
}

/* Four cameras on the corners of a square, and three targets inside. */
static const double corners[] = {0, 0, 10, 0, 10, 10, 0, 10}, people[] = {5, 2, 5, 8, 1, 5};

/* Solves and checks. Returns the cost, and sets the pairs. */
static double solved(const foa_instance *instance, const foa_options *options, int32_t *pairs) {
    foa_result *result = NULL;
    CU_ASSERT_FATAL(foa_solve(instance, options, &result, NULL) == FOA_SUCCESS);
    const double cost = foa_result_cost(result);
    CU_ASSERT(isnan(cost) || foa_check(instance, options, result, NULL) == FOA_SUCCESS);
    foa_result_pairs(result, pairs);
    foa_result_free(result);
    return cost;
}

static void each_limit_narrows_who_sees_what(void) {
    foa_instance *instance = NULL;
    foa_options *options = NULL;
    foa_error e;
    int32_t pairs[6];
    double cost = 0;
    foa_instance_create(corners, 4, people, 3, &instance, NULL);
    foa_options_create("most-tracked", NULL, &options, NULL);
    CU_ASSERT(
        refuses(foa_instance_limit_to_cones(instance, (double[]){1, -1, 1, 1}, NULL, NULL, &e), &e,
                "range of c2"));
    CU_ASSERT(
        refuses(foa_instance_limit_to_cones(instance, NULL, corners, NULL, &e), &e, "together"));
    CU_ASSERT(
        refuses(foa_instance_limit_by_walls(instance, (double[]){0, 0, 1, (double)NAN}, 1, &e), &e,
                "wall 1"));
    CU_ASSERT(refuses(foa_instance_limit_to_seen(instance, NULL, &e), &e, "NULL"));
    CU_ASSERT(solved(instance, options, pairs) == 2);
    CU_ASSERT(!foa_instance_limit_by_walls(instance, (double[]){0, 4, 10, 4}, 1, &e));
    CU_ASSERT(solved(instance, options, pairs) == 2 && pairs[0] == 0 && pairs[1] == 1);
    CU_ASSERT(foa_evaluate(instance, options, (int32_t[]){0, 2, -1, -1, -1, -1}, &cost, NULL, &e) ==
                  FOA_REJECTED &&
              strstr(e.message, "camera 'c3' does not see target 't1'"));
    CU_ASSERT(
        !foa_instance_limit_to_seen(instance, (uint8_t[]){1, 1, 1, 1, 1, 1, 0, 1, 1, 1, 1, 1}, &e));
    CU_ASSERT(solved(instance, options, pairs) == 2 && pairs[2] == -1 && pairs[4] == 2 &&
              pairs[5] == 3);
    CU_ASSERT(!foa_instance_limit_to_cones(instance, NULL, (double[]){90, 90, 90, 90},
                                           (double[]){-45, 135, 225, 315}, &e));
    CU_ASSERT(solved(instance, options, pairs) == 1 && pairs[0] == -1);
    foa_options_free(options);
    foa_options_create("sum-error", NULL, &options, NULL);
    CU_ASSERT(isnan(solved(instance, options, pairs)));
    foa_options_free(options);
    foa_instance_free(instance);
}

static double error_of(size_t target, size_t a, size_t b) {
    return defined_value("error", people + 2 * target, corners + 2 * a, corners + 2 * b);
}

static void a_cost_for_switching_keeps_the_last_frames_pairs(void) {
    static const int32_t last[] = {0, 3, -1, -1, 2, 1};
    foa_instance *instance = NULL;
    foa_options *options = NULL;
    int32_t pairs[6];
    foa_instance_create(corners, 4, people, 3, &instance, NULL);
    foa_options_create("sum-error(untracked=5)", NULL, &options, NULL);
    const double best = error_of(0, 0, 3) + error_of(1, 1, 2) + 5;
    CU_ASSERT(fabs(solved(instance, options, pairs) - best) < 1e-12);
    CU_ASSERT(!foa_options_set_previous(options, last, 3, 1e-3, NULL));
    CU_ASSERT(fabs(solved(instance, options, pairs) - best - 2e-3) < 1e-12);
    CU_ASSERT(!foa_options_set_previous(options, last, 3, 1, NULL));
    CU_ASSERT(fabs(solved(instance, options, pairs) - error_of(0, 0, 3) - error_of(2, 1, 2) - 5) <
              1e-12);
    CU_ASSERT(memcmp(pairs, (int32_t[]){0, 3, -1, -1, 1, 2}, sizeof pairs) == 0);
    CU_ASSERT(!foa_options_set_previous(options, NULL, 0, 0, NULL));
    CU_ASSERT(!foa_options_set_untracked(options, (double[]){0.01, 5, (double)INFINITY}, 3, NULL));
    CU_ASSERT(solved(instance, options, pairs) < 1 && pairs[0] == -1 && pairs[2] >= 0 &&
              pairs[4] >= 0);
    foa_options_free(options);
    foa_instance_free(instance);
}

static void arrays_that_do_not_fit_are_refused(void) {
    foa_instance *instance = NULL;
    foa_options *sum = NULL, *worst = NULL;
    foa_result *result = NULL;
    foa_error e;
    foa_instance_create(corners, 4, people, 2, &instance, NULL);
    foa_options_create("sum-error", NULL, &sum, NULL);
    CU_ASSERT(
        refuses(foa_options_create("max-error(untracked=1)", NULL, &worst, &e), &e, "bottleneck"));
    foa_options_create("max-error", NULL, &worst, NULL);
    CU_ASSERT(refuses(foa_options_set_untracked(worst, people, 2, &e), &e, "bottleneck"));
    CU_ASSERT(refuses(foa_options_set_previous(worst, (int32_t[]){0, 1, 2, 3}, 2, 1, &e), &e,
                      "bottleneck"));
    CU_ASSERT(refuses(foa_options_set_untracked(sum, (double[]){1, (double)NAN}, 2, &e), &e, "t2"));
    CU_ASSERT(refuses(foa_options_set_previous(sum, (int32_t[]){0, 1, 2, -2}, 2, 0, &e), &e, "t2"));
    CU_ASSERT(refuses(foa_options_set_previous(sum, (int32_t[]){0, 1, 2, 3}, 2, -1, &e), &e,
                      "switching"));
    foa_options_set_previous(sum, (int32_t[]){0, 1, 2, 4}, 2, 0, NULL);
    CU_ASSERT(refuses(foa_solve(instance, sum, &result, &e), &e, "there are 4 cameras"));
    foa_options_set_previous(sum, (int32_t[]){0, 1, 2, 0}, 2, 0, NULL);
    CU_ASSERT(refuses(foa_solve(instance, sum, &result, &e), &e, "c1 twice"));
    foa_options_set_previous(sum, (int32_t[]){0, 1}, 1, 0, NULL);
    CU_ASSERT(refuses(foa_solve(instance, sum, &result, &e), &e, "2 targets"));
    foa_options_set_untracked(sum, people, 3, NULL);
    CU_ASSERT(refuses(foa_solve(instance, sum, &result, &e), &e, "3 values") && !result);
    foa_options_free(sum);
    foa_options_free(worst);
    foa_instance_free(instance);
}

/* Both targets of the first four triples have a pair, but no two of those go together. */
static void a_table_is_solved_or_proved_infeasible(void) {
    static const int32_t triples[] = {0, 0, 1, 0, 2, 3, 1, 0, 2, 1, 3, 1, 1, 3, 2, 1, 2, 3};
    static const double costs[] = {1, 1, 1, 1, -4, 9};
    foa_instance *blocked = NULL, *open = NULL, *bad = NULL;
    foa_options *options = NULL;
    foa_result *result = NULL;
    foa_error e;
    int32_t pairs[4];
    foa_options_create("sum-cost", NULL, &options, NULL);
    CU_ASSERT_FATAL(!foa_instance_create_triples(triples, costs, 4, 4, 2, &blocked, &e) &&
                    !foa_instance_create_triples(triples, costs, 5, 4, 2, &open, &e) &&
                    !foa_solve(blocked, options, &result, &e));
    CU_ASSERT(foa_result_status(result) == FOA_STATUS_INFEASIBLE && isnan(foa_result_cost(result)));
    CU_ASSERT(foa_check(blocked, options, result, &e) == FOA_SUCCESS);
    CU_ASSERT(foa_check(open, options, result, &e) == FOA_REJECTED);
    CU_ASSERT(solved(open, options, pairs) == -3 && pairs[2] == 2 && pairs[3] == 3);
    CU_ASSERT(refuses(foa_instance_limit_by_walls(open, corners, 1, &e), &e, "coordinates"));
    CU_ASSERT(refuses(foa_instance_create_triples(triples, costs, 6, 4, 2, &bad, &e), &e, "twice"));
    CU_ASSERT(
        refuses(foa_instance_create_triples(triples, costs, 2, 3, 2, &bad, &e), &e, "triple 2"));
    CU_ASSERT(refuses(foa_instance_create_cube(costs, SIZE_MAX, &bad, &e), &e, "10,000,000"));
    CU_ASSERT(refuses(foa_instance_create_table(NULL, 2, 1, &bad, &e), &e, "NULL") && !bad);
    foa_result_free(result);
    foa_options_free(options);
    foa_instance_free(blocked);
    foa_instance_free(open);
}

static void keep_first_cost(const foa_result *so_far, void *data) {
    double *first = data;
    *first = isnan(*first) ? foa_result_cost(so_far) : *first;
}

/* On a line the solvers number cameras in their own way, so that is tried too. */
static void a_search_starts_from_the_previous_pairs(void) {
    static const char *const objectives[] = {"sum-ratios", "min-angle", "sum-error", "max-error"};
    for (size_t i = 0; i < 2 * COUNT_OF(objectives); i++) {
        Job job = {objectives[i / 2], "exact", i < 4 ? ON_LINE : SCATTERED, 17, 8, i};
        foa_instance *instance = job_instance(&job);
        foa_options *options = job_options(&job);
        int32_t pairs[16];
        const double optimum = solved(instance, options, pairs);
        double first = (double)NAN;
        foa_options_free(options);
        job.solver = i % 2 ? "local-search" : "certified";
        options = job_options(&job);
        foa_options_set_previous(options, pairs, 8, 0, NULL);
        foa_options_on_progress(options, keep_first_cost, &first);
        CU_ASSERT(fabs(solved(instance, options, pairs) - optimum) <= 1e-9 * optimum);
        CU_ASSERT(fabs(first - optimum) <= 1e-9 * optimum);
        foa_options_free(options);
        foa_instance_free(instance);
    }
}

int main(void) {
    return run_suite(
        "interface",
        (CU_TestInfo[]){
            TEST(every_solver_keeps_its_guarantee_or_says_why_it_does_not_apply),
            TEST(each_limit_narrows_who_sees_what),
            TEST(a_cost_for_switching_keeps_the_last_frames_pairs),
            TEST(arrays_that_do_not_fit_are_refused), TEST(a_table_is_solved_or_proved_infeasible),
            TEST(a_search_starts_from_the_previous_pairs),
            TEST(bad_points_are_refused_with_their_cause),
            TEST(bad_options_are_refused_and_change_nothing), TEST(the_checks_reject_what_is_wrong),
            TEST(a_stopped_solve_keeps_an_answer_that_passes_its_check),
            TEST(a_time_limit_ends_a_solve_and_a_callback_ends_a_check), CU_TEST_INFO_NULL});
}
