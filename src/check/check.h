/* The checker of certificates. It reads the model and nothing of a solver, and no solver calls it,
 * so a solver's mistake cannot be repeated here. docs/certificates.md gives the mathematics. */
#pragma once

#include "base/clock.h"
#include "model/certificate.h"

/* Checks that the certificate is well formed and proves its own `bound`. The problem admits the
 * objective. A check that the deadline cuts short fails. */
bool certificate_check(const Certificate *certificate, const Objective *objective,
                       const Problem *problem, Deadline *deadline, Error *error);

/* The optimum of a small instance with no spare camera or limit on sight, by dynamic programming
 * over subsets. That is quicker than `exact` up to the n that exhaustion_reach gives. */
size_t exhaustion_reach(const Objective *objective);
double exhaustion_optimum(const Objective *objective, const Problem *problem);
