#include "io/mip/model.h"

#include "io/mip/formulation.h"

#include <stdlib.h>

/* Variable x_k_i_j gives target k the pair of cameras i and j, all from 1, and u_k gives it none. A
 * bottleneck adds the variable `worst`, and a row w_k that ties it to each target. With a unit,
 * that variable is `share`, and the row `known` holds a sum to the unit, or rules out each value of
 * a bottleneck that is worse than it. */

/* A solver's rows hold to 1e-7 or so, and the known assignment must pass. */
#define SLACK 1e-7

/* In costs of a whole assignment. No optimum has such a value, and it would upset a solver. */
#define MAX_VALUE_SHARE 1e6

/* Cbc calls a model that costs 1e18 infeasible, and GLPK prints a cost of 1e-18 as 0. */
#define MAX_DECADES 12

#define MAX_VARIABLES 8e6 /* n = 200 on a line, and 158 in the plane */

bool mip_check_size(const Problem *problem, const Objective *objective, Error *error) {
    const double variables = formulation_for(objective, problem)->count(problem);
    return variables <= MAX_VARIABLES ||
           fail_input(
               error,
               "at n = %zu the model has %.0f variables, which is past the limit of 8,000,000",
               problem->n, variables);
}

/* The cost if every target could have its best pair. */
static double unshared_cost(const Problem *problem, const Objective *objective) {
    const Formulation *form = formulation_for(objective, problem);
    CostAccumulator accumulator = {0};
    Choices choices = {0};
    for (size_t k = 0; k < problem->n; k++) {
        double best = UNKNOWN;
        choices.count = 0;
        form->choices(problem, k, &choices);
        for (size_t i = 0; i < choices.count; i++) {
            const double value = assigned_value(objective, problem, k, choices.items[i].pair);
            best = objective_better(objective, value, best) ? value : best;
        }
        cost_add(&accumulator, objective, best);
    }
    free(choices.items);
    return sum_value(accumulator.sum);
}

/* A solver takes 1e-6 for a whole 0, so a weight in the millions would count while unused. A weight
 * of 2 passes or fails `known` as surely as a greater one. But a least angle is also measured by
 * the weights, so there the ceiling must be above any optimum: every target's widest angle is. */
static double ceiling_for(const Problem *problem, const Objective *objective, double unit) {
    return objective->bottleneck && objective->maximise ? unshared_cost(problem, objective) / unit
                                                        : 2;
}

/* Cbc prunes what improves by less than 1e-5, which is a ten-thousandth of 0.1. A cost of exactly
 * 0, as where nobody can be tracked, is no unit. A table's costs are written as they are. */
static bool needs_unit(const Problem *problem, const Objective *objective, double cost) {
    if ((cost == 0 && objective->negligible == 0) || objective->geometry == IN_TABLE)
        return false;
    return cost < 0.1 || (objective->bottleneck &&
                          (cost > 1e4 || formulation_for(objective, problem)->unbounded_values));
}

/* Unless values are wild, the optimum is at least half of a first cost. */
bool mip_wants_optimum(const Problem *problem, const Objective *objective, double cost) {
    return (formulation_for(objective, problem)->unbounded_values && !objective->counts) ||
           needs_unit(problem, objective, cost / 2) || needs_unit(problem, objective, cost);
}

MipModel mip_make(const Problem *problem, const Objective *objective, double cost) {
    const double unit =
        needs_unit(problem, objective, cost) ? real_max(cost, objective->negligible) : UNKNOWN;
    const bool pruned = formulation_for(objective, problem)->unbounded_values &&
                        !(objective->negligible > 0) && !objective->maximise && cost > 0;
    return (MipModel){problem,
                      objective,
                      unit,
                      isnan(unit) ? UNKNOWN : ceiling_for(problem, objective, unit),
                      pruned && fabs(log10(cost)) > MAX_DECADES ? pow(10, round(log10(cost))) : 1,
                      pruned ? MAX_VALUE_SHARE * cost : UNBOUNDED};
}

static const Formulation *form_of(const MipModel *model) {
    return formulation_for(model->objective, model->problem);
}

static bool is_scaled(const MipModel *model) {
    return !isnan(model->unit);
}

static const char *worst_name(const MipModel *model) {
    return is_scaled(model) ? "share" : "worst";
}

static double known_limit(const MipModel *model) {
    return model->objective->bottleneck ? 0 : objective_improved(model->objective, 1, -SLACK);
}

/* The sense of `known`: whether it sets a floor. */
static bool known_is_least(const MipModel *model) {
    return model->objective->maximise && !model->objective->bottleneck;
}

/* A solver may take a tiny unit for 0, and then has no reason to raise `share`. */
static bool has_floor(const MipModel *model) {
    return is_scaled(model) && model->objective->bottleneck && model->objective->maximise;
}

/* Whether `worst` may be below 0. */
static bool is_free(const MipModel *model) {
    return model->objective->bottleneck && model->objective->geometry == IN_TABLE;
}

typedef struct {
    Choice choice;
    char name[64];
    double value;  /* if that is infinite, there is no such variable */
    double weight; /* in the rows that measure */
    double known;  /* in that row */
} Variable;

static CoverRow cover_row(const MipModel *model, size_t row) {
    return form_of(model)->row(model->problem, model->objective, row);
}

static size_t cover_rows(const MipModel *model) {
    return form_of(model)->rows(model->problem);
}

/* The caller frees them. */
static Choices choices_of(const MipModel *model, size_t row) {
    Choices choices = {0};
    form_of(model)->choices(model->problem, row, &choices);
    return choices;
}

static Variable variable_of(const MipModel *model, Choice choice) {
    Variable variable = {.choice = choice};
    if (pair_is_none(choice.pair))
        snprintf(variable.name, sizeof variable.name, "u_%zu", choice.target + 1);
    else
        snprintf(variable.name, sizeof variable.name, "x_%zu_%u_%u", choice.target + 1,
                 choice.pair.rank[0] + 1, choice.pair.rank[1] + 1);
    variable.weight = variable.value =
        assigned_value(model->objective, model->problem, choice.target, choice.pair);
    if (variable.value > model->max_value)
        variable.value = UNBOUNDED;
    if (is_scaled(model))
        variable.weight = real_min(variable.value / model->unit, model->cutoff);
    const Objective *objective = model->objective;
    variable.known =
        objective->bottleneck
            ? objective_better(objective, objective_improved(objective, 1, -SLACK), variable.weight)
            : variable.weight;
    return variable;
}

static void write_preamble(const MipModel *model, char comment, FILE *out) {
    const char *const *legend = form_of(model)->legend;
    fprintf(out, "%c Focus of Attention, %s, n = %zu. %s\n%c %s\n", comment, model->objective->name,
            model->problem->n, legend[0], comment, legend[1]);
    if (model->objective->optional)
        fprintf(out, "%c u_k = 1 gives the k-th target no pair.\n", comment);
    if (model->cost_unit != 1)
        fprintf(out,
                "%c The objective is in units of %g: the optimum is the value found times that.\n",
                comment, model->cost_unit);
    if (isfinite(model->max_value))
        fprintf(out,
                "%c A variable whose value is above %.3g is left out, since no optimum has one.\n",
                comment, model->max_value);
    if (is_scaled(model))
        fprintf(out,
                "%c Some assignment costs %s%s. Since solvers' tolerances are absolute, the\n"
                "%c rows are in units of that, and the row `known` asks for as good a cost.\n",
                comment, number_text(model->unit).text,
                model->unit > model->objective->negligible ? "" : " or less", comment);
}

typedef enum { NAMES, ONES, VALUES, WEIGHTS, KNOWN } Terms;

/* Writes the variables of the rows from `first` to `end` - 1, one to a line. */
static void write_terms(const MipModel *model, size_t first, size_t end, Terms terms, FILE *out) {
    for (size_t row = first; row < end; row++) {
        const Choices choices = choices_of(model, row);
        for (size_t i = 0; i < choices.count; i++) {
            const Variable variable = variable_of(model, choices.items[i]);
            const double factor = terms == VALUES  ? variable.value / model->cost_unit
                                  : terms == KNOWN ? variable.known
                                                   : variable.weight;
            if (isfinite(variable.value) &&
                (terms != KNOWN || factor > 0 || !model->objective->bottleneck))
                fprintf(out, "  %s%s %s\n",
                        terms == NAMES                  ? ""
                        : terms >= VALUES && factor < 0 ? "- "
                                                        : "+ ",
                        terms >= VALUES ? number_text(fabs(factor)).text : "", variable.name);
        }
        free(choices.items);
    }
}

/* A camera may be of no use to any target, and the LP format has no empty row. */
static bool is_empty(const MipModel *model, size_t row) {
    const Choices choices = choices_of(model, row);
    size_t i = 0;
    while (i < choices.count && !isfinite(variable_of(model, choices.items[i]).value))
        i++;
    free(choices.items);
    return i == choices.count;
}

void mip_write_lp(const MipModel *model, FILE *out) {
    const Objective *objective = model->objective;
    const size_t n = model->problem->n;
    const char *sense = objective->maximise ? ">=" : "<=";
    write_preamble(model, '\\', out);
    fprintf(out, "%s\n cost:", objective->maximise ? "Maximize" : "Minimize");
    if (objective->bottleneck && is_scaled(model))
        fprintf(out, " %s", number_text(model->unit / model->cost_unit).text);
    if (objective->bottleneck)
        fprintf(out, " %s", worst_name(model));
    fputc('\n', out);
    write_terms(model, 0, objective->bottleneck ? 0 : n, VALUES, out);
    if (!objective->bottleneck && is_empty(model, 0))
        fputs("  + 0 nothing\n", out);
    fputs("Subject To\n", out);
    for (size_t i = 0; i < cover_rows(model); i++) {
        const CoverRow row = cover_row(model, i);
        const bool empty = is_empty(model, i);
        if (empty && row.may_idle)
            continue;
        fprintf(out, " %c_%zu:%s\n", row.letter, row.number, empty ? " 0 nothing" : "");
        write_terms(model, i, i + 1, ONES, out);
        fputs(row.may_idle ? "  <= 1\n" : "  = 1\n", out);
    }
    for (size_t k = 0; objective->bottleneck && k < n; k++) {
        fprintf(out, " w_%zu:\n", k + 1);
        write_terms(model, k, k + 1, WEIGHTS, out);
        fprintf(out, "  - %s %s 0\n", worst_name(model), sense);
    }
    if (is_scaled(model)) {
        fputs(objective->bottleneck ? " known: 0 share\n" : " known:\n", out);
        write_terms(model, 0, n, KNOWN, out);
        fprintf(out, "  %s %s\n",
                known_is_least(model) ? ">=" : "<=", number_text(known_limit(model)).text);
    }
    if (has_floor(model))
        fprintf(out, "Bounds\n share >= %s\n", number_text(1 - SLACK).text);
    if (is_free(model))
        fputs("Bounds\n worst free\n", out);
    fputs("Binary\n", out);
    write_terms(model, 0, n, NAMES, out);
    fputs("End\n", out);
}

static void write_column(const MipModel *model, const Variable *variable, FILE *out) {
    const Objective *objective = model->objective;
    if (objective->bottleneck)
        fprintf(out, " %s w_%zu %s\n", variable->name, variable->choice.target + 1,
                number_text(variable->weight).text);
    else
        fprintf(out, " %s cost %s\n", variable->name,
                number_text((objective_sense(objective) * variable->value + 0.0) / model->cost_unit)
                    .text);
    if (is_scaled(model) && variable->known > 0)
        fprintf(out, " %s known %s\n", variable->name, number_text(variable->known).text);
    for (size_t i = 0; i < (pair_is_none(variable->choice.pair) ? 1 : 3); i++) {
        const CoverRow row = cover_row(
            model, i ? form_of(model)->row_of(model->problem, variable->choice.pair, i - 1)
                     : variable->choice.target);
        fprintf(out, " %s %c_%zu 1\n", variable->name, row.letter, row.number);
    }
}

static void write_bound(const MipModel *model, const Variable *variable, FILE *out) {
    (void)model;
    fprintf(out, " UP bound %s 1\n", variable->name);
}

static void write_each(const MipModel *model,
                       void (*write)(const MipModel *, const Variable *, FILE *), FILE *out) {
    for (size_t k = 0; k < model->problem->n; k++) {
        const Choices choices = choices_of(model, k);
        for (size_t i = 0; i < choices.count; i++) {
            const Variable variable = variable_of(model, choices.items[i]);
            if (isfinite(variable.value))
                write(model, &variable, out);
        }
        free(choices.items);
    }
}

static void write_worst_column(const MipModel *model, FILE *out) {
    const double unit = is_scaled(model) ? model->unit / model->cost_unit : 1;
    fprintf(out, " %s cost %s\n", worst_name(model),
            number_text(model->objective->maximise ? -unit : unit).text);
    for (size_t k = 0; k < model->problem->n; k++)
        fprintf(out, " %s w_%zu -1\n", worst_name(model), k + 1);
}

static void write_cover_rows(const MipModel *model, bool sides, FILE *out) {
    for (size_t i = 0; i < cover_rows(model); i++) {
        const CoverRow row = cover_row(model, i);
        fprintf(out, " %s %c_%zu%s\n",
                sides          ? "rhs"
                : row.may_idle ? "L"
                               : "E",
                row.letter, row.number, sides ? " 1" : "");
    }
}

void mip_write_mps(const MipModel *model, FILE *out) {
    const Objective *objective = model->objective;
    const size_t n = model->problem->n;
    const char sense = objective->maximise ? 'G' : 'L';
    write_preamble(model, '*', out);
    if (objective->maximise)
        fputs("* This minimises minus the objective: the optimum is minus the value found.\n", out);
    fputs("NAME foadb FREE\nROWS\n N cost\n", out);
    write_cover_rows(model, false, out);
    for (size_t k = 0; objective->bottleneck && k < n; k++)
        fprintf(out, " %c w_%zu\n", sense, k + 1);
    if (is_scaled(model))
        fprintf(out, " %c known\n", known_is_least(model) ? 'G' : 'L');
    fputs("COLUMNS\n begin 'MARKER' 'INTORG'\n", out);
    write_each(model, write_column, out);
    fputs(" end 'MARKER' 'INTEND'\n", out);
    if (objective->bottleneck)
        write_worst_column(model, out);
    fputs("RHS\n", out);
    write_cover_rows(model, true, out);
    if (is_scaled(model))
        fprintf(out, " rhs known %s\n", number_text(known_limit(model)).text);
    fputs("BOUNDS\n", out);
    if (has_floor(model))
        fprintf(out, " LO bound share %s\n", number_text(1 - SLACK).text);
    if (is_free(model))
        fputs(" FR bound worst\n", out);
    write_each(model, write_bound, out);
    fputs("ENDATA\n", out);
}
