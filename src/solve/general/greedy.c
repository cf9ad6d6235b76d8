/* A target's best pair only gets worse as cameras are taken. So a heap holds each target's last
 * best pair, and that is looked for again only when it comes to the top and has lost a camera. */
#include "solve/general/greedy.h"

#include "model/feasibility.h"
#include "solve/general/best_pair.h"

#include <string.h>

enum { MIN_SLOW_LIST = 32 }; /* so many cameras take far longer than reading the clock */

typedef struct {
    double key; /* the least is taken first, and of equal ones the first target */
    uint32_t target;
    Pair pair;
} Candidate;

typedef struct {
    SolveContext *solve;
    Pair *pairs;
    bool *used;
    uint32_t *idle;
    PairSearch search;
    Candidate *heap;
    size_t count;
    size_t outermost[SIDES]; /* on a line with no limit on sight: no camera beyond is idle */
} Greedy;

static bool comes_before(const Candidate *a, const Candidate *b) {
    return a->key != b->key ? a->key < b->key : a->target < b->target;
}

static void sift_down(Greedy *greedy, size_t at) {
    Candidate *heap = greedy->heap;
    const Candidate moved = heap[at];
    for (size_t child; (child = 2 * at + 1) < greedy->count; at = child) {
        child += child + 1 < greedy->count && comes_before(&heap[child + 1], &heap[child]);
        if (!comes_before(&heap[child], &moved))
            break;
        heap[at] = heap[child];
    }
    heap[at] = moved;
}

/* In the paper's problem only the outermost idle camera of each side can be best. */
static size_t list_outermost(Greedy *greedy) {
    const LineProblem *line = greedy->solve->line;
    size_t count = 0;
    for (size_t side = 0; side < SIDES; side++) {
        size_t *rank = &greedy->outermost[side];
        while (*rank && greedy->used[line->camera[side][*rank - 1]])
            --*rank;
        if (*rank)
            greedy->idle[count++] = line->camera[side][*rank - 1];
    }
    return count;
}

static size_t list_idle(Greedy *greedy, size_t target) {
    const SolveContext *solve = greedy->solve;
    if (method_geometry(solve->objective, solve->problem) == ON_LINE)
        return list_outermost(greedy);
    const Seers seers = seers_of(solve->problem->instance, target);
    size_t count = 0;
    for (size_t i = 0; i < seers.count; i++)
        if (!greedy->used[seer_at(seers, i)])
            greedy->idle[count++] = seer_at(seers, i);
    return count;
}

/* Returns whether the target has a pair that is better than none. The key is what that gains. Where
 * all gain the same, it is the measure. */
static bool find_candidate(Greedy *greedy, uint32_t target, Candidate *candidate) {
    SolveContext *solve = greedy->solve;
    const size_t count = list_idle(greedy, target);
    const double alone = untracked_cost(solve->objective, target);
    double cost = alone;
    Pair best = NO_PAIR;
    if (count >= 2 && !(count < MIN_SLOW_LIST ? solve_poll(solve) : solve_expired(solve)))
        pair_search_run(&greedy->search, target, greedy->idle, count, &cost, &best);
    if (pair_is_none(best))
        return false;
    best = pair_of(greedy->idle[best.camera[0]], greedy->idle[best.camera[1]]);
    *candidate =
        (Candidate){solve->objective->counts && objective_is_whole(solve->objective)
                        ? triple_measure(solve->objective, solve->problem->instance, target, best)
                    : solve->objective->untracked_each && isfinite(alone) ? cost - alone
                                                                          : cost,
                    target, best};
    return true;
}

static void take(Greedy *greedy, size_t target, Pair pair) {
    greedy->pairs[target] = pair;
    greedy->used[pair.camera[0]] = greedy->used[pair.camera[1]] = true;
}

static bool is_idle(const Greedy *greedy, Pair pair) {
    return !greedy->used[pair.camera[0]] && !greedy->used[pair.camera[1]];
}

static bool is_required(const Greedy *greedy, size_t target) {
    return isinf(untracked_cost(greedy->solve->objective, target));
}

/* Serves the targets with no pair that must have one, or else those that need not. */
static void serve(Greedy *greedy, bool required) {
    for (uint32_t k = 0; k < greedy->solve->problem->n; k++)
        if (pair_is_none(greedy->pairs[k]) && is_required(greedy, k) == required)
            greedy->count += find_candidate(greedy, k, &greedy->heap[greedy->count]);
    for (size_t at = greedy->count / 2; at-- > 0;)
        sift_down(greedy, at);
    while (greedy->count) {
        Candidate *top = greedy->heap;
        const bool taken = is_idle(greedy, top->pair);
        if (taken)
            take(greedy, top->target, top->pair);
        if (taken || !find_candidate(greedy, top->target, top))
            *top = greedy->heap[--greedy->count];
        sift_down(greedy, 0);
    }
}

/* Takes each of these pairs that is better than none and is still idle. */
static void keep_given(Greedy *greedy, const Pair *given, bool required) {
    const SolveContext *solve = greedy->solve;
    for (size_t k = 0; k < solve->problem->n; k++)
        if (is_required(greedy, k) == required && given[k].camera[0] != NO_CAMERA &&
            given[k].camera[1] != NO_CAMERA && is_idle(greedy, given[k]) &&
            solve_cost(solve, k, given[k]) < untracked_cost(solve->objective, k))
            take(greedy, k, given[k]);
}

static bool repair(Greedy *greedy) {
    const SolveContext *solve = greedy->solve;
    const size_t n = solve->problem->n;
    size_t k = 0;
    while (k < n && !(pair_is_none(greedy->pairs[k]) && is_required(greedy, k)))
        k++;
    Error unserved;
    if (k == n)
        return true;
    if (!find_finite_pairs(solve->objective, solve->problem, greedy->pairs, &unserved))
        return false;
    memset(greedy->used, 0, camera_count(solve) * sizeof *greedy->used);
    for (k = 0; k < n; k++)
        if (!pair_is_none(greedy->pairs[k]))
            take(greedy, k, greedy->pairs[k]);
    return true;
}

bool greedy_complete(SolveContext *solve, Pair *pairs) {
    const size_t n = solve->problem->n, m = camera_count(solve);
    Pool pool = {0};
    const Pair *given = pool_copy(&pool, pairs, n, sizeof *pairs);
    Greedy greedy = {solve,
                     pairs,
                     pool_array(&pool, m, sizeof(bool)),
                     pool_array(&pool, m, sizeof(uint32_t)),
                     pair_search_make(solve, &pool, m),
                     pool_array(&pool, n, sizeof(Candidate)),
                     .outermost = {n, n}};
    for (size_t k = 0; k < n; k++)
        pairs[k] = NO_PAIR;
    bool ok = true;
    if (!solve->objective->optional || solve->objective->untracked_each) {
        keep_given(&greedy, given, true);
        serve(&greedy, true);
        ok = repair(&greedy);
    }
    if (ok && solve->objective->optional) {
        keep_given(&greedy, given, false);
        serve(&greedy, false);
    }
    pool_release(&pool);
    return ok;
}
