/* Who sees what, in the database. Cones and walls are stored in place of the lists that follow from
 * them, so that a scene takes room in proportion to its points. */
#pragma once

#include "model/instance.h"
#include "store/store.h"

/* For an instance that has just been added. It stores nothing if sight is not limited. */
void store_add_sight(Store *store, int64_t id, const Instance *instance);

/* Gives the instance, which has its points, its sight. Returns what is wrong with that, or NULL. */
const char *store_load_sight(Store *store, int64_t id, Instance *instance);
