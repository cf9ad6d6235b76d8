/* Near a target's best pair, values and prices change with a camera's place at rates that cancel. A
 * bound that took the least of each apart would prune almost nothing. So both are bounded by
 * planes, and the planes are added.
 *
 * The three measures are convex in the cameras' bearings and the logarithms of their distances, as
 * long as the two never come in line. So the tangent plane at the nodes' centres lies below them.
 * Bearing and logarithm are the two parts of a complex logarithm, whose series bounds the rest. */
#include "solve/general/prices/tree_search.h"

#include "solve/general/prices/blocks.h"

/* For a node that looks larger than this, the distance from its rectangle says too little. */
#define NEAR_SHARE 0.7

/* The tangent plane is used down to this sine, and is then right to this share of the value. */
#define LEAST_SINE 1e-4
#define PLANE_ERROR 1e-10

enum { LONG_SEARCH = 4096 }; /* pairs of leaves, which take far longer than reading the clock */

typedef struct {
    size_t a, b;
    double bound; /* on the charges of their pairs */
} NodePair;

static const RayBlock *block_of(const CheapestSearch *search, size_t target, size_t leaf) {
    const CameraNode *node = &search->tree->nodes[leaf];
    const size_t index = leaf - search->tree->leaves;
    RayBlock *block = &search->blocks[index];
    if (search->block_stamps[index] != search->stamp) {
        search->block_stamps[index] = search->stamp;
        for (size_t i = 0; i < node->count; i++)
            block->camera[i] = search->tree->order[node->first + i];
        block_aim(block, node->count, search, target);
    }
    return block;
}

static void look_at(const CheapestSearch *search, size_t target, size_t index);

static inline const NodeView *view_of(const CheapestSearch *search, size_t target, size_t index) {
    if (search->views[index].stamp != search->stamp)
        look_at(search, target, index);
    return &search->views[index];
}

static double nearest_within(const CheapestSearch *search, size_t target, size_t index) {
    if (index < search->tree->leaves)
        return real_min(view_of(search, target, 2 * index)->nearest,
                        view_of(search, target, 2 * index + 1)->nearest);
    const RayBlock *block = block_of(search, target, index);
    double nearest = 8 * LARGEST_COORDINATE;
    for (size_t i = 0; i < TREE_LEAF; i++)
        nearest = isinf(block->price[i]) ? nearest : real_min(nearest, block->length[i]);
    return nearest;
}

static void look_at(const CheapestSearch *search, size_t target, size_t index) {
    const CameraNode *node = &search->tree->nodes[index];
    const Point *from = &search->costs->targets[target];
    const double x = node->x - from->x, y = node->y - from->y, length = sqrt(x * x + y * y),
                 inverse = 1 / real_max(length, 1e-150), share = node->radius * inverse,
                 along = x * node->axis[0] + y * node->axis[1],
                 across = y * node->axis[0] - x * node->axis[1],
                 first = node->half[0] * inverse * inverse,
                 second = node->half[1] * inverse * inverse,
                 beyond[2] = {real_max(0, fabs(along) - node->half[0]),
                              real_max(0, fabs(across) - node->half[1])};
    const bool near = share > NEAR_SHARE || length < 1 / LARGEST_COORDINATE;
    search->views[index] = (NodeView){x * inverse,
                                      y * inverse,
                                      length,
                                      length < 1 / LARGEST_COORDINATE ? 1 : share,
                                      near ? nearest_within(search, target, index)
                                           : sqrt(beyond[0] * beyond[0] + beyond[1] * beyond[1]),
                                      {along * first, across * second},
                                      {-across * first, along * second},
                                      share * share / (2 - 2 * share),
                                      search->stamp};
}

/* The least, over the box, of a weight times one plane plus another. */
static inline double lowest_corner(double weight, double value, const double *slope,
                                   const double *rise) {
    return weight * value -
           ((fabs(weight * slope[0] + rise[0]) + fabs(weight * slope[1] + rise[1])) +
            (fabs(weight * slope[2] + rise[2]) + fabs(weight * slope[3] + rise[3])));
}

/* Under a threshold, any weight from 0 up on the value's excess gives a bound. The best is 0, or
 * one at which two slopes cancel. */
static double lowest_allowed(double excess, const double *slope, const double *rise) {
    if (excess > fabs(slope[0]) + fabs(slope[1]) + fabs(slope[2]) + fabs(slope[3]))
        return UNBOUNDED;
    double best = lowest_corner(0, 0, slope, rise);
    for (size_t k = 0; k < 4; k++) {
        const double weight = -rise[k] / slope[k];
        if (weight > 0 && weight < 1e150)
            best = real_max(best, lowest_corner(weight, excess, slope, rise));
    }
    return best;
}

static inline double tangent_bound(const Costs *costs, const CameraNode *const node[2],
                                   const NodeView *a, const NodeView *b, double cross) {
    const double inverse = 1 / cross,
                 value = form_numerator(costs->form, costs->noise, a->length, b->length) *
                         fabs(inverse),
                 cotangent = (a->x * b->x + a->y * b->y) * inverse,
                 power_a =
                     costs->form != FORM_ERROR
                         ? costs->form == FORM_UNCERTAINTY
                         : a->length * a->length / (a->length * a->length + b->length * b->length),
                 power_b = costs->form == FORM_ERROR ? 1 - power_a : power_a,
                 lowered = value * (1 - PLANE_ERROR - (power_a + fabs(cotangent)) * a->remainder -
                                    (power_b + fabs(cotangent)) * b->remainder);
    double slope[4], rise[4];
    for (size_t k = 0; k < 2; k++) {
        slope[k] = value * (power_a * a->radial[k] + cotangent * a->angular[k]);
        slope[2 + k] = value * (power_b * b->radial[k] - cotangent * b->angular[k]);
        rise[k] = node[0]->rise[k];
        rise[2 + k] = node[1]->rise[k];
    }
    return node[0]->base + node[1]->base +
           (costs_have_limit(costs) ? lowest_allowed(lowered - costs->limit, slope, rise)
                                    : lowest_corner(1, lowered, slope, rise));
}

static NodePair pair_up(const CheapestSearch *search, const CheapestQuery *query, size_t first,
                        size_t second) {
    const Costs *costs = search->costs;
    const CameraNode *const node[2] = {&search->tree->nodes[first], &search->tree->nodes[second]};
    const NodeView *a = view_of(search, query->target, first),
                   *b = view_of(search, query->target, second);
    const double cross = a->x * b->y - a->y * b->x, spread = a->share + b->share + SINE_SLACK,
                 least = (1 - PLANE_ERROR) *
                         form_numerator(costs->form, costs->noise, a->nearest, b->nearest) /
                         real_min(1, fabs(cross) + spread),
                 rough = costs_limited(costs, least) + node[0]->least + node[1]->least;
    return (NodePair){first, second,
                      rough < query->cutoff && fabs(cross) > spread + LEAST_SINE
                          ? real_max(tangent_bound(costs, node, a, b, cross), rough)
                          : rough};
}

/* The child with the lower bound goes first, since it may lower the cutoff. */
static void descend(const CheapestSearch *search, CheapestQuery *query, NodePair pair) {
    const CameraTree *tree = search->tree;
    if (!(pair.bound < query->cutoff))
        return;
    if (pair.a >= tree->leaves && pair.b >= tree->leaves) {
        block_offer_pairs(search, block_of(search, query->target, pair.a),
                          block_of(search, query->target, pair.b), query);
        /* Where most pairs tie or are in line, little can be pruned. */
        if (++query->blocks % LONG_SEARCH == 0 && deadline_passed(&search->costs->solve->deadline))
            query->cutoff = -UNBOUNDED;
        return;
    }
    if (pair.a == pair.b) {
        for (size_t i = 0; i < 3; i++)
            descend(search, query,
                    pair_up(search, query, 2 * pair.a + (i == 2), 2 * pair.a + (i != 1)));
        return;
    }
    const bool second =
        pair.b < tree->leaves &&
        (pair.a >= tree->leaves || tree->nodes[pair.b].radius > tree->nodes[pair.a].radius);
    const size_t split = second ? pair.b : pair.a, kept = second ? pair.a : pair.b;
    const NodePair children[2] = {pair_up(search, query, 2 * split, kept),
                                  pair_up(search, query, 2 * split + 1, kept)};
    const size_t better = children[1].bound < children[0].bound;
    descend(search, query, children[better]);
    descend(search, query, children[!better]);
}

void camera_tree_search(CheapestSearch *search, CheapestQuery *query) {
    search->stamp++;
    descend(search, query, pair_up(search, query, 1, 1));
}
