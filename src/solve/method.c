#include "solve/method.h"

#include "solve/general/improve.h"
#include "solve/general/method.h"
#include "solve/general/table.h"
#include "solve/line/improve.h"
#include "solve/line/method.h"
#include "solve/line/shift.h"

static void line_prove(SolveContext *solve, SolveOptions options) {
    line_method_for(solve->objective)->prove(solve, options);
}

static const Method methods[GEOMETRIES] = {
    [ON_LINE] = {shift_run, line_improve, shift_promise, line_prove},
    [IN_PLANE] = {general_start, general_improve, NULL, general_prove},
    [IN_TABLE] = {general_start, table_improve, NULL, table_prove}};

const Method *method_for(const SolveContext *solve) {
    const bool table = solve->objective->geometry == IN_TABLE;
    return &methods[table ? IN_TABLE : method_geometry(solve->objective, solve->problem)];
}

bool method_searches(const Objective *objective, const Problem *problem) {
    return method_geometry(objective, problem) != ON_LINE ||
           !line_method_for(objective)->polynomial;
}
