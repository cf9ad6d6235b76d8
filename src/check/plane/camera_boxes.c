#include "check/plane/camera_boxes.h"

#include "base/number.h"

#include <stdlib.h>

#define SLACK 1e-13 /* of the reach: what the sides add for rounding */

typedef struct {
    double at[2], price;
    double local[2]; /* from the centre of the box in hand, along its sides */
    uint32_t index;
} PricedCamera;

static int by_first_local(const void *a, const void *b) {
    const PricedCamera *one = a, *other = b;
    return one->local[0] != other->local[0] ? (one->local[0] > other->local[0] ? 1 : -1)
                                            : (one->index > other->index ? 1 : -1);
}

/* Sets the local places for a first side along the unit vector, and their least and greatest. */
static void project(PricedCamera *cameras, size_t count, const double origin[2],
                    const double unit[2], double range[2][2]) {
    range[0][0] = range[1][0] = UNBOUNDED;
    range[0][1] = range[1][1] = -UNBOUNDED;
    for (PricedCamera *camera = cameras; camera < cameras + count; camera++) {
        const double x = camera->at[0] - origin[0], y = camera->at[1] - origin[1];
        camera->local[0] = x * unit[0] + y * unit[1];
        camera->local[1] = y * unit[0] - x * unit[1];
        for (size_t k = 0; k < 2; k++) {
            range[k][0] = real_min(range[k][0], camera->local[k]);
            range[k][1] = real_max(range[k][1], camera->local[k]);
        }
    }
}

static double area_of(double range[2][2]) {
    return (range[0][1] - range[0][0]) * (range[1][1] - range[1][0]);
}

/* Along the longer of x and y, or else from the first camera to the last in that direction, if that
 * halves the area. Any direction would be right. */
static void choose_direction(PricedCamera *cameras, size_t count, double unit[2]) {
    double upright[2][2], slanted[2][2];
    project(cameras, count, cameras->at, (const double[]){1, 0}, upright);
    const size_t longer = upright[1][1] - upright[1][0] > upright[0][1] - upright[0][0];
    const PricedCamera *first = cameras, *last = cameras;
    for (const PricedCamera *camera = cameras; camera < cameras + count; camera++) {
        first = camera->at[longer] < first->at[longer] ? camera : first;
        last = camera->at[longer] > last->at[longer] ? camera : last;
    }
    const double x = last->at[0] - first->at[0], y = last->at[1] - first->at[1],
                 length = hypot(x, y);
    unit[longer] = 1;
    unit[!longer] = 0;
    if (!(length > 1e-150))
        return;
    project(cameras, count, cameras->at, (const double[]){x / length, y / length}, slanted);
    if (2 * area_of(slanted) < area_of(upright)) {
        unit[0] = x / length;
        unit[1] = y / length;
    }
}

/* Each tilt is that of a regression on its side alone. Any would be right, since the plane is then
 * lowered until no price is under it. */
static void fit_plane(CameraBox *box, const PricedCamera *cameras, const double half[2]) {
    double highest = -UNBOUNDED;
    box->lowest = box->plane = UNBOUNDED;
    for (size_t i = 0; i < box->count; i++) {
        box->lowest = real_min(box->lowest, cameras[i].price);
        highest = real_max(highest, cameras[i].price);
    }
    for (size_t k = 0; k < 2; k++) {
        double mean = 0, squares = 0, products = 0;
        for (size_t i = 0; i < box->count; i++)
            mean += cameras[i].local[k] / half[k] / box->count;
        for (size_t i = 0; i < box->count; i++) {
            const double share = cameras[i].local[k] / half[k] - mean;
            squares += share * share;
            products += share * (cameras[i].price - box->lowest);
        }
        box->tilt[k] =
            fabs(products) < 2 * (highest - box->lowest) * squares && half[k] > 1e-6 * box->reach
                ? products / squares
                : 0;
    }
    for (size_t i = 0; i < box->count; i++)
        box->plane =
            real_min(box->plane, cameras[i].price - box->tilt[0] * cameras[i].local[0] / half[0] -
                                     box->tilt[1] * cameras[i].local[1] / half[1]);
}

static void enclose(CameraBox *box, PricedCamera *cameras, size_t count) {
    double unit[2], range[2][2], half[2];
    *box = (CameraBox){.count = (uint32_t)count, .camera = cameras->index};
    choose_direction(cameras, count, unit);
    project(cameras, count, cameras->at, unit, range);
    const double along = (range[0][0] + range[0][1]) / 2, across = (range[1][0] + range[1][1]) / 2;
    box->centre[0] = cameras->at[0] + (along * unit[0] - across * unit[1]);
    box->centre[1] = cameras->at[1] + (along * unit[1] + across * unit[0]);
    project(cameras, count, box->centre, unit, range);
    for (size_t i = 0; i < count; i++)
        box->reach =
            real_max(box->reach, (1 + SLACK) * hypot(cameras[i].local[0], cameras[i].local[1]));
    for (size_t k = 0; k < 2; k++) {
        half[k] = real_max(-range[k][0], range[k][1]) + SLACK * box->reach + 1e-200;
        box->side[k][0] = half[k] * (k ? -unit[1] : unit[0]);
        box->side[k][1] = half[k] * (k ? unit[0] : unit[1]);
    }
    fit_plane(box, cameras, half);
    if (count < 2)
        return;
    qsort(cameras, count, sizeof *cameras, by_first_local);
    enclose(box + 1, cameras, count / 2);
    enclose(box + 2 * (count / 2), cameras + count / 2, count - count / 2);
}

CameraBox *camera_boxes_make(const Points *cameras, const double *price) {
    CameraBox *boxes = memory_array(2 * cameras->count, sizeof *boxes);
    PricedCamera *priced = memory_array(cameras->count, sizeof *priced);
    for (uint32_t c = 0; c < cameras->count; c++)
        priced[c] = (PricedCamera){{cameras->items[c].x, cameras->items[c].y}, price[c], {0}, c};
    enclose(boxes, priced, cameras->count);
    memory_free(priced);
    return boxes;
}
