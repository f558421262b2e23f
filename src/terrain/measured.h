/* The ground as one mosaic gives it: interpolated between its nodes, and carried on past its edges and into its voids,
 * with less and less weight. */
#pragma once
#include "terrain/mosaic.h"

/* Lengths are metres. */
typedef struct {
    double weight; /* 1 where there is data; where it is 0, nothing else is set */
    double height;
    double slope_east, slope_north;
    double floor;     /* the lowest ground within a cell or so */
    double roughness; /* how much the ground rises and falls over a cell, as a slope */
} Measured;

/* The block of nodes that a thread read last, which it will most likely want again. Start from all zero. */
typedef struct {
    Cached *block;
} MeasuredCursor;

/* `size_m` is that of the smallest features that matter. */
Measured measured_at(const Mosaic *mosaic, Store *store, MeasuredCursor *cursor, LatLon place, double cos_latitude,
                     double size_m);
void measured_close(Store *store, MeasuredCursor *cursor);
