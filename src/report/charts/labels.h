/* Finds room for a chart's labels, so that none covers another, a labelled point or a wall. */
#pragma once

#include "report/charts/chart.h"

/* In the units of the picture. */
typedef struct {
    double left, right, bottom, top;
} Box;

/* The side of its point on which a label stands. Each is -1, 0 or 1; both are 0 if it has no room.
 */
typedef struct {
    int across, up;
} LabelPlace;

enum { LABEL_FONT = 9 };

/* `data` is what the axes show, in a plot of this width and height. Fills a place for each label.
 */
void labels_place(const Chart *chart, Box data, double width, double height, LabelPlace *places);
