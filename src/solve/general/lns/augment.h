/* Gives a target one more camera along an augmenting path: it takes another target's camera, that
 * one takes a third's in its place, and so on until one takes an idle camera or goes without a
 * pair. Dijkstra's algorithm finds a path of small reduced cost. The prices keep the search near
 * its start, and since they are not exact, the path may not be the best. */
#pragma once

#include "solve/general/lns/packing.h"

typedef struct {
    double length;
    uint32_t from;    /* the camera that its taker gives up, or NO_CAMERA at the start */
    uint32_t reached; /* the number of the last search that did, plus 1 once it is settled */
} CameraLabel;

typedef struct {
    float length;
    uint32_t camera;
} QueuedCamera;

typedef struct {
    Packing *packing;
    /* The cameras that each target may turn to, from near[first_near[k]] on. */
    size_t *first_near;
    LIST(uint32_t) near;
    CameraLabel *labels;
    uint32_t *expanded; /* by target: the number of the last search that went through it */
    uint32_t search;
    LIST(QueuedCamera) queue;
    double unit; /* a reduced cost that is typical of the assignment */
} Augmenter;

typedef struct {
    uint32_t target;
    double longest;     /* a path of this length is of no use */
    double freed_price; /* that of the cameras that were freed for it, if any may stay idle */
    double noise;       /* added at random to the choices of a first camera */
    size_t most;        /* cameras to settle */
} PathRequest;

Augmenter augmenter_make(Packing *packing, Pool *memory);
void augmenter_release(Augmenter *augmenter);

/* Lets each target turn to the cameras of its columns in the pool, or to all that see it if those
 * are at most `wide`. */
void augmenter_list_near(Augmenter *augmenter, size_t wide);

/* Returns whether it found a path, and took it. */
bool augment(Augmenter *augmenter, const PathRequest *request);
