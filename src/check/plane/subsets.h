/* The optimum of a small scene in the plane, by plain exhaustion: the reference of a hunt. */
#pragma once

#include "model/triple_geometry.h"

/* With 2n cameras, the work is about n^2 4^n / 4 steps, which is 200,000 here. */
enum { LARGEST_EXHAUSTED = 7 };

/* There are exactly 2n cameras. Infinite if no assignment has a finite cost. */
double exhaust_cameras(const Objective *objective, const Instance *instance);
