#include "report/charts/labels.h"

#include "base/text.h"

#include <stdlib.h>

#define MARK_RADIUS 4.0
#define LETTER_WIDTH (0.66 * LABEL_FONT)

enum { LONGEST_LABEL = 16 };

static bool overlap(Box a, Box b) {
    return a.left < b.right && b.left < a.right && a.bottom < b.top && b.bottom < a.top;
}

static Box box_beside(Box mark, double width, LabelPlace place) {
    const double x = (mark.left + mark.right) / 2, y = (mark.bottom + mark.top) / 2,
                 left = place == LABEL_RIGHT  ? mark.right
                        : place == LABEL_LEFT ? mark.left - width
                                              : x - width / 2,
                 bottom = place == LABEL_ABOVE   ? mark.top
                          : place == LABEL_BELOW ? mark.bottom - LABEL_FONT
                                                 : y - LABEL_FONT / 2.0;
    return (Box){left + 1e-6, left + width - 1e-6, bottom + 1e-6, bottom + LABEL_FONT - 1e-6};
}

void labels_place(const Chart *chart, Box data, double width, double height, LabelPlace *places) {
    const size_t count = chart->labels.count;
    Box *taken = memory_array(2 * count, sizeof *taken);
    for (size_t i = 0; i < count; i++) {
        const double x = width * (chart->labels.items[i].x - data.left) / (data.right - data.left),
                     y = height * (chart->labels.items[i].y - data.bottom) /
                         (data.top - data.bottom);
        taken[i] = (Box){x - MARK_RADIUS, x + MARK_RADIUS, y - MARK_RADIUS, y + MARK_RADIUS};
    }
    for (size_t i = 0, used = count; i < count; i++) {
        const size_t letters = text_width(chart->labels.items[i].text);
        places[i] = LABEL_NO_ROOM;
        for (LabelPlace place = LABEL_ABOVE;
             !places[i] && place < LABEL_PLACES && letters <= LONGEST_LABEL; place++) {
            const Box box = box_beside(taken[i], LETTER_WIDTH * (double)letters, place);
            bool clear = box.left >= 0 && box.right <= width + 2 * LABEL_FONT && box.bottom >= 0;
            for (size_t other = 0; clear && other < used; other++)
                clear = !overlap(box, taken[other]);
            if (clear) {
                places[i] = place;
                taken[used++] = box;
            }
        }
    }
    free(taken);
}
