#include "io/costs/cube_file.h"

#include "base/number.h"
#include "io/table/headings.h"
#include "model/table_instance.h"
#include "system/interrupt.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* The words of a text, apart from comments and rules. */
typedef struct {
    const char *at;
    size_t line;
    char text[64]; /* cut short if it is longer, and then no number */
} Words;

static bool next_word(Words *words) {
    for (;;) {
        for (; isspace((unsigned char)*words->at); words->at++)
            words->line += *words->at == '\n' && words->at[1];
        const size_t length = strcspn(words->at, *words->at == '#' ? "\n" : " \t\r\n\f\v");
        const char *word = words->at;
        words->at += length;
        if (*word == '#' || (length > 2 && strspn(word, "=-") == length))
            continue;
        const size_t kept = size_min(length, sizeof words->text - 1);
        memcpy(words->text, word, kept);
        words->text[kept] = '\0';
        if (kept < length)
            words->text[0] = '~';
        return length;
    }
}

/* 0 if the next word is no whole number from 1. */
static uint64_t next_size(Words *words) {
    int64_t size = 0;
    return next_word(words) && integer_parse(words->text, &size) && size > 0 ? (uint64_t)size : 0;
}

/* Moves past a first line such as "N = 4   PROBLEM = 1", and sets n. */
static bool read_named_head(Words *words, uint64_t *n) {
    Words first = *words;
    if (!next_word(&first) || tolower((unsigned char)first.text[0]) != 'n')
        return false;
    const char *rest = first.at - strlen(first.text) + 1;
    rest += strspn(rest, " \t");
    if (*rest != '=')
        return false;
    first.at = rest + 1;
    *n = next_size(&first);
    first.at += strcspn(first.at, "\n");
    *words = first;
    return true;
}

bool cube_file_starts(const Source *source) {
    Words words = {buffer_text(&source->text), .line = 1};
    uint64_t n = 0;
    if (read_named_head(&words, &n))
        return true;
    int64_t size = 0;
    if (!next_word(&words) || !integer_parse(words.text, &size))
        return false;
    const size_t line = words.line;
    while (next_word(&words) && words.line == line)
        if (!decimal_is_number(words.text))
            return false;
    return true;
}

bool cost_read(Decimals *decimals, const char *cell, size_t line, double *cost, Error *error) {
    const char *word = cell + (*cell == '+');
    *cost = UNBOUNDED;
    if (!isdigit((unsigned char)*word) && word_is_among(word, strlen(word), "inf infinity \u221e "))
        return true;
    if (cell_is_lost(cell) || !decimal_is_number(cell))
        return fail_at(error, decimals->file, line,
                       "a cost must be a number, or inf to forbid its triple, not '%.60s'", cell);
    return decimal_read(decimals, cell, "a cost", line, cost, error) &&
           (fabs(*cost) <= LARGEST_COST ||
            fail_at(error, decimals->file, line, "the cost '%.60s' is not within 1e100 of 0",
                    cell));
}

typedef struct {
    Words body;
    uint64_t n;
    bool matrices;
    const char *form; /* for messages */
} Head;

static double numbers_needed(const Head *head) {
    return (double)head->n * (double)head->n * (head->matrices ? 3 : (double)head->n);
}

static size_t count_words(Words words, size_t *last_line) {
    size_t count = 0;
    for (*last_line = words.line; next_word(&words); count++)
        *last_line = words.line;
    return count;
}

/* A first number of 3 may be n, or the count of the indices. The count of the numbers decides. If
 * that fits no form, the one that the lines suggest is the one to complain of. */
static Head read_head(const Source *source) {
    Head plain = {{buffer_text(&source->text), .line = 1}, .form = "a cube"};
    if (read_named_head(&plain.body, &plain.n) || (plain.n = next_size(&plain.body)) != 3)
        return plain;
    size_t last_line = 0;
    const double count = (double)count_words(plain.body, &last_line);
    Head matrices = {plain.body, .matrices = true, .form = "three matrices"};
    matrices.n = next_size(&matrices.body);
    Head sized = {matrices.body, matrices.n, .form = "a cube"};
    Words after = matrices.body;
    const bool alone = !next_word(&after) || after.line > matrices.body.line;
    bool has_sizes = sized.n;
    for (int repeat = 0; repeat < 2; repeat++)
        has_sizes = next_size(&sized.body) == sized.n && has_sizes;
    after = sized.body;
    const bool sizes_alone = has_sizes && sized.body.line == matrices.body.line &&
                             (!next_word(&after) || after.line > sized.body.line);
    /* What follows "3 3 3" could be a cube that has lost a row. */
    if (has_sizes && (count == 3 + numbers_needed(&sized) || (sizes_alone && sized.n == 3)))
        return sized;
    if (count == 27)
        return plain;
    if (count == 1 + numbers_needed(&matrices))
        return matrices;
    return sizes_alone ? sized : matrices.n && alone && count > 30 ? matrices : plain;
}

static bool check_count(const Source *source, const Head *head, Error *error) {
    size_t line = 0;
    const size_t count = count_words(head->body, &line), needed = (size_t)numbers_needed(head);
    Words extra = head->body;
    for (size_t i = 0; count > needed && i <= needed; i++)
        next_word(&extra);
    return count == needed ||
           fail_at(error, source->name, count > needed ? extra.line : line,
                   "too %s numbers: its head says %s with n = %zu, which takes %zu, and there are "
                   "%zu",
                   count < needed ? "few" : "many", head->form, (size_t)head->n, needed, count);
}

static double *sum_matrices(const double *numbers, size_t n) {
    const double *ij = numbers, *ik = ij + n * n, *jk = ik + n * n;
    double *costs = memory_array(n * n * n, sizeof *costs), *next = costs;
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++)
            for (size_t k = 0; k < n; k++)
                *next++ = ij[i * n + j] + ik[i * n + k] + jk[j * n + k];
    return costs;
}

bool cube_file_parse(const Source *source, const ReadListeners *listeners, Instance *instance,
                     Error *error) {
    Head head = read_head(source);
    if (!cube_check_size(head.n, error)) {
        error_locate(error, source->name, head.body.line);
        return false;
    }
    if (!check_count(source, &head, error))
        return false;
    const size_t n = (size_t)head.n, count = (size_t)numbers_needed(&head);
    Decimals decimals = {.file = source->name};
    double *numbers = memory_array(count, sizeof *numbers);
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        ok = next_word(&head.body) &&
             cost_read(&decimals, head.body.text, head.body.line, &numbers[i], error) &&
             interrupt_check(error);
    double *summed = ok && head.matrices ? sum_matrices(numbers, n) : NULL;
    ok = ok && decimal_finish(&decimals, ' ', error) &&
         instance_set_cube(instance, summed ? summed : numbers, n, error);
    if (ok)
        listener_tell(&listeners->details, "%s: %s with n = %zu", source->name, head.form, n);
    free(numbers);
    free(summed);
    return ok;
}
