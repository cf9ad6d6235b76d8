#include "plane_support.h"

#include "model/globe.h"

#include <stdio.h>
#include <string.h>

static Point in_box(Random *random, double left, double bottom, double width, double height) {
    const double x = left + random_between(random, 0, width);
    return (Point){.x = x, .y = bottom + random_between(random, 0, height)};
}

static Point at_angle(double radius, double degrees) {
    double sine = 0, cosine = 0;
    degrees_sine_cosine(degrees, &sine, &cosine);
    return (Point){.x = radius * cosine, .y = radius * sine};
}

/* Cameras have the indices below `cameras`. */
static Point field_point(Field field, size_t index, size_t cameras, Random *random) {
    const double share = random_between(random, 0, 1), whole = (double)random_below(random, 4);
    switch (field) {
    case FIELD_CIRCLE:
        return index < cameras ? at_angle(50, 360 * (double)index / (double)cameras)
                               : at_angle(50 * sqrt(share), random_between(random, 0, 360));
    case FIELD_STRIP:
        return index < cameras ? in_box(random, 0, 0, 100, 10) : in_box(random, -50, 60, 200, 200);
    case FIELD_GRID:
        return (Point){.x = whole, .y = (double)random_below(random, 3)};
    case FIELD_ONE_LINE:
        return (Point){.x = 3 * round(20 * share),
                       .y = 4 * round(20 * share) + (!index && whole > 1)};
    case FIELD_MULTISCALE:
        return at_angle(random_log_between(random, 1e-9, 1e9), 360 * share);
    case FIELD_TINY:
        return in_box(random, 0, 0, 1e-9, 1e-9);
    case FIELD_HUGE:
        return in_box(random, 0, 0, 1e9, 1e9);
    case FIELD_FAR_OFF:
        return in_box(random, 1e6, -1e6, 100, 100);
    default:
        return in_box(random, 0, 0, 100, 100);
    }
}

void field_make(Case *c, size_t n, size_t spares, uint64_t seed) {
    Random random = {seed * 1000 + n};
    Error error;
    *c = (Case){.instance = {.cameras.source = "test", .targets.source = "test"}};
    for (size_t i = 0, m = 2 * n + spares; i < m + n; i++) {
        const Point point = field_point((Field)(seed % FIELDS), i, m, &random);
        points_add(i < m ? &c->instance.cameras : &c->instance.targets, i < m ? 'c' : 't', NULL,
                   point.x, point.y, 0);
    }
    snprintf(c->name, sizeof c->name, "n %zu spares %zu seed %zu field %d", n, spares, (size_t)seed,
             (int)(seed % FIELDS));
    CU_ASSERT(problem_build(&c->problem, &c->instance, kind_in(IN_PLANE, false), &error));
}

const Objective *objective_named(const char *name) {
    Error error;
    return objective_find(name, &error);
}

const Objective *plane_objectives(void) {
    return objective_named("sum-inverse-sine");
}

/* A difference of doubles that are 1e18 apart needs 113 bits. */
#ifdef __SIZEOF_FLOAT128__
__extension__ typedef __float128 Wide;
#else
typedef long double Wide;
#endif

double defined_plane_value(const Objective *objective, const Instance *instance, size_t target,
                           size_t a, size_t b) {
    const Point t = instance->targets.items[target], p = instance->cameras.items[a],
                q = instance->cameras.items[b];
    const Wide px = (Wide)p.x - (Wide)t.x, py = (Wide)p.y - (Wide)t.y, qx = (Wide)q.x - (Wide)t.x,
               qy = (Wide)q.y - (Wide)t.y;
    const long double cross = fabsl((long double)(px * qy - py * qx)),
                      dot = (long double)(px * qx + py * qy),
                      both = hypotl((long double)px, (long double)py) *
                             hypotl((long double)qx, (long double)qy),
                      acute = atan2l(cross, fabsl(dot));
    if (both == 0)
        return UNBOUNDED;
    if (strstr(objective->name, "deviation"))
        return (double)(acosl(0) - acute);
    if (strstr(objective->name, "error"))
        return (double)(acosl(0) / 90 *
                        sqrtl((long double)(px * px + py * py + qx * qx + qy * qy)) / sinl(acute));
    return (double)((strstr(objective->name, "uncertainty") ? both : 1) / sinl(acute));
}

enum { MAX_N = 6, MAX_M = 14 };

typedef struct {
    const Objective *objective;
    size_t n, m;
    double value[MAX_N][MAX_M][MAX_M], best;
} Trial;

static void try_all(Trial *trial, size_t target, unsigned used, double cost) {
    if (target == trial->n)
        trial->best = cost;
    for (size_t a = 0; target < trial->n && a < trial->m; a++)
        for (size_t b = a + 1; !(used >> a & 1) && b < trial->m; b++) {
            const double value = trial->value[target][a][b],
                         next = trial->objective->bottleneck ? fmax(cost, value) : cost + value;
            if (!(used >> b & 1) && next < trial->best)
                try_all(trial, target + 1, used | 1U << a | 1U << b, next);
        }
}

double exhaustive_plane_optimum(const Objective *objective, const Instance *instance) {
    Trial trial = {objective, size_min(MAX_N, instance->targets.count),
                   size_min(MAX_M, instance->cameras.count), .best = UNBOUNDED};
    for (size_t k = 0; k < trial.n; k++)
        for (size_t a = 0; a < trial.m; a++)
            for (size_t b = a + 1; b < trial.m; b++)
                trial.value[k][a][b] = defined_plane_value(objective, instance, k, a, b);
    try_all(&trial, 0, 0, 0);
    return trial.best;
}

bool costs_agree(const Objective *objective, double a, double b) {
    return numbers_agree(a, b, 1e-9) || fabs(a - b) <= objective->negligible;
}
