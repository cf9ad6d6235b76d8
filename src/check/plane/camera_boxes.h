/* Nested boxes around the cameras, down to one camera each, and what their prices are at least. */
#pragma once

#include "model/instance.h"

typedef struct {
    /* Every camera in it is at centre + s side[0] + t side[1], for some s and t from -1 to 1. The
     * sides are at a right angle. Its price is at least `lowest`, and at least
     * plane + s tilt[0] + t tilt[1]. */
    double centre[2], side[2][2];
    double reach; /* no camera is further from the centre */
    double lowest, plane, tilt[2];
    uint32_t count;
    uint32_t camera; /* if it has only one */
} CameraBox;

/* The first box has all cameras. The halves of a box are the next one and the one that
 * second_half gives. The caller frees the array. */
CameraBox *camera_boxes_make(const Points *cameras, const double *price);

static inline const CameraBox *second_half(const CameraBox *box) {
    return box + 2 * (size_t)box[1].count;
}
