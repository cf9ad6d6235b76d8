/* A scene as a hunt handles it: an array of coordinates, whose order is its terrain's. */
#pragma once

#include "model/problem.h"

/* Scenes whose lengths are further apart than this are suspected of showing only rounding. */
#define MILD_RANGE 1e6

typedef struct {
    const struct Terrain *terrain;
    size_t n;
    double *number;
} Sketch;

size_t sketch_numbers(Sketch sketch);
Sketch sketch_make(Pool *pool, const struct Terrain *terrain, size_t n);
void sketch_copy(Sketch to, Sketch from);

/* Fills an empty instance, or moves the points of one that it filled before. */
void sketch_to_instance(Sketch sketch, Instance *instance);
/* For a terrain's part in that. */
void sketch_place(Points *points, char prefix, size_t index, double x, double y);

/* To so many significant digits, and then `steps` of the last digit further. No digit makes 0. */
double number_rounded(double value, int digits, int steps);
/* The fewest with which it stays the same. */
int number_digits(double value);
