#include "solve/general/prices/camera_tree.h"

#include "base/number.h"
#include "solve/general/prices/spatial_order.h"

/* Cameras count as lying along a line if their two variances differ by this share of their sum. */
#define ELONGATED 0.8

/* Of the radius: what the rectangle adds for rounding. */
#define PADDING 1e-13

static void local_place(const CameraTree *tree, const CameraNode *node, size_t i, double place[2]) {
    const double x = tree->x[i] - node->x, y = tree->y[i] - node->y;
    place[0] = x * node->axis[0] + y * node->axis[1];
    place[1] = y * node->axis[0] - x * node->axis[1];
}

/* Centres the node at its mean, and turns it along its principal axis if that is clear. */
static void choose_axis(const CameraTree *tree, CameraNode *node) {
    const size_t end = node->first + node->count;
    double xx = 0, xy = 0, yy = 0;
    for (size_t i = node->first; i < end; i++) {
        node->x += tree->x[i] / node->count;
        node->y += tree->y[i] / node->count;
    }
    for (size_t i = node->first; i < end; i++) {
        const double x = tree->x[i] - node->x, y = tree->y[i] - node->y;
        xx += x * x;
        xy += x * y;
        yy += y * y;
    }
    const double cosine = (xx - yy) / (xx + yy), sine = 2 * xy / (xx + yy),
                 length = sqrt(cosine * cosine + sine * sine),
                 x = cosine >= 0 ? length + cosine : sine, y = cosine >= 0 ? sine : length - cosine;
    const bool elongated = length > ELONGATED;
    node->axis[0] = elongated ? x / sqrt(x * x + y * y) : 1;
    node->axis[1] = elongated ? y / sqrt(x * x + y * y) : 0;
}

/* The sides are measured from the centre as it has been rounded. */
static void enclose(const CameraTree *tree, CameraNode *node) {
    const size_t end = node->first + node->count;
    double low[2] = {UNBOUNDED, UNBOUNDED}, high[2] = {-UNBOUNDED, -UNBOUNDED}, place[2];
    for (size_t i = node->first; i < end; i++) {
        local_place(tree, node, i, place);
        for (size_t k = 0; k < 2; k++) {
            low[k] = real_min(low[k], place[k]);
            high[k] = real_max(high[k], place[k]);
        }
    }
    const double along = (low[0] + high[0]) / 2, across = (low[1] + high[1]) / 2;
    node->x += along * node->axis[0] - across * node->axis[1];
    node->y += along * node->axis[1] + across * node->axis[0];
    for (size_t i = node->first; i < end; i++) {
        local_place(tree, node, i, place);
        for (size_t k = 0; k < 2; k++)
            node->half[k] = real_max(node->half[k], fabs(place[k]));
        node->radius = real_max(node->radius, place[0] * place[0] + place[1] * place[1]);
    }
    node->radius = sqrt(node->radius) * (1 + PADDING);
    for (size_t k = 0; k < 2; k++)
        node->half[k] += PADDING * node->radius;
}

CameraTree camera_tree_make(const Points *cameras, Pool *pool) {
    const size_t m = cameras->count;
    CameraTree tree = {.leaves = 1,
                       .order = spatial_order(cameras, 1, 0, pool),
                       .x = pool_array(pool, 3 * m, sizeof(double))};
    tree.y = tree.x + m;
    tree.price = tree.y + m;
    for (size_t i = 0; i < m; i++) {
        tree.x[i] = cameras->items[tree.order[i]].x;
        tree.y[i] = cameras->items[tree.order[i]].y;
    }
    while (tree.leaves * TREE_LEAF < m)
        tree.leaves *= 2;
    tree.nodes = pool_array(pool, 2 * tree.leaves, sizeof *tree.nodes);
    tree.nodes[1].count = (uint32_t)m;
    for (size_t i = 1; i < 2 * tree.leaves; i++) {
        CameraNode *node = &tree.nodes[i];
        choose_axis(&tree, node);
        enclose(&tree, node);
        if (i >= tree.leaves)
            continue;
        const uint32_t half = node->count / 2;
        tree.nodes[2 * i] = (CameraNode){.first = node->first, .count = half};
        tree.nodes[2 * i + 1] =
            (CameraNode){.first = node->first + half, .count = node->count - half};
    }
    return tree;
}

/* Any slopes would be right. Those of least squares leave the plane near the prices. */
static void fit_prices(const CameraTree *tree, CameraNode *node) {
    const size_t end = node->first + node->count;
    double sum[2] = {0}, squares[2] = {0}, products[2] = {0}, total = 0, place[2], slope[2];
    for (size_t i = node->first; i < end; i++) {
        const double price = tree->price[i] - tree->price[node->first];
        local_place(tree, node, i, place);
        total += price;
        for (size_t k = 0; k < 2; k++) {
            sum[k] += place[k];
            squares[k] += place[k] * place[k];
            products[k] += place[k] * price;
        }
    }
    for (size_t k = 0; k < 2; k++) {
        const double variance = squares[k] - sum[k] * sum[k] / node->count;
        slope[k] = variance > 1e-6 * node->radius * node->radius && variance > 1e-150
                       ? (products[k] - sum[k] * total / node->count) / variance
                       : 0;
        node->rise[k] = slope[k] * node->half[k];
    }
    node->least = node->base = UNBOUNDED;
    for (size_t i = node->first; i < end; i++) {
        local_place(tree, node, i, place);
        node->least = real_min(node->least, tree->price[i]);
        node->base =
            real_min(node->base, tree->price[i] - slope[0] * place[0] - slope[1] * place[1]);
    }
}

void camera_tree_set_prices(const CameraTree *tree, const double *price) {
    for (size_t i = 0; i < tree->nodes[1].count; i++)
        tree->price[i] = price[tree->order[i]];
    for (size_t i = 1; i < 2 * tree->leaves; i++)
        fit_prices(tree, &tree->nodes[i]);
}
