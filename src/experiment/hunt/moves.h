/* Random scenes, and random changes to one. */
#pragma once

#include "experiment/hunt/genome.h"

/* From evenly spaced cameras to lengths that are twelve powers of ten apart. */
void moves_start(Genome genome, Random *random);

/* Makes one to four moves. A move multiplies by about e^s, for an s from `finest` to 10. */
void moves_make(Genome genome, double finest, Random *random);
