/* A lower bound on both ratio objectives, from a relaxation in which length may pass from a longer
 * baseline to a shorter one. The pool-adjacent-violators algorithm solves it in O(n). */
#pragma once

#include "model/certificate.h"

/* The least cost, if the k longest baselines together can be no longer than the k longest of
 * `lengths`. Both arrays ascend. `scratch` holds 2n numbers. */
double pooled_cost(const Objective *objective, const double *depths, const double *lengths,
                   size_t n, double *scratch);

/* pooled_cost with the k-th outermost cameras paired, less an allowance for rounding. */
Certificate pooling_certificate(const Objective *objective, const LineProblem *problem);
