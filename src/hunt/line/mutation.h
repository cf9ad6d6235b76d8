/* Random scenes, and random changes to one. */
#pragma once

#include "hunt/line/encoding.h"

/* From evenly spaced cameras to lengths that are twelve powers of ten apart. */
void moves_start(LineEncoding lengths, Random *random);

/* Pads a smaller scene with cameras and targets, in some way that may leave its gap as it is. */
void moves_grow(LineEncoding lengths, LineEncoding smaller, Random *random);

/* Makes one to four moves. A move multiplies by about e^s, for an s from `finest` to 10. Unless
 * `sideways`, no move is spent on where targets are along the line. */
void moves_make(LineEncoding lengths, double finest, bool sideways, Random *random);
