/* Chooses how a node branches. docs/certificates.md says what a branch is. */
#pragma once

#include "solve/general/master.h"

typedef struct {
    uint32_t pivot;
    bool *member; /* by item */
    bool joined_first;
} Split;

/* Whether child 0 or 1 keeps a triple. */
bool split_keeps(const Split *split, size_t child, const Triple *triple);
/* What a choice can go by. */
typedef struct {
    const Cover *cover; /* just solved */
    const Triples *triples;
    const uint32_t *column; /* of each triple, if it has one */
    const uint32_t *live;   /* those that the node has */
    size_t count;
    const double *price;
    double room;

} Outlook;

/* The split is zeroed to start, with `member` all false. Each child loses a triple. False if each
 * target has only one. */
bool split_choose(const Outlook *outlook, Split *split);
