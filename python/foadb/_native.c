/* The one call of the Python package into libfoa. solving.py has checked the arrays' types and
 * shapes, and this checks their sizes again, so that no caller can make it read beyond one. */
#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include <foa.h>

#include <math.h>
#include <stdbool.h>
#include <time.h>

/* Looking for a signal takes the interpreter's lock, which a busy thread may hold for 5 ms. */
#define SIGNAL_SECONDS 0.05

enum { POINTS, TABLE, CUBE };
enum { FIRST, SECOND, SEEN, UNTRACKED, PREVIOUS, PAIRS, ARRAYS };

typedef struct {
    int form;
    Py_ssize_t m, n;
    const char *objective, *solver;
    double epsilon, seconds, switch_cost; /* the first is NaN if it is not given */
    Py_buffer array[ARRAYS];              /* one that is None has no `obj` */
    PyThreadState *thread;
    double started, looked; /* when the call began, and when it last looked for a signal */
    foa_instance *instance;
    foa_options *options;
    foa_result *result;
    foa_error error;
} Call;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* A handler that raises, as that of Ctrl-C does, stops the solve and leaves its exception set. */
static int is_interrupted(void *data) {
    Call *call = data;
    if (now() - call->looked < SIGNAL_SECONDS)
        return 0;
    PyEval_RestoreThread(call->thread);
    const int raised = PyErr_CheckSignals() != 0;
    call->thread = PyEval_SaveThread();
    call->looked = now();
    return raised;
}

static bool has_sizes(const Call *call) {
    const double m = (double)call->m, n = (double)call->n,
                 first = call->form == POINTS  ? 2 * m
                         : call->form == TABLE ? n * m * m
                                               : n * n * n,
                 bytes[ARRAYS] = {8 * first, 16 * n, n * m, 8 * n, 8 * n, 8 * n};
    for (size_t i = 0; i < ARRAYS; i++)
        if (call->array[i].obj && (double)call->array[i].len != bytes[i])
            return false;
    return call->m >= 0 && call->n >= 0 && (call->form != CUBE || m == 2 * n);
}

static foa_code make_instance(Call *call) {
    const size_t m = (size_t)call->m, n = (size_t)call->n;
    const double *first = call->array[FIRST].buf;
    foa_error *error = &call->error;
    const foa_code code =
        call->form == POINTS
            ? foa_instance_create(first, m, call->array[SECOND].buf, n, &call->instance, error)
        : call->form == TABLE ? foa_instance_create_table(first, m, n, &call->instance, error)
                              : foa_instance_create_cube(first, n, &call->instance, error);
    return code || !call->array[SEEN].obj
               ? code
               : foa_instance_limit_to_seen(call->instance, call->array[SEEN].buf, error);
}

/* The time that the instance took counts against the limit. */
static foa_code run(Call *call) {
    const size_t n = (size_t)call->n;
    foa_error *error = &call->error;
    if (foa_options_create(call->objective, call->solver, &call->options, error) ||
        foa_options_set_time_limit(call->options, call->seconds, error) ||
        (!isnan(call->epsilon) && foa_options_set_epsilon(call->options, call->epsilon, error)) ||
        foa_options_set_untracked(call->options, call->array[UNTRACKED].buf, n, error) ||
        foa_options_set_previous(call->options, call->array[PREVIOUS].buf, n, call->switch_cost,
                                 error) ||
        make_instance(call) ||
        foa_options_set_time_limit(
            call->options, fmax(call->seconds - (now() - call->started), call->seconds / 2), error))
        return error->code;
    foa_options_on_stop(call->options, is_interrupted, call);
    return foa_solve(call->instance, call->options, &call->result, error);
}

static PyObject *answer(Call *call) {
    call->started = call->looked = now();
    call->thread = PyEval_SaveThread();
    const foa_code code = run(call);
    PyEval_RestoreThread(call->thread);
    if (PyErr_Occurred())
        return NULL;
    if (code)
        return PyErr_Format(code == FOA_NO_MEMORY ? PyExc_MemoryError : PyExc_ValueError, "%s",
                            call->error.message);
    const foa_result *result = call->result;
    foa_result_pairs(result, call->array[PAIRS].buf);
    return Py_BuildValue("ddssd", foa_result_cost(result), foa_result_bound(result),
                         foa_status_name(foa_result_status(result)), foa_result_message(result),
                         foa_result_seconds(result));
}

static PyObject *solve(PyObject *module, PyObject *arguments) {
    Call call = {0};
    Py_buffer *array = call.array;
    (void)module;
    if (!PyArg_ParseTuple(arguments, "innssdddy*z*z*z*z*w*", &call.form, &call.m, &call.n,
                          &call.objective, &call.solver, &call.epsilon, &call.seconds,
                          &call.switch_cost, &array[FIRST], &array[SECOND], &array[SEEN],
                          &array[UNTRACKED], &array[PREVIOUS], &array[PAIRS]))
        return NULL;
    PyObject *made = has_sizes(&call)
                         ? answer(&call)
                         : PyErr_Format(PyExc_ValueError, "an array has the wrong size");
    foa_result_free(call.result);
    foa_options_free(call.options);
    foa_instance_free(call.instance);
    for (size_t i = 0; i < ARRAYS; i++)
        PyBuffer_Release(&array[i]);
    return made;
}

static PyMethodDef methods[] = {{"solve", solve, METH_VARARGS, NULL}, {0}};
static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "_native", .m_methods = methods};

PyMODINIT_FUNC PyInit__native(void);
PyMODINIT_FUNC PyInit__native(void) {
    PyObject *module = PyModule_Create(&definition);
    if (module && PyModule_AddStringConstant(module, "version", FOA_VERSION) != 0)
        Py_CLEAR(module);
    return module;
}
