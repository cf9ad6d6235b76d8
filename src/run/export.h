/* An experiment's config, as something that runs without its data files. */
#pragma once

#include "base/buffer.h"
#include "io/mip/model.h"
#include "store/store.h"

/* Appends the stored text if it names no data file. Otherwise each family that read one is
 * rewritten to take its instances from this database. */
bool export_config(Store *store, const char *experiment, const Listener *remarks, Buffer *out,
                   Error *error);

/* The model of a scene, in units of a known cost if it needs them. */
MipModel export_model(const Problem *problem, const Objective *objective);
