#include "base/process.h"

#include "base/file.h"
#include "base/number.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

bool process_start(const Launch *launch, pid_t *child, Error *error) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    const int streams[] = {launch->input, launch->output, launch->errors};
    for (int i = 0; i < 3; i++) {
        if (streams[i])
            posix_spawn_file_actions_adddup2(&actions, streams[i], i);
        else
            posix_spawn_file_actions_addopen(&actions, i, "/dev/null", O_RDWR, 0);
    }
    if (launch->folder)
        posix_spawn_file_actions_addchdir_np(&actions, launch->folder);

    posix_spawnattr_t attributes;
    sigset_t all, none;
    sigfillset(&all);
    sigemptyset(&none);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &all);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setflags(&attributes, (short)(POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK |
                                                  (launch->own_group ? POSIX_SPAWN_SETPGROUP : 0)));

    char *const *arguments = NULL; /* POSIX omits the const that it honours */
    memcpy(&arguments, &launch->arguments, sizeof arguments);
    const int problem = posix_spawnp(child, launch->program ? launch->program : arguments[0],
                                     &actions, &attributes, arguments, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return !problem || fail_runtime(error, "cannot start %s: %s", arguments[0], strerror(problem));
}

bool process_has_ended(pid_t child) {
    siginfo_t info = {0};
    return waitid(P_PID, (id_t)child, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid;
}

int process_wait(pid_t child) {
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    return status;
}

void process_describe_end(int wait_status, char *text, size_t size) {
    if (WIFSIGNALED(wait_status))
        snprintf(text, size, "was killed by signal %d (%s)", WTERMSIG(wait_status),
                 strsignal(WTERMSIG(wait_status)));
    else
        snprintf(text, size, "exited with status %d", WEXITSTATUS(wait_status));
}

static void read_from_start(int descriptor, Buffer *out) {
    char chunk[1 << 14];
    ssize_t length = 0;
    for (off_t at = 0; (length = pread(descriptor, chunk, sizeof chunk, at)) > 0; at += length)
        buffer_append(out, chunk, (size_t)length);
}

bool process_capture(const char *const *arguments, const char *folder, Buffer *output,
                     Error *error) {
    const Launch launch = {.arguments = arguments,
                           .folder = folder,
                           .output = memfd_create("output", MFD_CLOEXEC),
                           .errors = memfd_create("errors", MFD_CLOEXEC)};
    pid_t child = 0;
    bool ok = process_start(&launch, &child, error);
    const int status = ok ? process_wait(child) : 0;
    if (status) {
        char end[100];
        Buffer errors = {0};
        read_from_start(launch.errors, &errors);
        while (errors.length && errors.data[errors.length - 1] == '\n')
            buffer_truncate(&errors, errors.length - 1);
        process_describe_end(status, end, sizeof end);
        ok = fail_runtime(error, "%s %s: %s", arguments[0], end, buffer_text(&errors));
        buffer_release(&errors);
    }
    read_from_start(launch.output, output);
    close(launch.output);
    close(launch.errors);
    return ok;
}

static bool is_program(const char *path) {
    return file_is_regular(path) && access(path, X_OK) == 0;
}

const char *process_find(Pool *pool, const char *name, const char *folder) {
    if (strchr(name, '/')) {
        const char *path = path_join(pool, folder, name);
        return is_program(path) ? path : NULL;
    }
    const char *search = getenv("PATH");
    char *rest = pool_text(pool, search ? search : "/bin:/usr/bin");
    for (const char *entry; (entry = strsep(&rest, ":"));) {
        const char *path = path_join(pool, folder, path_join(pool, *entry ? entry : ".", name));
        if (is_program(path))
            return path;
    }
    return NULL;
}

/* Reads the start of a file under /proc or /sys without allocating. */
static bool read_small(const char *path, char *text, size_t size) {
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    const ssize_t length = read(descriptor, text, size - 1);
    close(descriptor);
    text[length > 0 ? length : 0] = '\0';
    return length > 0;
}

size_t process_cores(void) {
    cpu_set_t allowed;
    size_t cores =
        sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? (size_t)CPU_COUNT(&allowed) : 1;
    char text[64];
    if (read_small("/sys/fs/cgroup/cpu.max", text,
                   sizeof text)) { /* a container's "quota period" */
        char *end = NULL;
        const double quota = strtod(text, &end), period = strtod(end, NULL);
        if (quota > 0 && period > 0)
            cores = size_min(cores, (size_t)ceil(quota / period));
    }
    return size_max(cores, 1);
}

size_t process_own_size(const char *field) {
    char text[4096];
    const char *found =
        read_small("/proc/self/status", text, sizeof text) ? strstr(text, field) : NULL;
    return found ? 1024 * strtoul(found + strlen(field), NULL, 10) : 0;
}

size_t process_group_resident(pid_t group) {
    enum { RESIDENT_FIELD = 24 }; /* proc(5) */
    DIR *processes = opendir("/proc");
    if (!processes)
        return 0;
    size_t pages = 0;
    for (const struct dirent *entry; (entry = readdir(processes));) {
        const pid_t process = (pid_t)strtol(entry->d_name, NULL, 10);
        if (process <= 0 || getpgid(process) != group)
            continue;
        char path[64], text[1024];
        snprintf(path, sizeof path, "/proc/%ld/stat", (long)process);
        const char *at = read_small(path, text, sizeof text) ? strrchr(text, ')') : NULL;
        for (int field = 2; at && field < RESIDENT_FIELD; field++)
            at = strchr(at + 1, ' ');
        pages += at ? strtoul(at, NULL, 10) : 0;
    }
    closedir(processes);
    return pages * (size_t)sysconf(_SC_PAGESIZE);
}
