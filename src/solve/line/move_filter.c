#include "solve/line/move_filter.h"

/* Targets that are tried at once, as vectors. More would be wasted where moves are frequent. */
enum { CHUNK = 16 };

typedef struct {
    double x, z, a, b, badness;
} Held;

static inline Held held_by(const Sieve *sieve, size_t k) {
    return (Held){sieve->problem->x[k], sieve->problem->depth[k], sieve->a[k], sieve->b[k],
                  sieve->badness[k]};
}

static inline double dot_at(Held t, double a, double b) {
    return t.z * t.z + (a - t.x) * (b - t.x);
}

void sieve_set(Sieve *sieve, size_t target, Pair pair) {
    sieve->a[target] = sieve->problem->position[LEFT][pair.rank[LEFT]];
    sieve->b[target] = sieve->problem->position[RIGHT][pair.rank[RIGHT]];
    const Held t = held_by(sieve, target);
    sieve->badness[target] = sieve->objective->measure.on_line->by_depth
                                 ? t.z / (t.b - t.a)
                                 : dot_at(t, t.a, t.b) / (t.z * (t.b - t.a));
}

Sieve sieve_make(Pool *pool, const Objective *objective, const LineProblem *problem,
                 const Pair *pairs) {
    double *reals = pool_array(pool, 3 * problem->n, sizeof *reals);
    Sieve sieve = {objective, problem, reals, reals + problem->n, reals + 2 * problem->n};
    for (size_t k = 0; k < problem->n; k++)
        sieve_set(&sieve, k, pairs[k]);
    return sieve;
}

/* Each of the next four is above 0 if the two targets may gain. */

/* The sum splits at M, and on a side the stretch between the two cameras goes to who sees it wider.
 */
static inline double hope_of_angles(Held s, Held t) {
    const double left = dot_at(t, s.a, t.a) * s.z - dot_at(s, s.a, t.a) * t.z,
                 right = dot_at(t, s.b, t.b) * s.z - dot_at(s, s.b, t.b) * t.z;
    return real_max(left * (s.a - t.a), right * (t.b - s.b));
}

static inline double hope_of_ratios(Held s, Held t) {
    const double sum = s.badness + t.badness, one = s.b - t.a, other = t.b - s.a, own = s.b - s.a,
                 theirs = t.b - t.a;
    return real_max(sum * one * other - real_min(s.z * other + t.z * one, s.z * one + t.z * other),
                    sum * own * theirs - (s.z * own + t.z * theirs));
}

static inline double hope_of_worst_ratio(Held s, Held t) {
    const double worst = real_max(s.badness, t.badness), one = worst * (s.b - t.a),
                 other = worst * (t.b - s.a);
    return real_max(real_min(real_max(one, other) - real_max(s.z, t.z),
                             real_min(one, other) - real_min(s.z, t.z)),
                    real_min(worst * (t.b - t.a) - s.z, worst * (s.b - s.a) - t.z));
}

static inline double margin(Held t, double a, double b, double worst) {
    return worst * (t.z * (b - a)) - dot_at(t, a, b);
}

static inline double hope_of_worst_angle(Held s, Held t) {
    const double worst = real_max(s.badness, t.badness);
    return real_max(real_max(real_min(margin(s, t.a, s.b, worst), margin(t, s.a, t.b, worst)),
                             real_min(margin(s, s.a, t.b, worst), margin(t, t.a, s.b, worst))),
                    real_min(margin(s, t.a, t.b, worst), margin(t, s.a, s.b, worst)));
}

__attribute__((always_inline)) static inline size_t first_hope(const Sieve *sieve,
                                                               double (*hope_of)(Held, Held),
                                                               size_t target, size_t from,
                                                               size_t end) {
    const Held s = held_by(sieve, target);
    for (; from + CHUNK <= end; from += CHUNK) {
        double hope[CHUNK];
        for (size_t i = 0; i < CHUNK; i++)
            hope[i] = hope_of(s, held_by(sieve, from + i));
        for (size_t i = 0; i < CHUNK; i++)
            if (hope[i] > 0)
                return from + i;
    }
    while (from < end && !(hope_of(s, held_by(sieve, from)) > 0))
        from++;
    return from;
}

size_t sieve_next(const Sieve *sieve, size_t target, size_t from, size_t end) {
    if (sieve->objective->measure.on_line->by_depth)
        return sieve->objective->bottleneck
                   ? first_hope(sieve, hope_of_worst_ratio, target, from, end)
                   : first_hope(sieve, hope_of_ratios, target, from, end);
    return sieve->objective->bottleneck ? first_hope(sieve, hope_of_worst_angle, target, from, end)
                                        : first_hope(sieve, hope_of_angles, target, from, end);
}
