/* The processes that this one has started, at any remove and in any group or session. */
#pragma once

#include "base/memory.h"

#include <stdbool.h>
#include <sys/types.h>

typedef struct {
    pid_t pid, parent, group;
    pid_t apart;     /* the child that it is set apart with, or 0 */
    size_t resident; /* bytes */
} Descendant;

typedef LIST(Descendant) Descendants;

/* From now on, a descendant whose parent ends becomes a child of this process. */
void descendants_adopt(void);

/* A child that leads its own group may be set apart, with that group and all that they start. */
enum { MAX_APART = 64 };
void descendants_set_apart(pid_t child, bool apart);

/* Replaces the list's items by those that are set apart with `child`, or for 0 by all others. Zero
 * it to start, and free them. */
void descendants_list(Descendants *list, pid_t child);

/* Their resident bytes, with a page that several share counted once. Where that is no more than
 * `known`, it may return `known` instead, which saves reading their page tables. */
size_t descendants_memory(const Descendants *list, size_t known);

/* Kills all that are not set apart, and reaps them. */
void descendants_end(void);
