/* The report: one HTML page that needs no network and no script. */
#pragma once

#include "base/buffer.h"
#include "store/scope.h"

/* Without gnuplot the page has no charts, and the listener hears so. With a `figures` folder, each
 * chart is also written there as SVG, PDF and CSV. */
bool page_write(Store *store, const Scope *scope, const char *figures, const Listener *remarks,
                Buffer *page, Error *error);
