/* Gives one waiting target an item by a shortest augmenting path, as the Hungarian method would.
 *
 * Bids raise prices one at a time. A surplus of targets at one place must move every target between
 * there and a free item, which takes many bids; a path raises all those prices in one go.
 *
 * A thorough path keeps every target within the step of its best item, but searches the index
 * again for each target that it passes. A quick path costs a tenth of that. It offers a target only
 * its shortlist, the neighbours of its item, and those of the far items that it has liked. The last
 * keep a target from cycling between places. */
#pragma once

#include "solve/line/angles/auction.h"

enum { WINDOW = 12 }; /* neighbours: three vectors of the kernel. An index has at least as many. */

PathSearch *paths_make(Pool *pool, size_t n) NEVER_NULL;

/* Returns false if time ran out. */
bool paths_augment(Auction *auction, uint32_t target, bool thorough);

/* The item replaces a far item near it, or else of the oldest. */
void far_items_add(FarItems *far_items, uint32_t item);
