#include "model/program.h"

/* Variable x_k_i_j gives target k the left camera of rank i and the right camera of rank j, all
 * from 1. A bottleneck adds the variable `worst`, and a row w_k that ties it to each target. */

static const char row_letters[] = "tlr";

typedef struct {
    size_t index[3]; /* target, left rank, right rank */
    char name[64];
    double value; /* infinite for a zero baseline: there is no such variable */
} Variable;

static Variable variable_at(const Scene *scene, const Objective *objective, size_t k, size_t i,
                            size_t j) {
    Variable variable = {{k, i, j}, "", pair_value(objective, scene, k, pair_of(i, j))};
    snprintf(variable.name, sizeof variable.name, "x_%zu_%zu_%zu", k + 1, i + 1, j + 1);
    return variable;
}

/* The v-th of the n^3 variables, in the order that has `axis` slowest. */
static Variable nth_variable(const Scene *scene, const Objective *objective, size_t axis,
                             size_t v) {
    const size_t n = size_max(scene->n, 1);
    size_t index[3];
    index[axis] = v / (n * n);
    index[(axis + 1) % 3] = v / n % n;
    index[(axis + 2) % 3] = v % n;
    return variable_at(scene, objective, index[0], index[1], index[2]);
}

static void write_preamble(const Scene *scene, const Objective *objective, char comment,
                           FILE *out) {
    fprintf(out,
            "%c Focus of Attention, %s, n = %zu. x_k_i_j = 1 gives the k-th target the i-th left\n",
            comment, objective->name, scene->n);
    fprintf(out,
            "%c and j-th right camera, counted from the middle among the n outermost of a side.\n",
            comment);
}

typedef enum { NAMES, ONES, VALUES } Terms;

/* Writes the variables whose index on `axis` is from `first` to `end` - 1, one to a line. */
static void write_terms(const Scene *scene, const Objective *objective, size_t axis, size_t first,
                        size_t end, Terms terms, FILE *out) {
    const size_t each = scene->n * scene->n;
    for (size_t v = first * each; v < end * each; v++) {
        const Variable variable = nth_variable(scene, objective, axis, v);
        if (isfinite(variable.value))
            fprintf(out, "  %s%s %s\n", terms == NAMES ? "" : "+ ",
                    terms == VALUES ? number_text(variable.value).text : "", variable.name);
    }
}

void program_write_lp(const Scene *scene, const Objective *objective, FILE *out) {
    const size_t n = scene->n;
    write_preamble(scene, objective, '\\', out);
    fprintf(out, "%s\n cost:%s\n", objective->maximise ? "Maximize" : "Minimize",
            objective->bottleneck ? " worst" : "");
    write_terms(scene, objective, 0, 0, objective->bottleneck ? 0 : n, VALUES, out);
    fputs("Subject To\n", out);
    for (size_t axis = 0; axis < 3; axis++)
        for (size_t i = 0; i < n; i++) {
            fprintf(out, " %c_%zu:\n", row_letters[axis], i + 1);
            write_terms(scene, objective, axis, i, i + 1, ONES, out);
            fputs("  = 1\n", out);
        }
    for (size_t k = 0; objective->bottleneck && k < n; k++) {
        fprintf(out, " w_%zu:\n", k + 1);
        write_terms(scene, objective, 0, k, k + 1, VALUES, out);
        fprintf(out, "  - worst %s 0\n", objective->maximise ? ">=" : "<=");
    }
    fputs("Binary\n", out);
    write_terms(scene, objective, 0, 0, n, NAMES, out);
    fputs("End\n", out);
}

static void write_column(const Variable *variable, const Objective *objective, FILE *out) {
    if (objective->bottleneck)
        fprintf(out, " %s w_%zu %s\n", variable->name, variable->index[0] + 1,
                number_text(variable->value).text);
    else
        fprintf(out, " %s cost %s\n", variable->name,
                number_text(objective->maximise ? -variable->value : variable->value).text);
    for (size_t axis = 0; axis < 3; axis++)
        fprintf(out, " %s %c_%zu 1\n", variable->name, row_letters[axis],
                variable->index[axis] + 1);
}

static void write_row_names(size_t n, const char *before, const char *after, FILE *out) {
    for (size_t axis = 0; axis < 3; axis++)
        for (size_t i = 0; i < n; i++)
            fprintf(out, " %s %c_%zu%s\n", before, row_letters[axis], i + 1, after);
}

void program_write_mps(const Scene *scene, const Objective *objective, FILE *out) {
    const size_t n = scene->n, ties = objective->bottleneck ? n : 0;
    write_preamble(scene, objective, '*', out);
    if (objective->maximise)
        fputs("* This minimises minus the objective: the optimum is minus the value found.\n", out);
    fputs("NAME foadb FREE\nROWS\n N cost\n", out);
    write_row_names(n, "E", "", out);
    for (size_t k = 0; k < ties; k++)
        fprintf(out, " %c w_%zu\n", objective->maximise ? 'G' : 'L', k + 1);
    fputs("COLUMNS\n begin 'MARKER' 'INTORG'\n", out);
    for (size_t v = 0; v < n * n * n; v++) {
        const Variable variable = nth_variable(scene, objective, 0, v);
        if (isfinite(variable.value))
            write_column(&variable, objective, out);
    }
    fputs(" end 'MARKER' 'INTEND'\n", out);
    if (ties)
        fprintf(out, " worst cost %d\n", objective->maximise ? -1 : 1);
    for (size_t k = 0; k < ties; k++)
        fprintf(out, " worst w_%zu -1\n", k + 1);
    fputs("RHS\n", out);
    write_row_names(n, "rhs", " 1", out);
    fputs("BOUNDS\n", out);
    for (size_t v = 0; v < n * n * n; v++) {
        const Variable variable = nth_variable(scene, objective, 0, v);
        if (isfinite(variable.value))
            fprintf(out, " UP bound %s 1\n", variable.name);
    }
    fputs("ENDATA\n", out);
}
