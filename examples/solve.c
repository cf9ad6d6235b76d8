/* Solves one instance with libfoa, and has the answer checked.
 *
 *     cc solve.c $(pkg-config --cflags --libs foa) -o solve && ./solve
 */
#include <foa.h>

#include <stdio.h>

enum { CAMERAS = 6, TARGETS = 3 };

static const double cameras[2 * CAMERAS] = {0, 0, 10, 0, 20, 0, 20, 12, 10, 12, 0, 12};
static const double targets[2 * TARGETS] = {4, 5, 11, 7, 16, 3};

static void show_progress(const foa_result *so_far, void *data) {
    fprintf(data, "cost %g, bound %g\n", foa_result_cost(so_far), foa_result_bound(so_far));
}

static void print_result(const foa_result *result) {
    int32_t pairs[2 * TARGETS];
    foa_result_pairs(result, pairs);
    printf("%s: cost %.6f\n", foa_status_name(foa_result_status(result)), foa_result_cost(result));
    for (size_t k = 0; k < TARGETS; k++)
        printf("target %zu has cameras %d and %d\n", k, (int)pairs[2 * k], (int)pairs[2 * k + 1]);
}

int main(void) {
    foa_instance *instance = NULL;
    foa_options *options = NULL;
    foa_result *result = NULL;
    foa_error error;

    /* FOA_SUCCESS is 0, so each step runs only if those before it have succeeded. */
    int failed = foa_instance_create(cameras, CAMERAS, targets, TARGETS, &instance, &error) ||
                 foa_options_create("sum-uncertainty", "exact", &options, &error) ||
                 foa_options_set_time_limit(options, 10, &error);
    foa_options_on_progress(options, show_progress, stderr);
    failed = failed || foa_solve(instance, options, &result, &error) ||
             foa_check(instance, options, result, &error);

    if (failed)
        fprintf(stderr, "solve: %s\n", error.message);
    else
        print_result(result);
    foa_result_free(result);
    foa_options_free(options);
    foa_instance_free(instance);
    return failed;
}
