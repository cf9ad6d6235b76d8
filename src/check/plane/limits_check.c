#include "check/plane/limits_check.h"

#include "check/plane/camera_boxes.h"
#include "model/triple_cost.h"

/* A bound on two boxes gives up this share of the value, and is not tried below this sine, so that
 * rounding cannot matter. Every charge must clear its limit by this share of the prices' size. */
#define VALUE_SLACK 1e-9
#define LEAST_SINE 1e-4
#define PRICE_SLACK 1e-13

typedef struct {
    const BoundClaim *claim;
    const double *price;
    const Point *target;
    double needed;    /* by every charge */
    double threshold; /* unknown for a sum */
    /* The value is |a|^power |b|^power / |a x b| for the vectors a and b to the cameras, and for
     * the error that times noise sqrt(|a|^2 + |b|^2). */
    double power, noise;
    size_t steps;
} TargetCheck;

/* A box as the target sees it. */
typedef struct {
    const CameraBox *box;
    double x, y, length; /* to its centre */
    double share;        /* its reach over that length */
    double
        radial[2]; /* the share of the length that each side adds to it, along the line of sight */
    double depth;  /* the most that both do */
} SeenBox;

bool limits_can_be_checked(const BoundClaim *claim) {
    const Objective *objective = claim->objective;
    return cost_is_plain(objective) && !sight_is_limited(&claim->problem->instance->sight) &&
           (objective->measure.in_plane == inverse_sine ||
            objective->measure.in_plane == uncertainty ||
            objective->measure.in_plane == position_error);
}

static inline SeenBox seen(const TargetCheck *check, const CameraBox *box) {
    const double x = box->centre[0] - check->target->x, y = box->centre[1] - check->target->y,
                 square = x * x + y * y, length = sqrt(square), inverse = 1 / (square + 1e-250),
                 first = (x * box->side[0][0] + y * box->side[0][1]) * inverse,
                 second = (x * box->side[1][0] + y * box->side[1][1]) * inverse,
                 share = square > 1e-130 ? box->reach * length * inverse : UNBOUNDED;
    return (SeenBox){
        box, x, y, length, share, {first, second}, real_min(share, fabs(first) + fabs(second))};
}

/* What the value is times the sine. */
static inline double height(const TargetCheck *check, double a, double b) {
    return check->noise > 0 ? check->noise * sqrt(a * a + b * b) : check->power > 1 ? a * b : 1;
}

/* Each box at its least distance and its lowest price, and the two at their best angle. */
static inline bool holds_roughly(const TargetCheck *check, const SeenBox *a, const SeenBox *b,
                                 double sine) {
    const double top = (1 - VALUE_SLACK) * height(check, a->length * real_max(0, 1 - a->depth),
                                                  b->length * real_max(0, 1 - b->depth)),
                 widest = real_min(1, sine + a->share + b->share + 1e-14),
                 lacking = check->needed - a->box->lowest - b->box->lowest;
    return isnan(check->threshold) ? top >= lacking * widest
                                   : lacking <= 0 || top > check->threshold * widest;
}

/* The least over both boxes of weight x (the plane of the value) + (the planes of the prices). */
static inline double least_of_planes(double weight, double value, const double change[4],
                                     const double tilt[4]) {
    double least = weight * value;
    for (size_t i = 0; i < 4; i++)
        least -= fabs(weight * change[i] + tilt[i]);
    return least;
}

/* The value is at least that at the centres, times 1 + a sum that is linear in the cameras' places,
 * less two terms of second order. */
static inline bool holds_by_planes(const TargetCheck *check, const SeenBox *a, const SeenBox *b,
                                   double sine) {
    if (!(sine > LEAST_SINE + a->share + b->share + a->share * b->share))
        return false;
    const double inverse = 1 / (a->x * b->y - a->y * b->x),
                 part = check->noise > 0 ? a->length * a->length /
                                               (a->length * a->length + b->length * b->length)
                                         : 0,
                 power_a = check->power + part,
                 power_b = check->power + (check->noise > 0 ? 1 - part : 0),
                 centre = height(check, a->length, b->length) / sine;
    double change[4], tilt[4], mixed = 0;
    for (size_t k = 0; k < 2; k++) {
        const double *u = a->box->side[k], *v = b->box->side[k];
        change[k] = centre * (power_a * a->radial[k] - (u[0] * b->y - u[1] * b->x) * inverse);
        change[2 + k] = centre * (power_b * b->radial[k] - (a->x * v[1] - a->y * v[0]) * inverse);
        tilt[k] = a->box->tilt[k];
        tilt[2 + k] = b->box->tilt[k];
        for (size_t other = 0; other < 2; other++)
            mixed += fabs(u[0] * b->box->side[other][1] - u[1] * b->box->side[other][0]);
    }
    const double lacking = check->needed - a->box->plane - b->box->plane,
                 value = centre * (1 - VALUE_SLACK -
                                   real_min(mixed, a->box->reach * b->box->reach) * fabs(inverse) -
                                   (power_a * a->depth * a->depth + power_b * b->depth * b->depth) /
                                       (2 - 2 * real_max(a->depth, b->depth)));
    if (isnan(check->threshold))
        return least_of_planes(1, value, change, tilt) >= lacking;
    /* A pair that meets the threshold gains nothing from any weight on its excess over that. */
    const double excess = value - check->threshold;
    bool holds = least_of_planes(1, excess, change, (const double[4]){0}) > 0;
    for (size_t i = 0; i < 4 && !holds; i++)
        holds = least_of_planes(fmin(fmax(0, -tilt[i] / change[i]), 1e150), excess, change, tilt) >=
                lacking;
    return holds;
}

static bool pair_holds(const TargetCheck *check, uint32_t a, uint32_t b) {
    const Problem *problem = check->claim->problem;
    const Ray first = ray_between(check->target, &problem->instance->cameras.items[a]),
              second = ray_between(check->target, &problem->instance->cameras.items[b]);
    const double cost = cost_lowered(rays_cost(check->claim->objective, problem, &first, &second));
    return cost > check->threshold ||
           (isnan(check->threshold) ? cost : 0) + check->price[a] + check->price[b] >=
               check->needed;
}

/* For the pairs with a camera in each of two boxes. It halves the one that looks larger. */
static bool holds_between(TargetCheck *check, const SeenBox *a, const SeenBox *b) {
    const double sine = fabs(a->x * b->y - a->y * b->x) / (a->length * b->length + 1e-250);
    if (holds_roughly(check, a, b, sine) || holds_by_planes(check, a, b, sine))
        return true;
    if (++check->steps % 65536 == 0 && deadline_passed(check->claim->deadline))
        return false;
    if (a->box->count == 1 && b->box->count == 1)
        return pair_holds(check, a->box->camera, b->box->camera);
    const bool second = a->box->count == 1 || (b->box->count > 1 && b->share > a->share);
    const CameraBox *halved = second ? b->box : a->box;
    const SeenBox halves[2] = {seen(check, halved + 1), seen(check, second_half(halved))};
    return holds_between(check, &halves[0], second ? a : b) &&
           holds_between(check, &halves[1], second ? a : b);
}

/* For the pairs within one box. */
static bool holds_within(TargetCheck *check, const SeenBox *whole) {
    if (whole->box->count == 1 || holds_roughly(check, whole, whole, 0))
        return true;
    const SeenBox halves[2] = {seen(check, whole->box + 1), seen(check, second_half(whole->box))};
    return holds_between(check, &halves[0], &halves[1]) && holds_within(check, &halves[0]) &&
           holds_within(check, &halves[1]);
}

bool limits_hold(const BoundClaim *claim, const double *price, const double *limit) {
    const Objective *objective = claim->objective;
    const Instance *instance = claim->problem->instance;
    CameraBox *boxes = camera_boxes_make(&instance->cameras, price);
    TargetCheck check = {
        claim, price, .threshold = objective->bottleneck ? claim->certificate->bound : UNKNOWN,
        .power = objective->measure.in_plane == uncertainty ? 2 : 1,
        .noise = objective->measure.in_plane == position_error ? objective->noise : 0};
    double largest = 0;
    bool holds = true;
    for (size_t c = 0; c < instance->cameras.count; c++)
        largest = real_max(largest, fabs(price[c]));
    for (size_t k = 0; holds && k < instance->targets.count; k++) {
        check.target = &instance->targets.items[k];
        check.needed = limit[k] + PRICE_SLACK * (fabs(limit[k]) + 2 * largest);
        const SeenBox all = seen(&check, boxes);
        holds =
            cost_lowered(untracked_cost(objective, k)) >= limit[k] && holds_within(&check, &all);
    }
    memory_free(boxes);
    return holds;
}
