/* The evidence for a bound, and the plain code that checks it without a solver.
 * docs/certificates.md gives the mathematics. */
#pragma once

#include "model/problem.h"

typedef enum {
    CERTIFICATE_NONE,
    CERTIFICATE_PRICES,     /* camera prices, from which the bound is computed */
    CERTIFICATE_POOLING,    /* needs no rows: the bound follows from the points */
    CERTIFICATE_TREE,       /* prices at each node of a search, which show that a bound holds */
    CERTIFICATE_EXHAUSTION, /* needs no rows: the scene is small enough to try everything */
    CERTIFICATE_FLOOR, /* needs no rows: each target has its nearest cameras at a right angle */
    CERTIFICATE_COVER, /* as a tree, but a branch takes one triple or bars it */
    CERTIFICATE_KINDS
} CertificateKind;

/* A tree with more prices than this is not kept. They take 24 bytes each while it is built. */
enum { MAX_PRICES = 20000000 };

/* By kind; NULL for none. */
extern const char *const certificate_names[CERTIFICATE_KINDS];

static inline bool certificate_has_nodes(CertificateKind kind) {
    return kind == CERTIFICATE_TREE || kind == CERTIFICATE_COVER;
}

static inline bool certificate_has_prices(CertificateKind kind) {
    return kind == CERTIFICATE_PRICES || certificate_has_nodes(kind);
}

/* On a line: the price of the cameras from `rank` up to the next rank listed for this node and
 * side. In the plane: `side` is 0, and the camera at index `rank` has this price in place of its
 * price at the node's parent. */
typedef struct {
    uint32_t node, side, rank;
    double price;
} DualValue;

/* On a line: one child keeps the target's demands below `rank` on this side, and the other keeps
 * the rest. In the plane: see check/plane/plane_check.h. Nodes are numbered in preorder. */
typedef struct {
    uint32_t node, target, side, rank;
    uint32_t below_first; /* 1 if the first child is the one below, else 0 */
} Branch;

/* Zero it to start. Both lists ascend by node, and prices then by side and rank. */
typedef struct {
    CertificateKind kind;
    double bound;
    LIST(DualValue) prices;
    LIST(Branch) branches;
} Certificate;

void certificate_release(Certificate *certificate);

/* The least cost that trying everything has found, less an allowance for rounding. */
double exhaustion_bound(double least, size_t n);

/* Checks that the certificate is well formed and proves its own `bound`. The scene admits the
 * objective. */
bool certificate_check(const Certificate *certificate, const Objective *objective,
                       const Problem *problem, Error *error);

/* The optimum of a small scene with no spare camera, by plain exhaustion, which is quicker than
 * `exact` up to this n. */
size_t exhaustion_reach(const Objective *objective);
double exhaustion_optimum(const Objective *objective, const Problem *problem);
