/* What is measured of each target, and how the measures make a cost. */
#pragma once

#include "base/buffer.h"
#include "base/number.h"
#include "model/pair.h"

/* Where an objective needs its cameras. Each layer has a table of what differs by that, and
 * model/geometry.h has the first. */
typedef enum { ON_LINE, IN_PLANE, IN_TABLE, GEOMETRIES } GeometryId;

/* As in "cameras on a line". */
extern const char *const geometry_names[GEOMETRIES];

struct TripleGeometry;

/* A row of the table, or a copy of one with settings. */
typedef struct Objective {
    const char *name, *help; /* the name has the settings, as in sum-error(untracked=2.5) */
    union {                  /* of one target; only its geometry looks inside */
        const struct LineMeasure *on_line;
        /* It is 0 or more. Unless the objective is `irregular`, it is least at a right angle, never
         * falls with a distance, and is infinite for a flat triple or for none. */
        double (*in_plane)(const struct Objective *objective, const struct TripleGeometry *triple);
    } measure;
    double negligible; /* if the cost can be 0: a difference in cost that counts as none */
    GeometryId geometry;
    bool maximise;
    bool bottleneck; /* the cost is the worst value, not the sum */
    bool by_default;
    /* Its measure is finite for every triple, and may be best at any angle and distance. So nothing
     * is known of a pair until it is valued, but that it is no better than `ideal`. A table
     * counts as such, though it may bar any triple. */
    bool irregular;
    bool takes_halves;
    bool halves; /* a pair has a camera from each half of the list */
    bool counts; /* a pair has the value 1 if its measure meets the threshold, and is barred if not
                  */
    bool optional; /* a target may go without a pair, and then has the value `untracked` */
    /* table_objective sets these three from the entries of a table. */
    bool fitted;
    bool whole;      /* every value is a whole number */
    double negative; /* how far below 0 the cost could be, if each target had its least */

    double untracked, threshold, ideal;
    double noise; /* of a bearing, in radians; 0 for an objective that does not take it */
    double speed; /* of a target; in a row of the table, 0 if it does not take it */

    /* Only callers of the library set these. The arrays are by target, and may be NULL. */
    const double *untracked_each; /* in place of `untracked`; infinite if it must have a pair */
    const Pair *previous;         /* the cameras that it had, where the search starts */
    double switch_cost;           /* for each camera of a pair that is not one of those */
} Objective;

/* Ends with a row whose name is NULL. */
extern const Objective objectives[];

typedef struct {
    const Objective **items;
    size_t count, capacity;
} Objectives;

/* Finds a row of the table. objective_settings.h reads names with settings. */
const Objective *objective_find(const char *name, Error *error);

/* Appends the names of a geometry's objectives, with commas. */
void objectives_list(GeometryId geometry, Buffer *out);

/* What an objective asks of an instance depends on its geometry, and on whether it is optional.
 * This is a set of those kinds. */
typedef unsigned ObjectiveKinds;
#define EVERY_OBJECTIVE ((1U << 2 * GEOMETRIES) - 1)

static inline ObjectiveKinds kind_in(GeometryId geometry, bool optional) {
    return 1U << (2 * geometry + optional);
}

static inline ObjectiveKinds kinds_in(GeometryId geometry) {
    return kind_in(geometry, false) | kind_in(geometry, true);
}

static inline ObjectiveKinds objective_kind(const Objective *objective) {
    return kind_in(objective->geometry, objective->optional);
}

/* A value times this is a cost to minimise. */
static inline double objective_sense(const Objective *objective) {
    return objective->maximise ? -1 : 1;
}

/* Whether every value is a whole number, so that a bound may be rounded. */
static inline bool objective_is_whole(const Objective *objective) {
    return objective->whole || (objective->counts && objective->switch_cost == 0);
}

/* Whether a value times the sense may be below 0. */
static inline bool objective_has_negative_costs(const Objective *objective) {
    return objective->maximise || objective->negative > 0;
}

/* Whether a measure meets the threshold, with that share to spare for rounding. A table has none.
 */
static inline bool objective_allows(const Objective *objective, double measure, double share) {
    return (objective->geometry == IN_TABLE ? measure : measure * (1 - share)) <=
           objective->threshold;
}

/* Whether a cost or a bound may be 0, or with a cost for switching, below that. */
static inline bool objective_reaches_zero(const Objective *objective) {
    return objective->negligible > 0 || objective->optional || objective->irregular ||
           objective->switch_cost > 0;
}

/* The value of a target with no pair. It is infinitely bad if the target must have one. */
static inline double untracked_value(const Objective *objective, size_t target) {
    const double value = !objective->optional        ? UNBOUNDED
                         : objective->untracked_each ? objective->untracked_each[target]
                                                     : objective->untracked;
    return isinf(value) ? objective_sense(objective) * UNBOUNDED : value;
}

/* The value of a target whose pair has this measure. It is infinitely bad if the pair is barred. */
double objective_value(const Objective *objective, size_t target, Pair pair, double measure);

/* Whether a is strictly better than b. Anything known is better than an unknown. */
static inline bool objective_better(const Objective *objective, double a, double b) {
    return isnan(b) ? !isnan(a) : objective->maximise ? a > b : a < b;
}

/* The value, made better by the given fraction of itself; a negative fraction makes it worse. */
static inline double objective_improved(const Objective *objective, double value, double fraction) {
    return value * (objective->maximise == (value >= 0) ? 1 + fraction : 1 - fraction);
}

/* Whether a cost is within that share of a bound, or else differs by a negligible amount. */
static inline bool objective_within(const Objective *objective, double cost, double bound,
                                    double gap) {
    return fabs(cost - bound) <= real_max(gap * fabs(bound), objective->negligible);
}

/* |cost - reference| / |reference|. If the reference counts as 0, it is unknown, unless the
 * objective is exact there and the cost is 0 too, as in a frame where nobody can be tracked. */
static inline double objective_gap(const Objective *objective, double cost, double reference) {
    return fabs(reference) > objective->negligible ? fabs(cost - reference) / fabs(reference)
           : cost == reference && objective->negligible == 0 ? 0
                                                             : UNKNOWN;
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
