/* Random cubes of whole costs, of the kind that Balas and Saltzman made. */
#pragma once

#include "generate/layout.h"

/* The first takes the place of a family's cameras, and makes the whole instance. The second takes
 * that of its targets, and has no keys. */
extern const Layout cube_layout, cube_targets;
enum { CUBE_MIN, CUBE_MAX };
