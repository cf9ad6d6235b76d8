/* Starting other programs, always from an argument list and never through a shell. */
#pragma once

#include "base/buffer.h"

#include <sys/types.h>

typedef struct {
    const char *const *arguments; /* ends with NULL */
    const char *program;          /* NULL: the first argument, looked up in PATH */
    const char *folder;           /* NULL: the current one */
    int input, output, errors;    /* the child's standard streams; 0 stands for /dev/null */
    bool own_group;               /* a new process group, whose id is the child's */
} Launch;

/* If it fails, errno has the cause too. */
bool process_start(const Launch *launch, pid_t *child, Error *error);

/* The same, but the child is a copy of this process, which closes `unwanted` and then calls `serve`
 * for its exit status. Of the launch it takes `input`, `output` and `own_group`. */
bool process_fork(const Launch *launch, int (*serve)(void), int unwanted, pid_t *child,
                  Error *error);

/* Does not wait, and leaves the child a zombie, so that its number still names its group. */
bool process_has_ended(pid_t child);

typedef enum {
    PROCESS_RUNNING, /* on a processor, or waiting for one */
    PROCESS_PAUSED,  /* for a timer or a disk, so it will go on by itself */
    PROCESS_BLOCKED, /* on anything else, such as a child; or it is gone */
    PROCESS_READING, /* its standard input */
} ProcessState;

/* Of its first thread. Where the kernel hides its system call, it is running or blocked. */
ProcessState process_state(pid_t pid);

/* Whether it and those below it are all blocked or reading, as far as the kernel lists them. */
bool process_tree_is_blocked(pid_t pid);

/* Waits for the child, and returns its wait status. */
int process_wait(pid_t child);

/* Says how a process ended: "exited with status 3", "was killed by signal 9 (Killed)". */
void process_describe_end(int wait_status, char *text, size_t size);

/* Runs a program to its end, and appends its standard output. If it fails, the error holds its
 * standard error. */
bool process_capture(const char *const *arguments, const char *folder, Buffer *output,
                     Error *error);

/* The file that running `name` from `folder` would start, or NULL. */
const char *process_find(Pool *pool, const char *name, const char *folder);

/* The cores that this process may use. */
size_t process_cores(void);

/* A size in /proc/self/status, such as "VmHWM:", in bytes; 0 if it is not there. */
size_t process_own_size(const char *field);
