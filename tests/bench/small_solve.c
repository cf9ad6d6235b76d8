/* Prints the seconds of one whole solve at n = 3 through libfoa, as the best of many turns. It is
 * the peer of the same call from Python. The arguments are a solver and 18 coordinates. */
#include <foa.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { CAMERAS = 6, TARGETS = 3, COORDINATES = 2 * (CAMERAS + TARGETS), TURNS = 2000 };

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

int main(int count, char **words) {
    double points[COORDINATES], best = (double)INFINITY;
    if (count != 2 + COORDINATES)
        return 2;
    for (int i = 0; i < COORDINATES; i++)
        points[i] = strtod(words[2 + i], NULL);
    for (int turn = 0; turn < TURNS; turn++) {
        foa_instance *instance = NULL;
        foa_options *options = NULL;
        foa_result *result = NULL;
        const double started = now();
        const int failed = foa_instance_create(points, CAMERAS, &points[(size_t)2 * CAMERAS],
                                               TARGETS, &instance, NULL) ||
                           foa_options_create("sum-error", words[1], &options, NULL) ||
                           foa_solve(instance, options, &result, NULL);
        foa_result_free(result);
        foa_options_free(options);
        foa_instance_free(instance);
        if (failed)
            return 1;
        best = fmin(best, now() - started);
    }
    printf("%g\n", best);
    return 0;
}
