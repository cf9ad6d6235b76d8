#include "literal.h"

#include <stdlib.h>

void edges_add_range(Edges *edges, double length, double parts) {
    const double start = edges->items[edges->count - 1];
    for (int part = 1; part <= (int)parts; part++)
        LIST_PUSH(*edges, start + length * part / parts);
}

int edges_bucket(const Edges *edges, double distance) {
    size_t high = 1;
    while (high + 1 < edges->count && distance * (1 - 1e-13) > edges->items[high])
        high++;
    return (int)high - 1;
}

/* Cameras 0..n-1 are L and n..2n-1 are R, from left to right after any mirroring. */
typedef struct {
    const LineProblem *problem;
    int n;
    bool mirrored, nested;
    int bucket[2 * LITERAL_MOST]; /* -1 for none */
    const Pair *wanted;
    double known[46656]; /* a pairing's best sum, by its partners in base 6; 0 until costed */
    Literal result;
} Run;

typedef struct {
    int partner[2 * LITERAL_MOST]; /* -1 while unpaired */
    bool chosen[2 * LITERAL_MOST]; /* by the present sigma or pi */
} State;

static void join(State *state, int left, int right) {
    state->partner[left] = right;
    state->partner[right] = left;
}

/* The unpaired camera of a side that is leftmost (step 1) or rightmost (step -1), in one bucket, or
 * in any for bucket -1. Returns -1 if there is none. */
static int end_camera(const Run *run, const State *state, Side side, int step, int bucket) {
    const int first = side == LEFT ? 0 : run->n;
    for (int i = 0; i < run->n; i++) {
        const int c = first + (step > 0 ? i : run->n - 1 - i);
        if (state->partner[c] < 0 && !state->chosen[c] && (bucket < 0 || run->bucket[c] == bucket))
            return c;
    }
    return -1;
}

/* The least bucket number above `after` that holds a camera of the side, or -1. */
static int next_bucket(const Run *run, Side side, int after) {
    int next = -1;
    for (int c = side == LEFT ? 0 : run->n; c < (side == LEFT ? 1 : 2) * run->n; c++)
        if (run->bucket[c] > after && (next < 0 || run->bucket[c] < next))
            next = run->bucket[c];
    return next;
}

static void output(Run *run, const State *state) {
    Pair pairs[LITERAL_MOST] = {{{0}}};
    size_t code = 0;
    int matches = 0;
    for (int c = 0; c < run->n; c++) {
        const size_t near = (size_t)(run->n - 1 - c), far = (size_t)(state->partner[c] - run->n);
        pairs[c] = run->mirrored ? pair_of(far, near) : pair_of(near, far);
        code = 6 * code + far;
        for (int k = 0; run->wanted && k < run->n; k++)
            matches += run->wanted[k].rank[LEFT] == pairs[c].rank[LEFT] &&
                       run->wanted[k].rank[RIGHT] == pairs[c].rank[RIGHT];
    }
    if (run->known[code] == 0)
        run->known[code] = best_order_cost(run->problem, &objectives[0], pairs);
    run->result.cost = fmax(run->result.cost, run->known[code]);
    run->result.saw_wanted |= matches == run->n;
    run->result.candidates++;
}

/* Pairs the leftmost cameras of L with as many of the leftmost of R. */
static void pair_leftmost(const Run *run, State *state, int count) {
    int rights[LITERAL_MOST] = {0}, found = 0;
    for (int c = run->n; c < 2 * run->n; c++)
        if (state->partner[c] < 0)
            rights[found++] = c;
    for (int i = 0; i < count; i++)
        join(state, end_camera(run, state, LEFT, 1, -1), rights[run->nested ? count - 1 - i : i]);
}

/* Lines 9 to 11. */
static void each_lambda(Run *run, const State *before) {
    int remaining = 0;
    for (int c = 0; c < run->n; c++)
        remaining += before->partner[c] < 0;
    for (int lambda = 0; lambda <= remaining; lambda++) {
        State state = *before;
        pair_leftmost(run, &state, lambda);
        pair_leftmost(run, &state, remaining - lambda);
        output(run, &state);
    }
}

/* Lines 7 and 8, from the cell (row, column) on. */
static void each_mu(Run *run, State state, int row, int column) {
    if (row < 0) {
        each_lambda(run, &state);
    } else if (column < 0) {
        each_mu(run, state, next_bucket(run, LEFT, row), next_bucket(run, RIGHT, -1));
    } else {
        for (;;) {
            each_mu(run, state, row, next_bucket(run, RIGHT, column));
            const int left = end_camera(run, &state, LEFT, -1, row),
                      right = end_camera(run, &state, RIGHT, 1, column);
            if (left < 0 || right < 0)
                return;
            join(&state, left, right);
        }
    }
}

/* Lines 3 and 6: the chosen cameras, and as many of the other side's nearest, left to right. */
static void pair_chosen(const Run *run, State *state, Side side) {
    int count = 0;
    for (int c = 0; c < 2 * run->n; c++)
        count += state->chosen[c];
    for (int i = 0; i < count; i++)
        state->chosen[side == LEFT ? end_camera(run, state, RIGHT, 1, -1)
                                   : end_camera(run, state, LEFT, -1, -1)] = true;
    for (int left = 0, right = run->n; left < run->n; left++)
        if (state->chosen[left]) {
            while (!state->chosen[right])
                right++;
            join(state, left, right);
            state->chosen[left] = state->chosen[right] = false;
        }
}

/* Line 2 on the left and line 5 on the right, from this bucket on. */
static void each_sensitive(Run *run, State state, Side side, int bucket) {
    if (bucket < 0) {
        pair_chosen(run, &state, side);
        if (side == LEFT)
            each_sensitive(run, state, RIGHT, next_bucket(run, RIGHT, 0));
        else
            each_mu(run, state, next_bucket(run, LEFT, -1), next_bucket(run, RIGHT, -1));
        return;
    }
    for (;;) {
        each_sensitive(run, state, side, next_bucket(run, side, bucket));
        const int outermost = end_camera(run, &state, side, side == LEFT ? 1 : -1, bucket);
        if (outermost < 0)
            return;
        state.chosen[outermost] = true;
    }
}

Literal literal_angles(const LineProblem *problem, double delta, bool nested, const Pair *wanted) {
    const int n = (int)problem->n;
    const double to_first = problem->middle - problem->position[LEFT][n - 1],
                 to_last = problem->position[RIGHT][n - 1] - problem->middle;
    Run *run = memory_array(1, sizeof *run);
    run->problem = problem;
    run->n = n;
    run->mirrored = to_first > to_last * (1 + 1e-13);
    run->wanted = wanted;
    run->nested = nested;

    /* Lines 1 and 4. */
    const double a = fmin(to_first, to_last);
    Edges edges = {0};
    LIST_PUSH(edges, 0);
    edges_add_range(&edges, delta * a / (100 * n * n), 1);
    while (edges.items[edges.count - 1] < a / (delta * delta))
        edges_add_range(&edges, edges.items[edges.count - 1], ceil(1 / (delta * delta) - 1e-9));
    State state = {{0}, {0}};
    for (int c = 0; c < 2 * n; c++) {
        const double distance =
            fabs(problem->position[(c >= n) != run->mirrored][c < n ? n - 1 - c : c - n] -
                 problem->middle);
        run->bucket[c] =
            distance * (1 - 1e-13) > a / (delta * delta) ? -1 : edges_bucket(&edges, distance);
        state.partner[c] = -1;
    }
    each_sensitive(run, state, LEFT, next_bucket(run, LEFT, 0));
    const Literal result = run->result;
    free(edges.items);
    free(run);
    return result;
}
