/* An order of points in the plane in which neighbours in the order are near each other. Every k-th
 * point of it is a far more even sample than a random one, and a run of it is a compact block. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Fills `order` with 0..count-1, along Hilbert's curve through the ranks of u and of v. Points that
 * ascend in both keep their order. O(count log count). */
void hilbert_order(const double *u, const double *v, size_t count, uint32_t *order);
