#include "system/descendants.h"

#include "base/clock.h"
#include "base/number.h"
#include "system/file.h"

#include <dirent.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

/* Seconds. A process that waits for a dead disk, or is another user's, cannot be killed. */
#define PATIENCE 0.3

void descendants_adopt(void) {
    prctl(PR_SET_CHILD_SUBREAPER, 1);
}

static struct {
    pid_t children[MAX_APART];
    size_t count;
} set_apart;

static size_t place_of(pid_t child) {
    size_t at = 0;
    while (at < set_apart.count && set_apart.children[at] != child)
        at++;
    return at;
}

void descendants_set_apart(pid_t child, bool apart) {
    const size_t at = place_of(child);
    if (apart && at == set_apart.count && at < MAX_APART)
        set_apart.children[set_apart.count++] = child;
    else if (!apart && at < set_apart.count)
        set_apart.children[at] = set_apart.children[--set_apart.count];
}

static pid_t apart_with(const Descendant *process, pid_t inherited) {
    return place_of(process->pid) < set_apart.count     ? process->pid
           : place_of(process->group) < set_apart.count ? process->group
                                                        : inherited;
}

static bool describe(pid_t pid, Descendant *process) {
    enum { PARENT = 4, GROUP = 5, RESIDENT = 24 }; /* fields of stat in proc(5) */
    char path[64], text[1024];
    snprintf(path, sizeof path, "/proc/%ld/stat", (long)pid);
    const char *at = file_peek(path, text, sizeof text) ? strrchr(text, ')') : NULL;
    unsigned long fields[RESIDENT + 1] = {0};
    for (int field = 3; at && field <= RESIDENT; field++)
        if ((at = strchr(at + 1, ' ')))
            fields[field] = strtoul(at, NULL, 10);
    *process = (Descendant){pid, (pid_t)fields[PARENT], (pid_t)fields[GROUP], 0,
                            fields[RESIDENT] * (size_t)sysconf(_SC_PAGESIZE)};
    return at != NULL;
}

void descendants_list(Descendants *list, pid_t child) {
    DIR *folder = opendir("/proc");
    list->count = 0;
    if (!folder)
        return;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        const pid_t pid = (pid_t)strtol(entry->d_name, NULL, 10);
        Descendant process;
        if (pid > 0 && describe(pid, &process))
            LIST_PUSH(*list, process);
    }
    closedir(folder);
    /* The first `found` are descendants, and the first `done` of those have had their turn. */
    Descendant *all = list->items;
    size_t found = 0;
    for (size_t done = 0; done <= found; done++) {
        const pid_t parent = done ? all[done - 1].pid : getpid();
        for (size_t i = found; i < list->count; i++)
            if (all[i].parent == parent) {
                Descendant next = all[i];
                next.apart = apart_with(&next, done ? all[done - 1].apart : 0);
                all[i] = all[found];
                all[found++] = next;
            }
    }
    list->count = 0;
    for (size_t i = 0; i < found; i++)
        if (all[i].apart == child)
            all[list->count++] = all[i];
}

static size_t sum_shares(const Descendants *list) {
    size_t total = 0;
    for (size_t i = 0; i < list->count; i++) {
        char path[64], text[2048];
        snprintf(path, sizeof path, "/proc/%ld/smaps_rollup", (long)list->items[i].pid);
        const char *share = file_peek(path, text, sizeof text) ? strstr(text, "\nPss:") : NULL;
        Descendant now = {0};
        if (share)
            total += 1024 * strtoul(share + strlen("\nPss:"), NULL, 10);
        else if (describe(list->items[i].pid, &now)) /* it has ended, or hides its pages */
            total += now.resident;
    }
    return total;
}

size_t descendants_memory(const Descendants *list, size_t known) {
    size_t sum = 0, largest = 0;
    for (size_t i = 0; i < list->count; i++) {
        sum += list->items[i].resident;
        largest = size_max(largest, list->items[i].resident);
    }
    if (sum <= known || sum == largest)
        return size_max(sum, known);
    /* Shares move as processes start and end, so that one reading may count a page twice. */
    const size_t first = sum_shares(list);
    return size_max(largest, first <= known ? first : size_min(first, sum_shares(list)));
}

void descendants_end(void) {
    Descendants list = {0};
    for (const double until = clock_now() + PATIENCE; clock_now() < until;) {
        /* With none set apart, the usual case of no child at all needs no look at /proc. */
        const pid_t reaped = set_apart.count ? 0 : waitpid(-1, NULL, WNOHANG);
        if (reaped > 0)
            continue;
        if (reaped == 0)
            descendants_list(&list, 0);
        if (reaped < 0 || (set_apart.count && !list.count))
            break;
        for (size_t i = 0; i < list.count; i++) {
            kill(list.items[i].pid, SIGKILL);
            waitpid(list.items[i].pid, NULL, WNOHANG);
        }
        clock_sleep(2e-4);
    }
    free(list.items);
}
