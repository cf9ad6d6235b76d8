/* A chart as data, and its drawing by gnuplot. */
#pragma once

#include "base/buffer.h"

/* Those up to MARK_STEPS have their style's symbol, so that colour is never the only cue. */
typedef enum {
    MARK_LINE,   /* with its style's dashes, and with bars where a data point has a spread */
    MARK_POINTS, /* the same with no line */
    MARK_BAND,   /* a line, over a band between the quartiles */
    MARK_OPEN,   /* dotted, and hollow */
    MARK_DASHED, /* thin, and hollow */
    MARK_LARGE,  /* dashes and dots */
    MARK_STEPS,
    MARK_CROSSES,
    MARK_REFERENCE,
    MARK_DOTS,
    MARK_CAMERAS,
    MARK_RAYS, /* an unknown x ends a polyline */
    MARK_BOLD_RAYS,
    MARK_DASHED_RAYS,
    MARK_WIDE_RAYS,
    MARK_WALLS,
    MARK_RINGS,
    MARK_WEDGES, /* polygons, which the axes do not make room for */
    MARK_AREAS,  /* the same, but pale */
} Mark;

typedef struct {
    const char *colour; /* #rrggbb */
    int shape, dashes;  /* as gnuplot numbers them */
} LineStyle;

enum { LEAST, LOWER_QUARTILE, UPPER_QUARTILE, GREATEST, SPREAD };

typedef struct {
    double x, y;
    bool hollow, has_spread;
    double spread[SPREAD];
} DataPoint;

typedef struct {
    const char *name;
    LineStyle style;
    Mark mark;
    LIST(DataPoint) data_points;
} Series;

typedef enum {
    SCALE_LINEAR,
    SCALE_LOG,
    SCALE_GAP,      /* logarithmic, with a place of its own for everything up to 1e-9 */
    SCALE_EXPONENT, /* the values are already logarithms */
    SCALE_WHOLE,    /* linear, with ticks at whole numbers */
    SCALE_SHARE,    /* from 0 to 1 */
    SCALE_RANKS,    /* the values count from 0 among the axis's `ranked` numbers */
    SCALE_NAMES,    /* or among its names */
} Scale;

/* Text beside a point. A strong one has the first claim to room, and may cover a pale one's point.
 */
typedef struct {
    const char *text;
    double x, y;
    enum LabelWeight { LABEL_PALE, LABEL_PLAIN, LABEL_STRONG } weight;
} Label;

/* Zero it to start. Its strings live in its pool, or longer. */
typedef struct {
    const char *slug; /* a file name, of letters, digits, hyphens and the marks of a number only */
    const char *title, *caption;
    const char *note; /* a second line of the title, or NULL */
    const char *x_label, *y_label;
    Scale x_scale, y_scale;
    bool to_scale;      /* a unit is as long on both axes, which are linear */
    bool dodged;        /* the series are drawn a little apart in x, so that none hides another */
    bool ticks_at_data; /* on the x axis, if they all fit */
    struct Ranked {
        const double *numbers;
        size_t count;
        const char *const *names; /* beside numbers, these only label the ticks */
    } x_ranked, y_ranked;
    LIST(Series) series;
    LIST(Label) labels; /* those that come first have the first claim to room */
    Pool pool;
} Chart;

/* Adds a data point to the series of that name, which it starts if need be. The data point may be
 * changed until the next is added. */
DataPoint *chart_add(Chart *chart, const char *name, LineStyle style, Mark mark, double x,
                     double y);

/* Gives the data point the spread of the values, which are sorted. */
void data_point_spread(DataPoint *data_point, const double *sorted, size_t count);

/* Whether its data points have more than one x, so that it shows how something moves. */
bool chart_has_extent(const Chart *chart);
void chart_release(Chart *chart);

/* The first ones belong to the built-in solvers, in their order. No two of the first 30 have the
 * same symbol and dashes. */
LineStyle style_at(size_t index);
LineStyle style_neutral(void);
LineStyle style_pale(void);
LineStyle style_palest(void);

bool gnuplot_is_installed(void);

/* Fills an empty buffer with a whole file. `kind` is "svg", "pdf" or "png". */
bool chart_draw(const Chart *chart, const char *kind, Buffer *out, Error *error);

/* Appends an SVG file as an element of an HTML page, with ids that start with the chart's slug. */
void chart_inline(const Chart *chart, const char *svg, Buffer *out);
void chart_write_csv(const Chart *chart, Buffer *out);
