/* Brings a find's lengths closer together. */
#pragma once

#include "hunt/simplifier.h"

void narrow_scales(Simplifier *simplifier);
