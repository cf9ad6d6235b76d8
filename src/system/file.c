#include "system/file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <limits.h>
#include <pwd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool file_read(const char *path, Buffer *out, Error *error) {
    FILE *file = fopen(path, "rbe");
    if (!file)
        return fail_input(error, "%s: cannot read it: %s", path, strerror(errno));
    char chunk[1 << 14];
    while (!feof(file) && !ferror(file))
        buffer_append(out, chunk, fread(chunk, 1, sizeof chunk, file));
    const bool ok =
        !ferror(file) || fail_input(error, "%s: cannot read it: %s", path, strerror(errno));
    fclose(file);
    return ok;
}

bool file_peek(const char *path, char *text, size_t size) {
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    const ssize_t length = read(descriptor, text, size - 1);
    close(descriptor);
    text[length > 0 ? length : 0] = '\0';
    return length > 0;
}

bool descriptor_write(int descriptor, const void *bytes, size_t length) {
    for (const char *at = bytes; length;) {
        const ssize_t written = write(descriptor, at, length);
        if (written < 0 && errno != EINTR)
            return false;
        if (written > 0) {
            at += written;
            length -= (size_t)written;
        }
    }
    return true;
}

/* Copies what is left of `from`, which is -1 for nothing. */
static bool descriptor_copy(int from, int to) {
    char chunk[1 << 16];
    for (ssize_t length; from >= 0 && (length = read(from, chunk, sizeof chunk)) != 0;)
        if (length < 0 ? errno != EINTR : !descriptor_write(to, chunk, (size_t)length))
            return false;
    return true;
}

static bool write_whole(const char *path, const Buffer *contents, int source, Error *error) {
    /* Renaming would replace a device, a pipe or a link such as /dev/stdout: write through it. */
    struct stat status;
    const bool in_place = lstat(path, &status) == 0 && !S_ISREG(status.st_mode);
    Pool pool = {0};
    const char *draft = in_place ? path : pool_printf(&pool, "%s.%ld.tmp", path, (long)getpid());
    const int descriptor =
        open(draft, O_WRONLY | O_CLOEXEC | O_CREAT | (in_place ? O_TRUNC : O_EXCL), 0666);
    bool ok = descriptor >= 0 && descriptor_write(descriptor, contents->data, contents->length) &&
              descriptor_copy(source, descriptor);
    if (descriptor >= 0)
        ok = close(descriptor) == 0 && ok;
    ok = ok && (in_place || rename(draft, path) == 0);
    if (!ok)
        error_set(error, ERROR_RUNTIME, "%s: cannot write it: %s", path, strerror(errno));
    if (!ok && !in_place && descriptor >= 0)
        unlink(draft);
    pool_release(&pool);
    return ok;
}

bool file_write(const char *path, const Buffer *contents, Error *error) {
    return write_whole(path, contents, -1, error);
}

bool file_copy(const char *from, const char *to, Error *error) {
    const int source = open(from, O_RDONLY | O_CLOEXEC);
    if (source < 0)
        return fail_input(error, "%s: cannot read it: %s", from, strerror(errno));
    const bool ok = write_whole(to, &(Buffer){0}, source, error);
    close(source);
    return ok;
}

bool file_exists(const char *path) {
    return access(path, F_OK) == 0;
}

bool file_is_regular(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool file_is_same(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

bool folder_make(const char *path, Error *error) {
    Buffer prefix = {0};
    bool ok = true;
    for (const char *at = path; ok && *at; at++) {
        buffer_add_char(&prefix, *at);
        if ((at[1] == '/' || !at[1]) && mkdir(prefix.data, 0777) != 0 && errno != EEXIST)
            ok =
                fail_runtime(error, "%s: cannot make the folder: %s", prefix.data, strerror(errno));
    }
    buffer_release(&prefix);
    return ok;
}

char *folder_make_unique(Pool *pool, const char *pattern, Error *error) {
    char *path = pool_text(pool, pattern);
    if (!mkdtemp(path)) {
        error_set(error, ERROR_RUNTIME, "%s: cannot make the folder: %s", pattern, strerror(errno));
        return NULL;
    }
    const mode_t mask = umask(0);
    umask(mask);
    struct stat status = {0};
    stat(path, &status); /* a group's folder passes on its group, and that it does so */
    chmod(path, (0777 & ~mask) | (status.st_mode & S_ISGID));
    return path;
}

char *folder_make_temporary(Pool *pool, Error *error) {
    const char *const bases[] = {getenv("TMPDIR"), "/tmp", "/var/tmp"};
    for (size_t i = 0; i < COUNT_OF(bases); i++) {
        if (!bases[i] || !*bases[i])
            continue;
        char *path = path_absolute(pool, path_join(pool, bases[i], "foadb-XXXXXX"));
        if (mkdtemp(path))
            return path;
    }
    error_set(error, ERROR_RUNTIME, "cannot make a folder in $TMPDIR, /tmp or /var/tmp: %s",
              strerror(errno));
    return NULL;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk) {
    (void)status, (void)type, (void)walk;
    remove(path);
    return 0;
}

void folder_remove(const char *path) {
    nftw(path, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

size_t folder_list(const char *path, Pool *pool, const char ***names) {
    struct dirent **entries = NULL;
    const int found = scandir(path, &entries, NULL, alphasort);
    const size_t count = found < 0 ? 0 : (size_t)found;
    *names = pool_array(pool, count, sizeof **names);
    for (size_t i = 0; i < count; i++) {
        (*names)[i] = pool_text(pool, entries[i]->d_name);
        free(entries[i]);
    }
    free(entries);
    return count;
}

char *path_join(Pool *pool, const char *folder, const char *path) {
    if (*path == '/' || strcmp(folder, ".") == 0)
        return pool_text(pool, path);
    return pool_printf(pool, "%s/%s", strcmp(folder, "/") == 0 ? "" : folder, path);
}

const char *path_home(Pool *pool, const char *folder, const char *path) {
    if (*path != '~' || file_is_regular(path_join(pool, folder, path)))
        return NULL;
    const char *user = pool_printf(pool, "%.*s", (int)strcspn(path + 1, "/"), path + 1),
               *home = *user ? NULL : getenv("HOME");
    if (home && *home)
        return path_absolute(pool, home);
    const struct passwd *account = *user ? getpwnam(user) : getpwuid(getuid());
    return account ? pool_text(pool, account->pw_dir) : NULL;
}

char *path_expand(Pool *pool, const char *folder, const char *path) {
    const char *home = path_home(pool, folder, path);
    return home ? pool_printf(pool, "%s%s", home, path + strcspn(path, "/"))
                : pool_text(pool, path);
}

char *path_absolute(Pool *pool, const char *path) {
    char current[PATH_MAX];
    if (!getcwd(current, sizeof current))
        return pool_text(pool, path);
    return strcmp(path, ".") == 0 ? pool_text(pool, current) : path_join(pool, current, path);
}

char *path_folder(Pool *pool, const char *path) {
    const char *slash = strrchr(path, '/');
    if (!slash)
        return pool_text(pool, ".");
    return pool_printf(pool, "%.*s", slash == path ? 1 : (int)(slash - path), path);
}

const char *path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool path_stays_below_root(const char *path) {
    for (size_t depth = 0, length; *(path += strspn(path, "/")); path += length) {
        length = strcspn(path, "/");
        if (length == 2 && strncmp(path, "..", 2) == 0 && depth-- == 0)
            return false;
        depth += strncmp(path, "..", length) != 0;
    }
    return true;
}

char *path_of_self(Pool *pool) {
    char path[PATH_MAX] = "";
    return pool_text(pool, readlink("/proc/self/exe", path, sizeof path - 1) > 0 ? path : "foadb");
}
