/* The certificates of the plane's objectives. docs/certificates.md gives the mathematics.
 *
 * An item is a target or a camera: target k is item k, and camera c is item n + c. A triple is a
 * target with two cameras. The rows of a branch all have one item, the pivot, as their `target`,
 * and each has another as its `rank`. Of the triples that hold the pivot, one child keeps those
 * that also hold one of the others, and is first if `below_first` is 1. The other keeps the rest.
 */
#pragma once

#include "model/certificate.h"
#include "model/triple_geometry.h"

/* A tree may leave no more triples than this after its first prices. */
enum { MAX_TRIPLES = 4000000 };

/* What a bound from prices gives up for rounding, for each unit of the sizes of its terms. */
#define PRICE_ERROR (8 * DBL_EPSILON)

/* The cost if each target's two nearest cameras stood at a right angle, less an allowance. In a
 * large scene, the box around the cameras stands for both. */
double floor_bound(const Objective *objective, const Instance *instance);
