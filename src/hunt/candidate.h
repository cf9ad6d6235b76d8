/* A scene as a hunt handles it: an array of coordinates, whose order is its search space's. */
#pragma once

#include "model/problem.h"

/* Scenes whose lengths are further apart than this are suspected of showing only rounding. */
#define MILD_RANGE 1e6

typedef struct {
    const struct SearchSpace *space;
    size_t n;
    double *number;
} Candidate;

size_t candidate_numbers(Candidate candidate);
Candidate candidate_make(Pool *pool, const struct SearchSpace *space, size_t n);
void candidate_copy(Candidate to, Candidate from);

/* Fills an empty instance, or moves the points of one that it filled before. */
void candidate_to_instance(Candidate candidate, Instance *instance);
/* For a search space's part in that. */
void candidate_place(Points *points, char prefix, size_t index, double x, double y);

/* To so many significant digits, and then `steps` of the last digit further. No digit makes 0. */
double number_rounded(double value, int digits, int steps);
/* The fewest with which it stays the same. */
int number_digits(double value);
