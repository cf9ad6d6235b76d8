#include "support.h"

#include "hunt/line/mutation.h"
#include "hunt/search_state.h"

static void check_drawing(LineEncoding lengths, bool thales, Candidate candidate, uint64_t seed) {
    Case c = {0};
    Error error = {0};
    line_encoding_draw(lengths, thales, candidate);
    candidate_to_instance(candidate, &c.instance);
    const bool sound = problem_build(&c.problem, &c.instance, kind_in(ON_LINE, false), &error);
    CHECK(sound && (!thales || targets_outside_thales(&c.problem.line)), "seed %zu: %s",
          (size_t)seed, error.text);
    case_release(&c);
}

static void every_move_leaves_a_problem_that_can_be_solved(void) {
    for (uint64_t seed = 0; seed < 300; seed++) {
        Random random = {seed};
        Pool pool = {0};
        const size_t n = 1 + seed % 6, larger = n + 1 + seed % 11;
        const LineEncoding lengths = line_encoding_make(&pool, n),
                           grown = line_encoding_make(&pool, larger);
        moves_start(lengths, &random);
        for (size_t step = 0; step < 100; step++) {
            check_drawing(lengths, seed % 5, candidate_make(&pool, &line_space, n), seed);
            moves_make(lengths, 1, true, &random);
        }
        moves_grow(grown, lengths, &random);
        check_drawing(grown, seed % 5, candidate_make(&pool, &line_space, larger), seed);
        pool_release(&pool);
    }
}

static void a_problem_that_is_read_and_drawn_again_keeps_its_optimum(void) {
    for (uint64_t seed = 0; seed < 90; seed++) {
        Case c, again = {0};
        Pool pool = {0};
        Error error;
        case_make(&c, 4, seed);
        const Candidate candidate = candidate_make(&pool, &line_space, 4);
        const LineEncoding lengths = line_encoding_make(&pool, 4);
        line_space.from_problem(candidate, &c.problem);
        const bool within_limits =
            line_space.range(candidate) < MILD_RANGE && candidate.number[3] < candidate.number[4];
        line_encoding_read(lengths, candidate);
        line_encoding_draw(lengths, false, candidate);
        candidate_to_instance(candidate, &again.instance);
        CU_ASSERT_FATAL(
            problem_build(&again.problem, &again.instance, kind_in(ON_LINE, false), &error));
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
