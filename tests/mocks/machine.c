/* Preloaded into foadb to stand for other machines. Each variable turns on one part:
 *
 *   MOCK_LOCK_ERRNO  every lock of a file fails with this number, as on some network disks
 *   MOCK_ROOT        a folder that stands for / in /proc/self/cgroup and /sys/fs/cgroup
 *   MOCK_THREAD      a thread starts at load, as OpenBLAS's do
 *   MOCK_NO_TEMP     no temporary folder can be made
 *   MOCK_NO_START    starting this program fails as if the user had too many processes */
#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <linux/fcntl.h>

int mock_fcntl(int descriptor, int command, ...) __asm__("fcntl64");
/* A SQLite that was built against an older glibc calls it by this name. */
int mock_old_fcntl(int descriptor, int command, ...) __asm__("fcntl")
    __attribute__((alias("fcntl64")));
int mock_open(const char *path, int flags, ...) __asm__("open");
char *mock_mkdtemp(char *pattern) __asm__("mkdtemp");
int mock_spawn(pid_t *child, const char *program, const void *actions, const void *attributes,
               char *const *arguments, char *const *variables) __asm__("posix_spawnp");

#define FIND_REAL(name) (*(void **)&real = dlsym(RTLD_NEXT, name))

int mock_fcntl(int descriptor, int command, ...) {
    va_list rest;
    va_start(rest, command);
    void *argument = va_arg(rest, void *);
    va_end(rest);
    const char *number = getenv("MOCK_LOCK_ERRNO");
    if (number && (command == F_SETLK || command == F_SETLKW || command == F_GETLK)) {
        errno = (int)strtol(number, NULL, 10);
        return -1;
    }
    int (*real)(int, int, ...) = NULL;
    FIND_REAL("fcntl64");
    return real(descriptor, command, argument);
}

int mock_open(const char *path, int flags, ...) {
    va_list rest;
    va_start(rest, flags);
    const unsigned mode = va_arg(rest, unsigned);
    va_end(rest);
    char moved[4096];
    const char *root = getenv("MOCK_ROOT");
    snprintf(moved, sizeof moved, "%s%s", root && strstr(path, "/cgroup") ? root : "", path);
    int (*real)(const char *, int, ...) = NULL;
    FIND_REAL("open");
    return real(moved, flags, mode);
}

char *mock_mkdtemp(char *pattern) {
    char *(*real)(char *) = NULL;
    FIND_REAL("mkdtemp");
    errno = EROFS;
    return getenv("MOCK_NO_TEMP") ? NULL : real(pattern);
}

int mock_spawn(pid_t *child, const char *program, const void *actions, const void *attributes,
               char *const *arguments, char *const *variables) {
    const char *refused = getenv("MOCK_NO_START");
    __typeof__(mock_spawn) *real = NULL;
    FIND_REAL("posix_spawnp");
    return refused && strcmp(refused, program) == 0
               ? EAGAIN
               : real(child, program, actions, attributes, arguments, variables);
}

static void *idle(void *unused) {
    for (;;)
        pause();
    return unused;
}

__attribute__((constructor)) static void start_thread(void) {
    pthread_t thread;
    if (getenv("MOCK_THREAD"))
        pthread_create(&thread, NULL, idle, NULL);
}
