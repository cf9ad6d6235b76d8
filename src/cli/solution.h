/* Printing and plotting a solution, which solve and show share. */
#pragma once

#include "cli/command.h"
#include "report/charts/drawing.h"

#define PLOT_OPTION                                                                                \
    { "--plot", 0, "FILE", "Draw the solution with gnuplot, as .svg, .pdf or .png.", NULL, 0 }

/* The kind of picture that the name asks for, or NULL with an error. */
const char *plot_kind(const char *path, Error *error);

/* Writes the picture, and says so if it has only a part of the scene. Releases the chart. */
bool plot_write(Chart *chart, const char *path, Error *error);

/* `format` is the name of one. `pairings` may be NULL. */
void print_assignment(const Instance *instance, const Pairing *pairings, const char *format);
