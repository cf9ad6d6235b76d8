/* What is measured of each target, and how the measures make a cost. */
#pragma once

#include "base/buffer.h"
#include "base/number.h"

/* Where an objective needs its cameras. Each layer has a table of what differs by that, and
 * model/geometry.h has the first. */
typedef enum { ON_LINE, IN_PLANE, GEOMETRIES } GeometryId;

/* As in "cameras on a line". */
extern const char *const geometry_names[GEOMETRIES];

struct TripleGeometry;

typedef struct {
    const char *name, *help;
    union { /* of one target; only its geometry looks inside */
        const struct LineMeasure *on_line;
        /* It is minimised. It is 0 or more, is least at a right angle, and never falls with a
         * distance. It is infinite for a flat triple, or for none. */
        double (*in_plane)(const struct TripleGeometry *triple);
    } measure;
    double negligible; /* if the cost can be 0: a difference in cost that counts as none */
    GeometryId geometry;
    bool maximise;
    bool bottleneck; /* the cost is the worst value, not the sum */
    bool by_default;
} Objective;

/* Ends with a row whose name is NULL. */
extern const Objective objectives[];

const Objective *objective_find(const char *name, Error *error);

/* A set of rows of the table. */
typedef uint64_t Objectives;
#define EVERY_OBJECTIVE UINT64_MAX

static inline Objectives objective_alone(const Objective *objective) {
    return (Objectives)1 << (objective - objectives);
}

Objectives objectives_of(GeometryId geometry);
/* Appends their names, with commas. */
void objectives_list(Objectives set, Buffer *out);

/* Whether a is strictly better than b. Anything known is better than an unknown. */
static inline bool objective_better(const Objective *objective, double a, double b) {
    return isnan(b) ? !isnan(a) : objective->maximise ? a > b : a < b;
}

/* The value, made better by the given fraction of itself; a negative fraction makes it worse. */
static inline double objective_improved(const Objective *objective, double value, double fraction) {
    return value * (objective->maximise ? 1 + fraction : 1 - fraction);
}

/* Whether a cost is within that share of a bound, or else differs by a negligible amount. */
static inline bool objective_within(const Objective *objective, double cost, double bound,
                                    double gap) {
    return fabs(cost - bound) <= real_max(gap * bound, objective->negligible);
}

/* |cost - reference| / reference. Unknown if the reference counts as 0. */
static inline double objective_gap(const Objective *objective, double cost, double reference) {
    return reference > objective->negligible ? fabs(cost - reference) / reference : UNKNOWN;
}

/* The cost of some targets with one more, for sets so small that a plain sum will do. */
static inline double objective_joined(const Objective *objective, double cost, double value) {
    return !objective->bottleneck                     ? cost + value
           : objective_better(objective, cost, value) ? value
                                                      : cost;
}

/* A cost in the making. Zero it to start. */
typedef struct {
    Sum sum;
    size_t count;
} CostAccumulator;

static inline void cost_add(CostAccumulator *cost, const Objective *objective, double value) {
    if (!objective->bottleneck)
        sum_add(&cost->sum, value);
    else if (!cost->count || objective_better(objective, cost->sum.total, value))
        cost->sum.total = value;
    cost->count++;
}
