/* The two halves of the height function. The first finds what the files say of a point, which changes slowly; the
 * second shapes that to the shore and adds the made-up relief. A caller with many points close together may find the
 * sites of a few, and interpolate. */
#pragma once
#include "terrain/terrain.h"

enum {
    SITE_HEIGHT, /* these three as in Measured */
    SITE_FLOOR,
    SITE_ROUGHNESS,
    SITE_U, /* on its chart */
    SITE_V,
    SITE_SLOPE_U,
    SITE_SLOPE_V,
    SITE_SHORE,       /* cells inland, by the coast file */
    SITE_WATER_LEVEL, /* near a shore, by the coarsest file */
    SITE_VALUES
};

/* A point as one mosaic and one chart have it. */
typedef struct {
    const Mosaic *mosaic; /* NULL for none */
    int chart;
    double share; /* the shares of a point's sites add up to 1 */
    double values[SITE_VALUES];
} Site;

enum { MOST_SITES = (MOST_MOSAICS + 1) * MOST_CHARTS };

/* Returns how many there are, which is nearly always 1. */
int sites_find(TerrainReader *reader, DVec3 up, double size_m, Site sites[MOST_SITES]);
GroundSample site_ground(const Terrain *terrain, const Site *site, double size_m);
/* The blend of them all. */
GroundSample sites_ground(const Terrain *terrain, const Site *sites, int count, double size_m);
