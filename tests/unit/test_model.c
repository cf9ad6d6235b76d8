#include "support.h"

#include "check/assignment.h"
#include "io/instance_file.h"
#include "io/table/decimal.h"
#include "model/globe.h"
#include "model/trace.h"
#include "solve/line/ratios/pricer.h"

#include <stdlib.h>
#include <string.h>

static void values_follow_their_definitions(void) {
    CU_ASSERT_DOUBLE_EQUAL(tracking_angle(0, 1, -1, 1), M_PI_2, 1e-16);
    CU_ASSERT_DOUBLE_EQUAL(tracking_angle(0, sqrt(3), -1, 1), M_PI / 3, 1e-15);
    CU_ASSERT_DOUBLE_EQUAL(tracking_angle(0, 1, 1, sqrt(3)), M_PI / 12, 1e-15);
    CU_ASSERT(numbers_agree(tracking_angle(1e9, 1, 0, 1e-9), 1e-27, 1e-12));
    CU_ASSERT_DOUBLE_EQUAL(ratio_measure.value(99, 6, 5, 2), 2, 0);
}

static void the_check_refuses_what_is_no_assignment(void) {
    Case c;
    Error error;
    double cost = 0;
    case_make(&c, 2, SHAPE_GRID);
    Pairing good[] = {{{0, 2}, 0}, {{3, 1}, 0}}, twice[] = {{{0, 2}, 0}, {{2, 1}, 0}},
            beyond[] = {{{0, 2}, 0}, {{4, 1}, 0}};
    CU_ASSERT(
        pairings_check(&c.instance, &c.problem.line_frame, &objectives[1], good, &cost, &error));
    CU_ASSERT_DOUBLE_EQUAL(cost, (c.problem.line.depth[0] + c.problem.line.depth[1]) / 2, 0);
    CU_ASSERT(
        !pairings_check(&c.instance, &c.problem.line_frame, &objectives[1], twice, &cost, &error) &&
        strstr(error.text, "'c3' is used twice"));
    CU_ASSERT(
        !pairings_check(&c.instance, &c.problem.line_frame, &objectives[1], beyond, &cost, &error));
    case_release(&c);
}

/* Cameras that stand alternately on the two edges of a strip fit no narrower one. */
static void cameras_are_accepted_if_any_line_is_near_them_all(void) {
    for (uint64_t seed = 0; seed < 600; seed++) {
        Random random = {seed};
        const double turn = seed % 3 ? random_between(&random, 0, 2 * M_PI) : M_PI_2 * (double)seed;
        const double shift = seed % 5 ? 0 : 5e6, edge = seed % 2 ? 0.0999 : 0.1001;
        const Line truth = {shift, shift, cos(turn), sin(turn), 0};
        Points cameras = {.source = "test"};
        for (size_t i = 0; i < 3 + seed % 7; i++) {
            const Point point = i < 3 ? line_point(&truth, 50 * (double)i, i == 1 ? -edge : edge)
                                      : line_point(&truth, random_between(&random, 0, 100),
                                                   random_between(&random, -edge, edge));
            points_add(&cameras, 'c', NULL, point.x, point.y, 0);
        }
        Line line;
        Error error;
        const bool accepted = line_fit(&cameras, &line, &error);
        CHECK(accepted == (edge < 0.1), "seed %zu", (size_t)seed);
        for (size_t i = 0; accepted && i < cameras.count; i++)
            CHECK(fabs(line_offset(&line, &cameras.items[i])) <= 0.1, "seed %zu", (size_t)seed);
        CHECK(!accepted || line.dx > 0 || (line.dx == 0 && line.dy > 0), "seed %zu", (size_t)seed);
        points_release(&cameras);
    }
}

static void the_price_bound_equals_its_formula(void) {
    enum { N = 14 };
    for (uint64_t seed = 0; seed < 90; seed++) {
        Case c;
        case_make(&c, N, seed);
        Random random = {seed};
        double left[N] = {0}, right[N] = {0}, *const price[SIDES] = {left, right};
        const double unit = c.problem.line.depth[0] / line_span(&c.problem.line);
        long double formula = 0, size = 0;
        for (size_t i = SIDES; i < (size_t)SIDES * N; i++) /* with runs of equal prices */
            price[i % 2][i / 2] = price[i % 2][i / 2 - 1] +
                                  (random_below(&random, 2) ? random_between(&random, 0, unit) : 0);
        for (size_t k = 0; k < N; k++) {
            double least = UNBOUNDED;
            for (size_t i = 0; i < (size_t)N * N; i++)
                least = fmin(least, c.problem.line.depth[k] /
                                            line_baseline(&c.problem.line, i / N, i % N) +
                                        left[i / N] + right[i % N]);
            formula += (long double)least - left[k] - right[k];
            size += (long double)least + left[k] + right[k];
        }
        Certificate certificate = {.kind = CERTIFICATE_PRICES};
        certificate_add_prices(&certificate, 0, N, price);
        const double bound = ratio_dual_bound(&certificate, &c.problem.line);
        CHECK(bound <= formula && bound >= formula - 1e-12L * size, "%s", c.name);
        certificate_release(&certificate);
        case_release(&c);
    }
}

static void demands_cover_exactly_the_pairs_that_meet_a_threshold(void) {
    enum { N = 7 };
    for (uint64_t seed = 0; seed < 54; seed++) {
        Case c;
        case_make(&c, N, seed);
        const Objective *objective = &objectives[2 + seed % 2];
        const double threshold = 1.0001 * pair_value(objective, &c.problem.line, 0, pair_of(3, 4));
        Columns columns = {0};
        columns_for_threshold(objective, &c.problem.line, threshold, &columns);
        for (size_t v = 0; v < (size_t)N * N * N; v++) {
            const size_t k = v / N / N, i = v / N % N, j = v % N;
            bool covered = false;
            for (size_t d = 0; d < columns.count; d++)
                covered = covered ||
                          (columns.items[d].target == k && columns.items[d].pair.rank[LEFT] <= i &&
                           columns.items[d].pair.rank[RIGHT] <= j);
            CHECK(covered ==
                      objective_better(objective,
                                       pair_value(objective, &c.problem.line, k, pair_of(i, j)),
                                       threshold),
                  "%s", c.name);
        }
        free(columns.items);
        case_release(&c);
    }
}

static void an_instance_file_reads_back_with_the_same_hash(void) {
    static const char *const names[] = {"plain", "a,b", "say \"x\"", "=1+1",        "'=x",
                                        "-5",    "#1",  "a;b",       "Z\u00fcrich", "null",
                                        "'",     "@",   "x y"};
    for (uint64_t seed = 0; seed < SHAPES; seed++) {
        Case c;
        case_make(&c, 4, seed);
        for (size_t i = 0; i < COUNT_OF(names); i++)
            points_add(&c.instance.targets, 't', names[i], 1e-300, -0.0, 0);
        Buffer text = {0};
        Source source;
        Instance again;
        Error error = {0};
        instance_write(&c.instance, &text);
        CU_ASSERT(source_from_memory(&source, text.data, text.length, "test", NULL, &error));
        const bool read =
            instance_parse(&source, &(ReadListeners){0}, &(PointColumns){0}, &again, &error);
        CHECK(read && instance_hash(&again).low == instance_hash(&c.instance).low, "%s: %s", c.name,
              error.text);
        source_release(&source);
        buffer_release(&text);
        instance_release(&again);
        case_release(&c);
    }
}

static void numbers_are_read_as_people_write_them(void) {
    static const struct {
        const char *text;
        double value;
    } good[] = {
        {"1,5", 1.5},           {"-0,125", -0.125},     {"1.234,5", 1234.5}, {"1,234.5", 1234.5},
        {"1,234,567", 1234567}, {"1.234.567", 1234567}, {"1 234,5", 1234.5}, {"1'234.5", 1234.5},
        {"\u22122.5", -2.5},    {"1,5E+03", 1500},      {"+.5", 0.5}};
    static const char *const bad[] = {"",      "1,",   "1,2,3", "1.2.3", "12,34.5", "nan", "inf",
                                      "1e999", "0x10", "1 2",   "5 m",   "1,234,5", "--1"};
    Error error;
    for (size_t i = 0; i < COUNT_OF(good); i++) {
        Decimals decimals = {.file = "test"};
        double value = 0;
        CHECK(decimal_read(&decimals, good[i].text, "x", 1, &value, &error) &&
                  value == good[i].value && decimal_finish(&decimals, '\t', &error),
              "%s", good[i].text);
    }
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        CHECK(!decimal_is_number(bad[i]), "%s", bad[i]);
}

/* Halfway cases are where a shortcut would round the wrong way. */
static void the_quick_reading_of_numbers_equals_strtod(void) {
    Random random = {5};
    for (int i = 0; i < 200000; i++) {
        const double near = random_log_between(&random, 1e-3, 1e16);
        const long double value =
            i % 2 ? near : ((long double)near + nextafter(near, UNBOUNDED)) / 2;
        char text[64];
        double found = 0;
        snprintf(text, sizeof text, "%.*Lg", i % 2 ? 1 + i / 2 % 20 : 19, i % 3 ? value : -value);
        CHECK(decimal_value(text, &found) && found == strtod(text, NULL), "%s", text);
    }
}

static void sines_of_degrees_agree_with_the_library(void) {
    for (int step = -4000; step <= 4000; step++) {
        const double degrees = step / 10.0;
        const long double radians = degrees * (acosl(-1) / 180);
        double sine = 0, cosine = 0;
        degrees_sine_cosine(degrees, &sine, &cosine);
        CHECK(fabsl(sine - sinl(radians)) < 3e-16L && fabsl(cosine - cosl(radians)) < 3e-16L, "%g",
              degrees);
    }
}

/* An improvement comes every microsecond. */
static void a_trace_is_thinned_evenly_in_the_logarithm_of_time(void) {
    enum { ANSWERS = 200000 };
    const Objective *minimised = &objectives[1];
    Trace trace = {0};
    for (int i = 1; i <= ANSWERS; i++)
        trace_add(&trace, minimised, (Improvement){i * 1e-6, 1.0 / i, UNKNOWN});
    trace_add(&trace, minimised, (Improvement){2, 1, UNKNOWN});
    CU_ASSERT_EQUAL_FATAL(trace.count, MAX_IMPROVEMENTS);
    CU_ASSERT(trace.items[0].cost == 1 && trace.items[trace.count - 1].cost == 1.0 / ANSWERS);
    for (size_t i = 1; i < trace.count; i++) {
        const Improvement now = trace.items[i], before = trace.items[i - 1];
        CHECK(now.seconds - before.seconds < 1.1e-6 ||
                  log(now.seconds / before.seconds) < 2.5 * log(ANSWERS) / MAX_IMPROVEMENTS,
              "from %g to %g", before.seconds, now.seconds);
    }
    free(trace.items);
}

CU_TestInfo model_tests[] = {
    TEST(a_trace_is_thinned_evenly_in_the_logarithm_of_time),
    TEST(values_follow_their_definitions),
    TEST(the_check_refuses_what_is_no_assignment),
    TEST(cameras_are_accepted_if_any_line_is_near_them_all),
    TEST(the_price_bound_equals_its_formula),
    TEST(demands_cover_exactly_the_pairs_that_meet_a_threshold),
    TEST(an_instance_file_reads_back_with_the_same_hash),
    TEST(numbers_are_read_as_people_write_them),
    TEST(the_quick_reading_of_numbers_equals_strtod),
    TEST(sines_of_degrees_agree_with_the_library),
    CU_TEST_INFO_NULL,
};
