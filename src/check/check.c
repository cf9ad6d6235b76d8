#include "model/certificate.h"

#include "check/checker.h"

#include <float.h>

const char *const certificate_names[CERTIFICATE_KINDS] = {NULL,         "prices", "pooling", "tree",
                                                          "exhaustion", "floor",  "cover"};

void certificate_release(Certificate *certificate) {
    memory_free(certificate->prices.items);
    memory_free(certificate->branches.items);
    *certificate = (Certificate){0};
}

double exhaustion_bound(double least, size_t n) {
    return least * (1 - (4 + 2 * (double)n) * DBL_EPSILON);
}

static const Checker *const checkers[GEOMETRIES] = {
    [ON_LINE] = &line_checker, [IN_PLANE] = &plane_checker};

bool certificate_check(const Certificate *certificate, const Objective *objective,
                       const Problem *problem, Error *error) {
    return checkers[objective->geometry]->check(certificate, objective, problem, error);
}

size_t exhaustion_reach(const Objective *objective) {
    return checkers[objective->geometry]->reach(objective);
}

double exhaustion_optimum(const Objective *objective, const Problem *problem) {
    return checkers[objective->geometry]->optimum(objective, problem);
}

bool certificate_gives(const Certificate *certificate, double proved, Error *error) {
    return numbers_agree(proved, certificate->bound, 1e-11) ||
           fail_runtime(error, "its certificate gives the bound %s, not %s",
                        number_text(proved).text, number_text(certificate->bound).text);
}

bool certificate_misfits(const Objective *objective, size_t n, Error *error) {
    return fail_runtime(error, "its kind of certificate does not apply to %s at n = %zu",
                        objective->name, n);
}

bool certificate_closes(const Certificate *certificate, bool closed, Error *error) {
    return closed || fail_runtime(error, "its certificate does not prove the bound %s",
                                  number_text(certificate->bound).text);
}
