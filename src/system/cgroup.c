#include "system/cgroup.h"

#include "base/number.h"
#include "system/file.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A group's folder. In a container only the top of the path exists, so a walk goes on upwards. */
typedef struct {
    char path[PATH_MAX];
    size_t root; /* the length of the mount point */
    bool unified;
} Group;

static bool lists(const char *controllers, const char *wanted) {
    for (size_t length; *controllers; controllers += length + (controllers[length] == ',')) {
        length = strcspn(controllers, ",");
        if (length == strlen(wanted) && strncmp(controllers, wanted, length) == 0)
            return true;
    }
    return false;
}

/* Each line is id:controllers:path. Version 2 has the controllers that no line of version 1 has. */
static Group group_of(const char *controller) {
    Group group = {"/sys/fs/cgroup", strlen("/sys/fs/cgroup"), true};
    char text[8192];
    char *rest = file_peek("/proc/self/cgroup", text, sizeof text) ? text : NULL;
    for (char *path; group.unified && (path = strsep(&rest, "\n"));) {
        strsep(&path, ":");
        const char *controllers = strsep(&path, ":");
        if (!path || (*controllers && !lists(controllers, controller)))
            continue;
        group.unified = !*controllers;
        snprintf(group.path, sizeof group.path, "/sys/fs/cgroup%s%.200s", group.unified ? "" : "/",
                 controllers);
        group.root = strlen(group.path);
        strncat(group.path, path, sizeof group.path - group.root - 1);
    }
    return group;
}

static bool group_up(Group *group) {
    char *slash = strrchr(group->path + group->root, '/');
    if (slash)
        *slash = '\0';
    return slash != NULL;
}

static const char *group_read(const Group *group, const char *name, char text[static 512]) {
    char path[PATH_MAX + 40];
    snprintf(path, sizeof path, "%s/%s", group->path, name);
    return file_peek(path, text, 512) ? text : "";
}

size_t cgroup_cores(void) {
    Group group = group_of("cpu");
    size_t cores = SIZE_MAX;
    do {
        char text[512], *end = NULL;
        const double quota =
            strtod(group_read(&group, group.unified ? "cpu.max" : "cpu.cfs_quota_us", text), &end);
        const double period =
            strtod(group.unified ? end : group_read(&group, "cpu.cfs_period_us", text), NULL);
        if (quota > 0 && period > 0)
            cores = size_min(cores, (size_t)ceil(real_min(1e6, quota / period)));
    } while (group_up(&group));
    return cores;
}

uint64_t cgroup_kills(void) {
    static const char field[] = "oom_kill ";
    Group group = group_of("memory");
    do {
        char text[512];
        const char *found =
            strstr(group_read(&group, group.unified ? "memory.events" : "memory.oom_control", text),
                   field);
        if (found)
            return strtoull(found + strlen(field), NULL, 10);
    } while (group_up(&group));
    return 0;
}
