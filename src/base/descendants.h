/* The processes that this one has started, at any remove and in any group or session. */
#pragma once

#include "base/memory.h"

#include <sys/types.h>

typedef struct {
    pid_t pid, parent, group;
    size_t resident; /* bytes */
} Descendant;

typedef LIST(Descendant) Descendants;

/* From now on, a descendant whose parent ends becomes a child of this process. */
void descendants_adopt(void);

/* Replaces the list's items. Zero it to start, and free them. */
void descendants_list(Descendants *list);

/* Their resident bytes, with a page that several share counted once. Where that is no more than
 * `known`, it may return `known` instead, which saves reading their page tables. */
size_t descendants_memory(const Descendants *list, size_t known);

/* Kills them all, and reaps them. */
void descendants_end(void);
