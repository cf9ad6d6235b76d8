#include "solve/line/bottleneck/match_by_bisection.h"

#include "solve/assignment/hungarian.h"
#include "solve/line/angles/hilbert.h"

#include <string.h>

#define FINEST 1e-14 /* a bracket that is only the rounding of the test for a threshold */

typedef struct {
    double a, b;
} Interval;

/* A set of pairs, as a binary tree whose nodes span the pairs under them. Node 1 is the root. */
typedef Interval *IntervalTree;

typedef struct {
    SolveContext *solve;
    size_t n, leaves;
    IntervalTree all, free, unseen;
    double sine, cosine; /* of the threshold */
    bool backwards;      /* changes with each phase, which keeps paths from repeating */
    uint32_t *order;     /* of the targets, hardest first */
    uint32_t *pair_of, *target_of, *path;
} Bisection;

static const Interval nothing = {UNBOUNDED, -UNBOUNDED};

static void span_node(IntervalTree tree, size_t node) {
    tree[node] = (Interval){real_min(tree[2 * node].a, tree[2 * node + 1].a),
                            real_max(tree[2 * node].b, tree[2 * node + 1].b)};
}

/* Takes a pair under this node that meets the threshold for the target, or returns UNMATCHED. */
static uint32_t take(const Bisection *h, IntervalTree tree, size_t node, double x, double depth) {
    const Interval span = tree[node];
    if (span.a > span.b || depth * (span.b - span.a) * h->cosine <
                               (depth * depth + (span.a - x) * (span.b - x)) * h->sine)
        return UNMATCHED;
    if (node >= h->leaves) {
        tree[node] = nothing;
        return (uint32_t)(node - h->leaves);
    }
    uint32_t pair = take(h, tree, 2 * node + h->backwards, x, depth);
    if (pair == UNMATCHED)
        pair = take(h, tree, 2 * node + !h->backwards, x, depth);
    if (pair != UNMATCHED)
        span_node(tree, node);
    return pair;
}

/* A depth-first search for an augmenting path. `path` holds its pairs so far. */
static bool augment(Bisection *h, uint32_t root) {
    const LineProblem *problem = h->solve->line;
    size_t length = 0;
    for (bool fresh = true; !solve_poll(h->solve);) {
        const uint32_t target = length ? h->target_of[h->path[length - 1]] : root;
        const double x = problem->x[target], depth = problem->depth[target];
        uint32_t pair = fresh ? take(h, h->free, 1, x, depth) : UNMATCHED;
        if (pair != UNMATCHED) {
            for (h->path[length++] = pair; length--;) {
                h->target_of[h->path[length]] = length ? h->target_of[h->path[length - 1]] : root;
                h->pair_of[h->target_of[h->path[length]]] = h->path[length];
            }
            return true;
        }
        pair = take(h, h->unseen, 1, x, depth);
        fresh = pair != UNMATCHED;
        if (fresh)
            h->path[length++] = pair;
        else if (!length--)
            break;
    }
    return false;
}

static void fill_trees(Bisection *h) {
    for (size_t pair = 0; pair < h->leaves; pair++) {
        const size_t leaf = h->leaves + pair;
        const bool taken = pair < h->n && h->target_of[pair] != UNMATCHED;
        h->free[leaf] = taken ? nothing : h->all[leaf];
        h->unseen[leaf] = taken ? h->all[leaf] : nothing;
    }
    for (size_t node = h->leaves; node-- > 1;) {
        span_node(h->free, node);
        span_node(h->unseen, node);
    }
}

/* Whether the matching grows to all targets. A phase's first search sees every pair, so its failure
 * shows that it cannot. */
static bool complete(Bisection *h, double threshold) {
    h->sine = sin(threshold);
    h->cosine = cos(threshold);
    for (size_t waiting = 1; waiting; h->backwards = !h->backwards) {
        fill_trees(h);
        waiting = 0;
        for (size_t i = 0, tried = 0; i < h->n; i++) {
            if (h->pair_of[h->order[i]] != UNMATCHED)
                continue;
            waiting += !augment(h, h->order[i]);
            if (++tried == 1 && waiting)
                return false;
        }
    }
    return true;
}

/* Returns the pairs in the order of the trees, and sets the best angle that all targets can have.
 */
static const Pair *set_up(Bisection *h, Pool *pool, const Pair *pairs, double *most) {
    const LineProblem *problem = h->solve->line;
    const size_t n = h->n;
    while (h->leaves < n)
        h->leaves *= 2;
    h->all = pool_array(pool, 6 * h->leaves, sizeof(Interval));
    h->free = h->all + 2 * h->leaves;
    h->unseen = h->all + 4 * h->leaves;
    h->order = pool_array(pool, 4 * n, sizeof(uint32_t));
    h->path = h->order + n;
    h->pair_of = h->order + 2 * n;
    h->target_of = h->order + 3 * n;
    double *a = pool_array(pool, 2 * n, sizeof *a), *b = a + n;
    for (size_t i = 0; i < n; i++) {
        a[i] = problem->position[LEFT][pairs[i].rank[LEFT]];
        b[i] = problem->position[RIGHT][pairs[i].rank[RIGHT]];
        h->pair_of[i] = h->target_of[i] = UNMATCHED;
    }
    hilbert_order(a, b, n, h->order);
    Pair *ordered = pool_array(pool, n, sizeof *ordered);
    for (size_t i = 0; i < h->leaves; i++)
        h->all[h->leaves + i] = i < n ? (Interval){a[h->order[i]], b[h->order[i]]} : nothing;
    for (size_t i = 0; i < n; i++) {
        ordered[i] = pairs[h->order[i]];
        a[i] = pair_value(h->solve->objective, problem, i, pair_of(n - 1, n - 1));
    }
    sort_order_loosely(a, n, h->solve->tie, h->order);
    *most = a[h->order[0]];
    return ordered;
}

void match_by_bisection(SolveContext *solve, Pair *pairs) {
    const size_t n = solve->line->n;
    Pool pool = {0};
    Bisection h = {.solve = solve, .n = n, .leaves = 1};
    double met = line_cost(solve->objective, solve->line, pairs), missed = 0;
    const Pair *ordered = set_up(&h, &pool, pairs, &missed);
    uint32_t *kept = pool_copy(&pool, h.pair_of, 2 * n, sizeof *kept); /* with target_of */
    while (missed - met > real_max(solve->tie, FINEST) * missed && missed > 1e-300 &&
           !solve_expired(solve)) {
        const double threshold = met > 0 ? sqrt(met) * sqrt(missed) : missed / 16;
        if (complete(&h, threshold)) {
            for (size_t k = 0; k < n; k++)
                pairs[k] = ordered[h.pair_of[k]];
            met = real_max(threshold, line_cost(solve->objective, solve->line, pairs));
            memcpy(h.pair_of, kept, 2 * n * sizeof *kept);
        } else {
            missed = threshold;
            memcpy(kept, h.pair_of, 2 * n * sizeof *kept);
        }
    }
    pool_release(&pool);
}
