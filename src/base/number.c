#include "base/number.h"

#include "base/error.h"
#include "base/memory.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { SHORT_SORT = 24 }; /* up to here insertion beats qsort, and most runs are this small */

bool number_parse(const char *text, double *value) {
    /* strtod alone would also take hexadecimal, "inf", "nan" and leading spaces. */
    if (!*text || text[strspn(text, "0123456789+-.eE")])
        return false;
    char *end = NULL;
    *value = strtod(text, &end) + 0.0; /* adding zero turns -0 into 0 */
    return !*end && isfinite(*value);
}

bool integer_parse(const char *text, int64_t *value) {
    double real = 0;
    if (!number_parse(text, &real))
        return false;
    char *end = NULL;
    errno = 0;
    *value = strtoll(text, &end, 10);
    if (!*end)
        return errno == 0;
    if (fabs(real) > 0x1p53 || real != floor(real))
        return false;
    *value = (int64_t)real;
    return true;
}

NumberText number_text(double value) {
    NumberText out;
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(out.text, sizeof out.text, "%.*g", digits, value);
        if (strtod(out.text, NULL) == value)
            break;
    }
    return out;
}

NumberText duration_text(double seconds) {
    NumberText out;
    const double whole = round(real_min(seconds, 1e12));
    if (seconds < 995e-6)
        snprintf(out.text, sizeof out.text, "%.0fus", seconds * 1e6);
    else if (seconds < 0.9995)
        snprintf(out.text, sizeof out.text, "%.3gms", seconds * 1e3);
    else if (seconds < 100)
        snprintf(out.text, sizeof out.text, "%.3gs", seconds);
    else if (whole < 3600)
        snprintf(out.text, sizeof out.text, "%dm%02ds", (int)whole / 60, (int)whole % 60);
    else
        snprintf(out.text, sizeof out.text, "%dh%02dm", (int)(whole / 3600),
                 (int)fmod(whole / 60, 60));
    return out;
}

static NumberText written(const char *format, ...) PRINTF_LIKE(1);

static NumberText written(const char *format, ...) {
    NumberText out;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(out.text, sizeof out.text, format, arguments);
    va_end(arguments);
    return out;
}

NumberText date_text(double seconds) {
    const time_t moment = (time_t)fmin(fmax(seconds, 0), 1e11);
    NumberText date = {""};
    strftime(date.text, sizeof date.text, "%Y-%m-%d", gmtime_r(&moment, &(struct tm){0}));
    return date;
}

NumberText gap_text(double gap) {
    return gap >= 99.5 && gap < 1e5 ? written("%.0f", gap)
                                    : written("%.2g", fabs(gap) < 1e-12 ? 0 : gap);
}

NumberText time_text(double seconds) {
    return seconds < 9.95e-6  ? written("%.2gus", seconds * 1e6)
           : seconds < 995e-6 ? written("%.0fus", seconds * 1e6)
           : seconds < 0.0995 ? written("%.2gms", seconds * 1e3)
           : seconds < 99.5   ? written("%.2gs", seconds)
                              : written("%.0fs", seconds);
}

NumberText count_text(double count) {
    return count < 1e6 ? written("%.0f", count) : written("%.2e", count);
}

bool numbers_agree(double a, double b, double tolerance) {
    if (!isfinite(a) || !isfinite(b))
        return a == b || (isnan(a) && isnan(b));
    return fabs(a - b) <= tolerance * real_max(fabs(a), fabs(b));
}

static int by_key(const void *first, const void *second, void *context) {
    const double *keys = *(const double **)context;
    const uint32_t a = *(const uint32_t *)first, b = *(const uint32_t *)second;
    if (keys[a] != keys[b])
        return keys[a] < keys[b] ? -1 : 1;
    return (a > b) - (a < b);
}

/* Cameras usually come in order. */
static bool is_ascending(const double *keys, size_t count) {
    size_t i = 1;
    while (i < count && keys[i - 1] <= keys[i])
        i++;
    return i >= count;
}

enum { DIGIT_BITS = 11, DIGITS = 1 << DIGIT_BITS }; /* so that the counts stay in the cache */

/* Bits that order as the number does. */
static uint64_t ordered_bits(double key) {
    uint64_t bits = 0;
    key += 0; /* makes -0 into 0 */
    memcpy(&bits, &key, sizeof bits);
    return bits >> 63 ? ~bits : bits | (uint64_t)1 << 63;
}

/* A radix sort, which passes over the digits that all keys share. */
static void sort_by_digits(const double *keys, size_t count, uint32_t *order) {
    uint64_t *all_bits = memory_array(2 * count, sizeof *all_bits), differing = 0;
    uint64_t *bits = all_bits, *next_bits = all_bits + count;
    uint32_t *spare = memory_array(count, sizeof *spare), *now = order, *next = spare;
    for (size_t i = 0; i < count; i++) {
        bits[i] = ordered_bits(keys[i]);
        differing |= bits[i] ^ bits[0];
    }
    while (differing) {
        const int shift = __builtin_ctzll(differing);
        differing &= ~((uint64_t)(DIGITS - 1) << shift);
        uint32_t start[DIGITS + 1] = {0};
        for (size_t i = 0; i < count; i++)
            start[(bits[i] >> shift) % DIGITS + 1]++;
        for (size_t digit = 0; digit < DIGITS; digit++)
            start[digit + 1] += start[digit];
        for (size_t i = 0; i < count; i++) {
            const uint32_t to = start[(bits[i] >> shift) % DIGITS]++;
            next_bits[to] = bits[i];
            next[to] = now[i];
        }
        bits = next_bits;
        next_bits = bits == all_bits ? all_bits + count : all_bits;
        now = next;
        next = now == order ? spare : order;
    }
    memmove(order, now, count * sizeof *order);
    memory_free(all_bits);
    memory_free(spare);
}

void sort_order(const double *keys, size_t count, uint32_t *order) {
    for (size_t i = 0; i < count; i++) {
        size_t slot = i;
        for (; count <= SHORT_SORT && slot && keys[order[slot - 1]] > keys[i]; slot--)
            order[slot] = order[slot - 1];
        order[slot] = (uint32_t)i;
    }
    if (count <= SHORT_SORT || is_ascending(keys, count))
        return;
    if (count < DIGITS / 4) /* then the counts cost more than the keys */
        qsort_r(order, count, sizeof *order, by_key, &keys);
    else
        sort_by_digits(keys, count, order);
}

void sort_order_loosely(const double *keys, size_t count, double share, uint32_t *order) {
    sort_order(keys, count, order);
    if (!(share > 0))
        return;
    double *level = memory_array(count, sizeof *level);
    for (size_t i = 1; i < count; i++)
        level[order[i]] =
            level[order[i - 1]] + !numbers_agree(keys[order[i - 1]], keys[order[i]], share);
    sort_order(level, count, order);
    memory_free(level);
}

static int by_value(const void *first, const void *second) {
    const double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

void sort_doubles(double *values, size_t count) {
    if (count > SHORT_SORT && !is_ascending(values, count)) {
        qsort(values, count, sizeof *values, by_value);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        const double value = values[i];
        size_t slot = i;
        for (; slot && values[slot - 1] > value; slot--)
            values[slot] = values[slot - 1];
        values[slot] = value;
    }
}
