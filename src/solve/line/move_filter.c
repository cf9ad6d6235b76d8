#include "solve/line/move_filter.h"

/* Targets that are tried at once, as vectors. More would be wasted where moves are frequent. */
enum { CHUNK = 16 };

typedef struct {
    double x, z, a, b, badness;
} ServedTarget;

static inline ServedTarget served_target(const MoveFilter *filter, size_t k) {
    return (ServedTarget){filter->problem->x[k], filter->problem->depth[k], filter->a[k],
                          filter->b[k], filter->badness[k]};
}

static inline double dot_at(ServedTarget t, double a, double b) {
    return t.z * t.z + (a - t.x) * (b - t.x);
}

/* Each of the next four is above 0 if the two targets may gain. */

/* The sum splits at M, and on a side the stretch between the two cameras goes to who sees it wider.
 */
static inline double gain_test_of_angles(ServedTarget s, ServedTarget t) {
    const double left = dot_at(t, s.a, t.a) * s.z - dot_at(s, s.a, t.a) * t.z,
                 right = dot_at(t, s.b, t.b) * s.z - dot_at(s, s.b, t.b) * t.z;
    return real_max(left * (s.a - t.a), right * (t.b - s.b));
}

static inline double gain_test_of_ratios(ServedTarget s, ServedTarget t) {
    const double sum = s.badness + t.badness, one = s.b - t.a, other = t.b - s.a, own = s.b - s.a,
                 theirs = t.b - t.a;
    return real_max(sum * one * other - real_min(s.z * other + t.z * one, s.z * one + t.z * other),
                    sum * own * theirs - (s.z * own + t.z * theirs));
}

static inline double gain_test_of_worst_ratio(ServedTarget s, ServedTarget t) {
    const double worst = real_max(s.badness, t.badness), one = worst * (s.b - t.a),
                 other = worst * (t.b - s.a);
    return real_max(real_min(real_max(one, other) - real_max(s.z, t.z),
                             real_min(one, other) - real_min(s.z, t.z)),
                    real_min(worst * (t.b - t.a) - s.z, worst * (s.b - s.a) - t.z));
}

static inline double margin(ServedTarget t, double a, double b, double worst) {
    return worst * (t.z * (b - a)) - dot_at(t, a, b);
}

static inline double gain_test_of_worst_angle(ServedTarget s, ServedTarget t) {
    const double worst = real_max(s.badness, t.badness);
    return real_max(real_max(real_min(margin(s, t.a, s.b, worst), margin(t, s.a, t.b, worst)),
                             real_min(margin(s, s.a, t.b, worst), margin(t, t.a, s.b, worst))),
                    real_min(margin(s, t.a, t.b, worst), margin(t, s.a, s.b, worst)));
}

__attribute__((always_inline)) static inline size_t
first_gain_test(const MoveFilter *filter, double (*gain_test_of)(ServedTarget, ServedTarget),
                size_t target, size_t from, size_t end) {
    const ServedTarget s = served_target(filter, target);
    for (; from + CHUNK <= end; from += CHUNK) {
        double gain_test[CHUNK];
        for (size_t i = 0; i < CHUNK; i++)
            gain_test[i] = gain_test_of(s, served_target(filter, from + i));
        for (size_t i = 0; i < CHUNK; i++)
            if (gain_test[i] > 0)
                return from + i;
    }
    while (from < end && !(gain_test_of(s, served_target(filter, from)) > 0))
        from++;
    return from;
}

/* Each has its own copy of the loop, so that the compiler makes vector code of the test. */
static size_t next_for_angles(const MoveFilter *filter, size_t target, size_t from, size_t end) {
    return first_gain_test(filter, gain_test_of_angles, target, from, end);
}

static size_t next_for_ratios(const MoveFilter *filter, size_t target, size_t from, size_t end) {
    return first_gain_test(filter, gain_test_of_ratios, target, from, end);
}

static size_t next_for_worst_angle(const MoveFilter *filter, size_t target, size_t from,
                                   size_t end) {
    return first_gain_test(filter, gain_test_of_worst_angle, target, from, end);
}

static size_t next_for_worst_ratio(const MoveFilter *filter, size_t target, size_t from,
                                   size_t end) {
    return first_gain_test(filter, gain_test_of_worst_ratio, target, from, end);
}

static double cotangent(ServedTarget t) {
    return dot_at(t, t.a, t.b) / (t.z * (t.b - t.a));
}

static double ratio(ServedTarget t) {
    return t.z / (t.b - t.a);
}

/* By measure, and then for the sum and for the bottleneck. */
static const struct MoveRules {
    double (*badness)(ServedTarget target);
    size_t (*next)(const MoveFilter *filter, size_t target, size_t from, size_t end);
} move_rules[LINE_MEASURES][2] = {
    [MEASURE_ANGLE] = {{cotangent, next_for_angles}, {cotangent, next_for_worst_angle}},
    [MEASURE_RATIO] = {{ratio, next_for_ratios}, {ratio, next_for_worst_ratio}},
};

void filter_set(MoveFilter *filter, size_t target, Pair pair) {
    filter->a[target] = filter->problem->position[LEFT][pair.rank[LEFT]];
    filter->b[target] = filter->problem->position[RIGHT][pair.rank[RIGHT]];
    filter->badness[target] = filter->rules->badness(served_target(filter, target));
}

MoveFilter filter_make(Pool *pool, const Objective *objective, const LineProblem *problem,
                       const Pair *pairs) {
    double *reals = pool_array(pool, 3 * problem->n, sizeof *reals);
    MoveFilter filter = {&move_rules[objective->measure.on_line->id][objective->bottleneck],
                         problem, reals, reals + problem->n, reals + 2 * problem->n};
    for (size_t k = 0; k < problem->n; k++)
        filter_set(&filter, k, pairs[k]);
    return filter;
}

size_t filter_next(const MoveFilter *filter, size_t target, size_t from, size_t end) {
    return filter->rules->next(filter, target, from, end);
}
