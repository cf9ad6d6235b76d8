/* Finds room for a chart's labels, so that none covers another, a labelled point or a wall. */
#pragma once

#include "report/charts/chart.h"

/* In the units of the picture. */
typedef struct {
    double left, right, bottom, top;
} Box;

typedef enum {
    LABEL_NO_ROOM,
    LABEL_ABOVE,
    LABEL_BELOW,
    LABEL_RIGHT,
    LABEL_LEFT,
    LABEL_PLACES
} LabelPlace;

enum { LABEL_FONT = 9 };

/* `data` is what the axes show, in a plot of this width and height. Fills a place for each label.
 */
void labels_place(const Chart *chart, Box data, double width, double height, LabelPlace *places);
