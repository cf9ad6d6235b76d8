/* Keeps each target's columns a sample of the Gibbs distribution, in which a column has the weight
 * exp(-charge / temperature). Lists of the cheapest would not do: at a high temperature every
 * target would list the same few cameras, and the prices would swing. Where a few columns have
 * nearly all the weight, a list is exact, and takes the sample's place. */
#pragma once

#include "solve/general/prices/column_pool.h"

enum { CAMERA_ORDERS = 4 };

typedef struct {
    ColumnPool *pool;
    /* Spatial orders of the cameras, and each camera's place in them. NULL where they are of no
     * use. */
    const uint32_t *order[CAMERA_ORDERS];
    uint32_t *place[CAMERA_ORDERS];
    size_t levels; /* steps along an order are up to 2 to this power */
    size_t steps;  /* of each column in a round */
    uint64_t round;
    double temperature;
    double drawn_at, *drawn_price; /* the temperature and the prices of the last round */
} Sampler;

Sampler sampler_make(ColumnPool *pool, Pool *memory);

/* Gives each target random columns. Returns how far their costs tend to be apart. */
double sampler_scatter(Sampler *sampler);

/* Brings the samples to the present prices and this temperature. Returns false if time ran out. */
bool sampler_run(Sampler *sampler, double temperature);
