#include "generate/layout.h"

#include "generate/plane_layouts.h"

#include <string.h>

#define ENDS                                                                                       \
    {"from", KEY_POINT, true, "0 0", "One end of the stretch that the cameras stand on.",          \
     0,      0,         NULL},                                                                     \
    {                                                                                              \
        "to", KEY_POINT, true, "100 0", "Its other end.", 0, 0, NULL                               \
    }
#define DEPTH(fallback)                                                                            \
    {                                                                                              \
        "depth", KEY_RANGE, true, fallback, "Distance from the line, in spans of the cameras.",    \
            1e-12, 1e12, NULL                                                                      \
    }
#define CLUSTERS(fallback)                                                                         \
    { "clusters", KEY_INTEGER, true, fallback, "How many clusters.", 1, 1e6, NULL }

enum { CAMERA_CLUSTERS = 2, CAMERA_WIDTH, CAMERA_DECADES = 2 };
enum { TARGET_DEPTH, TARGET_CLUSTERS, TARGET_WIDTH };

static const Key plain_camera_keys[] = {ENDS, COUNT_KEY, {0}};
static const Key clustered_camera_keys[] = {ENDS,
                                            CLUSTERS("5"),
                                            {"width", KEY_REAL, true, "0.01",
                                             "A cluster's width, as a share of the stretch.", 1e-9,
                                             1, NULL},
                                            COUNT_KEY,
                                            {0}};
static const Key multiscale_camera_keys[] = {ENDS,
                                             {"decades", KEY_INTEGER, true, "6",
                                              "Powers of ten that the distances spread over.", 1,
                                              12, NULL},
                                             COUNT_KEY,
                                             {0}};
static const Key uniform_target_keys[] = {DEPTH("0.5 3"), {0}};
static const Key clustered_target_keys[] = {
    DEPTH("0.5 3"),
    CLUSTERS("3"),
    {"width", KEY_REAL, true, "0.05", "A cluster's size, as a share of the region.", 1e-9, 1, NULL},
    {0}};
static const Key multiscale_target_keys[] = {DEPTH("0.5 50000"), {0}};
static const Key no_keys[] = {{0}};

/* Adds cameras at these shares of the stretch, named in order along it, and frees the shares. */
static void add_cameras(LayoutContext *context, double *shares) {
    const Value *from = &context->settings[LAYOUT_FROM], *to = &context->settings[LAYOUT_TO];
    sort_doubles(shares, context->count);
    for (size_t i = 0; i < context->count; i++)
        points_add(&context->instance->cameras, 'c', NULL,
                   from->real + shares[i] * (to->real - from->real),
                   from->second + shares[i] * (to->second - from->second), 0);
    memory_free(shares);
}

static void uniform_cameras(LayoutContext *context) {
    double *shares = memory_array(context->count, sizeof *shares);
    for (size_t i = 0; i < context->count; i++)
        shares[i] = random_between(&context->random, 0, 1);
    add_cameras(context, shares);
}

static void equidistant_cameras(LayoutContext *context) {
    double *shares = memory_array(context->count, sizeof *shares);
    for (size_t i = 0; i < context->count; i++)
        shares[i] = (double)i / (double)(context->count - 1);
    add_cameras(context, shares);
}

/* One coordinate, from 0 to 1, of `count` points that are dealt to the clusters in turn. */
static double *clustered_shares(Random *random, size_t count, size_t clusters, double width) {
    double *shares = memory_array(count, sizeof *shares);
    for (size_t cluster = 0; cluster < size_min(clusters, count); cluster++) {
        const double start = random_between(random, 0, 1 - width);
        for (size_t i = cluster; i < count; i += clusters)
            shares[i] = start + random_between(random, 0, width);
    }
    return shares;
}

static void clustered_cameras(LayoutContext *context) {
    const Value *settings = context->settings;
    add_cameras(context, clustered_shares(&context->random, context->count,
                                          (size_t)settings[CAMERA_CLUSTERS].integer,
                                          settings[CAMERA_WIDTH].real));
}

static void multiscale_cameras(LayoutContext *context) {
    double nearest = 0.5;
    for (int64_t i = 0; i < context->settings[CAMERA_DECADES].integer; i++)
        nearest /= 10;
    double *shares = memory_array(context->count, sizeof *shares);
    for (size_t i = 0; i < context->count; i++)
        shares[i] = 0.5 + (i % 2 ? 1 : -1) * random_log_between(&context->random, nearest, 0.5);
    add_cameras(context, shares);
}

/* Targets spread over twice the cameras' span: `share` runs from half a span before the first
 * camera to half a span after the last. */
static void add_target(LayoutContext *context, double share, double depth) {
    const LineFrame *frame = &context->cameras->line_frame;
    const Point point =
        line_point(&frame->line, frame->first + (2 * share - 0.5) * frame->span, depth);
    points_add(&context->instance->targets, 't', NULL, point.x, point.y, 0);
}

static void scatter_targets(LayoutContext *context,
                            double (*draw_depth)(Random *, double, double)) {
    const Value *depth = &context->settings[TARGET_DEPTH];
    for (size_t k = 0; k < context->n; k++) {
        const double share = random_between(&context->random, 0, 1);
        add_target(context, share,
                   context->cameras->line_frame.span *
                       draw_depth(&context->random, depth->real, depth->second));
    }
}

static void uniform_targets(LayoutContext *context) {
    scatter_targets(context, random_between);
}

static void multiscale_targets(LayoutContext *context) {
    scatter_targets(context, random_log_between);
}

static void clustered_targets(LayoutContext *context) {
    const Value *settings = context->settings, *depth = &settings[TARGET_DEPTH];
    const size_t clusters = (size_t)settings[TARGET_CLUSTERS].integer;
    double *along =
        clustered_shares(&context->random, context->n, clusters, settings[TARGET_WIDTH].real);
    double *away =
        clustered_shares(&context->random, context->n, clusters, settings[TARGET_WIDTH].real);
    for (size_t k = 0; k < context->n; k++)
        add_target(context, along[k],
                   context->cameras->line_frame.span *
                       (depth->real + away[k] * (depth->second - depth->real)));
    memory_free(along);
    memory_free(away);
}

/* All left-right pairings have the same total baseline S, so by Cauchy-Schwarz the sum of ratios
 * is at least (sum of sqrt Z)^2 / S. With Z = b^2 for a chosen pairing, that pairing meets it. */
static void planted_targets(LayoutContext *context) {
    const LineProblem *problem = &context->cameras->line;
    const size_t n = context->n;
    Pair *pairs = context->planted;
    uint32_t *order = memory_array(n, sizeof *order);
    for (size_t side = 0; side < SIDES; side++) {
        random_permutation(&context->random, order, n);
        for (size_t k = 0; k < n; k++)
            pairs[k].rank[side] = order[k];
    }
    memory_free(order);
    /* Where cameras share the middle, trade with a pair that has neither camera there. */
    for (size_t k = 0, other = 0; k < n; k++) {
        for (; other < n && pair_baseline(problem, pairs[k]) == 0; other++) {
            const Pair mine = pair_of(pairs[other].rank[LEFT], pairs[k].rank[RIGHT]),
                       theirs = pair_of(pairs[k].rank[LEFT], pairs[other].rank[RIGHT]);
            if (pair_baseline(problem, mine) > 0 && pair_baseline(problem, theirs) > 0) {
                pairs[k] = mine;
                pairs[other] = theirs;
            }
        }
    }
    for (size_t k = 0; k < n; k++) {
        const double baseline = pair_baseline(problem, pairs[k]);
        add_target(context, random_between(&context->random, 0, 1), baseline * baseline);
    }
}

static const char *const separators[] = {"comma", "semicolon", "tab", "space", "bar", NULL};
static const char *const policies[] = {"refuse", "skip", NULL};

const Key point_file_keys[] = {
    {"file", KEY_TEXT, true, NULL,
     "A table of points, which may be packed by gzip. A shell pattern reads several as one.", 0, 0,
     NULL},
    {"x", KEY_COLUMN, true, NULL,
     "The column of x, or a pattern such as *_x for a column for each point. Default: the one "
     "named x, or the first of two.",
     0, 0, NULL},
    {"y", KEY_COLUMN, true, NULL,
     "The column of y, or a pattern such as *_y. Default: the one named y, or the second of two.",
     0, 0, NULL},
    {"id", KEY_COLUMN, true, NULL, "The column of ids. Default: points are numbered.", 0, 0, NULL},
    {"group_by", KEY_COLUMN, true, NULL, "Each value of this column makes one instance.", 0, 0,
     NULL},
    {"every", KEY_INTEGER, true, "1", "Keep the first group and each k-th after it.", 1, 1e9, NULL},
    {"scale", KEY_REAL, true, "1", "Multiplies both coordinates.", -1e30, 1e30, NULL},
    {"offset", KEY_POINT, true, "0 0", "Added after the scale.", 0, 0, NULL},
    {.name = "header",
     .type = KEY_LINE,
     .axis = true,
     .help = "The header's line number, or none. Default: found."},
    {.name = "separator",
     .type = KEY_CHOICE,
     .axis = true,
     .help = "Default: found.",
     .choices = separators},
    {.name = "encoding",
     .type = KEY_TEXT,
     .axis = true,
     .help = "Any name that iconv knows. Default: found."},
    {.name = "where",
     .type = KEY_FILTER,
     .axis = true,
     .help = "Keep the rows with these values, as in {lost: 0, class: person}."},
    {.name = "invalid",
     .type = KEY_CHOICE,
     .axis = true,
     .fallback = "refuse",
     .help = "skip leaves out a row with no position, and a group that cannot be solved.",
     .choices = policies},
    {.name = "degrees",
     .type = KEY_FLAG,
     .axis = true,
     .fallback = "false",
     .help = "x and y are longitude and latitude (WGS 84), and go to metres."},
    {"wkt", KEY_COLUMN, true, NULL, "A column of POINT (x y), in place of x and y.", 0, 0, NULL},
    {"bin", KEY_REAL, true, NULL,
     "Rounds group_by to the nearest multiple of this. Each id keeps its nearest row.", 1e-30, 1e30,
     NULL},
    {0},
};

const Layout camera_layouts[] = {
    {"uniform", "Independent and uniform on the stretch.", plain_camera_keys, uniform_cameras,
     .random = true, .on_line = true},
    {"equidistant", "Evenly spaced, from end to end.", plain_camera_keys, equidistant_cameras,
     .on_line = true},
    {"clustered", "Dealt in turn to narrow clusters at uniform places.", clustered_camera_keys,
     clustered_cameras, .random = true, .on_line = true},
    {"multiscale", "Half on each side of the middle, at log-uniform distances.",
     multiscale_camera_keys, multiscale_cameras, .random = true, .on_line = true},
    {"circle", "Equally spaced on a circle.", circle_keys, circle_cameras, .targets = "inside"},
    {"scattered", "Independent and uniform in a rectangle.", scattered_camera_keys,
     scattered_cameras, .random = true, .targets = "inside"},
    {"file", "Read from a table of points.", point_file_keys, .draw = NULL},
    {0},
};

const Layout target_layouts[] = {
    {"uniform", "Uniform in depth from the cameras' line, and over twice their span.",
     uniform_target_keys, uniform_targets, .random = true, .on_line = true},
    {"clustered", "Dealt in turn to small clusters in that region.", clustered_target_keys,
     clustered_targets, .random = true, .on_line = true},
    {"multiscale", "Log-uniform in depth.", multiscale_target_keys, multiscale_targets,
     .random = true, .on_line = true},
    {"planted", "Depth = baseline squared for a random pairing, which is best for sum-ratios.",
     no_keys, planted_targets, .random = true, .plants = true, .on_line = true},
    {"inside", "Uniform in the cameras' convex hull.", no_keys, inside_targets, .random = true},
    {"scattered", "Independent and uniform in a rectangle.", rectangle_keys, scattered_targets,
     .random = true},
    {"file", "Read from a table of points.", point_file_keys, .draw = NULL},
    {0},
};

const Layout *layout_usual_targets(const Layout *cameras) {
    const Layout *layout = target_layouts;
    while (cameras->targets && strcmp(layout->name, cameras->targets) != 0)
        layout++;
    return layout;
}

size_t layout_anchors(const Layout *layout) {
    size_t count = 0;
    while (layout->keys[count].name && layout->keys[count].type == KEY_POINT)
        count++;
    return count;
}

LocalPlane layout_plane(const Layout *layout, const Value *settings) {
    const Value *last = settings + layout_anchors(layout) - 1;
    return plane_among((const Point[]){{.x = settings->real, .y = settings->second},
                                       {.x = last->real, .y = last->second}},
                       2);
}
