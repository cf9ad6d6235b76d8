/* An answer belongs to the scene: it is the same in any unit, and wherever the scene is put. */
#include "support.h"

typedef struct {
    const char *name;
    double scale, turn, x, y;
    double tolerance; /* of a cost, which the rounding of the new coordinates itself moves */
} Frame;

/* Each keeps left on the left. */
static const Frame frames[] = {
    {"tenths", 0.1, 0, 0, 0, 1e-11},
    {"feet, shifted", 0.3048, 0, -7.7, 3.3, 1e-11},
    {"tiny", 1e-9, 0.3, 0, 0, 1e-11},
    {"huge", 7e12, -1.2, 0, 0, 1e-11},
    {"turned", 1, 0.6435, 0, 0, 1e-11},
    {"upright", 0.1, M_PI_2, 0, 0, 1e-11},
    {"on a map", 0.1, 0, 512345.6, 5403000.2, 1e-7},
    {"turned on a map", 0.1, 1.1, 3512345.6, 5403000.2, 1e-7},
};

static const Frame mirror = {"mirrored", 0.1, M_PI, 1.3, 0, 1e-11};

/* Whole numbers make ties of every kind: equal baselines, cameras on edges, equal costs. */
static void make_problem(Case *c, size_t n, uint64_t seed) {
    static const size_t spreads[] = {1, 3, 8, 40};
    Random random = {seed};
    const size_t width = spreads[seed % 4] * n + 2, kind = seed / 4 % 4;
    for (Error refused;; case_release(c)) {
        *c = (Case){.instance = {.cameras.source = "test", .targets.source = "test"}};
        for (size_t i = 0; i < 2 * n; i++) {
            const double x = kind == 3   ? random_between(&random, 0, (double)width)
                             : kind == 2 ? (double)(i * width)
                                         : (double)random_below(&random, width);
            points_add(&c->instance.cameras, 'c', NULL, x, 0, 0);
        }
        for (size_t k = 0; k < n; k++) {
            const double fraction = seed / 16 % 2 ? random_between(&random, 0, 1) : 0;
            const double x = (double)random_below(&random, width) + fraction,
                         y = (double)(1 + random_below(&random, 2 * width)) + fraction * fraction;
            points_add(&c->instance.targets, 't', NULL, x, y, 0);
        }
        snprintf(c->name, sizeof c->name, "n %zu seed %zu", n, (size_t)seed);
        if (problem_build(&c->problem, &c->instance, kind_in(ON_LINE, false), &refused))
            return;
    }
}

static void move_points(const Points *from, const Frame *frame, char prefix, Points *to) {
    const double along = frame->scale * cos(frame->turn), across = frame->scale * sin(frame->turn);
    for (const Point *p = from->items; p < from->items + from->count; p++)
        points_add(to, prefix, NULL, p->x * along - p->y * across + frame->x,
                   p->x * across + p->y * along + frame->y, 0);
}

static void compare(const Case *c, const SolveContext *plain, const char *solver, int64_t setting,
                    const Frame *frame) {
    Case moved = {.instance = {.cameras.source = "test", .targets.source = "test"}};
    Error error;
    move_points(&c->instance.cameras, frame, 'c', &moved.instance.cameras);
    move_points(&c->instance.targets, frame, 't', &moved.instance.targets);
    CU_ASSERT_FATAL(
        problem_build(&moved.problem, &moved.instance, kind_in(ON_LINE, false), &error));
    SolveContext solve = case_solve(&moved, plain->objective, solver, plain->epsilon, setting);
    const SolveInfo *a = &plain->info, *b = &solve.info;
    /* A search that ends at a gap may end on any assignment within it. */
    const double slack = isnan(a->bound) || a->evaluated > 0 ? 0 : fmax(OPTIMAL_GAP, a->guarantee);
    CHECK(numbers_agree(a->cost, b->cost, frame->tolerance + slack) &&
              a->candidates == b->candidates && a->evaluated == b->evaluated &&
              numbers_agree(a->guarantee, b->guarantee, 1e-4) &&
              numbers_agree(a->candidates_bound_log10, b->candidates_bound_log10, 1e-12),
          "%s, %s, %s, %s: cost %.12g and %.12g, candidates %lld and %lld, evaluated %lld and %lld",
          c->name, solver, plain->objective->name, frame->name, a->cost, b->cost,
          (long long)a->candidates, (long long)b->candidates, (long long)a->evaluated,
          (long long)b->evaluated);
    context_release(&solve);
    case_release(&moved);
}

typedef struct {
    const char *solver;
    double epsilon;
    int64_t setting;
    size_t objectives, min_n, max_n, seeds;
} Trial;

static void try_frames(Trial trial, const Frame *tried, size_t count) {
    for (uint64_t seed = 0; seed < trial.seeds; seed++) {
        Case c;
        make_problem(&c, trial.min_n + seed / 3 % (trial.max_n - trial.min_n + 1), seed);
        for (size_t o = 0; o < trial.objectives; o++) {
            SolveContext plain =
                case_solve(&c, &objectives[o], trial.solver, trial.epsilon, trial.setting);
            for (size_t f = 0; f < count; f++)
                compare(&c, &plain, trial.solver, trial.setting, &tried[f]);
            context_release(&plain);
        }
        case_release(&c);
    }
}

static void the_schemes_count_and_cost_the_same(void) {
    try_frames((Trial){"qptas", 0.5, 0, 2, 2, 5, 96}, frames, COUNT_OF(frames));
    try_frames((Trial){"qptas", 0.25, 1, 2, 2, 5, 96}, frames, COUNT_OF(frames));
}

static void the_guided_candidate_is_the_same(void) {
    try_frames((Trial){"qptas-guided", 0.9, 0, 2, 2, 12, 48}, frames, COUNT_OF(frames));
    try_frames((Trial){"qptas-guided", 0.45, 1, 2, 2, 12, 48}, frames, COUNT_OF(frames));
    try_frames((Trial){"qptas-guided", 0.45, 1, 2, 64, 70, 4}, frames, COUNT_OF(frames));
}

static void shift_and_local_search_cost_the_same(void) {
    try_frames((Trial){"shift", UNKNOWN, 0, 4, 2, 12, 96}, frames, COUNT_OF(frames));
    try_frames((Trial){"local-search", UNKNOWN, 2, 4, 2, 12, 96}, frames, COUNT_OF(frames));
    try_frames((Trial){"local-search", UNKNOWN, 3, 4, 4, 7, 32}, frames, COUNT_OF(frames));
}

static void the_optimum_is_the_same_even_in_a_mirror(void) {
    const Trial trials[] = {{"exact", UNKNOWN, 0, 4, 2, 8, 32},
                            {"certified", 1e-3, 0, 4, 2, 8, 32}};
    for (size_t i = 0; i < COUNT_OF(trials); i++) {
        try_frames(trials[i], frames, COUNT_OF(frames));
        try_frames(trials[i], &mirror, 1);
    }
}

/* With exact fractions, Algorithm 2 makes 334,578 candidates on these cameras. */
static void a_count_on_tenths_is_that_of_exact_arithmetic(void) {
    static const double tenths[] = {1, 5, 9, 21, 24, 26, 27, 28, 29, 32};
    Case c = {.name = "tenths"};
    Error error;
    for (size_t i = 0; i < COUNT_OF(tenths); i++)
        points_add(&c.instance.cameras, 'c', NULL, tenths[i] / 10, 0, 0);
    for (size_t k = 0; k < COUNT_OF(tenths) / 2; k++)
        points_add(&c.instance.targets, 't', NULL, 1, 3 + (double)k, 0);
    CU_ASSERT_FATAL(problem_build(&c.problem, &c.instance, kind_in(ON_LINE, false), &error));
    SolveContext solve = case_solve(&c, &objectives[1], "qptas", 0.5, 0);
    CU_ASSERT_EQUAL(solve.info.candidates, 334578);
    for (size_t f = 0; f < COUNT_OF(frames); f++)
        compare(&c, &solve, "qptas", 0, &frames[f]);
    context_release(&solve);
    case_release(&c);
}

CU_TestInfo frame_tests[] = {
    TEST(a_count_on_tenths_is_that_of_exact_arithmetic),
    TEST(the_schemes_count_and_cost_the_same),
    TEST(the_guided_candidate_is_the_same),
    TEST(shift_and_local_search_cost_the_same),
    TEST(the_optimum_is_the_same_even_in_a_mirror),
    CU_TEST_INFO_NULL,
};
