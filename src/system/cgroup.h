/* What Linux's control groups allow this process, under either version and at any depth. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* The least quota of processors among its group and those above it, rounded up; SIZE_MAX if none.
 */
size_t cgroup_cores(void);

/* How many processes of its group the kernel has killed for lack of memory; 0 if unknown. */
uint64_t cgroup_kills(void);
