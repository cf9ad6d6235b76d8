#include "check/check.h"

#include "check/line/angle_bound.h"
#include "check/line/ratio_bound.h"
#include "check/line/subsets.h"
#include "check/line/tree_check.h"
#include "check/plane/parts_check.h"
#include "check/plane/plane_check.h"
#include "check/plane/subsets.h"
#include "model/table_objective.h"

/* How far a stored bound may be from the one that is worked out here, as a share of it. */
#define AGREEMENT 1e-11

/* The check of one kind of certificate, for one kind of objective. It either works the bound out,
 * or confirms the stored one. */
typedef struct {
    const LineMeasure *measure; /* NULL for the general problem */
    bool bottleneck;
    CertificateKind kind;
    double (*bound)(const BoundClaim *claim);
    bool (*proves)(const BoundClaim *claim);
    size_t max_n; /* 0 for no limit */
} Rule;

static double exhausted_bound(const BoundClaim *claim) {
    return subsets_optimum(claim->objective, &claim->problem->line);
}

static double pooled_bound(const BoundClaim *claim) {
    return pooling_optimum(claim->objective, &claim->problem->line);
}

static double exhausted_cameras(const BoundClaim *claim) {
    const Problem *problem = claim->problem;
    return is_exhaustible(problem->n, problem->instance->cameras.count)
               ? exhaust_cameras(claim->objective, problem)
               : UNKNOWN;
}

static bool part_holds(const BoundClaim *part) {
    Error cause;
    return certificate_check(part->certificate, part->objective, part->problem, part->deadline,
                             &cause);
}

static double sum_of_parts(const BoundClaim *claim) {
    return sight_is_limited(&claim->problem->instance->sight) && !claim->objective->halves
               ? parts_bound(claim, part_holds)
               : UNKNOWN;
}

/* A solver makes no cover beyond n = 256. A damaged one of any size would take n^3 to read. */
enum { LARGEST_COVER = 1000 };

static const Rule rules[] = {
    {&angle_measure, false, CERTIFICATE_PRICES, .bound = angle_price_bound},
    {&angle_measure, true, CERTIFICATE_TREE, .proves = threshold_tree_closes},
    {&ratio_measure, false, CERTIFICATE_PRICES, .bound = ratio_price_bound},
    {&ratio_measure, false, CERTIFICATE_POOLING, .bound = pooled_bound},
    {&ratio_measure, false, CERTIFICATE_EXHAUSTION, exhausted_bound, .max_n = LARGEST_BY_SUBSETS},
    {&ratio_measure, false, CERTIFICATE_TREE, .proves = ratio_tree_closes},
    {&ratio_measure, false, CERTIFICATE_COVER, .proves = ratio_cover_closes, LARGEST_COVER},
    {&ratio_measure, true, CERTIFICATE_POOLING, .bound = pooled_bound},
    {&ratio_measure, true, CERTIFICATE_EXHAUSTION, exhausted_bound, .max_n = LARGEST_BY_SUBSETS},
    {&ratio_measure, true, CERTIFICATE_TREE, .proves = threshold_tree_closes},
    {NULL, false, CERTIFICATE_FLOOR, .bound = plane_floor},
    {NULL, false, CERTIFICATE_PRICES, .bound = plane_price_bound},
    {NULL, false, CERTIFICATE_TREE, .proves = plane_tree_closes},
    {NULL, false, CERTIFICATE_COVER, .proves = plane_cover_closes, LARGEST_COVER},
    {NULL, false, CERTIFICATE_EXHAUSTION, .bound = exhausted_cameras},
    {NULL, false, CERTIFICATE_PARTS, .bound = sum_of_parts},
    {NULL, true, CERTIFICATE_FLOOR, .bound = plane_floor},
    {NULL, true, CERTIFICATE_PRICES, .proves = plane_prices_refute},
    {NULL, true, CERTIFICATE_TREE, .proves = plane_tree_closes},
};

static const Rule *rule_for(const BoundClaim *claim) {
    const Objective *objective = claim->objective;
    const LineMeasure *measure =
        method_geometry(objective, claim->problem) == ON_LINE ? objective->measure.on_line : NULL;
    for (const Rule *rule = rules; rule < rules + COUNT_OF(rules); rule++)
        if (rule->measure == measure && rule->bottleneck == objective->bottleneck &&
            rule->kind == claim->certificate->kind &&
            (!rule->max_n || claim->problem->n <= rule->max_n))
            return rule;
    return NULL;
}

/* A solver adds up the pooling bound in plain arithmetic, and gives up n roundings for that. Where
 * values are whole numbers, a bound goes on to the next of those. A cost for switching can cancel a
 * maximised sum, so there the agreement is in proportion to that too. */
static bool bounds_agree(const BoundClaim *claim, double proved) {
    const Objective *objective = claim->objective;
    const double stored = claim->certificate->bound, n = (double)claim->problem->n,
                 sense = objective_sense(objective);
    if (objective_is_whole(objective))
        return stored == round(stored) && sense * stored <= ceil(sense * proved) &&
               sense * stored >= ceil(sense * proved - 1e-5);
    return numbers_agree(proved, stored, AGREEMENT) ||
           fabs(proved - stored) < 1e-12 * objective->negative ||
           (objective->maximise && fabs(proved - stored) < 1e-13 * n * objective->switch_cost) ||
           (claim->certificate->kind == CERTIFICATE_POOLING && stored < proved &&
            numbers_agree(proved, stored, AGREEMENT + 4 * DBL_EPSILON * n));
}

/* NULL if none applies, or if the prices are not in the form that it reads. */
static const Rule *usable_rule(const BoundClaim *claim, Error *error) {
    const Rule *rule = rule_for(claim);
    const CertificateKind kind = claim->certificate->kind;
    if (!rule)
        error_set(error, ERROR_RUNTIME, "its kind of certificate does not apply to %s at n = %zu",
                  claim->objective->name, claim->problem->n);
    else if (certificate_has_prices(kind) && kind != CERTIFICATE_PARTS &&
             !(rule->measure ? line_prices_are_well_formed : plane_prices_are_well_formed)(claim))
        error_set(error, ERROR_RUNTIME, "the prices of its certificate are missing or malformed");
    else
        return rule;
    return NULL;
}

/* The claim is that no assignment of a table has all its costs below the bound, which is infinite
 * if there is no assignment at all. The certificate must show that fewer than n targets can. */
static bool leaves_one_out(const BoundClaim *claim, Error *error) {
    const size_t n = claim->problem->n;
    const double bound = claim->certificate->bound;
    Pool pool = {0};
    const Objective counting =
        coverage_objective(claim->objective, n, nextafter(bound, -UNBOUNDED), &pool);
    Certificate certificate = *claim->certificate;
    certificate.bound = (double)n - 1;
    const BoundClaim count = {&certificate, &counting, claim->problem, claim->deadline};
    const Rule *rule = usable_rule(&count, error);
    const bool holds =
        rule && ((!isnan(bound) &&
                  (rule->bound ? rule->bound(&count) < (double)n - 1e-7 : rule->proves(&count))) ||
                 fail_runtime(error, "its certificate does not prove %s%s",
                              isinf(bound) ? "that there is no assignment" : "the bound ",
                              isinf(bound) ? "" : number_text(bound).text));
    pool_release(&pool);
    return holds;
}

static bool fail_unproved(const Certificate *certificate, Error *error) {
    return fail_runtime(error, "its certificate does not prove the bound %s",
                        number_text(certificate->bound).text);
}

bool certificate_check(const Certificate *certificate, const Objective *objective,
                       const Problem *problem, Deadline *deadline, Error *error) {
    const Objective fitted = table_objective(objective, problem->instance);
    const BoundClaim claim = {certificate, &fitted, problem, deadline};
    if (objective->geometry == IN_TABLE && !objective->counts &&
        (objective->bottleneck || certificate->bound == UNBOUNDED))
        return leaves_one_out(&claim, error);
    const Rule *rule = usable_rule(&claim, error);
    if (!rule)
        return false;
    if (rule->bound) {
        const double proved = rule->bound(&claim);
        if (isnan(proved))
            return fail_unproved(certificate, error);
        return bounds_agree(&claim, proved) ||
               fail_runtime(error, "its certificate gives the bound %s, not %s",
                            number_text(proved).text, number_text(certificate->bound).text);
    }
    if (!isfinite(certificate->bound) ||
        !(certificate->bound > 0 || objective_reaches_zero(objective)))
        return fail_runtime(error, "its certificate has no bound");
    return rule->proves(&claim) || fail_unproved(certificate, error);
}

/* The sum of angles is polynomial, so `exact` overtakes exhaustion early. */
size_t exhaustion_reach(const Objective *objective) {
    if (objective->geometry == IN_PLANE || objective->optional)
        return LARGEST_EXHAUSTED - objective->optional;
    return objective->measure.on_line == &angle_measure && !objective->bottleneck
               ? 4
               : LARGEST_BY_SUBSETS;
}

double exhaustion_optimum(const Objective *objective, const Problem *problem) {
    return method_geometry(objective, problem) == IN_PLANE
               ? exhaust_cameras(objective, problem)
               : subsets_optimum(objective, &problem->line);
}
