#include "report/charts/labels.h"

#include "base/number.h"
#include "base/text.h"

#include <stdlib.h>

#define MARK_RADIUS 4.5
#define LABEL_LETTER (0.66 * LABEL_FONT)

enum { LONGEST_LABEL = 16, LONGEST_STRONG_LABEL = 40 };

static bool overlap(Box a, Box b) {
    return a.left < b.right && b.left < a.right && a.bottom < b.top && b.bottom < a.top;
}

static Box box_beside(Box mark, double width, LabelPlace place) {
    const double x = (mark.left + mark.right) / 2, y = (mark.bottom + mark.top) / 2,
                 left = place.up           ? x + width * (place.across - 1) / 2
                        : place.across > 0 ? mark.right
                                           : mark.left - width,
                 bottom = place.up > 0 ? mark.top
                          : place.up   ? mark.bottom - LABEL_FONT
                                       : y - LABEL_FONT / 2.0;
    return (Box){left + 1e-6, left + width - 1e-6, bottom + 1e-6, bottom + LABEL_FONT - 1e-6};
}

/* From the chart's coordinates to the picture's. */
typedef struct {
    Box data;
    double width, height;
} View;

static Box box_around(const View *view, double x, double y, double radius) {
    x = view->width * (x - view->data.left) / (view->data.right - view->data.left);
    y = view->height * (y - view->data.bottom) / (view->data.top - view->data.bottom);
    return (Box){x - radius, x + radius, y - radius, y + radius};
}

/* A segment meets a box if their extents overlap, and its line has corners on both sides. */
static bool crosses(Box box, Box from, Box to) {
    const double x = to.left - from.left, y = to.top - from.top,
                 middle = x * ((box.bottom + box.top) / 2 - from.top) -
                          y * ((box.left + box.right) / 2 - from.left);
    return overlap(box, (Box){real_min(from.left, to.left), real_max(from.left, to.left),
                              real_min(from.top, to.top), real_max(from.top, to.top)}) &&
           2 * fabs(middle) <= fabs(x) * (box.top - box.bottom) + fabs(y) * (box.right - box.left);
}

static bool meets_wall(const Chart *chart, const View *view, Box box) {
    for (const Series *series = chart->series.items;
         series < chart->series.items + chart->series.count; series++)
        for (size_t i = 1; series->mark == MARK_WALLS && i < series->data_points.count; i++) {
            const DataPoint *end = &series->data_points.items[i];
            if (!isnan(end->x + end[-1].x) &&
                crosses(box, box_around(view, end[-1].x, end[-1].y, 0),
                        box_around(view, end->x, end->y, 0)))
                return true;
        }
    return false;
}

/* `taken` has the labelled points, and then the `used` boxes of the labels that have a place. */
static LabelPlace find_room(const Chart *chart, const View *view, size_t index, Box *taken,
                            size_t used) {
    const Label *labels = chart->labels.items;
    const size_t count = chart->labels.count, letters = text_width(labels[index].text);
    const bool strong = labels[index].weight == LABEL_STRONG;
    static const LabelPlace sides[] = {{0, 1}, {0, -1}, {1, 0},  {-1, 0},
                                       {1, 1}, {-1, 1}, {1, -1}, {-1, -1}};
    const int outward = taken[index].bottom < view->height / 10 ? -1 : 1; /* away from the rays */
    /* A strong label that finds no room goes round again, and may then cover any point. */
    const size_t tries = letters > (strong ? LONGEST_STRONG_LABEL : LONGEST_LABEL) ? 0
                         : strong ? 2 * COUNT_OF(sides)
                                  : COUNT_OF(sides);
    for (size_t tried = 0; tried < tries; tried++) {
        LabelPlace place = sides[tried % COUNT_OF(sides)];
        place.up *= outward;
        const Box box = box_beside(taken[index], LABEL_LETTER * (double)letters, place);
        bool clear = box.left >= 0 && box.right <= view->width + 2 * LABEL_FONT &&
                     box.bottom >= -MARK_RADIUS;
        for (size_t other = tried < COUNT_OF(sides) ? 0 : count; clear && other < count + used;
             other++)
            clear = !overlap(box, taken[other]) ||
                    (strong && other < count && labels[other].weight == LABEL_PALE);
        if (clear && (strong || !meets_wall(chart, view, box))) {
            taken[count + used] = box;
            return place;
        }
    }
    return (LabelPlace){0, 0};
}

void labels_place(const Chart *chart, Box data, double width, double height, LabelPlace *places) {
    const size_t count = chart->labels.count;
    const Label *labels = chart->labels.items;
    const View view = {data, width, height};
    Box *taken = memory_array(2 * count, sizeof *taken);
    size_t used = 0;
    for (size_t i = 0; i < count; i++)
        taken[i] = box_around(&view, labels[i].x, labels[i].y, MARK_RADIUS);
    for (int weight = LABEL_STRONG; weight >= LABEL_PALE; weight--)
        for (size_t i = 0; i < count; i++)
            if ((int)labels[i].weight == weight) {
                places[i] = find_room(chart, &view, i, taken, used);
                used += places[i].across || places[i].up;
            }
    free(taken);
}
