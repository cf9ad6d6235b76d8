/* The evidence for a bound, as a solver writes it and the checker reads it. This file has only its
 * form. docs/certificates.md gives the meaning of each kind. */
#pragma once

#include "model/problem.h"

typedef enum {
    CERTIFICATE_NONE,
    CERTIFICATE_PRICES,     /* dual values of the cameras, which give a Lagrangian bound */
    CERTIFICATE_POOLING,    /* no rows: the bound follows from the sorted depths and baselines */
    CERTIFICATE_TREE,       /* a branch-and-bound tree, with dual values at each node */
    CERTIFICATE_EXHAUSTION, /* no rows: the instance is small enough to try everything */
    CERTIFICATE_FLOOR,      /* no rows: each target has its nearest cameras at a right angle */
    CERTIFICATE_COVER,      /* a tree whose branches fix one column to 1 or to 0 */
    CERTIFICATE_PARTS,      /* a certificate for each part that shares no camera with another */
    CERTIFICATE_KINDS
} CertificateKind;

/* By kind; NULL for none. */
extern const char *const certificate_names[CERTIFICATE_KINDS];

/* A tree with more prices than this is not kept. They take 24 bytes each while it is built. */
enum { MAX_PRICES = 20000000 };

/* On a line, a value within this share of a threshold counts as meeting it, so that rounding
 * cannot hide a pair from a proof. */
#define THRESHOLD_SLACK 1e-13

/* A floor that would take more distances than this, or a tenth of a second, uses the box around
 * the cameras. Stored floors depend on the number. */
#define MAX_FLOOR_DISTANCES 1e8

/* Whether the general problem may have a certificate by exhaustion, whose check takes a step for
 * each target, set of cameras and pair. */
static inline bool is_exhaustible(size_t n, size_t m) {
    return m <= 12 && n << m <= 1 << 20;
}

static inline bool certificate_has_nodes(CertificateKind kind) {
    return kind == CERTIFICATE_TREE || kind == CERTIFICATE_COVER || kind == CERTIFICATE_PARTS;
}

static inline bool certificate_has_prices(CertificateKind kind) {
    return kind == CERTIFICATE_PRICES || certificate_has_nodes(kind);
}

/* On a line: the price of the cameras from `rank` up to the next rank listed for this node and
 * side. In the general problem, `side` says what the row is. A price there replaces the one at the
 * node's parent. */
typedef struct {
    uint32_t node, side, rank;
    double price;
} DualValue;

enum {
    ROW_CAMERA, /* the price of the camera at index `rank` */
    ROW_SET,    /* the price of set number `rank` */
    ROW_PART,   /* a part starts: `rank` is the kind of its certificate, and `price` its bound */
    ROW_MEMBER  /* plus the number of a set: the camera at index `rank` is in it */
};

/* A row of the branching decision at a node. Nodes are numbered in preorder. What the fields mean
 * depends on the kind and the geometry, and docs/certificates.md has each case. */
typedef struct {
    uint32_t node, target, side, rank;
    uint32_t below_first; /* 0 or 1: the order of the two children */
} Branch;

/* Zero it to start. Both lists ascend by node, and prices then by side and rank. */
typedef struct {
    CertificateKind kind;
    double bound;
    LIST(DualValue) prices;
    LIST(Branch) branches;
} Certificate;

void certificate_release(Certificate *certificate);
