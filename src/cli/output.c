/* The ways in which the commands print text. */
#include "base/text.h"
#include "cli/command.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void print_line(FILE *out, const char *prefix, const char *line) {
    Buffer text = {0};
    text_add_printable(&text, line);
    fprintf(out, "%s%s\n", prefix, buffer_text(&text));
    buffer_release(&text);
}

static void hear_remark(void *context, const char *line) {
    (void)context;
    print_line(stderr, isatty(STDERR_FILENO) ? "\r\033[Kfoadb: " : "foadb: ", line);
}

static void hear_result(void *context, const char *line) {
    (void)context;
    print_line(stdout, "", line);
}

void print_text(const char *text) {
    char *copy = memory_text(text), *rest = copy;
    if (!isatty(STDOUT_FILENO))
        fputs(text, stdout);
    else
        while (rest && *rest)
            hear_result(NULL, strsep(&rest, "\n"));
    free(copy);
}

Listener remarks_listener(void) {
    return (Listener){hear_remark, NULL};
}

Listener results_listener(void) {
    return (Listener){hear_result, NULL};
}

void print_wrapped(FILE *out, size_t at, const char *text) {
    for (size_t column = at; *text; text += strspn(text, " ")) {
        const size_t length = strcspn(text, " ");
        if (column > at && column + 1 + length > PAGE_WIDTH) {
            fprintf(out, "\n%*s", (int)at, "");
            column = at;
        }
        column += (size_t)fprintf(out, "%s%.*s", column > at ? " " : "", (int)length, text);
        text += length;
    }
    fputc('\n', out);
}

void print_roff(FILE *out, const char *before, const char *text, const char *after) {
    Buffer escaped = {0}, dashed = {0};
    buffer_add_replaced(&escaped, text, "'", "\\(aq");
    buffer_add_replaced(&dashed, escaped.data, "-", "\\-");
    fprintf(out, "%s\\&%s%s\n", before, dashed.data, after);
    buffer_release(&escaped);
    buffer_release(&dashed);
}
