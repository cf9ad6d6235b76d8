#include "system/process.h"

#include "base/number.h"
#include "system/cgroup.h"
#include "system/file.h"

#include <errno.h>
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/syscall.h>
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
    if (problem)
        error_set(error, ERROR_RUNTIME, "cannot start %s: %s", arguments[0], strerror(problem));
    errno = problem;
    return !problem;
}

bool process_fork(const Launch *launch, int (*serve)(void), int unwanted, pid_t *child,
                  Error *error) {
    *child = fork();
    if (*child >= 0 && launch->own_group)
        setpgid(*child, 0); /* in both, since either may run first */
    if (*child)
        return *child > 0 ||
               fail_runtime(error, "cannot start %s: %s", launch->arguments[0], strerror(errno));
    for (int number = 1; number < SIGSYS; number++)
        if (number != SIGSEGV && number != SIGBUS && number != SIGFPE) /* a sanitizer's */
            signal(number, SIG_DFL);
    close(unwanted);
    _exit(dup2(launch->input, STDIN_FILENO) < 0 || dup2(launch->output, STDOUT_FILENO) < 0
              ? EXIT_FAILURE
              : serve());
}

bool process_has_ended(pid_t child) {
    siginfo_t info = {0};
    return waitid(P_PID, (id_t)child, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid;
}

ProcessState process_state(pid_t pid) {
    char path[64], text[128];
    snprintf(path, sizeof path, "/proc/%ld/syscall", (long)pid);
    if (!file_peek(path, text, sizeof text)) {
        snprintf(path, sizeof path, "/proc/%ld/stat", (long)pid);
        const char *name_end = file_peek(path, text, sizeof text) ? strrchr(text, ')') : NULL;
        return name_end && strncmp(name_end, ") R", 3) == 0 ? PROCESS_RUNNING : PROCESS_BLOCKED;
    }
    char *arguments = NULL;
    const long call = strtol(text, &arguments, 10);
    if (arguments == text) /* the word "running" */
        return PROCESS_RUNNING;
    const bool first_is_0 = !strtoul(arguments, NULL, 16); /* a descriptor, or a count of them */
    if (call == SYS_read && first_is_0)
        return PROCESS_READING;
    return call == SYS_nanosleep || call == SYS_clock_nanosleep || call == SYS_fsync ||
                   call == SYS_fdatasync || (call == SYS_pselect6 && first_is_0)
               ? PROCESS_PAUSED
               : PROCESS_BLOCKED;
}

bool process_tree_is_blocked(pid_t pid) {
    char path[64], children[1024];
    snprintf(path, sizeof path, "/proc/%ld/task/%ld/children", (long)pid, (long)pid);
    bool blocked = process_state(pid) >= PROCESS_BLOCKED;
    char *at = blocked && file_peek(path, children, sizeof children) ? children : NULL;
    for (long child; blocked && at && (child = strtol(at, &at, 10)) > 0;)
        blocked = process_tree_is_blocked((pid_t)child);
    return blocked;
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

size_t process_cores(void) {
    cpu_set_t allowed;
    const size_t cores =
        sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? (size_t)CPU_COUNT(&allowed) : 1;
    return size_max(size_min(cores, cgroup_cores()), 1);
}

size_t process_own_size(const char *field) {
    char text[4096];
    const char *found =
        file_peek("/proc/self/status", text, sizeof text) ? strstr(text, field) : NULL;
    return found ? 1024 * strtoul(found + strlen(field), NULL, 10) : 0;
}
