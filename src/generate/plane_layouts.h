/* The layouts that need no line. Their rows are in layout.c. */
#pragma once

#include "generate/layout.h"

extern const Key circle_keys[], rectangle_keys[];

void circle_cameras(Drawing *drawing);
void scattered_cameras(Drawing *drawing);
void scattered_targets(Drawing *drawing);
void inside_targets(Drawing *drawing);
