#include "cli/progress.h"

#include "base/clock.h"
#include "base/number.h"

#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

Progress progress_start(void) {
    const bool terminal = isatty(STDERR_FILENO);
    const double now = clock_now();
    return (Progress){terminal, now, terminal ? 0 : now + 5};
}

bool progress_is_due(Progress *progress) {
    const double now = clock_now();
    if (now < progress->next)
        return false;
    progress->next = now + (progress->terminal ? 0.1 : real_min(now - progress->started, 1800));
    return true;
}

void progress_draw(double share, const char *text) {
    enum { FRAME = 9 }; /* the brackets, the percentage, and a column to spare */
    struct winsize window = {0};
    const int columns =
        ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col ? window.ws_col : 80;
    const int length = (int)real_min((double)strlen(text), real_max(0, columns - FRAME)),
              width = (int)real_min(40, real_max(0, columns - length - FRAME)),
              filled = (int)(width * share);
    fprintf(stderr, "\r[%.*s%*s] %3d%% %.*s\033[K", filled,
            "########################################", width - filled, "", (int)(100 * share),
            length, text);
}

void progress_clear(void) {
    fputs("\r\033[K", stderr);
}
