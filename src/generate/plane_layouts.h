/* The layouts that need no line. Their rows are in layout.c. */
#pragma once

#include "generate/layout.h"

extern const Key circle_keys[], rectangle_keys[], scattered_camera_keys[];

void circle_cameras(LayoutContext *context);
void scattered_cameras(LayoutContext *context);
void scattered_targets(LayoutContext *context);
void inside_targets(LayoutContext *context);
