/* Files of one spacing, joined into one grid of nodes, with no seam between them or at the date line. Like a raster it
 * has levels, each twice as coarse as the last. */
#pragma once
#include "terrain/raster.h"
#include "world/globe.h"

typedef struct {
    ARRAY(const Raster *) files;               /* where they overlap, the first counts */
    double west, north, step_east, step_south; /* as in a Raster; both steps are positive */
    double middle, half_width;                 /* of the longitudes that its files span */
    double southmost, northmost;
    double spacing_m;
    int fade_level; /* beyond its files it fades out over two of this level's cells */
    int coarsest_level;
} Mosaic;

/* Start from all zero, add the files, and finish. `coarser_m` is the spacing of what it will blend into. */
bool mosaic_fits(const Mosaic *mosaic, const Raster *file);
void mosaic_add(Mosaic *mosaic, const Raster *file, double radius_m);
void mosaic_finish(Mosaic *mosaic, double coarser_m);

static inline bool mosaic_is_global(const Mosaic *mosaic) {
    return mosaic->half_width > 179 && mosaic->northmost - mosaic->southmost > 179;
}

/* The file that holds a place, or else the nearest. */
const Raster *mosaic_file_at(const Mosaic *mosaic, LatLon place);

/* The heights of a window of nodes, with NaN for voids. */
void mosaic_read(const Mosaic *mosaic, Store *store, int level, Rect nodes, float *out);
/* The row itself; or, for one beyond a pole, the last before that, which it repeats. */
int mosaic_nearest_row(const Mosaic *mosaic, int level, int row);
