/* Solves in different threads are independent. This is built with the thread sanitizer. */
#include "support.h"

#include <pthread.h>
#include <stdatomic.h>
#include <string.h>

enum { THREADS = 3, LARGEST = 500 };

/* Small, as some runtimes give. The sanitizer itself needs more, and adds that. */
enum { STACK_BYTES = 128 << 10 };

/* Between them they use the auction on two threads, each tree, Clp, and the paper's schemes. */
static const Job jobs[] = {{"sum-angles", "exact", ON_LINE, 600, 300, 1},
                           {"sum-ratios", "exact", ON_LINE, 50, 25, 2},
                           {"min-angle", "exact", ON_LINE, 40, 20, 3},
                           {"max-ratio", "certified", ON_LINE, 1000, 500, 4},
                           {"sum-deviation", "exact", ON_CIRCLE, 24, 12, 5},
                           {"max-inverse-sine", "exact", SCATTERED, 25, 12, 6},
                           {"sum-ratios", "qptas", ON_LINE, 10, 5, 7},
                           {"sum-angles", "qptas-guided", ON_LINE, 60, 30, 8},
                           {"sum-uncertainty", "local-search", SCATTERED, 70, 30, 9}};

typedef struct {
    double cost, bound;
    int32_t pairs[2 * LARGEST];
    bool checked;
} Answer;

/* The threads share the instances and the options too. */
static foa_instance *instances[COUNT_OF(jobs)];
static foa_options *options[COUNT_OF(jobs)];
static atomic_int foreign_calls;
static _Thread_local bool is_caller;

static int never_stop(void *data) {
    (void)data;
    foreign_calls += !is_caller;
    return 0;
}

static void *solve_all(void *context) {
    Answer *answers = context;
    is_caller = true;
    for (size_t i = 0; i < COUNT_OF(jobs); i++) {
        foa_result *result = NULL;
        if (foa_solve(instances[i], options[i], &result, NULL))
            continue;
        answers[i].cost = foa_result_cost(result);
        answers[i].bound = foa_result_bound(result);
        answers[i].checked = foa_result_status(result) <= FOA_STATUS_OK &&
                             !foa_check(instances[i], options[i], result, NULL);
        foa_result_pairs(result, answers[i].pairs);
        foa_result_free(result);
    }
    return NULL;
}

static void threads_get_the_answers_that_one_gets_alone(void) {
    static Answer alone[COUNT_OF(jobs)], together[THREADS][COUNT_OF(jobs)];
    for (size_t i = 0; i < COUNT_OF(jobs); i++) {
        instances[i] = job_instance(&jobs[i]);
        options[i] = job_options(&jobs[i]);
    }
    solve_all(alone);
    for (size_t i = 0; i < COUNT_OF(jobs); i++) {
        foa_options_set_threads(options[i], 2, NULL);
        foa_options_on_stop(options[i], never_stop, NULL);
    }
    pthread_t threads[THREADS];
    pthread_attr_t small;
    pthread_attr_init(&small);
    pthread_attr_setstacksize(&small, STACK_BYTES);
    for (size_t t = 0; t < THREADS; t++)
        CU_ASSERT_FATAL(pthread_create(&threads[t], &small, solve_all, together[t]) == 0);
    for (size_t t = 0; t < THREADS; t++)
        pthread_join(threads[t], NULL);
    for (size_t i = 0; i < COUNT_OF(jobs); i++) {
        for (size_t t = 0; t < THREADS; t++) {
            const Answer *own = &together[t][i];
            CU_ASSERT(own->checked && own->cost == alone[i].cost &&
                      !(own->bound < alone[i].bound) && !(own->bound > alone[i].bound) &&
                      memcmp(own->pairs, alone[i].pairs, sizeof own->pairs) == 0);
        }
        foa_options_free(options[i]);
        foa_instance_free(instances[i]);
    }
    pthread_attr_destroy(&small);
    CU_ASSERT(foreign_calls == 0);
}

int main(void) {
    return run_suite("threads", (CU_TestInfo[]){TEST(threads_get_the_answers_that_one_gets_alone),
                                                CU_TEST_INFO_NULL});
}
