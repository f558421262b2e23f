/* The one function that gives the ground's height. The camera, the picture, picking, labels and the almanac all ask it,
 * and so agree. site.h has its two halves. */
#pragma once
#include "terrain/terrain.h"

/* Without what is smaller than `size_m`, which would only be noise to a caller who looks no closer than that. */
GroundSample terrain_sample(TerrainReader *reader, DVec3 up, double size_m);
/* One sample, in full detail. */
GroundSample terrain_at(Terrain *terrain, DVec3 up);
