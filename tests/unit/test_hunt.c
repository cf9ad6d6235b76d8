#include "support.h"

#include "hunt/line/mutation.h"
#include "hunt/search_state.h"

static void check_drawing(Genome genome, bool thales, Sketch sketch, uint64_t seed) {
    Case c = {0};
    Error error = {0};
    genome_draw(genome, thales, sketch);
    sketch_to_instance(sketch, &c.instance);
    const bool sound = problem_build(&c.problem, &c.instance, objectives_of(ON_LINE), &error);
    CHECK(sound && (!thales || targets_outside_thales(&c.problem.line)), "seed %zu: %s",
          (size_t)seed, error.text);
    case_release(&c);
}

static void every_move_leaves_a_problem_that_can_be_solved(void) {
    for (uint64_t seed = 0; seed < 300; seed++) {
        Random random = {seed};
        Pool pool = {0};
        const size_t n = 1 + seed % 6, larger = n + 1 + seed % 11;
        const Genome genome = genome_make(&pool, n), grown = genome_make(&pool, larger);
        moves_start(genome, &random);
        for (size_t step = 0; step < 100; step++) {
            check_drawing(genome, seed % 5, sketch_make(&pool, &line_terrain, n), seed);
            moves_make(genome, 1, true, &random);
        }
        moves_grow(grown, genome, &random);
        check_drawing(grown, seed % 5, sketch_make(&pool, &line_terrain, larger), seed);
        pool_release(&pool);
    }
}

static void a_problem_that_is_read_and_drawn_again_keeps_its_optimum(void) {
    for (uint64_t seed = 0; seed < 90; seed++) {
        Case c, again = {0};
        Pool pool = {0};
        Error error;
        case_make(&c, 4, seed);
        const Sketch sketch = sketch_make(&pool, &line_terrain, 4);
        const Genome genome = genome_make(&pool, 4);
        line_terrain.from_problem(sketch, &c.problem);
        const bool within_limits =
            line_terrain.range(sketch) < MILD_RANGE && sketch.number[3] < sketch.number[4];
        genome_read(genome, sketch);
        genome_draw(genome, false, sketch);
        sketch_to_instance(sketch, &again.instance);
        CU_ASSERT_FATAL(
            problem_build(&again.problem, &again.instance, objectives_of(ON_LINE), &error));
        CHECK(!within_limits || numbers_agree(exhaustive_optimum(&c, objectives),
                                              exhaustive_optimum(&again, objectives), 1e-6),
              "%s", c.name);
        case_release(&c);
        case_release(&again);
        pool_release(&pool);
    }
}

static uint64_t kind_of(const char *message) {
    return fault_make(HUNTED, STATUS_FAILED, message).kind;
}

static void faults_differ_by_their_cause_and_not_by_what_they_name(void) {
    CU_ASSERT_EQUAL(kind_of("camera 'c1' is used twice; its standard error ends: a"),
                    kind_of("camera 'left' is used twice; its standard error ends: b"));
    CU_ASSERT_NOT_EQUAL(kind_of("camera 'c1' is used twice"), kind_of("target 't1' is missing"));
    CU_ASSERT_NOT_EQUAL(kind_of(""), fault_make(AGAINST, STATUS_FAILED, "").kind);
}

CU_TestInfo hunt_tests[] = {
    TEST(every_move_leaves_a_problem_that_can_be_solved),
    TEST(a_problem_that_is_read_and_drawn_again_keeps_its_optimum),
    TEST(faults_differ_by_their_cause_and_not_by_what_they_name),
    CU_TEST_INFO_NULL,
};
