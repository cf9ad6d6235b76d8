/* Files of sightings: each row says that a camera sees a target, in one frame or in all. */
#pragma once

#include "io/table/groups.h"
#include "io/table/summary.h"

enum { SEEN_CAMERA, SEEN_TARGET, SEEN_ROLES };

typedef struct {
    const char *name;
    Hash hash;
    size_t line; /* the first that has it */
} SeenId;

typedef struct {
    uint32_t frame;          /* its place among the groups, or 0 */
    uint32_t id[SEEN_ROLES]; /* places in `ids` */
} Sighting;

typedef struct {
    const char *source;   /* for messages; not owned */
    const Groups *frames; /* that it was read for, or NULL */
    bool by_frame;        /* it has their column */
    LIST(Sighting) rows;  /* in the order of the frames */
    LIST(SeenId) ids[SEEN_ROLES];
    Pool pool;
} SeenFile;

/* Rows of a frame that is not among `frames` are passed over. Release the file whatever this
 * returns.
 */
bool seen_file_parse(const Source *source, const Groups *frames, const ReadListeners *listeners,
                     SeenFile *file, Error *error);
void seen_file_release(SeenFile *file);

/* Refuses an id of this role that is not among the hashes, nor one of the first `numbered` that
 * foadb would make up, such as c3. */
bool seen_file_check(const SeenFile *file, size_t role, const Map *known, size_t numbered,
                     Error *error);

/* Narrows the instance's sight to the rows of its frame. Ids that it does not have are passed over.
 */
void seen_file_apply(const SeenFile *file, const Group *frame, Instance *instance);
