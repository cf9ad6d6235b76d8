#include "support.h"

#include "base/text.h"
#include "system/file.h"

#include <stdlib.h>
#include <string.h>

static void numbers_read_back_bit_for_bit(void) {
    Random random = {7};
    for (int i = 0; i < 5000; i++) {
        const uint64_t bits = random_next(&random);
        double value = 0, again = 0;
        memcpy(&value, &bits, sizeof value);
        CHECK(!isfinite(value) || (number_parse(number_text(value).text, &again) && again == value),
              "%a", value);
    }
    CU_ASSERT_STRING_EQUAL(number_text(.10).text, "0.1");
}

static void whole_numbers_are_exact_to_their_limit(void) {
    int64_t value = 0;
    CU_ASSERT(integer_parse("9223372036854775807", &value) && value == INT64_MAX);
    CU_ASSERT(integer_parse("1e3", &value) && value == 1000);
    CU_ASSERT(!integer_parse("9223372036854775808", &value));
    CU_ASSERT(!integer_parse("2.5", &value));
}

/* The published first outputs of SplitMix64 from the seed 0. */
static void the_generator_is_splitmix64(void) {
    Random random = {0};
    CU_ASSERT_EQUAL(random_next(&random), 0xe220a8397b1dcdafU);
    CU_ASSERT_EQUAL(random_next(&random), 0x6e789e6aa1b965f4U);
}

static void sorting_is_stable_at_every_size(void) {
    enum { MOST = 3000 };
    static const double odd[] = {0.0, -0.0, UNBOUNDED, -UNBOUNDED, 1, -1, 5e-324};
    Random random = {3};
    for (size_t count = 0; count < MOST; count += count < 60 ? 1 : 197) {
        double keys[MOST] = {0};
        uint32_t order[MOST] = {0};
        for (size_t i = 0; i < count; i++)
            keys[i] =
                count % 3 == 0 ? (double)random_below(&random, 5)
                : i % 2        ? odd[random_below(&random, COUNT_OF(odd))]
                        : random_between(&random, -1, 1) * random_log_between(&random, 1e-30, 1e30);
        sort_order(keys, count, order);
        for (size_t i = 1; i < count; i++)
            CHECK(keys[order[i - 1]] < keys[order[i]] ||
                      (keys[order[i - 1]] == keys[order[i]] && order[i - 1] < order[i]),
                  "%zu", count);
    }
}

static void control_characters_are_made_visible(void) {
    Buffer out = {0};
    text_add_printable(&out, "a\033[2J\n\xff\xc2\x9b\u00e9");
    CU_ASSERT_STRING_EQUAL(out.data, "a\\x1b[2J\\n\\xff\\x9b\u00e9");
    buffer_release(&out);
}

static void a_path_cannot_climb_out_of_a_mirror(void) {
    CU_ASSERT(path_stays_below_root("/a/./b/../../c"));
    CU_ASSERT(!path_stays_below_root("/a/./../../c"));
    CU_ASSERT(path_stays_below_root("/.../../c"));
}

CU_TestInfo base_tests[] = {
    TEST(numbers_read_back_bit_for_bit),
    TEST(whole_numbers_are_exact_to_their_limit),
    TEST(the_generator_is_splitmix64),
    TEST(sorting_is_stable_at_every_size),
    TEST(control_characters_are_made_visible),
    TEST(a_path_cannot_climb_out_of_a_mirror),
    CU_TEST_INFO_NULL,
};
