/* Whole files, folders and paths. */
#pragma once

#include "base/buffer.h"

/* Appends the file's bytes. Never use it on a database that this process has open: closing the
 * file would drop SQLite's locks. */
bool file_read(const char *path, Buffer *out, Error *error);

/* Reads the start of a file under /proc or /sys as a string, without allocating. */
bool file_peek(const char *path, char *text, size_t size);

/* Writes under another name and then renames, so that the path never holds half a file. */
bool file_write(const char *path, const Buffer *contents, Error *error);
bool file_copy(const char *from, const char *to, Error *error);

bool file_exists(const char *path);
bool file_is_regular(const char *path);
bool file_is_same(const char *a, const char *b);

/* Writes all the bytes, through interruptions and short writes. */
bool descriptor_write(int descriptor, const void *bytes, size_t length);

/* Makes the folder and those above it. */
bool folder_make(const char *path, Error *error);

/* Makes a new folder, named as the pattern with its last six characters replaced, and returns its
 * path or NULL. Its permissions are the usual ones. */
char *folder_make_unique(Pool *pool, const char *pattern, Error *error);

/* Makes a private folder under $TMPDIR, or else where it can. Returns its absolute path or NULL. */
char *folder_make_temporary(Pool *pool, Error *error);
void folder_remove(const char *path);

/* The names in a folder, in order, or none if it cannot be read. They live in the pool. */
size_t folder_list(const char *path, Pool *pool, const char ***names);

/* `path` if it is absolute, else `path` under `folder`. */
char *path_join(Pool *pool, const char *folder, const char *path) NEVER_NULL;
char *path_absolute(Pool *pool, const char *path) NEVER_NULL;
char *path_folder(Pool *pool, const char *path) NEVER_NULL;
const char *path_name(const char *path) NEVER_NULL;

/* The folder that a leading ~ or ~user stands for, as in a shell. NULL if there is none, or if the
 * path as it stands names a file under `folder`. */
const char *path_home(Pool *pool, const char *folder, const char *path);

/* The path with that folder in place of its ~. */
char *path_expand(Pool *pool, const char *folder, const char *path) NEVER_NULL;

/* Whether no ".." of an absolute path climbs above the root. */
bool path_stays_below_root(const char *path);

/* The path of the running program. */
char *path_of_self(Pool *pool) NEVER_NULL;
