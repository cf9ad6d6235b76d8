#include "solve/method.h"

#include "solve/general/method.h"
#include "solve/line/method.h"

static const Method *const methods[GEOMETRIES] = {
    [ON_LINE] = &line_method, [IN_PLANE] = &general_method};

const Method *method_for(const Objective *objective) {
    return methods[objective->geometry];
}

size_t certificate_row_limit(SolveOptions options) {
    return options.checkable ? MAX_PRICES : MAX_PRICES / 20;
}
