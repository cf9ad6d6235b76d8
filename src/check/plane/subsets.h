/* The optimum of the general problem with few cameras, by plain exhaustion. It is the reference of
 * a hunt, and the check of a certificate by exhaustion. */
#pragma once

#include "model/triple_cost.h"

/* With 2n cameras, the work is about n^2 4^n / 4 steps, which is 200,000 here. If targets may go
 * without a pair, it is about n times that. */
enum { LARGEST_EXHAUSTED = 7 };

/* There are at most 2 LARGEST_EXHAUSTED cameras. Infinite if no assignment has a finite cost. */
double exhaust_cameras(const Objective *objective, const Problem *problem);
