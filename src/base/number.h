/* Reading, writing, adding and sorting numbers. NaN stands for "unknown" throughout foadb. */
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define UNKNOWN ((double)NAN)
#define UNBOUNDED ((double)INFINITY)

/* The whole text as a finite decimal number, such as 0.1, .10 or 1e-1. */
bool number_parse(const char *text, double *value);

/* The whole text as a whole number. 1e3 and 5.0 count; digits alone are exact up to 2^63 - 1. */
bool integer_parse(const char *text, int64_t *value);

typedef struct {
    char text[40];
} NumberText;

/* The shortest of 15, 16 and 17 digits that reads back bit for bit. */
NumberText number_text(double value);

/* A length of time for people: 12us, 3.4ms, 5.6s, 7m08s, 9h10m. */
NumberText duration_text(double seconds);

/* The day in UTC of a time in seconds since 1970, as 2014-03-09. */
NumberText date_text(double seconds);

/* For tables: a gap or a time to two digits, and a count. A gap below 1e-12 is only the rounding
 * of a sum, and shows as 0. */
NumberText gap_text(double gap);
NumberText time_text(double seconds);
NumberText count_text(double count);

/* Whether the two agree to the relative tolerance, or are both unknown. */
bool numbers_agree(double a, double b, double tolerance);

static inline double real_min(double a, double b) {
    return a < b ? a : b;
}
static inline double real_max(double a, double b) {
    return a > b ? a : b;
}
static inline size_t size_min(size_t a, size_t b) {
    return a < b ? a : b;
}
static inline size_t size_max(size_t a, size_t b) {
    return a > b ? a : b;
}

/* Neumaier's compensated sum, whose error does not grow with the number of terms. */
typedef struct {
    double total, lost;
} Sum;

static inline void sum_add(Sum *sum, double term) {
    const double total = sum->total + term;
    sum->lost +=
        fabs(sum->total) >= fabs(term) ? (sum->total - total) + term : (term - total) + sum->total;
    sum->total = total;
}

static inline double sum_value(Sum sum) {
    return isfinite(sum.total) ? sum.total + sum.lost : sum.total;
}

/* Fills `order` with 0..count-1, by ascending key. Equal keys keep their order. */
void sort_order(const double *keys, size_t count, uint32_t *order);

/* The same, where a key counts as equal to the one before it if it is within that share of it. */
void sort_order_loosely(const double *keys, size_t count, double share, uint32_t *order);

/* Sorts in place, ascending. */
void sort_doubles(double *values, size_t count);
