/* The first bound in the plane, which needs no linear program. */
#pragma once

#include "model/certificate.h"

/* The cost if each target's two nearest cameras stood at a right angle, less an allowance. In a
 * large instance, the box around the cameras stands for both. O(n m), or O(n + m) with the box. */
double floor_bound(const Objective *objective, const Instance *instance);
